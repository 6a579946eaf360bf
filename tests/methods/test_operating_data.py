"""Set-ups, scrap, containers, availability, shared stations and zones, in every kind of solve."""

import json
import runpy
from dataclasses import replace

import highspy
import pytest

from solver_core import (
    NoPlanError,
    Pin,
    Settings,
    export,
    load_problem,
    price,
    price_standstill,
    save_problem,
    scenarios,
    solve,
)
from solver_core.files.model_file import write_model
from solver_core.model import Start
from tests.brute_force import optimum
from tests.cases import case_path, reference_path
from tests.model.shop import LAYOUT, PLAN, SHOP, with_machine, with_pinion
from tests.random_problems import OPERATING_KEYS, random_problem, with_operating_data

QUICK = Settings(moves=6000, threads=1)
SIZES = [{}, {"locations": 18, "types": 6, "parts": 8}, {"locations": 45, "types": 8, "periods": 4}]
ONE_PIECE = with_pinion(demand=[1])


@pytest.mark.parametrize("method", ["auto", "published"])
@pytest.mark.parametrize("keys", [*((key,) for key in OPERATING_KEYS), OPERATING_KEYS], ids=str)
def test_the_independent_referee_agrees(tmp_path, keys, method):
    judge = runpy.run_path(str(reference_path("referee.py")))["judge"]
    files, judged = (tmp_path / "problem.json", tmp_path / "plan.json"), []
    for seed in range(9 if len(keys) == 1 else 24):
        problem = with_operating_data(random_problem(seed, **SIZES[seed % 3]), seed, keys)
        try:
            solution = solve(problem, replace(QUICK, method=method))
        except NoPlanError:
            continue
        save_problem(problem, files[0])
        export(solution, files[1])
        costs, faults = judge(*(json.loads(file.read_text()) for file in files))
        assert faults == []
        assert solution.search.history[-1].best_cost == pytest.approx(sum(costs.values()))
        judged.append(problem)
    assert any(problem.pins for problem in judged)
    assert any(problem.cells.connected for problem in judged)
    assert not all(problem.lot_splitting for problem in judged)


@pytest.fixture(scope="module")
def least_cost():
    return optimum(ONE_PIECE)


@pytest.mark.parametrize("method", ["auto", "published", "exact"])
def test_every_method_finds_the_small_shops_optimum(method, least_cost):
    solution = solve(ONE_PIECE, Settings(method=method, moves=20_000, threads=1))
    assert solution.costs.total == pytest.approx(least_cost)
    assert solution.proved_optimal or method != "exact"


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
def test_so_does_the_exported_model(tmp_path, suffix, least_cost):
    write_model(ONE_PIECE, tmp_path / f"shop{suffix}")
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(str(tmp_path / f"shop{suffix}"))
    highs.run()
    assert highs.getInfo().objective_function_value == pytest.approx(least_cost)


@pytest.mark.parametrize("cells_are_known", [True, False])
def test_todays_floor_is_priced_even_outside_a_zone(cells_are_known):
    today = [spot if cells_are_known else replace(spot, cell=None) for spot in LAYOUT]
    problem = replace(with_machine("Mill", only_at=["E"]), start=Start(today))
    standstill = price_standstill(problem)
    assert standstill.costs == price(problem, PLAN)
    assert standstill.broken_rules == ("Period 2027: Mill may not stand at C.",)


@pytest.fixture(scope="module")
def plant():
    return solve(load_problem(case_path("plant/equal-shop")), Settings(moves=60_000, threads=1))


@pytest.mark.parametrize(
    "what_if",
    [scenarios.fixed_cells(6), scenarios.one_layout(), scenarios.demand_change(-30)],
    ids=lambda what_if: what_if.name,
)
def test_what_ifs_keep_the_operating_data(plant, what_if):
    variant = scenarios.study(plant, what_if, QUICK).solution
    assert variant.problem.machines == plant.problem.machines
    assert [part.steps for part in variant.problem.parts] == [p.steps for p in plant.problem.parts]
    for period in variant.plan.periods:
        cell_less = {spot.machine for spot in period.layout if spot.cell is None}
        assert cell_less == {"Receiving", "Furnace", "Paint line", "Shipping"}


CONTRADICTIONS = {
    "Mill is pinned at B, but may stand only at C, E": replace(SHOP, pins=[Pin("B", "Mill")]),
    "Mill may stand only at C, E. Allow a purchase, free a location": replace(
        SHOP, pins=[Pin("C", None), Pin("E", "Saw")]
    ),
    r"need 60.0 hours of Mill, but at most 25.0 can be had. Each has 25.0 hours a period \(100.0 "
    r"at an availability of 25%\), and it may stand only at C": with_machine(
        "Mill", availability=0.25, only_at=["C"]
    ),
    r"A piece takes 0.60 hours, and Mill has 0.5 hours a period \(100.0 at an availability of "
    r"0.5%\)": with_machine("Mill", availability=0.005),
    "at least 1 of Dock and 2 of Mill, which take 3 locations. They can stand only at C, E: "
    "2 locations": with_machine("Dock", with_machine("Mill", availability=0.5), only_at=["C"]),
}


@pytest.mark.parametrize("reason", CONTRADICTIONS, ids=lambda reason: reason[:30])
def test_where_they_leave_no_plan_the_machine_and_the_numbers_are_named(reason):
    with pytest.raises(NoPlanError, match=reason) as raised:
        solve(CONTRADICTIONS[reason], QUICK)
    assert raised.value.proved
