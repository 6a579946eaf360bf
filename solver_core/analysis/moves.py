"""The riggers' move list: what is done to the machines as each period begins, in working order."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import product

from solver_core.model import Layout, Placement, Problem
from solver_core.model.activity import FloorChange, floor_changes
from solver_core.model.floors import Floor


class Action(Enum):
    PARK = "Send to the depot"
    MOVE = "Move"
    FETCH = "Bring back and install"
    BUY = "Buy and install"


@dataclass(frozen=True)
class Move:
    """One job. `origin` is None for a new or fetched machine, and `target` for a parked one."""

    action: Action
    machine: str
    origin: str | None
    target: str | None
    relocation: float
    purchase: float = 0.0
    note: str = ""

    @property
    def cost(self) -> float:
        return self.relocation + self.purchase

    def __str__(self) -> str:
        return self._words(self.origin, self.target)

    def for_riggers(self, floor: Floor) -> str:
        return self._words(*self.whereabouts(floor))

    def whereabouts(self, floor: Floor) -> tuple[str | None, str | None]:
        origin, target = (
            at and floor.whereabouts(Placement(at, self.machine))
            for at in (self.origin, self.target)
        )
        return origin, target

    def _words(self, origin: str | None, target: str | None) -> str:
        match self.action:
            case Action.PARK:
                return f"Send {self.machine} from {origin} to the depot"
            case Action.MOVE:
                return f"Move {self.machine} from {origin} to {target}"
            case Action.FETCH:
                return f"Bring {self.machine} back from the depot to {target}"
            case Action.BUY:
                return f"Buy {self.machine} and install it at {target}"


def move_lists(problem: Problem, layouts: Iterable[Layout]) -> list[list[Move]]:
    """Each period's jobs. Their costs add up to the period's relocation and purchase costs."""
    return [moves_for(problem, change) for change in floor_changes(problem, layouts)]


def moves_for(problem: Problem, change: FloorChange) -> list[Move]:
    """The jobs that bring a change about, ordered so that each one finds its place free."""
    origins, targets = _places_by_type(change.removed), _places_by_type(change.installed)
    to_buy = Counter(change.bought)
    jobs: dict[Action, list[Move]] = {action: [] for action in Action}
    for machine in problem.machines:
        name, half = machine.name, machine.relocation_cost / 2
        for origin, target in _nearest_pairs(problem, name, origins[name], targets[name]):
            if origin is not None and target is not None:
                move = Move(Action.MOVE, name, origin, target, machine.relocation_cost)
            elif target is None:
                move = Move(Action.PARK, name, origin, None, half)
            elif to_buy[name]:
                to_buy[name] -= 1
                move = Move(Action.BUY, name, None, target, half, machine.purchase_cost or 0.0)
            else:
                move = Move(Action.FETCH, name, None, target, half)
            jobs[move.action].append(move)
    jobs[Action.MOVE] = list(_in_working_order(problem, jobs[Action.MOVE]))
    return [move for action in Action for move in jobs[action]]


def _places_by_type(spots: Layout) -> defaultdict[str, list[str]]:
    places = defaultdict(list)
    for spot in spots:
        places[spot.machine].append(spot.location)
    return places


def _nearest_pairs(
    problem: Problem, machine: str, origins: Sequence[str], targets: Sequence[str]
) -> Iterator[tuple[str | None, str | None]]:
    """Any pairing costs the same, so give the riggers short hauls. The rest pair with None."""
    floor = problem.floor
    unpaired_origins = dict.fromkeys(sorted(origins, key=floor.index.__getitem__))
    unpaired_targets = dict.fromkeys(sorted(targets, key=floor.index.__getitem__))
    number = {at: number for number, at in enumerate([*origins, *targets])}
    distances = floor.distances_between([Placement(at, machine) for at in [*origins, *targets]])
    hauls = product(unpaired_origins, unpaired_targets)
    for origin, target in sorted(hauls, key=lambda h: distances.item(number[h[0]], number[h[1]])):
        if origin in unpaired_origins and target in unpaired_targets:
            del unpaired_origins[origin], unpaired_targets[target]
            yield origin, target
    yield from ((origin, None) for origin in unpaired_origins)
    yield from ((None, target) for target in unpaired_targets)


def _in_working_order(problem: Problem, moves: Sequence[Move]) -> Iterator[Move]:
    """Chains are worked from their free ends. A ring starts by setting machines aside."""

    def covered(location: str | None, move: Move) -> Sequence[str]:
        return problem.floor.covered(Placement(location or "", move.machine))

    standing = {at: move for move in moves for at in covered(move.origin, move)}
    blockers = {
        move: {standing[at] for at in covered(move.target, move) if at in standing} - {move}
        for move in moves
    }
    set_aside: set[Move] = set()
    freed: list[Move] = []
    while blockers:
        ready = (move for move in freed if move in blockers and not blockers[move])
        move = next(ready, None) or min(blockers, key=lambda move: len(blockers[move]))
        in_the_way = blockers.pop(move)
        notes = ["This is the machine that was set aside."] * (move in set_aside) + [
            f"First lift {other.machine} off {other.origin} and set it aside."
            for other in moves
            if other in in_the_way
        ]
        set_aside |= in_the_way
        yield replace(move, note=" ".join(notes))
        freed = [other for other in blockers if move in blockers[other]]
        for others in blockers.values():
            others -= {move, *in_the_way}
