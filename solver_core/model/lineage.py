"""Which cell is “the same” from one period to the next. The model itself does not care."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from solver_core.model.data import Placement
from solver_core.model.plan import Layout
from solver_core.model.problem import Problem

TODAY = -1
"""Stands for today's floor wherever a period's index is asked for."""

Cells = dict[int, list[Placement]]
Lineages = dict[int, dict[int, int]]


class Regrouping(NamedTuple):
    """A machine that stays where it is but joins other company. It costs nothing."""

    location: str
    machine: str
    old_cell: int
    new_cell: int


def numbered_by_lineage(problem: Problem, layouts: Sequence[Layout]) -> list[Layout]:
    """Each cell keeps the number that it had before, unless that would leave a gap."""
    numbered = [problem.start.layout]
    for layout in layouts:
        cells = _cells_of(layout)
        parents = _match_cells(_cells_of(numbered[-1]), cells)
        numbers = {cell: parent for cell, parent in parents.items() if parent <= len(cells)}
        free = iter(sorted(set(range(1, len(cells) + 1)) - set(numbers.values())))
        numbers |= {cell: next(free) for cell in cells if cell not in numbers}
        numbered.append(renumbered(layout, numbers))
    return numbered[1:]


def numbered_without_gaps(layout: Layout) -> Layout:
    """The cells as 1, 2, 3 and so on, in the order that they had."""
    return renumbered(layout, {old: new for new, old in enumerate(sorted(_cells_of(layout)), 1)})


def renumbered(layout: Layout, numbers: Mapping[int, int]) -> Layout:
    return tuple(
        spot if spot.cell is None else Placement(spot.location, spot.machine, numbers[spot.cell])
        for spot in layout
    )


def cell_lineages(problem: Problem, layouts: Sequence[Layout]) -> Lineages:
    """`[period][cell]` is a number shared by the same cell in other periods, however numbered."""
    fresh = count()
    lineages: Lineages = {}
    before: Cells = {}
    for period, layout in enumerate([problem.start.layout, *layouts], start=TODAY):
        cells = _cells_of(layout)
        parents = _match_cells(before, cells)
        lineages[period] = {
            cell: lineages[period - 1][parents[cell]] if cell in parents else next(fresh)
            for cell in sorted(cells)
        }
        before = cells
    return lineages


def regroupings(problem: Problem, before: Layout, after: Layout) -> tuple[Regrouping, ...]:
    """Cell numbers mean nothing across periods, so cells are matched as their colours are."""
    lineages = cell_lineages(problem, [before, after])
    old_cell = {(spot.location, spot.machine): spot.cell for spot in before}
    return tuple(
        Regrouping(spot.location, spot.machine, old, spot.cell)
        for spot in after
        if spot.cell is not None
        and (old := old_cell.get((spot.location, spot.machine))) is not None
        and lineages[0][old] != lineages[1][spot.cell]
    )


def _match_cells(before: Cells, after: Cells) -> dict[int, int]:
    """The earlier cell that each later one continues: it has at least half of its machines."""
    unchanged = {tuple(map(_seat, members)): cell for cell, members in before.items()}
    parents = {
        cell: unchanged[seats]
        for cell, members in after.items()
        if (seats := tuple(map(_seat, members))) in unchanged
    }
    # Most cells of a large plan stay as they are, and comparing hundreds takes time.
    orphans = {cell: members for cell, members in after.items() if cell not in parents}
    childless = {cell: before[cell] for cell in before.keys() - parents.values()}
    for (kept, _), parent, cell in sorted(_likenesses(childless, orphans), reverse=True):
        if kept and -cell not in parents and -parent not in parents.values():
            parents[-cell] = -parent
    return parents


def _seat(spot: Placement) -> tuple[str, str]:
    return spot.location, spot.machine


def _likenesses(before: Cells, after: Cells) -> Iterator[tuple[tuple[int, int], int, int]]:
    """With the earlier and the later cell, negated so that the lower numbers win a tie."""
    stood_in = {_seat(spot): cell for cell in before for spot in before[cell]}
    had: dict[str, Counter[int]] = defaultdict(Counter)
    for (_, machine), cell in stood_in.items():
        had[machine][cell] += 1
    for cell, members in after.items():
        in_place = Counter(stood_in.get(_seat(spot)) for spot in members)
        of_type: dict[int, int] = defaultdict(int)
        for machine, wanted in Counter(spot.machine for spot in members).items():
            for old, owned in had[machine].items():
                of_type[old] += min(wanted, owned)
        for old, alike in of_type.items():
            yield _likeness(len(before[old]), in_place.get(old, 0), alike), -old, -cell


def _likeness(machines: int, in_place: int, of_type: int) -> tuple[int, int]:
    """First whether most of a cell's machines stay in place (2), or move (1); then how many."""
    kept = 2 if 2 * in_place > machines else int(2 * of_type >= machines)
    return kept, 2 * in_place + of_type


def _cells_of(layout: Layout) -> Cells:
    cells: Cells = defaultdict(list)
    for spot in layout:
        if spot.cell is not None:
            cells[spot.cell].append(spot)
    return cells
