"""A first layout on equal places, in the paper's order: the fleet, its locations, its cells."""

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, UNPINNED
from solver_core.annealing.kernels.places.site import PlacesSite
from solver_core.annealing.starting.fleet import cell_counts, fit_fleet
from solver_core.compiling.arrays import Flags, Floats, Ints, Records


def first_layout(site: PlacesSite, wanted: Floats, generator: np.random.Generator) -> Records:
    """About so many machines of each type in each period, packed around the middle."""
    if site.cells.steady:
        wanted = np.broadcast_to(wanted.max(axis=0), wanted.shape)
    central_first = site.by_nearness[np.argmin(site.gap.sum(axis=1))]
    machine_at = place_fleet(site, fit_fleet(site, wanted), central_first)
    return stations_at(machine_at, compact_cells(site, machine_at))


def stations_at(machine_at: Ints, cell_at: Ints) -> Records:
    stations = new_stations(*machine_at.shape)
    stations["machine"], stations["cell"] = machine_at, cell_at
    stations["location"] = np.arange(machine_at.shape[1])
    return stations


def random_workload(site: PlacesSite, orders: Orders, generator: np.random.Generator) -> Floats:
    """[period, type] the machines needed if each operation goes to a random one of its types."""
    periods, types = len(site.pinned), len(site.machines)
    counts = np.diff(orders.first_option)
    possible = np.flatnonzero(counts)
    chosen = orders.options[orders.first_option[possible] + generator.integers(counts[possible])]
    part_of = np.repeat(np.arange(len(orders.parts)), orders.parts["operations"])[possible]
    demand = np.zeros((periods, len(orders.parts)))
    demand[orders.due["period"], orders.due["part"]] = orders.due["pieces"]
    # An operation that takes no time still needs its machine.
    share = np.maximum(chosen["share"], 1e-15)
    return np.array([np.bincount(chosen["machine"], row[part_of] * share, types) for row in demand])


def place_fleet(site: PlacesSite, fleet: Ints, preference: Ints) -> Ints:
    """[period, location] types. Machines stay or return where they stood; new ones take the
    free locations in the order of `preference`, those never used first. Types that are
    confined choose before the others.
    """
    machine_at = np.maximum(site.pinned, EMPTY)
    last_here = site.today.copy()
    smallest_zone_first = np.argsort(-site.barred.sum(axis=1), kind="stable")
    confined = smallest_zone_first[: site.machines["confined"].sum()]
    for floor, pinned, counts in zip(machine_at, site.pinned, fleet, strict=True):
        missing = counts - np.bincount(floor[floor != EMPTY], minlength=len(counts))
        free = preference[pinned[preference] == UNPINNED]
        for machine in confined:
            places = free[(floor[free] == EMPTY) & ~site.barred[machine, free]]
            order = np.lexsort((last_here[places] != EMPTY, last_here[places] != machine))
            taken = places[order[: missing[machine]]]
            floor[taken] = machine
            missing[machine] -= len(taken)
        for location in free[(last_here[free] != EMPTY) & (floor[free] == EMPTY)]:
            if missing[last_here[location]] > 0:
                floor[location] = last_here[location]
                missing[floor[location]] -= 1
        free = free[floor[free] == EMPTY]
        free = free[np.argsort(last_here[free] != EMPTY, kind="stable")]
        newcomers = np.repeat(np.arange(len(counts)), missing)[: len(free)]
        floor[free[: len(newcomers)]] = newcomers
        last_here = np.where(floor == EMPTY, last_here, floor)
    return machine_at


def compact_cells(site: PlacesSite, machine_at: Ints) -> Ints:
    """[period, location] as few cells as possible, each grown from the edge of what is left."""
    floors, floor_of = np.unique(site.in_cells(machine_at), axis=0, return_inverse=True)
    return np.array([_grow_cells(site, occupied) for occupied in floors])[floor_of.ravel()]


def _grow_cells(site: PlacesSite, occupied: Flags) -> Ints:
    cells, left = np.full(len(occupied), NO_CELL), occupied.copy()
    count = min(cell_counts(site, int(left.sum())), default=1)
    remoteness, out_of_touch = site.gap @ left, site.gap.max() * len(left) + 1
    for cell in range(count):
        # The first member is the remotest; each next one is the nearest that touches the cell.
        preference, spread, touches = -remoteness, np.zeros(len(left)), np.zeros_like(left)
        for _ in range(left.sum() // (count - cell)):
            member = np.where(left, preference, np.inf).argmin()
            cells[member], left[member] = cell, False
            remoteness -= site.gap[member]
            spread += site.gap[member]
            touches |= site.adjacent[member]
            preference = spread + out_of_touch * ~touches
    return cells


def random_cells(site: PlacesSite, machine_at: Ints, generator: np.random.Generator) -> Ints:
    """[period, location] a random number of cells, dealt out at random."""
    cell_at = np.full_like(machine_at, NO_CELL)
    for cells, floor in zip(cell_at, machine_at, strict=True):
        occupied = generator.permutation(np.flatnonzero(site.in_cells(floor)))
        count = generator.choice(cell_counts(site, len(occupied)) or [1])
        cells[occupied] = np.arange(len(occupied)) % max(count, 1)
    return cell_at
