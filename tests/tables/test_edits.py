import random
from contextlib import suppress

import pytest

from solver_core.files import load_problem
from solver_core.model import InputError, Pin
from solver_core.numerals import COMMA, POINT
from solver_core.tables import row_edits
from solver_core.tables.cell_edits import fill_down, set_cells
from solver_core.tables.cell_text import format_block
from solver_core.tables.checks import draft_faults
from solver_core.tables.conversion import pins_of, to_draft, to_problem, with_pins
from solver_core.tables.floor_edits import Grid, dropped_by_grid, grid_of, set_grid, use_distances
from solver_core.tables.operations import move_operation
from solver_core.tables.pasting import OpenDecimalMarkError, paste
from solver_core.tables.schema import (
    DEMAND,
    DISTANCES,
    LOCATIONS,
    MACHINES,
    PARTS,
    PERIODS,
    ROUTINGS,
    RULES,
    TABLES,
)
from solver_core.tables.starter import new_draft
from tests.cases import case_path
from tests.files.test_project import FORMATS
from tests.strategies import AWKWARD

NEW = new_draft()
PLANT = to_draft(load_problem(case_path("plant/brownfield")))


def sequence(draft, part):
    return [min(operation) for operation in to_problem(draft).part_named[part].operations]


def test_a_new_project_is_valid_and_has_connected_cells():
    assert to_problem(NEW).cells.connected


def test_a_rename_reaches_everything():
    draft = set_cells(PLANT, MACHINES, {(0, 0): "Press", (9, 0): "Oven"})
    draft = set_cells(set_cells(draft, PERIODS, {(1, 0): "Q2, late"}), LOCATIONS, {(11, 0): "Bay"})
    problem = to_problem(set_cells(draft, DEMAND, {(0, 0): "Shaft"}))
    assert problem.pins[-1] == Pin("Bay", "Press", ("Q2, late",))
    assert problem.keep_apart[0].machines == ("Oven", "M2")
    assert ("Bay", "Press") in [(spot.location, spot.machine) for spot in problem.start.layout]
    assert "Press" in problem.part_named["Shaft"].operations[2]


def test_a_rename_that_would_merge_two_machines_is_refused():
    with pytest.raises(InputError, match="'Mill' is taken"):
        set_cells(NEW, MACHINES, {(0, 0): "Mill"})


def test_parts_pasted_back_in_another_order_keep_their_demand_and_routings():
    pasted = paste(NEW, PARTS, [0, 1], 0, format_block(NEW.parts[::-1], POINT), POINT)
    assert to_problem(pasted).parts == to_problem(NEW).parts[::-1]


def test_demand_pasted_in_another_order_leaves_each_part_its_costs():
    draft = set_cells(NEW, PARTS, {(0, 1): 7})
    problem = to_problem(paste(draft, DEMAND, [0, 1], 0, "Bracket\t1\t2\nShaft\t3\t4\n", POINT))
    shaft = problem.part_named["Shaft"]
    assert (shaft.intra_cell_cost, shaft.demand) == (7, (3, 4))


def test_a_deletion_says_what_goes_with_it():
    assert row_edits.deletion_reach(NEW, DEMAND, [0]) == [
        "2 routing rows in Routings",
        "demand for 5,000 pieces",
    ]
    assert "operations of Bracket that no other" in row_edits.deletion_reach(NEW, MACHINES, [2])[-1]
    assert row_edits.deletion_reach(NEW, LOCATIONS, [0]) == []
    assert row_edits.deletion_reach(PLANT, LOCATIONS, [3]) == [
        "1 placed machine in Today",
        "1 pin in Pins",
    ]


def test_a_pin_goes_with_its_last_period_rather_than_hold_in_all():
    draft = with_pins(NEW, [Pin("L1", None, ("1",)), Pin("L2", None, ("1", "2"))])
    assert pins_of(row_edits.delete_rows(draft, PERIODS, [0])) == (Pin("L2", None, ("2",)),)


def test_a_copy_of_a_part_has_its_demand_and_routing():
    shaft, copy, _ = to_problem(row_edits.duplicate_rows(NEW, PARTS, [0])).parts
    assert (copy.name, copy.demand, copy.operations) == (
        "Shaft (2)",
        shaft.demand,
        shaft.operations,
    )


def test_demand_and_distances_move_with_their_rows():
    assert row_edits.move_rows(NEW, PERIODS, [1], -5).demand == ((3000, 2000), (3000, 1500))
    draft = set_cells(use_distances(NEW, True), DISTANCES, {(0, 2): 9})
    floor = to_problem(row_edits.sort_rows(draft, LOCATIONS, 0, descending=True)).floor
    l1, l2 = floor.index["L1"], floor.index["L2"]
    assert (floor.distances[l1, l2], floor.distances[l2, l1], floor.index["L6"]) == (9, 1, 0)


def test_names_sort_as_people_count():
    assert sorted(["P10", None, "p2", 3], key=row_edits.sort_key) == [3, "p2", "P10", None]


def test_operations_are_inserted_and_moved():
    draft = set_cells(row_edits.insert_rows(NEW, ROUTINGS, 1), ROUTINGS, {(1, 2): "Mill"})
    assert sequence(draft, "Shaft") == ["Saw", "Mill", "Lathe"]
    draft, row = move_operation(draft, 1, 1)
    assert (sequence(draft, "Shaft"), row) == (["Saw", "Lathe", "Mill"], 2)
    assert move_operation(draft, row, 1) == (draft, row)


def test_a_new_operation_does_not_split_the_alternatives_of_another():
    draft = row_edits.insert_rows(PLANT, ROUTINGS, 1)
    assert [row[1] for row in draft.routings[:5]] == [1, 2, 1, 1, 3]


def test_a_paste_grows_the_table_both_ways():
    draft = paste(NEW, DEMAND, [1], 0, "Bracket\t1\t2\t1.000\r\nGear\t4\t5\t6\r\n", COMMA)
    assert draft.rows(DEMAND)[1:] == (("Bracket", 1, 2, 1000), ("Gear", 4, 5, 6))
    assert draft.names(PERIODS) == ["1", "2", "3"]


def test_an_open_decimal_mark_comes_with_the_likely_meaning_first():
    for text, meanings in ("0,54\n0.79\n1.250", [1.25, 1250]), ("1.250", [1250, 1.25]):
        with pytest.raises(OpenDecimalMarkError) as question:
            paste(NEW, MACHINES, range(3), 1, text, COMMA)
        assert list(question.value.meanings.values()) == meanings


def test_a_paste_follows_the_rows_on_view_and_drops_the_headings():
    draft = paste(NEW, MACHINES, [2, 0], 1, "Capacity (hours)\n1\n2\n", POINT)
    assert draft.values(MACHINES, "capacity") == [2, 2000, 1]


def test_edits_past_a_limit_are_refused():
    with pytest.raises(InputError, match="too wide"):
        paste(NEW, PERIODS, [0], 1, "1\t2", POINT)
    with pytest.raises(InputError, match="120 or fewer"):
        row_edits.insert_rows(NEW, PERIODS, 0, 119)


def test_fill_down_leaves_names_alone():
    draft = fill_down(NEW, MACHINES, [0, 1, 2], [0, 2])
    assert [(row[0], row[2]) for row in draft.machines[1:]] == [("Lathe", 8000), ("Mill", 8000)]


def test_a_wider_grid_leaves_machines_where_they_stand():
    assert grid_of(PLANT) == Grid(4, 5, 1)
    wider = set_grid(PLANT, Grid(4, 6, 2.5))
    assert (grid_of(wider), wider.today) == (Grid(4, 6, 2.5), PLANT.today)
    assert ("L7", 2.5, 2.5) in wider.locations
    assert dropped_by_grid(PLANT, Grid(4, 4)) == [4, 9, 14, 19]
    assert draft_faults(set_grid(PLANT, Grid(2, 2))) == []


def random_edit(draft, rng):
    table = rng.choice(draft.tables if rng.random() < 0.95 else TABLES)
    size, width = draft.row_count(table), len(draft.columns(table))
    rows = rng.sample(range(size), min(size, rng.randint(1, 2)))
    column, value = rng.randrange(width), rng.choice([*AWKWARD, None, 1, 2, 2.5, -1, True])
    edits = [
        lambda: set_cells(draft, table, {(row, column): value for row in rows}),
        lambda: fill_down(draft, table, rows, [column]),
        lambda: paste(draft, table, rows, column, f"{value}\t2\n3\n", POINT),
        lambda: row_edits.move_rows(draft, table, rows, rng.randint(-2, 2)),
        lambda: row_edits.sort_rows(draft, table, column),
        lambda: set_grid(draft, Grid(rng.randint(1, 3), rng.randint(1, 3))),
        lambda: use_distances(draft, rng.random() < 0.5),
        lambda: move_operation(draft, 0, 1)[0] if draft.routings else draft,
        lambda: row_edits.insert_rows(draft, table, rng.randint(0, size)),
        lambda: row_edits.duplicate_rows(draft, table, rows),
        lambda: draft if table is RULES else row_edits.delete_rows(draft, table, rows),
    ]
    with suppress(InputError, OpenDecimalMarkError):
        return rng.choice(edits)()
    return draft


@pytest.mark.parametrize("hall", [False, True])
def test_any_edits_keep_the_tables_in_step_and_the_checks_complete(hall):
    first = to_draft(load_problem(FORMATS / "problem-2-hall.json")) if hall else NEW
    for seed in range(150):
        rng, draft = random.Random(seed), first
        for _ in range(15):
            draft = random_edit(draft, rng)
            for table in TABLES:
                assert {len(row) for row in draft.rows(table)} <= {len(draft.columns(table))}
            assert len(draft.demand) == len(draft.parts)
            assert len(draft.distances) in (0, len(draft.locations))
            assert [fault.place(draft) for fault in draft_faults(draft)] or to_problem(draft)
