"""The flows that machines carry with them, summed for each pair of stations.

With these, a swap or a change of cell is priced in as many steps as its machines have partners,
however many parts there are.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.layout.floors import Floors
from solver_core.annealing.kernels.layout.site import one_cell
from solver_core.compiling.arrays import Floats, Ints, Record, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import inlined


@dataclass(frozen=True)
class Traffic(Bundle):
    links: Records  # [period, station, link] costs for a unit of distance, out and in
    link_count: Ints  # [period, station]
    distance: Floats  # [from, to]
    symmetric: bool


def no_traffic(periods: int, distance: Floats) -> Traffic:
    size = len(distance)
    links = records(
        (periods, size, size),
        partner=np.int64,
        intra_out=float,
        inter_out=float,
        intra_in=float,
        inter_in=float,
    )
    symmetric = bool((distance == distance.T).all())
    return Traffic(links, np.zeros((periods, size), np.int64), distance, symmetric)


@inlined
def add_traffic(
    traffic: Traffic, t: int, origin: int, target: int, leg: Record, pieces: float
) -> None:
    if origin == target:
        return
    intra, inter = pieces * leg.intra_cell_cost, pieces * leg.inter_cell_cost
    outward, inward = _link(traffic, t, origin, target), _link(traffic, t, target, origin)
    outward.intra_out += intra
    outward.inter_out += inter
    if traffic.symmetric:
        # Direction makes no difference, so one figure serves for both.
        inward.intra_out += intra
        inward.inter_out += inter
    else:
        inward.intra_in += intra
        inward.inter_in += inter


@inlined
def handling_change(traffic: Traffic, floors: Floors) -> float:
    """What the open move does to the cost of handling, if every machine keeps its flows."""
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
    cost = (link.intra_out if together else link.inter_out) * traffic.distance[origin, target]
    if not traffic.symmetric:
        cost += (link.intra_in if together else link.inter_in) * traffic.distance[target, origin]
    return cost


@inlined
def _link(traffic: Traffic, t: int, station: int, partner: int) -> Record:
    count = traffic.link_count[t, station]
    for j in range(count):
        if traffic.links[t, station, j].partner == partner:
            return traffic.links[t, station, j]
    traffic.link_count[t, station] = count + 1
    link = traffic.links[t, station, count]
    link.partner = partner
    link.intra_out = link.inter_out = link.intra_in = link.inter_in = 0.0
    return link
