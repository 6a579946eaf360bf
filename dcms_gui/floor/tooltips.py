"""What the floor says about the thing under the mouse. The planner's names are never markup."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from textwrap import fill

from dcms_gui.floor.drawing.hit import Hit
from dcms_gui.floor.drawing.panels import Panel, Tile
from solver_core.adjusting.machine_types import MachineTypes
from solver_core.analysis.costs import COST_LABELS
from solver_core.analysis.differences import moves_cost_text
from solver_core.analysis.flows import Flow
from solver_core.analysis.made_up import cost_text, is_rough
from solver_core.analysis.moves import Move
from solver_core.analysis.traffic import Spur, Stretch
from solver_core.analysis.wording import about, counted, distance, listed, measure, trips
from solver_core.model import Pin, Placement, Problem
from solver_core.numerals import figure

MOST_ROWS = 10
MOST_FLOWS = 7
MOST_PERIODS = 13
CODES_A_COLUMN = 30
SHARED = "A shared station: it is in no cell, so each trip to or from it is between cells."


def tooltip(hit: Hit, panels: Sequence[Panel]) -> str:
    panel, problem = hit.panel, hit.panel.problem
    if hit.arrow is not None and problem is not None:
        subject = hit.arrow.subject
        if isinstance(subject, Flow):
            return _flow(problem, panel, subject)
        return _lines(_move(problem, subject))
    if hit.band is not None and problem is not None:
        return _band(problem, panel, hit.band)
    if hit.fixture:
        return _lines(hit.fixture)
    is_pinned = any(pin.location == hit.location for pin in panel.pins)
    if hit.location is not None and (is_pinned or not hit.is_on_a_cell):
        return _location(hit, hit.location, panels)
    if hit.parked is not None and panel.depot:
        heading = f"{hit.parked}: {figure(panel.depot[hit.parked].number)} in the depot"
        return _lines(heading, *type_notes(panel.types, hit.parked)) + _career(hit.unit, panels)
    if hit.in_depot:
        return _lines("The depot", "Machines that you own but do not use wait here, at no cost.")
    if hit.cell is not None:
        machines = [tile.machine for tile in panel.tiles.values() if tile.cell == hit.cell]
        return _lines(f"Cell {hit.cell}: {counted(len(machines), 'machine')}", listed(machines, 10))
    if hit.on_cost and panel.costs is not None and problem is not None:
        rows = (
            (label, cost_text(problem, getattr(panel.costs, name), [name]))
            for name, label in COST_LABELS.items()
        )
        return _lines(f"{panel.title}: {panel.cost}") + _table(rows)
    return ""


def type_notes(types: MachineTypes, machine: str) -> list[str]:
    notes = [SHARED] if machine in types.shared else []
    return [*notes, types.zone_words(machine)] if machine in types.zones else notes


def code_table(codes: Mapping[str, str]) -> str:
    """All of them, in as many columns as a small screen needs."""
    rows = [(code, name, "") for code, name in codes.items()]
    columns = (rows[i : i + CODES_A_COLUMN] for i in range(0, len(rows), CODES_A_COLUMN))
    cells = "".join(f"<td>{_table(column, CODES_A_COLUMN)}</td>" for column in columns)
    return f"<table><tr>{cells}</tr></table>" if cells else ""


def pin_words(pin: Pin) -> str:
    when = "all periods" if pin.periods is None else f"period {listed(pin.periods)}"
    return f"Blocked in {when}" if pin.machine is None else f"{pin.machine} is pinned in {when}"


def _location(hit: Hit, location: str, panels: Sequence[Panel]) -> str:
    notes = [pin_words(pin) for pin in hit.panel.pins if pin.location == location]
    notes += [fault.message for fault in hit.panel.faults if location in fault.locations]
    tile = hit.tile
    if tile is None:
        return _lines(f"{location}: empty", *notes)
    if hall := hit.panel.types.hall:
        stretch = hall.stretch_text(hall.frontage(Placement(location, tile.machine)))
        notes.insert(0, f"In {stretch}; {hall.length_text(hall.depth(tile.machine))} deep")
    cell = "" if tile.cell is None else f", cell {tile.cell}"
    problem = hit.panel.problem
    if tile.move and problem is not None:
        notes.insert(0, _move(problem, tile.move))
    notes += type_notes(hit.panel.types, tile.machine)
    heading = f"{tile.machine} at {location}{cell}"
    return _lines(heading, *notes) + _work(problem, tile) + _career(tile.unit, panels)


def _work(problem: Problem | None, tile: Tile) -> str:
    load = tile.load
    if load is None or problem is None:
        return ""
    hours = "hours" if problem.machine_named[tile.machine].availability == 1 else "usable hours"
    usable = figure(round(load.split.usable, 1), ",.12g")
    share = about(figure(load.utilisation, ".0%"), is_rough(problem, ["utilisation"]))
    total = (
        f"Load {share}",
        f"{figure(load.split.worked, ',.1f')} of {usable} {hours}",
    )
    parts = ((part, f"{figure(worked, ',.1f')} hours") for part, worked in load.parts.items())
    return _table([total, *parts])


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


def _flow(problem: Problem, panel: Panel, flow: Flow) -> str:
    origin, target = (f"{panel.tiles[at].machine} at {at}" for at in (flow.origin, flow.target))
    kind = "between cells" if flow.between_cells else "within a cell"
    handling = "inter_cell_handling" if flow.between_cells else "intra_cell_handling"
    cost = f"Handling cost {cost_text(problem, flow.cost, [handling])}"
    if any(panel.tiles[at].machine in panel.types.shared for at in (flow.origin, flow.target)):
        kind, cost = "to or from a shared station", f"{cost}, at the rate between cells"
    piece = "good piece" if panel.in_trips else "piece"
    amount = trips(flow.trips) if panel.in_trips else counted(flow.pieces, piece)
    return _lines(
        f"{origin} → {target}",
        f"{amount} {kind}, over a distance of {distance(flow.distance, problem.distance_unit)}",
        cost,
    ) + _table((part, counted(pieces, piece)) for part, pieces in flow.parts.items())


def _band(problem: Problem, panel: Panel, band: Stretch | Spur) -> str:
    rough = is_rough(problem, ["trips"])
    amount, between = (
        about(trips(band.trips), rough),
        f"{measure(band.between_cells)} between cells",
    )
    if isinstance(band, Spur):
        machine = panel.tiles[band.location].machine
        return _lines(f"{machine} at {band.location}: {amount} in and out", f"Of these, {between}")
    ways = ("to the right", "to the left") if band.aisle.runs == "across" else ("down", "up")
    ends = f"{figure(band.start, ',.10g')} to {figure(band.end, ',.10g')} {problem.distance_unit}"
    rows = (
        (
            " → ".join(panel.tiles[at].machine for at in (flow.origin, flow.target)),
            trips(flow.trips),
        )
        for flow in band.flows
    )
    return _lines(
        f"{band.aisle.name}, {ends.strip()}: {amount}",
        f"{measure(band.onward)} {ways[0]} and {measure(band.back)} {ways[1]}; {between}",
    ) + _table(rows, MOST_FLOWS)


def _move(problem: Problem, move: Move) -> str:
    return f"{move.for_riggers(problem.floor)}: {moves_cost_text(problem, move)}"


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
