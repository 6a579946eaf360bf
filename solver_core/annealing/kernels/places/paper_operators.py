"""The paper's five operators on layouts, SM1 to SM5, each over a run of periods.

Each period of a run gets the same draws of the dice, so that like periods stay alike.
"""

from solver_core.annealing.kernels.dice import Dice, uniform
from solver_core.annealing.kernels.layout.drawing import Target
from solver_core.annealing.kernels.layout.floors import cell_at, has_cell_to_spare
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, needs_a_cell
from solver_core.annealing.kernels.places.cells import (
    cell_with_room,
    dissolve,
    mend_after_loss,
    recruit,
    unused_cell,
)
from solver_core.annealing.kernels.places.floors import PlacesFloors, set_cell, set_machine, swap
from solver_core.annealing.kernels.places.picking import pick_machine, pick_nearby, pick_partner
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.decorators import compiled, inlined


@compiled
def change_cell_count(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """SM1: close the target's cell, or open a new one around the target."""
    closing = has_cell_to_spare(site, floors, target.period) and uniform(dice) < 0.7
    draws = dice.state
    for t in range(target.first, target.end):
        dice.state = draws
        cell = cell_at(floors, t, target.location)
        if cell == NO_CELL:
            continue
        if not closing:
            new_cell = unused_cell(floors, t)
            set_cell(site, floors, t, target.location, new_cell)
            recruit(site, floors, dice, t, new_cell)
            recruit(site, floors, dice, t, cell)
        elif has_cell_to_spare(site, floors, t):
            dissolve(site, floors, dice, t, cell)


@compiled
def change_machine_count(
    site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target
) -> None:
    """SM2: add a machine at an empty location; remove or replace one at an occupied location."""
    occupied = floors.machine_at[target.period, target.location] != EMPTY
    removing = occupied and uniform(dice) < 0.35
    machine = EMPTY
    if not removing:
        machine = pick_machine(site, floors, dice, target.period, target.location)
    draws = dice.state
    for t in range(target.first, target.end):
        dice.state = draws
        refit(site, floors, dice, t, target.location, machine)


@inlined
def swap_between_cells(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """SM3: two machines of different cells exchange their places and cells."""
    swap_places(site, floors, target, pick_partner(site, floors, dice, target, False))


@inlined
def swap_within_cell(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """SM4: two machines of one cell exchange their places."""
    swap_places(site, floors, target, pick_partner(site, floors, dice, target, True))


@inlined
def swap_locations(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """SM5: two locations exchange what they hold, if anything; machines keep their cells."""
    there = pick_nearby(site, floors, dice, target)
    for t in range(target.first, target.end):
        swap(site, floors, t, target.location, there)


@compiled
def swap_places(site: PlacesSite, floors: PlacesFloors, target: Target, there: int) -> None:
    """Swap two machines, leaving the cells' outlines as they are."""
    here = target.location
    if here == there:
        return
    for t in range(target.first, target.end):
        cell_here, cell_there = cell_at(floors, t, here), cell_at(floors, t, there)
        swap(site, floors, t, here, there)
        if cell_here != cell_there and cell_here != NO_CELL and cell_there != NO_CELL:
            for location, cell in ((here, cell_here), (there, cell_there)):
                set_cell(site, floors, t, location, cell)


@compiled
def refit(
    site: PlacesSite, floors: PlacesFloors, dice: Dice, t: int, location: int, machine: int
) -> None:
    """Put a type, or nothing, at a location, and mend the cells around it."""
    old_cell = cell = cell_at(floors, t, location)
    if not needs_a_cell(site, machine):
        cell = NO_CELL
    elif old_cell == NO_CELL:
        cell = cell_with_room(site, floors, t, location)
        if cell == NO_CELL:
            cell = unused_cell(floors, t)
    set_machine(site, floors, t, location, machine)
    set_cell(site, floors, t, location, cell)
    if cell != NO_CELL:
        recruit(site, floors, dice, t, cell)
    elif old_cell != NO_CELL:
        mend_after_loss(site, floors, dice, t, old_cell)
