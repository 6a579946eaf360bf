"""The inputs that differ between two problems, in a planner's words."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver_core.analysis.wording import counted, listed
from solver_core.model import Problem
from solver_core.numerals import figure

ABSENT = "—"

Facts = dict[str, str]


class InputChange(NamedTuple):
    subject: str
    aspect: str
    before: str
    after: str


def input_changes(before: Problem, after: Problem) -> list[InputChange]:
    """Something that only one problem has takes one line, not one for each of its values."""
    old, new = dict(_subjects(before)), dict(_subjects(after))
    changes = []
    for subject in old | new:
        if subject in old and subject in new:
            was, now = old[subject], new[subject]
            changes += [
                InputChange(subject, aspect, was.get(aspect, ABSENT), now.get(aspect, ABSENT))
                for aspect in was | now
                if was.get(aspect) != now.get(aspect)
            ]
        else:
            states = ("present", ABSENT) if subject in old else (ABSENT, "present")
            changes.append(InputChange(subject, "Removed" if subject in old else "Added", *states))
    return [*changes, *_distance_changes(before, after)]


def _subjects(problem: Problem) -> Iterator[tuple[str, Facts]]:
    cells = problem.cells
    yield (
        "Rules",
        {
            "Fewest machines in a cell": _number(cells.min_size),
            "Most machines in a cell": _number(cells.max_size),
            "Fewest cells": _number(cells.min_count),
            "Most cells": _number(cells.max_count, "no limit"),
            "Cells in one piece": "on" if cells.connected else "off",
            "Lot splitting": "on" if problem.lot_splitting else "off",
        },
    )
    yield "Periods", {"Order": ", ".join(period.name for period in problem.periods)}
    for period in problem.periods:
        yield f"Period {period.name}", {"Cost of a cell": _number(period.cell_cost)}
    for machine in problem.machines:
        yield (
            f"Machine {machine.name}",
            {
                "Capacity": _number(machine.capacity),
                "Relocation cost": _number(machine.relocation_cost),
                "Purchase cost": _number(machine.purchase_cost, "cannot be bought"),
                "Overhead": _number(machine.overhead_cost),
                "Hourly cost": _number(machine.hourly_cost),
                "In today’s depot": _number(problem.start.depot.get(machine.name, 0)),
            },
        )
    for part in problem.parts:
        yield (
            f"Part {part.name}",
            {
                "Demand": " / ".join(map(_number, part.demand)),
                "Rate within a cell": _number(part.intra_cell_cost),
                "Rate between cells": _number(part.inter_cell_cost),
                "Outsourcing cost": _number(part.outsourcing_cost, "not allowed"),
                "Holding cost": _number(part.holding_cost, "not made ahead"),
                "Opening stock": _number(part.opening_stock),
                "Routing": " → ".join(map(_operation, part.operations)),
            },
        )
    yield from _floor_subjects(problem)


def _floor_subjects(problem: Problem) -> Iterator[tuple[str, Facts]]:
    for spot in problem.locations:
        place = f"x {_number(spot.x, ABSENT)}, y {_number(spot.y, ABSENT)}"
        yield f"Location {spot.name}", {"Position": place}
    yield (
        "Today’s floor",
        {
            spot.location: spot.machine + ("" if spot.cell is None else f" in cell {spot.cell}")
            for spot in problem.start.layout
        },
    )
    yield (
        "Pins",
        _grouped(
            (pin.location, f"{pin.machine or 'blocked'} in {_periods(pin.periods)}")
            for pin in problem.pins
        ),
    )
    yield (
        "Keep apart",
        _grouped(
            (" and ".join(sorted(rule.machines)), _number(rule.distance))
            for rule in problem.keep_apart
        ),
    )


def _distance_changes(before: Problem, after: Problem) -> Iterator[InputChange]:
    """Only where a matrix is given: other distances follow from the positions."""
    if before.distances is None and after.distances is None:
        return
    shared = [name for name in before.floor.index if name in after.floor.index]
    old, new = (
        floor.distances[np.ix_(*[[floor.index[name] for name in shared]] * 2)]
        for floor in (before.floor, after.floor)
    )
    for row in np.flatnonzero((old != new).any(axis=1)):
        columns = np.flatnonzero(old[row] != new[row])
        was, now = (
            listed([f"{shared[column]}: {_number(matrix[row, column])}" for column in columns])
            for matrix in (old, new)
        )
        yield InputChange(f"Location {shared[row]}", counted(len(columns), "distance"), was, now)


def _grouped(pairs: Iterable[tuple[str, str]]) -> Facts:
    facts: Facts = {}
    for aspect, text in sorted(pairs):
        facts[aspect] = f"{facts[aspect]}; {text}" if aspect in facts else text
    return facts


def _periods(names: tuple[str, ...] | None) -> str:
    return "all periods" if names is None else ", ".join(names)


def _operation(hours: Mapping[str, float]) -> str:
    return " or ".join(f"{machine} {_number(hours[machine])} h" for machine in sorted(hours))


def _number(value: float | None, without: str = "") -> str:
    return without if value is None else figure(value, ",.12g")
