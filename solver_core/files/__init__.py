"""Workbook, CSV and JSON, in and out."""

from solver_core.files.loading import load_problem, save_problem

__all__ = ["load_problem", "save_problem"]
