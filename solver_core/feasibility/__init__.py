"""Why a problem has no plan: quick proofs before the search, and shortfalls after it."""

from solver_core.feasibility.proofs import cautions, contradictions, in_periods, most_on_the_floor
from solver_core.feasibility.shortfall import shortfalls

__all__ = ["cautions", "contradictions", "in_periods", "most_on_the_floor", "shortfalls"]
