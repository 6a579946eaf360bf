"""Routings with a row for each operation, or a column for each step."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from solver_core.files.importing import headers
from solver_core.files.importing.cell_kinds import is_number
from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.column_matching import operation_number
from solver_core.files.importing.demand import names_carried_down, read_wide_demand, required_name
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.found import Entry, Found
from solver_core.tables.columns import Value
from solver_core.tables.schema import ROUTINGS

_OPERATION, _HOURS = ROUTINGS.column("operation"), ROUTINGS.column("hours")
_LOOKS_LIKE_A_TIME = re.compile(r".+\([\d.,]+\)|\d*[.,]\d+")
# The first of these that a route contains is the one that separates its steps.
_ROUTE_SEPARATORS = (r"-*>|→", r"[;,]", r"\s[-–]\s", r"[-–]", r"\s+")


def read_routing_rows(reader: CellReader, found: Found) -> None:
    columns = {key: column for column, key in enumerate(reader.source.mapping) if key}
    parts = names_carried_down(reader, columns["part"])
    entries = []
    for row, part, number in zip(reader.rows, parts, operation_numbers(reader, parts), strict=True):
        values = {"part": part or None, "operation": number}
        for field in ROUTINGS.columns:
            if field.key in columns and field.key not in values:
                values[field.key] = reader.value(row, columns[field.key], field)
        entries.append(Entry(values, reader.sheet, row, columns))
    found.add(ROUTINGS, entries)


def read_routing_steps(reader: CellReader, found: Found) -> None:
    source, entries = reader.source, []
    part_at = source.mapping.index("part")
    steps, times = source.steps("step"), source.steps("hours")
    if times and len(times) != len(steps):
        message = f"There are {len(steps)} steps but {len(times)} times. Give each step its time."
        reader.findings.fault(reader.sheet.name, message, blocks=True)
        return
    for row, part, route in zip(reader.rows, _distinct_parts(reader), _routes(reader), strict=True):
        machines = [(c, None if reader.is_empty(row, c) else reader.name(row, c)) for c in steps]
        for number, (column, machine) in enumerate([*machines, *route], 1):
            values: dict[str, Value] = {"part": part, "operation": number, "machine": machine}
            columns = {"part": part_at, "machine": column}
            if number <= len(times) and (machine or _has_time(reader, row, times[number - 1])):
                columns["hours"] = times[number - 1]
                values["hours"] = reader.value(row, columns["hours"], _HOURS)
            if machine or "hours" in values:
                entries.append(Entry(values, reader.sheet, row, columns))
    for entry in entries:
        if _LOOKS_LIKE_A_TIME.fullmatch(machine := str(entry.values["machine"])):
            message = f"{machine!r} was read as a name. Give times their own columns."
            reader.findings.note("warning", entry.place("machine"), message)
            break
    found.add(ROUTINGS, entries)
    read_wide_demand(reader, found)


def read_step_times(reader: CellReader, found: Found) -> None:
    for row, part in zip(reader.rows, _distinct_parts(reader), strict=True):
        for number, column in enumerate(reader.source.steps("hours"), 1):
            if not reader.is_empty(row, column):
                values: dict[str, Value] = {
                    "part": part,
                    "operation": number,
                    "hours": reader.value(row, column, _HOURS),
                }
                found.step_times.append(Entry(values, reader.sheet, row, {"hours": column}))


def join_step_times(steps: Sequence[Entry], times: Sequence[Entry], findings: Findings) -> None:
    """Give steps the times that another sheet holds for them."""
    if not steps:
        message = "It holds only times. Import it together with the sheet that names the machines."
        findings.fault(times[0].sheet.name, message, blocks=True)
        return
    unused = {(headers.loosely(str(t.values["part"])), t.values["operation"]): t for t in times}
    time_of = dict(unused)
    for step in steps:
        key = (headers.loosely(str(step.values["part"])), step.values["operation"])
        step.values["hours"] = time_of.get(key, step).values.get("hours")
        unused.pop(key, None)
        if step.values["hours"] is None:
            message = f"{times[0].sheet.name} has no time for step {key[1]}. Add it."
            findings.fault(step.place("hours"), message)
        elif key in time_of and _HOURS.complaint(step.values["hours"]):
            findings.explained.add(step.place("hours"))
    for time in (time for time in unused.values() if time.values["hours"]):
        message = "No step of the routings goes with this time. Add the step, or delete the time."
        findings.fault(time.place("hours"), message, blocks=True)


def operation_numbers(reader: CellReader, parts: Sequence[str]) -> list[Value]:
    """Each row's operation number. Where the sheet has none, the rows' order is the sequence."""
    column = next(iter(reader.source.columns("operation")), None)
    labels = ["" if column is None else reader.sheet.text(row, column) for row in reader.rows]
    if column is not None and any(is_number(t) or operation_number(t) for t in set(labels)):
        return [
            number
            if (number := operation_number(label)) is not None
            else reader.value(row, column, _OPERATION)
            for row, label in zip(reader.rows, labels, strict=True)
        ]
    if reader.rows:
        message = "The operations have no numbers, so each part's rows were taken in their order."
        reader.findings.note("default", reader.sheet.name, message)
    return list(_operation_numbers(parts, labels))


def _operation_numbers(parts: Sequence[str], labels: Sequence[str]) -> Iterator[int]:
    """Rows that follow one another under the same operation's name are alternatives."""
    counts: dict[str, int] = defaultdict(int)
    previous = None
    for step in zip(parts, labels, strict=True):
        counts[step[0]] += not step[1] or step != previous
        previous = step
        yield counts[step[0]]


def _distinct_parts(reader: CellReader) -> list[str]:
    column = reader.source.mapping.index("part")
    parts = [required_name(reader, row, column) for row in reader.rows]
    counts = Counter(parts)
    for row, part in zip(reader.rows, parts, strict=True):
        if part and counts[part] > 1:
            message = f"{part} has {counts[part]} rows. Keep one, or use a row for each operation."
            reader.fault(row, column, message, blocks=True)
    return parts


def _has_time(reader: CellReader, row: int, column: int) -> bool:
    return not reader.is_empty(row, column) and reader.sheet.text(row, column) != "0"


def _routes(reader: CellReader) -> Iterator[list[tuple[int, str]]]:
    """For each row, the machines that its one cell lists, each with that cell's column."""
    column = next(iter(reader.source.columns("route")), None)
    texts = ["" if column is None else reader.name(row, column) or "" for row in reader.rows]
    separator = next((s for s in _ROUTE_SEPARATORS if re.search(s, "|".join(texts))), ">")
    for text in texts:
        yield [(column or 0, step.strip()) for step in re.split(separator, text) if step.strip()]
