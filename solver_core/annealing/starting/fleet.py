"""A first fleet: whole machines for an estimated workload."""

import numpy as np

from solver_core.annealing.kernels.layout.site import EMPTY, Site
from solver_core.compiling.arrays import Flags, Floats, Ints

MOST_OVERBOOKED = 1.2


def fit_fleet(site: Site, wanted: Floats) -> Ints:
    """[period, type] whole machines near `wanted`, as far as the rules and limits allow."""
    if site.allowance.is_limited:
        return np.tile(_affordable_fleet(site, wanted), (site.periods, 1))
    if site.one_layout:
        wanted = np.broadcast_to(wanted.max(axis=0), wanted.shape)
    return _fit_periods(site, wanted)


def _affordable_fleet(site: Site, wanted: Floats) -> Ints:
    """[type] today's machines, those that pins ask for, and then the most urgent additions."""
    kinds = site.machines
    today = np.bincount(site.today[site.today != EMPTY], minlength=len(kinds))
    pinned = np.max([np.bincount(at[at >= 0], minlength=len(kinds)) for at in site.pinned], axis=0)
    fleet, need = np.maximum(today, pinned), wanted.max(axis=0)
    most = _fit_periods(site, np.broadcast_to(np.maximum(need, fleet), wanted.shape)).min(axis=0)

    def investment(counts: Ints) -> int:
        bought = np.maximum(counts - kinds["owned"], 0)
        return int(
            (counts - today) @ kinds["installation_ticks"] + bought @ kinds["purchase_ticks"]
        )

    while (fleet < most).any():
        kind = np.where(fleet < most, (need + 1e-9) / (fleet + 1e-9), -1).argmax()
        fleet[kind] += 1
        has_room = fleet @ kinds["span"] <= site.room.min() and fleet.sum() <= site.stations
        if not has_room or investment(fleet) > site.allowance.investment:
            fleet[kind] -= 1
            most[kind] = fleet[kind]
    return fleet


def _fit_periods(site: Site, wanted: Floats) -> Ints:
    periods = zip(wanted, site.pinned, site.room.tolist(), strict=True)
    return np.array([_fit_period(site, *period) for period in periods])


def _fit_period(site: Site, wanted: Floats, pinned: Ints, room: int) -> Ints:
    # Work far beyond the floor is cut at one stroke. One by one, that could take seconds.
    wanted = wanted * min(1.0, MOST_OVERBOOKED * site.stations / max(wanted.sum(), 1))
    least = np.bincount(pinned[pinned >= 0], minlength=len(wanted))
    most = np.maximum(site.machines["most"], least)
    fleet = np.clip(np.ceil(wanted * (1 - 1e-9)), least, most).astype(np.int64)
    shared, span = site.machines["shared"], site.machines["span"]

    def shed(types: Flags) -> bool:
        """The last machine of a type goes last. False if none of these types can go."""
        spare = np.where(types & (fleet > least), fleet - wanted - (fleet == 1), -np.inf)
        fleet[spare.argmax()] -= spare.max() > -np.inf
        return bool(spare.max() > -np.inf)

    def totals() -> list[int]:
        """The numbers of machines that could form the cells, beside the shared stations."""
        fitting = (room - fleet[shared] @ span[shared]) // span.min()
        largest = min(fitting, site.stations - fleet[shared].sum(), most[~shared].sum())
        return [n for n in range(least[~shared].sum(), largest + 1) if cell_counts(site, n)]

    while (fleet @ span > room or fleet.sum() > site.stations) and shed(np.ones_like(shared)):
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


def cell_counts(site: Site, machines: int) -> range:
    """The numbers of cells into which so many machines can be divided."""
    limits = site.cells
    fewest = max(limits.min_count, -(-machines // limits.max_size))
    return range(fewest, min(limits.max_count, machines // limits.min_size) + 1)
