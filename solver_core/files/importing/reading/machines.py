"""Machine lists: a row for each type, or for each machine with its size and its place."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from solver_core.files.importing import headers
from solver_core.files.importing.findings import listed
from solver_core.files.importing.reading.capacities import capacity_of
from solver_core.files.importing.reading.cell_reader import CellReader
from solver_core.files.importing.reading.found import Entry, Found
from solver_core.files.importing.reading.lengths import in_one_unit
from solver_core.files.importing.reading.plain_tables import read_entries
from solver_core.numerals import rounded_length, tidy
from solver_core.tables.columns import Value
from solver_core.tables.schema import LOCATIONS, MACHINES, PINS, TODAY
from solver_core.tables.units import TIME_UNITS, scaled_up

_CLEARANCES = {
    "length": ("clearance", "clearance", "clear_left", "clear_right"),
    "depth": ("clearance", "clearance", "clear_front", "clear_back"),
}


def read_machines(reader: CellReader, found: Found) -> None:
    entries = read_entries(reader, MACHINES, reader.rows, found)
    types: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        _complete(reader, entry, found)
        types[_name(entry)].append(entry)
    is_a_row_a_machine = _place(reader, entries, found) or _has_single_machines(reader, types)
    for name, rows in types.items():
        counts = [reader.amount(entry.row, "count") for entry in rows]
        if is_a_row_a_machine or counts[0] is not None:
            found.owned[name] = sum(1 if count is None else int(count) for count in counts)
    found.add(MACHINES, _as_types(reader, list(types.values())) if is_a_row_a_machine else entries)


def _has_single_machines(reader: CellReader, types: dict[str, list[Entry]]) -> bool:
    if "tag" in reader.source.meanings:
        return True
    name = next((name for name, rows in types.items() if name and rows[1:]), None)
    if name is None or reader.source.is_own:
        return False
    options = {
        "machines": "Each row is one machine that you own",
        "slip": "It is a slip; I will mend it",
    }
    text = f"{name} is in {len(types[name])} rows. Why?"
    return reader.say.ask("repeats", text, options, "machines") == "machines"


def _name(entry: Entry) -> str:
    return str(entry.values["name"] or "")


def _complete(reader: CellReader, entry: Entry, found: Found) -> None:
    """Work out what the list gives in pieces."""
    values, row, name, source = entry.values, entry.row, _name(entry), reader.source
    hours, span = capacity_of(reader, entry)
    if hours is not None:
        values["capacity"] = hours
    if span:
        found.capacity_spans[name] = span
    efficiency = reader.amount(row, "efficiency")
    if efficiency is not None and not isinstance(available := values.get("availability"), str):
        share = (available or 1) * efficiency
        values["availability"] = tidy(round(min(share, 1), 12))
        if share > 1 and isinstance(capacity := values.get("capacity"), int | float):
            values["capacity"] = tidy(round(capacity * share, 9))
    if isinstance(cost := values.get("hourly_cost"), int | float):
        unit_at, per = (
            source.column("cost_unit"),
            source.recipe.columns[entry.columns["hourly_cost"]].per,
        )
        unit = headers.time_unit_of(
            per or "" if unit_at is None else reader.cutout.text(row, unit_at)
        )
        values["hourly_cost"] = scaled_up(cost, TIME_UNITS[unit or "hours"])
    for key, sides in _CLEARANCES.items():
        clearance = sum(_length(reader, row, side, found) or 0 for side in sides)
        if clearance and isinstance(size := values.get(key), int | float):
            values[key] = rounded_length(size + clearance)
    if setup := reader.amount(row, "setup"):
        found.machine_setups[name] = setup
    if pieces := reader.amount(row, "base"):
        found.pieces_at_once[name] = pieces


def _length(reader: CellReader, row: int, meaning: str, found: Found) -> float | None:
    column = reader.source.column(meaning)
    length = (
        None if column is None else in_one_unit(reader.amount(row, meaning), reader, column, found)
    )
    return None if isinstance(length, str) else length


def _place(reader: CellReader, entries: list[Entry], found: Found) -> bool:
    """Each machine with a position gets a location, and stands there today."""
    source, cutout = reader.source, reader.cutout
    columns = {key: column for column, key in enumerate(source.meanings) if key}
    label_at = columns.get("location", columns.get("tag", columns["machine"]))
    cells = _cell_numbers(reader)
    taken: dict[str, int] = defaultdict(int)
    found.tells_pins |= "fixed" in columns
    for entry in entries:
        x, y = (_length(reader, entry.row, axis, found) for axis in "xy")
        label = reader.name(entry.row, label_at) or ""
        if x is not None and y is not None:
            taken[label] += 1
            label = (
                label if taken[label] == 1 and label else f"{label or _name(entry)} {taken[label]}"
            )
            place: dict[str, Value] = {"name": label, "x": x, "y": y}
            found.add(LOCATIONS, [Entry(place, cutout, entry.row, columns | {"name": label_at})])
        elif not ("location" in columns and label and "x" not in columns):
            continue
        spot: dict[str, Value] = {"location": label, "machine": _name(entry)}
        cell: dict[str, Value] = {"cell": cells.get(entry.row)} if "cell" in columns else {}
        found.add(TODAY, [Entry(spot | cell, cutout, entry.row, columns)])
        if "fixed" in columns and reader.value(entry.row, columns["fixed"]) is True:
            found.add(PINS, [Entry(spot, cutout, entry.row, columns)])
    return any(spot.cutout is cutout for spot in found.of(TODAY))


def _cell_numbers(reader: CellReader) -> dict[int, int]:
    """Cells that have names are numbered in their order."""
    column = reader.source.column("cell")
    names = {
        row: text
        for row in reader.rows
        if column is not None and (text := reader.cutout.text(row, column))
    }
    if all(name.isdecimal() and int(name[:9]) for name in names.values()):
        return {row: int(name[:9]) for row, name in names.items()}
    number_of = {name: number for number, name in enumerate(dict.fromkeys(names.values()), 1)}
    return {row: number_of[name] for row, name in names.items()}


def _as_types(reader: CellReader, types: Sequence[Sequence[Entry]]) -> list[Entry]:
    """A type has the mean of its machines' numbers, and the largest of their sizes."""
    differing: dict[str, list[str]] = defaultdict(list)
    for first, *others in types:
        for key in dict.fromkeys(key for machine in (first, *others) for key in machine.values):
            given = [
                v for machine in (first, *others) if (v := machine.values.get(key)) is not None
            ]
            numbers = [
                value
                for value in given
                if isinstance(value, int | float) and not isinstance(value, bool)
            ]
            texts = [value for value in given if isinstance(value, str)]
            if key == "depot" and not texts:
                first.values[key] = sum(numbers) or None
            elif len(set(numbers)) > 1 and not texts:
                first.values[key] = (
                    max(numbers) if key in _CLEARANCES else tidy(round(fmean(numbers), 9))
                )
                differing[key].append(_name(first))
            else:
                first.values[key] = next(iter([*texts, *given]), None)
    for key, names in differing.items():
        taken = "largest" if key in _CLEARANCES else "mean"
        title = MACHINES.column(key).title.lower()
        reader.say.note(
            "warning",
            f"The machines of {listed(names)} differ in {title}, so the {taken} was taken.",
        )
    return [machines[0] for machines in types]
