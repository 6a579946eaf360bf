"""The plan file."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from decimal import Decimal
from pathlib import Path

from solver_core.files.json_records import decode, encode
from solver_core.files.json_text import read_document, write_document
from solver_core.model import COST_NAMES, Costs, InputError, InputFault, PeriodPlan, Plan, Solution

FORMAT, VERSION = "dcms-plan", 2

_ROUNDING = 0.011


@dataclass(frozen=True)
class StatedPlan:
    """A plan as a file gives it: neither it nor its figures have been checked."""

    periods: tuple[PeriodPlan, ...]
    total_cost: float | None = None
    costs: Mapping[str, float] | None = None
    lower_bound: float | None = None
    proved_optimal: bool = False
    verdict: str = ""

    def __post_init__(self) -> None:
        if unknown := [name for name in self.costs or () if name not in COST_NAMES]:
            cure = f"Use {', '.join(COST_NAMES)}."
            raise InputError(
                InputFault("costs", f"{name!r} is unknown. {cure}") for name in unknown
            )

    @property
    def plan(self) -> Plan:
        return Plan(self.periods)

    def misstatements(self, costs: Costs) -> list[str]:
        """The file's figures that disagree with the plan's true costs."""
        true = {**asdict(costs), "total_cost": costs.total}
        stated = {**(self.costs or {}), "total_cost": self.total_cost}
        found = [
            f"The file states {name} as {amount:,.2f}, but it is {true[name]:,.2f}."
            for name, amount in stated.items()
            if amount is not None and abs(amount - true[name]) > _ROUNDING + 1e-9 * true[name]
        ]
        if self.lower_bound is not None and self.lower_bound > costs.total + _ROUNDING:
            found.append(f"The stated lower bound, {self.lower_bound:,.2f}, is above the cost.")
        return found


def read_plan(path: str | Path) -> StatedPlan:
    return decode(StatedPlan, read_document(Path(path), FORMAT, VERSION))


def write_plan(solution: Solution, path: str | Path) -> None:
    content: dict[str, object] = {
        "total_cost": round(solution.costs.total, 2),
        "costs": {name: round(amount, 2) for name, amount in asdict(solution.costs).items()},
    }
    if solution.lower_bound is not None and math.isfinite(solution.lower_bound):
        content["lower_bound"] = _down_to_the_cent(min(solution.lower_bound, solution.costs.total))
    content["proved_optimal"] = bool(solution.proved_optimal)
    content["verdict"] = solution.verdict
    content["periods"] = encode(solution.plan.periods, defaults=True)
    # Version 2 differs only in that a shared station's cell is null.
    fits_version_1 = all(spot.cell for layout in solution.plan.layouts for spot in layout)
    write_document(path, FORMAT, 1 if fits_version_1 else VERSION, content)


def _down_to_the_cent(amount: float) -> float:
    # In decimal, because 0.29 * 100 is below 29 in binary.
    return math.floor(Decimal(repr(float(amount))) * 100) / 100
