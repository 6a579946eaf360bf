"""Questions and messages in a dialog, always as plain text."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QMessageBox, QWidget

from dcms_gui.theme.icons import icon
from dcms_gui.widgets.notices import Tone
from dcms_gui.widgets.text import plain_tip

MOST_LINES = 12
LONGEST_LINE = 400


def ask(
    parent: QWidget | None,
    headline: str,
    text: str,
    choices: Sequence[str],
    *,
    tone: Tone = "warning",
    cancel: str = "Cancel",
    details: str = "",
) -> str | None:
    """The choice made, or None for `cancel`. The first choice is the default."""
    box = QMessageBox(parent)
    box.setWindowTitle("DCMS Planner")
    box.setIconPixmap(icon(tone, "accent" if tone == "info" else tone).pixmap(36))
    shortened = _shortened(text)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setText(f"<b>{plain_tip(headline[:LONGEST_LINE])}</b>{plain_tip(shortened)}")
    box.setDetailedText(details or (text if shortened != text else ""))
    buttons = [box.addButton(choice, QMessageBox.ButtonRole.AcceptRole) for choice in choices]
    escape = box.addButton(cancel, QMessageBox.ButtonRole.RejectRole)
    box.setEscapeButton(escape)
    box.setDefaultButton([*buttons, escape][0])
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return choices[buttons.index(clicked)] if clicked in buttons else None


def tell(parent: QWidget | None, headline: str, text: str, tone: Tone = "warning") -> None:
    ask(parent, headline, text, (), tone=tone, cancel="Close")


def ask_text(parent: QWidget, title: str, prompt: str, text: str) -> str | None:
    """A line typed by the planner, or None where they cancel or leave it blank."""
    answer, accepted = QInputDialog.getText(parent, title, plain_tip(prompt), text=text)
    if not accepted:
        return None
    return answer.strip() or None


def _shortened(text: str) -> str:
    lines = text.split("\n")
    kept = [line if len(line) <= LONGEST_LINE else f"{line[:LONGEST_LINE]}…" for line in lines]
    if len(lines) > MOST_LINES:
        kept[MOST_LINES:] = ["… The rest is under Show Details."]
    return "\n".join(kept)
