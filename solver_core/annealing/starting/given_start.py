"""A start from the planner's own layouts, which the data may have outgrown."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver_core.annealing.kernels.dice import new_dice
from solver_core.annealing.kernels.either_floor import arrange, build_site, empty_floors, mix_for
from solver_core.annealing.kernels.layout.drawing import Purpose
from solver_core.annealing.kernels.layout.stations import layouts_of, stations_of
from solver_core.annealing.kernels.walks.mending import ease, given_as_they_are
from solver_core.annealing.kernels.walks.repair import make_valid
from solver_core.compiling.arrays import Flags
from solver_core.model import Layout, Placement, Problem

# Heat is a way round obstacles, but it also moves machines without need.
TEMPERATURES = (0.008, 0.016, 0.03)
FEWEST_IDLE_STEPS = 10


def fitted(problem: Problem, layouts: Sequence[Layout]) -> list[Layout]:
    """The layouts in this problem's terms. Further periods repeat the last one."""
    last = len(layouts) - 1
    return [_fitted(problem, layouts[min(t, last)]) for t in range(len(problem.periods))]


def _fitted(problem: Problem, layout: Layout) -> Layout:
    """A machine whose location is gone takes a free one, and one without a cell gets its own."""
    known = [spot for spot in layout if spot.machine in problem.machine_named]
    floor, homeless = problem.floor, []
    placed: dict[str, Placement] = {}
    for spot in known:
        is_there = spot.location in floor.index and spot.location not in placed
        if is_there and len(floor.covered(spot)) == floor.span(spot.machine):
            placed[spot.location] = spot
        else:
            homeless.append(spot)
    for spot in homeless:
        taken = {at for other in placed.values() for at in floor.covered(other)}
        if at := floor.first_clear(spot.machine, taken | floor.pinned(None).keys()):
            placed[at] = replace(spot, location=at)
    unused = 1 + max((spot.cell or 0 for spot in known), default=0)
    return tuple(
        replace(spot, cell=None if spot.machine in problem.shared_types else spot.cell or number)
        for number, spot in enumerate(placed.values(), unused)
    )


def mended(
    problem: Problem, layouts: Sequence[Layout], seed: int, halt: Flags, *, one_layout: bool
) -> list[Layout] | None:
    """The nearest layouts found that keep every rule."""
    site = build_site(problem, one_layout=one_layout, machines=max(map(len, layouts)))
    floors, dice = empty_floors(site), new_dice(np.random.default_rng(seed))
    arrange(site, floors, stations_of(problem, layouts), dice, halt)
    given, patience = given_as_they_are(floors), FEWEST_IDLE_STEPS + site.size // 4

    def walk(purpose: Purpose, temperature: float = 0.0) -> bool:
        """Until the strain stops falling or, in the heat, until the floors are valid."""
        mix, least, idle = mix_for(site, purpose, pins_hold=False), (math.inf, math.inf), 0
        while True:
            is_valid = ease(site, floors, given, dice, mix, temperature, halt)
            strain = floors.tally["faults"] + given.strain.sum()
            now = round(strain, 6), round(floors.tally["fixed_cost"], 2)
            least, idle = min(least, now), 0 if now < least else idle + 1
            if idle == patience or halt[0] or (is_valid and temperature):
                return is_valid

    walk(Purpose.GENTLE)
    if not walk(Purpose.ANY_CHANGE):
        has_helped = any(walk(Purpose.ANY_CHANGE, temperature) for temperature in TEMPERATURES)
        if not has_helped and not make_valid(site, floors, dice, halt):
            return None
        walk(Purpose.ANY_CHANGE)
    return layouts_of(problem, floors.stations)
