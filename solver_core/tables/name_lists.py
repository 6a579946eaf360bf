"""Several names in one cell: commas between, and quotes round a name that needs them."""

import re
from collections.abc import Iterable

_ENTRY = re.compile(r'\s*"((?:[^"]|"")*)"\s*(?:[,;]|$)|([^,;]+)')


def join_names(names: Iterable[str]) -> str:
    # A list of no names is not an empty cell, which means "all".
    return ", ".join(map(_quoted, names)) or '""'


def split_names(text: str) -> tuple[str, ...]:
    names = (quoted.replace('""', '"') or bare.strip() for quoted, bare in _ENTRY.findall(text))
    return tuple(name for name in names if name)


def _quoted(name: str) -> str:
    if name != name.strip() or any(mark in name for mark in ',;"'):
        return '"' + name.replace('"', '""') + '"'
    return name
