"""A shop with a dock, a furnace, set-ups, scrap and containers, small enough to price by hand.

A to E stand in a row, 10 apart. For one good pinion the furnace takes in 1 / 0.8 = 1.25 pieces,
and so does the mill, which loses none; the saw and the dock take in 1.25 / 0.5 = 2.5.
"""

from dataclasses import replace

from solver_core import (
    CellRules,
    Location,
    Lot,
    Machine,
    Part,
    Period,
    PeriodPlan,
    Placement,
    Plan,
    Problem,
    Start,
)

PINION = Part(
    "Pinion",
    intra_cell_cost=1,
    inter_cell_cost=4,
    outsourcing_cost=None,
    holding_cost=None,
    demand=[100],
    operations=[{"Dock": 0}, {"Saw": 0.1}, {"Mill": 0.4}, {"Furnace": 0.2}, {"Dock": 0}],
    container_size=5,
    batch_size=20,
    setups=[{}, {"Saw": 1}, {"Mill": 2}, {}, {}],
    scrap=[0, 0.5, 0, 0.2, 0],
)
SHOP = Problem(
    periods=[Period("2027", 100)],
    cells=CellRules(2, 2, max_count=1),
    machines=[
        Machine("Dock", 100, 0, None, 0, 0, shared=True),
        Machine("Saw", 100, 0, 0, 0, 1),
        Machine("Mill", 100, 0, 0, 0, 10, availability=0.6, only_at=["C", "E"]),
        Machine("Furnace", 100, 0, 0, 0, 100, shared=True),
    ],
    parts=[PINION],
    locations=[Location(name, 10 * x, 0) for x, name in enumerate("ABCDE")],
    start=Start([Placement("A", "Dock")]),
)
LAYOUT = (
    Placement("A", "Dock"),
    Placement("B", "Saw", 1),
    Placement("C", "Mill", 1),
    Placement("D", "Furnace"),
)
PLAN = Plan([PeriodPlan(LAYOUT, [Lot("Pinion", tuple("ABCDA"), 100)])])


def with_machine(name, problem=SHOP, **changes):
    machines = [replace(m, **changes) if m.name == name else m for m in problem.machines]
    return replace(problem, machines=machines)


def with_pinion(**changes):
    return replace(SHOP, parts=[replace(PINION, **changes)])
