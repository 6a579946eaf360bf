"""Whether two paths lead to one file, so that writing to the one would destroy the other."""

import os
import secrets
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path


def same_file_among(target: Path, others: Iterable[Path]) -> Path | None:
    """The first of `others` that is the target under any name. The files need not exist yet."""
    return next((other for other in others if _is_same(_real(target), _real(other))), None)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_same(one: Path, other: Path) -> bool:
    if one == other:
        return True
    with suppress(OSError):
        # Some network drives give every file the number 0.
        if os.stat(one).st_ino:
            return os.path.samefile(one, other)
    return (
        _folded(one.name) == _folded(other.name)
        and _is_same(one.parent, other.parent)
        and (one.name == other.name or _disk_confuses(one, other.name))
    )


def _folded(name: str) -> str:
    return unicodedata.normalize("NFD", name).casefold()


def _disk_confuses(path: Path, name: str) -> bool:
    """Only the disk knows whether it tells `Plan` from `plan`, so a file is made to ask it."""
    prefix = f".dcms-{secrets.token_hex(6)}"
    probe = path.with_name(prefix + path.name)
    try:
        probe.touch(exist_ok=False)
        return os.path.exists(path.with_name(prefix + name))
    except OSError:
        return True
    finally:
        with suppress(OSError):
            probe.unlink()
