"""The one way to HiGHS. Models go in, and answers come out, in pieces, hours and money."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import highspy
import numpy as np

from solver_core.programming.linear_model import Matrices, Values
from solver_core.programming.scaling import Scaled, scaled, steps_near

NODES_FOR_WHOLE_PIECES = 30


class Request(NamedTuple):
    """`options` are HiGHS's own. `start` gives a solution's whole numbers, or NaN for those that
    HiGHS should work out with the rest."""

    matrices: Matrices
    options: dict[str, float | str]
    start: Values | None = None


class News(NamedTuple):
    """Only the last news has an outcome."""

    lower_bound: float = -np.inf
    values: Values | None = None
    outcome: Literal["optimal", "infeasible", "unfinished"] | None = None


def optimise(
    request: Request,
    halted: Callable[[], bool] = lambda: False,
    report: Callable[[News], None] | None = None,
) -> News:
    """Run HiGHS on this thread. `report` hears of better bounds and solutions on the way."""
    model = scaled(request.matrices)
    highs = _load(model, request)
    if highs is None:
        return News(outcome="unfinished")
    reported = -np.inf

    def in_money(bound: float) -> float:
        return bound * model.money + request.matrices.offset

    def in_pieces(values: list[float]) -> Values | None:
        amounts = np.array(values) * model.units
        return _whole_pieces(request, model, amounts, halted) if model.has_packs else amounts

    def look_up(event: highspy.HighsCallbackEvent) -> None:
        nonlocal reported
        event.interrupt(halted())
        if report and event.data_out.mip_dual_bound > reported:
            reported = event.data_out.mip_dual_bound
            report(News(in_money(reported)))

    highs.cbMipInterrupt += look_up
    if report:
        highs.cbMipImprovingSolution += lambda event: report(
            News(values=in_pieces(event.data_out.mip_solution))
        )
    highs.run()
    status, info = highs.getModelStatus(), highs.getInfo()
    if status == highspy.HighsModelStatus.kInfeasible:
        return News(outcome="infeasible")
    has_values = info.primal_solution_status == highspy.kSolutionStatusFeasible
    values = in_pieces(highs.getSolution().col_value) if has_values else None
    if status != highspy.HighsModelStatus.kOptimal:
        return News(values=values, outcome="unfinished")
    bound = info.mip_dual_bound if model.matrices.whole.any() else info.objective_function_value
    return News(in_money(bound), values, "optimal")


def _load(model: Scaled, request: Request) -> highspy.Highs | None:
    """None if HiGHS refuses the model."""
    highs, matrices = highspy.Highs(), model.matrices
    options: dict[str, float | str] = {"output_flag": False, "threads": 1, **request.options}
    if "mip_abs_gap" in options:
        options["mip_abs_gap"] = min(float(options["mip_abs_gap"]) / model.money, 0.001)
    for name, value in options.items():
        highs.setOptionValue(name, value)
    status = highs.passModel(
        len(matrices.cost),
        len(matrices.row_starts),
        len(matrices.columns),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        matrices.offset,
        matrices.cost,
        *matrices.bounds,
        *matrices.row_bounds,
        matrices.row_starts,
        matrices.columns,
        matrices.factors,
        matrices.whole,
    )
    if status == highspy.HighsStatus.kError:
        return None
    if request.start is not None:
        given = np.flatnonzero(matrices.whole & ~np.isnan(request.start)).astype(np.int32)
        if given.size:
            highs.setSolution(given.size, given, request.start[given])
    return highs


def _whole_pieces(
    request: Request, model: Scaled, amounts: Values, halted: Callable[[], bool]
) -> Values | None:
    """The best solution near one that was found in packs, keeping its switches and counts."""
    centre, nearby = steps_near(request.matrices, model, amounts)
    options = {**request.options, "mip_max_nodes": NODES_FOR_WHOLE_PIECES}
    steps = optimise(Request(nearby, options), halted).values
    return None if steps is None else centre + steps
