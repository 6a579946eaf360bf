"""A first layout, built in the paper's order: the fleet, then its locations, then its cells."""

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, UNPINNED, Site
from solver_core.compiling.arrays import Flags, Floats, Ints


def estimated_layout(
    site: Site, workload: Floats, generator: np.random.Generator
) -> tuple[Ints, Ints]:
    """[period, location] types and cells for about this workload, packed around the middle."""
    if len(site.pinned) < len(workload):
        workload = workload.max(axis=0, keepdims=True)
    # A small remainder is more cheaply done on another type, or ahead, than on a machine more.
    remainder = generator.uniform(0.1, 0.5, workload.shape[1])
    wanted = np.maximum(workload - remainder, np.minimum(workload, 0.1))
    central_first = site.by_nearness[np.argmin(site.gap.sum(axis=1))]
    machine_at = place_fleet(site, fit_fleet(site, wanted), central_first)
    return machine_at, compact_cells(site, machine_at)


def random_workload(site: Site, orders: Orders, generator: np.random.Generator) -> Floats:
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


def fit_fleet(site: Site, wanted: Floats) -> Ints:
    """[period, type] whole machines near `wanted`, within what pins, floor and cells allow."""
    if site.one_layout:
        wanted = np.broadcast_to(wanted.max(axis=0), wanted.shape)
    return np.array(
        [_fit_period(site, *period) for period in zip(wanted, site.pinned, strict=True)]
    )


def _fit_period(site: Site, wanted: Floats, pinned: Ints) -> Ints:
    least = np.bincount(pinned[pinned >= 0], minlength=len(wanted))
    most = np.maximum(site.machines["most"], least)
    fleet = np.clip(np.ceil(wanted * (1 - 1e-9)), least, most).astype(np.int64)
    shared, room = site.machines["shared"], int((pinned != EMPTY).sum())

    def shed(types: Flags) -> bool:
        """The last machine of a type goes last. False if none of these types can go."""
        spare = np.where(types & (fleet > least), fleet - wanted - (fleet == 1), -np.inf)
        fleet[spare.argmax()] -= spare.max() > -np.inf
        return bool(spare.max() > -np.inf)

    def totals() -> list[int]:
        """The numbers of machines that could form the cells, beside the shared stations."""
        largest = min(room - fleet[shared].sum(), most[~shared].sum())
        return [n for n in range(least[~shared].sum(), largest + 1) if _cell_counts(site, n)]

    while fleet.sum() > room and shed(np.ones_like(shared)):
        pass
    while not totals() and shed(shared):
        pass
    if possible := totals():
        total = next((n for n in possible if n >= fleet[~shared].sum()), possible[-1])
        for _ in range(fleet[~shared].sum() - total):
            shed(~shared)
        for _ in range(total - fleet[~shared].sum()):
            fleet[np.argmax(np.where(~shared & (fleet < most), wanted - fleet, -np.inf))] += 1
    return fleet


def _cell_counts(site: Site, machines: int) -> range:
    """The numbers of cells into which so many machines can be divided."""
    limits = site.cells
    fewest = max(limits.min_count, -(-machines // limits.max_size))
    return range(fewest, min(limits.max_count, machines // limits.min_size) + 1)


def place_fleet(site: Site, fleet: Ints, preference: Ints) -> Ints:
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


def compact_cells(site: Site, machine_at: Ints) -> Ints:
    """[period, location] as few cells as possible, each grown from the edge of what is left."""
    floors, floor_of = np.unique(site.in_cells(machine_at), axis=0, return_inverse=True)
    return np.array([_grow_cells(site, occupied) for occupied in floors])[floor_of.ravel()]


def _grow_cells(site: Site, occupied: Flags) -> Ints:
    cells, left = np.full(len(occupied), NO_CELL), occupied.copy()
    count = min(_cell_counts(site, int(left.sum())), default=1)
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


def random_cells(site: Site, machine_at: Ints, generator: np.random.Generator) -> Ints:
    """[period, location] a random number of cells, dealt out at random."""
    cell_at = np.full_like(machine_at, NO_CELL)
    for cells, floor in zip(cell_at, machine_at, strict=True):
        occupied = generator.permutation(np.flatnonzero(site.in_cells(floor)))
        count = generator.choice(_cell_counts(site, len(occupied)) or [1])
        cells[occupied] = np.arange(len(occupied)) % max(count, 1)
    return cell_at
