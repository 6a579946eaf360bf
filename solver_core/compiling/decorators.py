"""The marks for functions that become machine code.

`quick_compiler` and `checked_cache` rest on numba's private parts, so each must pass a trial with
the numba at hand. Without the one, code is compiled the plain way; without the other, at every
launch.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import cache as once
from typing import Any, TypeVar, cast

import numba
import numpy as np

from solver_core.compiling import cache

# Where one cannot be imported, its trial fails.
with suppress(Exception):
    from solver_core.compiling import quick_compiler
with suppress(Exception):
    from solver_core.compiling import checked_cache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "reassoc", "nsz"}}


def entry(function: Function) -> Function:
    """Compile a function that Python calls. It runs off the GIL, and is cached on disk."""
    build = quick_compiler.quick_entry if _passes(_compiles_quickly) else numba.njit
    dispatcher = build(function, **_OPTIONS)
    if _passes(_takes_our_cache):
        checked_cache.use_cache(dispatcher)
    return cast(Function, dispatcher)


def compiled(function: Function) -> Function:
    """Compile a function that only compiled code may call."""
    # Unless it is told, numba takes this over from whichever caller it compiles first.
    return _callee(function, forceinline=False)


def inlined(function: Function) -> Function:
    """Like `compiled`, for a function so short or so hot that a call to it would show."""
    return _callee(function, forceinline=True)


def _callee(function: Function, **options: bool) -> Function:
    build = quick_compiler.quick_callee if _passes(_compiles_quickly) else numba.njit
    return cast(Function, build(function, **_OPTIONS, **options))


@once
def _passes(trial: Callable[[], bool]) -> bool:
    """A trial takes a second, so a pass is remembered. The cache's key covers numba's version."""
    name = f"passed{trial.__name__}"
    if cache.read(name) is not None:
        return True
    try:
        has_passed = trial()
    except Exception:
        return False
    if has_passed:
        cache.write(name, b"")
    return has_passed


def _compiles_quickly() -> bool:
    first = quick_compiler.quick_callee(lambda values: values[0], **_OPTIONS, forceinline=True)
    times = quick_compiler.quick_callee(lambda values, k: k * first(values), **_OPTIONS)
    triple = quick_compiler.quick_entry(lambda values: times(values, 3), **_OPTIONS)
    return quick_compiler.overrides_apply() and bool(triple(np.array([2.0])) == 6)


def _takes_our_cache() -> bool:
    def double(number: int) -> int:
        return 2 * number

    stored, loaded = numba.njit(double), numba.njit(double)
    checked_cache.use_cache(stored)
    checked_cache.use_cache(loaded)
    return bool(stored(2) == loaded(2) == 4)
