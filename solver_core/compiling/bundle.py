"""Named groups of arrays that reach compiled code as a single pointer.

numba passes a named tuple by value, at seven or more words for each array. For the search's
state that slows every call, and takes the compiler several times as long. A `Bundle` reads just
like a named tuple, but writes its arrays' addresses and shapes once into a table, and passes that.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)

_WORD = ir.IntType(64)


@dataclass(frozen=True, eq=False)
class Bundle:
    """Subclass as a frozen dataclass of C-ordered arrays, records, numbers and other bundles.

    The arrays' contents may change, but not the fields themselves. The bundle keeps them alive.
    """

    def __post_init__(self) -> None:
        words: list[int] = []
        members = []
        for field in fields(self):
            value = getattr(self, field.name)
            members.append((field.name, numba.typeof(value), len(words)))
            words += _words_of(value)
        table = np.array(words, np.int64)
        vars(self).update(
            _table=table,
            _address=table.ctypes.data,
            _numba_type_=_BundleType(type(self).__name__, tuple(members)),
        )


def _words_of(value: Any) -> Iterator[int]:
    if isinstance(value, Bundle):
        yield from vars(value)["_table"].tolist()
    elif isinstance(value, np.ndarray):
        if not value.flags.c_contiguous:
            raise ValueError("A bundle's arrays must be in C order.")
        yield from (value.ctypes.data, *value.shape)
    elif isinstance(value, np.void):
        yield value.base.ctypes.data  # type: ignore[attr-defined]
    elif isinstance(value, float):
        yield np.float64(value).view(np.int64).item()
    else:
        yield int(value)


class _BundleType(types.Type):
    def __init__(self, name: str, members: tuple[tuple[str, Any, int], ...]) -> None:
        self.class_name, self.members = name, members
        # The cache and the linker tell types apart by name alone.
        layout = " ".join(f"{member}:{kind}@{offset}" for member, kind, offset in members)
        super().__init__(f"{name}_{hashlib.sha256(layout.encode()).hexdigest()[:12]}")

    def member(self, name: str) -> tuple[Any, int]:
        """A member's numba type, and its offset in the table."""
        return {member: (kind, offset) for member, kind, offset in self.members}[name]


@register_model(_BundleType)
class _BundleModel(models.PrimitiveModel):
    def __init__(self, manager: Any, bundle_type: _BundleType) -> None:
        super().__init__(manager, bundle_type, _WORD.as_pointer())


@unbox(_BundleType)
def _table_address(_: _BundleType, bundle: Any, call: Any) -> Any:
    address = call.pyapi.object_getattr_string(bundle, "_address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(call.builder.bitcast(pointer, _WORD.as_pointer()))


@infer_getattr
class _MemberTypes(AttributeTemplate):
    key = _BundleType

    def generic_resolve(self, bundle_type: _BundleType, name: str) -> Any:
        return bundle_type.member(name)[0]


@lower_getattr_generic(_BundleType)
def _read_member(
    context: Any, builder: Any, bundle_type: _BundleType, table: Any, name: str
) -> Any:
    kind, offset = bundle_type.member(name)
    start = builder.gep(table, [_WORD(offset)])
    if isinstance(kind, _BundleType):
        return start
    if isinstance(kind, types.Array):
        return _read_array(context, builder, kind, start)
    value_type = context.get_value_type(kind)
    if isinstance(kind, types.Record):
        return _read_word(builder, start, value_type)
    word = _read_word(builder, start, _WORD if kind == types.boolean else value_type)
    return builder.trunc(word, value_type) if kind == types.boolean else word


def _read_array(context: Any, builder: Any, kind: Any, start: Any) -> Any:
    array = context.make_array(kind)(context, builder)
    shape = [
        _read_word(builder, builder.gep(start, [_WORD(1 + axis)]), _WORD)
        for axis in range(kind.ndim)
    ]
    item_size = _WORD(context.get_abi_sizeof(context.get_data_type(kind.dtype)))
    strides = [item_size]
    for length in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], length))
    data = _read_word(builder, start, array.data.type)
    context.populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=item_size, meminfo=None
    )
    return array._getvalue()


def _read_word(builder: Any, address: Any, value_type: Any) -> Any:
    word = builder.load(builder.bitcast(address, value_type.as_pointer()))
    # The table never changes, so LLVM may lift these loads out of loops.
    word.set_metadata("invariant.load", builder.module.add_metadata([]))
    return word
