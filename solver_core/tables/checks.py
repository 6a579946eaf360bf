"""What is wrong with a draft, cell by cell. A draft with no faults makes a valid problem."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from solver_core.model.codes import code_key
from solver_core.model.size_limits import MAX_OPERATIONS_PER_PART
from solver_core.model.value_faults import shown, with_article
from solver_core.numerals import figure
from solver_core.tables import schema
from solver_core.tables.cell_fault import CellFault, Faults
from solver_core.tables.columns import Column, Kind, Rows, Table
from solver_core.tables.draft import Draft
from solver_core.tables.hall_checks import faults_beside_equal_places, faults_with_a_hall
from solver_core.tables.name_lists import split_names


def draft_faults(draft: Draft) -> list[CellFault]:
    """Every fault, in the order of the tables and their rows."""
    faults = [
        *(fault for table in draft.tables for fault in _table_faults(draft, table)),
        *_routing_faults(draft),
        *_setup_faults(draft),
        *_scrap_faults(draft),
        *_zone_faults(draft),
        *_code_faults(draft),
        *_shared_station_faults(draft),
        *_rule_faults(draft),
        *_repeats(schema.TODAY, 0, draft.values(schema.TODAY, "location"), "Remove one."),
    ]
    faults += (
        faults_with_a_hall(draft, faults) if draft.has_a_hall else faults_beside_equal_places(draft)
    )
    return sorted(faults, key=lambda f: (schema.TABLES.index(f.table), f.row or 0, f.column or 0))


def _table_faults(draft: Draft, table: Table) -> Faults:
    rows = draft.stored(table)
    if table.rows_from:
        yield from _matrix_faults(table, rows)
        return
    if len(rows) > table.most_rows:
        message = f"There are {table.count(len(rows))}. Reduce them to {figure(table.most_rows)}."
        yield CellFault(table, None, None, message)
    if table.has_names:
        if not rows and table is not schema.OBSTACLES:
            yield CellFault(table, None, None, f"There is no {table.noun}. Add at least one.")
        yield from _repeats(table, 0, draft.values(table, "name"), "Give each its own name.")
    for index, column in enumerate(draft.columns(table)):
        values = [row[index] for row in rows]
        if table is schema.LOCATIONS and column.is_numeric and draft.distances:
            values = [0 if value is None else value for value in values]
        if column.refers_to is schema.LOCATIONS and draft.has_a_hall:
            column = replace(column, refers_to=None)  # The hall's own checks know its locations.
        known = set(draft.names(column.refers_to)) if column.refers_to else set()
        yield from _marked(table, index, values, partial(_complaint, column, known))


def _matrix_faults(table: Table, rows: Rows) -> Faults:
    complain = table.columns[1].complaint
    if complaints := {value: text for value in set().union(*rows) if (text := complain(value))}:
        for row, numbers in enumerate(rows):
            for column, value in enumerate(numbers, 1):
                if value in complaints:
                    yield CellFault(table, row, column, complaints[value])


def _marked(
    table: Table, column: int, values: Sequence[Hashable], complain: Callable[[Any], str | None]
) -> Faults:
    """Judges each distinct value once, which keeps long tables quick."""
    if complaints := {value: text for value in set(values) if (text := complain(value))}:
        for row, value in enumerate(values):
            if value in complaints:
                yield CellFault(table, row, column, complaints[value])


def _complaint(column: Column, known: set[str], value: Any) -> str | None:
    if value is None or column.refers_to is None:
        return column.complaint(value)
    for name in split_names(value) if column.kind is Kind.REFERENCES else [value]:
        if name not in known:
            table, cure = column.refers_to, f"Add it to {column.refers_to.title}, or correct it."
            return f"{shown(name)} is not {with_article(table.noun)}. {cure}"
    return None


def _repeats(table: Table, column: int, names: Sequence[Hashable], cure: str) -> Faults:
    counts = Counter(names)

    def complain(name: Hashable) -> str | None:
        repeated = name is not None and counts[name] > 1
        return f"{shown(name)} is in {counts[name]} rows. {cure}" if repeated else None

    if len(counts) < len(names):
        yield from _marked(table, column, names, complain)


def _routing_faults(draft: Draft) -> Faults:
    choices = draft.select(schema.ROUTINGS, "part", "operation", "machine")
    if len(set(choices)) < len(choices):
        seen = set()
        for row, choice in enumerate(choices):
            if choice in seen and None not in choice:
                part, operation, machine = choice
                message = f"Operation {operation} of {part} lists {machine} twice. Change one."
                yield CellFault(schema.ROUTINGS, row, schema.ROUTINGS.index("machine"), message)
            seen.add(choice)
    operations = Counter(part for part, _ in {choice[:2] for choice in choices})

    def complain(part: str) -> str | None:
        if part and not operations[part]:
            return f"{shown(part)} has no operations. Add one in Routings, or delete the part."
        if part and operations[part] > MAX_OPERATIONS_PER_PART:
            return f"{shown(part)} has over {MAX_OPERATIONS_PER_PART} operations. Merge some."
        return None

    yield from _marked(schema.PARTS, 0, draft.names(schema.PARTS), complain)


def _setup_faults(draft: Draft) -> Faults:
    message = "The part has set-ups in Routings. Enter the pieces in a batch, or clear those."
    for row in parts_lacking_a_batch(draft):
        yield CellFault(schema.PARTS, row, schema.PARTS.index("batch_size"), message)


def parts_lacking_a_batch(draft: Draft) -> list[int]:
    steps = draft.select(schema.ROUTINGS, "part", "setup")
    set_up = {part for part, setup in steps if part and setup is not None}
    parts = draft.select(schema.PARTS, "name", "batch_size")
    return [row for row, (part, batch) in enumerate(parts) if batch is None and part in set_up]


def _scrap_faults(draft: Draft) -> Faults:
    routings = schema.ROUTINGS
    if not draft.uses(routings, "scrap"):
        return
    first: dict[tuple[Any, Any], Any] = {}
    for row, (part, number, scrap) in enumerate(
        draft.select(routings, "part", "operation", "scrap")
    ):
        if first.setdefault((part, number), scrap or 0) != (scrap or 0):
            message = (
                f"Operation {number} of {part} has another scrap in a row above. Enter it again, "
                "and it holds for all rows of the operation."
            )
            yield CellFault(routings, row, routings.index("scrap"), message)


def _zone_faults(draft: Draft) -> Faults:
    """A type whose last location was deleted must not become free to stand anywhere."""
    machines, column = schema.MACHINES, schema.MACHINES.index("only_at")
    for row, places in enumerate(draft.values(machines, "only_at")):
        if places is not None and not split_names(places):
            message = (
                "No location is left for this type. Enter one, or clear the cell for anywhere."
            )
            yield CellFault(machines, row, column, message)


def _code_faults(draft: Draft) -> Faults:
    machines, column = schema.MACHINES, schema.MACHINES.index("code")
    codes = {row: code for row, code in enumerate(draft.values(machines, "code")) if code}
    uses = Counter(map(code_key, codes.values()))
    for row, code in codes.items():
        if not code.strip():
            yield CellFault(machines, row, column, "The code is only spaces. Clear it.")
        elif uses[code_key(code)] > 1:
            message = f"Another machine type has the code {shown(code)} too. Give each its own."
            yield CellFault(machines, row, column, message)


def _shared_station_faults(draft: Draft) -> Faults:
    shared = draft.shared_types
    for row, (machine, cell) in enumerate(draft.select(schema.TODAY, "machine", "cell")):
        if machine in shared and cell is not None:
            message = f"{machine} is a shared station, and stands in no cell. Clear the number."
            yield CellFault(schema.TODAY, row, schema.TODAY.index("cell"), message)


def _rule_faults(draft: Draft) -> Faults:
    rules = schema.RULES
    for lower, upper in ("min_size", "max_size"), ("min_count", "max_count"):
        least, most = draft.rule(lower), draft.rule(upper)
        if isinstance(least, int) and isinstance(most, int) and least > most:
            message = f"{least} is above {rules.column(upper).title}, {most}. Change one of them."
            yield CellFault(rules, 0, rules.index(lower), message)
