"""Between the search's stations and the model's named layouts."""

from collections.abc import Sequence

import numpy as np

from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL
from solver_core.compiling.arrays import Ints, Records
from solver_core.model import Layout, Placement, Problem
from solver_core.model.lineage import numbered_by_lineage


def by_location(stations: Records) -> tuple[Ints, Ints]:
    """[period, location] the machine types and the cells."""
    ordered = np.take_along_axis(stations, stations["location"].argsort(axis=1), axis=1)
    return ordered["machine"].copy(), ordered["cell"].copy()


def layouts_of(problem: Problem, stations: Records) -> list[Layout]:
    machine_at, cell_at = by_location(stations)
    layouts = [
        tuple(
            Placement(
                location.name, problem.machines[machine].name, None if cell == NO_CELL else cell
            )
            for location, machine, cell in zip(problem.locations, machines, cells, strict=True)
            if machine != EMPTY
        )
        for machines, cells in zip(machine_at.tolist(), cell_at.tolist(), strict=True)
    ]
    return numbered_by_lineage(problem, layouts)


def stations_of(problem: Problem, layouts: Sequence[Layout]) -> Records:
    type_of = problem.machine_number
    stations = new_stations(len(layouts), len(problem.locations))
    for floor, layout in zip(stations, layouts, strict=True):
        cells: dict[int, int] = {}
        for spot in layout:
            station = floor[problem.floor.index[spot.location]]
            station["machine"] = type_of[spot.machine]
            if spot.cell is not None:
                station["cell"] = cells.setdefault(spot.cell, len(cells))
    return stations
