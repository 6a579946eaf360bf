"""The figures in which the search differs between the two floors. All were found by trial."""

from typing import NamedTuple

from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.choosing import either

LARGEST_ORDINARY_FLOOR = 80  # machines
REHEAT_SPREAD = (0.7, 1.4)  # factors on the temperature that the thermostat found


class Cooling(NamedTuple):
    acceptance: float  # the share of valid moves that is accepted uphill at the start
    drop: float  # the start temperature over the final one
    moves: float  # for each pair of locations


class Tuning(NamedTuple):
    layout_only: Cooling
    # If given, every other cooling of those starts from the best plan, with these factors.
    warmth_from_the_best: tuple[float, float] | None
    one_layout: Cooling
    first_cooling_moves: int  # A short one puts a good plan on the screen early.
    # Of the time for one layout. The rest is for reheats.
    share_for_fresh_starts: float
    # The temperature at which `one_layout` starts, over that at which a reheat ends.
    drop_to_frozen: float
    # What a round has, beside one balancing of the flows.
    share_of_carried_moves: float
    fleet_moves: float  # for each carried move
    share_to_workmates: float  # of the moves, that send a machine to one that it has flows with


def is_very_large(site: Site) -> bool:
    return site.size > LARGEST_ORDINARY_FLOOR


def _on_equal_places(site: PlacesSite) -> Tuning:
    """A very large floor has no time for more than the temperatures at which its cells form."""
    is_wide = not is_very_large(site)
    return Tuning(
        layout_only=Cooling(acceptance=0.07, drop=6, moves=900),
        warmth_from_the_best=None,
        one_layout=Cooling(acceptance=0.03, drop=4 if is_wide else 2.7, moves=1200),
        first_cooling_moves=2_000_000,
        share_for_fresh_starts=0.5 if is_wide else 0.7,
        drop_to_frozen=8,
        share_of_carried_moves=1.0,
        fleet_moves=0.01,
        share_to_workmates=0.8,
    )


def _in_a_hall(site: HallSite) -> Tuning:
    """Cells freeze early here, and slides settle late, so it is cooled over a wider range.

    A very large hall has time for one cooling, whose result depends most on the fleet.
    """
    ordinary = Tuning(
        layout_only=Cooling(acceptance=0.25, drop=200, moves=60),
        warmth_from_the_best=(0.03, 0.15),
        one_layout=Cooling(acceptance=0.06, drop=7, moves=1500),
        first_cooling_moves=1_000_000,
        share_for_fresh_starts=0.6,
        drop_to_frozen=12,
        share_of_carried_moves=1.0,
        fleet_moves=0.008,
        share_to_workmates=0.5,
    )
    if not is_very_large(site):
        return ordinary
    return ordinary._replace(
        one_layout=Cooling(acceptance=0.07, drop=6, moves=1500),
        first_cooling_moves=100_000,
        share_for_fresh_starts=0.85,
        share_of_carried_moves=0.5,
        fleet_moves=0.04,
        share_to_workmates=0.8,
    )


tuning_for = either(_on_equal_places, _in_a_hall)
