import subprocess
import sys
from types import SimpleNamespace

import pytest

from solver_core import Standstill
from solver_core.analysis.result_tables import costs, moves, production, utilisation
from solver_core.analysis.result_tables.matrices import from_to_matrix, load_matrix
from solver_core.analysis.result_tables.overview import overview_table
from solver_core.analysis.result_tables.table import ResultColumn, ResultTable, Subject
from solver_core.analysis.saving import saving_sentence
from solver_core.decision import BusinessCase
from solver_core.model import Costs
from tests.analysis.workshop import paper_plan, workshop, workshop_plan


def values(table, title):
    return table.frame[[column.title for column in table.columns].index(title)].tolist()


def total(table, title):
    return table.totals[[column.title for column in table.columns].index(title)]


def test_example_1_costs_what_table_6_says():
    table = costs.cost_table(paper_plan(1))
    assert total(table, "All periods") == pytest.approx(252_812.69, abs=0.005)
    assert total(table, "Period 1") + total(table, "Period 2") == pytest.approx(252_812.69)
    assert total(table, "Share") == pytest.approx(1)


def test_operations_by_machine_are_those_of_table_4():
    table = utilisation.operation_table(paper_plan(1)).in_period(0)
    at = values(table, "Location").index("L8")
    assert [values(table, f"P1\nop. {step}")[at] for step in (1, 2, 3)] == [200, 200, 200]
    assert sorted(filter(None, values(table, "P2\nop. 1"))) == [216, 484]


def test_many_operations_are_listed_instead(monkeypatch):
    monkeypatch.setattr(utilisation, "MOST_OPERATIONS_ACROSS", 4)
    assert utilisation.operation_table(workshop_plan()).in_period(0).rows == [
        ["1", 1, "A", "Saw", "Bolt", 1, 100, 100],
        ["1", 1, "B", "Mill", "Bolt", 2, 100, 50],
        ["1", 1, "B", "Mill", "Shaft", 2, 10, 1],
        ["1", 2, "D", "Lathe", "Shaft", 1, 10, 10],
    ]


def test_flows_add_up_to_the_handling_costs():
    solution = paper_plan()
    table = production.flow_table(solution)
    within, between = (total(table.containing(kind), "Cost") for kind in ("Within", "Between"))
    assert within == pytest.approx(solution.costs.intra_cell_handling)
    assert between == pytest.approx(solution.costs.inter_cell_handling)


def test_production_follows_the_stock_from_period_to_period():
    assert production.production_table(workshop_plan(), {}).containing("bolt").rows == [
        ["1", "Bolt", 60, 0, 100, 0, 40, ""],
        ["2", "Bolt", 160, 40, 100, 20, 0, ""],
    ]


def test_a_part_that_visits_two_cells_is_in_one_family():
    first, second = utilisation.cell_table(workshop_plan()).in_period(0).rows
    assert first == ["1", 1, "Saw, Mill", 151, 200, 0.755, "Bolt, Shaft", ""]
    assert second == ["1", 2, "Lathe", 10, 100, 0.1, "", "Shaft"]


def test_the_fleet_and_the_overview_count_machines():
    solution = workshop_plan()
    assert moves.fleet_table(solution).containing("Lathe").rows == [
        ["1", "Lathe", 0, 1, 0, 0, 1, 0],
        ["2", "Lathe", 0, 0, 1, 0, 0, 1],
        ["3", "Lathe", 0, 0, 0, 0, 0, 1],
    ]
    assert overview_table(solution).rows[1][2:] == [1, 2, 1, 0, 2, 0.75, 100, 25]


def test_the_from_to_chart_has_a_row_for_each_sender_cell_by_cell():
    chart = from_to_matrix(workshop_plan(), 0)
    entries = {place: entry.text for place, entry in chart.entries.items()}
    assert entries == {(0, 1): "100", (2, 1): "10"}
    assert chart.rows[2].text == "Cell 2 · Lathe at D"


def test_the_heat_map_leaves_empty_locations_blank():
    entries = load_matrix(workshop_plan()).entries
    assert [entries[0, t].text for t in range(3)] == ["100%", "50%", "0%"]
    assert (2, 0) not in entries


def test_names_stay_as_typed_and_sort_as_people_count():
    names = ["L10", "NA", "l2", "01"]
    table = ResultTable.of("", "", [ResultColumn("Name")], [(Subject(), [name]) for name in names])
    assert values(table.sorted_by(0), "Name") == ["01", "l2", "L10", "NA"]


def test_an_empty_table_can_be_narrowed_and_sorted():
    table = moves.move_table(workshop_plan()).containing("no such thing")
    assert table.in_period(0).containing("x").sorted_by(0).sorted_by(2).sorted_by(6).rows == []
    assert table.totals is None


@pytest.mark.parametrize(
    ("standstill", "words"),
    [
        (Costs(overhead=200), "saves 50.00 (25.0%)"),
        (Costs(overhead=100), "costs 50.00 (50.0%) more"),
        (Costs(overhead=150.01), "saves 0.01 (under 0.1%)"),
        (Costs(overhead=150), "the same"),
        (None, "cannot meet demand"),
    ],
)
def test_the_saving_is_told_truly(standstill, words):
    solution = SimpleNamespace(problem=workshop(), costs=Costs(purchase=150))
    today = Standstill(None, standstill, (), ())
    assert words in saving_sentence(BusinessCase(solution, today, today))


def test_pandas_loads_only_when_a_table_is_made():
    code = "import sys, solver_core.analysis.result_tables.costs; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
