"""Solving in a hall."""

import json
import math
import random
import runpy
import threading
import tracemalloc
from dataclasses import replace
from itertools import pairwise, permutations

import pytest

from solver_core import (
    Aisle,
    CellRules,
    Hall,
    InputError,
    KeepApart,
    Machine,
    NoPlanError,
    Obstacle,
    Part,
    Period,
    PeriodPlan,
    Pin,
    Placement,
    Plan,
    Problem,
    Row,
    Settings,
    Start,
    check,
    export,
    generate,
    load_plan,
    load_problem,
    price_standstill,
    save_problem,
    scenarios,
    solve,
    warm_up,
)
from solver_core.feasibility import contradictions
from solver_core.files.model_file import write_model
from solver_core.routing import route
from tests.brute_force import optimum
from tests.cases import case_path, reference_path
from tests.model.workshop_hall import WORKSHOP, spots
from tests.random_halls import random_hall, tiny_hall

QUICK = Settings(moves=20_000, threads=1)
SLOW_OPTIMA = {54: 58.5}  # What brute force takes 20 s to find.


def standing(layout):
    return {(spot.machine, spot.location) for spot in layout}


@pytest.fixture(scope="module")
def shop():
    return load_problem(case_path("hall/machine-shop"))


@pytest.mark.parametrize("seed", range(24))
def test_a_tiny_hall_matches_brute_force(seed, raw_bounds):
    problem = tiny_hall(seed)
    best = optimum(problem)
    if best == math.inf:
        with pytest.raises(NoPlanError):
            solve(problem, replace(QUICK, moves=3000))
        return
    assert solve(problem, replace(QUICK, moves=40_000)).costs.total == pytest.approx(best)
    assert max(raw_bounds) <= best + 1e-6


@pytest.mark.parametrize("seed", [47, 54, 89, 173])
def test_so_does_one_whose_best_layout_for_fractions_of_pieces_misleads(seed):
    problem = tiny_hall(seed)
    solution = solve(problem, replace(QUICK, moves=150_000))
    assert solution.costs.total == pytest.approx(SLOW_OPTIMA.get(seed) or optimum(problem))


def test_the_referee_accepts_the_plans_of_random_halls(tmp_path, raw_bounds):
    judge, solved = runpy.run_path(str(reference_path("referee.py")))["judge"], []
    files = tmp_path / "problem.json", tmp_path / "plan.json"
    for problem in map(random_hall, range(30)):
        raw_bounds.clear()
        try:
            solution = solve(problem, replace(QUICK, moves=4000))
        except NoPlanError:
            continue
        save_problem(problem, files[0])
        export(solution, files[1])
        costs, faults = judge(*(json.loads(file.read_text()) for file in files))
        assert faults == []
        assert solution.search.history[-1].best_cost == pytest.approx(sum(costs.values()))
        assert max(raw_bounds) <= solution.costs.total + 1e-6
        solved.append(problem)
    rules = [
        (p.pins, p.keep_apart, p.cells.steady, p.start.layout, not p.lot_splitting) for p in solved
    ]
    assert all(map(any, zip(*rules, strict=True)))


def in_rows(lengths, flows, rows, **hall):
    """A problem of layout alone, with one machine of each length. `rows` gives their lengths."""
    names = [f"M{m}" for m in range(len(lengths))]
    starts = [sum(rows[:n]) + n for n in range(len(rows))]
    return Problem(
        periods=[Period("1", 0)],
        cells=CellRules(len(names), len(names)),
        machines=[
            Machine(name, 1, 0, None, 0, 0, length=length, depth=1)
            for name, length in zip(names, lengths, strict=True)
        ],
        parts=[
            Part(f"{a}-{b}", 1, 1, None, None, [pieces], [{names[a]: 0}, {names[b]: 0}])
            for (a, b), pieces in flows.items()
        ],
        start=Start(depot=dict.fromkeys(names, 1)),
        hall=Hall(
            [Aisle("Aisle", "across", 0, 0, starts[-1] + rows[-1], 0)],
            [
                Row(f"R{n}", "Aisle", "above", start, start + length, 1)
                for n, (start, length) in enumerate(zip(starts, rows, strict=True))
            ],
            **hall,
        ),
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_single_row_gets_its_best_order_and_a_true_bound(seed, raw_bounds):
    chance = random.Random(seed)
    lengths = [chance.randint(1, 7) for _ in range(7)]
    flows = {(a, b): chance.randint(1, 9) for a in range(7) for b in range(a)}

    def cost(order):
        middle = {
            m: sum(lengths[k] for k in order[:i]) + lengths[m] / 2 for i, m in enumerate(order)
        }
        return sum(pieces * abs(middle[a] - middle[b]) for (a, b), pieces in flows.items())

    best = min(map(cost, permutations(range(7))))
    assert solve(in_rows(lengths, flows, [sum(lengths)]), QUICK).costs.total == best
    assert 0 < max(raw_bounds) <= best


@pytest.mark.parametrize("seed", range(8))
def test_a_hall_that_is_exactly_full_gets_a_plan(seed):
    chance = random.Random(seed)
    rows = [[chance.randint(2, 9) for _ in range(4)] for _ in range(5)]
    lengths = [length for row in rows for length in row]
    problem = in_rows(lengths, dict.fromkeys(pairwise(range(20)), 1), list(map(sum, rows)))
    assert len(solve(problem, QUICK).plan.layouts[0]) == 20


def test_of_equal_plans_the_tidy_one_is_chosen():
    # Nothing flows between the two pairs, and a move is free.
    problem = in_rows([2, 3, 4, 5], {(0, 1): 5, (2, 3): 5}, [60])
    parts = [replace(part, demand=[5, 5, 5]) for part in problem.parts]
    problem = replace(problem, periods=[Period(name, 0) for name in "123"], parts=parts)
    for seed in range(4):
        layouts = solve(problem, replace(QUICK, seed=seed)).plan.layouts
        assert layouts[0] == layouts[1] == layouts[2]
        covered = {at for spot in layouts[0] for at in problem.floor.covered(spot)}
        assert covered == set(problem.floor.names[:14])


def test_a_machine_that_gains_nothing_by_moving_stays():
    problem = in_rows([2, 3, 4], {(0, 1): 5}, [40])
    problem = replace(problem, start=Start(spots("M0 R0-9, M1 R0-11, M2 R0-30")))
    assert standing(solve(problem, QUICK).plan.layouts[0]) == standing(problem.start.layout)


@pytest.mark.parametrize(("relocation", "moves"), [(2, True), (2000, False)])
def test_the_layout_changes_between_periods_only_where_that_pays(relocation, moves):
    # Three pairs take turns, and no row of three has them all side by side.
    problem = in_rows([4, 4, 4], {(0, 1): 1, (1, 2): 1, (0, 2): 1}, [12])
    demand = [[100, 0], [100, 100], [0, 100]]
    problem = replace(
        problem,
        periods=[Period("1", 0), Period("2", 0)],
        machines=[replace(m, relocation_cost=relocation) for m in problem.machines],
        parts=[replace(p, demand=d) for p, d in zip(problem.parts, demand, strict=True)],
    )
    first, second = solve(problem, QUICK).plan.layouts
    assert (standing(first) != standing(second)) == moves


def test_the_fleet_follows_the_demand_even_where_both_fleets_never_fit_together():
    machines = [Machine(name, 100, 2, 10, 1, 0, length=5, depth=1) for name in "AB"]
    problem = replace(
        in_rows([5, 5], {(0, 1): 1}, [15]),
        periods=[Period("1", 0), Period("2", 0)],
        cells=CellRules(1, 3),
        machines=machines,
        parts=[
            Part("P", 1, 1, None, None, [300, 0], [{"A": 1}]),
            Part("Q", 1, 1, None, None, [0, 250], [{"B": 1}]),
        ],
        start=Start(),
    )
    layouts = solve(problem, QUICK).plan.layouts
    assert [[spot.machine for spot in layout] for layout in layouts] == [["A"] * 3, ["B"] * 3]


def test_unsplit_lots_get_the_machines_that_they_need():
    parts = [Part(f"P{p}", 1, 1, None, None, [55], [{"M": 1}]) for p in range(12)]
    problem = replace(
        in_rows([2, 2], {(0, 1): 1}, [60]),
        cells=CellRules(1, 20),
        machines=[Machine("M", 100, 2, 1000, 1, 0, length=2, depth=1)],
        parts=parts,
        start=Start(),
        lot_splitting=False,
    )
    assert len(solve(problem, replace(QUICK, moves=200_000)).plan.layouts[0]) == 12


def test_the_same_moves_give_the_same_plan(shop):
    settings = Settings(moves=60_000, threads=2, seed=3)
    assert solve(shop, settings).plan == solve(shop, settings).plan


def test_continue_is_never_worse_and_mends_what_a_new_obstacle_displaces(shop):
    plan = load_plan(case_path("hall/machine-shop.reference-plan"))
    assert solve(shop, QUICK, start=plan).costs.total <= 2_779_953.39
    pit = Obstacle("Pit", 45, 20, 46, 21)  # Under the lone bench.
    dug = replace(shop, hall=replace(shop.hall, obstacles=[*shop.hall.obstacles, pit]))
    solution = solve(dug, replace(QUICK, moves=1), start=plan)
    assert "overlaps Pit" in solution.search.notes[0]
    assert solution.search.notes[1].count("moves from") == 1
    assert solution.costs.total < 1.02 * 2_779_953


def test_a_plan_for_another_floor_is_not_mended_place_by_place():
    elsewhere = Plan([PeriodPlan([Placement("L1", "Lathe", 1)])] * 2)
    (note,) = solve(WORKSHOP, QUICK, start=elsewhere).search.notes
    assert "is for another floor" in note


def test_continue_survives_longer_machines_and_a_shorter_row():
    plan = solve(WORKSHOP, QUICK).plan
    rows = [replace(row, end=12) for row in WORKSHOP.hall.rows]
    machines = [replace(machine, length=machine.length + 1) for machine in WORKSHOP.machines]
    smaller = replace(WORKSHOP, machines=machines, hall=replace(WORKSHOP.hall, rows=rows))
    notes = solve(smaller, QUICK, start=plan).search.notes
    assert "no longer fits the data" in notes[0]


def test_the_what_ifs():
    base = solve(generate(parts=6, periods=3, machines=4, locations=13, hall=True), QUICK)
    outcomes = {
        what_if.name: scenarios.study(base, what_if, QUICK).solution.plan
        for what_if in (
            scenarios.one_layout(),
            scenarios.fixed_cells(3),
            scenarios.no_lot_splitting(),
        )
    }
    assert (
        len({frozenset(standing(one)) for one in outcomes[scenarios.one_layout().name].layouts})
        == 1
    )
    assert {period.cell_count for period in outcomes["Exactly 3 cells"].periods} == {3}
    assert all(
        len({lot.part for lot in period.lots}) == len(period.lots)
        for period in outcomes["No lot splitting"].periods
    )


def test_stop_keeps_the_best_plan_so_far(shop):
    stop = threading.Event()
    solution = solve(
        shop, Settings(time_limit=600), on_progress=lambda p: p.improved and stop.set(), stop=stop
    )
    assert solution.search.stopped


def test_today_s_floor_is_priced_as_it_stands(shop):
    today = price_standstill(shop)
    assert all(standing(layout) == standing(shop.start.layout) for layout in today.plan.layouts)
    assert today.broken_rules == ()
    assert today.costs.total == pytest.approx(3_840_301, rel=0.01)


def test_an_untidy_floor_of_today_is_priced_and_its_faults_are_listed():
    problem = replace(WORKSHOP, start=Start(spots("Lathe B-5, Bench B-9, Paint line C-11")))
    assert price_standstill(problem).broken_rules == (
        "Every period: Lathe at B-5 overlaps the column.",
        "Every period: Paint line at C-11 is deeper than row C.",
    )
    assert ("Lathe", "B-5") not in standing(solve(problem, QUICK).plan.layouts[0])


def test_pins_that_change_with_the_period():
    pins = [
        Pin("A-1", "Lathe", ["2027"]),
        Pin("A-2", "Bench", ["2028"]),
        Pin("A-9", None, ["2028"]),
    ]
    first, second = solve(replace(WORKSHOP, pins=pins), QUICK).plan.layouts
    assert ("Lathe", "A-1") in standing(first)
    assert ("Bench", "A-2") in standing(second)


def test_the_other_methods_say_why_they_cannot_take_a_hall(tmp_path):
    for method in ("published", "exact"):
        with pytest.raises(InputError, match=r"cannot take a hall\. Solve with the automatic"):
            solve(WORKSHOP, Settings(method=method))
    with pytest.raises(InputError, match="cannot take a hall"):
        write_model(WORKSHOP, tmp_path / "model.lp")


def test_a_demand_for_more_machines_than_a_plan_can_have_is_refused_at_once():
    problem = in_rows([1, 1], {(0, 1): 1}, [5000])
    machines = [replace(machine, purchase_cost=1) for machine in problem.machines]
    part = Part("P", 1, 1, None, None, [700], [{"M0": 1}])
    with pytest.raises(InputError, match="about 700 machines, and a plan can have 600"):
        solve(replace(problem, machines=machines, parts=[part]), QUICK)


def test_memory_does_not_grow_with_the_square_of_the_steps():
    problem = generate(parts=10, periods=2, machines=8, locations=60, hall=True, step=0.01)
    warm_up(problem)
    assert contradictions(problem) == []
    tracemalloc.start()
    solve(problem, replace(QUICK, moves=2000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(problem.floor.names) > 25_000
    assert peak < len(problem.floor.names) ** 2 / 5


def test_a_machine_that_is_put_past_the_last_row_s_end_still_gets_its_flows():
    layouts = [spots("Paint line A-1, Bench C-1 1, Lathe C-20 2")] * 2
    plan = route(WORKSHOP, layouts)
    assert {lot.route for lot in plan.periods[0].lots} == {("C-20", "C-1", "A-1")}
    assert {fault.rule for fault in check(WORKSHOP, plan)} == {"fit"}


def of_one_type(count, row, *, others=(), **changes):
    """A hall for a part that needs so many machines of 2 m. The `others` are quicker."""
    operation = {"M": 100} | {machine.name: 30 for machine in others}
    return replace(
        in_rows([2, 2], {(0, 1): 1}, [row], step=changes.pop("step", 1)),
        cells=CellRules(1, 100),
        machines=[Machine("M", 100, 2, 100, 1, 0, length=2, depth=1), *others],
        parts=[Part("P", 1, 1, None, None, [count], [operation])],
        start=Start(),
        **changes,
    )


@pytest.mark.parametrize(("price", "depth"), [(None, 1), (50_000, 1), (1, 9)])
def test_quick_types_that_are_of_no_use_leave_room_for_the_slow_ones(price, depth):
    others = [Machine(name, 100, 2, price, 1, 0, length=2, depth=depth) for name in "XY"]
    layout = solve(of_one_type(24, 200, others=others), QUICK).plan.layouts[0]
    assert {spot.machine for spot in layout} == {"M"}


@pytest.mark.parametrize(("count", "row", "apart", "step"), [(10, 100, 8, 0.1), (6, 92, 16, 1)])
def test_machines_spread_out_to_keep_apart(count, row, apart, step):
    problem = of_one_type(count, row, step=step, keep_apart=[KeepApart(("M", "M"), apart)])
    assert len(solve(problem, QUICK).plan.layouts[0]) == count
