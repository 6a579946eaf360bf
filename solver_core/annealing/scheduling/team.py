"""How the chains of a solve share what they find."""

import threading

from solver_core.annealing.finishing.candidate import Candidate


class Board:
    """Each chain posts its best after every step of one stage, and goes on from the best of all.

    Chains that are `in_step` wait for one another's post of the same number, so that what they get
    does not depend on timing. Others take the latest, and lose no time.
    """

    def __init__(self, chains: int, *, in_step: bool) -> None:
        self._posts: list[list[Candidate | None]] = [[] for _ in range(chains)]
        self._has_left = [False] * chains
        self._in_step, self._news = in_step, threading.Condition()

    def exchange(self, rank: int, own: Candidate | None) -> Candidate | None:
        with self._news:
            self._posts[rank].append(own)
            self._news.notify_all()
            if not self._in_step:
                del self._posts[rank][:-1]
            count = len(self._posts[rank])
            self._news.wait_for(lambda: not self._in_step or self._all_have_posted(count))
            return best_of(*(posts[:count][-1] for posts in self._posts if posts))

    def leave(self, rank: int) -> None:
        """No chain waits for this one any more."""
        with self._news:
            self._has_left[rank] = True
            self._news.notify_all()

    def _all_have_posted(self, count: int) -> bool:
        chains = zip(self._posts, self._has_left, strict=True)
        return all(has_left or len(posts) >= count for posts, has_left in chains)


class Team:
    """A board for plans with one layout throughout, and one for plans of any kind."""

    def __init__(self, chains: int = 1, *, in_step: bool = False) -> None:
        self.one_layout, self.any_plan = (Board(chains, in_step=in_step) for _ in range(2))

    def leave(self, rank: int) -> None:
        self.one_layout.leave(rank)
        self.any_plan.leave(rank)


def best_of(*candidates: Candidate | None) -> Candidate | None:
    return min(filter(None, candidates), key=lambda each: each.merit, default=None)
