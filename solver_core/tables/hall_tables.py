"""A draft's hall. Its locations are in no table: they follow from the rows and the step."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import ceil, floor
from typing import Any

from solver_core.model import Aisle, Hall, InputError, Obstacle, Row
from solver_core.model.hall import DISTANCE_TOLERANCE, location_name, split_location
from solver_core.model.size_limits import MAX_NUMBER, MAX_STEPS
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import join_names, split_names
from solver_core.tables.schema import AISLES, MACHINES, OBSTACLES, PINS, ROWS, TODAY

MOST_PIECES = 100  # into which one location is cut

# The tables by the hall's own names for its lists.
HALL_LISTS: Mapping[str, Table] = {"aisles": AISLES, "rows": ROWS, "obstacles": OBSTACLES}


def hall_of(draft: Draft) -> Hall | None:
    """Whatever faults its cells have."""
    if not draft.has_a_hall:
        return None
    return Hall(
        tuple(Aisle(**aisle) for aisle in draft.records(AISLES)),
        tuple(Row(**row) for row in draft.records(ROWS)),
        tuple(Obstacle(**thing) for thing in draft.records(OBSTACLES)),
        draft.rule("step") or 1,
    )


def with_places_kept(before: Draft, after: Draft) -> Draft:
    """A new step or start renumbers a row's locations. What stood, was pinned or was allowed at a
    spot stays there, to the nearest step. Raises InputError if that spot would leave its row.
    """
    renumbering = _Renumbering(before, after)
    if not renumbering.rows:
        return after
    today = [TODAY.changed(row, location=renumbering.nearest(row[0])) for row in after.today]
    pins = [
        PINS.changed(row, location=location)
        for row, machine in zip(after.pins, after.values(PINS, "machine"), strict=True)
        for location in ([renumbering.nearest(row[0])] if machine else renumbering.cover(row[0]))
    ]
    zones = {
        (row, MACHINES.index("only_at")): join_names(
            dict.fromkeys(new for old in split_names(zone) for new in renumbering.cover(old))
        )
        for row, zone in enumerate(after.values(MACHINES, "only_at"))
        if zone
    }
    after = replace(after, today=tuple(today), pins=tuple(dict.fromkeys(pins)))
    return after.with_values(MACHINES, zones)


class _Renumbering:
    """`rows` has, for each row that changes, its old start in new steps from its new start."""

    def __init__(self, before: Draft, after: Draft) -> None:
        self.rows: dict[str, float] = {}
        self._steps: dict[str, int] = {}
        old_step, step = (draft.rule("step") or 1 for draft in (before, after))
        if not (
            _is_number(old_step) and _is_number(step) and min(old_step, step) > DISTANCE_TOLERANCE
        ):
            return
        self._scale, old_starts = old_step / step, dict(before.select(ROWS, "name", "start"))
        for name, start, end in after.select(ROWS, "name", "start", "end"):
            if _is_number(start) and _is_number(end):
                self._steps[name] = floor(
                    min((end - start) / step, MAX_NUMBER) + DISTANCE_TOLERANCE
                )
            old_start = old_starts.get(name, start)
            if (
                _is_number(start)
                and _is_number(old_start)
                and (old_start, old_step) != (start, step)
            ):
                self.rows[name] = (old_start - start) / step

    def nearest(self, location: Any) -> Any:
        if (found := self._stretch(location)) is None:
            return location
        row, start, _ = found
        if start < -0.5:
            message = f"Something stands or is pinned at {location}, before the new start."
            raise InputError.at(f"{ROWS.title}, {row}", f"{message} Move or remove that first.")
        return location_name(row, floor(start + 0.5))

    def cover(self, location: Any) -> Iterator[Any]:
        if (found := self._stretch(location)) is None:
            yield location
            return
        row, start, end = found
        first, last = max(floor(start + DISTANCE_TOLERANCE), 0), ceil(end - DISTANCE_TOLERANCE)
        last = min(last, self._steps.get(row, last))
        if last > MAX_STEPS or last - first > MOST_PIECES:
            message = f"{location} is blocked or listed, and would become too many locations."
            raise InputError.at("Rules, Step", f"{message} Enter a longer step.")
        yield from (location_name(row, number) for number in range(first, last))

    def _stretch(self, location: Any) -> tuple[str, float, float] | None:
        row, number = split_location(location or "") or ("", 0)
        if row not in self.rows:
            return None
        start = self.rows[row] + number * self._scale
        return row, start, start + self._scale


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and abs(value) <= MAX_NUMBER
