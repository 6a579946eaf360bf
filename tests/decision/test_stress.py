import threading
from dataclasses import replace

import numpy as np
import pytest

from solver_core import InputError, Settings, Solution, load_problem, solve
from solver_core.analysis.decision import tables
from solver_core.analysis.decision.charts import saving_bands
from solver_core.analysis.runs import Run
from solver_core.decision import Spread, business_case, stress_test
from solver_core.decision.stress import demand_factors
from solver_core.model.renaming import MACHINES, Renaming
from tests.cases import case_path, machine_shop
from tests.decision.plants import PLANT, in_house, moved, studied
from tests.model.tiny import layout, lots, plan


def demands(spread):
    return np.rint(100 * demand_factors(PLANT, spread)[:, 0])


def beside():
    period = {"layout": layout(("B", "Saw", 1), ("D", "Mill", 1)), "lots": lots(BD=100)}
    return Solution(PLANT, plan(period, period))


@pytest.mark.parametrize("lot_splitting", [True, False])
@pytest.mark.parametrize("name", ["hall/machine-shop", "plant/brownfield"])
def test_with_no_spread_a_plan_costs_what_it_costs(name, lot_splitting):
    problem = replace(load_problem(case_path(name)), lot_splitting=lot_splitting)
    solution = solve(problem, Settings(moves=100_000, threads=2))
    first, second = stress_test(solution, Spread(part=0, market=0, draws=2)).costs(solution.plan)
    assert first == second
    # Whole lots are a coarser rounding than whole pieces, and a second try may pack them better.
    least = 0.9995 if lot_splitting else 0.995
    assert least < first / solution.costs.total < 1.0005


def test_each_draw_is_priced_as_by_hand():
    # The saw makes 125 at most, and the rest is bought for 50. A piece made costs 2 + 8 + 1.
    spread = Spread(draws=30, seed=3)
    made, bought = np.minimum(demands(spread), 125), np.maximum(demands(spread) - 125, 0)
    stress = stress_test(moved(), spread)
    assert stress.costs(moved().plan) == pytest.approx(300 + 320 + 2 * (11 * made + 50 * bought))
    outlook = business_case(moved(), stress=stress).outlook
    assert outlook.savings == pytest.approx(sorted(4 * made - 300))
    assert 0 < outlook.wins == sum(made > 75) < 30
    assert outlook.strains[0][:2] == ("Saw", sum(made >= 0.98 * 125))
    assert sum(band.draws for band in saving_bands(outlook)) == 30


def test_demand_that_is_not_met_has_no_cost_and_no_saving():
    spread = Spread(draws=30, seed=3)
    outlook = business_case(in_house(), stress=stress_test(in_house(), spread)).outlook
    assert 0 < outlook.unmet == outlook.unmet_today == sum(demands(spread) > 125)
    assert len(outlook.savings) == 30 - outlook.unmet


def test_the_draws_have_the_mean_and_the_spread_that_were_asked_for():
    shop = machine_shop().problem
    own = demand_factors(shop, Spread(part=0.3, market=0, draws=2000))
    assert (own.mean(), own.std()) == pytest.approx((1, 0.3), abs=0.01)
    assert abs(np.corrcoef(own[:, 0], own[:, 1])[0, 1]) < 0.1
    market = demand_factors(shop, Spread(part=0, market=0.2, draws=2000))
    assert (market == market[:, :1]).all() and market.std() == pytest.approx(0.2, abs=0.01)
    reordered = replace(shop, parts=shop.parts[::-1])
    assert (demand_factors(reordered, Spread())[:, ::-1] == demand_factors(shop, Spread())).all()


def test_kept_runs_face_the_same_draws():
    spread = Spread(draws=10)
    stress = stress_test(moved(), spread, others=[beside().plan, machine_shop().plan])
    dearer = np.subtract(stress.costs(beside().plan), stress.costs(moved().plan))
    assert dearer == pytest.approx(2 * np.minimum(demands(spread), 125))
    assert stress.costs(machine_shop().plan) is None
    table = tables.stress_table(business_case(moved(), stress=stress), stress, [Run("B", beside())])
    assert [row[0] for row in table.rows] == ["This plan", "B", "Today at its best"]


def test_a_test_is_shown_only_for_a_plan_and_data_that_it_tested():
    stress = stress_test(moved(), Spread(draws=2))
    assert business_case(moved(currency="€"), stress=stress).stress is stress
    for other in beside(), moved(lot_splitting=False):
        assert business_case(other, stress=stress).outlook is None


def test_a_renamed_type_keeps_its_figures():
    solution, _, stress = studied()
    renaming = Renaming({MACHINES: {"Saw": "Band saw"}})
    renamed = renaming.of(stress, stress.problem)
    strains = business_case(renaming.of_solution(solution), stress=renamed).outlook.strains
    before = business_case(solution, stress=stress).outlook.strains
    assert strains == (before[0]._replace(machine="Band saw"), before[1])


def test_stop_keeps_the_first_draws():
    stop = threading.Event()
    stress = stress_test(moved(), on_progress=lambda done: done >= 0.02 and stop.set(), stop=stop)
    assert stress == stress_test(moved(), Spread(draws=4))


@pytest.mark.parametrize("bad", [{"part": -0.1}, {"market": 20}, {"draws": 0}, {"draws": 10**6}])
def test_a_spread_that_makes_no_sense_is_refused(bad):
    with pytest.raises(InputError):
        Spread(**bad)
