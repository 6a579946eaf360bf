"""A layout to start from, for an estimated workload."""

import numpy as np

from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.starting import in_a_hall, on_equal_places
from solver_core.compiling.arrays import Floats, Records
from solver_core.compiling.choosing import either

_first_layout = either(on_equal_places.first_layout, in_a_hall.first_layout)


def estimated_layout(site: Site, workload: Floats, generator: np.random.Generator) -> Records:
    """`workload` has the machines' worth of work for each period and type."""
    if site.periods < len(workload):
        workload = workload.max(axis=0, keepdims=True)
    # A small remainder is more cheaply done on another type, or ahead, than on a machine more.
    remainder = generator.uniform(0.1, 0.5, workload.shape[1])
    wanted = np.maximum(workload - remainder, np.minimum(workload, 0.1))
    return _first_layout(site, wanted, generator)
