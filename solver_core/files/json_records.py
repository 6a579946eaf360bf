"""Frozen records to and from JSON values. A record's fields and their types are its format."""

import base64
import dataclasses
import inspect
import sys
import zlib
from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from functools import cache
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from solver_core.files.file_limits import MAX_FILE_BYTES
from solver_core.files.json_text import RepeatedKeys
from solver_core.model import InputError, InputFault
from solver_core.model.value_faults import shown

Record = TypeVar("Record")

_LARGEST = {int: 2**63, float: sys.float_info.max}
_REQUIRED = inspect.Parameter.empty
_CURES = {
    int: "is not a whole number. Enter one, without quotes.",
    float: "is not a number. Enter one, without quotes.",
    bool: "is not a switch. Enter true or false.",
    str: "is not text. Put it in quotes.",
    bytes: "is damaged. Open an earlier copy of the file.",
    tuple: "is not a list. Put the entries in [ ].",
    dict: 'is not an object. Write it as {"key": value, …}.',
}
# What stands in for a faulty value, so that the record's own checks can still run.
_STAND_INS = {int: 1, float: 1, bool: False}


def encode(value: Any, *, defaults: bool = False) -> Any:
    """The JSON form of a record. Fields at their default are left out, unless `defaults`."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, bytes):
        return base64.b64encode(zlib.compress(value, 1)).decode()
    if dataclasses.is_dataclass(value):
        record_type: Any = type(value)
        return {
            name: encode(getattr(value, name), defaults=defaults)
            for name, (_, default) in _fields(record_type).items()
            if defaults or getattr(value, name) != default
        }
    if isinstance(value, Mapping):
        return {key: encode(item, defaults=defaults) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [encode(item, defaults=defaults) for item in value]
    return value.item()  # A numpy number.


def decode(record_type: type[Record], value: object) -> Record:
    """Build a record from its JSON form; InputError lists every fault."""
    decoder = _Decoder()
    record = decoder.read(record_type, value, "")
    if decoder.faults:
        raise InputError(decoder.faults)
    return record


class _Decoder:
    def __init__(self) -> None:
        self.faults: list[InputFault] = []
        self._has_holes = False

    def read(self, hint: Any, value: Any, place: str) -> Any:
        kind, inner, optional = _analyse(hint)
        if kind is object or (value is None and optional):
            return value
        if kind in _LARGEST:
            if type(value) in _LARGEST and abs(value) <= _LARGEST[kind]:
                if kind is float:
                    return value
                if value % 1 == 0:
                    return int(value)
            elif type(value) in _LARGEST and value == value:
                return self._refuse(kind, place, f"{shown(value)} is too large. Correct it.")
        elif kind in (str, bool):
            if isinstance(value, kind):
                return value
        elif kind is bytes:
            if (content := _unpacked(value)) is not None:
                return content
        elif kind is tuple:
            if isinstance(value, list):
                return self._list(inner, value, place)
        elif kind is dict:
            if isinstance(value, dict):
                self._note_repeats(value, place)
                return {key: self.read(inner, value[key], _within(place, key)) for key in value}
        elif isinstance(value, dict):
            return self._record(kind, value, place)
        elif issubclass(kind, tuple) and isinstance(value, list):
            return self._record(kind, dict(zip(_fields(kind), value, strict=False)), place)
        return self._refuse(kind, place, f"{shown(value)} {_CURES.get(kind, _CURES[dict])}")

    def _list(self, hint: Any, values: list[Any], place: str) -> tuple[Any, ...]:
        if hint is object or (hint in _LARGEST and _are_small_integers(values)):
            return tuple(values)
        entries = []
        for number, value in enumerate(values, 1):
            name = value.get("name") if isinstance(value, dict) else None
            label = f"entry {number}" if name is None else f"entry {number} ({shown(name)})"
            entries.append(self.read(hint, value, _within(place, label)))
        return tuple(entries)

    def _record(self, record_type: Any, given: dict[str, Any], place: str) -> Any:
        fields = _fields(record_type)
        self._note_repeats(given, place)
        for key in given:
            if key not in fields:
                close = get_close_matches(key[:100].lower(), fields, n=1)
                cure = f"Did you mean {close[0]!r}?" if close else f"Use {', '.join(fields)}."
                self.faults.append(InputFault(place, f"The key {shown(key)} is unknown. {cure}"))
        values = {}
        for key, (hint, default) in fields.items():
            if key in given:
                values[key] = self.read(hint, given[key], _within(place, key))
            elif default is _REQUIRED:
                message = f"The key {key!r} is missing. Add it."
                values[key] = self._refuse(_analyse(hint)[0], place, message)
        if self._has_holes:
            return None
        try:
            return record_type(**values)
        except InputError as error:
            self.faults += (InputFault(_within(place, f.place), f.message) for f in error.faults)
            self._has_holes = True
            return None

    def _note_repeats(self, given: dict[str, Any], place: str) -> None:
        for key in given.repeated if isinstance(given, RepeatedKeys) else ():
            message = f"The key {shown(key)} is given more than once. Keep one."
            self.faults.append(InputFault(place, message))

    def _refuse(self, kind: Any, place: str, message: str) -> Any:
        self.faults.append(InputFault(place, message))
        self._has_holes |= kind not in _STAND_INS
        return _STAND_INS.get(kind)


def _unpacked(text: object) -> bytes | None:
    unpacker = zlib.decompressobj()
    with suppress(ValueError, zlib.error):
        if isinstance(text, str):
            content = unpacker.decompress(base64.b64decode(text, validate=True), MAX_FILE_BYTES)
            return content if unpacker.eof else None
    return None


def _are_small_integers(values: list[Any]) -> bool:
    return set(map(type, values)) == {int} and max(map(abs, values)) <= _LARGEST[int]


def _within(place: str, step: str) -> str:
    return f"{place}, {step}" if place else step


@cache
def _fields(record_type: Any) -> dict[str, tuple[Any, Any]]:
    """Each field's type and default."""
    hints = get_type_hints(record_type)
    defaults = {name: p.default for name, p in inspect.signature(record_type).parameters.items()}
    for field in dataclasses.fields(record_type) if dataclasses.is_dataclass(record_type) else ():
        if field.default_factory is not dataclasses.MISSING:
            defaults[field.name] = field.default_factory()
    return {name: (hints[name], default) for name, default in defaults.items()}


@cache
def _analyse(hint: Any) -> tuple[Any, Any, bool]:
    """A type's kind, the type of its entries, and whether it admits None."""
    origin, arguments = get_origin(hint), get_args(hint)
    if origin in (UnionType, Union):
        (present,) = (argument for argument in arguments if argument is not NoneType)
        return *_analyse(present)[:2], True
    if origin is Literal:
        return str, None, False
    if origin is tuple:
        return tuple, arguments[0], False
    if origin is Mapping:
        return dict, arguments[1], False
    return hint, None, False
