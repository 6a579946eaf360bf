"""A hall's distances, rules and validation, on cases worked by hand and against the referee."""

import json
import random
import runpy
from collections import Counter
from dataclasses import asdict, replace

import pytest

from solver_core import (
    Aisle,
    InputError,
    KeepApart,
    Location,
    Lot,
    Obstacle,
    PeriodPlan,
    Pin,
    Placement,
    Plan,
    Start,
    check,
    load_plan,
    load_problem,
    price,
    save_problem,
)
from solver_core.analysis.moves import move_lists
from solver_core.feasibility import cautions, contradictions
from solver_core.files.json_records import encode
from solver_core.model.checker import layout_faults
from solver_core.model.lineage import numbered_without_gaps
from tests.cases import case_path, reference_path
from tests.model.workshop_hall import HALL, WORKSHOP, spots
from tests.random_halls import random_hall, scattered


def with_hall(**changes):
    return replace(WORKSHOP, hall=replace(HALL, **changes))


def with_entry(key, number, **changes):
    entries = list(getattr(HALL, key))
    entries[number] = replace(entries[number], **changes)
    return with_hall(**{key: entries})


def with_machine(name, problem=WORKSHOP, **changes):
    machines = [replace(m, **changes) if m.name == name else m for m in problem.machines]
    return replace(problem, machines=machines)


def broken(problem, *layouts):
    layouts = [spots(layouts[0]), spots(layouts[-1])]
    return list(dict.fromkeys(fault.message for fault in layout_faults(problem, layouts)))


@pytest.mark.parametrize(
    ("pair", "distance"),
    [
        ("Lathe A-1, Lathe B-1", 2),  # Face to face: one aisle's width.
        ("Lathe A-1, Bench A-5", 1 + 3 + 1),  # Middles at 2 and 5: 1.6 m covers two steps.
        ("Lathe B-1, Lathe C-1", 1 + 19 + 11 + 19 + 2),  # Back to back, and all the way round.
        ("Paint line A-11, Bench C-19", 1 + 6 + 11 + 2 + 2),
    ],
)
def test_distance_runs_along_the_aisles(pair, distance):
    assert WORKSHOP.floor.distances_between(spots(pair)).tolist() == [[0, distance], [distance, 0]]


def test_keep_apart_measures_the_straight_gap():
    # Corners at (4, 9) and (7, 12), though the way between them is 45.
    problem = replace(WORKSHOP, keep_apart=[KeepApart(("Lathe", "Bench"), 4.3)])
    assert broken(problem, "Lathe B-1 1, Bench C-8 2") == [
        "Lathe at B-1 is 4.24264 from Bench at C-8; they must be 4.3 apart."
    ]
    assert broken(problem, "Lathe B-1 1, Bench C-9 2") == []


@pytest.mark.parametrize(
    ("layout", "fault"),
    [
        ("Lathe A-17 1, Bench B-7 2, Lathe B-3 2, Lathe B-9 2", None),
        ("Lathe A-18 1", "Lathe at A-18 runs past the end of row A."),
        ("Paint line B-11", "Paint line at B-11 is deeper than row B."),
        ("Lathe B-4 1", "Lathe at B-4 overlaps the column."),
        ("Lathe A-1 1, Bench A-4 1", "Bench at A-4 overlaps Lathe at A-1."),
        ("Lathe A-1 1, Bench A-11 1", None),
        ("Lathe A-1 1, Bench A-12 1", "Cell 1 is 13 m long; the most is 12 m."),
        ("Lathe A-1 1, Bench B-4 1", None),
        ("Lathe A-1 1, Bench B-5 1", "its two sides do not face each other."),
        ("Bench A-1 1, Bench A-3 2, Bench A-5 1", "Bench at A-3 stands in between."),
        ("Bench B-19 1, Bench C-19 1", "it lies along several aisles."),
    ],
)
def test_the_rules_of_a_hall(layout, fault):
    assert [message[-len(fault) :] for message in broken(WORKSHOP, layout)] == [fault] * bool(fault)


def test_blocks_and_zones_hold_for_every_location_covered():
    blocked = replace(WORKSHOP, pins=[Pin("A-4", None)])
    assert broken(blocked, "Lathe A-1 1") == ["A-4 is blocked, but holds Lathe."]
    assert broken(blocked, "Lathe A-5 1") == []
    zoned = with_machine("Bench", only_at=["C", "A-1", "A-2", "A-3"])
    assert broken(zoned, "Bench A-2 1, Bench C-9 2") == []
    assert broken(zoned, "Bench A-3 1") == ["Bench may not stand at A-3."]


def test_steady_cells_bind_only_machines_that_stay():
    steady = replace(WORKSHOP, cells=replace(WORKSHOP.cells, steady=True))
    together = "Lathe A-1 1, Bench A-5 1"
    for order in (together, "Lathe A-1 1, Bench A-5 2"), ("Lathe A-1 2, Bench A-5 1", together):
        assert broken(steady, *order) == [
            "Lathe at A-1 and Bench at A-5 are regrouped, though neither moves and cells must be "
            "steady."
        ]
    assert broken(steady, together, "Lathe A-1 1, Bench A-6 2") == []


def test_a_slide_by_one_step_is_a_whole_move():
    plan = Plan([PeriodPlan(spots(f"Lathe A-{at} 1")) for at in (1, 2)])
    assert price(WORKSHOP, plan).relocation == 20 + 40


def test_riggers_find_every_footprint_clear():
    before = spots("Lathe A-1 1, Bench A-5 1, Bench A-7 1, Bench B-1 1")
    after = spots("Bench A-1 1, Bench A-3 1, Lathe A-5 1, Bench B-2 1")
    floor = WORKSHOP.floor
    standing = {spot.location: set(floor.covered(spot)) for spot in before}
    moves = move_lists(WORKSHOP, [before, after])[1]
    for move in moves:
        for origin in list(standing):
            if origin == move.origin or f"off {origin} and" in move.note:
                del standing[origin]
        covered = set(floor.covered(Placement(move.target, move.machine)))
        assert all(map(covered.isdisjoint, standing.values()))
        standing[f"{move.target} now"] = covered
    assert len(moves) == 4
    assert sum(move.note.count("First lift") for move in moves) == 1


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: with_entry("rows", 1, depth=6), "row 'C': It overlaps row B. Make one of them"),
        (lambda: with_entry("rows", 1, end=21), "row 'B': It overlaps East. End it at that aisle"),
        (lambda: with_entry("rows", 0, end=25), "row 'A', end: 25 is beyond North, which runs"),
        (lambda: with_entry("rows", 0, side="left"), "North runs across. Enter above or below"),
        (lambda: with_entry("rows", 0, aisle="Nord"), "row 'A': 'Nord' is not an aisle"),
        (lambda: with_entry("rows", 0, end=0.5), "row 'A', end: The row is shorter than a step"),
        (lambda: with_entry("rows", 0, name="B"), "'B' names 2 entries"),
        (
            lambda: with_entry("aisles", 2, end=15),
            "row 'C', aisle: It cannot be reached from row A",
        ),
        (lambda: with_entry("aisles", 2, runs="up"), "aisle 'East', runs: 'up' is unknown"),
        (lambda: with_entry("aisles", 0, width="wide"), "'North', width: 'wide' is not a number"),
        (lambda: with_entry("obstacles", 0, right=6), "'the column', right: It must be greater"),
        (
            lambda: with_hall(aisles=[*HALL.aisles, Aisle("More", "across", 5, 20, 30, 2)]),
            "aisle 'More', start: It runs along North for 1",
        ),
        (lambda: with_hall(step=0.001), "more than 50,000 locations.* a step of 0.0013 or more"),
        (lambda: with_hall(step=1e-300), "more than 50,000 locations"),
        (lambda: with_hall(rows=[]), "hall, rows: There are none"),
        (lambda: with_hall(rows=[{"name": "A"}]), "hall, rows: Give a list, each entry a Row"),
        (lambda: replace(WORKSHOP, hall={"rows": []}), "is not a hall"),
        (lambda: replace(WORKSHOP, locations=[Location("L", 0, 0)]), "locations or distances too"),
        (lambda: with_machine("Bench", depth=None), "'Bench', depth: A hall needs it"),
        (lambda: with_machine("Bench", only_at=["A-21"]), "only_at: Row A ends at A-20"),
        (
            lambda: with_entry("rows", 1, name="A-1"),
            "row 'A-1', name: It reads as a location in row",
        ),
        (
            lambda: replace(WORKSHOP, start=Start(spots("Lathe A-1, Bench A-4"))),
            "entry 2: Bench at A-4 overlaps Lathe at A-1, which reaches to A-4",
        ),
        (lambda: replace(WORKSHOP, start=Start(spots("Lathe A-18"))), "past the end of row A"),
    ],
)
def test_a_faulty_hall_is_refused_with_the_place_and_the_cure(make, words):
    with pytest.raises(InputError, match=words):
        make()


def test_a_row_across_an_aisle_without_width_is_refused():
    line = Aisle("Line", "down", 10, 0, 16, 0)
    with pytest.raises(InputError, match="It overlaps Line"):
        with_hall(aisles=[*HALL.aisles, line])


WALLS = [Obstacle(f"Wall {x}", x, 0, x + 1, 4) for x in (6, 13)]
BUSY = replace(WORKSHOP.parts[0], demand=[1200, 0], operations=[{"Lathe": 1}, {"Bench": 1}])
ANY_MACHINE = replace(BUSY, demand=[2000, 0], operations=[{"Lathe": 1, "Bench": 2}])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (
            lambda: with_machine("Paint line", depth=5),
            "It is 5 m deep, and the deepest row, A, has",
        ),
        (lambda: with_machine("Paint line", length=21), "21 m long, and the longest row that is"),
        (
            lambda: replace(WORKSHOP, cells=replace(WORKSHOP.cells, max_length=3)),
            "Lathe fits nowhere. It takes 4 m of frontage, and the longest cell allowed is 3 m.",
        ),
        (lambda: with_hall(obstacles=WALLS), "obstacles leave no such stretch"),
        (lambda: with_machine("Paint line", only_at=["B"]), "It may stand only at row B, where no"),
        (
            lambda: replace(WORKSHOP, parts=[BUSY]),
            "12 of Bench and 12 of Lathe, which take 72 m of frontage",
        ),
        (
            lambda: replace(WORKSHOP, parts=[ANY_MACHINE]),
            "take at least 80 m of frontage, but there is only 60 m of frontage. Lengthen or add",
        ),
        (
            lambda: replace(WORKSHOP, pins=[Pin("A-1", "Lathe"), Pin("A-3", "Bench")]),
            "Bench at A-3 overlaps Lathe at A-1. Move or remove the pin.",
        ),
        (
            lambda: replace(WORKSHOP, pins=[Pin("A-1", "Lathe"), Pin("A-3", None)]),
            "Lathe is pinned at A-1, and covers A-3, which is blocked.",
        ),
        (lambda: replace(WORKSHOP, pins=[Pin("B-5", "Lathe")]), "Lathe at B-5 overlaps the column"),
        (
            lambda: replace(WORKSHOP, keep_apart=[KeepApart(("Lathe", "Bench"), 20)]),
            "Lathe and Bench must be 20 apart, but the places open to them are at most 16.12 apart",
        ),
    ],
)
def test_what_no_plan_can_meet_is_proved_and_named(make, words):
    assert any(words in reason for reason in contradictions(make()))


def test_a_keep_apart_rule_beyond_the_floor_is_named_on_equal_places_too():
    problem = load_problem(case_path("paper/example1"))
    rule = KeepApart(("M1", "M2"), 50)
    assert "No period can have both M1 and M2" in cautions(replace(problem, keep_apart=[rule]))[0]
    part = replace(problem.parts[0], outsourcing_cost=None, operations=[{"M1": 0.1}, {"M2": 0.1}])
    (reason,) = contradictions(replace(problem, parts=[part], keep_apart=[rule]))
    assert "M1 and M2 must be 50 apart" in reason


def test_a_machine_that_fits_nowhere_is_named_even_if_a_plan_can_do_without_it():
    bought_in = replace(WORKSHOP, parts=[replace(WORKSHOP.parts[0], outsourcing_cost=99)])
    problem = with_machine("Paint line", bought_in, depth=5)
    assert contradictions(problem) == cautions(WORKSHOP) == []
    assert cautions(problem)[0].startswith("Paint line fits nowhere, so no plan uses it. It is 5 m")


def test_the_reference_plan_of_the_machine_shop():
    problem = load_problem(case_path("hall/machine-shop"))
    plan = load_plan(case_path("hall/machine-shop.reference-plan"))
    assert check(problem, plan) == []
    assert price(problem, plan).total == pytest.approx(2_779_953.38, abs=0.01)


def random_plan(problem, chance):
    """Mostly valid layouts, now and then with a flaw, and a few lots on each."""
    layout, periods = (), []
    for t in range(len(problem.periods)):
        if not layout or chance.random() < 0.3:
            pinned = list(problem.floor.pinned_layout(t))
            layout = pinned + scattered(problem, chance, chance.randint(1, 4))
            if chance.random() < 0.1:
                layout.append(Placement(chance.choice(problem.floor.names), "M0"))
            layout = list({spot.location: spot for spot in layout}.values())
        cells = chance.choice([1, 2, 9])
        layout = numbered_without_gaps(
            [
                replace(spot, cell=None if spot.machine in problem.shared_types else cell)
                for spot in layout
                for cell in [spot.cell if spot.cell and cells < 9 else chance.randint(1, cells)]
            ]
        )
        lots, bought = [], {}
        for part in problem.parts:
            able = [[s.location for s in layout if s.machine in step] for step in part.operations]
            made = min(part.demand[t], 3) * all(able)
            lots += [Lot(part.name, tuple(map(chance.choice, able)), made)] if made else []
            bought[part.name] = part.demand[t] - made
        periods.append(PeriodPlan(layout, lots, bought))
    return Plan(periods)


def test_the_referee_agrees_on_valid_and_broken_plans(tmp_path):
    judge, seen = runpy.run_path(str(reference_path("referee.py")))["judge"], Counter()
    for seed in range(90):
        problem, chance = random_hall(seed, periods=2), random.Random(seed)
        parts = [replace(part, outsourcing_cost=50, opening_stock=0) for part in problem.parts]
        cells = replace(problem.cells, min_size=1, max_size=3, max_count=None)
        problem = replace(problem, parts=parts, cells=cells)
        save_problem(problem, tmp_path / "problem.json")
        stored = json.loads((tmp_path / "problem.json").read_text())
        for _ in range(25):
            plan = random_plan(problem, chance)
            costs, faults = price(problem, plan), check(problem, plan)
            stated = {"periods": encode(plan.periods, defaults=True), "costs": asdict(costs)}
            _, verdicts = judge(stored, stated | {"total_cost": costs.total})
            assert {verdict.split(":")[0] for verdict in verdicts} == {
                f"period {fault.period}" for fault in faults
            }
            kinds = {"steady" if "steady" in fault.message else fault.rule for fault in faults}
            # Only where one kind of rule is broken does the verdict speak for that rule.
            seen[kinds.pop() if len(kinds) == 1 else len(kinds)] += 1
    kinds = (0, "fit", "cells", "steady", "pin", "only_at", "keep_apart")
    assert min(seen[kind] for kind in kinds) >= 3, seen


def test_a_long_row_name_is_said_once_so_that_the_metres_stay_in_sight():
    rows = [replace(row, name="Crane bay") if row.name == "A" else row for row in HALL.rows]
    floor = replace(WORKSHOP, hall=replace(HALL, rows=rows)).floor
    assert floor.whereabouts(Placement("Crane bay-3", "Lathe")) == "Crane bay-3 (2 to 6 m)"
    assert floor.whereabouts(Placement("B-3", "Lathe")) == "B-3 (row B, 2 to 6 m)"
