"""Drawing what an operator works on: locations and machine types."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.layout.drawing import TRIES, Target, pick_kindred, pick_workmate
from solver_core.annealing.kernels.layout.floors import cell_at
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE
from solver_core.annealing.kernels.places.floors import PlacesFloors
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.decorators import compiled, inlined

NEIGHBOURHOOD, BESIDE_A_WORKMATE = 4, 8  # locations


@compiled
def pick_location(
    site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, occupied: bool
) -> int:
    """A location that is occupied or not as asked, if a few tries find one."""
    location = 0
    for _ in range(TRIES):
        location = site.in_play[below(dice, len(site.in_play))]
        if (floors.machine_at[t, location] != EMPTY) == occupied:
            break
    return location


@inlined
def pick_nearby(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> int:
    """Any other location, but more often one near the target or near one of its workmates."""
    others, draw = site.partners.shape[1] - 1, uniform(dice)
    mate = pick_workmate(floors, dice, target.period, target.location)
    if mate != NOWHERE:
        return site.partners[mate, min(others, 1 + int(draw * BESIDE_A_WORKMATE))]
    return site.partners[target.location, min(others, 1 + int(draw * draw * others))]


@compiled
def pick_partner(
    site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target, same_cell: bool
) -> int:
    """A machine of the target's cell or of another; the target itself if none turns up."""
    own = cell_at(floors, target.period, target.location)
    for _ in range(TRIES):
        there = pick_nearby(site, floors, dice, target)
        cell = cell_at(floors, target.period, there)
        if cell != NO_CELL and (cell == own) == same_cell:
            return there
    return target.location


@compiled
def pick_machine(site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, location: int) -> int:
    """A type of which one more can be had, and may stand here, if a few tries find one."""
    machine = 0
    for _ in range(TRIES):
        near = site.by_nearness[location, below(dice, min(NEIGHBOURHOOD, site.size))]
        machine = pick_kindred(site, dice, floors.machine_at[t, near])
        is_left = floors.fleet[t, machine] < site.machines[machine].most
        if is_left and not site.barred[machine, location]:
            break
    return machine
