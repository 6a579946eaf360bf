"""What a plan saves against leaving the floor as it is."""

from solver_core.analysis.wording import money
from solver_core.model import Costs


def saving_sentence(planned: Costs, standstill: Costs | None) -> str:
    """`standstill` is None where today's floor cannot meet demand."""
    if standstill is None:
        return "Today’s floor cannot meet demand, so leaving it as it is has no price."
    saving = round(standstill.total - planned.total, 2)
    if saving == 0:
        return "The plan costs the same as leaving the floor as it is."
    share = f" ({abs(saving) / standstill.total:.1%})" if standstill.total else ""
    if saving > 0:
        return f"The plan saves {money(saving)}{share} against leaving the floor as it is."
    return f"The plan costs {money(-saving)}{share} more than leaving the floor as it is."
