"""Where both programs of the bundle begin, and the child processes that they start."""

import os
import platform
import sys
from pathlib import Path

# Never empty: Windows drops an empty variable.
BASIC_FEATURES = "+sse2" if platform.machine().lower() in ("x86_64", "amd64") else "+neon"


def main() -> int:
    program = Path(sys.executable)
    # Children are started by this name, and on Windows a windowed program has no standard streams.
    sys.executable = str(program.with_stem("dcms"))
    # The search that comes along is compiled for any processor of this kind.
    os.environ.update(NUMBA_CPU_NAME="generic", NUMBA_CPU_FEATURES=BASIC_FEATURES)
    if sys.argv[1:] == ["--worker"]:
        from solver_core.child_process import serve

        serve()
        return 0
    _keep_libraries_to_ourselves()
    if program.stem == "dcms-gui" or sys.argv[1:2] == ["--compile"]:
        from dcms_gui import app

        return app.main()
    from dcms_gui import cli

    return cli.main()


def _keep_libraries_to_ourselves() -> None:
    """The spreadsheet program that opens an export must not load the bundle's libraries."""
    if sys.platform == "linux":
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.get("LD_LIBRARY_PATH_ORIG"):
            os.environ["LD_LIBRARY_PATH"] = original
        # Our own children then find them afresh.
        os.environ["PYINSTALLER_RESET_ENVIRONMENT"] = "1"


if __name__ == "__main__":
    sys.exit(main())
