"""Which machine types work together, so that a new machine is drawn where it has work."""

import numpy as np

from solver_core.compiling.arrays import Ints
from solver_core.model import Problem

DECK = 64
KINDRED_SHARE = 0.85
MOST_PARTS_READ = 1000


def kindred_types(problem: Problem) -> Ints:
    """[type, card] a deck for each type: those that can do its operations, or the next or last,
    each about as often as the demand for such work.
    """
    types, number = len(problem.machines), problem.machine_number
    # Every type keeps a small chance, even beside one that has no work.
    weights = np.full((types, types), 1e-9)
    for part in sorted(problem.parts, key=lambda part: -sum(part.demand))[:MOST_PARTS_READ]:
        able = [[number[name] for name in operation] for operation in part.operations]
        for k, own in enumerate(able):
            near = sorted({kind for others in able[max(k - 1, 0) : k + 2] for kind in others})
            weights[np.ix_(own, near)] += sum(part.demand) / (len(own) * len(near))
    np.fill_diagonal(weights, weights.mean(axis=1))
    shares = weights.cumsum(axis=1) / weights.sum(axis=1, keepdims=True)
    cards = (np.arange(DECK) + 0.5) / DECK
    return np.array([np.searchsorted(row, cards) for row in shares])
