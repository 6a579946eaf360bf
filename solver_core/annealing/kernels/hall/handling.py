"""What a move does to the cost of handling, in a hall."""

import numpy as np

from solver_core.annealing.kernels.hall.floors import HallFloors
from solver_core.annealing.kernels.layout.site import one_cell
from solver_core.annealing.kernels.layout.traffic import Traffic
from solver_core.annealing.kernels.layout.ways import aisle_distance, doorstep
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined


@compiled
def handling_change(floors: HallFloors, traffic: Traffic) -> float:
    """For the open move, if every machine keeps its flows. Only those touched are priced again."""
    change, ways = 0.0, traffic.ways
    for line in floors.journal[: floors.tally.touched]:
        t, number = line.period, line.station
        station = floors.stations[t, number]
        here, old_here = doorstep(ways, station.location), doorstep(ways, station.old_location)
        for j in range(np.uint64(traffic.link_count[t, number])):
            link = traffic.links[t, number, j]
            partner = floors.stations[t, np.uint64(link.partner)]
            new = _rate(link, one_cell(station.cell, partner.cell))
            new *= aisle_distance(ways, here, doorstep(ways, partner.location))
            old = _rate(link, one_cell(station.old_cell, partner.old_cell))
            old *= aisle_distance(ways, old_here, doorstep(ways, partner.old_location))
            # A link between two touched stations is met from both ends.
            change += (new - old) * (1.0 - 0.5 * partner.touched)
    return change


@inlined
def _rate(link: Record, within_a_cell: bool) -> float:
    intra, inter = link.intra_out, link.inter_out
    return intra if within_a_cell else inter
