"""As much of a draft's hall as can be drawn, whatever faults its tables have."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from solver_core.model import Aisle, CellRules, Hall, Machine, Obstacle, Row
from solver_core.model.data import ProblemData
from solver_core.model.floors import HallFloor
from solver_core.model.hall import SIDES, Point, Rectangle
from solver_core.tables.checks import draft_faults
from solver_core.tables.columns import Column, Rows, Table
from solver_core.tables.draft import Draft, record
from solver_core.tables.hall_tables import hall_of
from solver_core.tables.name_lists import split_names
from solver_core.tables.schema import AISLES, LOCATIONS, MACHINES, OBSTACLES, OF_A_HALL, ROWS, RULES


class Shape(NamedTuple):
    """An aisle, a row or an obstacle, and the row of the table that it stands in."""

    table: Table
    row: int
    entry: Any
    area: Rectangle

    @property
    def key(self) -> tuple[Table, int]:
        return self.table, self.row

    @property
    def title(self) -> str:
        return f"Row {self.entry.name}" if self.table is ROWS else self.entry.name


class Sketch(NamedTuple):
    hall: Hall
    shapes: Sequence[Shape]

    def find(self, key: tuple[Table, int] | None) -> Shape | None:
        return next((shape for shape in self.shapes if shape.key == key), None)

    def at(self, point: Point, reach: float) -> Shape | None:
        """The uppermost: an obstacle lies on an aisle, and that on a row."""
        areas = ((shape, shape.area.distance_to(point)) for shape in reversed(self.shapes))
        near = [(shape, gap) for shape, gap in areas if gap <= reach]
        thin = (s for s, _ in near if min(s.area.width, s.area.height) < 2 * reach)
        return next(thin, None) or next((shape for shape, gap in near if not gap), None)

    def aisle_of(self, shape: Shape) -> Aisle:
        return self.hall.aisle_of(shape.entry) if shape.table is ROWS else shape.entry


def sketch_of(draft: Draft) -> Sketch:
    aisles = {row: Aisle(**values) for row, values in _sound(draft, AISLES)}
    sides = {aisle.name: SIDES[aisle.runs] for aisle in aisles.values()}
    rows = {
        row: Row(**values)
        for row, values in _sound(draft, ROWS)
        if values["side"] in sides.get(values["aisle"], ())
    }
    things = {row: _upright(Obstacle(**values)) for row, values in _sound(draft, OBSTACLES)}
    hall = Hall(tuple(aisles.values()), tuple(rows.values()), tuple(things.values()))
    return Sketch(
        hall,
        [
            *(Shape(ROWS, number, row, hall.area_of(row)) for number, row in rows.items()),
            *(Shape(AISLES, number, aisle, aisle.area) for number, aisle in aisles.items()),
            *(Shape(OBSTACLES, number, thing, thing.area) for number, thing in things.items()),
        ],
    )


def _sound(draft: Draft, table: Table) -> Iterator[tuple[int, dict[str, Any]]]:
    rows = enumerate(draft.stored(table))
    return ((number, record(table, row)) for number, row in rows if _is_sound(table, row))


@lru_cache(maxsize=4096)
def _is_sound(table: Table, row: tuple[Any, ...]) -> bool:
    return not any(map(Column.complaint, table.columns, row))


def _upright(thing: Obstacle) -> Obstacle:
    return Obstacle(thing.name, *Rectangle.between(thing.area[:2], thing.area[2:]))


def hall_floor_of(draft: Draft) -> HallFloor | None:
    """None while the hall has faults. The floor knows only the types that have their sizes."""
    keys = "name", "length", "depth", "only_at"
    rules = RULES.row(step=draft.rule("step"), distance_unit=draft.rule("distance_unit"))
    tables = draft.aisles, draft.hall_rows, draft.obstacles, (rules,)
    return _floor(*tables, tuple(draft.select(MACHINES, *keys))) if draft.has_a_hall else None


@lru_cache(maxsize=2)
def _floor(
    aisles: Rows, rows: Rows, obstacles: Rows, rules: Rows, kinds: Sequence[tuple[Any, ...]]
) -> HallFloor | None:
    bare = Draft(aisles=aisles, hall_rows=rows, obstacles=obstacles, rules=rules)
    hall = hall_of(bare)
    if hall is None or any(fault.table in (*OF_A_HALL, RULES) for fault in draft_faults(bare)):
        return None
    known = {name for row in hall.rows for name in (row.name, *hall.locations_in(row))}
    machines = [
        replace(
            Machine(name, 0, 0, None, 0, 0, length=length, depth=depth),
            only_at=tuple(at for at in split_names(only_at or "") if at in known),
        )
        for name, length, depth, only_at in kinds
        if name and is_a_size(length) and is_a_size(depth)
    ]
    plant = ProblemData(
        periods=(),
        cells=CellRules(1, 1),
        machines=tuple(machines),
        parts=(),
        distance_unit=bare.rule("distance_unit") or "",
    )
    return HallFloor(plant, hall)


def location_names(draft: Draft) -> Sequence[str]:
    """Of either kind of floor."""
    floor = hall_floor_of(draft)
    return floor.names if floor else draft.names(LOCATIONS)


def is_a_size(value: Any) -> bool:
    return value is not None and not MACHINES.column("length").complaint(value)


def sizes_of(draft: Draft) -> dict[str | None, tuple[float, float]]:
    """The length and depth of each type that has both."""
    rows = draft.select(MACHINES, "name", "length", "depth")
    return {
        name: (length, depth)
        for name, length, depth in rows
        if is_a_size(length) and is_a_size(depth)
    }


def step_of(draft: Draft, otherwise: float = Hall.step) -> float:
    return draft.rule("step") if is_a_size(draft.rule("step")) else otherwise
