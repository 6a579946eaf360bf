"""What is public stays: a name or argument may be added to this list, but never taken from it."""

import inspect

import solver_core
from solver_core import decision, scenarios

PROMISED = {
    solver_core: {
        "CellRules": "min_size max_size min_count max_count connected steady max_length",
        "Aisle": "name runs at start end width",
        "Hall": "aisles rows obstacles step",
        "Obstacle": "name left top right bottom",
        "Row": "name aisle side start end depth",
        "Costs": "intra_cell_handling inter_cell_handling relocation purchase overhead "
        "processing cell_forming outsourcing inventory_holding",
        "FaultyPlanError": "faults",
        "InputError": "faults",
        "InputFault": "place message",
        "PlanFault": "rule period message locations",
        "Sample": "seconds current_cost best_cost lower_bound",
        "Search": "method seed threads seconds moves stopped history",
        "Standstill": "plan costs broken_rules shortfalls",
        "KeepApart": "machines distance",
        "Limits": "investment moves",
        "Location": "name x y",
        "Lot": "part route quantity",
        "Machine": "name capacity relocation_cost purchase_cost overhead_cost hourly_cost "
        "availability shared only_at code length depth",
        "NoPlanError": "reasons proved",
        "Part": "name intra_cell_cost inter_cell_cost outsourcing_cost holding_cost "
        "demand operations opening_stock container_size batch_size setups scrap",
        "Period": "name cell_cost",
        "PeriodPlan": "layout lots outsourced inventory",
        "Pin": "location machine periods",
        "Placement": "location machine cell",
        "Plan": "periods",
        "Problem": "name periods cells machines parts locations distances lot_splitting "
        "start pins keep_apart currency distance_unit made_up hall limits period_months "
        "interest_rate",
        "Progress": "phase sample fraction seconds_left improved",
        "Schedule": "start_temperature final_temperature chain_length cooling_rate restarts",
        "Settings": "method time_limit moves seed threads schedule",
        "Solution": "problem plan lower_bound search baseline",
        "Start": "layout depot",
        "check": "problem plan",
        "export": "solution path curve stress",
        "generate": "parts periods machines locations operations max_cells seed operating_data "
        "hall step",
        "load_plan": "path",
        "load_problem": "path time_unit decimal on_note",
        "price": "problem plan",
        "price_standstill": "problem stop",
        "save_problem": "problem path",
        "solve": "problem settings start one_layout on_progress stop baseline",
        "warm_up": "problem",
    },
    scenarios: {
        "Outcome": "what_if base solution base_improved reasons proved",
        "WhatIf": "name change restricts one_layout",
        "demand_change": "percent",
        "fixed_cells": "count",
        "move_limit": "moves",
        "no_inventory": "",
        "no_lot_splitting": "",
        "no_outsourcing": "",
        "one_layout": "",
        "study": "base what_if settings on_progress stop",
    },
    decision: {
        "BusinessCase": "solution today as_entered curve stress",
        "CashFlow": "investments savings period_months interest_rate",
        "CurvePoint": "most_moves plan search reasons",
        "MoveCurve": "problem points",
        "Outlook": "draws savings wins unmet unmet_today strains",
        "Spread": "part market draws seed",
        "StressTest": "problem spread",
        "business_case": "solution curve stress stop",
        "move_curve": "solution settings limits on_progress stop",
        "stress_test": "solution spread others on_progress stop",
    },
}


def test_every_promised_name_keeps_its_arguments():
    for module, names in PROMISED.items():
        assert set(module.__all__) - {"__version__"} == set(names)
        for name, promised in names.items():
            arguments = list(inspect.signature(getattr(module, name)).parameters)
            assert arguments[: len(promised.split())] == promised.split(), name
