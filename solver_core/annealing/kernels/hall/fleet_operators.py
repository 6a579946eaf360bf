"""Operators that bring a machine to the floor, send one away, or put one back where it was."""

from solver_core.annealing.kernels.dice import Dice, below, uniform
from solver_core.annealing.kernels.hall.cell_operators import dissolve
from solver_core.annealing.kernels.hall.cells import (
    has_room,
    join_the_neighbours,
    mend_size,
    pick_member,
)
from solver_core.annealing.kernels.hall.floors import (
    HallFloors,
    give_up,
    idle_station,
    lift,
    rank_at,
    ranked,
    set_cell,
    set_machine,
)
from solver_core.annealing.kernels.hall.picking import pick_place, pick_rank, pick_type, rank_near
from solver_core.annealing.kernels.hall.pushing import gap_at, insert, slot_at
from solver_core.annealing.kernels.hall.runs import land
from solver_core.annealing.kernels.hall.site import HallSite, row_at, span_of
from solver_core.annealing.kernels.layout.drawing import TRIES
from solver_core.annealing.kernels.layout.floors import (
    cell_at,
    has_cell_to_spare,
    machines_in_cells,
)
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, NOWHERE, needs_a_cell
from solver_core.compiling.arrays import Record
from solver_core.compiling.decorators import compiled, inlined
from solver_core.model.lineage import TODAY

MOST_SENT_ALONG = 2


@compiled
def add_machine(site: HallSite, floors: HallFloors, dice: Dice, t: int) -> None:
    """If it opens a cell that its neighbours cannot fill, more machines come with it."""
    number = _bring(site, floors, dice, t, NOWHERE)
    if number == NOWHERE:
        return
    join_the_neighbours(site, floors, dice, t, number)
    founder = floors.stations[t, number]
    while founder.cell != NO_CELL and floors.cell_size[t, founder.cell] < site.cells.min_size:
        companion = _bring(site, floors, dice, t, founder.location)
        if companion == NOWHERE or not needs_a_cell(site, floors.stations[t, companion].machine):
            return
        set_cell(site, floors, t, companion, founder.cell)


@compiled
def _bring(site: HallSite, floors: HallFloors, dice: Dice, t: int, near: int) -> int:
    """Returns the newcomer's station, or NOWHERE."""
    number = idle_station(floors, t)
    if number == NOWHERE:
        return NOWHERE
    machine, at = below(dice, len(site.machines)), 0
    for _ in range(TRIES if near == NOWHERE and uniform(dice) < 0.8 else 1):
        at = pick_place(site, floors, dice, t, machine, near)
        machine = pick_type(site, floors, dice, t, at)
        if _is_welcoming(site, floors, t, machine, at):
            break
    if not site.admits[machine, site.row_at[at]]:
        at = pick_place(site, floors, dice, t, machine, near)
    set_machine(site, floors, t, number, machine)
    return number if land(site, floors, dice, t, number, at) else NOWHERE


@inlined
def _is_welcoming(site: HallSite, floors: HallFloors, t: int, machine: int, at: int) -> bool:
    """Whether a machine would find a gap there, and a cell with room."""
    start, end = gap_at(site, floors, t, row_at(site, at), rank_at(floors, t, at))
    host = rank_near(site, floors, t, at)
    has_a_cell = host != NOWHERE and has_room(site, floors, t, ranked(floors, t, host).cell)
    has_a_gap = end - start >= 2 * site.machines[machine].span
    return has_a_gap and (has_a_cell or not needs_a_cell(site, machine))


@compiled
def remove_machine(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """A cell that is then no longer needed is closed.

    That saves much, but only once the last machine too many has gone. So a few may go at once.
    """
    _send_away(site, floors, dice, t, rank)
    surplus = machines_in_cells(floors, t) - (floors.cell_count[t] - 1) * site.cells.max_size
    if surplus <= MOST_SENT_ALONG and uniform(dice) < 0.5:
        for _ in range(surplus):
            if floors.standing[t]:
                _send_away(site, floors, dice, t, pick_rank(site, floors, dice, t))
    if floors.standing[t] and has_cell_to_spare(site, floors, t) and uniform(dice) < 0.8:
        dissolve(site, floors, dice, t, below(dice, floors.standing[t]))


@compiled
def _send_away(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    """If that leaves a cell too small, and the neighbours cannot help, the rest goes too."""
    cell = ranked(floors, t, rank).cell
    set_machine(site, floors, t, lift(site, floors, t, rank), EMPTY)
    mend_size(site, floors, dice, t, cell)
    while cell != NO_CELL and 0 < floors.cell_size[t, cell] < site.cells.min_size:
        member = pick_member(floors, dice, t, cell)
        set_machine(site, floors, t, lift(site, floors, t, member), EMPTY)


@compiled
def replace_machine(site: HallSite, floors: HallFloors, dice: Dice, t: int, rank: int) -> None:
    station = ranked(floors, t, rank)
    at, cell, number = station.location, station.cell, lift(site, floors, t, rank)
    set_machine(site, floors, t, number, pick_type(site, floors, dice, t, at))
    if land(site, floors, dice, t, number, at) and (cell == NO_CELL or station.cell == NO_CELL):
        join_the_neighbours(site, floors, dice, t, number)
        mend_size(site, floors, dice, t, cell)


@compiled
def go_home(site: HallSite, floors: HallFloors, dice: Dice, t: int, model: int) -> None:
    """A place that the `model` period fills, or today's floor, gets that machine again.

    What stands there is pushed aside, changes places with it, or goes to the depot.
    """
    home, machine = _pick_vacant_home(site, floors, dice, t, model)
    if home == NOWHERE:
        return
    stray = _pick_stray(site, floors, dice, t, machine, model)
    number, origin = idle_station(floors, t), NOWHERE
    if stray != NOWHERE and (number == NOWHERE or uniform(dice) < 0.85):
        origin, number = ranked(floors, t, stray).location, lift(site, floors, t, stray)
    if number == NOWHERE:
        return
    set_machine(site, floors, t, number, machine)
    squatter, guest = rank_near(site, floors, t, home), NOWHERE
    if squatter != NOWHERE and uniform(dice) < 0.6:
        station = ranked(floors, t, squatter)
        if abs(station.location - home) < span_of(site, station) + site.machines[machine].span:
            guest = lift(site, floors, t, squatter)
    if not insert(site, floors, t, number, slot_at(site, floors, t, home), home):
        give_up(floors)
    elif guest == NOWHERE:
        join_the_neighbours(site, floors, dice, t, number)
    else:
        _make_way(site, floors, dice, t, (guest, number), origin)


@inlined
def _make_way(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, pair: tuple[int, int], origin: int
) -> None:
    """A lifted guest goes where the owner came from, and the two exchange their cells."""
    guest, owner = pair
    guest_cell, owner_cell = floors.stations[t, guest].cell, floors.stations[t, owner].cell
    if origin == NOWHERE:
        set_machine(site, floors, t, guest, EMPTY)
    elif not land(site, floors, dice, t, guest, origin):
        return
    for number, cell in ((owner, guest_cell), (guest, owner_cell)):
        if needs_a_cell(site, floors.stations[t, number].machine) and cell != NO_CELL:
            set_cell(site, floors, t, number, cell)
        else:
            join_the_neighbours(site, floors, dice, t, number)
    mend_size(site, floors, dice, t, guest_cell)
    mend_size(site, floors, dice, t, owner_cell)


@inlined
def _pick_vacant_home(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, model: int
) -> tuple[int, int]:
    count = len(site.today_spots) if model == TODAY else floors.standing[model]
    first = below(dice, count)
    for offset in range(count):
        i = (first + offset) % count
        home = site.today_spots[i] if model == TODAY else ranked(floors, model, i).location
        if floors.machine_at[t, home] != _machine_in(site, floors, model, home):
            return home, _machine_in(site, floors, model, home)
    return NOWHERE, EMPTY


@inlined
def _pick_stray(
    site: HallSite, floors: HallFloors, dice: Dice, t: int, machine: int, model: int
) -> int:
    """The rank of a machine of this type that stands where the model has none, or NOWHERE."""
    chosen, seen = NOWHERE, 0
    for rank in range(floors.standing[t]):
        station = ranked(floors, t, rank)
        if station.machine == machine != _machine_in(site, floors, model, station.location):
            seen += 1
            chosen = rank if below(dice, seen) == 0 else chosen
    return chosen


@inlined
def _machine_in(site: HallSite, floors: HallFloors, model: int, location: int) -> int:
    return site.today[location] if model == TODAY else floors.machine_at[model, location]


@compiled
def copy_period(site: HallSite, floors: HallFloors, t: int, model: int) -> None:
    """Take over the machines and cells of another period. Those that can, keep their flows."""
    lifted, count = floors.queue, 0
    for rank in range(floors.standing[t] - 1, -1, -1):
        station = ranked(floors, t, rank)
        if floors.machine_at[model, station.location] != station.machine:
            lifted[count], count = lift(site, floors, t, rank), count + 1
        else:
            set_cell(
                site, floors, t, floors.order[t, rank], cell_at(floors, model, station.location)
            )
    for has_a_double in (True, False):
        for rank in range(floors.standing[model]):
            original = ranked(floors, model, rank)
            if floors.machine_at[t, original.location] == original.machine:
                continue
            number = NOWHERE if has_a_double else idle_station(floors, t)
            for other in lifted[:count]:
                station = floors.stations[t, other]
                if station.location == NOWHERE and station.machine == original.machine:
                    number = other
            if number != NOWHERE and not stand_like(
                site, floors, t, number, original, original.cell
            ):
                return
        for other in lifted[:count]:
            if floors.stations[t, other].location == NOWHERE:
                set_machine(site, floors, t, other, EMPTY)


@compiled
def stand_like(
    site: HallSite, floors: HallFloors, t: int, number: int, original: Record, cell: int
) -> bool:
    """Give a station the type and place of one in another period. Gives up without room."""
    set_machine(site, floors, t, number, original.machine)
    set_cell(site, floors, t, number, cell)
    slot = slot_at(site, floors, t, original.location)
    return insert(site, floors, t, number, slot, original.location) or give_up(floors)
