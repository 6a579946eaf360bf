from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from solver_core.annealing.scheduling.team import Board


def plan(cost, falls_short=False):
    return SimpleNamespace(merit=(falls_short, cost))


def test_a_chain_goes_on_from_the_best_that_meets_demand():
    board, cheap = Board(3, in_step=False), plan(5)
    assert board.exchange(0, None) is None
    assert board.exchange(1, cheap) is cheap
    assert board.exchange(2, plan(1, falls_short=True)) is cheap
    assert board.exchange(0, plan(6)) is cheap


def test_in_step_a_chain_waits_for_the_post_of_its_own_number_and_sees_no_later_one():
    board, costs = Board(2, in_step=True), [(9, 8, 3), (7, 2, 4)]

    def chain(rank):
        return [board.exchange(rank, plan(cost)).merit[1] for cost in costs[rank]]

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(chain, range(2))) == [[7, 2, 3]] * 2


def test_nobody_waits_for_a_chain_that_has_left():
    board, own = Board(2, in_step=True), plan(1)
    with ThreadPoolExecutor(1) as pool:
        waiting = pool.submit(board.exchange, 0, own)
        with pytest.raises(TimeoutError):
            waiting.result(0.05)
        board.leave(1)
        assert waiting.result(30) is own
