"""The exact model as an MPS or LP file, for other solvers."""

from pathlib import Path
from tempfile import TemporaryDirectory

import highspy

from solver_core.files import atomic
from solver_core.model import InputError, Problem
from solver_core.programming.exact_model import ExactModel, exact_model_size

LARGEST_MODEL = 5_000_000


def write_model(problem: Problem, path: Path) -> None:
    """The suffix picks the format. A variable's name ends in its indexes, counted from 0."""
    if (size := exact_model_size(problem)) > LARGEST_MODEL:
        raise InputError.at(
            path.name,
            f"The exact model would have about {size:,} variables and rows, and at most "
            f"{LARGEST_MODEL:,} are written. Use fewer locations, parts or periods.",
        )
    model = ExactModel(problem).model
    highs = model.matrices().load()
    for column, name in enumerate(model.names):
        highs.passColName(column, "_".join(map(str, name)))
    with TemporaryDirectory() as folder:
        # HiGHS takes the format from the suffix, and cannot say why a write fails.
        scratch = Path(folder, f"model{path.suffix.lower()}")
        if highs.writeModel(str(scratch)) == highspy.HighsStatus.kError:
            raise OSError(f"The model could not be written to the temporary folder {folder}.")
        atomic.write_bytes(path, scratch.read_bytes())
