"""Random valid problems whose names are as awkward as names can be."""

from dataclasses import replace

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from solver_core import model

AWKWARD = [
    *("=SUM(A1)", "+1", "-1", "@x", "'q", '"', '"a"', "<b>x</b>", "&amp;", "a,b", "a;b", "a\tb"),
    *("01", "1", "1.0", "1,000", "1e3", "NA", "TRUE", "1-2", "2027-01-01", "#N/A", "-", "x"),
    *(
        " a",
        "a ",
        "a",
        "A",
        "a\nb",
        "a\rb",
        "\x00a",
        "_x0041_",
        "_x005F_",
        "é",
        "e\u0301",
        "\ufeffa",
    ),
    *("Total", "Sum", "Part", "Machine", "Name", "From", "Demand", "Period 1", "Location", "none"),
    *("旋盤", "مخرطة", "👩‍🔧", "hours", "dcms-workbook", "a b c d e f"),
]


def seeded(examples):
    checks = list(HealthCheck)
    return settings(
        max_examples=examples, deadline=None, derandomize=True, suppress_health_check=checks
    )


names = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=8).filter(str.strip)
amounts = st.floats(0, 1e12) | st.integers(0, 10**6) | st.just(0.1 + 0.2)
counts = st.integers(0, 10**12)
coordinates = st.floats(-1e12, 1e12)


def optional(values):
    return st.none() | values


@st.composite
def problems(draw):
    periods, machines, parts, places = (
        draw(st.lists(names, min_size=1, max_size=3, unique=True)) for _ in range(4)
    )
    machine, place = st.sampled_from(machines), st.sampled_from(places)
    operations = st.lists(st.dictionaries(machine, amounts, min_size=1), min_size=1, max_size=3)
    has_matrix = draw(st.booleans())
    coordinate = optional(coordinates) if has_matrix else coordinates
    pin_periods = optional(st.lists(st.sampled_from(periods), max_size=3))

    def several(*values):
        return map(draw, values)

    def machine_type(name):
        costs = list(several(amounts, amounts, optional(amounts), amounts, amounts))
        if not operates:
            return model.Machine(name, *costs)
        extras = several(st.floats(0.01, 1), st.booleans(), optional(st.lists(place, max_size=2)))
        return model.Machine(
            name, *costs, *extras, draw(optional(st.just(f"{name}{machines.index(name)}")))
        )

    def part(name):
        costs = list(several(amounts, amounts, optional(amounts), optional(amounts)))
        basic = model.Part(
            name, *costs, [draw(counts) for _ in periods], *several(operations, counts)
        )
        if not operates:
            return basic
        times, sizes = st.floats(0, 1e6), st.floats(1, 1e6)
        return replace(
            basic,
            intra_cell_cost=draw(times),
            inter_cell_cost=draw(times),
            operations=[{m: draw(times) for m in step} for step in basic.operations],
            container_size=draw(sizes),
            batch_size=draw(sizes),
            setups=[{next(iter(step)): draw(times)} for step in basic.operations],
            scrap=draw(optional(st.tuples(*(st.floats(0, 0.9) for _ in basic.operations)))),
        )

    operates = draw(st.booleans())
    labels = names | st.sampled_from(["", "€", "k€ (net)", "min"]) if operates else st.just("")
    types = [machine_type(name) for name in machines]
    cells = {each.name: st.none() if each.shared else optional(st.integers(1, 3)) for each in types}

    def placement(name):
        standing = draw(machine)
        return model.Placement(name, standing, draw(cells[standing]))

    return model.Problem(
        currency=draw(labels),
        distance_unit=draw(labels),
        made_up=draw(st.sampled_from([(), ("demand",), ("operations", "capacity", "cells")])),
        name=draw(names | st.just("")),
        periods=[model.Period(name, draw(amounts)) for name in periods],
        cells=model.CellRules(
            *several(st.integers(1, 3), st.integers(3, 9), st.integers(0, 2)),
            *several(optional(st.integers(2, 5)), st.booleans()),
        ),
        machines=types,
        parts=[part(name) for name in parts],
        locations=[model.Location(name, *several(coordinate, coordinate)) for name in places],
        distances=[[draw(amounts) for _ in places] for _ in places] if has_matrix else None,
        lot_splitting=draw(st.booleans()),
        start=model.Start(
            [placement(name) for name in draw(st.lists(place, unique=True))],
            draw(st.dictionaries(machine, counts)),
        ),
        pins=draw(
            st.lists(st.builds(model.Pin, place, optional(machine), pin_periods), max_size=3)
        ),
        keep_apart=draw(
            st.lists(st.builds(model.KeepApart, st.tuples(machine, machine), amounts), max_size=2)
        ),
    )
