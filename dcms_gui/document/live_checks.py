"""Checking the data as it is typed, off the GUI thread."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from dcms_gui.background import BackgroundTask, Job
from dcms_gui.document.document import Document
from dcms_gui.document.review import Review
from solver_core.tables.cell_fault import CellFault
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft

PAUSE_MS = 40


@dataclass(frozen=True)
class CheckResults:
    """`faults` belong to cells. `objections` also stop a solve, but have no one cell."""

    draft: Draft
    faults: tuple[CellFault, ...] = ()
    objections: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def marks(self, table: Table) -> dict[tuple[int, int], str]:
        return {
            (fault.row, fault.column): fault.message
            for fault in self.faults
            if fault.table is table and fault.row is not None and fault.column is not None
        }


class LiveChecks(QObject):
    """`findings` follow the draft by a moment. By `changed`, the document's problem is made."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.findings = CheckResults(Draft())
        self._task = BackgroundTask(self)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._pause.timeout.connect(self._check)
        document.draft_changed.connect(self._restart)
        self._restart()

    @property
    def is_current(self) -> bool:
        return self.findings.draft is self._document.draft

    def stop(self) -> None:
        self._pause.stop()
        self._task.cancel()

    def _restart(self) -> None:
        self._task.cancel()
        self._pause.start()

    def _check(self) -> None:
        review = self._document.review
        self._task.start(lambda job: _examine(review, job), self._publish)

    def _publish(self, findings: CheckResults) -> None:
        self.findings = findings
        self._document.match_presentation()
        self.changed.emit()


def _examine(review: Review, job: Job) -> CheckResults:
    if review.faults or job.stop.is_set():
        return CheckResults(review.draft, tuple(review.faults))
    if review.problem is None or job.stop.is_set():
        return CheckResults(review.draft, objections=review.objections)
    return CheckResults(review.draft, objections=review.objections, warnings=review.warnings)
