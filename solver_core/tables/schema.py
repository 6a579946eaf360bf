"""The one description of each table. Editors, importer, template and checks all read it."""

from dataclasses import replace

from solver_core.model.hall import SIDES
from solver_core.model.size_limits import (
    MAX_AISLES,
    MAX_LOCATIONS,
    MAX_MACHINE_TYPES,
    MAX_NUMBER,
    MAX_OBSTACLES,
    MAX_PARTS,
    MAX_PERIODS,
    MAX_ROWS,
)
from solver_core.tables.columns import Column, Kind, Table
from solver_core.tables.units import Measure

_MOST_ROUTING_ROWS = 500_000
_MOST_RULE_ROWS = 100_000

PERIODS = Table(
    "periods", "Periods", "period",
    "The stretches of time to plan, in order. The floor can change between them.",
    (
        Column("name", "Period", Kind.NAME, "The period's name, such as 2027 or Q1."),
        Column("cell_cost", "Cell cost", Kind.NUMBER,
               "What it costs to form and run one cell in this period.", "per cell", default=1000,
               measure=Measure.MONEY, made_up_as="cell_cost"),
    ),
    MAX_PERIODS,
)  # fmt: skip

LOCATIONS = Table(
    "locations", "Floor", "location",
    "The places where one machine can stand. Distance is measured along the aisles: across plus "
    "down. With a distance matrix, X and Y only serve the drawing and may be empty.",
    (
        Column("name", "Location", Kind.NAME, "The location's name."),
        Column("x", "X", Kind.NUMBER, "How far to the right the location is.",
               least=-MAX_NUMBER, measure=Measure.LENGTH, made_up_as="locations"),
        Column("y", "Y", Kind.NUMBER, "How far down the drawing the location is.",
               least=-MAX_NUMBER, measure=Measure.LENGTH, made_up_as="locations"),
    ),
    MAX_LOCATIONS, prefix="L",
)  # fmt: skip


def _coordinate(key: str, help: str) -> Column:
    return Column(key, key.title(), Kind.NUMBER, help, least=-MAX_NUMBER, measure=Measure.LENGTH,
                  made_up_as="locations")  # fmt: skip


AISLES = Table(
    "aisles", "Aisles", "aisle",
    "A hall's straight ways. They join where their centre lines cross or touch. X grows to the "
    "right, and Y downward.",
    (
        Column("name", "Aisle", Kind.NAME, "The aisle's name."),
        Column("runs", "Runs", Kind.CHOICE, "Across the drawing, or down it.", default="across",
               choices=tuple(SIDES)),
        _coordinate("at", "The Y of its centre line or, if it runs down, the X."),
        _coordinate("start", "Where it begins: an X or, if it runs down, a Y."),
        _coordinate("end", "Where it ends."),
        Column("width", "Width", Kind.NUMBER, "From one edge to the other.",
               measure=Measure.LENGTH, made_up_as="locations"),
    ),
    MAX_AISLES, prefix="Aisle ",
)  # fmt: skip

ROWS = Table(
    "hall_rows", "Rows", "row",
    "The strips beside a hall's aisles in which machines stand. Row A has the locations A-1, A-2 "
    "and so on, one for each step from its start.",
    (
        Column("name", "Row", Kind.NAME, "The row's name."),
        Column("aisle", "Aisle", Kind.REFERENCE, "The aisle that its machines face.",
               refers_to=AISLES),
        Column("side", "Side", Kind.CHOICE,
               "Above or below the aisle or, if that runs down, left or right of it.",
               choices=(*SIDES["across"], *SIDES["down"])),
        _coordinate("start", "Where it begins, measured as its aisle's start is."),
        _coordinate("end", "Where it ends."),
        Column("depth", "Depth", Kind.NUMBER, "How far it reaches back from the aisle's edge.",
               excluded=0, measure=Measure.LENGTH, made_up_as="locations"),
    ),
    MAX_ROWS, prefix="R",
)  # fmt: skip

OBSTACLES = Table(
    "obstacles", "Obstacles", "obstacle",
    "Optional. The columns, pits and offices in a hall, on which no machine may stand.",
    (
        Column("name", "Obstacle", Kind.NAME, "The obstacle's name."),
        _coordinate("left", "The X of its left edge."),
        _coordinate("top", "The Y of its top edge."),
        _coordinate("right", "The X of its right edge."),
        _coordinate("bottom", "The Y of its bottom edge."),
    ),
    MAX_OBSTACLES, prefix="Column ",
)  # fmt: skip

MACHINES = Table(
    "machines", "Machines", "machine type",
    "One row for each type of machine. The plan decides how many of each stand on the floor.",
    (
        Column("name", "Machine", Kind.NAME, "The name of the machine type."),
        Column("capacity", "Capacity", Kind.NUMBER,
               "The time that one machine can work in a period.", "hours", default=2000,
               measure=Measure.TIME, made_up_as="capacity"),
        Column("purchase_cost", "Purchase cost", Kind.NUMBER, "The price of one more machine.",
               blank="cannot be bought", default=10_000,
               measure=Measure.MONEY, made_up_as="purchase_cost"),
        Column("relocation_cost", "Relocation cost", Kind.NUMBER,
               "The cost of moving one machine: half to take it out, half to install it.",
               default=500,
               measure=Measure.MONEY, made_up_as="relocation_cost"),
        Column("overhead_cost", "Overhead cost", Kind.NUMBER,
               "The cost of having one machine on the floor, used or not. The depot is free.",
               "per period", default=0,
               measure=Measure.MONEY, made_up_as="overhead_cost"),
        Column("hourly_cost", "Hourly cost", Kind.NUMBER, "The cost of one hour of work.",
               default=0, measure=Measure.MONEY, made_up_as="hourly_cost"),
        Column("depot", "In depot", Kind.WHOLE,
               "Machines that you own already, other than those on today's floor.", blank="none"),
        Column("availability", "Availability", Kind.NUMBER,
               "The part of the capacity that can be used, after breakdowns and maintenance.", "%",
               blank="100", most=1, excluded=0, measure=Measure.SHARE, extra=True,
               is_never_tiny=True),
        Column("shared", "Shared", Kind.SWITCH,
               "Yes: a dock, furnace or other station that stands in no cell and serves them all.",
               blank="no", extra=True),
        Column("only_at", "Only at", Kind.REFERENCES,
               "The locations, or a hall's rows, where this type may stand, with commas between.",
               blank="anywhere", refers_to=LOCATIONS, extra=True),
        Column("code", "Short code", Kind.TEXT,
               "A few letters that stand for the type where its name has no room.",
               blank="as proposed", extra=True),
        Column("length", "Length", Kind.NUMBER,
               "The machine's size along the aisle, with its working space.",
               blank="not known", excluded=0, measure=Measure.LENGTH, extra=True,
               made_up_as="sizes"),
        Column("depth", "Depth", Kind.NUMBER,
               "The machine's size away from the aisle, with its working space.",
               blank="not known", excluded=0, measure=Measure.LENGTH, extra=True,
               made_up_as="sizes"),
    ),
    MAX_MACHINE_TYPES, prefix="M",
)  # fmt: skip

PARTS = Table(
    "parts", "Parts", "part",
    "One row for each part, with what it costs to carry, buy in and keep. A trip carries one "
    "piece, or one container.",
    (
        Column("name", "Part", Kind.NAME, "The part's name or number."),
        Column("intra_cell_cost", "Handling within a cell", Kind.NUMBER,
               "The cost of one trip, for each unit of distance inside a cell.",
               default=1, measure=Measure.MONEY_PER_LENGTH, made_up_as="intra_cell_cost"),
        Column("inter_cell_cost", "Handling between cells", Kind.NUMBER,
               "The cost of one trip, for each unit of distance to another cell.",
               default=5, measure=Measure.MONEY_PER_LENGTH, made_up_as="inter_cell_cost"),
        Column("outsourcing_cost", "Outsourcing cost", Kind.NUMBER,
               "The price of one piece from a supplier.", "per piece", blank="never outsourced",
               measure=Measure.MONEY, made_up_as="outsourcing_cost"),
        Column("holding_cost", "Holding cost", Kind.NUMBER,
               "The cost of keeping one piece until the next period.", "per piece",
               blank="never made ahead",
               measure=Measure.MONEY, made_up_as="holding_cost"),
        Column("opening_stock", "Opening stock", Kind.WHOLE,
               "Pieces in stock before the first period.", "pieces", blank="none"),
        Column("container_size", "Container size", Kind.NUMBER,
               "The pieces that one trip carries.", "pieces", blank="1", excluded=0, extra=True),
        Column("batch_size", "Batch size", Kind.NUMBER,
               "The good pieces that are made with one set-up.", "pieces", blank="none",
               excluded=0, extra=True),
    ),
    MAX_PARTS, prefix="P",
)  # fmt: skip


def _reference(key: str, table: Table, help: str, blank: str | None = None) -> Column:
    return Column(key, table.columns[0].title, Kind.REFERENCE, help, "", blank, refers_to=table)


ROUTINGS = Table(
    "routings", "Routings", "routing row",
    "Which machine type does each operation. Rows with the same part and operation are "
    "alternatives.",
    (
        _reference("part", PARTS, "The part that is made."),
        Column("operation", "Operation", Kind.WHOLE,
               "The place in the sequence: 1, 2, 3 or 10, 20, 30. The lowest comes first."),
        _reference("machine", MACHINES, "A machine type that can do the operation."),
        Column("hours", "Time", Kind.NUMBER, "The time that one piece takes on this machine type.",
               "hours", default=0,
               measure=Measure.TIME, made_up_as="operations"),
        Column("setup", "Set-up", Kind.NUMBER,
               "The time to set this machine type up, once for each batch of the part.", "hours",
               blank="none", measure=Measure.TIME, extra=True),
        Column("scrap", "Scrap", Kind.NUMBER,
               "The pieces that the operation loses, on whichever machine type it runs.", "%",
               blank="none", most=1, excluded=1, measure=Measure.SHARE, extra=True),
    ),
    _MOST_ROUTING_ROWS, identified_by=3,
)  # fmt: skip

DEMAND = Table(
    "demand", "Demand", "part",
    "The pieces that are needed, with a row for each part and a column for each period.",
    (
        PARTS.columns[0],
        Column("pieces", "Demand", Kind.WHOLE, "The pieces needed in this period.", blank="none",
               default=0, made_up_as="demand"),
    ),
    MAX_PARTS, rows_from=PARTS, columns_from=PERIODS,
)  # fmt: skip

DISTANCES = Table(
    "distances", "Distances", "location",
    "Optional. A row and a column for each location, with the distance from the one to the other. "
    "It replaces X and Y, and need not be the same both ways.",
    (
        replace(LOCATIONS.columns[0], title="From"),
        Column("distance", "Distance", Kind.NUMBER, "How far it is from the row's location.",
               measure=Measure.LENGTH, made_up_as="locations"),
    ),
    MAX_LOCATIONS, rows_from=LOCATIONS, columns_from=LOCATIONS,
)  # fmt: skip

TODAY = Table(
    "today", "Today", "placed machine",
    "Optional. The machines that stand on the floor before the first period. You own them.",
    (
        _reference("location", LOCATIONS, "Where the machine stands today."),
        _reference("machine", MACHINES, "Its type."),
        Column("cell", "Cell", Kind.WHOLE, "The number of its cell today.", blank="not known",
               least=1),
    ),
    _MOST_RULE_ROWS,
)  # fmt: skip

PINS = Table(
    "pins", "Pins", "pin", "Optional. Locations that must hold a certain machine, or stay empty.",
    (
        _reference("location", LOCATIONS, "The location that the pin fixes."),
        _reference("machine", MACHINES, "The type that must stand there.", "blocked"),
        Column("periods", "Periods", Kind.REFERENCES,
               "The periods in which the pin holds, with commas between.", blank="all periods",
               refers_to=PERIODS),
    ),
    _MOST_RULE_ROWS,
)  # fmt: skip

KEEP_APART = Table(
    "keep_apart", "Keep apart", "keep-apart rule",
    "Optional. Machine types that must not stand near each other.",
    (
        Column("first", "Machine", Kind.REFERENCE, "One machine type.", refers_to=MACHINES),
        Column("second", "Other machine", Kind.REFERENCE, "The other type; it may be the same.",
               refers_to=MACHINES),
        Column("distance", "Least distance", Kind.NUMBER,
               "No two such machines may be nearer than this.", default=2,
               measure=Measure.LENGTH, made_up_as="keep_apart"),
    ),
    _MOST_RULE_ROWS, identified_by=2,
)  # fmt: skip

RULES = Table(
    "rules", "Rules", "set of rules", "What holds for the whole plant.",
    (
        Column("name", "Name", Kind.TEXT, "The title of reports.", blank="no title"),
        Column("min_size", "Smallest cell", Kind.WHOLE, "The fewest machines in a cell.",
               "machines", default=2, least=1, made_up_as="cells"),
        Column("max_size", "Largest cell", Kind.WHOLE, "The most machines in a cell.",
               "machines", default=6, least=1, made_up_as="cells"),
        Column("min_count", "Fewest cells", Kind.WHOLE, "The fewest cells in a period.",
               blank="no limit"),
        Column("max_count", "Most cells", Kind.WHOLE, "The most cells in a period.",
               blank="no limit"),
        Column("connected", "Cells in one piece", Kind.SWITCH,
               "Yes: the machines of a cell stand next to one another.", default=True),
        Column("max_length", "Longest cell", Kind.NUMBER,
               "How far a cell in one piece may stretch along its aisle.", blank="no limit",
               excluded=0, measure=Measure.LENGTH, extra=True, made_up_as="cells", in_a_hall=True),
        Column("steady", "Steady cells", Kind.SWITCH,
               "Yes: machines that stay in place stay in one another's cells.", blank="no",
               extra=True),
        Column("step", "Step", Kind.NUMBER,
               "The length of one location in a row. Machines stand at whole steps.", blank="1",
               excluded=0, measure=Measure.LENGTH, extra=True, in_a_hall=True),
        Column("lot_splitting", "Lot splitting", Kind.SWITCH,
               "Yes: an operation may be shared among several machines in a period.", default=True),
        Column("most_moves", "Most moves", Kind.WHOLE,
               "How often a machine may be taken from its place, in the whole plan. A move to the "
               "depot counts; a purchase does not.", blank="no limit", extra=True),
        Column("most_investment", "Most investment", Kind.NUMBER,
               "What purchases and relocation may cost, in the whole plan.", blank="no limit",
               measure=Measure.MONEY, extra=True),
        Column("currency", "Currency", Kind.TEXT,
               "Shown beside sums of money, such as € or USD. It converts nothing.",
               blank="not shown", extra=True),
        Column("distance_unit", "Unit of distance", Kind.TEXT,
               "Shown beside distances, such as m or ft. It converts nothing.",
               blank="not shown", extra=True),
        Column("period_months", "Length of a period", Kind.NUMBER,
               "For payback and present value. It changes no plan.", "months", blank="not known",
               excluded=0, extra=True, only_reported=True),
        Column("interest_rate", "Interest a year", Kind.NUMBER,
               "For the net present value. The search itself does not discount.", "%",
               blank="not known", most=1, measure=Measure.SHARE, extra=True, only_reported=True),
    ),
    most_rows=1, identified_by=0,
)  # fmt: skip

# A floor is given by the one group or the other.
OF_EQUAL_PLACES = (LOCATIONS, DISTANCES)
OF_A_HALL = (AISLES, ROWS, OBSTACLES)

TABLES = (
    MACHINES, PARTS, ROUTINGS, DEMAND, PERIODS, *OF_EQUAL_PLACES, *OF_A_HALL, RULES, TODAY, PINS,
    KEEP_APART,
)  # fmt: skip
