"""Problem and Plan, their validation, the cost function and the plan checker."""

from solver_core.model.checker import PlanFault, check
from solver_core.model.costs import COST_NAMES, Costs, price, price_by_period
from solver_core.model.data import (
    CellRules,
    KeepApart,
    Limits,
    Location,
    Machine,
    Period,
    Pin,
    Placement,
    Start,
)
from solver_core.model.errors import FaultyPlanError, InputError, InputFault, NoPlanError
from solver_core.model.hall import Aisle, Hall, Obstacle, Row
from solver_core.model.part import Part
from solver_core.model.plan import Layout, Lot, PeriodPlan, Plan
from solver_core.model.problem import Problem
from solver_core.model.solution import Sample, Search, Solution

__all__ = [
    "COST_NAMES",
    "Aisle",
    "CellRules",
    "Costs",
    "FaultyPlanError",
    "Hall",
    "InputError",
    "InputFault",
    "KeepApart",
    "Layout",
    "Limits",
    "Location",
    "Lot",
    "Machine",
    "NoPlanError",
    "Obstacle",
    "Part",
    "Period",
    "PeriodPlan",
    "Pin",
    "Placement",
    "Plan",
    "PlanFault",
    "Problem",
    "Row",
    "Sample",
    "Search",
    "Solution",
    "Start",
    "check",
    "price",
    "price_by_period",
]
