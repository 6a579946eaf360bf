"""Steady cells: two machines that both stay in place share a cell in both periods or in neither."""

from solver_core.annealing.kernels.layout.floors import Floors, cell_at
from solver_core.annealing.kernels.layout.site import NO_CELL, Site
from solver_core.compiling.decorators import compiled


@compiled
def regrouped(site: Site, floors: Floors, t: int) -> int:
    """Among the machines that stay, each old cell must have one heir, and each new one parent."""
    if not site.cells.steady or not 0 < t < len(floors.fleet):
        return 0
    for cell in floors.kin:
        cell.heir = cell.parent = NO_CELL
    count = 0
    for station in floors.stations[t]:
        if station.cell == NO_CELL or floors.machine_at[t - 1, station.location] != station.machine:
            continue
        old_cell = cell_at(floors, t - 1, station.location)
        old, new = floors.kin[old_cell], floors.kin[station.cell]
        if old.heir == NO_CELL and new.parent == NO_CELL:
            old.heir, new.parent = station.cell, old_cell
        count += old.heir != station.cell
    return count
