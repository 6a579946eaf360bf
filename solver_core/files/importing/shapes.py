"""The ways in which a sheet can be laid out. Most fields are columns of `tables.schema`."""

from dataclasses import dataclass, replace

from solver_core.tables import schema
from solver_core.tables.columns import Column, Kind, Table


@dataclass(frozen=True, eq=False, repr=False)
class Shape:
    """A field in `repeated` may have many columns. `hints` are words in such a sheet's name."""

    title: str
    help: str
    table: Table
    fields: tuple[Column, ...]
    required: tuple[str, ...]
    repeated: tuple[str, ...] = ()
    hints: str = ""

    def __repr__(self) -> str:
        return f"<{self.title}>"

    def field(self, key: str) -> Column:
        return next(field for field in self.fields if field.key == key)


def _plain(table: Table, hints: str, *required: str) -> Shape:
    return Shape(table.title, table.help, table, table.columns, required, hints=hints)


_PART, _OPERATION, _MACHINE, _HOURS = map(
    schema.ROUTINGS.column, ("part", "operation", "machine", "hours")
)
# A part's own values, which exports repeat on its routing rows or give with its demand.
PART_SIZES = tuple(map(schema.PARTS.column, ("batch_size", "container_size")))
_PIECES = schema.DEMAND.columns[1]
_PERIOD_PIECES = replace(_PIECES, title="Demand in a period", aliases=f"demand, {_PIECES.aliases}")
_FROM = Column("name", "From", Kind.NAME, "Where a trip begins.", aliases="from to, origin, source")
_FLOW = Column(
    "flow", "Flow", Kind.NUMBER, "Pieces or trips.", blank="none",
    aliases=f"trips, loads, frequency, {_PIECES.aliases}",
)  # fmt: skip
_PLACE = schema.LOCATIONS.columns[0]
_ROUTING_HINTS = "routing, routes, operation, process"

MACHINES = _plain(schema.MACHINES, "machine, equipment, work cent, resource", "name")
PERIODS = _plain(schema.PERIODS, "period", "name")
TODAY = _plain(schema.TODAY, "today, current, existing, start, layout", "location", "machine")
PINS = _plain(schema.PINS, "pin, fixed, blocked", "location", "machine")
KEEP_APART = _plain(schema.KEEP_APART, "apart", "first", "second")
PARTS = Shape(
    "Parts", "One row for each part; it may hold the demand too.", schema.PARTS,
    (*schema.PARTS.columns, _PERIOD_PIECES), ("name",), ("pieces",), "part, product, item",
)  # fmt: skip
LOCATIONS = Shape(
    "Floor", "One row for each location, with its coordinates.", schema.LOCATIONS,
    (
        replace(_PLACE, aliases=f"{_PLACE.aliases}, machine, station, department"),
        *schema.LOCATIONS.columns[1:],
    ),
    ("name",), hints="floor, location, coordinate, position",
)  # fmt: skip
RULES = Shape(
    "Rules", "One row for each rule, with its value.", schema.RULES,
    (
        Column("rule", "Rule", Kind.NAME, "The rule's name.", aliases="setting, parameter, key"),
        Column("value", "Value", Kind.TEXT, "Its value."),
        Column("remark", "Explanation", Kind.TEXT, "For the reader only."),
    ),
    ("rule", "value"), hints="rule, setting, parameter",
)  # fmt: skip
ROUTING_ROWS = Shape(
    "Routings: a row for each operation", schema.ROUTINGS.help, schema.ROUTINGS,
    (*schema.ROUTINGS.columns, *PART_SIZES), ("part", "machine"), hints=_ROUTING_HINTS,
)  # fmt: skip
ROUTING_STEPS = Shape(
    "Routings: a column for each step",
    "One row for each part, with its machines from left to right, or all in one cell as A > B > C.",
    schema.ROUTINGS,
    (
        _PART,
        Column("step", "Machine of a step", Kind.TEXT, "The machine type.", blank="no such step"),
        replace(_HOURS, title="Time of a step"),
        Column("route", "Whole route", Kind.TEXT, "The machine types in order.",
               aliases="route, routing, machine sequence, operation sequence, process sequence, "
               "sequence"),
        _PERIOD_PIECES,
        *PART_SIZES,
    ),
    ("part",), ("step", "hours", "pieces"), _ROUTING_HINTS,
)  # fmt: skip
STEP_TIMES = Shape(
    "Routings: times, a column for each step",
    "The times that belong to another sheet, which has a column for each step.", schema.ROUTINGS,
    (_PART, replace(_HOURS, title="Time of a step")), ("part", "hours"), ("hours",), "time",
)  # fmt: skip
OPERATION_MATRIX = Shape(
    "Routings: operations down, machines across",
    "One row for each operation, with its time under each machine type that can do it.",
    schema.ROUTINGS, (_PART, _OPERATION, replace(_HOURS, title="Time on a machine")),
    ("part", "operation", "hours"), ("hours",), _ROUTING_HINTS,
)  # fmt: skip
MACHINE_MATRIX = Shape(
    "Routings: machines down, operations across",
    "As in the paper: the header numbers the operations, and the row above it names their parts.",
    schema.ROUTINGS, (*schema.MACHINES.columns, replace(_HOURS, title="Time of an operation")),
    ("name", "hours"), ("hours",), _ROUTING_HINTS,
)  # fmt: skip
DEMAND_WIDE = Shape(
    "Demand: a column for each period", "One row for each part.", schema.DEMAND,
    (schema.PARTS.columns[0], _PERIOD_PIECES, *PART_SIZES), ("name", "pieces"), ("pieces",),
    "demand, forecast, volume, sales",
)  # fmt: skip
DEMAND_LONG = Shape(
    "Demand: a row for each part and period", "Rows of the same part and period are added up.",
    schema.DEMAND,
    (_PART, replace(schema.PERIODS.columns[0], key="period", aliases="month, date, due date, "
                    "delivery date, week, quarter, year"), _PIECES),
    ("part", "period", "pieces"), hints="demand, forecast, order, sales",
)  # fmt: skip
DISTANCES = Shape(
    "Distances", "A square table with the locations down the side and along the top.",
    schema.DISTANCES, (replace(_FROM, aliases="from to, location"), schema.DISTANCES.columns[1]),
    ("name", "distance"), ("distance",), "dist",
)  # fmt: skip
FROM_TO_CHART = Shape(
    "From-to chart", "The flow from each row's machine to each column's: a layout problem.",
    schema.ROUTINGS, (_FROM, _FLOW), ("name", "flow"), ("flow",), "from, flow, trip",
)  # fmt: skip
FROM_TO_LIST = Shape(
    "From-to list", "One row for each flow between two machines. It makes a layout problem.",
    schema.ROUTINGS,
    (_FROM, Column("to", "To", Kind.NAME, "Where it ends.", aliases="destination, target"), _FLOW),
    ("name", "to", "flow"), hints="from, flow, trip",
)  # fmt: skip

# Where two shapes fit a sheet equally well, the earlier is taken.
SHAPES = (
    MACHINES, DEMAND_WIDE, DEMAND_LONG, PARTS, ROUTING_ROWS, ROUTING_STEPS, STEP_TIMES,
    OPERATION_MATRIX, MACHINE_MATRIX, PERIODS, LOCATIONS, FROM_TO_CHART, FROM_TO_LIST, DISTANCES,
    RULES, TODAY, PINS, KEEP_APART,
)  # fmt: skip

# The shape in which the program writes each table.
OWN_SHAPES = (
    MACHINES, PARTS, ROUTING_ROWS, DEMAND_WIDE, PERIODS, LOCATIONS, DISTANCES, RULES, TODAY, PINS,
    KEEP_APART,
)  # fmt: skip
