"""The Excel export: a plan as a workbook to hand over, with the inputs to import it again."""

from solver_core.files.report.book import write_report

__all__ = ["write_report"]
