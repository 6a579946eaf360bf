from dataclasses import is_dataclass, replace
from typing import get_args, get_type_hints

from solver_core.model import KeepApart, Pin, Plan, Problem, Solution
from solver_core.model.renaming import NAME_FIELDS, Renaming
from tests.analysis.workshop import workshop_plan

OTHER_TEXT = {"code", "currency", "distance_unit", "made_up"}


def rechecked(solution):
    return Solution(replace(solution.problem), solution.plan)


def test_every_field_that_holds_text_is_known_to_hold_names():
    def mentions(hint):
        return {hint, *(inner for argument in get_args(hint) for inner in mentions(argument))}

    waiting = [Problem, Plan]
    while waiting:
        record = waiting.pop()
        for key, hint in get_type_hints(record).items():
            holds_names = str in mentions(hint) and key not in OTHER_TEXT
            assert holds_names == (key in NAME_FIELDS.get(record, ())), (record, key)
            waiting += filter(is_dataclass, mentions(hint))


def test_a_renamed_plan_is_the_one_that_had_those_names_all_along():
    renaming = Renaming({"machines": {"Saw": "Band saw"}, "parts": {"Bolt": "M8"}})
    assert renaming.of_solution(workshop_plan()) == workshop_plan("M8", "Band saw")


def test_rules_and_routes_follow_and_one_name_may_mean_several_things():
    old = workshop_plan(pins=[Pin("A", "Saw", ["1"])], keep_apart=[KeepApart(("Saw", "Lathe"), 2)])
    names = {"locations": {"A": "1"}, "periods": {"1": "May"}, "machines": {"Saw": "A"}}
    renaming = Renaming(names)
    new = rechecked(renaming.of_solution(old))
    assert new.problem.pins == (Pin("1", "A", ["May"]),)
    assert new.problem.keep_apart[0].machines == ("A", "Lathe")
    assert new.plan.periods[0].lots[0].route == ("1", "B")
    assert new.period_costs == old.period_costs
    assert renaming.reversed().of_solution(new) == old


def test_what_bore_the_new_name_in_earlier_data_makes_way():
    new = rechecked(Renaming({"machines": {"Saw": "Mill"}}).of_solution(workshop_plan()))
    assert [machine.name for machine in new.problem.machines] == ["Mill", "Mill (2)", "Lathe"]
    assert new.costs == workshop_plan().costs


def test_a_plan_without_the_old_name_is_untouched():
    old = workshop_plan()
    assert Renaming({"machines": {"Drill": "Mill"}}).of_solution(old) is old
