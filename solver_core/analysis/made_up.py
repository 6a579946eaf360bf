"""Which results rest on values that the program made up."""

from collections.abc import Iterable

from solver_core.analysis.costs import COST_LABELS
from solver_core.analysis.wording import ABOUT, joined, money
from solver_core.model import COST_NAMES, Problem, Solution
from solver_core.model.data import INPUT_WORDS

HANDLING = ("intra_cell_handling", "inter_cell_handling")
RESULT_WORDS = {name: label.lower() for name, label in COST_LABELS.items()} | {
    "utilisation": "utilisation",
    "trips": "trips",
    "distance": "distance travelled",
    "within_cells": "the share of trips within a cell",
}

# Hours and capacities decide how many machines are needed, and what they leave to a supplier.
_FLEET = ("purchase", "overhead", "relocation", "outsourcing", "utilisation")
_RESULTS_OF = {
    "operations": ("processing", *_FLEET),
    "demand": tuple(name for name in RESULT_WORDS if name != "cell_forming"),
    "capacity": _FLEET,
    "purchase_cost": ("purchase",),
    "relocation_cost": ("relocation",),
    "overhead_cost": ("overhead",),
    "hourly_cost": ("processing",),
    "intra_cell_cost": ("intra_cell_handling",),
    "inter_cell_cost": ("inter_cell_handling",),
    "outsourcing_cost": ("outsourcing",),
    "holding_cost": ("inventory_holding",),
    "cell_cost": ("cell_forming",),
    "cells": ("cell_forming", *HANDLING, "within_cells"),
    "locations": (*HANDLING, "distance"),
    "sizes": (*HANDLING, "distance"),
    "keep_apart": (*HANDLING, "distance"),
}


def is_rough(problem: Problem, results: Iterable[str] = COST_NAMES) -> bool:
    """Whether any of these keys of RESULT_WORDS rests on a made-up value; by default, any cost."""
    return any(
        any(result in _RESULTS_OF[key] for key in problem.made_up) and _can_arise(problem, result)
        for result in results
    )


def _can_arise(problem: Problem, result: str) -> bool:
    match result:
        case "purchase":
            return any(machine.purchase_cost is not None for machine in problem.machines)
        case "outsourcing":
            return any(part.outsourcing_cost is not None for part in problem.parts)
        case "inventory_holding":
            return any(part.holding_cost is not None for part in problem.parts)
    return True


def cost_text(problem: Problem, amount: float, costs: Iterable[str] = COST_NAMES) -> str:
    """A sum of these costs, in the problem's currency, and no more exact than its data."""
    return money(amount, problem.currency, rough=is_rough(problem, costs))


def total_text(solution: Solution) -> str:
    return cost_text(solution.problem, solution.costs.total)


def made_up_inputs(problem: Problem) -> str:
    return joined([words for key, words in INPUT_WORDS.items() if key in problem.made_up])


def made_up_sentence(problem: Problem) -> str:
    """The inputs and the results that rest on them. Empty where nothing is made up."""
    if not problem.made_up:
        return ""
    inputs = f"The program made up values for {made_up_inputs(problem)}."
    if not is_rough(problem):
        return f"{inputs} No cost of this plan rests on them."
    resting = [result for result in RESULT_WORDS if is_rough(problem, [result])]
    if all(name in resting for name in COST_NAMES if _can_arise(problem, name)):
        results = ["every cost", *(RESULT_WORDS[key] for key in resting if key not in COST_NAMES)]
    else:
        results = ["the total cost", *(RESULT_WORDS[key] for key in resting)]
    return (
        f"{inputs} The plan was chosen with them, and these results, marked {ABOUT}, rest on them: "
        f"{joined(results)}."
    )


def made_up_key(problem: Problem) -> str:
    """What the mark means, for where the whole sentence has no room."""
    if not problem.made_up:
        return ""
    return f"Figures marked {ABOUT} rest on made-up values for {made_up_inputs(problem)}."
