"""What is made, and by which way: the production plan, the routes and the flows."""

from collections.abc import Mapping

from solver_core.analysis.bottlenecks import Reasons
from solver_core.analysis.flows import flows
from solver_core.analysis.loads import cell_loads
from solver_core.analysis.production import supplies
from solver_core.analysis.result_tables.table import (
    PART,
    PERIOD,
    Display,
    ResultColumn,
    ResultTable,
    Subject,
)
from solver_core.analysis.wording import listed
from solver_core.model import Solution
from solver_core.numerals import figure

PIECES = ResultColumn("Pieces", Display.COUNT, summed=True)


def production_table(solution: Solution, reasons: Mapping[tuple[int, str], Reasons]) -> ResultTable:
    """The paper's Table 10, without the parts that play no role in a period."""
    problem = solution.problem
    columns = [
        PERIOD,
        PART,
        ResultColumn("Demand", Display.COUNT, "Pieces to deliver in the period.", summed=True),
        ResultColumn(
            "From stock", Display.COUNT, "Pieces in stock as the period begins.", summed=True
        ),
        ResultColumn("Made", Display.COUNT, "Pieces made on the floor.", summed=True),
        ResultColumn("Outsourced", Display.COUNT, "Pieces bought in.", summed=True),
        ResultColumn("To stock", Display.COUNT, "Pieces kept for the next period.", summed=True),
        ResultColumn("Why", Display.PROSE, "Why pieces are outsourced or made ahead."),
    ]
    rows = (
        (
            Subject(t, part=supply.part),
            [problem.periods[t].name, *supply, str(reasons.get((t, supply.part), ""))],
        )
        for t, period in enumerate(supplies(problem, solution.plan))
        for supply in period
        if any(supply[1:])
    )
    note = "How demand is met, in pieces: from stock + made + outsourced − to stock = demand."
    return ResultTable.of("Production plan", note, columns, rows)


def route_table(solution: Solution) -> ResultTable:
    problem = solution.problem
    order = {part.name: row for row, part in enumerate(problem.parts)}
    homes = [
        {part: load.cell for load in cell_loads(problem, planned) for part in load.family}
        for planned in solution.plan.periods
    ]
    rows = (
        (
            Subject(t, part=lot.part, cell=homes[t][lot.part], other_locations=lot.route),
            [
                problem.periods[t].name,
                lot.part,
                homes[t][lot.part],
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
        PIECES,
        ResultColumn("Route", Display.PROSE, "One machine an operation."),
    ]
    return ResultTable.of(
        "Routes", "Each lot, with the machines that it visits in turn.", columns, rows
    )


def flow_table(solution: Solution) -> ResultTable:
    problem = solution.problem
    columns = [
        PERIOD,
        ResultColumn("From"),
        ResultColumn("To"),
        ResultColumn("Handling"),
        PIECES,
        ResultColumn("Distance", Display.NUMBER),
        ResultColumn("Cost", Display.MONEY, "Pieces × distance × each part’s rate.", summed=True),
        ResultColumn("Parts", Display.PROSE, "With their pieces, the most first."),
    ]
    rows = (
        (
            Subject(t, flow.origin, other_locations=(flow.target,), other_parts=flow.parts),
            [
                problem.periods[t].name,
                *(f"{planned.machine_at[end]} at {end}" for end in (flow.origin, flow.target)),
                "Between cells" if flow.between_cells else "Within a cell",
                flow.pieces,
                flow.distance,
                flow.cost,
                listed([f"{part} ({figure(pieces)})" for part, pieces in flow.parts.items()]),
            ],
        )
        for t, planned in enumerate(solution.plan.periods)
        for flow in flows(problem, planned)
    )
    note = "Pieces carried from machine to machine. The costs add up to the two handling costs."
    return ResultTable.of("Material flows", note, columns, rows)
