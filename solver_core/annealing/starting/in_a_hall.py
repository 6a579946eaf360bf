"""A first layout in a hall. It names the machines; `arrange` finds their places and cells."""

import numpy as np

from solver_core.annealing.kernels.hall.site import HallSite
from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.kernels.layout.site import NOWHERE
from solver_core.annealing.starting.fleet import fit_fleet
from solver_core.compiling.arrays import Floats, Ints, Records

# While the busiest periods' machines fill no more of the hall, all periods start with them all.
SHARE_FOR_ONE_FLEET = 0.9


def first_layout(site: HallSite, wanted: Floats, generator: np.random.Generator) -> Records:
    """About so many machines of each type in each period. Today's stay where they are."""
    peak = wanted.max(axis=0)
    if np.ceil(peak) @ site.machines["span"] <= SHARE_FOR_ONE_FLEET * site.room.min():
        wanted = np.broadcast_to(peak, wanted.shape)
    stations = new_stations(site.periods, site.stations)
    luck = 1 + generator.random(len(site.machines))
    ease = (~site.barred).sum(axis=1) / site.machines["span"] * luck
    for period, fleet, needs in zip(stations, fit_fleet(site, wanted), wanted, strict=True):
        machines, serials = _most_urgent_first(site, fleet, needs, ease)
        period["machine"][: len(machines)] = machines
        for station, machine, serial in zip(period, machines, serials, strict=False):
            homes = site.today_spots[site.today[site.today_spots] == machine]
            station["location"] = homes[serial] if serial < len(homes) else NOWHERE
    return stations


def _most_urgent_first(
    site: HallSite, fleet: Ints, needs: Floats, ease: Floats
) -> tuple[Ints, Ints]:
    """Each machine's type, and its number among those of the type.

    The last may find no room. So spare ones come last, and before them those that fit most easily.
    """
    machines = np.repeat(np.arange(len(fleet)), fleet)
    serials = np.arange(len(machines)) - np.searchsorted(machines, machines)
    is_spare = (serials > 0) & (serials + 1 > needs[machines])
    order = np.lexsort((ease[machines], is_spare))[: site.stations]
    return machines[order], serials[order]
