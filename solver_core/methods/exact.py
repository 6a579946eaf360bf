"""The exact method: the annealer finds a plan, and HiGHS tries to better it or prove it optimal."""

from functools import partial

from solver_core.methods.monitor import Monitor, Offer
from solver_core.model import InputError, Problem, check, price
from solver_core.numerals import figure
from solver_core.programming.exact_model import ExactModel, exact_model_size
from solver_core.programming.highs import Request
from solver_core.programming.linear_model import AbandonedError
from solver_core.programming.worker import HighsError, solve_apart

LARGEST_MODEL = 600_000
HIGHS_RANK = 1 << 20


def refuse_if_too_large(problem: Problem) -> None:
    if (size := exact_model_size(problem)) > LARGEST_MODEL:
        raise InputError.at(
            "method",
            f"The exact model would have about {figure(size)} variables and rows, and HiGHS makes "
            f"no headway beyond {figure(LARGEST_MODEL)}. Choose the automatic method, which also "
            "says how far from optimal its plan can be.",
        )


def run_exact(monitor: Monitor, seed: int) -> None:
    """Starts from the monitor's best plan, if it has a valid one."""
    if not monitor.is_halted() and not monitor.is_settled:
        monitor.run("Proving with HiGHS", partial(_prove, monitor, seed))


def _prove(monitor: Monitor, seed: int) -> None:
    problem, best = monitor.problem, monitor.best
    try:
        exact = ExactModel(problem, monitor.is_halted)
    except AbandonedError:
        return
    start = None if best is None or best.falls_short else exact.values_of(best.plan)
    options: dict[str, float | str] = {
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.001,
        "random_seed": seed % 2**31,
    }
    try:
        for news in solve_apart(Request(exact.model.matrices(), options, start), monitor.is_halted):
            if news.values is not None:
                plan = exact.plan(news.values)
                # HiGHS works to tolerances, so its plan is trusted no more than any other.
                if not check(problem, plan):
                    monitor.offer(Offer.of(plan, price(problem, plan).total, HIGHS_RANK))
            monitor.raise_bound(news.lower_bound)
            monitor.proved_impossible |= news.outcome == "infeasible"
    except HighsError as error:
        monitor.note(f"{error}, so its proof is missing. The best plan found is kept.")
