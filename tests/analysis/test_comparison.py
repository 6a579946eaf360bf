from dataclasses import replace

from solver_core.analysis.comparison import adopted, comparison_sentence
from solver_core.analysis.inputs import input_changes
from solver_core.model import CellRules, KeepApart, Machine, Pin
from solver_core.tables.cell_edits import set_cells
from solver_core.tables.conversion import to_draft, to_problem
from solver_core.tables.schema import MACHINES, PARTS, PERIODS
from tests.analysis.workshop import without_the_second_mill, workshop, workshop_plan


def test_equal_problems_do_not_differ():
    assert input_changes(workshop(), workshop()) == []


def test_every_differing_input_is_named():
    base = workshop()
    changed = workshop(
        cells=CellRules(1, 3, max_count=2),
        machines=[*base.machines, Machine("Drill", 1, 1, 1, 1, 1)],
        parts=[replace(base.parts[0], demand=(60, 1600, 0), holding_cost=None), base.parts[1]],
        pins=[Pin("C", None, ["2"])],
        keep_apart=[KeepApart(("Saw", "Lathe"), 2)],
        distances=[[0, 1, 2, 9], [1, 0, 1, 2], [2, 1, 0, 1], [3, 2, 1, 0]],
    )
    assert set(input_changes(base, changed)) == {
        ("Rules", "Most cells", "no limit", "2"),
        ("Machine Drill", "Added", "—", "present"),
        ("Part Bolt", "Demand", "60 / 160 / 0", "60 / 1,600 / 0"),
        ("Part Bolt", "Holding cost", "2", "never made ahead"),
        ("Part Washer", "Removed", "present", "—"),
        ("Pins", "C", "—", "Machine: blocked, Periods: 2"),
        ("Keep apart", "Lathe and Saw", "—", "Least distance: 2"),
        ("Location A", "1 distance", "D: 3", "D: 9"),
    }


def test_a_change_goes_by_the_title_of_its_column():
    draft = to_draft(workshop())
    for table in MACHINES, PARTS, PERIODS:
        for index, column in enumerate(table.columns):
            if column.key.endswith("_cost"):
                changed = to_problem(set_cells(draft, table, {(0, index): 12_345.5}))
                (change,) = input_changes(workshop(), changed)
                assert (change.aspect, change.after) == (column.title, "12,345.5")


def test_a_restriction_is_not_told_as_a_saving():
    base = replace(workshop_plan(), lower_bound=100)
    restricted = without_the_second_mill(workshop(lot_splitting=False))
    assert "saves nothing" in comparison_sentence(base, restricted, "the base")
    assert "search missed that plan" in comparison_sentence(restricted, base, "the variant")
    better = adopted(base, replace(restricted, lower_bound=200))
    assert (better.problem, better.plan, better.lower_bound) == (base.problem, restricted.plan, 100)


def test_a_cheaper_plan_for_the_same_data_is_only_a_better_plan():
    leaner = without_the_second_mill(workshop())
    assert "simply the better plan" in comparison_sentence(workshop_plan(), leaner, "the base")


def test_a_lower_price_is_a_true_saving():
    base = workshop_plan()
    saw, mill, lathe = base.problem.machines
    cheaper = workshop_plan(machines=[saw, replace(mill, purchase_cost=1500), lathe])
    assert comparison_sentence(base, cheaper, "the base").startswith("costs 500.00 (")
    assert adopted(base, cheaper) is None


def test_a_plan_that_breaks_a_rule_of_the_base_is_not_adopted():
    base = workshop_plan(pins=[Pin("C", "Mill", ["3"])])
    freer = without_the_second_mill(workshop())
    assert adopted(base, freer) is None
    assert comparison_sentence(base, freer, "the base").endswith("less than the base.")
