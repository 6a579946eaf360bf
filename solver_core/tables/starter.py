"""What File > New shows: a plant that is small enough to take in at a glance, and solves."""

from solver_core.model.data import INPUT_WORDS
from solver_core.model.plain_hall import PlainHall
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.draft import Draft
from solver_core.tables.floor_edits import Grid, set_grid
from solver_core.tables.made_up import mark_inputs
from solver_core.tables.schema import MACHINES, PARTS, PERIODS, ROUTINGS, RULES

FIRST_HALL = PlainHall(
    40, 24, aisles=2, aisle_width=3, columns_across=10, columns_down=12, column_size=0.5
)


def new_draft() -> Draft:
    draft = Draft(
        machines=tuple(
            MACHINES.row(name=name, purchase_cost=price, overhead_cost=1000, hourly_cost=rate)
            for name, price, rate in (
                ("Saw", 8000, 20),
                ("Lathe", 25_000, 35),
                ("Mill", 40_000, 45),
            )
        ),
        parts=(PARTS.row(name="Shaft"), PARTS.row(name="Bracket")),
        routings=tuple(
            ROUTINGS.row(part=part, operation=number, machine=machine, hours=hours)
            for part, number, machine, hours in (
                ("Shaft", 1, "Saw", 0.1),
                ("Shaft", 2, "Lathe", 0.5),
                ("Bracket", 1, "Saw", 0.2),
                ("Bracket", 2, "Mill", 0.75),
            )
        ),
        demand=((2000, 3000), (1500, 3000)),
        periods=(PERIODS.row(name="1"), PERIODS.row(name="2")),
        rules=(RULES.row(name="New plant", max_size=4),),
    )
    return as_new_project(mark_inputs(set_grid(draft, Grid(rows=2, columns=3)), INPUT_WORDS))


def as_new_project(draft: Draft) -> Draft:
    """With steady cells, unless it says otherwise. In stored data, no word on them means no."""
    return set_rule(draft, "steady", True) if draft.rule("steady") is None else draft
