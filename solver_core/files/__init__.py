"""Workbook, CSV and JSON, in and out."""

from solver_core.files.loading import export, load_plan, load_problem, save_problem

__all__ = ["export", "load_plan", "load_problem", "save_problem"]
