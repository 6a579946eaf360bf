"""The nine costs in words, and the change in each from one plan to another."""

from typing import NamedTuple

from solver_core.analysis.colours import PALETTE
from solver_core.model import COST_NAMES, Costs

COST_LABELS = {
    "intra_cell_handling": "Handling within cells",
    "inter_cell_handling": "Handling between cells",
    "relocation": "Relocation",
    "purchase": "Purchase",
    "overhead": "Overhead",
    "processing": "Processing",
    "cell_forming": "Cell forming",
    "outsourcing": "Outsourcing",
    "inventory_holding": "Inventory holding",
}

COST_HELP = {
    "intra_cell_handling": "Trips × distance × the part’s rate, between two machines of one cell.",
    "inter_cell_handling": "Trips × distance × the part’s rate, for trips not within one cell.",
    "relocation": "Half a machine’s relocation cost to install it, and half to remove it.",
    "purchase": "The price of each machine bought. None is ever sold.",
    "overhead": "Paid each period for each machine on the floor. The depot is free.",
    "processing": "Hours worked, with any set-ups, × the machine’s hourly cost.",
    "cell_forming": "Paid each period for each cell.",
    "outsourcing": "Paid for each piece that is bought in instead of made.",
    "inventory_holding": "Paid for each piece that is carried into the next period.",
}

COST_COLOURS = dict(zip(COST_NAMES, (PALETTE[i] for i in (7, 0, 4, 1, 9, 2, 5, 3, 6)), strict=True))


class CostChange(NamedTuple):
    label: str
    before: float
    after: float

    @property
    def change(self) -> float:
        return self.after - self.before


def labelled_costs(costs: Costs) -> dict[str, float]:
    return {COST_LABELS[name]: getattr(costs, name) for name in COST_NAMES}


def cost_changes(before: Costs, after: Costs) -> list[CostChange]:
    """The nine costs and, last, the total."""
    old, new = labelled_costs(before), labelled_costs(after)
    changes = [CostChange(label, old[label], new[label]) for label in old]
    return [*changes, CostChange("Total", before.total, after.total)]
