"""What an import has to tell the planner, and to ask."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from solver_core.analysis import wording
from solver_core.model import InputFault

NoteKind = Literal["warning", "created", "default", "ignored"]


@dataclass(frozen=True)
class Note:
    kind: NoteKind
    place: str
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


@dataclass(frozen=True)
class Question:
    """Something that the file leaves open. `cure` tells how to settle it without being asked."""

    key: str
    text: str
    options: Mapping[str, str]
    answer: str | None
    cure: str = ""


@dataclass
class Findings:
    """A bad cell can be imported and mended later. With `is_blocked`, data would be lost."""

    answers: Mapping[str, str]
    faults: list[InputFault] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    explained: set[str] = field(default_factory=set)
    is_blocked: bool = False

    def fault(self, place: str, message: str, *, blocks: bool = False) -> None:
        """One fault a place: the first is the cause, and any others follow from it."""
        self.is_blocked |= blocks
        if blocks or place not in self.explained:
            self.faults.append(InputFault(place, message))
        self.explained.add(place)

    def note(self, kind: NoteKind, place: str, message: str) -> None:
        self.notes.append(Note(kind, place, message))

    def ask(
        self,
        key: str,
        text: str,
        options: Mapping[str, str],
        *,
        default: str | None = None,
        cure: str = "",
    ) -> str | None:
        answer = self.answers[key] if self.answers.get(key) in options else default
        self.questions[key] = Question(key, text, options, answer, cure)
        return answer


def listed(items: Iterable[object], most: int = 8) -> str:
    return wording.listed([str(item) for item in items], most)


def rows_place(sheet: str, numbers: Sequence[int]) -> str:
    return f"{sheet}, row{'s' * (len(numbers) > 1)} {listed(numbers)}"
