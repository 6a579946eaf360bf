from itertools import pairwise

from solver_core.methods.history import MOST_SAMPLES, extend_history
from solver_core.model import Sample


def test_an_hour_of_samples_is_thinned_but_keeps_both_ends_and_its_middle():
    history = []
    for tenth in range(36_001):
        extend_history(history, Sample(tenth / 10, None, None, None))
    seconds = [sample.seconds for sample in history]
    assert len(seconds) <= MOST_SAMPLES
    assert (seconds[0], seconds[-1]) == (0, 3600)
    assert all(0 < later - earlier < 180 for earlier, later in pairwise(seconds))
