"""A from-to chart as a problem: one machine of each type, owned already, all in one cell.

Each flow is a part with two operations that take no time, so the only cost is flow × distance.
"""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from solver_core.files.importing.assembling.own_edits import OwnEdits
from solver_core.files.importing.findings import Findings
from solver_core.files.importing.reading.found import Found
from solver_core.numerals import figure, tidy
from solver_core.tables.columns import Row, Value, is_made_up
from solver_core.tables.draft import Draft
from solver_core.tables.references import follow
from solver_core.tables.schema import (
    DISTANCES,
    LOCATIONS,
    MACHINES,
    OF_A_HALL,
    PARTS,
    PERIODS,
    ROUTINGS,
    RULES,
)

_MOST_DECIMALS = 4
_FREE = dict.fromkeys(["relocation_cost", "overhead_cost", "hourly_cost"], 0)


def layout_draft(found: Found, base: Draft, findings: Findings, own: OwnEdits | None) -> Draft:
    """The floor of `base` is kept if it has room. With `own`, so is all that the chart
    does not say."""
    charts, size = found.charts, len(found.stations)
    place = {station: number for number, station in enumerate(found.stations)}
    flowing = {pair for flows in charts.values() for pair in flows}
    pairs = sorted(flowing, key=lambda pair: (place[pair[0]], place[pair[1]]))
    names = _part_names(pairs)
    if (scale := flow_scale(found)) > 1:
        message = (
            f"The flows have decimals, so they were multiplied by {figure(scale)} and "
            "rounded, and the handling rate was divided by as much."
        )
        findings.note("default", "From-to chart", message)
    rate = tidy(1 / scale)
    findings.note(
        "default",
        "From-to chart",
        f"Each of the {figure(size)} machines is owned already, and all form one cell. Each of the "
        f"{figure(len(pairs))} flows became a part. The only cost is flow × distance.",
    )
    draft = Draft(
        machines=tuple(
            MACHINES.row(name=name, capacity=1, purchase_cost=None, depot=1, **_FREE)
            for name in filter(None, found.stations)
        ),
        parts=tuple(PARTS.row(name=n, intra_cell_cost=rate, inter_cell_cost=rate) for n in names),
        routings=tuple(
            ROUTINGS.row(part=name, operation=number, machine=machine, hours=0)
            for name, pair in zip(names, pairs, strict=True)
            for number, machine in enumerate(pair, 1)
        ),
        demand=tuple(
            tuple(tidy(round(flows.get(pair, 0) * scale, 0)) for flows in charts.values())
            for pair in pairs
        ),
        periods=tuple(PERIODS.row(name=name or "1", cell_cost=0) for name in charts),
        rules=(RULES.row(min_size=size, max_size=size, max_count=1, connected=False),),
    )
    if own:
        draft = _with_edits(_with_own_flows(draft, base, own, scale), base, own)
    if base.has_a_hall:
        hall: dict[str, Any] = {table.key: base.stored(table) for table in OF_A_HALL}
        kept = {key: base.rule(key) for key in ("step", "distance_unit")}
        rules = (RULES.changed(draft.rules[0], **kept),)
        return replace(draft, **hall, rules=rules, underlay=base.underlay)
    has_room = len(base.locations) >= len(draft.machines)
    if not has_room and not (own and _has_a_floor_of_its_own(base)):
        return draft
    if not (has_room or found.of(LOCATIONS) or found.rows_of(DISTANCES)):
        findings.note(
            "warning", LOCATIONS.title, "There are more machines than locations. Add some."
        )
    return replace(draft, locations=base.locations, distances=base.distances)


def flow_scale(found: Found) -> int:
    """Pieces are whole, so a flow of 2.5 becomes 25 pieces at a tenth of the rate."""
    flows = [flow for chart in found.charts.values() for flow in chart.values()]
    for decimals in range(_MOST_DECIMALS + 1):
        if all(abs(flow - round(flow, decimals)) < 1e-9 for flow in flows):
            break
    return int(10**decimals)


def _has_a_floor_of_its_own(base: Draft) -> bool:
    is_filled_in = all(is_made_up(x) and is_made_up(y) for _, x, y in base.locations)
    return bool(base.today or base.pins or base.distances) or not is_filled_in


def _with_own_flows(draft: Draft, base: Draft, own: OwnEdits, scale: int) -> Draft:
    """A flow keeps its name, its rates and its operations. The planner's own parts stay whole, and
    so does the demand in their own periods."""
    old_names, old_periods = base.names(PARTS), base.names(PERIODS)
    flows = {
        route[:2]: row
        for row, route in enumerate(_routes(base))
        if old_names[row] not in own.of(PARTS)
    }
    periods = own.periods_among(draft.names(PERIODS), old_periods)
    parts, demand, kept, new = [], [], set(), set()

    def before(row: int) -> dict[str, Value]:
        return dict(zip(old_periods, base.demand[row], strict=True))

    for part, route, pieces in zip(draft.parts, _routes(draft), draft.demand, strict=True):
        given = dict(zip(draft.names(PERIODS), pieces, strict=True))
        if (row := flows.get(route)) is None:
            new.add(part[0])
            parts.append(part)
            demand.append(given)
        else:
            kept.add(old_names[row])
            parts.append(_rescaled(base.parts[row], own.flow_scale / scale))
            rescaled = {t: _times(n, scale / own.flow_scale, 0) for t, n in before(row).items()}
            demand.append(rescaled | given)
    for row, name in enumerate(old_names):
        if name in own.of(PARTS) and name not in new:
            kept.add(name)
            parts.append(base.parts[row])
            demand.append(before(row))
    return replace(
        draft,
        parts=tuple(parts),
        periods=tuple(PERIODS.row(name=name, cell_cost=0) for name in periods),
        demand=tuple(tuple(pieces.get(period, 0) for period in periods) for pieces in demand),
        routings=(
            *(row for row in base.routings if row[0] in kept),
            *(row for row in draft.routings if row[0] in new),
        ),
    )


def _rescaled(part: Row, factor: float) -> Row:
    rates = {key: part[PARTS.index(key)] for key in ("intra_cell_cost", "inter_cell_cost")}
    return PARTS.changed(part, **{key: _times(rate, factor, 12) for key, rate in rates.items()})


def _times(value: Value, factor: float, decimals: int) -> Value:
    if factor == 1 or not isinstance(value, int | float):
        return value
    return tidy(round(value * factor, decimals))


def _routes(draft: Draft) -> list[Row]:
    """Each part's machines."""
    machines = defaultdict(list)
    for part, machine in draft.select(ROUTINGS, "part", "machine"):
        machines[part].append(machine)
    return [tuple(machines[part]) for part in draft.names(PARTS)]


def _with_edits(draft: Draft, base: Draft, own: OwnEdits) -> Draft:
    for table in MACHINES, PERIODS:
        edited = {row[0]: row for row in base.stored(table)}
        rows = {row[0]: edited.get(row[0], row) for row in draft.stored(table)}
        rows |= {name: edited[name] for name in own.of(table)}
        draft = draft.with_stored(table, tuple(rows.values()))
    rules, size = base.rules[0], len(draft.machines)
    if size != len(base.machines) and base.rule("max_count") == 1:
        rules = RULES.changed(rules, min_size=size, max_size=size)
    draft = replace(
        draft, rules=(rules,), today=base.today, pins=base.pins, keep_apart=base.keep_apart
    )
    for table in MACHINES, PERIODS:
        lost = set(base.names(table)) - set(draft.names(table))
        draft = follow(draft, table, dict.fromkeys(lost))
    return draft


def _part_names(pairs: list[tuple[str, str]]) -> list[str]:
    names: dict[str, None] = {}
    for origin, target in pairs:
        name = f"{origin} to {target}"
        names[f"{name} ({len(names)})" if name in names else name] = None
    return list(names)
