"""Handing a plan over: a PDF report, pictures of the floors, or a workbook with those pictures."""

from dcms_gui.report.formats import SUFFIXES, export

__all__ = ["SUFFIXES", "export"]
