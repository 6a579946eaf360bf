"""A quicker way through numba, by its private parts. `decorators` tries it before relying on it.

Left alone, numba optimises every function twice, together with all its callees, so deep code is
optimised again for each level above it and the first launch takes three times as long. The two
libraries here optimise once, in the entry.
"""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

# Compiled code never allocates, so it can do without reference counting.
_OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True}


def quick_entry(function: Callable[..., Any], **options: object) -> Any:
    return numba.njit(pipeline_class=_EntryCompiler, **_OPTIONS, **options)(function)


def quick_callee(function: Callable[..., Any], **options: object) -> Any:
    dispatcher = numba.njit(
        no_cpython_wrapper=True, pipeline_class=_CalleeCompiler, **_OPTIONS, **options
    )(function)
    # Otherwise each constant that is ever passed, such as EMPTY, would get a copy of the function.
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda kinds, named: template_for(
        tuple(map(numba.types.unliteral, kinds)), named
    )
    return dispatcher


def overrides_apply() -> bool:
    """Whether numba still has each method that the libraries replace."""
    replaced = {*vars(_EntryLibrary), *vars(_CalleeLibrary)}
    return all(hasattr(JITCodeLibrary, name) for name in replaced if not name.startswith("__"))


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
