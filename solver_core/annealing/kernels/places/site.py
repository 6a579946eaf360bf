"""What the operators need to know of a floor of equal places."""

from dataclasses import dataclass, replace

import numpy as np

from solver_core.annealing.kernels.layout.site import EMPTY, Site, site_fields
from solver_core.compiling.arrays import Flags, Floats, Ints
from solver_core.model import Problem
from solver_core.model.floors import EqualPlaces


@dataclass(frozen=True)
class PlacesSite(Site):
    gap: Floats  # [location, location]
    by_nearness: Ints  # [location, rank] itself first
    adjacent: Flags  # [location, location]
    neighbours: Ints  # [location, some] the adjacent ones, then itself to fill the row
    # Moves are drawn among these locations.
    in_play: Ints
    partners: Ints  # [location, rank] those in play, the nearest first; itself before them


def stations_needed(floor: EqualPlaces, problem: Problem, given: int) -> int:
    return floor.size


def site_on(floor: EqualPlaces, problem: Problem, stations: int, one_layout: bool) -> PlacesSite:
    fields, size = site_fields(problem, stations, one_layout=one_layout), floor.size
    for t, pinned in enumerate(fields["pinned"]):
        pinned[floor.blocked(None if one_layout else t)] = EMPTY
    itself_first = np.where(np.eye(size, dtype=bool), -1, floor.gaps)
    by_nearness = np.argsort(itself_first, axis=1, kind="stable")
    adjacent = floor.neighbours if problem.cells.connected else np.ones((size, size), bool)
    return PlacesSite(
        **fields,
        size=size,
        gap=floor.gaps,
        by_nearness=by_nearness,
        in_play=np.arange(size),
        partners=by_nearness,
        adjacent=adjacent,
        neighbours=_listed(adjacent),
    )


def _listed(adjacent: Flags) -> Ints:
    others = np.argsort(~adjacent, axis=1, kind="stable")[:, : adjacent.sum(axis=1).max()]
    itself = np.arange(len(adjacent))[:, None]
    return np.where(adjacent[itself, others], others, itself)


def narrowed_to(site: PlacesSite, region: Ints) -> PlacesSite:
    """The rest of the floor then changes only where a move in the region draws it in."""
    partners = site.by_nearness[np.isin(site.by_nearness, region)].reshape(site.size, -1)
    return replace(site, in_play=region, partners=partners)
