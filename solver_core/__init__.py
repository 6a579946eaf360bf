"""The DCMS Planner engine.

    problem = load_problem("plant.xlsx")
    solution = solve(problem, Settings(time_limit=30))
    export(solution, "plan.xlsx")

The names listed here and in `solver_core.scenarios` are the public API. All else may change.
"""

from solver_core.files import export, load_plan, load_problem, save_problem
from solver_core.generator import generate
from solver_core.model import (
    Aisle,
    CellRules,
    Costs,
    FaultyPlanError,
    Hall,
    InputError,
    InputFault,
    KeepApart,
    Limits,
    Location,
    Lot,
    Machine,
    NoPlanError,
    Obstacle,
    Part,
    Period,
    PeriodPlan,
    Pin,
    Placement,
    Plan,
    PlanFault,
    Problem,
    Row,
    Sample,
    Search,
    Solution,
    Start,
    check,
    price,
)
from solver_core.settings import Progress, Schedule, Settings
from solver_core.solve import solve, warm_up
from solver_core.standstill import Standstill, price_standstill
from solver_core.version import __version__

__all__ = [
    "Aisle",
    "CellRules",
    "Costs",
    "FaultyPlanError",
    "Hall",
    "InputError",
    "InputFault",
    "KeepApart",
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
    "Progress",
    "Row",
    "Sample",
    "Schedule",
    "Search",
    "Settings",
    "Solution",
    "Standstill",
    "Start",
    "__version__",
    "check",
    "export",
    "generate",
    "load_plan",
    "load_problem",
    "price",
    "price_standstill",
    "save_problem",
    "solve",
    "warm_up",
]
