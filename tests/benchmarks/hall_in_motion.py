"""Pans and zooms the largest hall during its solve, then drags a machine, and times each frame.

python -m tests.benchmarks.hall_in_motion
"""

import os
import sys
import tempfile
import time
from statistics import median, quantiles

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from dcms_gui.background import collect_garbage_on_gui_thread, finish_all_tasks
from solver_core import Settings, load_problem, warm_up
from solver_core.files.project import Project
from solver_core.tables.conversion import to_draft
from tests.cases import case_path
from tests.gui import driving
from tests.gui.floor.mouse import Mouse

FRAMES = 200


def report(name, view, move):
    """A frame has the move, its painting, and whatever else the window had to do."""
    frames = []
    for frame in range(FRAMES):
        start = time.perf_counter()
        move(frame if frame < FRAMES // 2 else FRAMES - frame, 1 if frame // 20 % 2 else -1)
        QApplication.processEvents()
        frames.append(1000 * (time.perf_counter() - start))
        time.sleep(0.01)
    figures = median(frames), quantiles(frames, n=20)[-1], max(frames)
    print(f"| {name} |", " | ".join(f"{each:.0f}" for each in figures), "|")


def main():
    os.environ["DCMS_USER_DIR"] = tempfile.mkdtemp()
    collect_garbage_on_gui_thread(QApplication([]))
    sys.setswitchinterval(0.0005)
    warm_up(problem := load_problem(case_path("hall/hall-120")))
    window = driving.open_window(Project(to_draft(problem), Settings(time_limit=120)))
    window.resize(1366, 738)
    window.solving.solve.trigger()
    view = driving.show(window, "Layout").view
    driving.wait_until(lambda: view.sheet is not None)
    mouse = Mouse(view)
    print("| Frames, ms | Median | 95% | Longest |")
    report("Pan", view, lambda step, way: view.pan(QPoint(25 * way, 0)))
    report("Zoom", view, lambda step, way: view.zoom(1.04**-way))
    assert window.document.is_solving
    # The search's plan cannot be changed, so a machine is dragged once that has been stopped.
    window.solving.stop.trigger()
    driving.finish_solve(window)
    driving.pause(1000)
    start = mouse.tile(0, min(view.sheet.panels[0].tiles, key=problem.floor.index.get))
    mouse.hold(start, start + QPoint(20, 0))
    report("Drag a machine", view, lambda step, way: mouse.move(start + QPoint(4 * step, step)))
    assert view._cargo is not None
    driving.dispose(window)
    finish_all_tasks()


if __name__ == "__main__":
    main()
