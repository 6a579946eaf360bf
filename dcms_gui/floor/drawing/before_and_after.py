"""Today's floor and the plan's in one period, each with its flows, at one scale."""

from dataclasses import replace

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.panels import Panel, plan_panels
from dcms_gui.floor.drawing.sheets import sheet_of
from solver_core.analysis.decision.changes import changes_of
from solver_core.analysis.saving import THIS_PLAN, TODAY_AT_ITS_BEST
from solver_core.decision import BusinessCase
from solver_core.model import price_by_period
from solver_core.model.underlay import Underlay


class BeforeAndAfter:
    """Making one takes time, and any thread may. `first_change` is the period to open on."""

    def __init__(self, case: BusinessCase, underlay: Underlay | None) -> None:
        solution, today = case.solution, case.today
        problem = solution.problem
        costs = price_by_period(problem, today.plan)
        # The first panel is the floor before the plan, which has no flows.
        before = plan_panels(problem, today.plan, costs, underlay=underlay)[1:]
        after = plan_panels(problem, solution.plan, solution.period_costs, underlay=underlay)[1:]
        if today.costs is None:
            label = "It cannot meet demand"
            before = [replace(each, cost_label=label, cost="", costs=None) for each in before]
        self._pairs = list(zip(before, after, strict=True))
        self.first_change = changes_of(solution).first_period

    def sheet(self, period: int) -> FloorSheet:
        before, after = self._pairs[period]
        return sheet_of([self._named(before, TODAY_AT_ITS_BEST), self._named(after, THIS_PLAN)])

    def _named(self, panel: Panel, name: str) -> Panel:
        title = name if len(self._pairs) == 1 else f"{name}, {panel.title}"
        return replace(panel, title=title)
