from solver_core.solve import warm_up
from tests.gui.random_walk import Walk


def test_a_short_random_walk(dialogs, tmp_path):
    """tests/benchmarks/window_endurance.py has the long one."""
    warm_up()
    walk = Walk(1, dialogs, tmp_path)
    try:
        for _ in range(120):
            walk.step()
    finally:
        walk.finish()
    assert walk.done["while solving"] and walk.done["drag"]
