import tempfile

import highspy
import pytest

from solver_core import load_problem
from solver_core.files.atomic import SaveError
from solver_core.files.model_file import write_model
from solver_core.model.demand import opening_stock_cost
from tests.brute_force import optimum
from tests.cases import case_path
from tests.full_disk import disk_full_after
from tests.magnitudes import restated
from tests.random_problems import tiny_problem

pytestmark = pytest.mark.parametrize("suffix", [".mps", ".lp"])


def optimum_of(file):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    assert highs.readModel(str(file)) == highspy.HighsStatus.kOk
    highs.run()
    return highs.getInfo().objective_function_value


@pytest.mark.parametrize("money", [1, 1e6])
def test_a_model_file_solves_to_the_optimum_in_money(tmp_path, suffix, money):
    # Holding the opening stock is a cost that no variable bears.
    problem = next(p for p in map(tiny_problem, range(99)) if opening_stock_cost(p))
    write_model(restated(problem, money=money), tmp_path / f"model{suffix}")
    assert optimum_of(tmp_path / f"model{suffix}") == pytest.approx(money * optimum(problem))


def test_a_full_disk_is_an_error_and_leaves_the_old_file(tmp_path, suffix):
    problem, target = load_problem(case_path("paper/example1")), tmp_path / f"model{suffix}"
    target.write_text("old")
    with disk_full_after(50_000), pytest.raises(SaveError, match="The disk is full"):
        write_model(problem, target)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_it_needs_no_temporary_folder_and_no_plain_name(tmp_path, monkeypatch, suffix):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    write_model(tiny_problem(0), tmp_path / f"Müller 工場{suffix}")
    plain = (tmp_path / f"Müller 工場{suffix}").rename(tmp_path / f"model{suffix}")
    assert optimum_of(plain) == pytest.approx(optimum(tiny_problem(0)))
