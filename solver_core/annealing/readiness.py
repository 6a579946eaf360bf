"""The search's rehearsal: a call to each of its entries is what has them compiled."""

from collections.abc import Callable

from solver_core.compiling.background import compile_once
from solver_core.model import CellRules, Location, Machine, Part, Period, Problem


def wait_until_compiled(keep_waiting: Callable[[], bool] = lambda: True) -> bool:
    """Compile the search or load it from the cache. False if `keep_waiting` gave up first."""
    return compile_once(_call_every_entry, keep_waiting)


def _call_every_entry() -> None:
    # Imported here, because loading numba alone takes a good part of a second.
    import numpy as np

    from solver_core.annealing.kernels.flows.locking import lock_splits
    from solver_core.annealing.kernels.flows.orders import build_orders
    from solver_core.annealing.kernels.flows.rounding import round_flows
    from solver_core.annealing.kernels.layout.site import build_site
    from solver_core.annealing.scheduling.annealers import PricedAnnealer, RoundAnnealer
    from solver_core.annealing.scheduling.budget import Budget
    from solver_core.annealing.scheduling.restarts import random_trial
    from solver_core.annealing.starting.capacity_prices import estimates
    from solver_core.annealing.starting.given_start import mended

    problem = Problem(
        periods=(Period("1", 1),),
        cells=CellRules(1, 2),
        machines=(Machine("M", 1, 1, 1, 1, 1),),
        parts=(Part("P", 1, 1, 9, 1, (1,), ({"M": 1},)),),
        locations=(Location("A", 0, 0), Location("B", 1, 0)),
    )
    site, orders, halt = build_site(problem), build_orders(problem), np.zeros(1, bool)
    next(estimates(site, orders, 1.0))
    trial = random_trial(site, orders, np.random.default_rng(0), Budget(halt))
    assert trial is not None
    mended(problem, [()], 0, halt, one_layout=False)
    for kind in (PricedAnnealer, RoundAnnealer):
        annealer = kind(site, orders, trial.dice, halt)
        annealer.restart()
        annealer.step(1.0)
        walk = annealer.walk
        whole = round_flows(orders, walk.floors.stations, walk.columns, halt)
    lock_splits(orders, whole.router, walk.columns, trial.dice, 1.0)
