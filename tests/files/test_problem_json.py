import json

import pytest

from solver_core.files.problem_json import read_problem
from solver_core.model import InputError
from tests.cases import case_path

TEXT = case_path("paper/example1").read_text()


def read(folder, text, encoding="utf-8"):
    (folder / "p.json").write_bytes(text.encode(encoding))
    return read_problem(folder / "p.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_opens(tmp_path, encoding):
    assert read(tmp_path, TEXT, encoding) == read(tmp_path, TEXT)


def test_a_whole_number_may_have_a_point(tmp_path):
    problem = read(tmp_path, TEXT.replace("[200, 500]", "[200.0, 5e2]").replace(": 3,", ": 3.0,"))
    assert repr((problem.parts[0].demand, problem.cells.max_size)) == "((200, 500), 3)"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            '"version": 1',
            '"version": 3',
            "format version 3, and this program reads up to version 2",
        ),
        ('"version": 1', '"version": true', "True is not a format version"),
        ("dcms-problem", "dcms-plan", "Its format is 'dcms-plan'"),
        (
            '"max_count"',
            '"max_cuont"',
            "cells: The key 'max_cuont' is unknown. Did you mean 'max_c",
        ),
        (
            '"M3": 0.73',
            '"M5": 0.73',
            r"entry 1 \('P1'\), operations, entry 1: The key 'M5' is given",
        ),
        ('"name": "Kia', '"name": "a", "name": "Kia', "The key 'name' is given more than once"),
        ("[200, 500]", "200", "demand: 200 is not a list"),
        ("[200, 500]", "[200.5, 500]", "200.5 is not a whole number"),
        ("[200, 500]", f"[{'9' * 400}, 500]", "is too large"),
        ("[200, 500]", f"[{'9' * 5000}, 500]", "thousands of digits"),
        ("[200, 500]", "[" * 100_000, "nested too deeply"),
        ("0.73", "NaN", "nan is not a number"),
        ("0.73", '"0.73"', "without quotes"),
        ("0.73", "0,73", "line 18, column 1.*not valid JSON"),
        ('"hourly_cost": 7', '"hourly_cost": null', r"\('M2'\), hourly_cost: An empty value"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, TEXT.replace(old, new))


def test_faults_of_shape_and_of_content_are_reported_together(tmp_path):
    data = json.loads(TEXT)
    data["colour"] = "red"
    del data["machines"][0]["capacity"]
    data["machines"][1]["capacity"] = -1
    data["parts"][0]["operations"][0] = {"M9": 1}
    with pytest.raises(InputError) as caught:
        read(tmp_path, json.dumps(data))
    assert len(caught.value.faults) == 4
    assert all(
        word in str(caught.value) for word in ("colour", "'capacity' is missing", "-1", "M9")
    )


def test_a_missing_file_and_a_folder_are_explained(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_problem(tmp_path / "none.json")
    with pytest.raises(InputError, match="is a folder"):
        read_problem(tmp_path)
