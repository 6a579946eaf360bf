"""What a move does to the cost of handling, on equal places."""

import numpy as np

from solver_core.annealing.kernels.layout.site import one_cell
from solver_core.annealing.kernels.layout.traffic import Traffic
from solver_core.annealing.kernels.places.floors import PlacesFloors
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import inlined


@inlined
def handling_change(floors: PlacesFloors, traffic: Traffic) -> float:
    """For the open move, if every machine keeps its flows."""
    change = 0.0
    for i in range(floors.tally.touched):
        t, number = floors.journal[i].period, floors.journal[i].station
        station = floors.stations[t, number]
        for j in range(traffic.link_count[t, number]):
            link = traffic.links[t, number, j]
            partner = floors.stations[t, np.uint64(link.partner)]
            together = one_cell(station.cell, partner.cell)
            new = _link_cost(traffic, link, station.location, partner.location, together)
            together = one_cell(station.old_cell, partner.old_cell)
            old = _link_cost(traffic, link, station.old_location, partner.old_location, together)
            # A link between two touched stations is met from both ends.
            change += (new - old) * (0.5 if partner.touched else 1.0)
    return change


@inlined
def _link_cost(traffic: Traffic, link: Record, here: int, there: int, together: bool) -> float:
    # Unsigned indexes spare the hottest loop a test for negative ones.
    origin, target = np.uint64(here), np.uint64(there)
    distance = traffic.ways.between
    cost = (link.intra_out if together else link.inter_out) * distance[origin, target]
    if not traffic.symmetric:
        cost += (link.intra_in if together else link.inter_in) * distance[target, origin]
    return cost
