"""Compiling once for each process, on a thread of its own, with help from other processes."""

import gc
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import ExitStack, suppress
from typing import NamedTuple

from solver_core.child_process import Child, ChildEndedError
from solver_core.compiling import cache

Share = Callable[[], None]


class Rehearsal(NamedTuple):
    """Its `shares` call entries. They can be pickled, and take about equally long to compile."""

    name: str
    shares: tuple[Share, ...]


_lock = threading.Lock()
_compilations: dict[str, Future[None]] = {}


def compile_once(rehearsal: Rehearsal, keep_waiting: Callable[[], bool]) -> bool:
    """Compile, or load from the cache, the entries that `rehearsal` calls.

    False if `keep_waiting` gave up first. The compiler cannot be interrupted, so it then carries
    on, without holding up an exit.
    """
    with _lock:
        if rehearsal.name not in _compilations:
            _compilations[rehearsal.name] = Future()
            threading.Thread(
                target=_compile, args=(rehearsal,), name="dcms-compiler", daemon=True
            ).start()
    compilation = _compilations[rehearsal.name]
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
        if not cache.is_compiled(rehearsal.name) and cache.has_room():
            _fill_the_cache(rehearsal.shares)
        for share in rehearsal.shares:
            share()
        cache.mark_compiled(rehearsal.name)
    except BaseException as error:
        _compilations[rehearsal.name].set_exception(error)
    else:
        _compilations[rehearsal.name].set_result(None)


def _fill_the_cache(shares: tuple[Share, ...]) -> None:
    """numba compiles on one core, so each share gets a process. What they fail to leave in the
    cache is compiled here afterwards.
    """
    with ExitStack() as running, suppress(OSError):
        children = [running.enter_context(Child[None](_compile_alone, each)) for each in shares]
        for child in children:
            with suppress(ChildEndedError):
                while True:
                    child.receive()


def _compile_alone(share: Share, send: Callable[[None], None]) -> None:
    gc.disable()  # The compiler makes millions of objects, and this process ends soon.
    share()
