"""Which results rest on values that the program made up."""

from collections.abc import Iterable

from solver_core.analysis.costs import COST_LABELS
from solver_core.analysis.wording import ABOUT, joined, money
from solver_core.model import COST_NAMES, Problem
from solver_core.model.data import INPUT_WORDS

HANDLING = ("intra_cell_handling", "inter_cell_handling")
RESULT_WORDS = {name: label.lower() for name, label in COST_LABELS.items()} | {
    "utilisation": "utilisation",
    "pieces": "the pieces made",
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
    if not resting:
        return []
    prices = {
        "purchase": (machine.purchase_cost for machine in problem.machines),
        "outsourcing": (part.outsourcing_cost for part in problem.parts),
        "inventory_holding": (part.holding_cost for part in problem.parts),
    }
    resting -= {name for name, each in prices.items() if all(price is None for price in each)}
    return [result for result in RESULT_WORDS if result in resting]


def is_rough(problem: Problem, results: Iterable[str] = COST_NAMES) -> bool:
    """Whether any of these results rests on a made-up value; by default, the total cost."""
    return not set(resting_results(problem)).isdisjoint(results)


def cost_text(problem: Problem, amount: float, costs: Iterable[str] = COST_NAMES) -> str:
    """A sum of these costs, in the problem's currency, and no more exact than its data."""
    return money(amount, problem.currency, rough=is_rough(problem, costs))


def made_up_inputs(problem: Problem) -> str:
    return joined([words for key, words in INPUT_WORDS.items() if key in problem.made_up])


def made_up_sentence(problem: Problem) -> str:
    """Empty where nothing is made up."""
    if not problem.made_up:
        return ""
    results = [RESULT_WORDS[result] for result in resting_results(problem)]
    inputs = f"The program made up values for {made_up_inputs(problem)}."
    if not is_rough(problem):
        return f"{inputs} No cost of this plan rests on them."
    return (
        f"{inputs} The plan was chosen with them, and these results rest on them and are marked "
        f"{ABOUT}: {joined(['the total cost', *results])}."
    )
