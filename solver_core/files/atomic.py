"""Writing a file so that it is either all there or not touched at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_WINDOWS_FILE_IN_USE = (32, 33)


class SaveError(OSError):
    """A file could not be written. The message gives the cause and the cure."""

    def __init__(self, path: Path, reason: str) -> None:
        kept = " The old file is unchanged." if os.path.isfile(path) else ""
        super().__init__(f"{path.name} could not be saved. {reason}{kept}")


@contextmanager
def writing(path: str | Path) -> Iterator[Path]:
    """Yield a scratch file to fill; it takes the place of `path` if the block succeeds."""
    target = Path(os.path.realpath(path))
    scratch = target.parent / f".dcms-{secrets.token_hex(6)}{target.suffix}"
    if os.path.exists(target) and not target.is_file():
        raise SaveError(target, "That name belongs to a folder or a device. Choose another name.")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise SaveError(target, "The file is read-only. Make it writable, or choose another name.")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as file:
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        os.replace(scratch, target)
    except SaveError:
        raise
    except OSError as error:
        raise SaveError(target, _reason(error, target, os.path.exists(scratch))) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_bytes(path: str | Path, content: bytes) -> None:
    with writing(path) as scratch:
        scratch.write_bytes(content)


def _reason(error: OSError, target: Path, folder_is_writable: bool) -> str:
    refused = isinstance(error, PermissionError) or error.errno in (errno.EROFS, errno.EBUSY)
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "The disk is full. Free some space, or choose another drive."
    if getattr(error, "winerror", None) in _WINDOWS_FILE_IN_USE or (refused and folder_is_writable):
        return (
            "It seems to be open in another program, such as Excel. "
            "Close it there and try again, or choose another name."
        )
    if refused:
        return f"The folder {target.parent} is read-only. Choose another folder."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"The folder {target.parent} does not exist. Create it, or choose another folder."
    return f"The system says: {error.strerror or error}. Try another name or folder."
