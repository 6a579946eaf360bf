"""How the search is compiled, and the containers that compiled code works on.

Compiled functions never allocate: Python makes the arrays, and hands them over in bundles.
That lets numba drop reference counting, which would otherwise dominate the hot loops.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from solver_core.compiling.cache import cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "fastmath": {"contract", "reassoc", "nsz"},
}


# Left alone, numba optimises every function twice, together with all its callees, so deep code is
# optimised again for each level above it and the first launch takes three times as long. The two
# libraries below optimise once, in the entry. They override private methods, which is why
# pyproject.toml holds numba to releases that have been tried.


class _EntryLibrary(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        passes, builder = self._codegen._module_pass_manager(opt=2)
        passes.run(self._final_module, builder)


class _EntryCompiler(Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _EntryLibrary(self.state.targetctx.codegen(), "entry")
        self.state.library.enable_object_caching()


class _CalleeLibrary(JITCodeLibrary):
    """Code that is only ever linked into an entry, and never becomes machine code by itself."""

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if function.blocks and "alwaysinline" not in function.attributes:
                function.attributes.add("noinline")
        super().add_ir_module(module)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0

    @property
    def codegen(self) -> Any:
        # numba would write the function's Python environment into its machine code.
        return SimpleNamespace(set_env=lambda name, environment: None)


class _CalleeCompiler(Compiler):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.library = _CalleeLibrary(self.state.targetctx.codegen(), "callee")


def _callee(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(
        no_cpython_wrapper=True, pipeline_class=_CalleeCompiler, **_OPTIONS, **options
    )(function)
    # Otherwise each constant that is ever passed, such as EMPTY, would get a copy of the function.
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda kinds, named: template_for(
        tuple(map(numba.types.unliteral, kinds)), named
    )
    return cast(Function, dispatcher)


def entry(function: Function) -> Function:
    """Compile a function that Python calls. It runs off the GIL, and is cached on disk."""
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder())
    try:
        return cast(
            Function, numba.njit(cache=True, pipeline_class=_EntryCompiler, **_OPTIONS)(function)
        )
    finally:
        numba.config.CACHE_DIR = usual_folder


def compiled(function: Function) -> Function:
    """Compile a function that only compiled code may call."""
    return _callee(function)


def inlined(function: Function) -> Function:
    """Like `compiled`, for a function so short or so hot that a call to it would show."""
    return _callee(function, forceinline=True)
