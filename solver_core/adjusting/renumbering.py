"""A hall's plan under the locations of another step, or of rows that start elsewhere."""

import math
from dataclasses import replace

from solver_core.model import Plan, Problem
from solver_core.model.hall import location_name, split_location


def renumbered(plan: Plan, before: Problem, now: Problem) -> Plan:
    """Each machine at the location that is nearest to where it stood. It may break rules."""
    old, new = before.hall, now.hall
    if old is None or new is None or old == new:
        return plan
    old_starts, starts = ({row.name: row.start for row in hall.rows} for hall in (old, new))

    def nearest(location: str) -> str:
        row, number = split_location(location) or ("", 0)
        if row not in starts:
            return location
        steps = (old_starts[row] + number * old.step - starts[row]) / new.step
        return location_name(row, max(math.floor(steps + 0.5), 0))

    names = {at: nearest(at) for period in plan.periods for at in period.machine_at}
    return Plan(
        tuple(
            replace(
                period,
                layout=tuple(
                    replace(spot, location=names[spot.location]) for spot in period.layout
                ),
                lots=tuple(
                    replace(lot, route=tuple(names[at] for at in lot.route)) for lot in period.lots
                ),
            )
            for period in plan.periods
        )
    )
