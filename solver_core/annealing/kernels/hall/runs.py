"""Carrying a run of machines, which stood one after another, to another place."""

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.hall.floors import HallFloors, give_up, lift, ranked
from solver_core.annealing.kernels.hall.picking import pick_start
from solver_core.annealing.kernels.hall.pushing import edge_of, insert, slot_at
from solver_core.annealing.kernels.hall.site import HallSite, span_of
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined


@compiled
def lift_run(site: HallSite, floors: HallFloors, t: int, hand: int, rank: int, count: int) -> None:
    run = floors.hands[hand]
    run.count = count
    if count:
        run.start = edge_of(site, ranked(floors, t, rank), -1)
        run.end = edge_of(site, ranked(floors, t, rank + count - 1), 1)
    for i in range(count - 1, -1, -1):
        held = floors.held[hand, i]
        held.location = ranked(floors, t, rank + i).location
        held.station = lift(site, floors, t, rank + i)


@compiled
def set_down(
    site: HallSite, floors: HallFloors, t: int, hand: int, at: int, start: int, reverse: bool
) -> bool:
    """Put a run into the gap at a location, to begin about at `start`. Gives up without room."""
    run, (row, rank) = floors.hands[hand], slot_at(site, floors, t, at)
    for i in range(run.count):
        held = floors.held[hand, run.count - 1 - i if reverse else i]
        offset = run.end - held.location if reverse else held.location - run.start
        if not insert(site, floors, t, held.station, (row, rank + i), start + offset):
            return give_up(floors)
        start = floors.stations[t, held.station].location - offset
    return True


@compiled
def land(site: HallSite, floors: HallFloors, dice: Dice, t: int, number: int, at: int) -> bool:
    """Put one lifted machine into the gap at a location. Gives up without room."""
    span = span_of(site, floors.stations[t, number])
    wanted = pick_start(site, floors, dice, t, at, 2 * span) + span
    return insert(site, floors, t, number, slot_at(site, floors, t, at), wanted) or give_up(floors)


@inlined
def length_of(run: Record) -> int:
    return run.end - run.start


@inlined
def middle_of(floors: HallFloors, hand: int) -> int:
    """Where the run's middle machine stood."""
    return floors.held[hand, floors.hands[hand].count // 2].location
