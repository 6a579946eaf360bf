"""How much a chain, or a stretch of its work, may still spend: seconds, moves, or both."""

import math
import time

from solver_core.compiling.arrays import Flags


class Budget:
    """Spent when the first of its limits is reached. Without a deadline, it never reads the clock
    to any effect, so the work that it paces can be repeated exactly.
    """

    def __init__(
        self,
        halt: Flags,
        *,
        deadline: float = math.inf,
        moves: float = math.inf,
        parent: "Budget | None" = None,
    ) -> None:
        self.halt = halt
        self.moves_made = 0
        self._began, self._deadline = time.monotonic(), deadline
        self._moves, self._parent = moves, parent

    @property
    def fraction(self) -> float:
        """The share that is spent, from 0 to 1."""
        now = time.monotonic()
        if self.halt[0] or now >= self._deadline or self.moves_made >= self._moves:
            return 1.0
        by_clock = (now - self._began) / (self._deadline - self._began)
        return max(by_clock, self.moves_made / self._moves)

    @property
    def is_spent(self) -> bool:
        return self.fraction >= 1

    @property
    def seconds_left(self) -> float:
        return max(0.0, self._deadline - time.monotonic())

    @property
    def moves_left(self) -> float:
        return self._moves - self.moves_made

    def charge(self, moves: int) -> None:
        self.moves_made += moves
        if self._parent:
            self._parent.charge(moves)

    def portion(self, share: float = 1.0, *, moves: float = math.inf) -> "Budget":
        """A share of what is left, ending sooner if it has made these moves."""
        return Budget(
            self.halt,
            deadline=time.monotonic() + share * self.seconds_left,
            moves=min(moves, share * self.moves_left),
            parent=self,
        )
