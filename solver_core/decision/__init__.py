"""The business case for a plan: what it saves against today's floor, and how sure that is.

case = business_case(solution, curve=move_curve(solution), stress=stress_test(solution))
print(case.saving, case.cash.payback_periods, case.knee, case.outlook.wins)
"""

from solver_core.decision.case import BusinessCase, business_case
from solver_core.decision.cash import CashFlow
from solver_core.decision.curve import CurvePoint, MoveCurve, move_curve
from solver_core.decision.stress import Outlook, Spread, StressTest, stress_test

__all__ = [
    "BusinessCase",
    "CashFlow",
    "CurvePoint",
    "MoveCurve",
    "Outlook",
    "Spread",
    "StressTest",
    "business_case",
    "move_curve",
    "stress_test",
]
