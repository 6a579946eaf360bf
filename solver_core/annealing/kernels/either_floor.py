"""All that the search asks of its layouts, answered by equal places or by a hall."""

from solver_core.annealing.kernels.hall import arranging as hall_arranging
from solver_core.annealing.kernels.hall import floors as hall_floors
from solver_core.annealing.kernels.hall import handling as hall_handling
from solver_core.annealing.kernels.hall import mixes as hall_mixes
from solver_core.annealing.kernels.hall import moves as hall_moves
from solver_core.annealing.kernels.hall import rules as hall_rules
from solver_core.annealing.kernels.hall import site as hall_site
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.places import floors, handling, mixes, moves, rules, site
from solver_core.compiling.choosing import either
from solver_core.model import Problem

_stations_needed = either(site.stations_needed, hall_site.stations_needed)
_site_on = either(site.site_on, hall_site.site_on)

empty_floors = either(floors.empty_floors, hall_floors.empty_floors)
arrange = either(floors.arrange, hall_arranging.arrange)
mix_for = either(mixes.mix_for, hall_mixes.mix_for)

propose = either(moves.propose, hall_moves.propose)
handling_change = either(handling.handling_change, hall_handling.handling_change)
keep = either(floors.keep, hall_floors.keep)
undo = either(floors.undo, hall_floors.undo)

# Some rules take a look at a whole period, and so are not in `floors.tally.faults`.
breaches = either(rules.breaches, hall_rules.breaches)
makes_a_breach = either(rules.makes_a_breach, hall_rules.makes_a_breach)


def build_site(problem: Problem, *, one_layout: bool = False, machines: int = 0) -> Site:
    """`machines` is the most that a layout to start from has."""
    stations = _stations_needed(problem.floor, problem, machines)
    return _site_on(problem.floor, problem, stations, one_layout)


def site_beside(other: Site, problem: Problem) -> Site:
    """One with as many stations, so that layouts can pass between the two."""
    return _site_on(problem.floor, problem, other.stations, False)
