"""The convergence curve of a search, kept to a bounded size however long that runs."""

from solver_core.model import Sample

MOST_SAMPLES = 1000


def extend_history(history: list[Sample], sample: Sample) -> None:
    """The curve keeps its first sample, and always ends on the latest."""
    if len(history) >= MOST_SAMPLES:
        del history[1::2]
    if len(history) < 2 or sample.seconds - history[-2].seconds > sample.seconds / MOST_SAMPLES:
        history.append(sample)
    else:
        history[-1] = sample
