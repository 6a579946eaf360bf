"""The rows that a planner has added or rearranged, which a refresh keeps."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from solver_core.files.importing.assembling.brought import (
    NAMED,
    NOTED_BY_ROW,
    POSITIONS,
    Brought,
    flow_scale_of,
    identity,
    rows_of,
)
from solver_core.files.importing.findings import Findings, listed
from solver_core.files.importing.reading.found import Found
from solver_core.tables.columns import Row, Table, is_made_up
from solver_core.tables.draft import Draft
from solver_core.tables.schema import DEMAND, LOCATIONS, PARTS, PERIODS, PINS, ROUTINGS


@dataclass(frozen=True)
class OwnEdits:
    """`names` and `rows` did not come from the files. Under Demand, `names` has the parts whose
    demand did not. The parts in `rerouted` take nothing from the files' routings. `flow_scale` is
    what a chart's flows were multiplied by. `positions` are those that were brought into a hall
    before, and `fixed_types` those of which the files pinned one."""

    names: Mapping[Table, Mapping[str, None]] = field(default_factory=dict)
    rows: Mapping[Table, set[Row]] = field(default_factory=dict)
    rerouted: Collection[str] = ()
    flow_scale: int = 1
    positions: Collection[str] = ()
    fixed_types: Collection[object] = ()

    def of(self, table: Table) -> Mapping[str, None]:
        return self.names.get(table, {})

    def has(self, table: Table, row: Mapping[str, Any]) -> bool:
        if table in self.rows:
            return identity(table, row) in self.rows[table]
        return any(row[c.key] in self.of(c.refers_to) for c in table.columns if c.refers_to)

    def periods_among(self, given: Iterable[str], existing: Sequence[str]) -> list[str]:
        """Each of the planner's own stays before the one that followed it."""
        periods = list(given)
        at = len(periods)
        for period in reversed(existing):
            if period in periods:
                at = periods.index(period)
            elif period in self.of(PERIODS):
                periods.insert(at, period)
        return periods


def own_edits(found: Found, draft: Draft, brought: Brought, findings: Findings) -> OwnEdits:
    """`found` is in the planner's names."""
    names = {table: _own_names(draft, table, brought) for table in NAMED}
    names[DEMAND] = dict(names[PARTS])
    present = {t: {identity(t, row) for row in draft.records(t)} for t in NOTED_BY_ROW}
    before = {table: rows_of(table, brought) for table in NOTED_BY_ROW}
    rows = {table: present[table] - before[table] for table in NOTED_BY_ROW}
    rerouted: list[str] = []
    if given := _routes(identity(ROUTINGS, entry.values) for entry in found.of(ROUTINGS)):
        routes = _routes(present[ROUTINGS])
        rows[ROUTINGS], rerouted = _own_operations(
            routes, _routes(before[ROUTINGS]), given, findings
        )
        by_hand = _routes(rows[ROUTINGS]).keys() - given.keys()
        names[PARTS] |= {name: None for name in draft.names(PARTS) if name in by_hand}
    positions, fixed = brought.get(POSITIONS, ()), {machine for _, machine in before[PINS]}
    return OwnEdits(names, rows, set(rerouted), flow_scale_of(brought), positions, fixed)


def _own_names(draft: Draft, table: Table, brought: Brought) -> dict[str, None]:
    """A floor that was filled in is nobody's own."""
    theirs = set(brought.get(table.key, {}).values())
    rows = (r for r in draft.stored(table) if table is not LOCATIONS or not any(map(is_made_up, r)))
    return {str(row[0]): None for row in rows if row[0] and row[0] not in theirs}


Routes = Mapping[str, set[Row]]


def _own_operations(
    present: Routes, before: Routes, given: Routes, findings: Findings
) -> tuple[set[Row], list[str]]:
    """The operations to keep, and the parts that have only those. Two routes are never mixed: the
    planner's stands for as long as the files' is the one that they changed."""
    kept: set[Row] = set()
    rerouted, replaced = [], []
    for part, route in sorted(present.items()):
        old, new = before.get(part, set()), given.get(part, set())
        if route in (old, new):
            continue
        if old != new:
            replaced.append(part)
        elif route > old:
            kept |= route - old
        else:
            kept |= route
            rerouted.append(part)
    for parts, message in (
        (
            rerouted,
            "You changed the route of {}, so the files' operations and times are not taken.",
        ),
        (replaced, "The files' route for {} has changed, and replaces the one that you entered."),
    ):
        if parts:
            findings.note("warning", ROUTINGS.title, message.format(listed(parts)))
    return kept, rerouted


def _routes(operations: Iterable[Row]) -> Routes:
    routes = defaultdict(set)
    for row in operations:
        routes[str(row[0])].add(row)
    return routes
