import numpy as np
import pytest

from dcms_gui.solving.convergence_plot import ConvergencePlot, readable_range
from dcms_gui.solving.durations import duration
from solver_core.model import Sample
from tests.gui.driving import point_count


def test_the_end_stays_readable_when_the_first_costs_are_ten_times_the_last():
    costs = [100 + 900 * 0.9**step for step in range(100)]
    curve = np.array([(step, 1.02 * cost, cost, 95) for step, cost in enumerate(costs)])
    low, high = readable_range([curve])
    assert low < 95 and 102 < high < 200


def test_samples_with_nothing_known_yet_are_left_out(qtbot):
    qtbot.addWidget(plot := ConvergencePlot())
    plot.show_history([Sample(0, None, None, None), Sample(1, None, 5, None), Sample(2, 6, 4, 3)])
    plot.grab()
    assert point_count(plot) == 2
    plot.show_histories({"By hand": []})
    assert point_count(plot) == 0


@pytest.mark.parametrize(
    ("seconds", "words"),
    [(0.34, "0.3 s"), (59.7, "1 min"), (90, "1 min 30 s"), (3725, "1 h 2 min")],
)
def test_durations(seconds, words):
    assert duration(seconds) == words
