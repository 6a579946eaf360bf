"""Putting what was found into a draft, in place of the tables that were imported."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from solver_core.files.importing.assembling import (
    fleet,
    floor_defaults,
    hall_defaults,
    hall_units,
    operating_data,
    strangers,
)
from solver_core.files.importing.assembling.brought import identity
from solver_core.files.importing.assembling.layout_problem import layout_draft
from solver_core.files.importing.assembling.matrices import fill_demand, fill_distances
from solver_core.files.importing.assembling.own_edits import OwnEdits
from solver_core.files.importing.findings import Findings, listed
from solver_core.files.importing.names import Names
from solver_core.files.importing.reading.found import UNNAMED_PERIOD, Entry, Found
from solver_core.numerals import number_style
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.cell_text import format_cell
from solver_core.tables.checks import draft_faults
from solver_core.tables.columns import Column, Kind, Table, Value
from solver_core.tables.draft import Draft, record
from solver_core.tables.references import follow
from solver_core.tables.row_edits import left_without_a_place, rearrange, sort_key
from solver_core.tables.schema import (
    DEMAND,
    DISTANCES,
    KEEP_APART,
    LOCATIONS,
    MACHINES,
    OF_A_HALL,
    PARTS,
    PERIODS,
    PINS,
    ROUTINGS,
    RULES,
    TODAY,
)

_UNNAMED_TABLES = (ROUTINGS, TODAY, PINS, KEEP_APART)


def assemble(
    found: Found,
    into: Draft | None,
    findings: Findings,
    *,
    is_own: bool,
    own: OwnEdits | None = None,
) -> Draft:
    """In the program's own workbook, a part that Parts does not list is a slip, not a new part.

    With `own`, the same files are read again, and the planner's own rows stay.
    """
    base = into or Draft()
    if found.charts:
        if ROUTINGS in found.entries:
            message = "A from-to chart takes the place of routings. Import one or the other."
            findings.fault("", message, blocks=True)
        base = layout_draft(found, base, findings, own)
        # The chart's own draft has settled which parts and periods stay.
        own = own and replace(own, names={t: own.of(t) for t in (MACHINES, LOCATIONS)})
    base = floor_defaults.with_one_kind_of_floor(found, base, is_own=is_own)
    is_a_hall = not is_own and bool(
        base.has_a_hall
        or any(map(found.of, OF_A_HALL))
        or (own is None and hall_defaults.is_a_hall_wanted(found, base, findings))
    )
    if is_a_hall:
        base = replace(base, locations=(), distances=())
        hall_units.settle(found, base, findings)
        sightings = hall_defaults.take_positions(found, base.names(MACHINES), findings)
    if not is_own:
        strangers.settle(found, base, findings, own.of(PARTS) if own else ())
    if own and found.tells_pins:
        found.add(PINS, [])
    assembly = _Assembly(found, base, findings, own or OwnEdits())
    draft = assembly.build(lists_all_parts=is_own and bool(found.of(PARTS)))
    draft = fleet.with_capacities_for_a_period(fleet.with_owned(draft, found), found, findings)
    if found.part_sizes:
        draft = operating_data.with_part_sizes(draft, found, findings)
    if ROUTINGS in found.entries and not is_own:
        draft = operating_data.with_scrap_on_alternatives(draft)
        draft = operating_data.with_setups_settled(draft, findings)
    for key, unit in found.time_units.items() if own is None else ():
        draft = draft.with_time_unit(key, unit)
    if found.length_unit and not draft.rule("distance_unit"):
        draft = set_rule(draft, "distance_unit", found.length_unit)
    if is_a_hall:
        draft = hall_defaults.with_a_hall(draft, sightings, found, findings, own)
        draft = fleet.with_owned(draft, found)  # Again, now that today's floor is known.
    if draft.locations and LOCATIONS in found.entries and TODAY not in found.entries and not is_own:
        draft = floor_defaults.machines_at_their_places(draft, findings)
    if not draft.locations and not draft.has_a_hall:
        draft = floor_defaults.default_floor(draft, findings)
    if into:
        _note_losses(into, draft, found, findings)
    _report_faults(draft, into, found, findings)
    return draft


class _Assembly:
    """Tables with names come first, since the others refer to them."""

    def __init__(self, found: Found, base: Draft, findings: Findings, own: OwnEdits) -> None:
        self._draft = self._base = base
        self._found, self._findings, self._own = found, findings, own

    def build(self, *, lists_all_parts: bool) -> Draft:
        self._periods()
        self._parts(lists_all_parts)
        self._locations()
        for table in OF_A_HALL:
            if table in self._found.entries:
                self._replace(table, [])
        self._machines()
        for table in _UNNAMED_TABLES:
            if table in self._found.entries:
                self._unnamed(table)
        self._rules()
        draft = fill_demand(self._draft, self._base, self._found, self._findings, self._own)
        return fill_distances(draft, self._found, self._findings, self._own.of(LOCATIONS))

    def _periods(self) -> None:
        named = (
            list(self._found.matrices[DEMAND].headings) if DEMAND in self._found.matrices else []
        )
        existing = self._draft.names(PERIODS)
        if self._found.of(PERIODS):
            self._replace(PERIODS, [])
        elif named and named != [UNNAMED_PERIOD]:
            self._replace(PERIODS, named)
        elif not existing or (named and existing[1:]):
            self._replace(PERIODS, existing[:1] or ["1"])
        if own := self._own.of(PERIODS):
            names = self._draft.names(PERIODS)
            given = [name for name in names if name in named or name not in own]
            order = list(map(names.index, self._own.periods_among(given, existing)))
            if len(set(order)) == len(names):
                rows = tuple(self._draft.periods[row] for row in order)
                self._draft = rearrange(self._draft, PERIODS, rows, order)

    def _parts(self, lists_all_parts: bool) -> None:
        routed = [entry.values["part"] for entry in self._found.of(ROUTINGS)]
        known = Names(map(str, routed or self._draft.names(PARTS)), self._findings)
        demanded = [known.resolve(row.name) for row in self._found.rows_of(DEMAND)]
        replaces = routed or self._found.of(PARTS)
        kept = [] if replaces else self._draft.names(PARTS)
        self._replace(PARTS, [] if lists_all_parts else [*kept, *routed, *demanded])

    def _machines(self) -> None:
        routed = [entry.values["machine"] for entry in self._found.of(ROUTINGS)]
        if ROUTINGS not in self._found.entries:
            routed = self._draft.values(ROUTINGS, "machine")
        replaces = self._found.of(MACHINES) and not self._found.charts
        self._replace(MACHINES, [*([] if replaces else self._draft.names(MACHINES)), *routed])

    def _locations(self) -> None:
        """A refresh brings the same floor again, so its distances or coordinates stay."""
        is_new = not self._own.names
        if self._found.of(LOCATIONS):
            if is_new and self._draft.distances and DISTANCES not in self._found.matrices:
                self._findings.note("warning", "Distances", "The new floor replaces the matrix.")
            if is_new:
                self._draft = replace(self._draft, distances=())
            self._replace(LOCATIONS, [])
        elif rows := self._found.rows_of(DISTANCES):
            headings = self._found.matrices[DISTANCES].headings
            self._replace(LOCATIONS, [*(row.name for row in rows), *headings])
            if is_new:
                unplaced = tuple(LOCATIONS.row(name=name) for name in self._draft.names(LOCATIONS))
                self._draft = replace(self._draft, locations=unplaced, distances=())

    def _replace(self, table: Table, also: Iterable[Value]) -> None:
        """The table's imported rows, then a row for each other name. A name that the draft has
        already keeps the values that the sheet does not give."""
        entries, before = self._found.of(table), self._draft.stored(table)
        was_at = {name: row for row, name in enumerate(self._draft.names(table)) if name}
        given = [entry.values for entry in entries]
        names = Names((str(values["name"] or "") for values in given), self._findings)
        earlier = Names(was_at, self._findings)
        for name in filter(None, dict.fromkeys([*also, *self._own.of(table)])):
            meant = str(name) if name in was_at and not entries else names.resolve(str(name))
            meant = meant if entries else earlier.resolve(meant)
            if meant not in names.known:
                names.add(meant)
                given.append({"name": meant})
        sources = [was_at.get(str(values["name"])) for values in given]
        rows = tuple(
            table.row(**({} if source is None else record(table, before[source])) | values)
            for values, source in zip(given, sources, strict=True)
        )
        new = [values for values, source in zip(given, sources, strict=True) if source is None]
        created = [v["name"] for v in given[len(entries) :] if v["name"] not in was_at]
        if created and table is not PERIODS:
            named = listed(sorted(created, key=sort_key), 15)
            message = f"Created {table.count(len(created))} from names in other tables: {named}."
            self._findings.note("created", table.title, message)
            names.warn_of_lookalikes(map(str, created), table.title)
        if table not in (LOCATIONS, *OF_A_HALL):
            self._note_defaults(table, new, table.columns[1:])
        lost = dict.fromkeys(was_at.keys() - names.known.keys())
        self._draft = follow(rearrange(self._draft, table, rows, sources), table, lost)

    def _unnamed(self, table: Table) -> None:
        if table is ROUTINGS:
            entries = self._found.of(table)
            entries[:] = [e for e in entries if e.values["part"] not in self._own.rerouted]
        given = [entry.values for entry in self._found.of(table)]
        for column in table.columns:
            if column.kind is Kind.REFERENCE and column.refers_to:
                names = Names(self._draft.names(column.refers_to), self._findings)
                for values in given:
                    if column.key in values:
                        values[column.key] = names.resolve(str(values[column.key] or "")) or None
        if table is ROUTINGS and given and not any("hours" in values for values in given):
            message = "No times were given, so no machine's capacity limits the plan."
            self._findings.note("warning", table.title, message)
        elif table is not PINS:
            self._note_defaults(table, given, table.columns)
        # A row that is there already keeps the columns that the file lacks.
        before = {identity(table, row): row for row in self._base.records(table)}
        rows = [before.get(identity(table, values), {}) | values for values in given]
        taken = {identity(table, row) for row in rows}
        rows += [
            row
            for row in self._draft.records(table)
            if self._own.has(table, row) and identity(table, row) not in taken
        ]
        self._draft = self._draft.with_stored(table, tuple(table.row(**values) for values in rows))

    def _rules(self) -> None:
        given = {key: v for entry in self._found.of(RULES) for key, v in entry.values.items()}
        if not self._base.parts:
            self._note_defaults(RULES, [given], RULES.columns[1:])
        rules = record(RULES, self._draft.rules[0]) | given
        self._draft = self._draft.with_stored(RULES, (RULES.row(**rules),))

    def _note_defaults(self, table: Table, rows: Sequence[Any], columns: Sequence[Column]) -> None:
        filled: dict[int, list[str]] = defaultdict(list)
        for column in (column for column in columns if not column.extra):
            if count := sum(column.key not in values for values in rows):
                value = format_cell(column.default, number_style(), grouped=True) or column.blank
                filled[count].append(f"{column.heading}: {value}")
        for count, values in filled.items():
            whom = "" if table is RULES else f" for {table.count(count)}"
            self._findings.note("default", table.title, f"Filled in{whom}. {'; '.join(values)}.")


def _note_losses(before: Draft, after: Draft, found: Found, findings: Findings) -> None:
    for table in (MACHINES, PARTS, PERIODS, LOCATIONS, *OF_A_HALL):
        kept = set(after.names(table))
        if lost := [name for name in before.names(table) if name and name not in kept]:
            message = f"The import removes {table.count(len(lost))}: {listed(lost)}."
            findings.note("warning", table.title, message)
    if machines := left_without_a_place(before, after):
        message = f"The new floor has no location where {listed(machines)} may stand. See Only at."
        findings.note("warning", MACHINES.title, message)
    for table in _UNNAMED_TABLES:
        if (
            table not in found.entries
            and (count := before.row_count(table) - after.row_count(table)) > 0
        ):
            findings.note("warning", table.title, f"The import removes {table.count(count)}.")


def _report_faults(draft: Draft, into: Draft | None, found: Found, findings: Findings) -> None:
    """The draft's own faults, each at the cell that it came from."""
    known = {(fault.table, fault.message) for fault in draft_faults(into)} if into else set()
    if not draft.routings and not findings.faults and (not into or into.routings):
        message = "No table holds routings or a from-to chart. Add their file, or type them later."
        findings.fault("", message)
    for fault in draft_faults(draft):
        table, row, column = fault.table, fault.row, fault.column
        is_unrouted = table is PARTS and not column and not draft.routings
        lacks_machines = table is MACHINES and not draft.machines
        if (is_unrouted or lacks_machines) and not _is_past_limit(draft, table):
            continue  # These follow from a fault in the routings.
        if row is None or column is None:
            findings.fault(table.title, fault.message, blocks=_is_past_limit(draft, table))
        elif table.rows_from:
            continue  # These were reported as they were read.
        elif entry := _origin(found, table, row, table.columns[column].key):
            findings.fault(entry.place(table.columns[column].key), fault.message)
        elif (table, fault.message) not in known:
            findings.fault(fault.place(draft), fault.message)


def _is_past_limit(draft: Draft, table: Table) -> bool:
    return draft.row_count(table) > table.most_rows


def _origin(found: Found, table: Table, row: int, key: str) -> Entry | None:
    entries = found.of(table)
    if table is RULES:
        return next((entry for entry in entries if key in entry.values), None)
    return entries[row] if row < len(entries) else None
