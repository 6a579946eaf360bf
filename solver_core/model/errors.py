"""The ways in which a job can fail that are not the program's fault."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver_core.numerals import figure

MOST_FAULTS_SHOWN = 30


@dataclass(frozen=True)
class InputFault:
    """One thing wrong with the input: where it is, and what it is with its cure."""

    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class InputError(ValueError):
    """Input that cannot be used. `faults` holds everything found wrong with it."""

    def __init__(self, faults: Iterable[InputFault]) -> None:
        self.faults = tuple(faults)
        lines = [str(fault) for fault in self.faults[:MOST_FAULTS_SHOWN]]
        if len(self.faults) > MOST_FAULTS_SHOWN:
            lines.append(f"… and {figure(len(self.faults) - MOST_FAULTS_SHOWN)} more.")
        super().__init__("\n".join(lines))

    @classmethod
    def at(cls, place: str, message: str) -> "InputError":
        return cls([InputFault(place, message)])


class NoPlanError(Exception):
    """The search ended without a valid plan. `proved` says that none exists."""

    def __init__(self, reasons: Iterable[str], *, proved: bool) -> None:
        self.reasons = tuple(reasons)
        self.proved = proved
        headline = (
            "No plan exists; this is proved."
            if proved
            else "No plan was found. It is not proved that none exists: a longer search may help."
        )
        super().__init__("\n".join([headline, *self.reasons[:MOST_FAULTS_SHOWN]]))


class FaultyPlanError(ValueError):
    """A plan that breaks a rule was about to be shown or written."""

    def __init__(self, faults: Iterable[object]) -> None:
        self.faults = tuple(map(str, faults))
        super().__init__("\n".join(["The plan is not valid.", *self.faults[:MOST_FAULTS_SHOWN]]))
