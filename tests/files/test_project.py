import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from solver_core.analysis.runs import Run, Standing, WhatIfQuestion, standing
from solver_core.files import load_problem
from solver_core.files.plan_json import read_plan
from solver_core.files.project import Project, read_project, write_project
from solver_core.model import InputError, Sample, Search, Solution
from solver_core.settings import Schedule, Settings
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import MACHINES
from solver_core.tables.starter import new_draft
from tests.cases import case_path

FORMATS = Path(__file__).parents[1] / "data" / "formats"


def sample_project():
    problem = load_problem(case_path("paper/example1"))
    plan = read_plan(case_path("paper/example1.published-plan")).plan
    history = (Sample(0.1, None, None, None), Sample(1.5, 260_000.5, 252_812.69, 235_000))
    search = Search(method="auto", seed=3, threads=2, seconds=1.5, moves=1000, history=history)
    solution = Solution(problem, plan, 235_000.125, search)
    return Project(
        set_cells(to_draft(problem), MACHINES, {(0, 1): "about 500", (1, 3): None}),
        Settings(method="published", time_limit=2.5, schedule=Schedule(chain_length=50)),
        solution,
        (Run("Base", solution), Run("=Other", Solution(replace(problem, name="Other"), plan))),
    )


def test_unfinished_data_settings_and_runs_come_back(tmp_path):
    write_project(sample_project(), tmp_path / "p.dcms")
    assert read_project(tmp_path / "p.dcms") == sample_project()
    assert len(json.loads((tmp_path / "p.dcms").read_text())["problems"]) == 2


def test_what_json_cannot_hold_does_not_stop_a_save(tmp_path):
    project = sample_project()
    history = (Sample(1, math.inf, np.float32(2), math.nan),)
    search = replace(project.solution.search, moves=np.int64(5), history=history)
    draft = set_cells(project.draft, MACHINES, {(0, 0): "a\ud800", (0, 1): math.inf})
    write_project(Project(draft, solution=replace(project.solution, search=search)), tmp_path / "p")
    read = read_project(tmp_path / "p")
    assert (read.draft, read.solution.search.history) == (draft, (Sample(1, None, 2, None),))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 7', "format version 7"),
        ('"quantity": 200', '"quantity": 201', "501.90 of its 500.00 usable hours.*damaged"),
        ('"problem": 1', '"problem": 5', "solved on is missing"),
        ("[200, 500], [700", "[200], [700", "wrong size"),
    ],
)
def test_a_damaged_project_is_refused(tmp_path, old, new, message):
    (tmp_path / "p.dcms").write_text((FORMATS / "project-1.dcms").read_text().replace(old, new))
    with pytest.raises(InputError, match=message):
        read_project(tmp_path / "p.dcms")


def with_tables(tmp_path, change):
    write_project(sample_project(), tmp_path / "p.dcms")
    document = json.loads((tmp_path / "p.dcms").read_text())
    change(document["tables"])
    (tmp_path / "p.dcms").write_text(json.dumps(document))
    return tmp_path / "p.dcms"


def test_columns_go_by_key_and_an_optional_one_may_be_absent(tmp_path):
    def change(tables):
        assert "depot" not in tables["machines"]
        tables["machines"] = dict(reversed(tables["machines"].items()))
        del tables["keep_apart"]

    assert read_project(with_tables(tmp_path, change)) == sample_project()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda t: t["machines"].update(colour=[1] * 5), "machines.*'colour' is unknown.*update"),
        (lambda t: t["demand"].update(name=[]), "demand.*'name' is unknown"),
        (lambda t: t.update(cranes={}), "table 'cranes' is unknown"),
        (lambda t: t["machines"].pop("capacity"), "'capacity' is missing"),
        (lambda t: t["machines"]["capacity"].pop(), "wrong size"),
        (lambda t: t.pop("demand"), "wrong size"),
    ],
)
def test_no_stored_column_is_dropped_or_invented(tmp_path, change, message):
    with pytest.raises(InputError, match=message):
        read_project(with_tables(tmp_path, change))


def sample_of_version_2():
    project = sample_project()
    base = project.solution
    variant = Solution(replace(base.problem, name="Variant"), base.plan)
    asked = Run("Mine", variant, question=WhatIfQuestion("No inventory", base.problem))
    return replace(project, runs=(*project.runs, asked, Run("Earlier plan", base, set_aside=True)))


def test_version_2_of_the_project_opens_and_is_saved_again_whole(tmp_path):
    assert read_project(FORMATS / "project-2.dcms") == sample_of_version_2()
    write_project(sample_of_version_2(), tmp_path / "p.dcms")
    assert read_project(tmp_path / "p.dcms") == sample_of_version_2()


def test_a_what_if_of_version_1_is_current_only_for_the_data_that_give_its_variant():
    """Saved by the first release: one what-if from before a change of price, and one from after."""
    project = read_project(FORMATS / "project-1-what-ifs.dcms")
    assert [(run.name, standing(run, project.solution.problem)) for run in project.runs] == [
        ("No inventory", Standing.OUT_OF_DATE),
        ("One layout for all periods", Standing.OUT_OF_DATE),
        ("Mine", Standing.OTHER_DATA),
        ("No inventory (2)", Standing.CURRENT),
        ("Demand down 12.5%", Standing.CURRENT),
    ]


def marked_project():
    columns = {(0, MACHINES.index("capacity")): 1800, (0, MACHINES.index("availability")): 0.85}
    draft = set_rule(new_draft(), "steady", None)
    return Project(set_cells(draft, MACHINES, columns).with_time_unit("hours", "minutes"))


def test_version_2_keeps_the_marks_and_the_units_of_time():
    assert read_project(FORMATS / "project-2-made-up.dcms") == marked_project()


def test_version_1_of_each_format_still_opens():
    brownfield = load_problem(case_path("plant/brownfield"))
    assert load_problem(FORMATS / "problem-1.json") == brownfield
    assert load_problem(FORMATS / "workbook-1.xlsx") == brownfield
    assert read_project(FORMATS / "project-1.dcms") == sample_project()
    stated = read_plan(FORMATS / "plan-1.json")
    assert (stated.plan, stated.lower_bound) == (sample_project().solution.plan, 235_000.12)
