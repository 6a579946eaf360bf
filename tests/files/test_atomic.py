import errno
import os
from pathlib import Path

import pytest

from solver_core.files import atomic


@pytest.fixture
def old(tmp_path):
    (tmp_path / "plan.xlsx").write_text("old")
    return tmp_path / "plan.xlsx"


def failing(code):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    return fail


@pytest.mark.parametrize(
    ("owner", "step", "code", "reason"),
    [
        (os, "fsync", errno.ENOSPC, "disk is full"),
        (os, "replace", errno.EACCES, "open in another program, such as Excel"),
        (Path, "touch", errno.EACCES, "folder .* is read-only"),
        (Path, "touch", errno.EROFS, "folder .* is read-only"),
    ],
)
def test_a_failure_is_explained_and_leaves_the_old_file(
    old, monkeypatch, owner, step, code, reason
):
    monkeypatch.setattr(owner, step, failing(code))
    with pytest.raises(atomic.SaveError, match=f"{reason}.*old file is unchanged"):
        atomic.write_bytes(old, b"new")
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


def test_an_error_in_the_writer_leaves_the_old_file(old):
    with pytest.raises(KeyError), atomic.writing(old) as scratch:
        scratch.write_text("half")
        raise KeyError
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


def test_a_missing_folder_and_a_folder_as_target_are_explained(tmp_path):
    with pytest.raises(atomic.SaveError, match="does not exist"):
        atomic.write_bytes(tmp_path / "none" / "a.json", b"new")
    with pytest.raises(atomic.SaveError, match="belongs to a folder"):
        atomic.write_bytes(tmp_path, b"new")


@pytest.mark.skipif(os.name != "posix", reason="links and modes")
def test_a_link_and_the_permissions_are_kept(old):
    old.chmod(0o640)
    link = old.with_name("link.xlsx")
    link.symlink_to(old)
    atomic.write_bytes(link, b"new")
    assert (link.is_symlink(), old.read_text(), old.stat().st_mode & 0o777) == (True, "new", 0o640)
