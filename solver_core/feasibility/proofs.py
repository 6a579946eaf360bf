"""What can be told before any search."""

from collections import defaultdict

from solver_core.feasibility.forced_change import limit_contradictions
from solver_core.feasibility.room import Room, rooms_of
from solver_core.feasibility.workload import demand_contradictions, workload_of
from solver_core.model import Problem


def contradictions(problem: Problem, *, one_layout: bool = False) -> list[str]:
    """Proofs that no plan exists. An empty list does not prove that one does."""
    reasons: dict[str, list[str]] = defaultdict(list)
    rooms = rooms_of(problem, one_layout=one_layout)
    for period, room in zip(problem.periods, rooms, strict=True):
        for reason in room.contradictions:
            reasons[reason].append(period.name)
    if reasons:
        return [f"{in_periods(problem, periods)}: {reason}" for reason, periods in reasons.items()]
    load = workload_of(problem, rooms)
    found = list(dict.fromkeys(demand_contradictions(problem, rooms, load)))
    return found or list(limit_contradictions(problem, rooms, load))


def cautions(problem: Problem) -> list[str]:
    """What is allowed but seldom meant, such as machines that no plan can use."""
    room = Room(problem, None, with_pins=False)
    unusable = [
        f"{name} fits nowhere, so no plan uses it. {problem.floor.why_nowhere(name)}"
        for name, places in room.places.items()
        if not places.any()
    ]
    for rule in problem.keep_apart:
        if reason := room.too_close(rule):
            first, second = rule.machines
            pair = f"more than one {first}" if first == second else f"both {first} and {second}"
            unusable.append(f"No period can have {pair}. {reason}")
    return [*unusable, *problem.floor.doubts()]


def most_on_the_floor(problem: Problem, t: int) -> int:
    """How many machines the floor and its cells hold in a period, however many can be had."""
    room, rules = problem.floor.most_machines(t), problem.cells
    if rules.max_count is None:
        return room
    return min(room, rules.max_count * rules.max_size + Room(problem, t).most_shared)


def in_periods(problem: Problem, names: list[str]) -> str:
    if len(names) == 1:
        return f"Period {names[0]}"
    return "Every period" if len(names) == len(problem.periods) else f"Periods {', '.join(names)}"
