"""The window's long checks, which are too slow for the test suite.

python -m tests.benchmarks.window_endurance walk [--count 5000] [--seed 0]
python -m tests.benchmarks.window_endurance solves [--count 200]
"""

import argparse
import ctypes
import faulthandler
import gc
import os
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from statistics import median

import psutil
import pytest
from PySide6.QtWidgets import QApplication

from dcms_gui.background import collect_garbage_on_gui_thread
from solver_core.settings import Settings
from solver_core.solve import warm_up
from tests.gui import driving
from tests.gui.dialogs import Dialogs
from tests.gui.random_walk import HANG_SECONDS, Walk

BATCH = 25
MOST_MB_PER_SOLVE = 0.05


def walk(count, seed, folder):
    steps = Walk(seed, Dialogs(pytest.MonkeyPatch()), folder)
    for number in range(1, (count or 5000) + 1):
        faulthandler.dump_traceback_later(2 * HANG_SECONDS, exit=True)
        steps.step()
        if number % 500 == 0:
            print(f"{number:,} steps: {_usage()}", flush=True)
    faulthandler.cancel_dump_traceback_later()
    steps.finish()
    print(", ".join(f"{name} {times}" for name, times in steps.done.most_common()))


def solves(count, seed, folder):
    """A leak grows in every batch. Memory also moves in odd steps until it levels off."""
    window, usages = driving.open_window(), []
    for number in range(1, BATCH + (count or 200) + 1):
        window.document.set_settings(Settings(time_limit=0.3, seed=seed + number))
        before = window.document.solution
        driving.click(window.workspace.controls.button)
        assert driving.finish_solve(window) is not before
        window.document.undo_stack.clear()  # It holds each plan on purpose.
        if number % BATCH == 0:
            driving.pause(1000)
            gc.collect()
            usages.append(_usage())
            print(f"{number} solves: {usages[-1]}", flush=True)
    driving.dispose(window)
    growth = median(after["MB"] - before["MB"] for before, after in pairwise(usages))
    assert usages[-1]["threads"] <= usages[0]["threads"], "threads leak"
    assert growth <= MOST_MB_PER_SOLVE * BATCH, "memory leaks"


def _usage():
    # glibc holds on to tens of MB that have been freed, which would pass for a leak.
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
    process = psutil.Process()
    megabytes = round(process.memory_info().rss / 1e6, 1)
    return {"threads": process.num_threads(), "MB": megabytes}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", choices=["walk", "solves"])
    parser.add_argument("--count", type=int)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    errors = []
    sys.excepthook = lambda *error: (errors.append(error[0]), sys.__excepthook__(*error))
    faulthandler.enable()
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(QT_QPA_PLATFORM="offscreen", DCMS_USER_DIR=folder)
        collect_garbage_on_gui_thread(QApplication([]))
        warm_up()
        began = time.monotonic()
        {"walk": walk, "solves": solves}[options.check](options.count, options.seed, Path(folder))
    print(f"{len(errors)} unexpected errors in {time.monotonic() - began:.0f} s")
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
