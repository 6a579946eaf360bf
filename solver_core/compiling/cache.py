"""Machine code kept between launches. Looking here does not load numba.

The cache only saves time, so no fault of the disk is ever raised: what cannot be read whole counts
as missing, and what cannot be written is compiled again next time.
"""

import hashlib
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import platformdirs

from solver_core.version import __version__

COMPILED_SOURCES = Path(__file__).parents[1]
# The bundle brings the search compiled, for a processor that stands for all of its kind.
SHIPPED = COMPILED_SOURCES / "compiled"
# About twice what the search takes.
BYTES_NEEDED = 8_000_000
SECONDS_KEPT_UNUSED = 30 * 24 * 3600

_COMPILED_CODE = re.compile(
    rb"^(@entry|@compiled|@inlined|class .*Bundle|(import|from) numba)", re.M
)
_FOLDER_NAME = re.compile("[0-9a-f]{16}")
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_CONTENTS = "contents"

_needed: set[str] = set()


def read(name: str) -> bytes | None:
    """None unless the file is just as it was written: damaged machine code would crash."""
    for folder in SHIPPED / _key(), cache_folder():
        with suppress(OSError):
            stored = (folder / name).read_bytes()
            checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            if checksum == _checksum(name, content):
                return content
    return None


def write(name: str, content: bytes) -> bool:
    """Whether it was stored. Another process sees the old file or the new one, never a mix."""
    # Not tempfile: on Windows it tries a denied folder for ever (CPython issue 66305).
    scratch = cache_folder() / f"scratch-{secrets.token_hex(6)}"
    try:
        scratch.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_bytes(_checksum(name, content) + content)
        scratch.replace(scratch.with_name(name))
    except OSError:
        with suppress(OSError):
            scratch.unlink()
        return False
    return True


def read_code(name: str) -> bytes | None:
    """Like `read`, for a file without which the search does not count as compiled."""
    _needed.add(name)
    return read(name)


def is_compiled(search: str) -> bool:
    """Whether an earlier launch has left the whole of this search in the cache, still sound."""
    names = (read(_CONTENTS + search) or b"").decode().split()
    return bool(names) and all(read(name) is not None for name in names)


def has_room() -> bool:
    """Whether the search could be stored."""
    is_stored = write("trial", bytes(BYTES_NEEDED))
    with suppress(OSError):
        (cache_folder() / "trial").unlink()
    return is_stored


def mark_compiled(search: str) -> None:
    """Record what makes up a search, and that it is in use."""
    write(_CONTENTS + search, "\n".join(sorted(_needed)).encode())
    with suppress(OSError):
        for folder in cache_folder().parent.iterdir():
            is_unused = time.time() - folder.stat().st_mtime > SECONDS_KEPT_UNUSED
            if is_unused and _FOLDER_NAME.fullmatch(folder.name) and folder != cache_folder():
                shutil.rmtree(folder, ignore_errors=True)


def cache_folder() -> Path:
    """The folder for exactly this code on exactly this computer. It may not exist."""
    home = os.environ.get("DCMS_CACHE") or platformdirs.user_cache_dir("dcms-planner", False)
    return Path(home, "compiled", _key())


@cache
def _key() -> str:
    digest = hashlib.sha256(repr(list(_toolchain())).encode())
    for source in sorted(COMPILED_SOURCES.rglob("*.py")):
        # An entry holds its callees' code, so an edit to any of them outdates it.
        if _COMPILED_CODE.search(text := source.read_bytes()):
            digest.update(source.relative_to(COMPILED_SOURCES).as_posix().encode() + text)
    return digest.hexdigest()[:16]


def _toolchain() -> Iterator[object]:
    """All that shapes the machine code, beside its sources."""
    from llvmlite import binding

    yield __version__, sys.version
    yield metadata.version("numba"), metadata.version("llvmlite"), metadata.version("numpy")
    yield sorted(setting for setting in os.environ.items() if setting[0].startswith("NUMBA_"))
    yield binding.get_process_triple()
    if {"NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES"} <= os.environ.keys():
        return
    yield binding.get_host_cpu_name()
    # LLVM cannot list them for every processor.
    with suppress(RuntimeError):
        yield binding.get_host_cpu_features().flatten()


def _checksum(name: str, content: bytes) -> bytes:
    return hashlib.sha256(name.encode() + content).digest()
