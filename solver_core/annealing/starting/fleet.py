"""A first fleet: whole machines for an estimated workload."""

import numpy as np

from solver_core.annealing.kernels.layout.site import Site
from solver_core.compiling.arrays import Flags, Floats, Ints


def fit_fleet(site: Site, wanted: Floats) -> Ints:
    """[period, type] whole machines near `wanted`, within what pins, floor and cells allow."""
    if site.one_layout:
        wanted = np.broadcast_to(wanted.max(axis=0), wanted.shape)
    periods = zip(wanted, site.pinned, site.room.tolist(), strict=True)
    return np.array([_fit_period(site, *period) for period in periods])


def _fit_period(site: Site, wanted: Floats, pinned: Ints, room: int) -> Ints:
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
