"""The worth of machine hours, which pages work out after their quicker figures."""

from dcms_gui.background import Job
from solver_core.analysis.bottlenecks import HourPrices
from solver_core.annealing.readiness import wait_until_compiled
from solver_core.model import Solution
from solver_core.routing import shadow_prices


def hour_prices(solution: Solution, job: Job) -> HourPrices | None:
    """None if the job is stopped, as when the window closes during the first compilation."""
    if not wait_until_compiled(solution.problem, lambda: not job.stop.is_set()):
        return None
    return shadow_prices(solution.problem, solution.plan.layouts).hour
