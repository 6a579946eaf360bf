import errno
import os
import shutil
import threading

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from dcms_gui.resource_files import examples
from dcms_gui.shell.saving import PROJECT
from solver_core.adjusting.hand_draft import HandDraft
from solver_core.files import load_problem
from solver_core.files.importing import Import
from solver_core.files.project import Project, read_project
from solver_core.model import Solution
from solver_core.tables import made_up
from solver_core.tables.conversion import to_problem
from solver_core.tables.schema import MACHINES, ROUTINGS
from tests.cases import case_path
from tests.gui.driving import (
    checked,
    command,
    shortcut,
    show,
    solved_example,
    start_typing,
    type_into,
    wait_until,
)


@pytest.fixture
def edited(window):
    type_into(show(window, "Machines"), 0, 0, "Lathe")
    return window.document.draft


def test_half_finished_data_is_saved_with_the_cell_still_being_typed(window, dialogs, tmp_path):
    start_typing(show(window, "Machines"), 0, 1, "ask Ann")
    dialogs.answers = [tmp_path / "plant"]
    shortcut("Ctrl+S")
    assert read_project(tmp_path / "plant.dcms").draft.value(MACHINES, 0, 1) == "ask Ann"
    assert not window.isWindowModified() and window.windowTitle().startswith("plant")


def test_a_project_comes_back_whole_through_recent_files(window, dialogs, tmp_path):
    window.document.open(solved_example())
    dialogs.answers = ["Base", tmp_path / "R&D.dcms"]
    window.solving.keep.trigger()
    window.saving.save()
    saved = window.document.project
    dialogs.answers = ["Equal places"]
    command(window, "New…").trigger()
    recent = command(window, "Open recent").menu()
    recent.aboutToShow.emit()
    assert recent.actions()[0].text().startswith("R&&D.dcms")
    recent.actions()[0].trigger()
    assert window.document.project == saved and saved.runs[0].name == "Base"


@pytest.mark.parametrize(
    ("leave", "first"), [("New…", ["Equal places"]), ("Paper example 1", []), ("Quit", [])]
)
def test_unsaved_work_stays_unless_the_planner_lets_it_go(window, dialogs, edited, leave, first):
    dialogs.answers = [*first]
    command(window, leave).trigger()
    dialogs.answers = [*first, "Save", ""]  # And then cancels the choice of a file.
    command(window, leave).trigger()
    assert len(dialogs.shown) == 2 * (1 + len(first))
    assert window.isVisible() and window.document.draft is edited


def test_reopening_a_file_and_saving_first_keeps_what_was_saved(window, dialogs, edited, tmp_path):
    dialogs.answers = [tmp_path / "plant.dcms", "Save"]
    window.saving.save()
    type_into(show(window, "Machines"), 1, 0, "Mill")
    window.opening.open_file(tmp_path / "plant.dcms")
    assert window.document.draft.names(MACHINES)[:2] == ["Lathe", "Mill"]


def test_a_full_disk_keeps_the_old_file_and_offers_another_try(
    window, dialogs, edited, tmp_path, monkeypatch
):
    path = tmp_path / "plant.dcms"
    path.write_text("old")

    def no_room(descriptor):
        assert path.read_text() == "old"
        if len(dialogs.shown) < 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", no_room)
    dialogs.answers = [path, "Try again", "Try again"]
    assert window.saving.save()
    assert "plant.dcms could not be saved. The disk is full." in dialogs.shown[0]
    assert read_project(path).draft == edited
    assert list(tmp_path.iterdir()) == [path]


def test_a_failed_save_can_go_elsewhere(window, dialogs, edited, tmp_path):
    dialogs.answers = [tmp_path / "gone" / "a.dcms", "Choose another place…", tmp_path / "b.dcms"]
    assert window.saving.save()
    assert window.document.path == tmp_path / "b.dcms"


def test_stopping_a_slow_write_leaves_the_old_file(window, tmp_path):
    path, may_finish = tmp_path / "plant.dcms", threading.Event()
    path.write_text("old")

    def slowly(scratch, stop):
        stop.wait()
        may_finish.wait()
        scratch.write_text("new")

    stopper = QTimer(window, interval=20)
    stopper.timeout.connect(lambda: (box := QApplication.activeModalWidget()) and box.reject())
    stopper.start()
    assert window.saving.write(PROJECT, "", slowly, path) is None
    may_finish.set()
    wait_until(lambda: list(tmp_path.iterdir()) == [path])
    assert path.read_text() == "old"


def test_a_bad_file_is_explained_and_changes_nothing(window, dialogs, edited, tmp_path):
    (tmp_path / "bad.json").write_text('{"format": "dcms-problem", "version": 99}')
    window.opening.open_file(tmp_path / "bad.json")
    assert "99" in dialogs.shown[0] and window.document.draft is edited


def test_a_dropped_file_opens(window, tmp_path):
    dragged = QMimeData()
    dragged.setUrls([QUrl.fromLocalFile(shutil.copy(case_path("small/size01"), tmp_path))])
    rest = Qt.DropAction.CopyAction, dragged, Qt.MouseButton.LeftButton, Qt.NoModifier
    point = QPointF(600, 300)
    for event in QDragEnterEvent(point, *rest), QDropEvent(point, *rest):
        QApplication.sendEvent(window.windowHandle(), event)
    wait_until(lambda: window.document.problem == load_problem(case_path("small/size01")), 20)


def test_every_example_opens_ready_to_solve(window):
    for example in examples():
        command(window, example.title).trigger()
        findings = checked(window)
        assert window.document.problem == load_problem(example.path)
        assert not findings.objections and not findings.warnings, example.title


@pytest.mark.parametrize(
    ("entry", "suffix", "mark"),
    [
        ("PDF report…", ".pdf", b"%PDF"),
        ("Floors as PNG…", ".png", b"PNG"),
        ("Floors as SVG…", ".svg", b"<svg"),
        ("Plan as JSON…", ".json", b"429012.24"),
        ("Data alone, as JSON…", ".json", b"dcms-problem"),
        ("Data alone, as a workbook…", ".xlsx", b"PK"),
        ("Save a blank template…", ".xlsx", b"PK"),
    ],
)
def test_each_export_writes_its_kind_of_file(window, dialogs, tmp_path, entry, suffix, mark):
    window.document.open(solved_example())
    dialogs.answers = [tmp_path / "out"]
    command(window, entry).trigger()
    assert mark in (tmp_path / f"out{suffix}").read_bytes()[:400]


@pytest.mark.parametrize("answer", ["Cancel", "Choose another name…", "Replace it"])
def test_an_export_replaces_its_input_only_if_the_planner_insists(
    window, dialogs, tmp_path, answer
):
    plant, alias, other = (tmp_path / f"{name}.json" for name in ("plant", "alias", "other"))
    original = case_path("paper/example1").read_bytes() + b"\n\n"
    plant.write_bytes(original)
    alias.symlink_to(plant)
    window.opening.open_file(plant)
    dialogs.answers = [alias, answer, other]
    command(window, "Data alone, as JSON…").trigger()
    assert dialogs.shown[-1].startswith("You have read data from plant.json.")
    is_kept = plant.read_bytes() == original
    assert (is_kept, other.exists()) == (answer != "Replace it", answer == "Choose another name…")


def test_an_invalid_or_stale_plan_is_not_exported_unannounced(window, dialogs):
    window.document.open(solved_example())
    type_into(show(window, "Machines"), 0, 1, "1")
    shortcut("Ctrl+E")
    solution = window.document.solution
    moved = HandDraft(solution.problem, solution.plan.layouts, solution.costs, solution.plan)
    window.document.edit("Drag", hand_draft=moved, hand_draft_fault="Cell 2 is too small.")
    command(window, "Excel workbook…").trigger()
    assert "out of date" in dialogs.shown[0]
    assert "Cell 2 is too small." in dialogs.shown[1]


def test_an_invalid_hand_edit_is_not_dropped_unannounced(window, dialogs, tmp_path):
    window.document.open(solved_example(), tmp_path / "plant.dcms")
    show(window, "Machines")
    solution = window.document.solution
    moved = HandDraft(solution.problem, solution.plan.layouts, solution.costs, solution.plan)
    window.document.edit("Drag", hand_draft=moved, hand_draft_fault="Cell 2 is too small.")
    assert window.saving.save()
    assert "without the unfinished change" in window.status.note.text()
    assert window.document.hand_draft is moved and not window.close()
    assert "cannot be saved until it is valid" in dialogs.shown[0]


def test_a_plans_workbook_has_the_tables_as_they_were_entered(window, dialogs, tmp_path):
    project = solved_example()
    draft = made_up.mark(project.draft.with_time_unit("hours", "minutes"), MACHINES, [(0, 1)])
    column = ROUTINGS.index("operation")
    numbers = enumerate(draft.values(ROUTINGS, "operation"))
    draft = draft.with_values(ROUTINGS, {(row, column): 10 * number for row, number in numbers})
    solution = Solution(to_problem(draft), project.solution.plan)
    window.document.open(Project(draft, solution=solution))
    dialogs.answers = [tmp_path / "plan.xlsx"]
    command(window, "Excel workbook…").trigger()
    read = Import.open([tmp_path / "plan.xlsx"]).preview().draft
    assert read.columns(ROUTINGS)[ROUTINGS.index("hours")].unit == "minutes"
    assert read.routings == draft.routings
    assert list(read.made_up_cells(MACHINES)) == [(0, 1)]
