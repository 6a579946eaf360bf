"""A model in units that HiGHS can be trusted with.

HiGHS's tolerances are absolute, about a millionth. Given hundreds of millions of pieces at a
hundred-millionth of an hour each, it calls values optimal that real plans beat. So large amounts
are counted in packs, and each row and the costs are brought near to one. Every factor is a power
of two, which loses no digit, and ordinary numbers are left as they are.

Whatever is more than a change of units only relaxes the model, so a bound for the scaled model
holds for the real one.
"""

from dataclasses import dataclass, replace

import numpy as np

from solver_core.programming.linear_model import Matrices, Values

# A larger amount is counted in packs, which need not be whole.
LARGEST_AMOUNT = 2.0**19
MOST_PACKS = 2.0**10
# How far from an answer in packs single pieces are looked for.
LONGEST_STEP = 2.0**12
# A capacity so many times its possible use is as good as unlimited.
EXCESS = 2.0**10
ORDINARY_FACTORS = 2.0**-10, 2.0**19
ORDINARY_COSTS = 2.0**-4, 2.0**16
USUAL_COST = 2.0**6
# Beside the usual cost, a smaller one counts as nothing and a larger one as the limit.
COST_LIMITS = 2.0**-20, 2.0**40


@dataclass(frozen=True)
class Scaled:
    """`matrices` counts each variable in its `units`, and costs in `money`. It has no offset."""

    matrices: Matrices
    units: Values
    money: float

    @property
    def has_packs(self) -> bool:
        return bool((self.units > 1).any())


def scaled(model: Matrices) -> Scaled:
    model = replace(model, factors=_without_excess(model))
    sizes = _sizes(model)
    units = _power_of_two(np.where(sizes > LARGEST_AMOUNT, sizes / MOST_PACKS, 1))
    row_units = _row_units(model, units)
    cost = model.cost * units
    money = _money_unit(cost)
    cost = np.minimum(cost / money, COST_LIMITS[1])
    matrices = replace(
        model,
        offset=0.0,
        cost=np.where(cost < COST_LIMITS[0], 0, cost),
        bounds=model.bounds / units,
        whole=np.where(units > 1, 0, model.whole).astype(np.int32),
        row_bounds=model.row_bounds / row_units,
        factors=model.factors * units[model.columns] / row_units[model.rows],
    )
    return Scaled(matrices, units, money)


def steps_near(model: Matrices, packs: Scaled, amounts: Values) -> tuple[Values, Matrices]:
    """`amounts` rounded, and the model of short steps from there, which is small enough for single
    pieces. Only what was counted in packs may move, and what has to balance it."""
    is_in_packs, is_whole = packs.units > 1, packs.matrices.whole == 1
    can_move = is_in_packs.copy()
    can_move[model.columns[np.isin(model.rows, model.rows[is_in_packs[model.columns]])]] = True
    can_move &= ~is_whole
    centre = np.where(can_move | is_whole, np.round(amounts), amounts)
    used = np.bincount(model.rows, model.factors * centre[model.columns], len(model.row_starts))
    factors = model.factors * can_move[model.columns]
    is_in_play = np.bincount(model.rows, factors != 0, len(model.row_starts)) > 0
    return centre, replace(
        model,
        cost=model.cost * can_move,
        bounds=np.clip(model.bounds - centre, -LONGEST_STEP, LONGEST_STEP) * can_move,
        row_bounds=np.where(is_in_play, model.row_bounds - used, 0),
        factors=factors,
    )


def _without_excess(model: Matrices) -> Values:
    """The factors, with each capacity that is far beyond all possible use cut down to that use."""
    uses = np.zeros(len(model.factors))
    is_use = model.factors > 0
    uses[is_use] = model.factors[is_use] * model.bounds[1, model.columns[is_use]]
    least, most = model.row_bounds
    is_capacity = np.isinf(least) & (most == 0)
    needed = np.where(is_capacity, np.bincount(model.rows, uses, len(most)), np.inf)[model.rows]
    is_excess = (model.whole[model.columns] == 1) & (-model.factors > EXCESS * needed)
    return np.where(is_excess, -needed, model.factors)


def _sizes(model: Matrices) -> Values:
    """About how large each variable can be: its bound, or else what its rows have to balance."""
    limits = np.abs(model.bounds).max(axis=0)
    is_bounded, weights = np.isfinite(limits), np.abs(model.factors)
    spans = np.nan_to_num(np.abs(model.row_bounds), posinf=0).max(axis=0)
    np.maximum.at(spans, model.rows, weights * np.where(is_bounded, limits, 0)[model.columns])
    telling = (spans[model.rows] > 0) & (weights > 0) & ~is_bounded[model.columns]
    np.minimum.at(limits, model.columns[telling], spans[model.rows[telling]] / weights[telling])
    return np.nan_to_num(limits, posinf=1)


def _row_units(model: Matrices, units: Values) -> Values:
    """The geometric middle of a row's factors, if they are out of the ordinary or count packs."""
    rows, columns = model.rows[model.factors != 0], model.columns[model.factors != 0]
    weights = np.abs(model.factors[model.factors != 0]) * units[columns]
    least, most = np.full(len(model.row_starts), np.inf), np.zeros(len(model.row_starts))
    np.minimum.at(least, rows, weights)
    np.maximum.at(most, rows, weights)
    is_odd = (least < ORDINARY_FACTORS[0]) | (most > ORDINARY_FACTORS[1])
    is_odd[rows[units[columns] > 1]] = True
    row_units = np.ones(len(most))
    row_units[is_odd] = _power_of_two(np.sqrt(least[is_odd] * most[is_odd]))
    return row_units


def _money_unit(cost: Values) -> float:
    usual = np.median(cost[cost > 0]) if cost.any() else 1.0
    if ORDINARY_COSTS[0] <= usual <= ORDINARY_COSTS[1]:
        return 1.0
    # Small costs are not blown up so far that the large ones lose their worth.
    smallest = min(2 * cost.max() / COST_LIMITS[1], 1.0)
    return float(_power_of_two(np.maximum(usual / USUAL_COST, smallest)))


def _power_of_two(numbers: Values) -> Values:
    return np.exp2(np.round(np.log2(numbers)))
