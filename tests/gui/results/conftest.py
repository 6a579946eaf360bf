import pytest

from dcms_gui.background import BackgroundTask
from dcms_gui.document import Document
from dcms_gui.selection import Selection
from solver_core.files.project import Project
from solver_core.settings import Settings
from solver_core.tables.conversion import to_draft
from tests.analysis.workshop import workshop_plan

# The first test that solves may have to wait for the search to be compiled.
PATIENCE_MS = 180_000


@pytest.fixture
def document():
    solution = workshop_plan()
    return Document(Project(to_draft(solution.problem), Settings(moves=2_000, threads=1), solution))


@pytest.fixture
def selection():
    return Selection()


@pytest.fixture
def settle(qtbot):
    """Wait until the page has no more work in the background."""

    def settle(page):
        tasks = page.findChildren(BackgroundTask)
        qtbot.waitUntil(lambda: not any(task.is_busy for task in tasks), timeout=PATIENCE_MS)

    return settle


@pytest.fixture
def show(qtbot, document, selection, settle):
    # qtbot holds widgets weakly, and a test may keep only a part of its page.
    pages = []

    def show(page_class):
        page = page_class(document, selection)
        pages.append(page)
        qtbot.addWidget(page)
        page.resize(1170, 560)
        page.show()
        settle(page)
        return page

    return show
