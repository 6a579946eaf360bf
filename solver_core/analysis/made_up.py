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
    "keep_apart": (*HANDLING, "distance"),
}


def resting_results(problem: Problem) -> list[str]:
    """The keys of RESULT_WORDS that rest on made-up values, without costs that cannot arise."""
    resting = {result for key in problem.made_up for result in _RESULTS_OF[key]}
    if resting:
        resting -= _impossible_costs(problem)
    return [result for result in RESULT_WORDS if result in resting]


def _impossible_costs(problem: Problem) -> set[str]:
    prices = {
        "purchase": (machine.purchase_cost for machine in problem.machines),
        "outsourcing": (part.outsourcing_cost for part in problem.parts),
        "inventory_holding": (part.holding_cost for part in problem.parts),
    }
    return {name for name, each in prices.items() if all(price is None for price in each)}


def is_rough(problem: Problem, results: Iterable[str] = COST_NAMES) -> bool:
    """Whether any of these results rests on a made-up value; by default, the total cost."""
    return not set(resting_results(problem)).isdisjoint(results)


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
    resting = resting_results(problem)
    if set(COST_NAMES) - _impossible_costs(problem) <= set(resting):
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
