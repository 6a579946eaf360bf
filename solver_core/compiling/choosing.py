"""One name for functions that do the same job on different kinds of data."""

from collections.abc import Callable
from typing import Any, TypeVar, get_type_hints

from numba.core import types
from numba.core.types.functions import Dispatcher, Function
from numba.core.types.misc import VarArg
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

Result = TypeVar("Result")


def either(*functions: Callable[..., Result]) -> Callable[..., Result]:
    """Calls the function whose first argument is annotated with the class of the one given.

    In compiled code the compiler chooses, so the call costs nothing extra, and a function that
    is not chosen is not compiled.
    """
    by_class = {_first_annotation(function).__name__: function for function in functions}

    def chosen(first: object, *others: object, **named: object) -> Result:
        return by_class[type(first).__name__](first, *others, **named)

    def callee(kinds: Any) -> Any:
        return Dispatcher(by_class[kinds[0].class_name])

    class Choice(AbstractTemplate):
        key = chosen

        def generic(self, kinds: Any, named: Any) -> Any:
            return self.context.resolve_function_type(callee(kinds), kinds, named)

    infer_global(chosen, Function(Choice))

    @lower_builtin(chosen, VarArg(types.Any))
    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return context.get_function(callee(signature.args), signature)(builder, arguments)

    return chosen


def _first_annotation(function: Callable[..., Any]) -> type:
    return next(iter(get_type_hints(getattr(function, "py_func", function)).values()))
