"""The search's rehearsals: a call to each of its entries is what has them compiled.

Nobody waits for what they do not use: halls, large plants and the published method each have their
own. They import late, because loading numba alone takes a good part of a second.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from solver_core.annealing.sizes import MOST_MACHINES_OF_A_SMALL_PLANT, suits_simplex
from solver_core.compiling import cache
from solver_core.compiling.background import Rehearsal, compile_once
from solver_core.model import Aisle, CellRules, Hall, Location, Machine, Part, Period, Problem, Row

if TYPE_CHECKING:
    from solver_core.annealing.scheduling.chain import Chain


def wait_until_compiled(
    problem: Problem | None = None,
    keep_waiting: Callable[[], bool] = lambda: True,
    *,
    published: bool = False,
) -> bool:
    """Compile the search or load it from the cache. False if `keep_waiting` gave up first.

    Without a problem, it is the whole search for equal places.
    """
    return all(compile_once(each, keep_waiting) for each in _rehearsals(problem, published))


def is_compiled(problem: Problem | None = None, *, published: bool = False) -> bool:
    """Whether an earlier launch has left that search in the cache."""
    return all(cache.is_compiled(each.name) for each in _rehearsals(problem, published))


def _rehearsals(problem: Problem | None, published: bool) -> Iterator[Rehearsal]:
    """The second share of each finds in the cache what the first has begun with."""
    if problem and problem.hall:
        first = partial(_rehearse, True, _mending, _rounds)
        second = partial(_rehearse, True, _simplex, _rounding, _sweeps, _priced, _finishing)
        yield Rehearsal("hall", (first, second))
        return
    first = partial(_rehearse, False, _mending, _rounding)
    yield Rehearsal("small", (first, partial(_rehearse, False, _simplex, _priced)))
    if problem is None or not is_small_plant(problem):
        yield Rehearsal("large", tuple(partial(_rehearse, False, s) for s in (_sweeps, _rounds)))
    if published:
        yield Rehearsal("published", (partial(_rehearse, False, _published),))


def is_small_plant(problem: Problem) -> bool:
    """Whether the simplex is sure to find all its flows. Where none has a choice, it does not."""
    periods = len(problem.periods)
    return (
        problem.floor.size <= MOST_MACHINES_OF_A_SMALL_PLANT
        and suits_simplex(len(problem.parts) * periods, problem.floor.size * periods)
        and any(p.outsourcing_cost is not None or p.holding_cost is not None for p in problem.parts)
    )


def smallest_plant(*, in_a_hall: bool) -> Problem:
    hall = Hall((Aisle("A", "across", 0, 0, 2, 1),), (Row("A", "A", "above", 0, 2, 1),))
    return Problem(
        periods=(Period("1", 1),),
        cells=CellRules(1, 2),
        machines=(Machine("M", 1, 1, 1, 1, 1, length=1, depth=1),),
        parts=(Part("P", 1, 1, 9, 1, (1,), ({"M": 1},)),),
        locations=() if in_a_hall else (Location("A", 0, 0), Location("B", 1, 0)),
        hall=hall if in_a_hall else None,
    )


def _rehearse(in_a_hall: bool, *steps: Callable[[Problem, "Chain"], object]) -> None:
    import numpy as np

    from solver_core.annealing.kernels.either_floor import build_site
    from solver_core.annealing.kernels.flows.orders import build_orders
    from solver_core.annealing.scheduling.chain import Chain, Task

    problem = smallest_plant(in_a_hall=in_a_hall)
    task = Task(build_site(problem), build_orders(problem), np.ones((1, 1)), None, None)
    chain = Chain(task, np.random.default_rng(0), np.zeros(1, bool), lambda candidate: None)
    for step in steps:
        step(problem, chain)


def _mending(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.kernels.either_floor import empty_floors
    from solver_core.annealing.kernels.walks.repair import make_valid
    from solver_core.annealing.starting.given_start import mended

    mended(problem, [()], 0, chain.halt, one_layout=False)
    make_valid(chain.task.site, empty_floors(chain.task.site), chain.dice, chain.halt)


def _simplex(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.kernels.flows.locking import lock_splits
    from solver_core.annealing.kernels.flows.solvers import ExactFlows
    from solver_core.annealing.kernels.layout.floors import new_stations

    flows = ExactFlows(chain.task.orders, new_stations(1, 1), chain.dice, chain.halt)
    flows.solve()
    lock_splits(chain.task.orders, flows.router, flows.columns, chain.dice, 1.0)


def _rounding(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.kernels.flows.columns import new_columns
    from solver_core.annealing.kernels.flows.rounding import round_flows
    from solver_core.annealing.kernels.layout.floors import new_stations
    from solver_core.annealing.starting.capacity_prices import estimates

    orders = chain.task.orders
    next(estimates(chain.task.site, orders, 1.0))
    round_flows(orders, new_stations(1, 1), new_columns(orders, 1), chain.halt)


def _sweeps(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.kernels.flows.packing import repack
    from solver_core.annealing.kernels.flows.solvers import BalancedFlows
    from solver_core.annealing.kernels.layout.floors import new_stations

    flows = BalancedFlows(chain.task.orders, new_stations(1, 1), chain.dice, chain.halt)
    flows.solve(1)
    repack(chain.task.orders, flows.balance, 1.0)


def _priced(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.scheduling.annealers import PricedAnnealer

    annealer = PricedAnnealer(chain.task.site, chain.task.orders, chain.dice, chain.halt)
    annealer.restart()
    annealer.step(1.0)


def _rounds(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.scheduling.annealers import RoundAnnealer

    annealer = RoundAnnealer(chain.task.site, chain.task.orders, chain.dice, chain.halt)
    annealer.step(1.0)
    annealer.restart()


def _finishing(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.scheduling.annealers import PricedAnnealer

    chain.begin_afresh(PricedAnnealer(chain.task.site, chain.task.orders, chain.dice, chain.halt))


def _published(problem: Problem, chain: "Chain") -> None:
    from solver_core.annealing.scheduling.budget import Budget
    from solver_core.annealing.scheduling.restarts import random_trial

    site: Any = chain.task.site
    random_trial(site, chain.task.orders, chain.generator, Budget(chain.halt))
