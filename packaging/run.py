#!/usr/bin/env python3
"""Set DCMS Planner up in a private environment, and run it. It needs only Python 3.11 or later.

run.py [FILE]          open the window; with no display, solve the example to a workbook
run.py test [OPTIONS]  run the tests, with these options for pytest
run.py dcms ARGUMENTS  run the command line, as in: run.py dcms solve plant.xlsx
run.py develop         only install, with the tools that test and lint
run.py bundle          build the folder for those who have no Python, in dist/
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit("DCMS Planner needs Python 3.11 or later, and this is " + sys.version.split()[0] + ".")

import itertools
import os
from pathlib import Path

from linux_packages import install_qt_libraries
from private_environment import ROOT, Environment

EXAMPLE = ROOT / "resources" / "examples" / "example2.xlsx"
PROGRAM = Environment(ROOT / ".venv")
# Apart from the other, so that no test tool is swept into the bundle.
BUNDLER = Environment(ROOT / "build" / "environment")


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    commands = {"test": test, "dcms": dcms, "develop": develop, "bundle": bundle}
    if arguments and arguments[0] in commands:
        return commands[arguments[0]](arguments[1:])
    return start(arguments)


def start(arguments: list[str]) -> int:
    if has_display():
        install_qt_libraries(for_window=True)
        PROGRAM.install()
        return PROGRAM.run("dcms_gui.app", *arguments)
    problem = Path(arguments[0]) if arguments else EXAMPLE
    workbook = unused_name(f"{problem.stem}-plan", ".xlsx")
    print(f"There is no display, so no window. Solving {problem.name} to {workbook} instead.")
    return dcms(["solve", str(problem), *arguments[1:], "--out", str(workbook)])


def dcms(arguments: list[str]) -> int:
    install_qt_libraries(for_window=False)
    PROGRAM.install()
    return PROGRAM.run("dcms_gui.cli", *arguments)


def test(arguments: list[str]) -> int:
    install_qt_libraries(for_window=False)
    PROGRAM.install("test")
    # Left to themselves, the workers would each compile the search.
    print("Preparing the solver. The first time takes up to a minute.")
    for floor in [], ["--hall"]:
        if status := PROGRAM.run("dcms_gui.app", "--compile", *floor):
            return status
    workers = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
    return PROGRAM.run("pytest", *workers, *arguments, folder=ROOT)


def develop(_: list[str]) -> int:
    install_qt_libraries(for_window=True)
    PROGRAM.install("test", "lint")
    print(f"The programs and tools are in {PROGRAM.python.parent}")
    return 0


def bundle(arguments: list[str]) -> int:
    install_qt_libraries(for_window=True)
    BUNDLER.install("bundle")
    recipe = ROOT / "packaging" / "bundle" / "dcms-planner.spec"
    return BUNDLER.run("PyInstaller", "--noconfirm", *arguments, str(recipe), folder=ROOT)


def has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def unused_name(stem: str, suffix: str) -> Path:
    """An earlier run's workbook may have been worked on since."""
    endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    return next(path for ending in endings if not (path := Path(stem + ending + suffix)).exists())


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
