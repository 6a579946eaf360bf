"""HiGHS in a child process. Parts of its search ignore interrupts and time limits, but a process
can always be ended.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any

from solver_core.programming.highs import News, Request, optimise

# A bundled program has no Python to start, so it starts itself with this flag.
WORKER_FLAG = "--highs-worker"
POLL_SECONDS = 0.05
SECONDS_TO_EXIT = 1.0
OUT_OF_MEMORY_STATUS = 12

Child = subprocess.Popen[bytes]


class HighsError(Exception):
    """HiGHS gave no answer. The message is a clause that says what happened."""


def solve_apart(request: Request, halted: Callable[[], bool]) -> Iterator[News]:
    """Better bounds and solutions as they are found, until HiGHS ends or `halted` says so."""
    child, inbox = _spawn(), SimpleQueue[News | None]()
    courier = threading.Thread(target=_exchange, args=(child, request, inbox), name="dcms-highs")
    courier.start()
    try:
        while not halted():
            with suppress(Empty):
                if (news := inbox.get(timeout=POLL_SECONDS)) is None:
                    raise HighsError(_cause_of_death(child))
                yield news
                if news.outcome == "unfinished":
                    raise HighsError("HiGHS gave up on the model's numbers")
                if news.outcome:
                    return
    finally:
        child.kill()
        courier.join()
        child.wait()


def _spawn() -> Child:
    root = str(Path(__file__).parents[2])
    script = f"import sys; sys.path.insert(0, {root!r}); from {__name__} import serve; serve()"
    arguments = [WORKER_FLAG] if getattr(sys, "frozen", False) else ["-P", "-c", script]
    try:
        return subprocess.Popen(
            [sys.executable or "", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
            **_away_from_ctrl_c(),
        )
    except OSError as error:
        raise HighsError(f"HiGHS could not be started ({error.strerror or error})") from error


def _away_from_ctrl_c() -> dict[str, Any]:
    """A terminal sends it to a whole group of processes, but it is for the parent to answer."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    return {"start_new_session": True}


def _exchange(child: Child, request: Request, inbox: SimpleQueue[News | None]) -> None:
    assert child.stdin and child.stdout
    # Unpickling a broken message can raise anything.
    with suppress(Exception), child.stdin, child.stdout:
        _send(request, child.stdin)
        while True:
            inbox.put(pickle.load(child.stdout))
    inbox.put(None)


def _cause_of_death(child: Child) -> str:
    with suppress(subprocess.TimeoutExpired):
        child.wait(SECONDS_TO_EXIT)
    if child.returncode == OUT_OF_MEMORY_STATUS:
        return "HiGHS ran out of memory"
    if sys.platform != "win32" and child.returncode == -signal.SIGKILL:
        return "HiGHS was ended from outside, perhaps for lack of memory"
    return "HiGHS ended without an answer"


def _send(message: Request | News, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's side: read a request from standard input, and write news to standard output."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever HiGHS itself prints must not get among the answers.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    status = 1
    try:
        request: Request = pickle.load(requests)
        threading.Thread(target=_die_with_parent, args=(requests,), daemon=True).start()
        _send(optimise(request, report=lambda news: _send(news, answers)), answers)
        status = 0
    except MemoryError:
        status = OUT_OF_MEMORY_STATUS
    finally:
        # Python's own exit would trip over the thread that is still reading.
        os._exit(status)


def _die_with_parent(requests: IO[bytes]) -> None:
    requests.read()
    os._exit(1)
