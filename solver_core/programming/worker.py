"""HiGHS in a child process. Parts of its search ignore interrupts and time limits, but a process
can always be ended.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Literal, NamedTuple

import highspy
import numpy as np

from solver_core.programming.linear_model import Matrices, Values

# A bundled program has no Python to start, so it starts itself with this flag.
WORKER_FLAG = "--highs-worker"
POLL_SECONDS = 0.05


class Request(NamedTuple):
    matrices: Matrices
    options: dict[str, float | str]
    start: Values | None = None


class News(NamedTuple):
    lower_bound: float = -np.inf
    values: Values | None = None
    outcome: Literal["optimal", "infeasible", "unfinished", "crashed"] | None = None


def solve_apart(request: Request, halted: Callable[[], bool]) -> Iterator[News]:
    """Better bounds and solutions as they are found, until HiGHS ends or `halted` says so."""
    process, inbox = _spawn(), SimpleQueue[News]()
    courier = threading.Thread(target=_exchange, args=(process, request, inbox), name="dcms-highs")
    courier.start()
    try:
        while not halted():
            with suppress(Empty):
                news = inbox.get(timeout=POLL_SECONDS)
                yield news
                if news.outcome:
                    return
    finally:
        process.kill()
        courier.join()
        process.wait()


def _spawn() -> "subprocess.Popen[bytes]":
    root = str(Path(__file__).parents[2])
    script = f"import sys; sys.path.insert(0, {root!r}); from {__name__} import serve; serve()"
    arguments = [WORKER_FLAG] if getattr(sys, "frozen", False) else ["-P", "-c", script]
    return subprocess.Popen(
        [sys.executable, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _exchange(
    process: "subprocess.Popen[bytes]", request: Request, inbox: SimpleQueue[News]
) -> None:
    assert process.stdin and process.stdout
    with suppress(OSError, EOFError, pickle.UnpicklingError), process.stdin, process.stdout:
        _send(request, process.stdin)
        while True:
            inbox.put(pickle.load(process.stdout))
    inbox.put(News(outcome="crashed"))


def _send(message: Request | News, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's side: read a request from standard input, and write news to standard output."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Whatever HiGHS itself prints must not get among the answers.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    request: Request = pickle.load(requests)
    threading.Thread(target=_die_with_parent, args=(requests,), daemon=True).start()
    highs, reported = request.matrices.load(**request.options), -np.inf

    def report_bound(event: highspy.HighsCallbackEvent) -> None:
        nonlocal reported
        if event.data_out.mip_dual_bound > reported:
            reported = event.data_out.mip_dual_bound
            _send(News(reported), answers)

    highs.cbMipInterrupt += report_bound
    highs.cbMipImprovingSolution += lambda event: _send(
        News(values=np.array(event.data_out.mip_solution)), answers
    )
    if request.start is not None:
        request.matrices.start_from(highs, request.start)
    highs.run()
    _send(_last_news(highs), answers)
    os._exit(0)


def _last_news(highs: highspy.Highs) -> News:
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        return News(outcome="infeasible")
    if status == highspy.HighsModelStatus.kOptimal:
        return News(info.mip_dual_bound, np.array(highs.getSolution().col_value), "optimal")
    return News(outcome="unfinished")


def _die_with_parent(requests: IO[bytes]) -> None:
    requests.read()
    os._exit(1)
