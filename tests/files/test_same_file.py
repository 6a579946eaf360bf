import os
import unicodedata
from pathlib import Path

import pytest

from solver_core.files.same_file import same_file_among


@pytest.fixture
def like_macos(tmp_path, monkeypatch):
    """A folder in which looking up a name heeds neither case nor how an accent is encoded."""
    stat = os.stat

    def folded(name):
        return unicodedata.normalize("NFC", name).lower()

    def lenient_stat(path, **options):
        if Path(path).parent == tmp_path:
            twins = (n for n in os.listdir(tmp_path) if folded(n) == folded(Path(path).name))
            path = tmp_path / next(twins, Path(path).name)
        return stat(path, **options)

    monkeypatch.setattr(os, "stat", lenient_stat)
    return tmp_path


@pytest.mark.parametrize("exists", [True, False])
@pytest.mark.parametrize("name", ["Müller.json", "mu\u0308ller.json"])
def test_names_that_the_disk_takes_for_one_are_one_file(like_macos, name, exists):
    file = like_macos / "müller.json"
    if exists:
        file.touch()
    assert same_file_among(like_macos / name, [like_macos / "other.json", file]) == file
    assert list(like_macos.iterdir()) == [file] * exists


def test_names_that_the_disk_tells_apart_are_two_files(tmp_path):
    (tmp_path / "probe").touch()
    if (tmp_path / "PROBE").exists():
        pytest.skip("This disk does not tell them apart.")
    assert same_file_among(tmp_path / "Plan.json", [tmp_path / "plan.json"]) is None


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_a_link_is_its_file(tmp_path, link):
    (tmp_path / "plant.json").touch()
    link(tmp_path / "plant.json", tmp_path / "link.json")
    assert same_file_among(tmp_path / "link.json", [tmp_path / "plant.json"])
