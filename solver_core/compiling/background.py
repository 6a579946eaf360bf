"""Compiling once for each process, on a thread of its own."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait

from solver_core.compiling.cache import mark_compiled

Rehearsal = Callable[[], None]

_lock = threading.Lock()
_compilations: dict[Rehearsal, Future[None]] = {}


def compile_once(rehearsal: Rehearsal, keep_waiting: Callable[[], bool]) -> bool:
    """Compile, or load from the cache, the entries that `rehearsal` calls.

    False if `keep_waiting` gave up first. The compiler cannot be interrupted, so it then carries
    on, without holding up an exit.
    """
    with _lock:
        if rehearsal not in _compilations:
            _compilations[rehearsal] = Future()
            threading.Thread(
                target=_compile, args=(rehearsal,), name="dcms-compiler", daemon=True
            ).start()
    compilation = _compilations[rehearsal]
    while wait([compilation], timeout=0.1).not_done:
        if not keep_waiting():
            return False
    compilation.result()
    return True


def is_compiling() -> bool:
    with _lock:
        return not all(compilation.done() for compilation in _compilations.values())


def _compile(rehearsal: Rehearsal) -> None:
    try:
        rehearsal()
        mark_compiled(rehearsal.__name__)
    except BaseException as error:
        _compilations[rehearsal].set_exception(error)
    else:
        _compilations[rehearsal].set_result(None)
