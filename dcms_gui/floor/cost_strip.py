"""What the hand edits have done to each cost."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout

from dcms_gui.widgets import Card, ElidedLabel, plain_tip, set_style_property
from solver_core.analysis.costs import COST_LABELS, cost_changes
from solver_core.analysis.made_up import is_rough
from solver_core.analysis.wording import money, signed_money
from solver_core.model import Costs, Problem


class CostStrip(Card):
    def __init__(self) -> None:
        super().__init__()
        self.figures: dict[str, ElidedLabel] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(12, 4, 12, 4)
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(0)
        small = self.font()
        small.setPointSizeF(small.pointSizeF() * 0.88)
        for column, change in enumerate(cost_changes(Costs(), Costs())):
            is_total = change.label == "Total"
            name = ElidedLabel("Your edits in all" if is_total else change.label, "muted")
            name.setFont(small)
            figure = self.figures[change.label] = ElidedLabel()
            font = figure.font()
            font.setBold(is_total)
            figure.setFont(font)
            for row, label in enumerate((name, figure)):
                label.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                grid.addWidget(label, row, column)
            grid.setColumnStretch(column, max(14, len(name.text())))

    def show_change(
        self, problem: Problem, before: Costs, after: Costs | None, *, valid: bool
    ) -> None:
        """`after` is None while it is worked out. An invalid layout's savings are not praised."""
        for change in cost_changes(before, after or before):
            figure, cents = self.figures[change.label], round(change.change, 2)
            costs = [
                name for name, label in COST_LABELS.items() if change.label in (label, "Total")
            ]
            currency, rough = problem.currency, is_rough(problem, costs)
            figure.setText(signed_money(cents, currency, rough=rough) if after else "…")
            role = "error" if cents > 0 else "good"
            set_style_property(figure, "role", "muted" if not cents else role if valid else "")
            if after:
                was, now = (money(x, currency, rough=rough) for x in (change.before, change.after))
                tip = f"{was} before your edits, and {now} now"
                figure.setToolTip(plain_tip(f"{change.label}: {tip}"))
