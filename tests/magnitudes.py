"""A problem restated with very large or very small numbers."""

from dataclasses import replace


def restated(problem, *, pieces=1, money=1, hours=1):
    """Each piece is cut into `pieces`; money and hours are counted in units so many times smaller.

    Every plan carries over at `money` times its cost, and finer pieces may allow cheaper ones.
    """

    def times(factor, record, *names):
        values = {name: getattr(record, name) for name in names}
        return replace(record, **{name: v * factor for name, v in values.items() if v is not None})

    def machine(kind):
        kind = times(money, kind, "relocation_cost", "purchase_cost", "overhead_cost")
        return times(hours, times(money / hours, kind, "hourly_cost"), "capacity")

    def part(whole):
        rates = "intra_cell_cost", "inter_cell_cost", "outsourcing_cost", "holding_cost"
        return replace(
            times(money / pieces, whole, *rates),
            demand=[due * pieces for due in whole.demand],
            opening_stock=whole.opening_stock * pieces,
            operations=[
                {name: time * hours / pieces for name, time in operation.items()}
                for operation in whole.operations
            ],
        )

    return replace(
        problem,
        periods=[times(money, period, "cell_cost") for period in problem.periods],
        machines=list(map(machine, problem.machines)),
        parts=list(map(part, problem.parts)),
    )
