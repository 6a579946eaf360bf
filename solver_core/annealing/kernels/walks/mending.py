"""The walk that brings a planner's layouts back within the rules, changing as little as will do.

It lowers a *strain*: the broken rules, plus every departure from the layouts as given.
"""

from dataclasses import dataclass

import numpy as np

from solver_core.annealing.kernels.dice import Dice, metropolis_allowance
from solver_core.annealing.kernels.either_floor import breaches, keep, propose, undo
from solver_core.annealing.kernels.layout.drawing import Mix, periods_at_stake
from solver_core.annealing.kernels.layout.floors import Floors, added_overspending, overspending
from solver_core.annealing.kernels.layout.site import EMPTY, Site
from solver_core.compiling.arrays import Flags, Floats, Ints
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.decorators import compiled, entry

# Strains, where a broken rule is 1. A cell may be torn on the way to mending a pin, moving a
# machine beats losing it, and only between equals does money count.
BREACH = 0.3
MACHINE_MORE_OR_LESS = 0.25
MACHINE_DISPLACED = 0.12
VACANCY_FILLED = 0.06
CHANGED_CELL = 0.02
DEARER = 0.001

MOVES_A_STEP = 2000


@dataclass(frozen=True)
class Given(Bundle):
    """The layouts to stay close to."""

    machine_at: Ints  # [period, location]
    cell_at: Ints  # [period, location]
    fleet: Ints  # [period, type]
    strain: Floats  # [period] of the kept floors
    strain_tried: Floats  # [period] with the open move


def given_as_they_are(floors: Floors) -> Given:
    cells = np.take_along_axis(floors.stations["cell"], floors.station_at, axis=1)
    return Given(floors.machine_at.copy(), cells, floors.fleet.copy(), *np.zeros((2, len(cells))))


@entry
def ease(
    site: Site, floors: Floors, given: Given, dice: Dice, mix: Mix, temperature: float, halt: Flags
) -> bool:
    """Returns whether the floors are valid. Once they are, they stay so."""
    tally, is_valid = floors.tally, _is_valid(site, floors)
    for t in range(len(given.strain)):
        given.strain[t] = _departure(floors, given, t) + _tearing(site, floors, t)
    for _ in range(MOVES_A_STEP):
        if halt[0]:
            break
        target = propose(site, floors, dice, mix)
        change = tally.faults - tally.old_faults + added_overspending(site, floors)
        change += DEARER * np.sign(tally.fixed_cost - tally.old_fixed_cost)
        for t in periods_at_stake(site, target):
            given.strain_tried[t] = _departure(floors, given, t)
            change += given.strain_tried[t] - given.strain[t]
        allowance, tearing = metropolis_allowance(dice, temperature) + DEARER / 2, 0.0
        # Counting breaches is slow, and can only add to the strain.
        if change <= allowance:
            for t in periods_at_stake(site, target):
                torn = _tearing(site, floors, t)
                given.strain_tried[t] += torn
                tearing += torn
        spoils = is_valid and (tally.faults or tearing or overspending(site, floors))
        if change + tearing > allowance or spoils:
            undo(floors)
            continue
        keep(floors)
        for t in periods_at_stake(site, target):
            given.strain[t] = given.strain_tried[t]
    return _is_valid(site, floors)


@compiled
def _departure(floors: Floors, given: Given, t: int) -> float:
    strain = 0.0
    for kind in range(given.fleet.shape[1]):
        strain += MACHINE_MORE_OR_LESS * abs(floors.fleet[t, kind] - given.fleet[t, kind])
        strain += MACHINE_DISPLACED * given.fleet[t, kind]
    for station in floors.stations[t]:
        if station.machine == EMPTY:
            continue
        machine = given.machine_at[t, station.location]
        if machine == EMPTY:
            strain += VACANCY_FILLED
        elif machine == station.machine:
            strain -= MACHINE_DISPLACED
            strain += CHANGED_CELL * (station.cell != given.cell_at[t, station.location])
    return strain


@compiled
def _tearing(site: Site, floors: Floors, t: int) -> float:
    return BREACH * breaches(site, floors, t)


@compiled
def _is_valid(site: Site, floors: Floors) -> bool:
    is_valid = floors.tally.faults == 0 and not overspending(site, floors)
    for t in range(len(floors.fleet)):
        is_valid = is_valid and not _tearing(site, floors, t)
    return is_valid
