"""The `dcms` command. It loads Qt only to draw pictures."""

import io
import os
import sys
from collections.abc import Sequence

from dcms_gui.command_line import commands
from dcms_gui.command_line.arguments import parser
from solver_core import InputError, NoPlanError
from solver_core.compiling.background import is_compiling

# As a shell reports these two signals.
INTERRUPTED, BROKEN_PIPE = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 when done, 1 for no plan or a faulty one, and 2 for bad input or usage."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Names may be in any script, and the terminal may not know it.
            stream.reconfigure(errors="backslashreplace")
    status = _run(arguments)
    if is_compiling():
        # The compiler cannot be interrupted, and crashes if Python shuts down under it.
        sys.stdout.flush()
        os._exit(status)
    return status


def _run(arguments: Sequence[str] | None) -> int:
    options = parser().parse_args(arguments)
    try:
        return commands.COMMANDS[options.command](options)
    except NoPlanError as error:
        print(error, file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader of the output has gone, as `head` does; any files are written by now.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except (InputError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())
