"""Carrying on from a planner's plan: mending it where it breaks a rule, and saying what changed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from solver_core.annealing.finishing.given_layouts import whole_flows
from solver_core.annealing.starting.given_start import fitted, mended
from solver_core.feasibility import in_periods
from solver_core.methods.monitor import START_RANK, Monitor, Offer
from solver_core.model import Layout, Plan, Problem, check, price
from solver_core.model.checker import layout_faults, membership_faults
from solver_core.model.lineage import regroupings
from solver_core.numerals import figure

MOST_NAMED = 4
AFRESH = (
    "The plan to continue from could not be made to keep the rules, so the search began afresh."
)
OTHER_FLOOR = "The plan to continue from is for another floor, so the search began afresh."


class StartPlan:
    """`layouts` are those for the search to begin at, once `prepare` has found any."""

    def __init__(self, monitor: Monitor, plan: Plan, seed: int, *, one_layout: bool) -> None:
        self.layouts: Sequence[Layout] | None = None
        self._monitor, self._problem, self._plan = monitor, monitor.problem, plan
        self._seed, self._one_layout = seed, one_layout
        self._was_mended = False
        self._mended_cost: float | None = None

    def prepare(self) -> None:
        problem, monitor, given = self._problem, self._monitor, self._plan.layouts
        if not given:
            return
        places = {spot.location for layout in given for spot in layout}
        if places and places.isdisjoint(problem.floor.index):
            monitor.note(OTHER_FLOOR)
            return
        layouts = fitted(problem, given)
        broken = list(layout_faults(problem, layouts))
        if not broken and layouts == list(given):
            self.layouts = layouts
            return
        self.layouts = mended(
            problem, layouts, self._seed, monitor.halt, one_layout=self._one_layout
        )
        if self.layouts is None:
            monitor.note(AFRESH)
            return
        self._was_mended = True
        plan = whole_flows(problem, self.layouts, monitor.halt)
        if not check(problem, plan):
            self._mended_cost = price(problem, plan).total
            monitor.offer(Offer.of(plan, self._mended_cost, START_RANK))
        misfits = list(_misfits(problem, given))
        # Fitting itself upsets the cells, and that is no news.
        rules = [fault.message for fault in broken if fault.rule != "cells" or not misfits]
        reasons = _a_few(list(dict.fromkeys([*misfits, *rules])), "reasons")
        monitor.note(f"The plan to continue from no longer fits the data. {reasons}")
        if changes := list(_changes(problem, given, self.layouts)):
            monitor.note(f"It was first mended as follows. {_a_few(changes, 'changes')}")

    def say_what_stayed(self, best: Offer) -> None:
        if not self._was_mended or self.layouts is None:
            return
        found, gain = best.plan, "found a better plan"
        if list(map(_standing, found.layouts)) == list(map(_standing, self.layouts)):
            self._monitor.note("The search went on from there, and moved no other machine.")
            return
        pairs = list(zip(self._plan.layouts, found.layouts, strict=False))
        stayed = sum(len(_standing(old) & _standing(new)) for old, new in pairs)
        if self._mended_cost:
            saving = figure(100 * (1 - best.cost / self._mended_cost), ".1f")
            gain = f"saved {saving}% by moving more"
        self._monitor.note(
            f"The search went on from there, and {gain}. Over all periods, "
            f"{stayed} of the old plan's {sum(len(old) for old, _ in pairs)} placements stay."
        )


def _standing(layout: Layout) -> set[tuple[str, str]]:
    return {(spot.machine, spot.location) for spot in layout}


def _misfits(problem: Problem, given: Sequence[Layout]) -> Iterator[str]:
    if len(given) != len(problem.periods):
        yield f"Its number of periods is {len(given)}, and the data's {len(problem.periods)}."
    spots = [spot for layout in given for spot in layout]
    for machine in sorted({spot.machine for spot in spots} - problem.machine_named.keys()):
        yield f"There is no machine type {machine}."
    for location in sorted({spot.location for spot in spots} - problem.floor.index.keys()):
        yield f"There is no location {location}."
    for layout in given:
        yield from (fault.message for fault in membership_faults(problem, "", layout))


def _changes(problem: Problem, given: Sequence[Layout], now: Sequence[Layout]) -> Iterator[str]:
    periods: dict[str, list[str]] = defaultdict(list)
    for period, old, new in zip(problem.periods, given, now, strict=False):
        left, came = _standing(old) - _standing(new), _standing(new) - _standing(old)
        for machine in sorted({machine for machine, _ in left | came}):
            origins, targets = (
                ", ".join(sorted(at for name, at in spots if name == machine))
                for spots in (left, came)
            )
            periods[_change(machine, origins, targets)].append(period.name)
        if regrouped := [each.location for each in regroupings(problem, old, new)]:
            periods[f"the cell changes at {', '.join(regrouped)}"].append(period.name)
    return (f"{in_periods(problem, names)}: {change}." for change, names in periods.items())


def _change(machine: str, origins: str, targets: str) -> str:
    if origins and targets:
        return f"{machine} moves from {origins} to {targets}"
    return f"{machine} leaves {origins}" if origins else f"{machine} is added at {targets}"


def _a_few(sentences: Sequence[str], kind: str) -> str:
    more = len(sentences) - MOST_NAMED
    rest = [f"Further {kind}: {more}."] if more > 0 else []
    return " ".join([*sentences[:MOST_NAMED], *rest])
