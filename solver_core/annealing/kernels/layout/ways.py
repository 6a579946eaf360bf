"""The distance between two fronts, for compiled code."""

from dataclasses import dataclass

import numpy as np

from solver_core.compiling.arrays import Floats, Record, Records
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.choosing import either
from solver_core.compiling.decorators import inlined
from solver_core.model.aisle_network import DOORSTEP
from solver_core.model.floors import EqualPlaces, HallFloor


@dataclass(frozen=True)
class Ways(Bundle):
    """One type serves both floors, so that the flows are compiled once."""

    between: Floats  # [from, to] fronts or, along aisles, junctions
    doorsteps: Records  # [front] along aisles
    along_aisles: bool


def tabled_ways(distances: Floats) -> Ways:
    return Ways(distances.copy(), np.zeros(0, DOORSTEP), False)


def _between_places(floor: EqualPlaces) -> Ways:
    return tabled_ways(floor.distances)


def _along_aisles(floor: HallFloor) -> Ways:
    return Ways(floor.network.between, floor.doorsteps(), True)


ways_of = either(_between_places, _along_aisles)


@inlined
def distance(ways: Ways, origin: int, target: int) -> float:
    if ways.along_aisles:
        way = aisle_distance(ways, doorstep(ways, origin), doorstep(ways, target))
        return 0.0 if origin == target else way
    # Unsigned indexes spare the hottest loops a test for negative ones.
    return ways.between[np.uint64(origin), np.uint64(target)]


@inlined
def doorstep(ways: Ways, front: int) -> Record:
    return ways.doorsteps[np.uint64(front)]


@inlined
def aisle_distance(ways: Ways, here: Record, there: Record) -> float:
    """Between the doorsteps of two different machines."""
    if here.aisle == there.aisle:
        return abs(here.position - there.position) + here.width
    first, second, between = np.uint64(there.before), np.uint64(there.after), ways.between
    back, ahead = between[np.uint64(here.before)], between[np.uint64(here.after)]
    return min(
        here.to_before + min(back[first] + there.to_before, back[second] + there.to_after),
        here.to_after + min(ahead[first] + there.to_before, ahead[second] + there.to_after),
    )
