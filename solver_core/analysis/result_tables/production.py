"""What is made, and by which way: the production plan, the routes and the flows."""

from collections.abc import Mapping

from solver_core.analysis.bottlenecks import Reasons
from solver_core.analysis.flows import flows
from solver_core.analysis.loads import cell_loads
from solver_core.analysis.made_up import HANDLING, is_rough
from solver_core.analysis.production import has_scrap, pieces_started, supplies
from solver_core.analysis.result_tables.table import (
    PART,
    PERIOD,
    Display,
    MachineName,
    ResultColumn,
    ResultTable,
    Subject,
    money_column,
)
from solver_core.analysis.travel import counts_trips
from solver_core.analysis.wording import listed, titled
from solver_core.model import Problem, Solution
from solver_core.numerals import figure

NO_FAMILY = "No cell"


def production_table(solution: Solution, reasons: Mapping[tuple[int, str], Reasons]) -> ResultTable:
    """The paper's Table 10, without the parts that play no role in a period."""
    problem, scraps = solution.problem, has_scrap(solution.problem)
    made = [ResultColumn("Made", Display.COUNT, "Pieces made on the floor.", summed=True)]
    if scraps:
        made = [
            ResultColumn("Started", Display.MEASURE, "Pieces that enter the route.", summed=True),
            ResultColumn("Made good", Display.COUNT, "Pieces left after scrap.", summed=True),
        ]
    columns = [
        PERIOD,
        PART,
        ResultColumn("Demand", Display.COUNT, "Pieces to deliver in the period.", summed=True),
        ResultColumn(
            "From stock", Display.COUNT, "Pieces in stock as the period begins.", summed=True
        ),
        *made,
        ResultColumn("Outsourced", Display.COUNT, "Pieces bought in.", summed=True),
        ResultColumn("To stock", Display.COUNT, "Pieces kept for the next period.", summed=True),
        ResultColumn("Why", Display.PROSE, "Why pieces are outsourced or made ahead."),
    ]
    rows = (
        (
            Subject(t, part=supply.part),
            [
                problem.periods[t].name,
                supply.part,
                supply.demand,
                supply.stock_in,
                *[pieces_started(problem, supply.part, supply.made)] * scraps,
                supply.made,
                supply.outsourced,
                supply.stock_out,
                str(reasons.get((t, supply.part), "")),
            ],
        )
        for t, period in enumerate(supplies(problem, solution.plan))
        for supply in period
        if any(supply[1:])
    )
    return ResultTable.of("Production plan", production_note(problem), columns, rows)


def production_note(problem: Problem) -> str:
    note = "How demand is met, in pieces: from stock + made + outsourced − to stock = demand."
    if has_scrap(problem):
        note += " Only good pieces count as made; the rest of those started are scrap."
    if "demand" in problem.made_up:
        note += " The demand has made-up values."
    return note


def route_table(solution: Solution) -> ResultTable:
    problem = solution.problem
    order = {part.name: row for row, part in enumerate(problem.parts)}
    homes = [
        {part: load.cell for load in cell_loads(problem, planned) for part in load.family}
        for planned in solution.plan.periods
    ]
    rows = (
        (
            Subject(t, part=lot.part, cell=homes[t].get(lot.part), other_locations=lot.route),
            [
                problem.periods[t].name,
                lot.part,
                homes[t].get(lot.part, NO_FAMILY),
                lot.quantity,
                " → ".join(f"{planned.machine_at[stop]} at {stop}" for stop in lot.route),
            ],
        )
        for t, planned in enumerate(solution.plan.periods)
        for lot in sorted(planned.lots, key=lambda lot: (order[lot.part], -lot.quantity))
    )
    family = ResultColumn(
        "Family", Display.CELL, "The cell that does most of the part’s operations."
    )
    columns = [
        PERIOD,
        PART,
        family,
        _pieces(problem),
        ResultColumn("Route", Display.PROSE, "One machine an operation."),
    ]
    return ResultTable.of(
        "Routes", "Each lot, with the machines that it visits in turn.", columns, rows
    )


def flow_table(solution: Solution) -> ResultTable:
    problem, has_trips = solution.problem, counts_trips(solution.problem)
    trips = ResultColumn(
        "Trips",
        Display.MEASURE,
        "Containers carried, pro rata, with the pieces that are scrapped later on.",
        summed=True,
        rough=is_rough(problem, ["trips"]),
    )
    rate = f"{'Trips' if has_trips else 'Pieces'} × distance × each part’s rate."
    columns = [
        PERIOD,
        ResultColumn("From"),
        ResultColumn("To"),
        ResultColumn("Handling"),
        _pieces(problem),
        *[trips] * has_trips,
        ResultColumn(
            titled("Distance", problem.distance_unit),
            Display.NUMBER,
            "The length of one trip.",
            rough="locations" in problem.made_up,
        ),
        money_column(problem, "Cost", HANDLING, rate),
        ResultColumn("Parts", Display.PROSE, "With their pieces, the most first."),
    ]
    rows = (
        (
            Subject(t, flow.origin, other_locations=(flow.target,), other_parts=flow.parts),
            [
                problem.periods[t].name,
                *(
                    MachineName.of(problem, planned.machine_at[end], after=f" at {end}")
                    for end in (flow.origin, flow.target)
                ),
                "Between cells" if flow.between_cells else "Within a cell",
                flow.pieces,
                *[flow.trips] * has_trips,
                flow.distance,
                flow.cost,
                listed([f"{part} ({figure(pieces)})" for part, pieces in flow.parts.items()]),
            ],
        )
        for t, planned in enumerate(solution.plan.periods)
        for flow in flows(problem, planned)
    )
    note = "Pieces carried from machine to machine. The costs add up to the two handling costs."
    if problem.shared_types:
        note += " Every trip to or from a shared station is between cells."
    return ResultTable.of("Material flows", note, columns, rows)


def _pieces(problem: Problem) -> ResultColumn:
    if has_scrap(problem):
        return ResultColumn("Good pieces", Display.COUNT, "At the end of their route.", summed=True)
    return ResultColumn("Pieces", Display.COUNT, summed=True)
