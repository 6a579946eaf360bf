"""What a plan takes and gives back in each period, and what that is worth."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import fsum

from solver_core.model import Costs
from solver_core.model.solution import CENT

MONTHS_A_YEAR = 12


@dataclass(frozen=True)
class CashFlow:
    """A period's investment is paid as it begins. Its saving in running costs comes in evenly,
    and is discounted from its end. Nothing counts after the last period: no further saving, and
    no worth left in the machines.
    """

    investments: tuple[float, ...]
    savings: tuple[float, ...]
    period_months: float | None = None
    interest_rate: float | None = None

    @property
    def investment(self) -> float:
        return fsum(self.investments)

    @property
    def running_saving(self) -> float:
        return fsum(self.savings)

    @property
    def cumulative(self) -> tuple[float, ...]:
        """The cash at each period's end."""
        return tuple(accumulate(s - i for i, s in zip(self.investments, self.savings, strict=True)))

    @property
    def course(self) -> list[tuple[int, float]]:
        """(periods gone by, cash) after each investment and at each period's end."""
        points = [(0, 0.0)]
        for t, (end, saving) in enumerate(zip(self.cumulative, self.savings, strict=True)):
            points += [(t, end - saving), (t + 1, end)]
        return points

    @property
    def payback_periods(self) -> float | None:
        """From when on the cash is never below zero again. None if the plan ends below it."""
        if self.cumulative[-1] < -CENT / 2:
            return None
        for t in reversed(range(len(self.savings))):
            if (owed := self.savings[t] - self.cumulative[t]) > CENT / 2:
                return t + min(1.0, owed / self.savings[t])
        return 0.0

    @property
    def payback_months(self) -> float | None:
        periods, months = self.payback_periods, self.period_months
        return None if periods is None or months is None else periods * months

    @property
    def present_values(self) -> tuple[float, ...] | None:
        """Each period's saving less its investment, as worth today."""
        if self.period_months is None or self.interest_rate is None:
            return None
        discount = (1 + self.interest_rate) ** (-self.period_months / MONTHS_A_YEAR)
        flows = enumerate(zip(self.investments, self.savings, strict=True))
        return tuple((saving * discount - paid) * discount**t for t, (paid, saving) in flows)

    @property
    def net_present_value(self) -> float | None:
        return None if (values := self.present_values) is None else fsum(values)


def cash_flow(
    today: Sequence[Costs], planned: Sequence[Costs], months: float | None, interest: float | None
) -> CashFlow:
    investments = tuple(costs.purchase + costs.relocation for costs in planned)
    periods = zip(today, planned, investments, strict=True)
    savings = tuple(old.total - (new.total - invested) for old, new, invested in periods)
    return CashFlow(investments, savings, months, interest)
