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
from solver_core.tables.units import Measure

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
               measure=Measure.MONEY, made_up_as="cell_cost",
               aliases="cell forming cost, forming cost, cost per cell, cell formation cost"),
    ),
    MAX_PERIODS,
)  # fmt: skip

LOCATIONS = Table(
    "locations", "Floor", "location",
    "The places where one machine can stand. Distance is measured along the aisles: across plus "
    "down. With a distance matrix, X and Y only serve the drawing and may be empty.",
    (
        Column("name", "Location", Kind.NAME, "The location's name.",
               aliases="location name, location id, position, place, slot, bay, site, name"),
        Column("x", "X", Kind.NUMBER, "How far to the right the location is.",
               least=-MAX_NUMBER, measure=Measure.LENGTH, made_up_as="locations",
               aliases="x coordinate, coordinate x, x position, x coord"),
        Column("y", "Y", Kind.NUMBER, "How far down the drawing the location is.",
               least=-MAX_NUMBER, measure=Measure.LENGTH, made_up_as="locations",
               aliases="y coordinate, coordinate y, y position, y coord"),
    ),
    MAX_LOCATIONS, prefix="L",
)  # fmt: skip

MACHINES = Table(
    "machines", "Machines", "machine type",
    "One row for each type of machine. The plan decides how many of each stand on the floor.",
    (
        Column("name", "Machine", Kind.NAME, "The name of the machine type.",
               aliases="machine type, machine id, machine code, machine no, machine name, "
               "work centre, work center, workstation, station, resource, equipment, name, type"),
        Column("capacity", "Capacity", Kind.NUMBER,
               "The time that one machine can work in a period.", "hours", default=2000,
               measure=Measure.TIME, made_up_as="capacity",
               aliases="available hours, available hrs, hours available, available time, hours, "
               "T_m"),
        Column("purchase_cost", "Purchase cost", Kind.NUMBER, "The price of one more machine.",
               blank="cannot be bought", default=10_000,
               measure=Measure.MONEY, made_up_as="purchase_cost",
               aliases="purchase, purchase price, price, investment, acquisition cost, γ_m"),
        Column("relocation_cost", "Relocation cost", Kind.NUMBER,
               "The cost of moving one machine: half to take it out, half to install it.",
               default=500,
               measure=Measure.MONEY, made_up_as="relocation_cost",
               aliases="relocation, move cost, moving cost, reconfiguration cost, δ_m"),
        Column("overhead_cost", "Overhead cost", Kind.NUMBER,
               "The cost of having one machine on the floor, used or not. The depot is free.",
               "per period", default=0,
               measure=Measure.MONEY, made_up_as="overhead_cost",
               aliases="overhead, fixed cost, constant cost, maintenance cost, maintenance, α_m"),
        Column("hourly_cost", "Hourly cost", Kind.NUMBER, "The cost of one hour of work.",
               default=0, measure=Measure.MONEY, made_up_as="hourly_cost",
               aliases="hourly rate, cost per hour, rate per hour, variable cost, "
               "cost per hr, cost hr, cost hour, cost h, "
               "operating cost, processing cost, machine rate, rate, β_m"),
        Column("depot", "In depot", Kind.WHOLE,
               "Machines that you own already, other than those on today's floor.", blank="none",
               aliases="depot, owned, in storage, spare, spares"),
        Column("availability", "Availability", Kind.NUMBER,
               "The part of the capacity that can be used, after breakdowns and maintenance.", "%",
               blank="100", most=1, excluded=0, measure=Measure.SHARE, extra=True,
               is_never_tiny=True,
               aliases="availability rate, availability factor, availability pct, "
               "availability percent, machine availability, uptime"),
        Column("shared", "Shared", Kind.SWITCH,
               "Yes: a dock, furnace or other station that stands in no cell and serves them all.",
               blank="no", extra=True, aliases="shared station, shared resource"),
        Column("only_at", "Only at", Kind.REFERENCES,
               "The locations where this type may stand, with commas between.", blank="anywhere",
               refers_to=LOCATIONS, extra=True, aliases="allowed locations, allowed places"),
        Column("code", "Short code", Kind.TEXT,
               "A few letters that stand for the type where its name has no room.",
               blank="as proposed", extra=True, aliases="abbreviation, short name"),
    ),
    MAX_MACHINE_TYPES, prefix="M",
)  # fmt: skip

PARTS = Table(
    "parts", "Parts", "part",
    "One row for each part, with what it costs to carry, buy in and keep. A trip carries one "
    "piece, or one container.",
    (
        Column("name", "Part", Kind.NAME, "The part's name or number.",
               aliases="part number, part no, part id, part code, item number, item no, sku, "
               "product id, product, item, article, job, part name, product name, part type, name"),
        Column("intra_cell_cost", "Handling within a cell", Kind.NUMBER,
               "The cost of one trip, for each unit of distance inside a cell.",
               default=1, measure=Measure.MONEY_PER_LENGTH, made_up_as="intra_cell_cost",
               aliases="intra cell cost, intra cell handling, intra cell handling cost, "
               "intra cell rate, intra cell, intra cost, intra"),
        Column("inter_cell_cost", "Handling between cells", Kind.NUMBER,
               "The cost of one trip, for each unit of distance to another cell.",
               default=5, measure=Measure.MONEY_PER_LENGTH, made_up_as="inter_cell_cost",
               aliases="inter cell cost, inter cell handling, inter cell handling cost, "
               "inter cell rate, inter cell, inter cost, inter"),
        Column("outsourcing_cost", "Outsourcing cost", Kind.NUMBER,
               "The price of one piece from a supplier.", "per piece", blank="never outsourced",
               measure=Measure.MONEY, made_up_as="outsourcing_cost",
               aliases="outsourcing, subcontracting cost, subcontract cost, buy in price, "
               "subcontract price, outsourcing price"),
        Column("holding_cost", "Holding cost", Kind.NUMBER,
               "The cost of keeping one piece until the next period.", "per piece",
               blank="never made ahead",
               measure=Measure.MONEY, made_up_as="holding_cost",
               aliases="holding, inventory cost, inventory holding cost, carrying cost, "
               "storage cost"),
        Column("opening_stock", "Opening stock", Kind.WHOLE,
               "Pieces in stock before the first period.", "pieces", blank="none",
               aliases="stock, initial stock, initial inventory, opening inventory, on hand"),
        Column("container_size", "Container size", Kind.NUMBER,
               "The pieces that one trip carries.", "pieces", blank="1", excluded=0, extra=True,
               aliases="container qty, container quantity, pieces per container, "
               "qty per container, pieces per trip, pallet quantity, transfer batch"),
        Column("batch_size", "Batch size", Kind.NUMBER,
               "The good pieces that are made with one set-up.", "pieces", blank="no set-ups",
               excluded=0, extra=True,
               aliases="batch qty, batch quantity, lot size, lot qty, pieces per batch"),
    ),
    MAX_PARTS, prefix="P",
)  # fmt: skip


def _reference(key: str, table: Table, help: str, blank: str | None = None) -> Column:
    name = table.columns[0]
    aliases = name.aliases.replace(", name", "")
    return Column(
        key, name.title, Kind.REFERENCE, help, "", blank, refers_to=table, aliases=aliases
    )


ROUTINGS = Table(
    "routings", "Routings", "routing row",
    "Which machine type does each operation. Rows with the same part and operation are "
    "alternatives.",
    (
        _reference("part", PARTS, "The part that is made."),
        Column("operation", "Operation", Kind.WHOLE,
               "The place in the sequence: 1, 2, 3 or 10, 20, 30. The lowest comes first.",
               aliases="op, op no, op number, operation no, operation number, step, step no, "
               "sequence, sequence no, seq, op seq"),
        _reference("machine", MACHINES, "A machine type that can do the operation."),
        Column("hours", "Time", Kind.NUMBER, "The time that one piece takes on this machine type.",
               "hours", default=0,
               measure=Measure.TIME, made_up_as="operations",
               aliases="processing time, process time, cycle time, run time, operation time, "
               "unit time, standard time, run hours, run hrs, duration, hours, minutes, seconds"),
        Column("setup", "Set-up", Kind.NUMBER,
               "The time to set this machine type up, once for each batch of the part.", "hours",
               blank="none", measure=Measure.TIME, extra=True,
               aliases="setup time, setup per batch, setup time per batch, setup hours per batch, "
               "setup minutes per batch, changeover, changeover time"),
        Column("scrap", "Scrap", Kind.NUMBER,
               "The pieces that the operation loses, on whichever machine type it runs.", "%",
               blank="none", most=1, excluded=1, measure=Measure.SHARE, extra=True,
               aliases="scrap rate, scrap share, scrap pct, scrap percent, scrap percentage, "
               "reject rate"),
    ),
    _MOST_ROUTING_ROWS, identified_by=3,
)  # fmt: skip

DEMAND = Table(
    "demand", "Demand", "part",
    "The pieces that are needed, with a row for each part and a column for each period.",
    (
        PARTS.columns[0],
        Column("pieces", "Demand", Kind.WHOLE, "The pieces needed in this period.", blank="none",
               default=0, made_up_as="demand",
               aliases="quantity, qty, volume, pieces, units, forecast, annual demand, "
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
               measure=Measure.LENGTH, made_up_as="keep_apart",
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
               "machines", default=2, least=1, made_up_as="cells",
               aliases="min cell size, minimum cell size"),
        Column("max_size", "Largest cell", Kind.WHOLE, "The most machines in a cell.",
               "machines", default=6, least=1, made_up_as="cells",
               aliases="max cell size, maximum cell size"),
        Column("min_count", "Fewest cells", Kind.WHOLE, "The fewest cells in a period.",
               blank="no limit", aliases="min cells, minimum cells"),
        Column("max_count", "Most cells", Kind.WHOLE, "The most cells in a period.",
               blank="no limit", aliases="max cells, maximum cells"),
        Column("connected", "Cells in one piece", Kind.SWITCH,
               "Yes: the machines of a cell stand next to one another.", default=True,
               aliases="connected cells"),
        Column("lot_splitting", "Lot splitting", Kind.SWITCH,
               "Yes: an operation may be shared among several machines in a period.", default=True),
        Column("currency", "Currency", Kind.TEXT,
               "Shown beside sums of money, such as € or USD. It converts nothing.",
               blank="not shown", extra=True),
        Column("distance_unit", "Unit of distance", Kind.TEXT,
               "Shown beside distances, such as m or ft. It converts nothing.",
               blank="not shown", extra=True, aliases="length unit"),
    ),
    most_rows=1, identified_by=0,
)  # fmt: skip

TABLES = (
    MACHINES, PARTS, ROUTINGS, DEMAND, PERIODS, LOCATIONS, DISTANCES, RULES, TODAY, PINS, KEEP_APART
)  # fmt: skip
