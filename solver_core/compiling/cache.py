"""Where the compiled search is kept between launches. Finding out does not load the compiler."""

import hashlib
import os
import re
import sys
import tempfile
from functools import cache
from pathlib import Path

import platformdirs

COMPILED_SOURCES = Path(__file__).parents[1]
_COMPILED_CODE = re.compile(rb"^(@entry|@compiled|@inlined|class .*Bundle|import numba)", re.M)


@cache
def cache_folder() -> Path:
    """A writable folder for exactly these sources: numba misses edits to a callee's file."""
    digest = hashlib.sha256(f"{sys.version} {sys.prefix} {COMPILED_SOURCES}".encode())
    for source in sorted(COMPILED_SOURCES.rglob("*.py")):
        text = source.read_bytes()
        if _COMPILED_CODE.search(text):
            # numba also discards its cache when a file's time changes.
            digest.update(text + str(source.stat().st_mtime).encode())
    home = os.environ.get("DCMS_CACHE") or platformdirs.user_cache_dir("dcms-planner", False)
    folder = Path(home, "compiled", digest.hexdigest()[:16])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="dcms-planner-"))
    return folder


def is_compiled() -> bool:
    """Whether an earlier launch has left the whole search in the cache."""
    return (cache_folder() / "complete").exists()


def mark_compiled() -> None:
    (cache_folder() / "complete").touch()
