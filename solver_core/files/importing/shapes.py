"""The ways in which a table can be laid out. Most fields are columns of `tables.schema`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from solver_core.tables import schema
from solver_core.tables.columns import Column, Kind, Table
from solver_core.tables.units import Measure


@dataclass(frozen=True, eq=False, repr=False)
class Shape:
    """A field's key is also its meaning in the vocabulary; `also` has further meanings for it.

    A field in `across` has a column for each period, machine or step. `topic` is what the name of
    such a sheet would speak of. `groups` of keys shorten a long choice of fields.
    """

    key: str
    title: str
    help: str
    table: Table
    fields: tuple[Column, ...]
    required: tuple[str, ...]
    topic: str
    across: tuple[str, ...] = ()
    also: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    turned_title: str = ""
    groups: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<{self.title}>"

    def titled(self, *, turned: bool) -> str:
        return (self.turned_title or f"{self.title}, turned") if turned else self.title

    def field(self, key: str) -> Column:
        return next(field for field in self.fields if field.key == key)

    def has(self, key: str) -> bool:
        return any(field.key == key for field in self.fields)

    def units_for(self, key: str) -> tuple[str, ...]:
        return tuple((Measure.TIME if key == "rate" else self.field(key).measure).units)

    def may_repeat(self, key: str | None) -> bool:
        return key in self.across or key in SEVERAL

    @property
    def label(self) -> str:
        """The key of the field that says what a row is about."""
        return self.fields[0].key

    @property
    def is_square(self) -> bool:
        return self.label == "from" and bool(self.across)


# Together, several such columns tell a route or a state; base quantities are multiplied.
SEVERAL = ("route", "status", "base")


def _text(key: str, title: str, help: str) -> Column:
    return Column(key, title, Kind.TEXT, help, blank="none", extra=True)


def _number(key: str, title: str, help: str, measure: Measure = Measure.PLAIN) -> Column:
    return Column(key, title, Kind.NUMBER, help, blank="none", measure=measure, extra=True)


def _named(table: Table, key: str) -> tuple[Column, ...]:
    return (replace(table.columns[0], key=key), *table.columns[1:])


def _plain(table: Table, *required: str) -> Shape:
    key = table.title.lower()
    return Shape(key, table.title, table.help, table, table.columns, required, table.key)


_PART, _OPERATION, _MACHINE, _HOURS, _SETUP, _SCRAP = schema.ROUTINGS.columns
_AVAILABILITY = schema.MACHINES.column("availability")
_LOCATION, _X, _Y = _named(schema.LOCATIONS, "location")
# A part's own values, which exports repeat on its routing rows or give with its demand.
PART_SIZES = tuple(map(schema.PARTS.column, ("batch_size", "container_size")))
CLEARANCES = tuple(
    _number(key, title, "It is added to the machine's size.", Measure.LENGTH)
    for key, title in {
        "clearance": "Clearance all round",
        **{f"clear_{side}": f"Clearance, {side}" for side in ("front", "back", "left", "right")},
    }.items()
)
_FILTERS = (
    _text("status", "Status", "You choose which states count."),
    _text("deleted", "Mark of deletion", "A marked row is left out."),
)
_PIECES = replace(schema.DEMAND.columns[1], key="demand")
_PERIOD_PIECES = replace(_PIECES, title="Demand in a period")
_QUANTITY = {"demand": ("quantity",)}
_SEQUENCE = {"operation": ("sequence",)}
_LABEL = _text("label", "Operation’s name", "Describes the operation.")
_ROUTE = _text("route", "Route or version", "Tells a part's routes apart. One is taken.")
_BASE = _number("base", "Base quantity", "The pieces that the time is for.")
_MACHINE_TIME = replace(_HOURS, title="Time on a machine")
_FROM = Column("from", "From", Kind.NAME, "Where a trip begins.")
_TO = Column("to", "To", Kind.NAME, "Where it ends.")
_FLOW = Column("flow", "Flow", Kind.NUMBER, "Pieces or trips.", blank="none")
_DISTANCE = schema.DISTANCES.columns[1]

MACHINES = Shape(
    "machines", "Machines", "One row for each type of machine, or for each machine.",
    schema.MACHINES,
    (
        *_named(schema.MACHINES, "machine"),
        replace(_number("count", "Number owned", "All machines of the type."), kind=Kind.WHOLE),
        _text("tag", "ID of the single machine", "Tells the machines of one type apart."),
        replace(_number("shift_hours", "Length of a shift", "", Measure.TIME), unit="hours"),
        _number("shifts", "Shifts a day", "The capacity is shift × shifts × days × weeks."),
        _number("days", "Working days", "In a period, or in the span that the header names."),
        _number("weeks", "Working weeks", "In a year."),
        replace(_AVAILABILITY, key="efficiency", title="Efficiency", most=10),
        _text("cost_unit", "Time that the cost is for", "Where it is not an hour."),
        replace(_SETUP, help="For each operation on the machine that has none of its own."),
        replace(_BASE, title="Pieces at once"),
        *CLEARANCES,
        *(replace(axis, blank="not placed", extra=True) for axis in (_X, _Y)),
        _text("location", "Location today", "Where the machine stands."),
        replace(schema.TODAY.column("cell"), title="Cell today", kind=Kind.TEXT, extra=True),
        Column("fixed", "Cannot be moved", Kind.SWITCH, "It is pinned.", blank="no", extra=True),
        *_FILTERS,
    ),
    ("machine",), "machines", also={"count": ("quantity",)},
    groups={
        "Costs": ("purchase_cost", "relocation_cost", "overhead_cost", "hourly_cost", "cost_unit"),
        "Working time": ("shift_hours", "shifts", "days", "weeks", "availability", "efficiency"),
        "Size": ("length", "depth", *(clearance.key for clearance in CLEARANCES)),
        "Place": ("x", "y", "location", "cell", "fixed", "only_at", "shared"),
    },
)  # fmt: skip
PARTS = Shape(
    "parts", "Parts", "One row for each part; it may hold the demand too.", schema.PARTS,
    (
        *_named(schema.PARTS, "part"), _PERIOD_PIECES,
        replace(_ROUTE, title="Its routing", help="Where routings have numbers of their own."),
        *_FILTERS,
    ),
    ("part",), "parts", ("demand",), _QUANTITY,
)  # fmt: skip
ROUTING_ROWS = Shape(
    "routing rows", "Routings: a row for each operation", schema.ROUTINGS.help, schema.ROUTINGS,
    (
        *schema.ROUTINGS.columns, _LABEL, _ROUTE, _BASE,
        _number("rate", "Production rate", "Pieces in an hour, in place of the time."),
        _text("unit", "Unit of both times", "Such as min or h, on each row."),
        _text("hours_unit", "Unit of the time", "Such as min or h, on each row."),
        _text("setup_unit", "Unit of the set-up", "Such as min or h, on each row."),
        replace(_AVAILABILITY, key="yield", title="Yield", help="What is not scrap."),
        Column("is_for_a_batch", "Time is for a whole batch", Kind.SWITCH, "It counts as set-up.",
               blank="no", extra=True),
        *PART_SIZES, replace(_PERIOD_PIECES, extra=True), *_FILTERS,
    ),
    ("part", "machine"), "routings", ("demand",), _SEQUENCE,
)  # fmt: skip
ROUTING_STEPS = Shape(
    "routing steps", "Routings: a row for each part",
    "Its machines stand from left to right, or all in one cell as A > B > C.", schema.ROUTINGS,
    (
        _PART,
        Column("step", "Machine of a step", Kind.TEXT, "The machine type.", blank="no such step"),
        replace(_HOURS, title="Time of a step"),
        Column("whole_route", "Whole route", Kind.TEXT, "The machine types in order."),
        replace(_HOURS, key="all_hours", title="Times of the whole route"),
        _ROUTE, _PERIOD_PIECES, *PART_SIZES, *_FILTERS,
    ),
    ("part",), "routings", ("step", "hours", "demand"), {**_QUANTITY, "all_hours": ("hours",)},
)  # fmt: skip
STEP_TIMES = Shape(
    "step times", "Routings: times, a column for each step",
    "The times that belong to another table, which has a row for each part.", schema.ROUTINGS,
    (_PART, replace(_HOURS, title="Time of a step"), *_FILTERS), ("part", "hours"), "times",
    ("hours",),
)  # fmt: skip
OPERATION_MATRIX = Shape(
    "operation matrix", "Routings: operations down, machines across",
    "One row for each operation, with its time under each machine type that can do it.",
    schema.ROUTINGS,
    (_PART, _OPERATION, _LABEL, _ROUTE, _MACHINE_TIME, *_FILTERS),
    ("part", "hours"), "routings", ("hours",), _SEQUENCE,
)  # fmt: skip
MACHINE_MATRIX = Shape(
    "machine matrix", "Routings: machines down, operations across",
    "As in the paper: the header numbers the operations, and the row above it names their parts.",
    schema.ROUTINGS,
    (*_named(schema.MACHINES, "machine"), replace(_HOURS, title="Time of an operation")),
    ("machine", "hours"), "routings", ("hours",),
)  # fmt: skip
VISIT_MATRIX = Shape(
    "visit matrix", "Machine-part matrix of visits",
    "A row for each part and a column for each machine. A cell holds the order of the visit, or "
    "just a mark.", schema.ROUTINGS,
    (_PART, _text("visit", "Visits to a machine", "1, 2, 3, or a mark."), _PERIOD_PIECES,
     *PART_SIZES, *_FILTERS),
    ("part", "visit"), "routings", ("visit", "demand"), _QUANTITY,
    "Machine-part matrix of visits, machines down",
)  # fmt: skip
TIME_MATRIX = Shape(
    "time matrix", "Machine-part matrix of times",
    "A row for each part, with its time under each machine. It visits them from left to right.",
    schema.ROUTINGS,
    (_PART, _MACHINE_TIME, _PERIOD_PIECES, *PART_SIZES, *_FILTERS),
    ("part", "hours"), "times", ("hours", "demand"), _QUANTITY,
    "Machine-part matrix of times, machines down",
)  # fmt: skip
OPERATION_LIST = Shape(
    "operation list", "Routings: operations, with their machines apart",
    "One row for each operation of a part. Another table names their machines.", schema.ROUTINGS,
    (
        replace(_LABEL, blank=None), replace(_PART, blank="its owner’s"), _OPERATION,
        _text("parent", "Owner", "The operation that this one is a step or a route of."),
        _text("kind", "Kind of operation", "The members of an alternate are routes."),
        replace(_HOURS, blank="none"), _SETUP, PART_SIZES[0],
    ),
    ("label", "part"), "routings", also=_SEQUENCE,
)  # fmt: skip
OPERATION_MACHINES = Shape(
    "operation machines", "Routings: the machines of those operations",
    "One row for each operation and machine.", schema.ROUTINGS,
    (
        replace(_LABEL, blank=None), _MACHINE,
        _text("group", "Group of alternatives", "Machines of one group are alternatives."),
    ),
    ("label", "machine"), "routings",
)  # fmt: skip
DEMAND_WIDE = Shape(
    "demand", "Demand: a column for each period",
    "One row for each part. Turn the table if the periods run down.", schema.DEMAND,
    (_PART, _PERIOD_PIECES, *PART_SIZES, *_FILTERS), ("part", "demand"), "demand", ("demand",),
    _QUANTITY, "Demand: a row for each period",
)  # fmt: skip
ORDER_LINES = Shape(
    "order lines", "Demand: order lines", "Rows of the same part and period are added up.",
    schema.DEMAND,
    (
        _PART, _PIECES, replace(_named(schema.PERIODS, "period")[0], title="Date or period"),
        _text("order", "Order or customer", "Shows that the rows are to be added up."),
        *PART_SIZES, *_FILTERS,
    ),
    ("part",), "demand", also=_QUANTITY,
)  # fmt: skip
PERIODS = replace(_plain(schema.PERIODS, "period"), fields=_named(schema.PERIODS, "period"))
LOCATIONS = Shape(
    "floor", "Floor", "One row for each location, with its coordinates.", schema.LOCATIONS,
    (_LOCATION, _X, _Y), ("location",), "floor",
)  # fmt: skip
DISTANCES = Shape(
    "distances", "Distances", "A square table with the locations down the side and along the top.",
    schema.DISTANCES, (_FROM, _DISTANCE), ("from", "distance"), "distances", ("distance",),
)  # fmt: skip
DISTANCE_LIST = Shape(
    "distance list", "Distances: a row for each pair", "From, to, and how far that is.",
    schema.DISTANCES, (_FROM, _TO, _DISTANCE), ("from", "to", "distance"), "distances",
)  # fmt: skip
FROM_TO_CHART = Shape(
    "from-to chart", "From-to chart",
    "The flow from each row's machine to each column's: a layout problem.", schema.ROUTINGS,
    (_FROM, _FLOW), ("from", "flow"), "flows", ("flow",),
)  # fmt: skip
FROM_TO_LIST = Shape(
    "from-to list", "From-to list",
    "One row for each flow between two machines. It makes a layout problem.", schema.ROUTINGS,
    (_FROM, _TO, _FLOW, *_FILTERS), ("from", "to", "flow"), "flows",
    also={"flow": ("quantity", "demand", "count")},
)  # fmt: skip
RULES = Shape(
    "rules", "Rules", "One row for each rule, with its value.", schema.RULES,
    (
        Column("rule", "Rule", Kind.NAME, "The rule's name."),
        Column("value", "Value", Kind.TEXT, "Its value."),
        Column("remark", "Explanation", Kind.TEXT, "For the reader only."),
    ),
    ("rule", "value"), "rules",
)  # fmt: skip
AISLES, ROWS, OBSTACLES = (
    replace(
        _plain(table, table.noun, *(column.key for column in table.columns[1:])),
        fields=_named(table, table.noun),
    )
    for table in schema.OF_A_HALL
)
TODAY = _plain(schema.TODAY, "location", "machine")
PINS = replace(_plain(schema.PINS, "location", "machine"), also={"periods": ("period",)})
KEEP_APART = replace(
    _plain(schema.KEEP_APART, "first", "second"), also={"distance": ("least_distance",)}
)

# Where two shapes fit a table equally well, the earlier is proposed.
SHAPES = (
    ROUTING_ROWS, ROUTING_STEPS, STEP_TIMES, OPERATION_MATRIX, MACHINE_MATRIX, VISIT_MATRIX,
    TIME_MATRIX, OPERATION_LIST, OPERATION_MACHINES, DEMAND_WIDE, ORDER_LINES, MACHINES, PARTS,
    PERIODS, LOCATIONS, FROM_TO_CHART, FROM_TO_LIST, DISTANCES, DISTANCE_LIST, RULES, TODAY, PINS,
    KEEP_APART, AISLES, ROWS, OBSTACLES,
)  # fmt: skip
BY_KEY = {shape.key: shape for shape in SHAPES}
CHARTS = (FROM_TO_CHART, FROM_TO_LIST)

# The shape in which the program writes each table.
OWN_SHAPES = (
    MACHINES, PARTS, ROUTING_ROWS, DEMAND_WIDE, PERIODS, LOCATIONS, DISTANCES, RULES, TODAY, PINS,
    KEEP_APART, AISLES, ROWS, OBSTACLES,
)  # fmt: skip
