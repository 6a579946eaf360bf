"""Standing machines side by side in one row, each as near to its wish as the others allow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Wish(NamedTuple):
    """`regrets` has what it costs to begin at each step of the row: infinity where it cannot."""

    span: int
    regrets: NDArray[np.float64]


def packed(wishes: Sequence[Wish]) -> list[int] | None:
    """Each one's first step, in this order and with the least regret. None if they do not fit."""
    steps = len(wishes[0].regrets) if wishes else 0
    # The least regret of those so far, if the next one begins at each step.
    earlier, totals = np.zeros(steps + 1), []
    for span, regrets in wishes:
        if span > steps:
            return None
        totals.append((earlier[:steps] + regrets)[: steps - span + 1])
        earlier = np.concatenate([np.full(span, np.inf), np.minimum.accumulate(totals[-1])])
    if np.isinf(earlier[steps]):
        return None
    starts = [steps]
    for (span, _), total in zip(reversed(wishes), reversed(totals), strict=True):
        starts.append(int(total[: starts[-1] - span + 1].argmin()))
    return starts[:0:-1]
