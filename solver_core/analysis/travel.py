"""The planner's own measures of a layout: trips, distance, and the trips that stay in a cell."""

from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from solver_core.analysis.made_up import is_rough
from solver_core.analysis.wording import about, distance, trips
from solver_core.model import PeriodPlan, Plan, Problem
from solver_core.model.activity import transfers
from solver_core.numerals import figure


class Travel(NamedTuple):
    """Loaded trips only: nothing is known of the way back."""

    trips: float
    distance: float
    trips_within_cells: float
    distance_within_cells: float

    @property
    def share_within_cells(self) -> float | None:
        return self.trips_within_cells / self.trips if self.trips else None

    @property
    def distance_between_cells(self) -> float:
        return self.distance - self.distance_within_cells

    def distance_change(self, base: "Travel") -> float | None:
        """As a share of the base's distance."""
        return self.distance / base.distance - 1 if base.distance else None


def travel(problem: Problem, periods: Iterable[PeriodPlan]) -> Travel:
    carried = [each for period in periods for each in transfers(problem, period)]
    within = [each for each in carried if not each.between_cells]
    return Travel(
        fsum(each.trips for each in carried),
        fsum(each.trips * each.distance for each in carried),
        fsum(each.trips for each in within),
        fsum(each.trips * each.distance for each in within),
    )


def counts_trips(problem: Problem) -> bool:
    """False where every trip is one good piece, and a count of trips would repeat the pieces."""
    return any(step.leg.trips != 1 for part in problem.parts for step in part.steps[1:])


def travel_sentence(name: str, problem: Problem, plan: Plan) -> str:
    return f"{name}: {travel_words(problem, travel(problem, plan.periods))}."


def travel_words(problem: Problem, travelled: Travel) -> str:
    """Such as "40 trips, 640 m travelled, 25% of trips within a cell"."""
    if travelled.share_within_cells is None:
        return "no trips"
    length = distance(travelled.distance, problem.distance_unit)
    length = about(length, is_rough(problem, ["distance"]))
    share = about(figure(travelled.share_within_cells, ".1%"), is_rough(problem, ["within_cells"]))
    words = (
        about(trips(travelled.trips), is_rough(problem, ["trips"])),
        f"{length} travelled" if problem.distance_unit.strip() else f"distance travelled {length}",
        f"{share} of trips within a cell",
    )
    return ", ".join(words)
