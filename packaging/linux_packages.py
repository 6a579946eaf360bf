"""What pip cannot bring on Linux. It is installed where we may, and else the command is shown."""

import ctypes
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Package(NamedTuple):
    debian: str
    arch: str
    rpm: str


def _libraries(*rows: tuple[str, str, str]) -> dict[str, Package]:
    # RPM distributions find a package by the library that it provides.
    return {name: Package(debian, arch, f"{name}()(64bit)") for name, debian, arch in rows}


# Even with no display, exports are drawn with Qt.
FOR_DRAWING = _libraries(
    ("libEGL.so.1", "libegl1", "libglvnd"),
    ("libGL.so.1", "libgl1", "libglvnd"),
    ("libX11.so.6", "libx11-6", "libx11"),
    ("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    ("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    ("libfreetype.so.6", "libfreetype6", "freetype2"),
    ("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    ("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    ("libzstd.so.1", "libzstd1", "zstd"),
)
FOR_WINDOW = _libraries(
    ("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
    ("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
    ("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
    ("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
    ("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
    ("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
    ("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
    ("libxcb-render.so.0", "libxcb-render0", "libxcb"),
    ("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
    ("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
    ("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
    ("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
    ("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
    ("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
)
FONT = Package("fonts-dejavu-core", "ttf-dejavu", "font(dejavusans)")
FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")

# Each package manager's command, and which of a package's names it knows.
MANAGERS = {
    "apt-get": ("apt-get install -y --no-install-recommends", "debian"),
    "dnf": ("dnf install -y", "rpm"),
    "zypper": ("zypper install -y", "rpm"),
    "pacman": ("pacman -S --needed --noconfirm", "arch"),
}


def install_qt_libraries(*, for_window: bool) -> None:
    if sys.platform != "linux":
        return
    wanted = FOR_DRAWING | FOR_WINDOW if for_window else FOR_DRAWING
    missing = {name: package for name, package in wanted.items() if not _loads(name)}
    if not _has_font():
        missing["a font"] = FONT
    if missing:
        _install(missing)


def install_venv_module() -> None:
    """Debian and its kin leave this part of Python to a package of its own."""
    if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
        debian = f"python3.{sys.version_info.minor}-venv"
        _install({"Python's venv module": Package(debian, "python", "python3-pip")})


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    folders = (Path(os.path.expanduser(folder)) for folder in FONT_FOLDERS)
    return any(any(folder.rglob("*.[ot]t[fc]")) for folder in folders)


def _install(missing: dict[str, Package]) -> None:
    print(f"This system lacks {', '.join(missing)}.", flush=True)
    manager = next(filter(shutil.which, MANAGERS), None)
    if manager is None:
        sys.exit("Install what is missing with your package manager, and run this again.")
    command, naming = MANAGERS[manager]
    names = sorted({getattr(package, naming) for package in missing.values()})
    steps = [["apt-get", "update"]] if manager == "apt-get" else []
    steps.append([*command.split(), *names])
    is_root = os.geteuid() == 0
    if not is_root and shutil.which("sudo"):
        steps = [["sudo", *step] for step in steps]
    line = " && ".join(map(shlex.join, steps))
    if is_root or (steps[0][0] == "sudo" and _agrees(line)):
        # One unreachable source fails the update, but seldom the installation.
        statuses = [subprocess.call(step) for step in steps]
        if statuses[-1] == 0:
            return
    sys.exit(f"Have an administrator run this command, then try again:\n\n    {line}\n")


def _agrees(line: str) -> bool:
    if not sys.stdin.isatty():
        return False
    try:
        return input(f"\n    {line}\n\nRun this now? [Y/n] ").strip().lower() in ("", "y", "yes")
    except EOFError:
        return False
