"""The same panels, with the eye drawn to one part, one cell, or what differs between two."""

from collections.abc import Container, Sequence
from dataclasses import replace

from dcms_gui.floor.drawing.panels import MARKS, Mark, Panel, Tile
from solver_core.analysis.differences import Difference, moves_cost_text
from solver_core.analysis.flows import Flow, flows
from solver_core.analysis.moves import Action, Move
from solver_core.analysis.wording import counted
from solver_core.model import Plan, Problem
from solver_core.model.lineage import TODAY
from solver_core.numerals import figure


def focus_on_part(panels: Sequence[Panel], problem: Problem, plan: Plan, part: str) -> list[Panel]:
    focused = []
    for panel in panels:
        if panel.period != TODAY:
            planned = plan.periods[panel.period]
            lots = [lot for lot in planned.lots if lot.part == part]
            visited = {location for lot in lots for location in lot.route}
            caption = f"{part}: {figure(sum(lot.quantity for lot in lots))} made"
            if outsourced := planned.outsourced.get(part):
                caption += f", {figure(outsourced)} outsourced"
            panel = _narrowed(panel, visited, flows(problem, planned, {part}), caption)
        focused.append(panel)
    return focused


def focus_on_cell(panels: Sequence[Panel], lineage: int) -> list[Panel]:
    """The cell is followed through the periods, whatever its number there."""
    focused = []
    for panel in panels:
        same = [cell for cell, one in panel.lineages.items() if one == lineage]
        members = {at for at, tile in panel.tiles.items() if tile.cell in same}
        routes = [flow for flow in panel.flows if {flow.origin, flow.target} & members]
        caption = (
            f"Cell {same[0]}: {counted(len(members), 'machine')}" if same else "Without that cell"
        )
        focused.append(_narrowed(panel, members, routes, caption))
    return focused


def focus_on_machine(panels: Sequence[Panel], unit: int) -> list[Panel]:
    """The machine, wherever it stands, and those that it sends to and takes from."""
    focused = []
    for panel in panels:
        here = {at for at, tile in panel.tiles.items() if tile.unit == unit}
        routes = [flow for flow in panel.flows if {flow.origin, flow.target} & here]
        partners = {at for flow in routes for at in (flow.origin, flow.target)}
        captions = (f"Routes of {panel.tiles[at].machine} at {at}" for at in here)
        focused.append(
            _narrowed(panel, here | partners, routes, next(captions, "Without that machine"))
        )
    return focused


def _narrowed(panel: Panel, lit: Container[str], routes: Sequence[Flow], caption: str) -> Panel:
    tiles = {at: replace(tile, dimmed=at not in lit) for at, tile in panel.tiles.items()}
    return replace(panel, tiles=tiles, flows=routes, caption=caption)


def focus_on_changes(panels: Sequence[Panel], change: Difference) -> list[Panel]:
    """The two floors alone. Machines that stay as they are fade; the others say what they cost."""
    by_period = {panel.period: panel for panel in panels}
    earlier, later = by_period[change.earlier], by_period[change.later]
    before, after = _faded(earlier), _faded(later)
    for move in change.moves:
        mark, cost = MARKS[move.action], moves_cost_text(change.problem, move)
        if move.origin is not None:
            note = cost if move.target is None else f"to {move.target}"
            before[move.origin] = _lit(before[move.origin], mark, note, move)
        if move.target is not None:
            after[move.target] = _lit(after[move.target], mark, cost, move)
    for machine in change.regrouped:
        at = machine.location
        before[at] = _lit(before[at], Mark.REGROUPED, f"to cell {machine.new_cell}")
        after[at] = _lit(after[at], Mark.REGROUPED, "no cost")
    hauls = [move for move in change.moves if move.action is Action.MOVE]
    return [
        replace(earlier, tiles=before, flows=()),
        replace(later, tiles=after, flows=(), hauls=hauls),
    ]


def _faded(panel: Panel) -> dict[str, Tile]:
    return {
        at: replace(tile, dimmed=True, mark=None, move=None, load=None)
        for at, tile in panel.tiles.items()
    }


def _lit(tile: Tile, mark: Mark, note: str, move: Move | None = None) -> Tile:
    return replace(tile, dimmed=False, mark=mark, note=note, move=move)
