"""Of two plans that cost the same, the one without needless gaps and slides."""

from collections.abc import Callable
from dataclasses import replace

from solver_core.annealing.finishing.candidate import Candidate
from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.hall.arranging import arrange
from solver_core.annealing.kernels.hall.floors import empty_floors
from solver_core.annealing.kernels.hall.mixes import tidying_mix
from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.traffic import no_traffic
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.annealing.kernels.walks.tidying import Freight, load_freight, tidy
from solver_core.compiling.arrays import Flags
from solver_core.compiling.choosing import either

FEWEST_MOVES, MOVES_A_MACHINE = 1000, 30
MOST_PASSES = 6

Tidier = Callable[[Candidate], Candidate]


def _on_equal_places(site: PlacesSite, orders: Orders, dice: Dice, halt: Flags) -> Tidier:
    """No place is tidier than another."""
    return lambda candidate: candidate


def _in_a_hall(site: HallSite, orders: Orders, dice: Dice, halt: Flags) -> Tidier:
    floors, traffic = empty_floors(site), no_traffic(site.periods, site.stations, orders.ways)
    mix, moves = tidying_mix(site), FEWEST_MOVES + MOVES_A_MACHINE * site.size

    def tidied(found: Candidate) -> Candidate:
        if halt[0] or site.is_all_pinned:
            return found
        # Valid layouts are arranged station for station, so the lots' routes still hold.
        arrange(site, floors, found.stations, dice, halt)
        load_freight(orders, Freight(found.part, found.period, found.pieces, found.route), traffic)
        cost = found.cost
        for _ in range(MOST_PASSES):
            change, has_tidied = tidy(site, floors, traffic, dice, mix, moves, halt)
            cost += change
            if halt[0] or not has_tidied:
                break
        return replace(found, cost=cost, stations=floors.stations.copy())

    return tidied


tidier_for = either(_on_equal_places, _in_a_hall)
