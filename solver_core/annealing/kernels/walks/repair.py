"""Annealing on broken rules alone, to turn a rough layout into a valid one."""

import numpy as np

from solver_core.annealing.kernels.dice import Dice, metropolis_allowance
from solver_core.annealing.kernels.either_floor import breaches, keep, mix_for, propose, undo
from solver_core.annealing.kernels.layout.drawing import Mix, Purpose, periods_at_stake
from solver_core.annealing.kernels.layout.floors import Floors, added_overspending, overspending
from solver_core.annealing.kernels.layout.site import Site
from solver_core.compiling.arrays import Flags, Ints
from solver_core.compiling.decorators import entry

TEMPERATURE = 0.15
MOVES_A_STEP = 2000
WORK_DESPITE_A_HALT = 2_000_000  # moves × stations × periods: even no time at all may give a plan


def make_valid(site: Site, floors: Floors, dice: Dice, halt: Flags) -> bool:
    """Mend the rules that the floors break, if that can be done in reasonable time."""
    kept, tried = np.zeros((2, site.periods), np.int64)
    # Repair is blind to demand, so it gives up a machine only if moving them does not help.
    for purpose, steps in ((Purpose.SAME_FLEET, 25), (Purpose.ANY_CHANGE, 250)):
        mix = mix_for(site, purpose)
        for _ in range(steps):
            if _repair(site, floors, dice, mix, kept, tried, halt):
                return True
            if halt[0]:
                return False
    return False


@entry
def _repair(
    site: Site, floors: Floors, dice: Dice, mix: Mix, kept: Ints, tried: Ints, halt: Flags
) -> bool:
    """Returns whether the floors are valid. `kept` and `tried` are scratch: breaches by period."""
    faults = floors.tally.faults
    for t in range(len(kept)):
        kept[t] = breaches(site, floors, t)
        faults += kept[t]
    for done in range(MOVES_A_STEP):
        is_halted = halt[0] and done * floors.stations.size > WORK_DESPITE_A_HALT
        if is_halted or (faults == 0 and not overspending(site, floors)):
            break
        target = propose(site, floors, dice, mix)
        change = floors.tally.faults - floors.tally.old_faults
        for t in periods_at_stake(site, target):
            tried[t] = breaches(site, floors, t)
            change += tried[t] - kept[t]
        if change + added_overspending(site, floors) <= metropolis_allowance(dice, TEMPERATURE):
            keep(floors)
            faults += change
            for t in periods_at_stake(site, target):
                kept[t] = tried[t]
        else:
            undo(floors)
    return faults == 0 and not overspending(site, floors)
