import io
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QLibraryInfo

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has system packages")

INSTALL = "apt-get install -y --no-install-recommends libegl1 libxcb-cursor0"


@pytest.fixture
def packages(script):
    return script("linux_packages")


@pytest.fixture
def machine(packages, monkeypatch):
    """A Debian that lacks two libraries, with a user who is not root and is not at a terminal."""
    machine = SimpleNamespace(user=1000, tools={"apt-get", "sudo"}, status=0, ran=[])
    machine.lacks = {"libEGL.so.1", "libxcb-cursor.so.0"}

    def call(command):
        machine.ran.append(" ".join(command))
        return machine.status

    monkeypatch.setattr(packages, "_loads", lambda name: name not in machine.lacks)
    monkeypatch.setattr(packages, "_has_font", lambda: "font" not in machine.lacks)
    monkeypatch.setattr("os.geteuid", lambda: machine.user)
    monkeypatch.setattr("shutil.which", lambda name: name in machine.tools)
    monkeypatch.setattr("subprocess.call", call)
    monkeypatch.setattr("sys.stdin", io.StringIO())
    return machine


def answer(monkeypatch, text):
    monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("builtins.input", lambda _: text)


def test_root_installs_only_what_is_missing(packages, machine):
    machine.user = 0
    packages.install_qt_libraries(for_window=True)
    assert machine.ran == ["apt-get update", INSTALL]


def test_with_no_window_its_libraries_are_not_asked_for(packages, machine):
    machine.user, machine.lacks = 0, {"libxcb-cursor.so.0"}
    packages.install_qt_libraries(for_window=False)
    assert machine.ran == []


def test_a_user_who_agrees_installs_through_sudo(packages, machine, monkeypatch):
    answer(monkeypatch, "")
    packages.install_qt_libraries(for_window=True)
    assert machine.ran == ["sudo apt-get update", f"sudo {INSTALL}"]


@pytest.mark.parametrize("at_terminal", [True, False])
def test_without_consent_the_command_is_only_shown(packages, machine, monkeypatch, at_terminal):
    if at_terminal:
        answer(monkeypatch, "n")
    with pytest.raises(SystemExit, match=f"sudo apt-get update && sudo {INSTALL}"):
        packages.install_qt_libraries(for_window=True)
    assert machine.ran == []


def test_a_failed_installation_shows_the_command(packages, machine):
    machine.user, machine.status = 0, 100
    with pytest.raises(SystemExit, match=INSTALL):
        packages.install_qt_libraries(for_window=True)


@pytest.mark.parametrize(
    ("tool", "advice"),
    [
        ("dnf", "dnf install -y 'font(dejavusans)' 'libEGL.so.1()(64bit)'"),
        ("pacman", "pacman -S --needed --noconfirm libglvnd ttf-dejavu"),
        ("unknown", "with your package manager"),
    ],
)
def test_each_distribution_gets_its_own_names(packages, machine, tool, advice):
    machine.tools, machine.lacks = {tool}, {"libEGL.so.1", "font"}
    with pytest.raises(SystemExit) as refusal:
        packages.install_qt_libraries(for_window=False)
    assert advice in str(refusal.value)


def test_a_python_without_ensurepip_is_told_its_package(packages, machine, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(SystemExit, match=f"python3.{sys.version_info.minor}-venv"):
        packages.install_venv_module()


def test_the_list_covers_every_xcb_library_that_qt_links(packages):
    plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
    links = subprocess.check_output(["ldd", plugins / "platforms" / "libqxcb.so"], text=True)
    needed = {word for word in links.split() if word.startswith(("libxcb-", "libxkb"))}
    assert needed and needed <= {*packages.FOR_DRAWING, *packages.FOR_WINDOW}
