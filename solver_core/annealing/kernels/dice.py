"""Random numbers for compiled code. Each chain has its own dice, so runs can be repeated."""

import math

import numpy as np

from solver_core.compiling.arrays import Record, record
from solver_core.compiling.decorators import inlined

Dice = Record


def new_dice(generator: np.random.Generator) -> Dice:
    dice = record(state=np.uint64)
    dice["state"] = generator.integers(2**63)
    return dice


@inlined
def scramble(bits: np.uint64) -> np.uint64:
    """The mixing function of SplitMix64."""
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(dice: Dice) -> float:
    """A number from 0 up to, but not including, 1."""
    dice.state += np.uint64(0x9E3779B97F4A7C15)
    return float(np.int64(scramble(dice.state) >> np.uint64(11))) * 2.0**-53


@inlined
def below(dice: Dice, count: int) -> int:
    return int(uniform(dice) * count)


@inlined
def metropolis_allowance(dice: Dice, temperature: float) -> float:
    """The rise in cost that this move may bring. Drawn first, it lets a move be refused early."""
    return -temperature * math.log(1.0 - uniform(dice))
