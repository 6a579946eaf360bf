import json
from dataclasses import replace

import pytest

from solver_core import InputError, Solution, export, load_plan, load_problem, save_problem
from tests.cases import CASES, case_path
from tests.model.shop import PLAN, SHOP

FORMATS = CASES.parent / "formats"
LABELLED = replace(SHOP, currency="€", distance_unit="m", made_up=["purchase_cost"])


def saved(problem, folder):
    save_problem(problem, folder / "saved.json")
    return json.loads((folder / "saved.json").read_text(encoding="utf-8"))


def test_the_samples_of_version_2_open_whole():
    assert load_problem(FORMATS / "problem-2.json") == LABELLED
    assert load_plan(FORMATS / "plan-2.json") == PLAN


def test_a_plant_with_every_key_is_written_as_it_was_read(tmp_path):
    original = json.loads(case_path("plant/equal-shop").read_text())
    del original["cells"]["max_count"]  # Null, which is the default.
    assert saved(load_problem(case_path("plant/equal-shop")), tmp_path) == original


def test_what_fits_version_1_is_written_as_version_1(tmp_path):
    problem = load_problem(case_path("paper/example1"))
    plain, part = saved(problem, tmp_path), problem.parts[0]
    idle = replace(part, scrap=[0, 0, 0], setups=[{}, {}, {}])
    assert plain["version"] == 1
    assert saved(replace(problem, parts=[idle, *problem.parts[1:]]), tmp_path) == plain
    lossy = replace(part, scrap=[0, 0.1, 0])
    assert saved(replace(problem, parts=[lossy, *problem.parts[1:]]), tmp_path)["version"] == 2


def test_a_plan_is_version_2_only_with_a_shared_station(tmp_path):
    problem = load_problem(case_path("paper/example1"))
    published = Solution(problem, load_plan(case_path("paper/example1.published-plan")))
    for solution, version in ((published, 1), (Solution(SHOP, PLAN), 2)):
        export(solution, tmp_path / "plan.json")
        written = json.loads((tmp_path / "plan.json").read_text())
        assert written["version"] == version
    assert written["periods"][0]["layout"][0] == {"location": "A", "machine": "Dock", "cell": None}


def test_a_longest_cell_is_refused_on_equal_places(tmp_path):
    document = saved(SHOP, tmp_path)
    document["cells"]["max_length"] = 20
    (tmp_path / "more.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"max_length: .*[Rr]emove"):
        load_problem(tmp_path / "more.json")


def test_machine_sizes_are_kept_and_must_be_above_zero(tmp_path):
    document = saved(SHOP, tmp_path)
    document["machines"][1].update(length=4, depth=2.5)
    (tmp_path / "sizes.json").write_text(json.dumps(document))
    problem = load_problem(tmp_path / "sizes.json")
    assert saved(problem, tmp_path) == document
    document["machines"][1].update(length=0)
    (tmp_path / "sizes.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match="length: 0 is too small"):
        load_problem(tmp_path / "sizes.json")
