"""Layouts made by hand, with their best flows and their price, whether or not they are valid."""

import threading
from dataclasses import dataclass, replace

from solver_core.model import Costs, Layout, Plan, PlanFault, Problem, check, price_by_period
from solver_core.model.checker import layout_faults


@dataclass(frozen=True)
class HandDraft:
    """`plan` is None until the flows are solved. `costs_before` are those before any edit."""

    problem: Problem
    layouts: tuple[Layout, ...]
    costs_before: Costs
    plan: Plan | None = None
    period_costs: tuple[Costs, ...] = ()
    faults: tuple[PlanFault, ...] = ()

    @property
    def costs(self) -> Costs:
        return Costs.sum(self.period_costs)

    @property
    def known_faults(self) -> tuple[PlanFault, ...]:
        """Before the flows are solved, those that the layouts have whatever flows through them."""
        return self.faults if self.plan else tuple(layout_faults(self.problem, self.layouts))

    def priced(
        self, previous: Plan | None = None, stop: threading.Event | None = None
    ) -> "HandDraft":
        """Solve the flows, starting from those of a `previous` plan, and check the result."""
        # HiGHS is slow to load, and the window starts without it.
        from solver_core.routing import route

        plan = route(self.problem, self.layouts, previous, stop)
        return replace(
            self,
            plan=plan,
            period_costs=price_by_period(self.problem, plan),
            faults=tuple(check(self.problem, plan)),
        )
