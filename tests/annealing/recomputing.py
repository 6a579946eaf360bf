"""A walk's costs, worked out from nothing by the model."""

import numpy as np
import pytest

from solver_core import PeriodPlan, Placement, Plan, price
from solver_core.annealing.kernels.flows.routes import NONE
from solver_core.annealing.kernels.layout.site import NO_CELL
from solver_core.annealing.kernels.layout.stations import layouts_of, location_names
from solver_core.model.checker import layout_faults


def assert_layouts_are_valid_and_priced_right(problem, floors):
    layouts = layouts_of(problem, floors.stations)
    assert list(layout_faults(problem, layouts)) == []
    true = price(problem, Plan([PeriodPlan(layout) for layout in layouts])).total
    assert floors.tally["fixed_cost"] == pytest.approx(true, abs=1e-6)


def handling(problem, walk, orders):
    """What the walk's fractional flows cost to carry, from nothing but their routes."""
    cost, names = 0.0, location_names(problem, walk.floors.stations)
    for head, route in zip(walk.columns.heads, walk.columns.routes, strict=True):
        if head["period"] != NONE and head["value"] > 0:
            order = orders.due[head["owner"]]
            part = problem.parts[order["part"]]
            visited = head["period"], route["station"][: len(part.operations)]
            stops = walk.floors.stations[visited]
            here, there = stops[:-1], stops[1:]
            together = (here["cell"] == there["cell"]) & (here["cell"] != NO_CELL)
            rates = np.where(together, part.intra_cell_cost, part.inter_cell_cost)
            rates = rates * [step.leg.trips for step in part.steps[1:]]
            distances = problem.floor.distances_between(
                [
                    Placement(at, problem.machines[m].name)
                    for at, m in zip(names[visited], stops["machine"], strict=True)
                ]
            ).diagonal(1) * (here["location"] != there["location"])
            cost += head["value"] * order["pieces"] * (rates @ distances)
    return cost
