"""The containers that compiled code works on.

Compiled functions never allocate: Python makes the arrays, and hands them over in bundles.
That lets numba drop reference counting, which would otherwise dominate the hot loops.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver_core.compiling.decorators import inlined

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

# Compiled code reads a record's fields as attributes, which a type checker cannot follow.
Record = Any
Records = Any


def records(shape: int | tuple[int, ...], **fields: type) -> Records:
    """An array of zeroed records with these fields."""
    return np.zeros(shape, np.dtype(list(fields.items()), align=True))


def record(**fields: type) -> Record:
    """One zeroed record: named numbers that compiled code can change in place."""
    return records(1, **fields)[0]


@inlined
def copy_all(source: Records, target: Records) -> None:
    for i in range(source.size):
        target.flat[i] = source.flat[i]


@inlined
def fill(target: Records, value: float) -> None:
    for i in range(target.size):
        target.flat[i] = value
