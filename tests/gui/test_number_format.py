"""Under a German locale, no page and no report writes a number in the English way."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pyqtgraph import PlotWidget
from PySide6.QtWidgets import QLabel, QTableView

from dcms_gui.background import BackgroundTask
from dcms_gui.report import export
from solver_core.feasibility import contradictions
from solver_core.model import Start, check
from tests.gui.driving import dispose, open_window, pause, show, solved_example, wait_until
from tests.gui.report.test_export import pdf_pages

ENGLISH = re.compile(r"\d\.\d\d?(?!\d)|\d,\d{3}(?!\d)")


@pytest.fixture
def solution():
    return replace(solved_example().solution, lower_bound=400_000)


def texts_on(page):
    yield from (label.text() for label in page.findChildren(QLabel))
    for model in (view.model() for view in page.findChildren(QTableView)):
        for row in range(model.rowCount()):
            yield from (str(model.index(row, c).data()) for c in range(model.columnCount()))
    for plot in page.findChildren(PlotWidget):
        yield from plot.getAxis("left").tickStrings([12_500], 1, 2500)


def test_the_pages_write_numbers_as_the_editors_do(german, solution):
    window = open_window(replace(solved_example(), solution=solution))
    texts = []
    for title in "Layout", "Costs", "Moves", "Production", "Utilisation":
        page = show(window, title)
        pause(20)
        tasks = page.findChildren(BackgroundTask)
        wait_until(lambda tasks=tasks: not any(task.is_busy for task in tasks))
        texts += texts_on(window)
    dispose(window)
    assert {"429.012,24", "12.500"} <= set(texts)
    assert {text for text in texts if ENGLISH.search(text)} == set()


def test_so_do_the_faults_of_a_plan_and_the_reasons_why_there_is_none(german, solution):
    machines = [replace(m, capacity=10.5, purchase_cost=None) for m in solution.problem.machines]
    parts = [replace(part, outsourcing_cost=None) for part in solution.problem.parts]
    problem = replace(
        solution.problem,
        machines=machines,
        parts=parts,
        start=Start(depot={m.name: 1 for m in machines}),
    )
    for said in check(problem, solution.plan), contradictions(problem):
        text = " ".join(map(str, said))
        assert "10,5" in text and not ENGLISH.findall(text)


def test_the_report_and_the_floor_do_too(german, solution, tmp_path):
    export(solution, tmp_path / "plan.svg")
    drawn = " ".join(ElementTree.parse(tmp_path / "plan.svg").getroot().itertext())
    assert "54.961,73" in drawn and not ENGLISH.findall(drawn)
    export(solution, tmp_path / "plan.pdf")
    printed = " ".join(pdf_pages(tmp_path / "plan.pdf"))
    assert "429.012,24" in printed and "6,8% cheaper" in printed
    assert not ENGLISH.findall(re.sub(r"DCMS Planner [\d.]+", "", printed))
