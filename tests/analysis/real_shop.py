"""A shop with a dock, a furnace, set-ups, scrap and containers, small enough to check by hand.

        A (x 0)   B (x 10)     C (x 20)       D (x 30)
        Dock      Saw, cell 1  Mill, cell 1   Furnace       the dock and the furnace are shared

Gear goes Dock → Saw → Mill → Furnace → Dock, in containers of 50 and batches of 100. The mill
scraps 20%, so 400 good gears start as 500. In period 1, with 400 gears:

    Saw      500 × 0.1 = 50 h running, 4 batches × 2 = 8 h set-up; 20 h of its 100 are unavailable
    Mill     500 × 0.12 = 60 h running, 4 × 3 = 12 h set-up
    Furnace  400 × 0.05 = 20 h
    trips    A→B 10, B→C 10, C→D 8, D→A 8: 36, of which 10 stay in the cell
    metres   100 + 100 + 80 + 240 = 520; at 1 within the cell and 2 outside, 100 + 840

Ring goes Dock → Furnace, and so through no cell: 40 rings are 4 trips, 120 m and 4 h, and cost
240 to carry. Period 2 has half as many gears, and no rings.
"""

from solver_core.model import (
    CellRules,
    Location,
    Lot,
    Machine,
    Part,
    Period,
    PeriodPlan,
    Plan,
    Problem,
    Solution,
    Start,
)
from tests.analysis.workshop import layout

MILL = "Horizontal machining centre 630"
FLOOR = layout(("A", "Dock", None), ("B", "Saw", 1), ("C", MILL, 1), ("D", "Furnace", None))
TODAY = layout(("A", "Dock", None), ("C", "Saw", 1), ("B", MILL, 1), ("D", "Furnace", None))
GEAR = Part(
    "Gear",
    intra_cell_cost=1,
    inter_cell_cost=2,
    outsourcing_cost=None,
    holding_cost=None,
    demand=(400, 200),
    operations=({"Dock": 0}, {"Saw": 0.1}, {MILL: 0.12}, {"Furnace": 0.05}, {"Dock": 0}),
    container_size=50,
    batch_size=100,
    setups=({}, {"Saw": 2}, {MILL: 3}, {}, {}),
    scrap=(0, 0, 0.2, 0, 0),
)
RING = Part("Ring", 1, 2, None, None, (40, 0), ({"Dock": 0}, {"Furnace": 0.1}), container_size=10)


def real_shop(**changes):
    fields = {
        "name": "Gear shop",
        "periods": [Period(name, 7) for name in "12"],
        "cells": CellRules(1, 2),
        "machines": [
            Machine("Dock", 100, 0, None, 0, 0, shared=True),
            Machine("Saw", 100, 100, 1000, 10, 1, availability=0.8),
            Machine(MILL, 100, 200, 2000, 20, 2),
            Machine("Furnace", 100, 900, None, 30, 3, shared=True),
        ],
        "parts": [GEAR, RING],
        "locations": [Location(name, 10 * x, 0) for x, name in enumerate("ABCD")],
        "start": Start(TODAY),
        "currency": "€",
        "distance_unit": "m",
    }
    return Problem(**fields | changes)


def real_shop_plan(**changes):
    gears = tuple("ABCDA")
    periods = [
        PeriodPlan(FLOOR, [Lot("Gear", gears, 400), Lot("Ring", ("A", "D"), 40)]),
        PeriodPlan(FLOOR, [Lot("Gear", gears, 200)]),
    ]
    return Solution(real_shop(**changes), Plan(periods))


def plain(text):
    """With the spaces that hold a figure to its label as ordinary ones."""
    return text.replace("\N{NO-BREAK SPACE}", " ")
