"""The default method: one annealing chain on each thread, with a lower bound found beside them."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice

import numpy as np

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.either_floor import build_site, site_beside
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.layout.stations import stations_of
from solver_core.annealing.scheduling.budget import Budget
from solver_core.annealing.scheduling.chain import Chain, Task
from solver_core.annealing.scheduling.strategies import search
from solver_core.annealing.scheduling.team import Team
from solver_core.annealing.starting.average_period import average_period
from solver_core.annealing.starting.capacity_prices import Rents, estimates
from solver_core.annealing.starting.forced_flows import flows_are_forced
from solver_core.methods.monitor import Monitor, Offer
from solver_core.model import Layout, Problem, check, price
from solver_core.programming.assignment_bound import handling_bound_gain
from solver_core.programming.fleet_model import FleetModel, fleet_model_size
from solver_core.programming.highs import Request
from solver_core.programming.neighbour_bound import neighbour_bounds
from solver_core.programming.polish import can_polish, polish
from solver_core.programming.worker import HighsError, solve_apart
from solver_core.settings import Settings

ESTIMATES = 300
SHARE_FOR_ESTIMATES = 0.03
SHARE_FOR_FLEET_BOUND, SHARE_FOR_NEIGHBOUR_BOUND = 0.4, 0.15
SHARE_FOR_POLISH = 0.2
LARGEST_FLEET_MODEL = 4000
# Up to so many orders, one layout is judged with every period's flows, and not their average.
MOST_ORDERS_IN_FULL = 1000
LONGEST_POLISH = 1.4
MOST_SECONDS_FOR_POLISH = 2.0
# Moves for each machine and period. A large floor needs more of them, and they are quicker.
MOVES_ON_A_SMALL_FLOOR, MOVES_ON_A_LARGE_FLOOR = 1000, 6000
LARGEST_SMALL_FLOOR = 160  # machines × periods


def moves_to_choose_cells(problem: Problem) -> int:
    """What a chain needs where no machine can move, which is far less than a time limit gives."""
    size = problem.floor.size * len(problem.periods)
    return size * (
        MOVES_ON_A_SMALL_FLOOR if size <= LARGEST_SMALL_FLOOR else MOVES_ON_A_LARGE_FLOOR
    )


class AutoMethod:
    def __init__(
        self,
        monitor: Monitor,
        settings: Settings,
        threads: int,
        *,
        start: Sequence[Layout] | None = None,
        one_layout: bool = False,
        share_of_time: float = 1.0,
        with_bound: bool = True,
    ) -> None:
        self._monitor, self._problem = monitor, monitor.problem
        self._settings, self._threads = settings, threads
        self._start, self._one_layout, self._with_bound = start, one_layout, with_bound
        self._budget = Budget(monitor.halt, deadline=monitor.deadline).portion(share_of_time)
        self._task: Task
        self._rents: Rents

    def run(self) -> int:
        """Returns the number of moves made."""
        monitor = self._monitor
        monitor.run("Estimating the machines needed", self._prepare)
        site = self._task.site
        moves = (self._settings.moves or math.inf) / self._threads
        if site.is_all_pinned and self._settings.moves is None:
            moves = moves_to_choose_cells(self._problem)
        budgets = [self._budget.portion(moves=moves) for _ in range(self._threads)]
        chains: dict[int, Chain] = {}
        searches = [
            partial(self._search, rank, chains, budgets[rank]) for rank in range(self._threads)
        ]
        monitor.fraction = lambda: budgets[0].moves_made / moves
        monitor.current_cost = lambda: chains[0].current_cost if 0 in chains else None
        bound = [partial(self._tighten_bound, budgets)] * self._with_bound
        monitor.run("Searching", *searches, *bound)
        monitor.fraction, monitor.current_cost = None, lambda: None
        return sum(budget.moves_made for budget in budgets)

    def _prepare(self) -> None:
        problem, budget = self._problem, self._budget.portion(SHARE_FOR_ESTIMATES)
        machines = max(map(len, self._start or [()]))
        site = build_site(problem, one_layout=self._one_layout, machines=machines)
        orders = build_orders(problem)
        for estimate in islice(estimates(site, orders, problem.floor.shortest_trip), ESTIMATES):
            self._monitor.raise_bound(estimate.lower_bound)
            if budget.is_spent:
                break
        self._rents, one_layout = estimate.rents, None
        # Once halted, the quicker way to a plan: to roll up all parts, or to lay out all periods.
        skips = self._monitor.is_halted() and len(problem.parts) > site.periods * site.size
        if len(problem.periods) > 1 and not skips:
            rolled = average_period(problem)
            # Unsplit lots need the spare hours that the average period leaves.
            most = MOST_ORDERS_IN_FULL * problem.lot_splitting
            flows = orders if 0 < len(orders.due) <= most else build_orders(rolled)
            one_layout = site_beside(site, rolled), flows
        start = None if self._start is None else stations_of(problem, self._start)
        team = Team(self._threads, in_step=self._budget.seconds_left == math.inf)
        self._task = Task(site, orders, estimate.workload, one_layout, start, team)

    def _search(self, rank: int, chains: dict[int, Chain], budget: Budget) -> None:
        monitor, problem = self._monitor, self._problem

        def offer(found: Candidate) -> None:
            monitor.offer(Offer(found.cost, rank, partial(found.plan, problem), found.falls_short))

        generator = np.random.default_rng([self._settings.seed, rank])
        polishing = can_polish(problem) and not flows_are_forced(self._task.site, self._task.orders)
        reserve = min(SHARE_FOR_POLISH, MOST_SECONDS_FOR_POLISH / (budget.seconds_left + 1e-9))
        try:
            chain = chains[rank] = Chain(self._task, generator, monitor.halt, offer, rank)
            search(chain, budget.portion(1 - reserve * polishing))
        finally:
            self._task.team.leave(rank)
        if polishing:
            self._polish(rank, chain, budget)

    def _polish(self, rank: int, chain: Chain, budget: Budget) -> None:
        """Give whole-number flows by HiGHS to each layout whose LP cost promises a better plan."""
        problem, best = self._problem, math.inf
        for promised, candidate in chain.harvest.finalists:
            if promised >= best or self._monitor.is_halted() or budget.seconds_left < 0.02:
                return
            left = budget.seconds_left
            seconds = min(LONGEST_POLISH, left) if left < math.inf else None
            plan = polish(problem, candidate.plan(problem), seconds, self._monitor.is_halted, rank)
            if not check(problem, plan):
                cost = price(problem, plan).total
                best = min(best, cost)
                self._monitor.offer(Offer.of(plan, cost, rank))

    def _tighten_bound(self, searches: list[Budget]) -> None:
        monitor, problem = self._monitor, self._problem
        is_forced = flows_are_forced(self._task.site, self._task.orders) and all(
            len(operation) == 1 for part in problem.parts for operation in part.operations
        )
        gain = handling_bound_gain(problem) if is_forced else 0.0
        monitor.raise_bound((monitor.lower_bound or 0) + gain)
        if fleet_model_size(problem) > LARGEST_FLEET_MODEL:
            self._bound_by_neighbours(self._watch(SHARE_FOR_NEIGHBOUR_BOUND, searches))
        elif not monitor.is_halted():
            self._bound_by_whole_machines(gain, self._watch(SHARE_FOR_FLEET_BOUND, searches))

    def _watch(self, share: float, searches: list[Budget]) -> Callable[[], bool]:
        """Tells when a bound's time is over. Under a move budget it has as long as the chains."""
        budget = self._budget.portion(share)
        is_timed = budget.seconds_left < math.inf
        return lambda: budget.is_spent or (not is_timed and all(one.is_spent for one in searches))

    def _bound_by_neighbours(self, is_over: Callable[[], bool]) -> None:
        for cost in neighbour_bounds(self._problem, self._rents.for_a_machine):
            self._monitor.raise_bound(cost + self._rents.offset)
            if is_over():
                return

    def _bound_by_whole_machines(self, gain: float, is_over: Callable[[], bool]) -> None:
        monitor, problem = self._monitor, self._problem
        options: dict[str, float | str] = {"mip_rel_gap": 1e-7}
        request = Request(FleetModel(problem).model.matrices(), options)
        try:
            for news in solve_apart(request, is_over):
                monitor.raise_bound(news.lower_bound + gain)
                monitor.proved_impossible |= news.outcome == "infeasible"
        except HighsError as error:
            monitor.note(
                f"{error}, so its lower bound is missing. The plan is unaffected, but may be "
                "nearer to the best possible than is stated."
            )
