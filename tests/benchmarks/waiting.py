"""What a planner waits for, as Markdown tables. Run it on an idle machine:

python -m tests.benchmarks.waiting [compiling] [studies] [exporting] [limits]
"""

import argparse
import os
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from solver_core import NoPlanError, Settings, Start, generate, solve, warm_up
from solver_core.decision import Spread, move_curve, stress_test
from solver_core.files.report.book import write_report
from tests.benchmarks.tables import case, chosen, header, row
from tests.cases import case_path

DCMS = Path(sys.executable).with_name("dcms")


def seconds_of(work, *arguments, **keywords):
    began = time.monotonic()
    work(*arguments, **keywords)
    return time.monotonic() - began


def compiling():
    """The first solve on an empty cache, less the same solve again."""
    header("First solve of", "Seconds more than the second")
    for name in ("paper/example1", "plant/plant-48", "hall/machine-shop"):
        with tempfile.TemporaryDirectory() as folder:
            command = [DCMS, "solve", case_path(name), "--time-limit=2", f"--out={folder}/a.json"]
            how = {"env": os.environ | {"DCMS_CACHE": folder}, "capture_output": True}
            first, second = (seconds_of(subprocess.run, command, check=True, **how) for _ in "12")
        row(name.split("/")[1], f"{first - second:.0f}")


def studies():
    solution = solve(case("hall/machine-shop"), Settings(time_limit=30, seed=1))
    header("On machine-shop", "Seconds")
    row("The curve", f"{seconds_of(move_curve, solution):.0f}")
    row("200 draws", f"{seconds_of(stress_test, solution, Spread(draws=200)):.0f}")


def exporting():
    problem = generate(parts=2000, periods=12, machines=50, locations=140)
    solution = solve(problem, Settings(time_limit=10))
    header("Export of 2,000 parts", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        write = partial(write_report, solution, Path(folder, "plan.xlsx"))
        seconds = seconds_of(write)
        row("Excel", f"{seconds:.0f}")
        late = max(lateness_of_stop(write, seconds * tenth / 10) for tenth in range(1, 10))
        row("Stop, worst of nine", f"{late:.1f}")


def largest_problems():
    long = generate(parts=100, periods=120, machines=100, locations=600)
    yield "2,000 parts", generate(parts=2000, periods=12, machines=50, locations=140)
    yield "20,000 parts", generate(parts=20_000, periods=12, machines=50, locations=140)
    yield "600 locations, 120 periods", long
    yield "The same without lot splitting", replace(long, lot_splitting=False)
    today = solve(long, Settings(time_limit=10)).plan.layouts[0]
    yield "The same with a floor of today", replace(long, start=Start(layout=today))
    yield "A hall of that size", generate(parts=100, periods=120, locations=600, hall=True)


def solve_or_give_up(problem, seconds, stop=None):
    with suppress(NoPlanError):
        solve(problem, Settings(time_limit=seconds), stop=stop)


def lateness_of_stop(work, after):
    stop = threading.Event()
    threading.Timer(after, stop.set).start()
    began = time.monotonic()
    with suppress(CancelledError):
        work(stop=stop)
    return time.monotonic() - began - after


def limits():
    header("Problem", "Past a limit of 3 s", "Past a limit of 20 s", "Stop, worst of three")
    for name, problem in largest_problems():
        warm_up(problem)
        late = [seconds_of(solve_or_give_up, problem, s) - s for s in (3, 20)]
        long_solve = partial(solve_or_give_up, problem, 60)
        late.append(max(lateness_of_stop(long_solve, after) for after in (1, 4, 12)))
        row(name, *(f"{max(seconds, 0):.1f}" for seconds in late))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    tables, _ = chosen(parser, compiling, studies, exporting, limits)
    for table in tables:
        table()


if __name__ == "__main__":
    main()
