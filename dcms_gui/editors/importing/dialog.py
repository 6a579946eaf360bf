"""Shows what an import would give, and lets the planner correct how it reads the files."""

from dataclasses import replace

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QListWidgetItem,
    QPushButton,
    QRadioButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.background import BackgroundTask
from dcms_gui.editors.importing.findings_pane import FindingsPane
from dcms_gui.editors.importing.sheet_pane import SheetPane
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Banner, ChoiceList, plain_tip
from solver_core.analysis.wording import counted
from solver_core.files.importing import Import, Preview, Shape
from solver_core.model import InputError
from solver_core.tables.draft import Draft

BEST_SIZE = QSize(1180, 760)


class ImportDialog(QDialog):
    """Once accepted, `preview.draft` is the result. With `existing`, the files may be merged
    into that draft."""

    def __init__(
        self, files: Import, existing: Draft | None, parent: QWidget, *, merge: bool = False
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {files.title}")
        self.files = self._as_recognised = files
        self._seeks_trouble = True
        self.preview: Preview | None = None
        self._existing = existing
        self._task = BackgroundTask(self)
        self.sheets = ChoiceList("Sheets")
        self.sheets.setFixedWidth(260)
        self._list_sheets(len(files.sources))
        self.add_button = QPushButton(icon("add"), " Add files…", autoDefault=False)
        first = next((i for i, source in enumerate(files.sources) if source.shape), 0)
        self.sheets.setCurrentRow(first)
        self.sheet = SheetPane(files.sources[first])
        self.findings = FindingsPane()
        self.summary = Banner()
        self.afresh = QRadioButton("Start from these files alone")
        self.merge = QRadioButton("Keep my other tables")
        (self.merge if merge else self.afresh).setChecked(True)
        self.merge.setToolTip("Only the tables that the files hold are replaced")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self.buttons.addButton(
            "Import", QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.import_button.setDefault(True)
        self._lay_out()
        self._connect()
        self._change(files)

    def extend(self, files: Import) -> None:
        """`files` has the same sheets first, then more. The planner's corrections are kept."""
        sources = list(files.sources)
        pairs = zip(self.files.sources, self._as_recognised.sources, sources, strict=False)
        for index, (source, guess, reread) in enumerate(pairs):
            if source is not guess:
                sources[index] = replace(
                    source, sheet=replace(source.sheet, name=reread.sheet.name)
                )
        first_new = self.sheets.count()
        self._as_recognised, self._seeks_trouble = files, True
        self._list_sheets(len(sources))
        self._change(replace(files, sources=tuple(sources), answers=self.files.answers))
        self.sheets.setCurrentRow(min(first_new, len(sources) - 1))

    def done(self, result: int) -> None:
        self._task.cancel()
        super().done(result)

    def accept(self) -> None:
        if self.preview is not None and self.preview.can_import:
            super().accept()

    def _list_sheets(self, count: int) -> None:
        for _ in range(self.sheets.count(), count):
            QListWidgetItem(self.sheets).setSizeHint(QSize(0, 2 * self.fontMetrics().height() + 12))

    def _lay_out(self) -> None:
        side = QVBoxLayout()
        side.setSpacing(6)
        side.addWidget(self.sheets, 1)
        side.addWidget(self.add_button)
        top = QWidget()
        row = QHBoxLayout(top)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(14)
        row.addLayout(side)
        row.addWidget(self.sheet, 1)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=10)
        splitter.addWidget(top)
        splitter.addWidget(self.findings)
        splitter.setSizes([6000, 4000])
        foot = QHBoxLayout()
        foot.setSpacing(16)
        for widget in self.afresh, self.merge:
            foot.addWidget(widget)
            if self._existing is None:
                widget.hide()
        foot.addWidget(self.buttons, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 14, 14, 12)
        column.setSpacing(8)
        column.addWidget(splitter, 1)
        column.addWidget(self.summary)
        column.addLayout(foot)
        self.resize(BEST_SIZE.boundedTo(self.screen().availableSize() - QSize(60, 80)))

    def _connect(self) -> None:
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.sheets.currentRowChanged.connect(self._show_sheets)
        self.merge.toggled.connect(self._look_again)
        self.sheet.shape_chosen.connect(self._set_shape)
        self.sheet.header_row_chosen.connect(self._set_header_row)
        self.sheet.unit_chosen.connect(self._set_unit)
        self.sheet.field_chosen.connect(self._set_field)
        self.findings.answered.connect(self._set_answer)
        self.findings.place_chosen.connect(self._show_place)

    def _set_shape(self, shape: Shape | None) -> None:
        self._change(self.files.with_shape(self.sheets.currentRow(), shape))

    def _set_header_row(self, row: int) -> None:
        self._change(self.files.with_header_row(self.sheets.currentRow(), row))

    def _set_unit(self, unit: str | None) -> None:
        self._change(self.files.with_time_unit(self.sheets.currentRow(), unit))

    def _set_field(self, columns: list[int], key: str | None) -> None:
        files = self.files
        for column in columns:
            files = files.with_column(self.sheets.currentRow(), column, key)
        self._change(files)

    def _set_answer(self, question: str, option: str) -> None:
        self._change(self.files.with_answer(question, option))

    def _show_place(self, place: str) -> bool:
        """Turn to the sheet that a finding is about, if it is about one."""
        for row, source in enumerate(self.files.sources):
            if f"{place},".startswith(f"{source.sheet.name},"):
                self.sheets.setCurrentRow(row)
                return True
        return False

    def _show_first_trouble(self, preview: Preview) -> None:
        """The controls that cure a finding are those of its sheet."""
        warnings = (note.place for note in preview.notes if note.kind == "warning")
        for place in (*(fault.place for fault in preview.faults), *warnings):
            if self._show_place(place):
                break

    def _change(self, files: Import) -> None:
        self.files = files
        self._show_sheets()
        self._look_again()

    def _show_sheets(self) -> None:
        for row, source in enumerate(self.files.sources):
            entry, shape = self.sheets.item(row), source.shape
            text = f"{' '.join(source.sheet.name.split())}\n{shape.title if shape else 'Left out'}"
            entry.setText(text)
            entry.setToolTip(plain_tip(text))
            entry.setIcon(icon("good", "good") if shape else icon("close", "faint"))
        self.sheet.show_source(self.files.sources[self.sheets.currentRow()])

    def _look_again(self) -> None:
        files, into = self.files, self._existing if self.merge.isChecked() else None
        self.preview = None
        self.import_button.setEnabled(False)
        self.summary.say("Reading…")
        self._task.start(lambda job: files.preview(into), self._show_preview, self._show_failure)

    def _show_preview(self, preview: Preview) -> None:
        self.preview = preview
        self.import_button.setEnabled(preview.can_import)
        self.findings.show_preview(preview)
        if self._seeks_trouble:
            self._seeks_trouble = False
            self._show_first_trouble(preview)
        self.sheet.model.show_faults({fault.place: fault.message for fault in preview.faults})
        result = f"You get {', '.join(preview.summary)}."
        if any(question.answer is None for question in preview.questions):
            self.summary.say("The files leave something open. Choose an answer above.", "warning")
        elif not preview.can_import:
            cure = "Change how the sheets are read, or mend the problems above in the file."
            self.summary.say(f"This cannot be imported yet. {cure}", "error")
        elif preview.faults:
            problems = counted(len(preview.faults), "problem")
            self.summary.say(f"{result} You can mend the {problems} after importing.", "warning")
        elif any(note.kind == "warning" for note in preview.notes):
            self.summary.say(f"{result} Read the warnings above first.", "warning")
        else:
            self.summary.say(result, "good")

    def _show_failure(self, error: Exception) -> None:
        self.summary.say(f"This cannot be imported yet. {error}", "error")
        if not isinstance(error, InputError):
            raise error
