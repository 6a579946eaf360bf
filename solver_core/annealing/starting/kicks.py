"""Moving whole groups of machines at once, which no walk would do one machine at a time.

Where flows or distances come in clusters, a walk freezes with groups in the wrong places. A kick
moves them whatever it costs, and a short cooling then shows whether that was worth it.
"""

import numpy as np

from solver_core.annealing.kernels.layout.site import EMPTY, NO_CELL, UNPINNED, Site
from solver_core.annealing.kernels.places.site import PlacesSite, narrowed_to
from solver_core.compiling.arrays import Ints, Records


def can_kick(site: Site) -> bool:
    """A hall's own operators move whole stretches. Within limits, a group is too much to move."""
    return isinstance(site, PlacesSite) and not site.allowance.is_limited and len(_free(site)) >= 4


def kicked(site: Site, stations: Records, generator: np.random.Generator) -> Records:
    """The same kick in every period. Machines keep their cells, and the result may break rules."""
    assert isinstance(site, PlacesSite)
    first = stations[0]
    cells, sizes = np.unique(first["cell"][first["cell"] != NO_CELL], return_counts=True)
    if len(cells) > 2:
        # Only cells of one size stay in one piece when they trade places.
        tears = site.cells.connected * np.abs(sizes - sizes[:, None])
        chance = generator.random(tears.shape) + tears + np.diag(np.full(len(cells), np.inf))
        pair = cells[list(np.unravel_index(chance.argmin(), chance.shape))]
        one, other = (first["location"][first["cell"] == cell] for cell in pair)
        origins, targets = _exchange(
            site, *(np.intersect1d(at, _free(site)) for at in (one, other))
        )
    else:
        origins, targets = _regroup_places(site, generator)
    new_place = np.arange(site.size)
    new_place[origins] = targets
    moved = stations.copy()
    moved["location"] = new_place[stations["location"]]
    return moved


def some_region(site: Site, stations: Records, size: int, generator: np.random.Generator) -> Site:
    """The site, narrowed to so many locations around one of the machines."""
    assert isinstance(site, PlacesSite)
    standing = stations["location"][stations["machine"] != EMPTY]
    centre = generator.choice(standing) if len(standing) else 0
    # In any order, so that ties fall to another side each time.
    region = _neighbourhood(site, centre, generator.permutation(site.size), size)
    return narrowed_to(site, region)


def _regroup_places(site: PlacesSite, generator: np.random.Generator) -> tuple[Ints, Ints]:
    """Exchange two neighbourhoods, turn one round, or shuffle some machines from anywhere."""
    free = _free(site)
    size = int(np.exp(generator.uniform(np.log(2), np.log(len(free) // 2 + 1))))
    one = _neighbourhood(site, generator.choice(free), free, size)
    match generator.integers(4):
        case 0:
            line = _end_to_end(site, _neighbourhood(site, one[0], free, 2 * size))
            return line, line[::-1]
        case 1:
            some = generator.choice(free, 2 * size, replace=False)
            return some, generator.permutation(some)
    rest = np.setdiff1d(free, one)
    return _exchange(site, one, _neighbourhood(site, generator.choice(rest), rest, size))


def _exchange(site: PlacesSite, one: Ints, other: Ints) -> tuple[Ints, Ints]:
    """End for end, so that neighbours tend to stay neighbours."""
    size = min(len(one), len(other))
    one, other = (_end_to_end(site, each)[:size] for each in (one, other))
    return np.concatenate([one, other]), np.concatenate([other, one])


def _end_to_end(site: PlacesSite, places: Ints) -> Ints:
    gaps = site.gap[np.ix_(places, places)]
    return (
        places[np.argsort(gaps[gaps.sum(axis=1).argmax()], kind="stable")]
        if len(places)
        else places
    )


def _neighbourhood(site: PlacesSite, centre: int, among: Ints, size: int) -> Ints:
    return among[np.argsort(site.gap[centre, among], kind="stable")[:size]]


def _free(site: Site) -> Ints:
    return np.flatnonzero((site.pinned == UNPINNED).all(axis=0))
