from collections import Counter
from math import fsum

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver_core.analysis.differences import difference
from solver_core.analysis.moves import Action, move_lists
from solver_core.model import PeriodPlan, Placement, Plan, price_by_period
from solver_core.model.lineage import TODAY, Regrouping
from tests.analysis.workshop import layout, paper_plan, workshop, workshop_plan

floors = st.dictionaries(st.sampled_from("ABCD"), st.sampled_from(["Saw", "Mill", "Lathe"])).map(
    lambda machines: tuple(Placement(place, machine, 1) for place, machine in machines.items())
)


def test_each_kind_of_job_is_worded_and_priced():
    solution = workshop_plan()
    jobs = move_lists(solution.problem, solution.plan.layouts)
    assert [[(str(move), move.cost) for move in moves] for moves in jobs] == [
        [("Bring Lathe back from the depot to D", 200)],
        [
            ("Send Lathe from D to the depot", 200),
            ("Move Saw from A to B", 100),
            ("Move Mill from B to A", 200),
        ],
        [("Buy Mill and install it at C", 2000 + 100)],
    ]
    assert jobs[1][1].note == "First lift Mill off B and set it aside."


def test_fig_9_gives_the_relocation_and_purchase_of_table_9():
    solution = paper_plan()
    jobs = move_lists(solution.problem, solution.plan.layouts)
    assert fsum(move.relocation for moves in jobs for move in moves) == 8_475
    assert fsum(move.purchase for moves in jobs for move in moves) == 101_000
    assert sorted(m.machine for m in jobs[1] if m.action is Action.PARK) == ["M1", "M2", "M4"]


@settings(max_examples=150, deadline=None, derandomize=True)
@given(st.tuples(floors, floors, floors))
def test_riggers_can_follow_the_list_and_its_costs_add_up(layouts):
    problem = workshop()
    costs = price_by_period(problem, Plan([PeriodPlan(each) for each in layouts]))
    floor = {spot.location: spot.machine for spot in problem.start.layout}
    depot = Counter(problem.start.depot)
    for wanted, moves, cost in zip(layouts, move_lists(problem, layouts), costs, strict=True):
        aside = {}
        for move in moves:
            if move.note.startswith("First lift"):
                aside[move.target] = floor.pop(move.target)
            if move.origin is not None:
                assert (aside if move.origin in aside else floor).pop(move.origin) == move.machine
            depot[move.machine] += (move.action is Action.PARK) - (move.action is Action.FETCH)
            assert depot[move.machine] >= 0
            if move.target is not None:
                assert move.target not in floor
                floor[move.target] = move.machine
        assert floor == {spot.location: spot.machine for spot in wanted}
        assert not any(depot[move.machine] for move in moves if move.action is Action.BUY)
        assert fsum(move.relocation for move in moves) == pytest.approx(cost.relocation)
        assert fsum(move.purchase for move in moves) == pytest.approx(cost.purchase)


def test_a_machine_that_changes_cell_in_place_is_regrouped():
    solution = workshop_plan()
    change = difference(solution.problem, solution.plan.layouts, 2, 1)
    assert change.regrouped == (Regrouping("B", "Saw", 1, 2),)
    assert change.summary == "1 bought, 1 regrouped: 2,100.00."


def test_cells_that_only_swap_numbers_are_the_same_floor():
    one, other = (
        layout(("A", "Saw", 1), ("B", "Mill", 2)),
        layout(("A", "Saw", 2), ("B", "Mill", 1)),
    )
    assert difference(workshop(), [one, other, one], 0, 1).summary == "The floors are the same."


def test_distant_periods_show_the_net_change_and_what_was_spent_on_the_way():
    solution = workshop_plan()
    change = difference(solution.problem, solution.plan.layouts, TODAY, 1)
    # The lathe comes and goes in between, at 200 each way.
    assert change.summary == (
        "2 moved: 300.00. With the periods in between, the plan spends 700.00."
    )
