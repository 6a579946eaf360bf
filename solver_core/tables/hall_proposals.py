"""A hall for a plant that has none yet: large enough, and near to where its machines stand."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import astuple, replace
from functools import reduce
from itertools import product
from statistics import fmean, median
from typing import get_args

import numpy as np

from solver_core.model import InputError
from solver_core.model.hall import Hall, Rectangle, Runs
from solver_core.model.plain_hall import MOST_AISLES, PlainHall
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.numerals import rounded_length
from solver_core.tables.columns import Table, made_up
from solver_core.tables.conversion import to_problem
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import Grid, set_grid
from solver_core.tables.hall_edits import USUAL_AISLE_WIDTH
from solver_core.tables.hall_rows import USUAL_DEPTH
from solver_core.tables.hall_sketch import is_a_size, sizes_of, sketch_of, step_of
from solver_core.tables.hall_tables import HALL_LISTS
from solver_core.tables.hall_today import Sighting
from solver_core.tables.overload import machines_by_type
from solver_core.tables.schema import MACHINES, OF_A_HALL, OF_EQUAL_PLACES, PINS, RULES, TODAY

SPARE_FRONTAGE = 1.35
# In metres.
USUAL_SIZE, USUAL_STEP, LONGEST_CELL = 3, 0.5, 24


def with_sizes(draft: Draft, deepest: float = math.inf) -> Draft:
    """A type without a length or depth gets a usual one, marked as made up."""
    for key, most in ("length", math.inf), ("depth", deepest):
        sizes = draft.values(MACHINES, key)
        usual = median([*filter(is_a_size, sizes)] or [round(USUAL_SIZE * draft.metre)])
        size = made_up(rounded_length(min(usual, most)))
        lacking = (row for row, known in enumerate(sizes) if known is None)
        draft = draft.with_values(MACHINES, {(row, MACHINES.index(key)): size for row in lacking})
    return draft


def with_plain_hall(draft: Draft, plain: PlainHall) -> Draft:
    """In place of its floor. Whatever names a location is left as it is."""
    usual = Hall.step if draft.has_a_hall else float(f"{USUAL_STEP * draft.metre:.1g}")
    step = step_of(draft, rounded_length(usual))
    hall = plain.hall(step)
    draft = with_sizes(_emptied(draft, *OF_EQUAL_PLACES), hall.rows[0].depth)
    for key, table in HALL_LISTS.items():
        draft = draft.with_stored(table, tuple(map(astuple, getattr(hall, key))))
    lengths = filter(is_a_size, draft.values(MACHINES, "length"))
    longest_cell = made_up(
        math.ceil(max([LONGEST_CELL * draft.metre, *(2 * each for each in lengths)]))
    )
    rules = RULES.changed(
        draft.rules[0], step=step, max_length=draft.rule("max_length") or longest_cell
    )
    return draft.with_stored(RULES, (rules,))


def proposed_hall(draft: Draft, sightings: Sequence[Sighting] = ()) -> PlainHall:
    """With room for what is owned and what the demand needs."""
    draft = with_sizes(draft)
    sizes = sizes_of(draft) or {"": (USUAL_SIZE * draft.metre,) * 2}
    lengths, depths = zip(*sizes.values(), strict=True)
    counts = machines_wanted(draft)
    counts |= Counter(each.machine for each in sightings)
    frontage = sum(
        count * sizes.get(name or "", [fmean(lengths)])[0] for name, count in counts.items()
    )
    frontage = SPARE_FRONTAGE * frontage * min(1, MAX_MACHINES / max(counts.total(), 1))
    depth, aisle_width = math.ceil(2 * max(depths)) / 2, round(USUAL_AISLE_WIDTH * draft.metre)
    plain = PlainHall.holding(frontage, 2 * max(lengths), depth, aisle_width)
    seen = [each for each in sightings if each.machine in sizes]
    if not seen:
        return plain
    points = np.array([each.point for each in seen])
    setbacks = np.array([(aisle_width + sizes[each.machine][1]) / 2 for each in seen])
    choices = _around(points, frontage, max(lengths), plain)
    return min(choices, key=lambda choice: _misfit(choice, points, setbacks))


def hall_over(draft: Draft, area: Rectangle) -> PlainHall:
    """One that fills the area, with aisles along its longer side."""
    runs: Runs = "across" if area.width >= area.height else "down"
    breadth, metre = min(area.width, area.height), draft.metre
    aisle_width = min(round(USUAL_AISLE_WIDTH * metre), round(breadth / 5, 1))
    aisles = min(max(round(breadth / (aisle_width + 2 * USUAL_DEPTH * metre)), 1), MOST_AISLES)
    left, top, length, width = (round(each, 2) for each in (*area[:2], area.width, area.height))
    return PlainHall(length, width, aisles, aisle_width, runs, left=left, top=top)


def first_hall(draft: Draft) -> PlainHall:
    """What the quick start begins with: the drawing's size, the hall's, or the machines' need."""
    sketch = sketch_of(draft)
    if draft.underlay_bounds or sketch.shapes:
        return hall_over(draft, draft.underlay_bounds or sketch.hall.bounds)
    return proposed_hall(draft)


def machines_wanted(draft: Draft) -> Counter[str | None]:
    owned = Counter(draft.values(TODAY, "machine"))
    owned.update(
        {name: n for name, n in draft.select(MACHINES, "name", "depot") if isinstance(n, int)}
    )
    wanted = Counter[str | None](draft.names(MACHINES))
    wanted |= owned
    with suppress(InputError):  # With faults in the data, what is owned has to do.
        problem = to_problem(set_grid(without_a_floor(draft), Grid(1, 1)))
        if any(machine.purchase_cost is not None for machine in problem.machines):
            wanted |= Counter(machines_by_type(problem))
    return wanted


def without_a_floor(draft: Draft) -> Draft:
    """And without all that speaks of one."""
    anywhere = {(row, MACHINES.index("only_at")): None for row in range(len(draft.machines))}
    draft = _emptied(draft, *OF_EQUAL_PLACES, *OF_A_HALL, TODAY, PINS)
    return draft.with_values(MACHINES, anywhere).without_hall_rules()


def _emptied(draft: Draft, *tables: Table) -> Draft:
    return reduce(lambda rest, table: rest.with_stored(table, ()), tables, draft)


def _around(
    points: np.ndarray, frontage: float, longest: float, like: PlainHall
) -> Iterator[PlainHall]:
    """Halls that reach over the points, with their aisles either way and more or fewer of them."""
    seen = Rectangle(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())
    pitch = like.width / like.aisles
    for runs in get_args(Runs):
        first, near, last, far = (
            seen if runs == "across" else (seen.top, seen.left, seen.bottom, seen.right)
        )
        most = min(math.floor((far - near) / pitch) + 2, MOST_AISLES)
        for aisles, shift in product(range(max(most - 2, 1), most + 1), (0, -0.25, 0.25)):
            margin = like.aisle_width * (aisles > 1)
            along = math.ceil(max(last - first + longest, frontage / aisles / 2) + 2 * margin)
            across = max(aisles * pitch, math.ceil(far - near + pitch / 3))
            start = math.floor((first + last - along) / 2)
            edge = round((near + far - across) / 2 + shift * pitch)
            sizes, corner = (along, across), (start, edge)
            (length, width), (left, top) = (
                (sizes, corner) if runs == "across" else (sizes[::-1], corner[::-1])
            )
            yield replace(
                like, length=length, width=width, aisles=aisles, runs=runs, left=left, top=top
            )


def _misfit(plain: PlainHall, points: np.ndarray, setbacks: np.ndarray) -> tuple[float, float]:
    """How far the machines are from facing an aisle; and then how large the hall is."""
    axis = int(plain.runs == "across")
    near, extent = plain.area[axis], (plain.length, plain.width)[axis]
    centre_lines = near + (np.arange(plain.aisles) + 0.5) * extent / plain.aisles
    offsets = np.abs(points[:, axis, None] - centre_lines).min(axis=1)
    return round(float(((offsets - setbacks) ** 2).mean()), 1), plain.length * plain.width
