"""Random valid problems whose names are as awkward as names can be."""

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

    return model.Problem(
        name=draw(names | st.just("")),
        periods=[model.Period(name, draw(amounts)) for name in periods],
        cells=model.CellRules(
            *several(st.integers(1, 3), st.integers(3, 9), st.integers(0, 2)),
            *several(optional(st.integers(2, 5)), st.booleans()),
        ),
        machines=[
            model.Machine(name, *several(amounts, amounts, optional(amounts), amounts, amounts))
            for name in machines
        ],
        parts=[
            model.Part(
                name,
                *several(amounts, amounts, optional(amounts), optional(amounts)),
                [draw(counts) for _ in periods],
                *several(operations, counts),
            )
            for name in parts
        ],
        locations=[model.Location(name, *several(coordinate, coordinate)) for name in places],
        distances=[[draw(amounts) for _ in places] for _ in places] if has_matrix else None,
        lot_splitting=draw(st.booleans()),
        start=model.Start(
            [
                model.Placement(name, *several(machine, optional(st.integers(1, 3))))
                for name in draw(st.lists(place, unique=True))
            ],
            draw(st.dictionaries(machine, counts)),
        ),
        pins=draw(
            st.lists(st.builds(model.Pin, place, optional(machine), pin_periods), max_size=3)
        ),
        keep_apart=draw(
            st.lists(st.builds(model.KeepApart, st.tuples(machine, machine), amounts), max_size=2)
        ),
    )
