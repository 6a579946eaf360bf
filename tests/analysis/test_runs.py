from dataclasses import replace

import pytest

from solver_core.analysis.runs import Run, WhatIfQuestion, for_reports, with_answer, with_set_aside
from solver_core.analysis.same_plant import is_same_plant
from tests.analysis.workshop import paper_plan, without_the_second_mill, workshop, workshop_plan

ASKED = WhatIfQuestion("No lot splitting", workshop())


def test_a_question_keeps_its_cheapest_answer_in_one_run():
    dear = workshop_plan(lot_splitting=False)
    cheap = without_the_second_mill(dear.problem)
    runs = ()
    for answer in dear, cheap, dear:
        runs = with_answer(runs, ASKED, answer)
    assert runs == (Run("No lot splitting", cheap, question=ASKED),)


def test_a_plan_that_a_run_holds_is_not_set_aside_again():
    runs = (Run("Mine", workshop_plan()),)
    assert with_set_aside(runs, replace(workshop_plan(), lower_bound=5)) is runs


def test_reports_take_what_the_planner_named_and_only_name_what_is_out_of_date():
    current = Run("Current", workshop_plan(lot_splitting=False), question=ASKED)
    earlier = workshop(name="Earlier")
    superseded = replace(current, question=WhatIfQuestion(ASKED.what_if, earlier))
    out_of_date = replace(current, question=WhatIfQuestion("No inventory", earlier))
    other_data = Run("Kept", workshop_plan(name="Earlier"))
    left_out = Run("Other plant", paper_plan()), Run("Aside", workshop_plan(), set_aside=True)
    runs = current, superseded, out_of_date, other_data, *left_out
    assert for_reports(runs, workshop()) == ([current, other_data], [out_of_date])


def plant(**ways):
    return {part: [[machine] for machine in way.split()] for part, way in ways.items()}


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        (plant(P1="M1 M2", P2="M3"), plant(P1="M2 M1", P2="M1 M3"), False),
        (plant(P1="M1 M2", P2="M3"), plant(P1="M1 M2", P2="M3", P3="M1"), True),
        (plant(Pin="Saw Mill"), plant(Hinge="Mill Saw", Bolt="Saw Press"), True),
        (plant(Pin="Saw Mill"), plant(Hinge="Saw Press Oven"), False),
    ],
)
def test_a_plant_is_known_by_its_routings_and_not_by_an_m1(one, other, expected):
    assert is_same_plant(one, other) is expected
