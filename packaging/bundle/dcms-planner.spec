"""The PyInstaller recipe for Linux, Windows and macOS. `packaging/run.py bundle` runs it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from PyInstaller.building.api import COLLECT, EXE, PYZ
from PyInstaller.building.build_main import Analysis
from PyInstaller.building.osx import BUNDLE
from PyInstaller.config import CONF
from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import copy_metadata

HERE = Path(CONF["specpath"])
ROOT = HERE.parents[1]
sys.path[:0] = [str(HERE), str(ROOT)]

from notices import write_notices  # noqa: E402

from solver_core.version import __version__  # noqa: E402

TITLE = "DCMS Planner"
COPYRIGHT = "Copyright (c) The DCMS Planner authors"
# PyInstaller has Pillow turn it into the format of Windows or macOS.
ICON = ROOT / "resources" / "icons" / "app.png"
VOCABULARY = "solver_core/files/importing/vocabulary"


def windows_version(name):
    from PyInstaller.utils.win32 import versioninfo as info

    numbers = (*map(int, __version__.split(".")[:3]), 0)
    texts = {
        "ProductName": TITLE,
        "FileDescription": TITLE,
        "ProductVersion": __version__,
        "FileVersion": __version__,
        "OriginalFilename": f"{name}.exe",
        "LegalCopyright": COPYRIGHT,
    }
    # 0809 is British English, and 04B0 is Unicode.
    table = info.StringTable("080904B0", [info.StringStruct(*text) for text in texts.items()])
    language = info.VarFileInfo([info.VarStruct("Translation", [0x0809, 0x04B0])])
    return info.VSVersionInfo(
        info.FixedFileInfo(filevers=numbers, prodvers=numbers),
        [info.StringFileInfo([table]), language],
    )


def without_gtk(binaries):
    """Qt's GTK theme would bring the builder's GTK, which need not suit the user's desktop."""

    def libraries_of(sources):
        return {name for source in sources for name, _ in get_imports(source)}

    theme = {source for name, source, _ in binaries if "libqgtk" in name}
    gtk = libraries_of(theme)
    others = {source for name, source, _ in binaries if Path(name).name not in gtk} - theme
    unused = gtk - libraries_of(others)
    return [entry for entry in binaries if entry[1] not in theme and entry[0] not in unused]


def compile_the_search(bundle):
    """The bundle fills a cache inside itself, at the place where it looks first."""
    engine = bundle / "_internal" / "solver_core"
    for floor in [], ["--hall"]:
        command = [bundle / "dcms", "--compile", *floor]
        subprocess.run(command, env={**os.environ, "DCMS_CACHE": str(engine)}, check=True)
    return engine / "compiled"


def program(name, *, console):
    on_windows = sys.platform == "win32"
    return EXE(
        archive,
        analysis.scripts,
        name=name,
        console=console,
        exclude_binaries=True,
        icon=str(ICON) if on_windows else None,
        version=windows_version(name) if on_windows else None,
    )


analysis = Analysis(
    [str(HERE / "launcher.py")],
    pathex=[str(ROOT)],
    datas=[
        (str(ROOT / "resources"), "dcms_gui/resources"),
        (str(ROOT / VOCABULARY / "*.toml"), VOCABULARY),
        # The compile cache is keyed on these libraries' versions, and on the sources below.
        *(file for name in ("numba", "llvmlite", "numpy") for file in copy_metadata(name)),
    ],
    excludes=["pkg_resources", "readline", "setuptools", "tkinter"],
    module_collection_mode={"solver_core.annealing": "py", "solver_core.compiling": "py"},
)
if sys.platform == "linux":
    analysis.binaries = without_gtk(analysis.binaries)
archive = PYZ(analysis.pure)

papers = Path(CONF["workpath"], "papers")
shutil.rmtree(papers, ignore_errors=True)
write_notices(papers / "licences", [*analysis.pure, *analysis.binaries])
shutil.copy(ROOT / "LICENSE", papers / "LICENSE.txt")
(papers / "VERSION.txt").write_text(f"{TITLE} {__version__}\n")
if sys.platform == "linux":
    shutil.copy(HERE / "dcms-planner.desktop", papers)
    shutil.copy(HERE / "add-to-menu.sh", papers)
    shutil.copy(ICON, papers / "dcms-planner.png")

folder = COLLECT(
    program("dcms-gui", console=False),
    program("dcms", console=True),
    analysis.binaries,
    analysis.datas,
    name="dcms-planner",
)
shutil.copytree(papers, folder.name, dirs_exist_ok=True)
shipped = compile_the_search(Path(folder.name))

if sys.platform == "darwin":
    files = filter(Path.is_file, papers.rglob("*"))
    BUNDLE(
        folder,
        [(str(file.relative_to(papers)), str(file), "DATA") for file in files],
        [
            (str(file.relative_to(shipped.parents[1])), str(file), "DATA")
            for file in shipped.glob("*/*")
        ],
        name=f"{TITLE}.app",
        icon=str(ICON),
        version=__version__,
        bundle_identifier="dcms-planner",
        info_plist={
            "CFBundleExecutable": "dcms-gui",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "NSHumanReadableCopyright": COPYRIGHT,
        },
    )
