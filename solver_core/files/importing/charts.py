"""Square tables: distance matrices, and from-to charts with their lists."""

from collections import Counter

from solver_core.files.importing.cell_reader import CellReader
from solver_core.files.importing.demand import required_name
from solver_core.files.importing.findings import listed
from solver_core.files.importing.found import Found, Numbers
from solver_core.files.importing.names import Names
from solver_core.files.sheets.sheet import address
from solver_core.model.value_faults import shown
from solver_core.tables.schema import DISTANCES

_DIAGONAL_MARKS = ("x", "\\", "*")


def read_distances(reader: CellReader, found: Found) -> None:
    name_at, field = reader.source.mapping.index("name"), DISTANCES.columns[1]
    targets = _names_across(reader)
    rows = [
        Numbers(
            required_name(reader, row, name_at),
            {
                target: reader.value(row, column, field)
                for column, target in targets.items()
                if not _is_void(reader, row, column)
            },
            reader.sheet.place(row, name_at),
        )
        for row in reader.rows
    ]
    places = {name: reader.sheet.place(reader.source.header_row, c) for c, name in targets.items()}
    found.add_matrix(DISTANCES, rows, places)


def read_from_to_chart(reader: CellReader, found: Found) -> None:
    name_at = reader.source.mapping.index("name")
    origins = {row: required_name(reader, row, name_at) for row in reader.rows}
    side = Names(origins.values(), reader.findings)
    targets = {column: side.resolve(name) for column, name in _names_across(reader).items()}
    if one_sided := set(origins.values()) ^ set(targets.values()):
        message = f"Named on one side of the chart only: {listed(sorted(one_sided))}. Check them."
        reader.findings.note("warning", reader.sheet.name, message)
    found.stations |= dict.fromkeys([*origins.values(), *targets.values()])
    cells = {
        (r, c): (origin, target) for r, origin in origins.items() for c, target in targets.items()
    }
    _add_flows(reader, found, cells)


def read_from_to_list(reader: CellReader, found: Found) -> None:
    origin_at, target_at, flow_at = map(reader.source.mapping.index, ("name", "to", "flow"))
    cells = {
        (row, flow_at): (
            required_name(reader, row, origin_at),
            required_name(reader, row, target_at),
        )
        for row in reader.rows
    }
    found.stations |= dict.fromkeys(name for pair in cells.values() for name in pair)
    _add_flows(reader, found, cells)


def _add_flows(
    reader: CellReader, found: Found, cells: dict[tuple[int, int], tuple[str, str]]
) -> None:
    field, flows = reader.shape.field("flow"), found.charts.setdefault(reader.sheet.stem, {})
    staying = []
    for at, (origin, target) in cells.items():
        if origin == target and _is_void(reader, *at):
            continue
        flow = reader.value(*at, field)
        if isinstance(flow, str) or field.complaint(flow):
            reader.findings.is_blocked = True  # A chart has no editor in which to mend it.
        elif flow and origin == target:
            staying.append(address(*at))
        elif flow and origin and target:
            flows[origin, target] = flows.get((origin, target), 0) + flow
    if staying:
        message = f"Flow from a machine to itself travels no distance: {listed(staying)}."
        reader.findings.note("ignored", reader.sheet.name, message)
    if len(flows) > 2 and all(flows.get(pair[::-1]) == flow for pair, flow in flows.items()):
        message = "Every flow is the same both ways. Both were counted, as trips there and back."
        reader.findings.note("warning", reader.sheet.name, message)


def _names_across(reader: CellReader) -> dict[int, str]:
    row, columns = reader.source.header_row, reader.source.columns(reader.shape.repeated[0])
    names = {column: required_name(reader, row, column) for column in columns}
    counts = Counter(names.values())
    for column, name in names.items():
        if counts[name] > 1:
            message = f"{shown(name)} heads {counts[name]} columns. Keep one."
            reader.fault(row, column, message, blocks=True)
    return names


def _is_void(reader: CellReader, row: int, column: int) -> bool:
    return reader.is_empty(row, column) or reader.sheet.text(row, column).lower() in _DIAGONAL_MARKS
