"""A virtual environment that holds this checkout and what it needs."""

import hashlib
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from linux_packages import install_venv_module

ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Environment:
    folder: Path

    @property
    def python(self) -> Path:
        return self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")

    def install(self, *extras: str) -> None:
        """Does nothing where pyproject.toml is as it was when these extras were installed."""
        state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
        receipts = [self.folder / f"installed-{name}" for name in ("program", *extras)]
        if self.python.exists() and all(r.exists() and r.read_text() == state for r in receipts):
            return
        print(f"Installing into {self.folder}. The first time takes a few minutes.", flush=True)
        if not self._has_pip():
            self._create()
        project = f".[{','.join(extras)}]" if extras else "."
        if self.run("pip", "install", "--quiet", "--editable", project, folder=ROOT):
            sys.exit(
                "The installation failed; pip gives the reason above. If it is not the network, "
                f"delete {self.folder} and try again, with Python 3.11 to 3.13."
            )
        for receipt in receipts:
            receipt.write_text(state)

    def run(self, module: str, *arguments: str, folder: Path | None = None) -> int:
        sys.stdout.flush()
        with subprocess.Popen([self.python, "-P", "-m", module, *arguments], cwd=folder) as child:
            # Ctrl+C reaches the child too, which may want to write its best plan before it ends.
            usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
            status = child.wait()
            signal.signal(signal.SIGINT, usual)
        return status if status >= 0 else 128 - status

    def _has_pip(self) -> bool:
        probe = [str(self.python), "-m", "pip", "--version"]
        return self.python.exists() and not subprocess.run(probe, capture_output=True).returncode

    def _create(self) -> None:
        install_venv_module()
        # Links to a Python that has gone are in the way. A working environment only lacks pip.
        clear = [] if self.python.exists() else ["--clear"]
        if subprocess.call([sys.executable, "-m", "venv", *clear, self.folder]):
            sys.exit(f"Could not make {self.folder}. Copy the project to a folder you may change.")
