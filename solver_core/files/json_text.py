"""The envelope of every JSON format: text, syntax, format name and version."""

import json
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solver_core.files import atomic
from solver_core.files.file_limits import MAX_FILE_BYTES
from solver_core.files.reading import read_bytes, unicode_encoding
from solver_core.model import InputError
from solver_core.model.value_faults import shown


class RepeatedKeys(dict[str, Any]):
    """An object in which some keys were given more than once."""

    repeated: list[str]


def read_document(
    path: Path, format_name: str, version: int, most_bytes: int = MAX_FILE_BYTES
) -> dict[str, Any]:
    """The file's top-level object, less its `format` and `version`, which are checked."""
    return read_versioned(path, format_name, version, most_bytes)[1]


def read_versioned(
    path: Path, format_name: str, newest: int, most_bytes: int
) -> tuple[int, dict[str, Any]]:
    """As `read_document`, with the version that the file has."""
    document = _parse(path.name, read_bytes(path, most_bytes))
    found = document.pop("format", None) if isinstance(document, dict) else None
    if found != format_name:
        said = "It names no format" if found is None else f"Its format is {shown(found)}"
        message = f'{said}. Choose a file that begins with {{"format": "{format_name}", …'
        raise InputError.at(path.name, message)
    version = document.pop("version", None)
    check_version(path.name, version, newest)
    return int(version), document


def check_version(place: str, found: object, newest: int) -> None:
    if isinstance(found, bool) or not isinstance(found, int | float) or found % 1 or found < 1:
        raise InputError.at(place, f"{shown(found)} is not a format version. Enter {newest}.")
    if found > newest:
        versions = f"format version {shown(found)}, and this program reads up to version {newest}"
        raise InputError.at(place, f"The file has {versions}. Update DCMS Planner to open it.")


def write_document(
    path: str | Path, format_name: str, version: int, content: Mapping[str, object]
) -> None:
    """Write one list entry a line, so that the file is easy to read and to compare."""
    lines = []
    for key, value in {"format": format_name, "version": version, **content}.items():
        if isinstance(value, list | tuple) and value:
            entries = ",\n".join(f"  {_dump(entry)}" for entry in value)
            lines.append(f' "{key}": [\n{entries}\n ]')
        else:
            lines.append(f' "{key}": {_dump(value)}')
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    # Half a surrogate pair, which a paste can leave in a draft, becomes its JSON escape.
    atomic.write_bytes(path, text.encode("utf-8", "backslashreplace"))


def _dump(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _parse(name: str, content: bytes) -> Any:
    try:
        return json.loads(content.decode(unicode_encoding(content)), object_pairs_hook=_object)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        message = "This is not UTF-8 or UTF-16 text. Save the file as UTF-8."
        raise InputError.at(f"{name}, line {line}", message) from None
    except json.JSONDecodeError as error:
        message = f"This is not valid JSON: {error.msg}. Check the commas, quotes and brackets."
        raise InputError.at(f"{name}, line {error.lineno}, column {error.colno}", message) from None
    except RecursionError:
        raise InputError.at(name, "The brackets are nested too deeply. Check them.") from None
    except ValueError:
        raise InputError.at(name, "A number has thousands of digits. Correct it.") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries = dict(pairs)
    if len(entries) == len(pairs):
        return entries
    marked = RepeatedKeys(entries)
    marked.repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    return marked
