"""What the floor says about the thing under the mouse. The planner's names are never markup."""

from collections.abc import Iterable, Sequence
from html import escape
from textwrap import fill

from dcms_gui.floor.drawing.panels import Panel, Tile
from dcms_gui.floor.hit import Hit
from solver_core.analysis.costs import labelled_costs
from solver_core.analysis.flows import Flow
from solver_core.analysis.moves import Move
from solver_core.analysis.wording import counted, listed, money
from solver_core.model import Pin
from solver_core.numerals import figure

MOST_ROWS = 10
MOST_PERIODS = 13


def tooltip(hit: Hit, panels: Sequence[Panel]) -> str:
    panel = hit.panel
    if hit.arrow is not None:
        subject = hit.arrow.subject
        return _flow(panel, subject) if isinstance(subject, Flow) else _lines(_move(subject))
    if hit.location is not None:
        return _location(hit, hit.location, panels)
    if hit.parked is not None and panel.depot:
        count = panel.depot[hit.parked].number
        return _lines(f"{hit.parked}: {figure(count)} in the depot") + _career(hit.unit, panels)
    if hit.in_depot:
        return _lines("The depot", "Machines that you own but do not use wait here, at no cost.")
    if hit.cell is not None:
        machines = [tile.machine for tile in panel.tiles.values() if tile.cell == hit.cell]
        return _lines(f"Cell {hit.cell}: {counted(len(machines), 'machine')}", listed(machines, 10))
    if hit.on_cost and panel.costs is not None:
        rows = ((label, money(cost)) for label, cost in labelled_costs(panel.costs).items())
        return _lines(f"{panel.title}: {panel.cost}") + _table(rows)
    return ""


def pin_words(pin: Pin) -> str:
    when = "all periods" if pin.periods is None else f"period {listed(pin.periods)}"
    return f"Blocked in {when}" if pin.machine is None else f"{pin.machine} is pinned in {when}"


def _location(hit: Hit, location: str, panels: Sequence[Panel]) -> str:
    notes = [pin_words(pin) for pin in hit.panel.pins if pin.location == location]
    notes += [fault.message for fault in hit.panel.faults if location in fault.locations]
    tile = hit.tile
    if tile is None:
        return _lines(f"{location}: empty", *notes)
    cell = "" if tile.cell is None else f", cell {tile.cell}"
    if tile.move:
        notes.insert(0, _move(tile.move))
    heading = f"{tile.machine} at {location}{cell}"
    return _lines(heading, *notes) + _work(tile) + _career(tile.unit, panels)


def _work(tile: Tile) -> str:
    load = tile.load
    if load is None:
        return ""
    total = (
        f"Load {figure(load.utilisation, '.0%')}",
        f"{figure(load.hours, ',.1f')} of {figure(load.capacity, ',g')} hours",
    )
    return _table(
        [total, *((part, f"{figure(hours, ',.1f')} hours") for part, hours in load.parts.items())]
    )


def _career(unit: int | None, panels: Sequence[Panel]) -> str:
    """Where the machine is in each period, and what it does there."""
    rows = []
    for panel in panels:
        for location, tile in panel.tiles.items():
            if tile.unit == unit:
                load = figure(tile.load.utilisation, ".0%") if tile.load else ""
                parts = listed(list(tile.load.parts), 3) if tile.load else ""
                rows.append((panel.title, f"{location}: {parts}" if parts else location, load))
        if any(unit in parked.units for parked in (panel.depot or {}).values()):
            rows.append((panel.title, "in the depot", ""))
    return _table(rows, MOST_PERIODS) if unit is not None and len(rows) > 1 else ""


def _flow(panel: Panel, flow: Flow) -> str:
    origin, target = (f"{panel.tiles[at].machine} at {at}" for at in (flow.origin, flow.target))
    kind = "between cells" if flow.between_cells else "within a cell"
    return _lines(
        f"{origin} → {target}",
        f"{counted(flow.pieces, 'piece')} {kind}, over a distance of {figure(flow.distance, ',g')}",
        f"Handling cost {money(flow.cost)}",
    ) + _table((part, counted(pieces, "piece")) for part, pieces in flow.parts.items())


def _move(move: Move) -> str:
    return f"{move}: {money(move.cost)}"


def _lines(heading: str, *lines: str) -> str:
    text = "<br>".join([f"<b>{_plain(heading)}</b>", *map(_plain, lines)])
    return f'<p style="white-space:pre; margin:0">{text}</p>'


def _table(rows: Iterable[Sequence[str]], most: int = MOST_ROWS) -> str:
    shown = list(rows)
    if len(shown) > most:
        shown[most - 1 :] = [(f"and {figure(len(shown) - most + 1)} more", "")]
    cell = '<td style="white-space:pre" align="{}">{}</td>'
    body = "".join(
        "<tr>"
        + "".join(cell.format("left", f"{_plain(text)}   ") for text in row[:-1])
        + cell.format("right", _plain(row[-1]))
        + "</tr>"
        for row in shown
    )
    return f'<table style="margin-top:6px">{body}</table>' if body else ""


def _plain(text: str) -> str:
    return escape(fill(text[:400], 90))
