import pytest

from dcms_gui.document import Document
from dcms_gui.floor.layout_page import LayoutPage
from dcms_gui.selection import Selection
from solver_core.files.project import Project
from solver_core.solve import warm_up
from solver_core.tables.conversion import to_draft
from tests.adjusting.plans import figure_9
from tests.gui.floor.mouse import Mouse, show


@pytest.fixture
def document():
    solution = figure_9()
    return Document(Project(to_draft(solution.problem), solution=solution))


@pytest.fixture
def selection():
    return Selection()


@pytest.fixture
def page(qtbot, document, selection):
    return show(qtbot, LayoutPage(document, selection))


@pytest.fixture
def mouse(page):
    return Mouse(page.view)


@pytest.fixture
def priced(qtbot, document):
    warm_up()

    def wait():
        qtbot.waitUntil(
            lambda: document.hand_draft is None or document.hand_draft_fault is not None,
            timeout=60_000,
        )

    return wait
