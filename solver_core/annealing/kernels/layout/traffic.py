"""The flows that machines carry with them, summed for each pair of stations.

With these, a swap or a change of cell is priced in as many steps as its machines have partners,
however many parts there are.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.layout.site import NOWHERE
from solver_core.annealing.kernels.layout.ways import Ways
from solver_core.compiling.arrays import Ints, Record, Records, records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, inlined


@dataclass(frozen=True)
class Traffic(Bundle):
    links: Records  # [period, station, link] costs for a unit of distance, out and in
    link_count: Ints  # [period, station]
    ways: Ways
    symmetric: bool


def no_traffic(periods: int, size: int, ways: Ways) -> Traffic:
    links = records(
        (periods, size, size),
        partner=np.int64,
        intra_out=float,
        inter_out=float,
        intra_in=float,
        inter_in=float,
    )
    symmetric = ways.along_aisles or bool((ways.between == ways.between.T).all())
    return Traffic(links, np.zeros((periods, size), np.int64), ways, symmetric)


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


@compiled
def deal_workmates(traffic: Traffic, decks: Ints, cards: int) -> None:
    """Fill so many cards of each station's deck with its partners, the busier ones more often."""
    for t in range(len(decks)):
        for station in range(decks.shape[1]):
            links, total = traffic.links[t, station, : traffic.link_count[t, station]], 0.0
            for link in links:
                total += link.inter_out + link.inter_in
            card, so_far = 0, 0.0
            for link in links:
                so_far += link.inter_out + link.inter_in
                while card < cards and (card + 0.5) * total < cards * so_far:
                    decks[t, station, card] = link.partner
                    card += 1
            for blank in range(card, decks.shape[2]):
                decks[t, station, blank] = NOWHERE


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
