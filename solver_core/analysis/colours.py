"""Cell colours that last: a cell keeps its colour while it keeps most of its machines."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver_core.analysis.positions import Ground, SlotGrid, ground_of
from solver_core.model import Layout, Placement, Problem
from solver_core.model.lineage import TODAY, cell_lineages


@dataclass(frozen=True)
class Colour:
    """Hex colours: `line` for outlines and bars, `tint` behind text, on light and dark ground."""

    line: str
    tint: str
    dark_line: str
    dark_tint: str


# The hues of Okabe and Ito's and of Tol's palettes for colour-blind readers, most distinct first.
PALETTE = (
    Colour("#0072B2", "#D5E8F6", "#5AB0EA", "#1C3850"),
    Colour("#C98500", "#FBEBC8", "#F0B23C", "#4A3B1B"),
    Colour("#008F68", "#D0EEE2", "#3CC79E", "#17423A"),
    Colour("#B85C90", "#F6DEEB", "#E39AC2", "#4A2E42"),
    Colour("#C85200", "#FBDCCB", "#F58A4B", "#502F20"),
    Colour("#4B3BA0", "#E0DCF5", "#A79AF0", "#322F58"),
    Colour("#84841F", "#EEEFC9", "#C9C95A", "#3C3F1F"),
    Colour("#2C9BB8", "#D3F1F7", "#88DDEE", "#1E444E"),
    Colour("#882255", "#EBD0D8", "#E0708F", "#4C2230"),
    Colour("#66707C", "#E1E5EA", "#AEB7C2", "#383E47"),
)


def cell_colours(problem: Problem, layouts: Sequence[Layout]) -> dict[int, dict[int, Colour]]:
    """`[period][cell]` is that cell's colour; `[TODAY]` holds today's cells."""
    ground = ground_of(problem)
    floors = dict(enumerate([problem.start.layout, *layouts], start=TODAY))
    lineages = cell_lineages(problem, layouts)
    chosen: dict[int, Colour] = {}
    beside: dict[int, set[int]] = defaultdict(set)
    together: dict[int, set[int]] = defaultdict(set)
    for period, layout in floors.items():
        lineage = lineages[period]
        members = [spot for spot in layout if spot.cell is not None]
        owners = np.array([lineage[spot.cell or 0] for spot in members], int)
        are_near = _are_near(ground, members)
        for one in lineage.values():
            together[one].update(lineage.values())
            beside[one].update(owners[are_near[owners == one].any(axis=0)].tolist())
    for one in sorted(together):
        near = Counter(chosen.get(other) for other in beside[one])
        alive = Counter(chosen.get(other) for other in together[one])
        ever = Counter(chosen.values())
        chosen[one] = min(PALETTE, key=lambda colour: (near[colour], alive[colour], ever[colour]))
    return {
        period: {cell: chosen[one] for cell, one in lineage.items()}
        for period, lineage in lineages.items()
    }


def _are_near(ground: Ground, spots: Sequence[Placement]) -> np.ndarray:
    """[spot, spot] whether the eye takes them for neighbours."""
    if isinstance(ground, SlotGrid):
        slots = np.array([ground.slots[spot.location] for spot in spots], int).reshape(-1, 2)
        return np.abs(slots[:, None] - slots[None]).max(axis=2) <= 1
    return ground.gaps_between(spots, spots) <= ground.typical_span * ground.hall.step
