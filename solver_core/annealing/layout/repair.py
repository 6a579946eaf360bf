"""Annealing on broken rules alone, to turn a rough layout into a valid one."""

from solver_core.annealing.compiler import Ints, entry
from solver_core.annealing.dice import Dice, metropolis_allowance
from solver_core.annealing.layout.cells import loose_pieces
from solver_core.annealing.layout.floors import Floors, keep, undo
from solver_core.annealing.layout.moves import Mix, propose
from solver_core.annealing.layout.site import Site

TEMPERATURE = 0.15


@entry
def repair(
    site: Site, floors: Floors, dice: Dice, mix: Mix, kept: Ints, tried: Ints, moves: int
) -> int:
    """Returns how many faults are left. `kept` and `tried` are scratch: loose pieces by period."""
    faults = floors.tally.faults
    for t in range(len(kept)):
        kept[t] = loose_pieces(site, floors, t) if site.cells.connected else 0
        faults += kept[t]
    for _ in range(moves):
        if faults == 0:
            break
        target = propose(site, floors, dice, mix)
        change = floors.tally.faults - floors.tally.old_faults
        for t in range(target.first, target.end):
            tried[t] = loose_pieces(site, floors, t) if site.cells.connected else 0
            change += tried[t] - kept[t]
        if change <= metropolis_allowance(dice, TEMPERATURE):
            keep(floors)
            faults += change
            for t in range(target.first, target.end):
                kept[t] = tried[t]
        else:
            undo(floors)
    return faults
