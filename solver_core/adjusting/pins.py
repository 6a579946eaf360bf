"""Setting and clearing pins, so that a location never has two in one period."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from solver_core.model import Pin, Plan, Problem, Solution


def with_pins_set(
    pins: Sequence[Pin],
    periods: Sequence[str],
    wanted: Mapping[str, str | None],
    chosen: Collection[str],
) -> tuple[Pin, ...]:
    """Fix each wanted location's machine, or block it (None), in the chosen of the periods."""
    result = list(with_pins_cleared(pins, periods, wanted, chosen))
    for location, machine in wanted.items():
        alike = [pin for pin in result if (pin.location, pin.machine) == (location, machine)]
        held = [name for name in periods if name in chosen or any(p.holds_in(name) for p in alike)]
        result = [pin for pin in result if pin not in alike]
        result += _pin_for(Pin(location, machine), periods, held)
    return tuple(result)


def with_pins_cleared(
    pins: Sequence[Pin], periods: Sequence[str], locations: Collection[str], chosen: Collection[str]
) -> tuple[Pin, ...]:
    result: list[Pin] = []
    for pin in pins:
        if pin.location in locations:
            held = [name for name in periods if pin.holds_in(name) and name not in chosen]
            result += _pin_for(pin, periods, held)
        else:
            result.append(pin)
    return tuple(result)


def with_pins_moved(
    pins: Sequence[Pin], periods: Sequence[str], moves: Mapping[tuple[str, str | None], str]
) -> tuple[Pin, ...]:
    """`moves` takes the pins of a (location, machine) to a new location, over those there."""
    result = tuple(pin for pin in pins if (pin.location, pin.machine) not in moves)
    for pin in pins:
        if (target := moves.get((pin.location, pin.machine))) is not None:
            result = with_pins_set(result, periods, {target: pin.machine}, pin.periods or periods)
    return result


def carried_over(solution: Solution, problem: Problem, plan: Plan) -> Solution:
    """A valid plan as the successor of a solution whose problem differs at most in pins and zones.

    The lower bound stays true for as long as no pin is taken away, and no zone grows.
    """
    before = solution.problem
    tighter = _fixed(before) <= _fixed(problem) and all(
        problem.floor.zone(name) <= before.floor.zone(name) for name in problem.machine_named
    )
    return Solution(
        problem,
        plan,
        solution.lower_bound if tighter else None,
        solution.search if plan is solution.plan else None,
        solution.baseline,
    )


def _pin_for(pin: Pin, periods: Sequence[str], held: Sequence[str]) -> Iterator[Pin]:
    if held:
        yield replace(pin, periods=None if len(held) == len(periods) else tuple(held))


def _fixed(problem: Problem) -> set[tuple[str, str | None, str]]:
    return {
        (pin.location, pin.machine, period.name)
        for t, period in enumerate(problem.periods)
        for pin in problem.floor.pins(t)
    }
