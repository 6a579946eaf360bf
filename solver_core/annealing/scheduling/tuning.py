"""The figures in which the search differs between the two floors. All were found by trial."""

import os
from typing import NamedTuple

from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.choosing import either


def X(k: str, v: float) -> float:
    return float(os.environ.get("X_" + k, v))


class Cooling(NamedTuple):
    acceptance: float  # the share of valid moves that is accepted uphill at the start
    drop: float  # the start temperature over the final one
    moves: float  # for each pair of locations


class Tuning(NamedTuple):
    layout_only: Cooling
    # If given, every other cooling of those starts from the best plan, with these factors.
    warmth_from_the_best: tuple[float, float] | None
    one_layout: Cooling
    # Factors on the temperature at which `one_layout` starts.
    warmth_after_one_layout: float
    warmth_for_refining: tuple[float, float]
    # What a round has, beside one balancing of the flows.
    share_of_carried_moves: float
    fleet_moves: int
    # Up to so many orders, one layout is judged with every period's flows, and not their average.
    most_orders_in_full: int


def _on_equal_places(site: PlacesSite) -> Tuning:
    return Tuning(
        layout_only=Cooling(acceptance=0.07, drop=6, moves=900),
        warmth_from_the_best=None,
        one_layout=Cooling(acceptance=0.03, drop=X("drop", 6), moves=X("mv", 1500)),
        warmth_after_one_layout=0.45,
        warmth_for_refining=(0.4, 1.0),
        share_of_carried_moves=1.0,
        fleet_moves=int(X("fm", 6)),
        most_orders_in_full=int(X("full", 1000)),
    )


def _in_a_hall(site: HallSite) -> Tuning:
    """Cells freeze early here, and slides settle late, so it is cooled over a wider range."""
    return Tuning(
        layout_only=Cooling(acceptance=0.25, drop=200, moves=60),
        warmth_from_the_best=(0.03, 0.15),
        one_layout=Cooling(acceptance=0.06, drop=8, moves=1500),
        warmth_after_one_layout=0.25,
        warmth_for_refining=(0.2, 0.6),
        share_of_carried_moves=0.5,
        fleet_moves=int(X("hfm", 12)),
        most_orders_in_full=1000,
    )


tuning_for = either(_on_equal_places, _in_a_hall)
