"""Plans under demand that misses the forecast: their machines stay, and their flows follow."""

import math
import threading
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver_core.annealing.readiness import wait_until_compiled
from solver_core.feasibility import shortfalls
from solver_core.model import (
    InputError,
    InputFault,
    Layout,
    NoPlanError,
    Plan,
    Problem,
    Solution,
    price,
)
from solver_core.model.activity import leaves_the_floor_alone, machine_hours
from solver_core.model.checker import layout_faults
from solver_core.model.size_limits import MAX_NUMBER
from solver_core.model.solution import CENT
from solver_core.model.value_faults import number_faults
from solver_core.model.variants import with_demand, without_limits
from solver_core.settings import Settings
from solver_core.solve import thread_count
from solver_core.standstill import best_standstill

MOST_DRAWS, WIDEST_SPREAD = 5000, 1.0
# Whole pieces leave a little of a machine's time over, even where it is the limit.
FULL = 0.98


@dataclass(frozen=True, kw_only=True)
class Spread:
    """How far demand may miss the forecast: a standard deviation, as 0.2 for 20% of it.

    A draw multiplies each part's demand, in all periods, by a factor of its own and by one for the
    whole market. Both are log-normal, and 1 on average.
    """

    part: float = 0.2
    market: float = 0.1
    draws: int = 200
    seed: int = 0

    def __post_init__(self) -> None:
        spreads = {"spread of a part": self.part, "spread of the market": self.market}
        faults = [
            *(fault for place, value in spreads.items() for fault in number_faults(place, value)),
            *number_faults("draws", self.draws, whole=True, least=1),
            *number_faults("seed", self.seed, whole=True),
        ]
        faults = faults or [
            InputFault(place, "It is above 100% of the forecast. Lower it.")
            for place, value in spreads.items()
            if value > WIDEST_SPREAD
        ]
        if faults:
            raise InputError(faults)
        if self.draws > MOST_DRAWS:
            raise InputError.at("draws", f"That is too many. Enter {MOST_DRAWS} or fewer.")


class Strain(NamedTuple):
    """A machine type in its busiest period: in how many draws it is full, and its mean load."""

    machine: str
    draws_full: int
    load: float


@dataclass(frozen=True)
class Trial:
    """One plan under every draw. A cost is None where demand is not met.

    The figures for machine types are in the order in which the layouts first name them, so that
    they stay true when a type is renamed.
    """

    layouts: tuple[Layout, ...]
    costs: tuple[float | None, ...]
    draws_full: tuple[int, ...]
    loads: tuple[float, ...]

    def __post_init__(self) -> None:
        if not len(self.draws_full) == len(self.loads) == len(_types_of(self.layouts)):
            raise InputError.at("loads", "They do not fit the machines. Run the stress test again.")


@dataclass(frozen=True)
class Outlook:
    """A plan against today's floor.

    `savings` are those of the draws in which both meet demand, in rising order. The plan `wins` a
    draw that it meets, and that today's floor does not or at a higher cost. `strains` begin with
    the machine types that run out first.
    """

    draws: int
    savings: tuple[float, ...]
    wins: int
    unmet: int
    unmet_today: int
    strains: tuple[Strain, ...]

    def saving_at(self, share: float) -> float | None:
        """The saving that this share of those draws stays below."""
        return float(np.quantile(self.savings, share)) if self.savings else None


@dataclass(frozen=True)
class StressTest:
    """Today's floor and some plans, under the same draws."""

    problem: Problem
    spread: Spread
    trials: tuple[Trial, ...]

    def __post_init__(self) -> None:
        if any(len(trial.costs) != self.spread.draws for trial in self.trials):
            raise InputError.at("costs", "They do not fit the draws. Run the stress test again.")

    def costs(self, plan: Plan) -> tuple[float | None, ...] | None:
        """The plan's cost in each draw, or None for a plan that was not tested."""
        return trial.costs if (trial := self._trial_of(plan)) else None

    def outlook(self, plan: Plan, today: Plan) -> Outlook | None:
        """None unless the plan was tested, and today's floor in these cells or in others."""
        untouched = (t for t in self.trials if leaves_the_floor_alone(self.problem, t.layouts))
        trial, base = self._trial_of(plan), self._trial_of(today) or next(untouched, None)
        if trial is None or base is None:
            return None
        met = [pair for pair in zip(base.costs, trial.costs, strict=True) if pair[1] is not None]
        savings = sorted(old - new for old, new in met if old is not None and new is not None)
        strains = map(Strain, _types_of(trial.layouts), trial.draws_full, trial.loads)
        return Outlook(
            draws=self.spread.draws,
            savings=tuple(savings),
            wins=len(met) - sum(saving <= CENT for saving in savings),
            unmet=trial.costs.count(None),
            unmet_today=base.costs.count(None),
            strains=tuple(sorted(strains, key=lambda each: (-each.draws_full, -each.load))),
        )

    def _trial_of(self, plan: Plan) -> Trial | None:
        return next((trial for trial in self.trials if trial.layouts == plan.layouts), None)


def stress_test(
    solution: Solution,
    spread: Spread | None = None,
    *,
    others: Iterable[Plan] = (),
    on_progress: Callable[[float], None] | None = None,
    stop: threading.Event | None = None,
) -> StressTest:
    """Test the plan, today's floor at its best, and those `others` that suit the plan's data.

    `on_progress` gets the share of the draws that is done. Setting `stop` returns those draws.
    """
    problem, spread, stop = solution.problem, spread or Spread(), stop or threading.Event()
    today = best_standstill(solution, stop).plan
    if not wait_until_compiled(problem, lambda: not stop.is_set()):
        raise NoPlanError(["The test was stopped before its first draw."], proved=False)
    plans: dict[tuple[Layout, ...], Plan] = {}
    for plan in (solution.plan, today, *(each for each in others if _suits(problem, each))):
        plans.setdefault(plan.layouts, plan)

    def face(factors: np.ndarray) -> list[_Outcome]:
        drawn = _with_factors(problem, factors)
        return [_outcome(drawn, plan) for plan in plans.values()]

    draws = []
    with ThreadPoolExecutor(thread_count(Settings()), "dcms-stress") as pool:
        try:
            for outcomes in pool.map(face, demand_factors(problem, spread)):
                draws.append(outcomes)
                if on_progress:
                    on_progress(len(draws) / spread.draws)
                if stop.is_set():
                    break
        finally:
            pool.shutdown(cancel_futures=True)
    trials = map(_trial, plans, zip(*draws, strict=True))
    return StressTest(problem, replace(spread, draws=len(draws)), tuple(trials))


def demand_factors(problem: Problem, spread: Spread) -> np.ndarray:
    """[draw, part] A part's own factors follow from its name, whatever other parts there are."""

    def factors(deviation: float, *stream: int) -> np.ndarray:
        sigma = math.sqrt(math.log1p(deviation**2))
        generator = np.random.default_rng([spread.seed, *stream])
        return generator.lognormal(-(sigma**2) / 2, sigma, spread.draws)

    own = [factors(spread.part, 1, zlib.crc32(part.name.encode())) for part in problem.parts]
    return np.column_stack(own) * factors(spread.market, 2)[:, None]


class _Outcome(NamedTuple):
    cost: float | None
    loads: dict[str, float]


def _with_factors(problem: Problem, factors: np.ndarray) -> Problem:
    forecast = np.array([part.demand for part in problem.parts])
    demand = np.rint(forecast * factors[:, None]).clip(max=MAX_NUMBER)
    return with_demand(problem, demand.astype(np.int64).tolist())


def _outcome(drawn: Problem, plan: Plan) -> _Outcome:
    from solver_core.annealing.finishing.given_layouts import flows_for_other_demand

    rerouted = flows_for_other_demand(drawn, plan)
    is_met = not shortfalls(drawn, rerouted)
    return _Outcome(price(drawn, rerouted).total if is_met else None, _peak_loads(drawn, rerouted))


def _peak_loads(problem: Problem, plan: Plan) -> dict[str, float]:
    """The share of all its machines' hours that each type works in its busiest period."""
    peaks: dict[str, float] = {}
    for period in plan.periods:
        counts = Counter(period.machine_at.values())
        worked = dict.fromkeys(counts, 0.0)
        for location, hours in machine_hours(problem, period).items():
            worked[period.machine_at[location]] += hours
        for name, hours in worked.items():
            usable = counts[name] * problem.machine_named[name].usable_hours
            peaks[name] = max(peaks.get(name, 0.0), hours / usable if usable else 0.0)
    return peaks


def _trial(layouts: tuple[Layout, ...], outcomes: Sequence[_Outcome]) -> Trial:
    types = _types_of(layouts)
    loads = np.array([[outcome.loads[name] for name in types] for outcome in outcomes])
    is_full = loads >= FULL
    for draw, outcome in enumerate(outcomes):
        # Unsplit lots can fail to fit while every type has hours left.
        if outcome.cost is None and types:
            is_full[draw, loads[draw].argmax()] = True
    costs = tuple(outcome.cost for outcome in outcomes)
    return Trial(layouts, costs, tuple(is_full.sum(0).tolist()), tuple(loads.mean(0).tolist()))


def _types_of(layouts: Iterable[Layout]) -> list[str]:
    return list(dict.fromkeys(spot.machine for layout in layouts for spot in layout))


def _suits(problem: Problem, plan: Plan) -> bool:
    """Whether its layouts keep the rules. The limits on change are what runs differ in."""
    spots = [spot for layout in plan.layouts for spot in layout]
    return (
        len(plan.periods) == len(problem.periods)
        and all(spot.machine in problem.machine_named for spot in spots)
        and all(spot.location in problem.floor.index for spot in spots)
        and not any(layout_faults(without_limits(problem), plan.layouts))
    )
