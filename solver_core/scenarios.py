"""What-ifs: solve a variant of a solved problem, and set it beside the base plan.

outcome = study(base, no_outsourcing())
print(outcome.summary)
"""

import math
import re
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial

from solver_core.analysis.comparison import adopted, comparison_sentence
from solver_core.analysis.wording import counted
from solver_core.model import InputError, NoPlanError, Problem, Solution, price
from solver_core.model.solution import CENT
from solver_core.model.value_faults import number_faults
from solver_core.model.variants import with_most_moves
from solver_core.numerals import figure
from solver_core.settings import Progress, Settings
from solver_core.solve import solve

__all__ = [
    "Outcome",
    "WhatIf",
    "demand_change",
    "fixed_cells",
    "move_limit",
    "no_inventory",
    "no_lot_splitting",
    "no_outsourcing",
    "one_layout",
    "study",
]


@dataclass(frozen=True)
class WhatIf:
    """`change` makes the variant. One that `restricts` only takes choices away, at equal prices."""

    name: str
    change: Callable[[Problem], Problem]
    _: KW_ONLY
    restricts: bool = True
    one_layout: bool = False


@dataclass(frozen=True)
class Outcome:
    """A what-if's plan or, without one, the `reasons`; `proved` says that none can exist.

    Where the variant found a cheaper plan that the base allows too, `base` holds that plan
    and `base_improved` is set. Whether to take it is the caller's choice.
    """

    what_if: WhatIf
    base: Solution
    solution: Solution | None
    _: KW_ONLY
    base_improved: bool = False
    reasons: tuple[str, ...] = ()
    proved: bool = False

    @property
    def summary(self) -> str:
        name = self.what_if.name
        if self.solution is None:
            return f"{name}: {NoPlanError(self.reasons, proved=self.proved)}"
        base = "the improved base plan" if self.base_improved else "the base plan"
        sentence = f"{name}: {comparison_sentence(self.base, self.solution, base)}"
        if self.base_improved:
            return f"{sentence} Its search found a cheaper plan that the base allows too."
        return sentence


def fixed_cells(count: int) -> WhatIf:
    """Exactly this many cells in every period."""
    if count < 1:
        raise InputError.at("cells", f"{count} is too few. Enter 1 or more.")
    return WhatIf(
        f"Exactly {counted(count, 'cell')}",
        lambda base: replace(base, cells=replace(base.cells, min_count=count, max_count=count)),
    )


def no_lot_splitting() -> WhatIf:
    """Each operation of a part runs on one machine in a period."""
    return WhatIf("No lot splitting", lambda base: replace(base, lot_splitting=False))


def no_outsourcing() -> WhatIf:
    """Every piece is made in the plant."""
    return WhatIf(
        "No outsourcing",
        lambda base: replace(
            base, parts=tuple(replace(part, outsourcing_cost=None) for part in base.parts)
        ),
    )


def no_inventory() -> WhatIf:
    """Nothing is made ahead. Opening stock is still used up, and still costs its keep."""
    return WhatIf(
        "No inventory",
        lambda base: replace(
            base, parts=tuple(replace(part, holding_cost=None) for part in base.parts)
        ),
    )


def one_layout() -> WhatIf:
    """The same machines in the same places in every period."""
    return WhatIf("One layout for all periods", lambda base: base, one_layout=True)


def move_limit(moves: int | None) -> WhatIf:
    """At most this many moves in the whole plan or, with None, any number."""
    if faults := list(number_faults("moves", moves, whole=True, optional=True)):
        raise InputError(faults)
    name = "Any number of moves" if moves is None else f"At most {counted(moves, 'move')}"
    return WhatIf(name, partial(with_most_moves, moves=moves), restricts=False)


def demand_change(percent: float) -> WhatIf:
    """Every demand up or, if negative, down by this percentage, to the nearest piece."""
    if not math.isfinite(percent) or percent < -100:
        raise InputError.at(
            "demand", f"{figure(percent, 'g')}% is no possible change. Enter −100 or more."
        )

    def scaled(demand: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(math.floor(pieces * (100 + percent) / 100 + 0.5) for pieces in demand)

    return WhatIf(
        f"Demand {'down' if percent < 0 else 'up'} {figure(abs(percent), 'g')}%",
        lambda base: replace(
            base, parts=tuple(replace(part, demand=scaled(part.demand)) for part in base.parts)
        ),
        restricts=False,
    )


def what_if_named(name: str) -> WhatIf | None:
    """The what-if above that bears this name, if any."""
    makers: list[Callable[[], WhatIf]] = [
        no_lot_splitting,
        no_outsourcing,
        no_inventory,
        one_layout,
        partial(move_limit, None),
    ]
    if digits := re.search(r"[0-9]{1,9}([.,][0-9]+)?", name):
        number = float(digits[0].replace(",", "."))
        makers += [partial(demand_change, number), partial(demand_change, -number)]
        makers += [partial(fixed_cells, int(number)), partial(move_limit, int(number))]
    for make in makers:
        with suppress(InputError):
            if (what_if := make()).name == name:
                return what_if
    return None


def study(
    base: Solution,
    what_if: WhatIf,
    settings: Settings | None = None,
    *,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Outcome:
    """Solve the variant. Having no plan is an outcome, not an error."""
    settings = settings or Settings()
    if what_if.one_layout:
        settings = replace(settings, method="auto")  # No other method can keep to one layout.
    try:
        variant = what_if.change(base.problem)
    except InputError as error:
        return Outcome(what_if, base, None, reasons=tuple(map(str, error.faults)))
    try:
        solution = solve(
            variant,
            settings,
            start=base.plan,
            one_layout=what_if.one_layout,
            on_progress=on_progress,
            stop=stop,
        )
    except NoPlanError as error:
        return Outcome(what_if, base, None, reasons=error.reasons, proved=error.proved)
    if what_if.restricts:
        solution = _at_base_prices(base.problem, solution)
    better = adopted(base, solution)
    return Outcome(what_if, better or base, solution, base_improved=better is not None)


def _at_base_prices(base: Problem, solution: Solution) -> Solution:
    """A part that may not be stocked has no holding cost, so its opening stock would keep free."""
    if price(base, solution.plan).total - solution.costs.total <= CENT:
        return solution
    return Solution(base, solution.plan, search=solution.search, baseline=solution.baseline)
