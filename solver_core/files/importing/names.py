"""Matching a name in one sheet to the same name, typed a little differently, in another."""

from collections import defaultdict
from collections.abc import Iterable

from solver_core.files.importing.findings import Findings
from solver_core.files.importing.headers import loosely


class Names:
    def __init__(self, names: Iterable[str], findings: Findings) -> None:
        self._findings = findings
        self._meant: dict[str, str] = {}
        self._alike: dict[str, list[str]] = defaultdict(list)
        self.known: dict[str, None] = {}
        for name in names:
            self.add(name)

    def add(self, name: str) -> None:
        if name and name not in self.known:
            self.known[name] = None
            self._meant[name] = name
            self._alike[loosely(name)].append(name)

    def resolve(self, name: str) -> str:
        """The one known name that differs only in case or spacing; else the name itself."""
        if name not in self._meant:
            alike = self._alike.get(loosely(name), [])
            if len(alike) != 1:
                return name
            self._meant[name] = alike[0]
            self._findings.note("warning", "", f"{name!r} was taken to mean {alike[0]!r}.")
        return self._meant[name]
