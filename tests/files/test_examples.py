from dataclasses import replace

import pytest

from dcms_gui.resource_files import examples, opening_example, resource_path
from solver_core.files import load_problem
from solver_core.files.importing import Import
from tests.cases import CASES

CASE_OF = {"existing-plant": "brownfield"}


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.path.stem)
def test_an_example_equals_its_case_and_opens_without_remarks(example):
    (case,) = CASES.glob(f"*/{CASE_OF.get(example.path.stem, example.path.stem)}.json")
    problem = load_problem(case)
    assert load_problem(example.path) == (
        replace(problem, distance_unit="m") if problem.hall else problem
    )
    assert not Import.open([example.path]).preview().needs_review


def test_every_shipped_workbook_is_in_the_menu():
    assert {example.path for example in examples()} == set(resource_path("examples").glob("*.xlsx"))
    assert opening_example().path.stem == "example2"
