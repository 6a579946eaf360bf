import os
import subprocess
import sys
from pathlib import Path

import pytest

from dcms_gui.document.autosave import abandoned_copies
from dcms_gui.shell.recovery import offer_recovery
from tests.gui.driving import show, type_into, wait_until

# Types a name, and waits to be killed.
PLANNER = """
from PySide6.QtWidgets import QApplication
application = QApplication([])
from tests.gui.driving import open_window, show, type_into
window = open_window()
type_into(show(window, "Machines"), 0, 0, "Unsaved lathe")
application.exec()
"""


def recover(window):
    return offer_recovery(window, window.document, window.autosave)


def test_work_survives_a_killed_process(window, dialogs, user_folder):
    folder = user_folder / "recovery"
    with subprocess.Popen([sys.executable, "-c", PLANNER], cwd=Path(__file__).parents[3]) as other:
        try:
            wait_until(lambda: any(folder.glob("[!.]*.dcms")) or other.poll() is not None)
            assert abandoned_copies(folder) == []  # It belongs to a program that still runs.
        finally:
            other.kill()
    assert not recover(window)  # "Decide later" keeps it.
    dialogs.answers = ["Recover"]
    assert recover(window)
    assert window.document.problem.machines[0].name == "Unsaved lathe"
    assert window.document.is_modified and window.autosave.copy.path.exists()


@pytest.fixture
def spare_copy(window):
    type_into(show(window, "Machines"), 0, 1, "half-finished")
    window.autosave.write_now()
    wait_until(window.autosave.copy.path.exists)
    return window.autosave.copy.path


def test_the_spare_copy_goes_once_the_work_is_saved(window, dialogs, spare_copy, tmp_path):
    dialogs.answers = [tmp_path / "plant.dcms"]
    window.saving.save()
    wait_until(lambda: not spare_copy.exists())


@pytest.mark.parametrize("saved_since", [False, True])
def test_recovered_work_keeps_its_file_unless_that_has_moved_on(
    window, dialogs, user_folder, tmp_path, saved_since
):
    dialogs.answers = [file := tmp_path / "plant.dcms"]
    window.saving.save()
    type_into(show(window, "Machines"), 0, 1, "7")
    window.autosave.write_now()
    wait_until(lambda: window.autosave.copy.origin() == file)
    for suffix in ".dcms", ".origin":
        left = window.autosave.copy.path.with_suffix(suffix)
        left.with_stem("crashed").write_bytes(left.read_bytes())
    if saved_since:
        os.utime(file, (later := file.stat().st_mtime + 60, later))
    dialogs.answers = ["Recover"]
    assert recover(window)
    assert window.document.path == (None if saved_since else file)
    assert window.document.is_modified


def test_a_clean_close_leaves_nothing_to_recover(window, dialogs, spare_copy):
    dialogs.answers = ["Don’t save"]
    assert window.close()
    assert not spare_copy.exists()


def test_a_damaged_copy_is_explained_and_kept(window, dialogs, user_folder):
    (user_folder / "recovery").mkdir()
    (damaged := user_folder / "recovery" / "old.dcms").write_text("{")
    assert not recover(window)
    assert "cannot be read" in dialogs.shown[0] and damaged.exists()


def test_a_failing_autosave_is_reported(window, user_folder):
    (user_folder / "recovery").write_text("a file where the folder should be")
    type_into(show(window, "Machines"), 0, 1, "7")
    window.autosave.write_now()
    wait_until(lambda: "Autosave failed" in window.status.note.text())
