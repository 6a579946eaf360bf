"""Between the search's stations and the model's named layouts."""

from collections.abc import Sequence

import numpy as np

from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL
from solver_core.compiling.arrays import Records
from solver_core.model import Layout, Placement, Problem
from solver_core.model.lineage import numbered_by_lineage


def location_names(problem: Problem, stations: Records) -> np.ndarray:
    """[period, station] where each machine stands, as a plan names it."""
    floor, names = problem.floor, np.full(stations.shape, "", object)
    spans = np.array([floor.span(name) for name in problem.machine_named])
    in_use = stations["machine"] != EMPTY
    numbers = floor.location_of(stations["location"][in_use], spans[stations["machine"][in_use]])
    names[in_use] = [floor.names[number] for number in numbers.tolist()]
    return names


def layouts_of(problem: Problem, stations: Records) -> list[Layout]:
    ordered = np.take_along_axis(stations, stations["location"].argsort(axis=1), axis=1)
    columns = location_names(problem, ordered), ordered["machine"], ordered["cell"]
    layouts = [
        tuple(
            Placement(location, problem.machines[machine].name, None if cell == NO_CELL else cell)
            for location, machine, cell in zip(*period, strict=True)
            if machine != EMPTY
        )
        for period in zip(*(column.tolist() for column in columns), strict=True)
    ]
    return numbered_by_lineage(problem, layouts)


def stations_of(problem: Problem, layouts: Sequence[Layout]) -> Records:
    """Each layout's machines in its own order, and its cells in the order of their numbers."""
    stations = new_stations(len(layouts), max(1, *map(len, layouts)))
    for period, layout in zip(stations, layouts, strict=True):
        cells = sorted({spot.cell for spot in layout if spot.cell is not None})
        for station, spot in zip(period, layout, strict=False):
            station["machine"] = problem.machine_number[spot.machine]
            # Placed by hand, a machine may stick out of the floor.
            front = problem.floor.front_of(spot.location, spot.machine)
            station["location"] = min(front, problem.floor.front_count - 1)
            station["cell"] = NO_CELL if spot.cell is None else cells.index(spot.cell)
    return stations
