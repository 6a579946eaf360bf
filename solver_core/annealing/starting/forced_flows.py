"""Recognising problems of layout alone, such as a from-to chart, where no flow has a choice."""

import numpy as np

from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.layout.site import Site


def flows_are_forced(site: Site, orders: Orders) -> bool:
    """Whether every piece must be made, when it is due, on the one machine that can do it."""
    parts, used = orders.parts, np.unique(orders.options["machine"])
    return bool(
        (np.diff(orders.first_option) == 1).all()
        and not (parts["may_outsource"] | parts["may_stock"]).any()
        and (site.machines["most"][used] == 1).all()
        and _always_needed(site, orders)
    )


def _always_needed(site: Site, orders: Orders) -> bool:
    """Whether the fleet is settled: nothing can be gained by parking or adding a machine."""
    available = site.machines["most"]
    if site.cells.min_size == available.sum() and not site.machines["shared"].any():
        return True
    needed = np.zeros((site.periods, len(available)), bool)
    part_of = np.repeat(np.arange(len(orders.parts)), orders.parts["operations"])
    is_due = np.zeros((site.periods, len(orders.parts)), bool)
    is_due[orders.due["period"], orders.due["part"]] = True
    periods, operations = is_due[:, part_of].nonzero()
    needed[periods, orders.options["machine"][operations]] = True
    return bool((needed == available).all())
