"""What makes a hall well formed: first its values, and then how its pieces lie to each other."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from solver_core.model import size_limits
from solver_core.model.aisle_network import AisleNetwork
from solver_core.model.data import Placement
from solver_core.model.errors import InputFault
from solver_core.model.hall import (
    DISTANCE_TOLERANCE,
    SIDES,
    Aisle,
    Hall,
    Obstacle,
    Row,
    location_name,
    split_location,
)
from solver_core.model.value_faults import (
    Faults,
    field_faults,
    naming_faults,
    positive_faults,
    reference_faults,
    shown,
)
from solver_core.numerals import figure

_ANYWHERE = -size_limits.MAX_NUMBER


class ShapeFault(NamedTuple):
    """A fault of one entry in the hall's list `key` or, without a number, of the hall's `key`."""

    key: str
    number: int | None
    field: str
    message: str


def hall_faults(hall: object, periods: int) -> Faults:
    if not isinstance(hall, Hall):
        yield InputFault("hall", f"{shown(hall)} is not a hall. Give a Hall, or leave it out.")
        return
    if faults := list(_list_faults(hall)) or list(_value_faults(hall)):
        yield from faults
        return
    for key, number, field, message in shape_faults(hall, periods):
        entry = key if number is None else f"{key[:-1]} {getattr(hall, key)[number].name!r}"
        yield InputFault(", ".join(filter(None, ["hall", entry, field])), message)


def _list_faults(hall: Hall) -> Faults:
    for key, kind, least, most in (
        ("aisles", Aisle, 1, size_limits.MAX_AISLES),
        ("rows", Row, 1, size_limits.MAX_ROWS),
        ("obstacles", Obstacle, 0, size_limits.MAX_OBSTACLES),
    ):
        entries = getattr(hall, key)
        if isinstance(entries, tuple) and all(isinstance(entry, kind) for entry in entries):
            yield from naming_faults(f"hall, {key}", entries, most, least=least)
        else:
            yield InputFault(f"hall, {key}", f"Give a list, each entry a {kind.__name__}.")


def _value_faults(hall: Hall) -> Faults:
    yield from positive_faults("hall, step", hall.step)
    for aisle in hall.aisles:
        place = f"hall, aisle {aisle.name!r}"
        yield from field_faults(place, aisle, "at", "start", "end", least=_ANYWHERE)
        yield from field_faults(place, aisle, "width")
        if aisle.runs not in tuple(SIDES):
            message = f"{shown(aisle.runs)} is unknown. Enter across or down."
            yield InputFault(f"{place}, runs", message)
    for row in hall.rows:
        place = f"hall, row {row.name!r}"
        yield from reference_faults(place, row.aisle, [a.name for a in hall.aisles], "aisle")
        yield from field_faults(place, row, "start", "end", least=_ANYWHERE)
        yield from positive_faults(f"{place}, depth", row.depth)
    for thing in hall.obstacles:
        place = f"hall, obstacle {thing.name!r}"
        yield from field_faults(place, thing, "left", "top", "right", "bottom", least=_ANYWHERE)


def shape_faults(hall: Hall, periods: int) -> list[ShapeFault]:
    """For a hall whose values are sound. Each kind of check needs those before it to pass."""
    return (
        list(_extent_faults(hall))
        or list(_size_faults(hall, periods))
        or [*_overlaps(hall), *_rows_out_of_reach(hall)]
    )


def _extent_faults(hall: Hall) -> Iterator[ShapeFault]:
    for key, low, high in (
        ("aisles", "start", "end"),
        ("rows", "start", "end"),
        ("obstacles", "left", "right"),
        ("obstacles", "top", "bottom"),
    ):
        for number, entry in enumerate(getattr(hall, key)):
            if getattr(entry, high) - getattr(entry, low) <= DISTANCE_TOLERANCE:
                message = f"It must be greater than its {low}, {_text(getattr(entry, low))}."
                yield ShapeFault(key, number, high, f"{message} Raise it, or swap the two.")
    for number, row in enumerate(hall.rows):
        aisle = hall.aisle_of(row)
        if row.side not in (sides := SIDES[aisle.runs]):
            message = f"{aisle.name} runs {aisle.runs}. Enter {' or '.join(sides)}."
            yield ShapeFault("rows", number, "side", message)
        for end in (end for end in ("start", "end") if not aisle.holds(getattr(row, end))):
            message = (
                f"{_text(getattr(row, end))} is beyond {aisle.name}, which runs from "
                f"{_text(aisle.start)} to {_text(aisle.end)}. Shorten the row, or lengthen the "
                "aisle."
            )
            yield ShapeFault("rows", number, end, message)


def _size_faults(hall: Hall, periods: int) -> Iterator[ShapeFault]:
    length = sum(row.end - row.start for row in hall.rows)
    most = min(size_limits.MAX_STEPS, size_limits.MAX_STEP_PERIODS // max(periods, 1))
    if length > 2 * most * hall.step or sum(map(hall.steps_in, hall.rows)) > most:
        over = f" over {periods} periods" if most < size_limits.MAX_STEPS else ""
        message = (
            f"It cuts the rows into more than {figure(most)} locations, which is the most{over}. "
            f"Enter a step of {figure(1.05 * length / most, '.2g')} or more."
        )
        yield ShapeFault("step", None, "", message)
        return
    names = {row.name for row in hall.rows}
    for number, row in enumerate(hall.rows):
        if (where := split_location(row.name)) and where[0] in names:
            message = f"It reads as a location in row {where[0]}. Give it another name."
            yield ShapeFault("rows", number, "name", message)
        if not hall.steps_in(row):
            message = f"The row is shorter than a step, {_text(hall.step)}. Lengthen or remove it."
            yield ShapeFault("rows", number, "end", message)


def _overlaps(hall: Hall) -> Iterator[ShapeFault]:
    for (_, one), (number, other) in combinations(enumerate(hall.aisles), 2):
        shared = min(one.end, other.end) - max(one.start, other.start)
        if one.is_in_line_with(other) and shared > DISTANCE_TOLERANCE:
            message = (
                f"It runs along {one.name} for {_text(shared)}. End it there, or join the two."
            )
            yield ShapeFault("aisles", number, "start", message)
    areas = [hall.area_of(row) for row in hall.rows]
    for number, area in enumerate(areas):
        for row, earlier in zip(hall.rows, areas[:number], strict=False):
            if area.overlaps(earlier):
                message = f"It overlaps row {row.name}. Make one of them shorter or less deep."
                yield ShapeFault("rows", number, "", message)
        for aisle in (aisle for aisle in hall.aisles if area.overlaps(aisle.area)):
            is_parallel = aisle.runs == hall.aisle_of(hall.rows[number]).runs
            cure = (
                "Make it less deep" if is_parallel else "End it at that aisle, or split it in two"
            )
            yield ShapeFault("rows", number, "", f"It overlaps {aisle.name}. {cure}.")


def _rows_out_of_reach(hall: Hall) -> Iterator[ShapeFault]:
    network, aisles = AisleNetwork(hall.aisles), [hall.aisle_of(row) for row in hall.rows]
    numbers = [hall.aisles.index(aisle) for aisle in aisles]
    parts = [network.reached_from(number) for number in dict.fromkeys(numbers)]
    main = max(parts, key=lambda part: sum(number in part for number in numbers))
    anchor = next(number for number, aisle in enumerate(numbers) if aisle in main)
    for number, aisle in enumerate(numbers):
        if aisle not in main:
            message = (
                f"It cannot be reached from row {hall.rows[anchor].name}: no way leads from "
                f"{aisles[anchor].name} to {aisles[number].name}. Lengthen or add an aisle, so "
                "that their centre lines meet."
            )
            yield ShapeFault("rows", number, "aisle", message)


def location_complaint(hall: Hall, name: object) -> str:
    """For a name that is none of the hall's locations."""
    row, _ = (isinstance(name, str) and split_location(name)) or ("", 0)
    for each in (each for each in hall.rows if each.name == row):
        last = location_name(row, hall.steps_in(each) - 1)
        return f"Row {row} ends at {last}. Enter an earlier location, or lengthen the row."
    example = location_name(hall.rows[0].name, 0)
    return f"{shown(name)} is not a location. Enter a row and a step, such as {example}."


def crowding_today(
    hall: Hall, layout: Sequence[Placement], lengths: Mapping[str, float]
) -> Iterator[tuple[int, str]]:
    """The entries of today's floor that leave their row or stand on another, each with its cure.

    A machine that is too deep or touches an obstacle does stand there, so that is no such fault.
    """
    steps = {row.name: hall.steps_in(row) for row in hall.rows}
    placed = sorted(
        (where, number)
        for number, spot in enumerate(layout)
        if spot.machine in lengths and (where := split_location(spot.location))
        if where[1] < steps.get(where[0], 0)
    )
    row_before, start_before, end_before, neighbour = "", 0, 0, ""
    for (row, start), number in placed:
        spot = layout[number]
        end = start + hall.span(lengths[spot.machine])
        if end > steps[row]:
            cure = "Move it toward the row's start, or lengthen the row."
            yield (
                number,
                f"{spot.machine} at {spot.location} runs past the end of row {row}. {cure}",
            )
        elif row == row_before and start_before < start < end_before:
            message = f"{spot.machine} at {spot.location} overlaps {neighbour}, which reaches to"
            yield number, f"{message} {location_name(row, end_before - 1)}. Move one of them."
        if row != row_before or end > end_before:
            row_before, start_before, end_before = row, start, end
            neighbour = f"{spot.machine} at {spot.location}"


def _text(length: float) -> str:
    return figure(length, ",.10g")
