"""The one description of each table. Editors, importer, template and checks all read it."""

from dataclasses import replace

from solver_core.model.size_limits import (
    MAX_LOCATIONS,
    MAX_MACHINE_TYPES,
    MAX_NUMBER,
    MAX_PARTS,
    MAX_PERIODS,
)
from solver_core.tables.columns import Column, Kind, Table

_MOST_ROUTING_ROWS = 500_000
_MOST_RULE_ROWS = 100_000

PERIODS = Table(
    "periods", "Periods", "period",
    "The stretches of time to plan, in order. The floor can change between them.",
    (
        Column("name", "Period", Kind.NAME, "The period's name, such as 2027 or Q1.",
               aliases="name, period name, month, quarter, year, week, date"),
        Column("cell_cost", "Cell cost", Kind.NUMBER,
               "What it costs to form and run one cell in this period.", "per cell", default=1000,
               aliases="cell forming cost, forming cost, cost per cell, cell formation cost"),
    ),
    MAX_PERIODS,
)  # fmt: skip

MACHINES = Table(
    "machines", "Machines", "machine type",
    "One row for each type of machine. The plan decides how many of each stand on the floor.",
    (
        Column("name", "Machine", Kind.NAME, "The name of the machine type.",
               aliases="machine type, machine id, machine code, machine no, machine name, "
               "work centre, work center, workstation, station, resource, equipment, name, type"),
        Column("capacity", "Capacity", Kind.NUMBER,
               "The hours that one machine can work in a period.", "hours", default=2000,
               aliases="available hours, available hrs, hours available, available time, hours, "
               "T_m"),
        Column("purchase_cost", "Purchase cost", Kind.NUMBER, "The price of one more machine.",
               blank="cannot be bought", default=10_000,
               aliases="purchase, purchase price, price, investment, acquisition cost, γ_m"),
        Column("relocation_cost", "Relocation cost", Kind.NUMBER,
               "The cost of moving one machine: half to take it out, half to install it.",
               default=500,
               aliases="relocation, move cost, moving cost, reconfiguration cost, δ_m"),
        Column("overhead_cost", "Overhead cost", Kind.NUMBER,
               "The cost of having one machine on the floor, used or not. The depot is free.",
               "per period", default=0,
               aliases="overhead, fixed cost, constant cost, maintenance cost, maintenance, α_m"),
        Column("hourly_cost", "Hourly cost", Kind.NUMBER, "The cost of one hour of work.",
               default=0, aliases="hourly rate, cost per hour, rate per hour, variable cost, "
               "cost per hr, cost hr, cost hour, cost h, "
               "operating cost, processing cost, machine rate, rate, β_m"),
        Column("depot", "In depot", Kind.WHOLE,
               "Machines that you own already, other than those on today's floor.", blank="none",
               aliases="depot, owned, in storage, spare, spares"),
    ),
    MAX_MACHINE_TYPES, prefix="M",
)  # fmt: skip

PARTS = Table(
    "parts", "Parts", "part",
    "One row for each part, with what it costs to carry, buy in and keep.",
    (
        Column("name", "Part", Kind.NAME, "The part's name or number.",
               aliases="part number, part no, part id, part code, item number, item no, sku, "
               "product id, product, item, article, job, part name, product name, part type, name"),
        Column("intra_cell_cost", "Handling within a cell", Kind.NUMBER,
               "The cost of carrying one piece one unit of distance inside a cell.", default=1,
               aliases="intra cell cost, intra cell handling, intra cell handling cost, "
               "intra cell rate, intra cell, intra cost, intra"),
        Column("inter_cell_cost", "Handling between cells", Kind.NUMBER,
               "The cost of carrying one piece one unit of distance to another cell.", default=5,
               aliases="inter cell cost, inter cell handling, inter cell handling cost, "
               "inter cell rate, inter cell, inter cost, inter"),
        Column("outsourcing_cost", "Outsourcing cost", Kind.NUMBER,
               "The price of one piece from a supplier.", "per piece", blank="never outsourced",
               aliases="outsourcing, subcontracting cost, subcontract cost, buy in price, "
               "subcontract price, outsourcing price"),
        Column("holding_cost", "Holding cost", Kind.NUMBER,
               "The cost of keeping one piece until the next period.", "per piece",
               blank="never made ahead",
               aliases="holding, inventory cost, inventory holding cost, carrying cost, "
               "storage cost"),
        Column("opening_stock", "Opening stock", Kind.WHOLE,
               "Pieces in stock before the first period.", "pieces", blank="none",
               aliases="stock, initial stock, initial inventory, opening inventory, on hand"),
    ),
    MAX_PARTS, prefix="P",
)  # fmt: skip

LOCATIONS = Table(
    "locations", "Floor", "location",
    "The places where one machine can stand. Distance is measured along the aisles: across plus "
    "down. With a distance matrix, X and Y only serve the drawing and may be empty.",
    (
        Column("name", "Location", Kind.NAME, "The location's name.",
               aliases="location name, location id, position, place, slot, bay, site, name"),
        Column("x", "X", Kind.NUMBER, "How far to the right the location is.",
               least=-MAX_NUMBER, aliases="x coordinate, coordinate x, x position, x coord"),
        Column("y", "Y", Kind.NUMBER, "How far down the drawing the location is.",
               least=-MAX_NUMBER, aliases="y coordinate, coordinate y, y position, y coord"),
    ),
    MAX_LOCATIONS, prefix="L",
)  # fmt: skip


def _reference(key: str, table: Table, help: str, blank: str | None = None) -> Column:
    name = table.columns[0]
    aliases = name.aliases.replace(", name", "")
    return Column(
        key, name.title, Kind.REFERENCE, help, "", blank, refers_to=table, aliases=aliases
    )


ROUTINGS = Table(
    "routings", "Routings", "routing row",
    "One row for each machine type that can do an operation. Rows with the same part and "
    "operation number are alternatives.",
    (
        _reference("part", PARTS, "The part that is made."),
        Column("operation", "Operation", Kind.WHOLE,
               "The place in the sequence: 1, 2, 3 or 10, 20, 30. The lowest comes first.",
               aliases="op, op no, op number, operation no, operation number, step, step no, "
               "sequence, sequence no, seq, op seq"),
        _reference("machine", MACHINES, "A machine type that can do the operation."),
        Column("hours", "Time", Kind.NUMBER, "The time that one piece takes on this machine type.",
               "hours", default=0,
               aliases="processing time, process time, cycle time, run time, operation time, "
               "unit time, standard time, duration, hours, minutes, seconds"),
    ),
    _MOST_ROUTING_ROWS, identified_by=3,
)  # fmt: skip

DEMAND = Table(
    "demand", "Demand", "part",
    "The pieces that are needed, with a row for each part and a column for each period.",
    (
        PARTS.columns[0],
        Column("pieces", "Demand", Kind.WHOLE, "The pieces needed in this period.", blank="none",
               default=0, aliases="quantity, qty, volume, pieces, units, forecast, annual demand, "
               "demand quantity, order quantity, annual volume, production volume"),
    ),
    MAX_PARTS, rows_from=PARTS, columns_from=PERIODS,
)  # fmt: skip

DISTANCES = Table(
    "distances", "Distances", "location",
    "Optional. A row and a column for each location, with the distance from the one to the other. "
    "It replaces X and Y, and need not be the same both ways.",
    (
        replace(LOCATIONS.columns[0], title="From"),
        Column("distance", "Distance", Kind.NUMBER, "How far it is from the row's location."),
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
               least=1, aliases="cell number, cell no, group"),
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
               refers_to=PERIODS, aliases="period"),
    ),
    _MOST_RULE_ROWS,
)  # fmt: skip

KEEP_APART = Table(
    "keep_apart", "Keep apart", "keep-apart rule",
    "Optional. Machine types that must not stand near each other.",
    (
        Column("first", "Machine", Kind.REFERENCE, "One machine type.", refers_to=MACHINES,
               aliases="first machine, machine 1, machine a"),
        Column("second", "Other machine", Kind.REFERENCE, "The other type; it may be the same.",
               refers_to=MACHINES, aliases="second machine, machine 2, machine b"),
        Column("distance", "Least distance", Kind.NUMBER,
               "No two such machines may be nearer than this.", default=2,
               aliases="min distance, minimum distance"),
    ),
    _MOST_RULE_ROWS, identified_by=2,
)  # fmt: skip

RULES = Table(
    "rules", "Rules", "set of rules", "What holds for the whole plant.",
    (
        Column("name", "Name", Kind.TEXT, "The title of reports.", blank="no title",
               aliases="title, problem name"),
        Column("min_size", "Smallest cell", Kind.WHOLE, "The fewest machines in a cell.",
               "machines", default=2, least=1, aliases="min cell size, minimum cell size"),
        Column("max_size", "Largest cell", Kind.WHOLE, "The most machines in a cell.",
               "machines", default=6, least=1, aliases="max cell size, maximum cell size"),
        Column("min_count", "Fewest cells", Kind.WHOLE, "The fewest cells in a period.",
               blank="no limit", aliases="min cells, minimum cells"),
        Column("max_count", "Most cells", Kind.WHOLE, "The most cells in a period.",
               blank="no limit", aliases="max cells, maximum cells"),
        Column("connected", "Cells in one piece", Kind.SWITCH,
               "Yes: the machines of a cell stand next to one another.", default=True,
               aliases="connected cells"),
        Column("lot_splitting", "Lot splitting", Kind.SWITCH,
               "Yes: an operation may be shared among several machines in a period.", default=True),
    ),
    most_rows=1, identified_by=0,
)  # fmt: skip

TABLES = (
    MACHINES, PARTS, ROUTINGS, DEMAND, PERIODS, LOCATIONS, DISTANCES, RULES, TODAY, PINS, KEEP_APART
)  # fmt: skip
