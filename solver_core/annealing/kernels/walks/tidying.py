"""The walk that tidies a plan in a hall. Its lots stay as they are, and its cost never rises."""

from dataclasses import dataclass

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.hall.floors import HallFloors, is_in_row, keep, ranked, undo
from solver_core.annealing.kernels.hall.handling import handling_change
from solver_core.annealing.kernels.hall.moves import propose
from solver_core.annealing.kernels.hall.pushing import edge_of
from solver_core.annealing.kernels.hall.rules import makes_a_breach
from solver_core.annealing.kernels.hall.site import HallSite, row_at
from solver_core.annealing.kernels.layout.drawing import Mix
from solver_core.annealing.kernels.layout.floors import changes_a_machine, overspending
from solver_core.annealing.kernels.layout.traffic import Traffic, add_traffic
from solver_core.annealing.kernels.walks.walk import NO_CHANGE
from solver_core.compiling.arrays import Flags, Ints, fill
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry


@dataclass(frozen=True)
class Freight(Bundle):
    part: Ints  # [lot]
    period: Ints  # [lot]
    pieces: Ints  # [lot]
    route: Ints  # [lot, operation] stations


@entry
def load_freight(orders: Orders, freight: Freight, traffic: Traffic) -> None:
    fill(traffic.link_count, 0)
    for lot in range(len(freight.part)):
        part, route = orders.parts[freight.part[lot]], freight.route[lot]
        for k in range(1, part.operations):
            leg, pieces = orders.legs[part.first_operation + k], float(freight.pieces[lot])
            add_traffic(traffic, freight.period[lot], route[k - 1], route[k], leg, pieces)


@entry
def tidy(
    site: HallSite,
    floors: HallFloors,
    traffic: Traffic,
    dice: Dice,
    mix: Mix,
    moves: int,
    halt: Flags,
) -> tuple[float, bool]:
    """Returns the change in cost, and whether any move was made for tidiness alone."""
    total, has_tidied, disorder = 0.0, False, _disorder(site, floors)
    for _ in range(moves):
        if halt[0]:
            break
        propose(site, floors, dice, mix)
        tally, rise = floors.tally, 1.0
        if tally.touched and not tally.faults and not changes_a_machine(floors):
            rise = handling_change(floors, traffic) + (tally.fixed_cost - tally.old_fixed_cost)
        is_cheaper = rise < -NO_CHANGE
        is_better = is_cheaper or (rise <= NO_CHANGE and _disorder(site, floors) < disorder)
        if not is_better or overspending(site, floors) or makes_a_breach(site, floors):
            undo(floors)
            continue
        keep(floors)
        total, disorder = total + rise, _disorder(site, floors)
        has_tidied |= not is_cheaper
    return total, has_tidied


@compiled
def _disorder(site: HallSite, floors: HallFloors) -> tuple[int, int, int]:
    """The machines that are set up anew; the floor left empty between two; and last, how far all
    stand from the starts of their rows.
    """
    installed = gaps = offsets = 0
    for t in range(len(floors.standing)):
        before = floors.machine_at[t - 1] if t else site.today
        for rank in range(floors.standing[t]):
            station = ranked(floors, t, rank)
            row = row_at(site, station.location)
            installed += before[station.location] != station.machine
            offsets += station.location - row.start
            if is_in_row(floors, t, rank - 1, row):
                gaps += edge_of(site, station, -1) - edge_of(site, ranked(floors, t, rank - 1), 1)
    return installed, gaps, offsets
