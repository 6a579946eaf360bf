"""The faults that a draft has because of its kind of floor."""

from collections.abc import Mapping, Sequence

from solver_core.model import Hall, Placement
from solver_core.model.hall import split_location
from solver_core.model.hall_faults import crowding_today, location_complaint, shape_faults
from solver_core.model.size_limits import MAX_MACHINES
from solver_core.tables.cell_fault import CellFault, Faults
from solver_core.tables.columns import Kind
from solver_core.tables.draft import Draft
from solver_core.tables.hall_tables import HALL_LISTS, hall_of
from solver_core.tables.name_lists import split_names
from solver_core.tables.references import referring_columns
from solver_core.tables.schema import LOCATIONS, MACHINES, OF_A_HALL, RULES, TODAY

_STEP = RULES, 0, RULES.index("step")


def faults_beside_equal_places(draft: Draft) -> Faults:
    for index, rule in enumerate(RULES.columns):
        if rule.in_a_hall and draft.rule(rule.key):
            yield CellFault(RULES, 0, index, "This holds only in a hall. Clear it.")


def faults_with_a_hall(draft: Draft, known: Sequence[CellFault]) -> list[CellFault]:
    """Beyond the `known` faults of single cells. Its shape is judged once it has none of those."""
    faults, hall = list(_missing_sizes(draft)), hall_of(draft)
    if draft.locations:
        message = "The plant has a hall too. Delete these locations, or its aisles and rows."
        faults.append(CellFault(LOCATIONS, None, None, message))
    if len(draft.today) > MAX_MACHINES:
        message = f"There are {TODAY.count(len(draft.today))}. Reduce them to {MAX_MACHINES}."
        faults.append(CellFault(TODAY, None, None, message))
    places = {(fault.table, fault.row, fault.column) for fault in known}
    if hall is None or _STEP in places or any(fault.table in OF_A_HALL for fault in known):
        return faults
    if misshapen := list(_shape_faults(hall, len(draft.periods))):
        return faults + misshapen
    lengths = {
        name: length
        for row, (name, length) in enumerate(draft.select(MACHINES, "name", "length"))
        if length and (MACHINES, row, MACHINES.index("length")) not in places
    }
    return [*faults, *_unknown_locations(draft, hall), *_crowding(draft, hall, lengths)]


def _missing_sizes(draft: Draft) -> Faults:
    for key in "length", "depth":
        message = f"A hall needs it. Enter the machine's {key}, with its working space."
        for row, size in enumerate(draft.values(MACHINES, key)):
            if size is None:
                yield CellFault(MACHINES, row, MACHINES.index(key), message)


def _shape_faults(hall: Hall, periods: int) -> Faults:
    for key, number, field, message in shape_faults(hall, periods):
        if number is None:
            yield CellFault(*_STEP, message)
        else:
            yield CellFault(
                HALL_LISTS[key], number, HALL_LISTS[key].index(field or "name"), message
            )


def _unknown_locations(draft: Draft, hall: Hall) -> Faults:
    steps = {row.name: hall.steps_in(row) for row in hall.rows}

    def is_a_location(name: str) -> bool:
        row, number = split_location(name) or ("", 0)
        return number < steps.get(row, 0)

    for table, index in referring_columns(LOCATIONS):
        column = table.columns[index]
        for row, cell in enumerate(draft.values(table, column.key)):
            names = [] if cell is None else [cell]
            if cell and column.kind is Kind.REFERENCES:
                names = [name for name in split_names(cell) if name not in steps]
            if unknown := [name for name in names if not is_a_location(name)]:
                yield CellFault(table, row, index, location_complaint(hall, unknown[0]))


def _crowding(draft: Draft, hall: Hall, lengths: Mapping[str, float]) -> Faults:
    spots = draft.select(TODAY, "location", "machine")
    today = [Placement(location or "", machine) for location, machine in spots]
    for row, message in crowding_today(hall, today, lengths):
        yield CellFault(TODAY, row, TODAY.index("location"), message)
