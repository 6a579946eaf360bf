"""A floor for data that comes without one, and today's floor from a list of machine positions."""

import math
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import reduce

from solver_core.files.importing.findings import Findings, listed
from solver_core.files.importing.reading.found import Found
from solver_core.model import InputError
from solver_core.numerals import figure
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.columns import Table
from solver_core.tables.conversion import to_problem
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import Grid, set_grid, square_grid
from solver_core.tables.made_up import mark_inputs
from solver_core.tables.overload import machines_needed
from solver_core.tables.row_edits import delete_rows
from solver_core.tables.schema import DISTANCES, LOCATIONS, MACHINES, OF_A_HALL, TODAY

_SPARE_ROOM = 1.25


def with_one_kind_of_floor(found: Found, base: Draft, *, is_own: bool) -> Draft:
    """A hall takes the place of locations. Only our own workbook can take the place of a hall."""
    if any(map(found.of, OF_A_HALL)):
        return _without(base, LOCATIONS)
    if is_own and base.has_a_hall and (found.of(LOCATIONS) or found.rows_of(DISTANCES)):
        return reduce(_without, OF_A_HALL, base).without_hall_rules()
    return base


def _without(draft: Draft, table: Table) -> Draft:
    return delete_rows(draft, table, range(draft.row_count(table)))


def default_floor(draft: Draft, findings: Findings) -> Draft:
    """A grid near to square, with room for the machines that the demand needs."""
    wanted = max(len(draft.machines), 2)
    with suppress(InputError):  # With faults in the data, the number of types has to do.
        problem = to_problem(set_grid(draft, Grid(1, 1)))
        if any(machine.purchase_cost is not None for machine in problem.machines):
            wanted = math.ceil(max(wanted, *machines_needed(problem, problem.parts)) * _SPARE_ROOM)
    if wanted > LOCATIONS.most_rows:
        message = (
            f"The demand would fill about {figure(wanted)} locations. Check the unit of the times."
        )
        findings.note("warning", LOCATIONS.title, message)
    grid = square_grid(wanted)
    message = f"None was given, so it is a grid of {grid.rows} × {grid.columns}, one unit apart."
    findings.note("default", LOCATIONS.title, message)
    return mark_inputs(set_grid(draft, grid), ["locations"])


def machines_at_their_places(draft: Draft, findings: Findings) -> Draft:
    """Where most locations bear the names of machines, the list says where those stand today."""
    machines, locations = draft.names(MACHINES), draft.names(LOCATIONS)
    standing = Counter(name for name in locations if name and name in machines)
    if 2 * len(standing) <= len(locations):
        return draft
    if draft.today:
        placed = {*draft.values(TODAY, "machine"), *draft.values(TODAY, "location")}
        if absent := listed(name for name in standing if name not in placed):
            message = (
                f"The floor has a place named after {absent}. If it stands there, add it here."
            )
            findings.note("warning", TODAY.title, message)
        return draft
    message = (
        f"{figure(len(standing))} locations are named after machines, so those stand there today."
    )
    findings.note("default", TODAY.title, message)
    if strangers := [name for name in locations if name not in standing]:
        absent = listed(name for name in machines if name not in standing) or "none"
        message = (
            f"Not the name of a machine, so empty today: {listed(strangers)}. "
            f"Machines with no position: {absent}."
        )
        findings.note("warning", LOCATIONS.title, message)
    column = MACHINES.index("depot")
    fewer = {
        (row, column): count - 1 or None
        for row, count in enumerate(draft.values(MACHINES, "depot"))
        if machines[row] in standing and isinstance(count, int) and count > 0
    }
    today = tuple(TODAY.row(location=name, machine=name) for name in standing)
    return replace(set_cells(draft, MACHINES, fewer), today=today)
