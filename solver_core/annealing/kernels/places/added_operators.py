"""Operators beyond the paper's, for steps that its own could take only through costly plans."""

from solver_core.annealing.kernels.dice import Dice, uniform
from solver_core.annealing.kernels.layout.drawing import Target, pick_neighbouring_period
from solver_core.annealing.kernels.layout.floors import cell_at
from solver_core.annealing.kernels.layout.site import (
    EMPTY,
    NO_CELL,
    NOWHERE,
    needs_a_cell,
    one_cell,
)
from solver_core.annealing.kernels.places.cells import nearest_member, unused_cell
from solver_core.annealing.kernels.places.floors import PlacesFloors, set_cell, set_machine, swap
from solver_core.annealing.kernels.places.paper_operators import refit, swap_places
from solver_core.annealing.kernels.places.picking import pick_location, pick_machine, pick_partner
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.compiling.arrays import Ints
from solver_core.compiling.decorators import compiled, inlined


@inlined
def regroup(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """A machine joins another's cell; if it must, or by chance, the other joins its own."""
    here, there = target.location, pick_partner(site, floors, dice, target, False)
    trading = uniform(dice) < 0.5
    for t in range(target.first, target.end):
        own, other = cell_at(floors, t, here), cell_at(floors, t, there)
        if own != other and own != NO_CELL and other != NO_CELL:
            set_cell(site, floors, t, here, other)
            if trading or floors.tally.faults > floors.tally.old_faults:
                set_cell(site, floors, t, there, own)


@compiled
def move_to_vacancy(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """A machine moves to an empty location, and joins the cell next to it if that has room."""
    vacancy = pick_location(site, floors, dice, target.period, False)
    for t in range(target.first, target.end):
        swap(site, floors, t, target.location, vacancy)
        own = cell_at(floors, t, vacancy)
        if own != NO_CELL and floors.cell_size[t, own] > site.cells.min_size:
            host = nearest_member(site, floors, t, vacancy, (1, site.cells.max_size - 1))
            if host != NOWHERE and site.gap[vacancy, host] < site.gap[vacancy, target.location]:
                set_cell(site, floors, t, vacancy, cell_at(floors, t, host))


@compiled
def copy_period(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """The run takes over the machines and cells of the period next to it."""
    model = pick_neighbouring_period(floors, dice, target)
    for t in range(target.first, target.end):
        for location in range(floors.machine_at.shape[1]):
            _fetch(site, floors, t, location, floors.machine_at[model])
        for location in range(floors.machine_at.shape[1]):
            set_machine(site, floors, t, location, floors.machine_at[model, location])
            set_cell(site, floors, t, location, cell_at(floors, model, location))


@compiled
def copy_location(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """One location takes over what the period next to the run has there."""
    model = pick_neighbouring_period(floors, dice, target)
    size = floors.machine_at.shape[1]
    for offset in range(size):
        location = (target.location + offset) % size
        machine = floors.machine_at[model, location]
        if machine != floors.machine_at[target.period, location]:
            fetching = uniform(dice) < 0.5
            for t in range(target.first, target.end):
                if fetching:
                    _fetch(site, floors, t, location, floors.machine_at[model])
                refit(site, floors, dice, t, location, machine)
            return


@compiled
def go_home(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """A machine returns to a place that its type had before the run, which takes a move back."""
    before = floors.machine_at[target.first - 1] if target.first else site.today
    for offset in range(len(before)):
        home = (target.location + offset) % len(before)
        if before[home] != EMPTY and before[home] != floors.machine_at[target.period, home]:
            stray = _stray(site, floors.machine_at[target.period], home, before)
            if stray != NOWHERE:
                swap_places(
                    site, floors, Target(home, target.period, target.first, target.end), stray
                )
                return
            for t in range(target.first, target.end):
                refit(site, floors, dice, t, home, before[home])
            return


@compiled
def add_or_drop_cell(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """Send the target's cell to the depot or, at an empty location, set up a new one."""
    if floors.machine_at[target.period, target.location] == EMPTY:
        _set_up_cell(site, floors, dice, target)
        return
    for t in range(target.first, target.end):
        cell = cell_at(floors, t, target.location)
        for location in range(floors.machine_at.shape[1]):
            if one_cell(cell, cell_at(floors, t, location)):
                set_machine(site, floors, t, location, EMPTY)
                set_cell(site, floors, t, location, NO_CELL)


@inlined
def _set_up_cell(site: PlacesSite, floors: PlacesFloors, dice: Dice, target: Target) -> None:
    """Fill the vacancies nearest to the target. A shared station that is drawn comes on top."""
    missing, first_member = site.cells.min_size, NOWHERE
    for location in site.by_nearness[target.location]:
        if missing and floors.machine_at[target.period, location] == EMPTY:
            machine = pick_machine(site, floors, dice, target.period, location)
            joins = needs_a_cell(site, machine)
            if joins and first_member == NOWHERE:
                first_member = location
            missing -= joins
            for t in range(target.first, target.end):
                cell = cell_at(floors, t, first_member) if joins else NO_CELL
                if joins and cell == NO_CELL:
                    cell = unused_cell(floors, t)
                set_machine(site, floors, t, location, machine)
                set_cell(site, floors, t, location, cell)


@compiled
def _fetch(site: PlacesSite, floors: PlacesFloors, t: int, location: int, model: Ints) -> None:
    """Bring the type that the model floor has here."""
    if floors.machine_at[t, location] != model[location]:
        there = _stray(site, floors.machine_at[t], location, model)
        if there != NOWHERE:
            swap(site, floors, t, location, there)


@compiled
def _stray(site: PlacesSite, floor: Ints, location: int, model: Ints) -> int:
    """The nearest place with the type that the model has here, and where the model has another."""
    for there in site.by_nearness[location]:
        if floor[there] == model[location] != model[there]:
            return there
    return NOWHERE
