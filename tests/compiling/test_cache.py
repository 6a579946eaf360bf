"""The cache is tried on a tiny entry. A new dispatcher knows no more than a new process would."""

import os
import subprocess
import sys
import tempfile
import time
from importlib import metadata

import numpy as np
import pytest
from llvmlite import binding

from solver_core.compiling import cache
from solver_core.compiling.decorators import compiled, entry
from tests.full_disk import disk_full_after


@compiled
def square(number):
    return number * number


def sum_of_squares(numbers):
    total = 0.0
    for number in numbers:
        total += square(number)
    return total


def launch():
    """Whether the code came from the cache."""
    function = entry(sum_of_squares)
    assert function(np.array([3.0, 4.0])) == 25
    cache.mark_compiled("search")
    return bool(function.stats.cache_hits)


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("DCMS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_needed", set())
    return tmp_path / "cache"


DAMAGE = {
    "emptied": lambda code: b"",
    "truncated": lambda code: code[: len(code) // 2],
    "zeroed": lambda code: code[:700] + bytes(512) + code[1212:],
    "one bit": lambda code: code[:900] + bytes([code[900] ^ 1]) + code[901:],
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_noticed_and_rebuilt(home, damage):
    assert not launch()
    (file,) = home.rglob("sum_of_squares*")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    assert not cache.is_compiled("search")
    assert not launch()
    assert cache.is_compiled("search")
    assert launch()


def test_two_processes_may_fill_the_cache_at_once(home):
    script = "from tests.compiling.test_cache import launch; launch()"
    rivals = [subprocess.Popen([sys.executable, "-c", script]) for _ in range(2)]
    assert [rival.wait() for rival in rivals] == [0, 0]
    assert cache.is_compiled("search")
    assert not list(home.rglob("scratch*"))


def test_code_that_is_shipped_needs_no_cache(home, tmp_path, monkeypatch):
    assert not launch()
    monkeypatch.setattr(cache, "SHIPPED", (home / "compiled").rename(tmp_path / "shipped"))
    assert cache.is_compiled("search")
    assert launch()


def test_a_full_disk_costs_only_the_cache(home):
    with disk_full_after(1000):
        assert not cache.has_room()
        assert not launch()
    assert not cache.is_compiled("search")
    assert not list(home.rglob("scratch*"))


def test_without_a_usable_folder_no_temporary_one_is_made_or_probed(home, monkeypatch):
    home.write_text("a file where the folder should be")
    probes = []
    for name in ("mkdtemp", "mkstemp", "TemporaryFile", "NamedTemporaryFile"):
        monkeypatch.setattr(tempfile, name, lambda *_, **named: probes.append(named))
    assert not launch()
    assert not cache.has_room()
    assert probes == []


@pytest.mark.parametrize(
    "change", ["numba", "llvmlite", "processor", "its features", "numba's settings"]
)
def test_other_tools_or_another_processor_get_another_folder(monkeypatch, change):
    usual, version = cache._key.__wrapped__(), metadata.version
    monkeypatch.setattr(metadata, "version", lambda name: "9" if name == change else version(name))
    if change == "processor":
        monkeypatch.setattr(binding, "get_host_cpu_name", lambda: "i386")
    if change == "its features":
        monkeypatch.setattr(binding, "get_host_cpu_features", binding.FeatureMap)
    if change == "numba's settings":
        monkeypatch.setenv("NUMBA_BOUNDSCHECK", "changed")
    assert cache._key.__wrapped__() != usual


def test_only_our_own_folders_go_and_only_when_long_unused(home):
    ages = {"0" * 16: 31, "1" * 16: 29, "the planner's": 400, cache.cache_folder().name: 400}
    for name, days in ages.items():
        (home / "compiled" / name).mkdir(parents=True)
        (home / "compiled" / name / "file").touch()
        os.utime(home / "compiled" / name, (time.time() - days * 24 * 3600,) * 2)
    cache.mark_compiled("search")
    assert {folder.name for folder in (home / "compiled").iterdir()} == set(ages) - {"0" * 16}
