"""Our cache in the place of numba's, by its private parts. `decorators` tries it first.

numba's own loads damaged files unchecked, raises on a full disk, and can hang on a folder that
Windows denies.
"""

import hashlib
import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from solver_core.compiling import cache


def use_cache(dispatcher: Any) -> None:
    dispatcher._cache = _CheckedCache(dispatcher.py_func)


class _CheckedCache(NullCache):
    """One file for each function and signature. Whatever goes wrong, the function is compiled."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):
            if stored := cache.read_code(self._file_name(signature)):
                context.refresh()
                return CompileResult._rebuild(context, *pickle.loads(stored))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            # Such code holds addresses that are true only in this process.
            if not compiled.library.has_dynamic_globals:
                cache.write(self._file_name(signature), dumps(compiled._reduce()))

    def _file_name(self, signature: Any) -> str:
        function = self._function
        digest = hashlib.sha256(f"{function.__module__} {signature}".encode())
        return f"{function.__name__}-{digest.hexdigest()[:16]}.code"
