"""Immutable containers, so that a frozen dataclass is frozen all the way down."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from typing import Any, TypeVar

Value = TypeVar("Value")


class FrozenMap(Mapping[str, Value]):
    """A read-only map from names that can be hashed and pickled, unlike MappingProxyType."""

    __slots__ = ("_items",)

    def __init__(self, items: Mapping[str, Value]) -> None:
        self._items = dict(items)

    def __getitem__(self, name: str) -> Value:
        return self._items[name]

    def __contains__(self, name: object) -> bool:
        return name in self._items

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


def freeze_fields(record: object, *names: str) -> None:
    """Replace the lists and dicts in these fields of a frozen dataclass by immutable copies."""
    for name in names:
        object.__setattr__(record, name, _frozen(getattr(record, name)))


def unchecked_copy(record: Any, changes: Mapping[str, object]) -> Any:
    """For changes that can break no rule, since checking a large plant again takes seconds."""
    copy = object.__new__(type(record))
    for each in fields(record):
        object.__setattr__(copy, each.name, changes.get(each.name, getattr(record, each.name)))
    return copy


def _frozen(value: object) -> object:
    if isinstance(value, dict):
        return FrozenMap(value)
    if isinstance(value, list | tuple):
        return tuple(_frozen(item) if isinstance(item, _CONTAINERS) else item for item in value)
    return value


_CONTAINERS = (dict, list, tuple)
