"""The plan against today's floor, cost by cost, and what is wrong with that floor."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPlainTextEdit, QSplitter

from dcms_gui.results.views.cost_chart import CostChart
from dcms_gui.results.views.panes import Beside
from dcms_gui.results.views.table_view import TableView
from dcms_gui.selection import Selection
from solver_core.analysis.costs import COST_HELP, COST_LABELS
from solver_core.analysis.result_tables.table import ResultTable
from solver_core.analysis.saving import THIS_PLAN, standstill_remarks
from solver_core.decision import BusinessCase

ROW_HELP = {COST_LABELS[name]: text for name, text in COST_HELP.items()}


class SavingPane(Beside):
    def __init__(self, selection: Selection) -> None:
        table, remarks, chart = TableView(selection), QPlainTextEdit(readOnly=True), CostChart()
        findings = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        findings.addWidget(table)
        findings.addWidget(remarks)
        findings.setSizes([4000, 1000])
        super().__init__(findings, chart, sized_by=table)
        self.table, self.remarks, self.chart = table, remarks, chart
        table.table_model.row_help = ROW_HELP

    def show_case(self, case: BusinessCase, table: ResultTable | None) -> None:
        remarks, today = standstill_remarks(case.today), case.today.costs
        lists = ("\n• ".join([f"{heading}:", *lines]) for heading, lines in remarks.items())
        self.remarks.setPlainText("\n\n".join(lists))
        self.remarks.setVisible(bool(remarks))
        self.table.setVisible(table is not None)
        self.chart.setVisible(table is not None)
        if today is not None and table is not None:
            self.table.show_table(table)
            self.chart.show_costs(
                case.solution.problem,
                "Cost of all periods",
                ["Today", THIS_PLAN],
                [today, case.solution.costs],
            )
