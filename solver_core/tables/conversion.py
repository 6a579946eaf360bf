"""Between a draft and a problem. A problem comes back from a draft unchanged."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from typing import Any

from solver_core import model
from solver_core.model import InputError, Pin, Placement, Problem
from solver_core.numerals import tidy
from solver_core.tables import schema
from solver_core.tables.checks import draft_faults
from solver_core.tables.columns import Row, Rows, Table
from solver_core.tables.draft import Draft
from solver_core.tables.name_lists import join_names, split_names


def to_problem(draft: Draft) -> Problem:
    """Raises InputError, with the table, row and column of each fault, if the draft has any."""
    if faults := draft_faults(draft):
        raise InputError(fault.as_input_fault(draft) for fault in faults)
    machines = draft.records(schema.MACHINES)
    depot = {machine["name"]: machine.pop("depot") for machine in machines}
    distances: Any = draft.distances
    return Problem(
        name=draft.rule("name") or "",
        periods=tuple(model.Period(**period) for period in draft.records(schema.PERIODS)),
        cells=model.CellRules(
            min_size=draft.rule("min_size"),
            max_size=draft.rule("max_size"),
            min_count=draft.rule("min_count") or 0,
            max_count=draft.rule("max_count"),
            connected=draft.rule("connected"),
        ),
        machines=tuple(model.Machine(**machine) for machine in machines),
        parts=_parts(draft),
        locations=tuple(model.Location(**place) for place in draft.records(schema.LOCATIONS)),
        distances=distances or None,
        lot_splitting=draft.rule("lot_splitting"),
        start=model.Start(
            today_of(draft), {name: count for name, count in depot.items() if count is not None}
        ),
        pins=pins_of(draft),
        keep_apart=tuple(
            model.KeepApart((rule["first"], rule["second"]), rule["distance"])
            for rule in draft.records(schema.KEEP_APART)
        ),
    )


def to_draft(problem: Problem) -> Draft:
    depot = problem.start.depot
    rules = asdict(problem.cells) | {
        "name": problem.name or None,
        "min_count": problem.cells.min_count or None,
        "lot_splitting": problem.lot_splitting,
    }
    draft = Draft(
        machines=tuple(
            _row(schema.MACHINES, machine, depot=depot.get(machine.name))
            for machine in problem.machines
        ),
        parts=tuple(
            _row(schema.PARTS, part, opening_stock=part.opening_stock or None)
            for part in problem.parts
        ),
        routings=tuple(
            schema.ROUTINGS.row(
                part=part.name, operation=number, machine=machine, hours=tidy(hours)
            )
            for part in problem.parts
            for number, operation in enumerate(part.operations, 1)
            for machine, hours in operation.items()
        ),
        demand=_matrix(part.demand for part in problem.parts),
        periods=tuple(_row(schema.PERIODS, period) for period in problem.periods),
        locations=tuple(_row(schema.LOCATIONS, place) for place in problem.locations),
        distances=_matrix(problem.distances or ()),
        rules=(_row(schema.RULES, None, **rules),),
        keep_apart=tuple(
            _row(schema.KEEP_APART, rule, first=rule.machines[0], second=rule.machines[1])
            for rule in problem.keep_apart
        ),
    )
    return with_pins(with_today(draft, problem.start.layout), problem.pins)


def today_of(draft: Draft) -> tuple[Placement, ...]:
    """Today's floor, row by row. An unfinished row has None where a name is missing."""
    return tuple(Placement(**spot) for spot in draft.records(schema.TODAY))


def with_today(draft: Draft, layout: Iterable[Placement]) -> Draft:
    return draft.with_stored(schema.TODAY, tuple(_row(schema.TODAY, spot) for spot in layout))


def pins_of(draft: Draft) -> tuple[Pin, ...]:
    return tuple(
        Pin(pin["location"], pin["machine"], pin["periods"] and split_names(pin["periods"]))
        for pin in draft.records(schema.PINS)
    )


def with_pins(draft: Draft, pins: Iterable[Pin]) -> Draft:
    rows = tuple(
        _row(schema.PINS, pin, periods=None if pin.periods is None else join_names(pin.periods))
        for pin in pins
    )
    return draft.with_stored(schema.PINS, rows)


def operations_of(draft: Draft) -> Mapping[Any, list[dict[Any, Any]]]:
    """Each part's operations in order, for a draft whose routings have no faults."""
    steps: dict[Any, dict[Any, dict[Any, Any]]] = defaultdict(lambda: defaultdict(dict))
    for part, number, machine, hours in draft.select(
        schema.ROUTINGS, "part", "operation", "machine", "hours"
    ):
        steps[part][number][machine] = hours
    return {part: [found[number] for number in sorted(found)] for part, found in steps.items()}


def _parts(draft: Draft) -> tuple[model.Part, ...]:
    operations = operations_of(draft)
    return tuple(
        model.Part(
            opening_stock=part.pop("opening_stock") or 0,
            demand=tuple(int(pieces or 0) for pieces in demand),
            operations=tuple(operations[part["name"]]),
            **part,
        )
        for part, demand in zip(draft.records(schema.PARTS), draft.demand, strict=True)
    )


def _row(table: Table, source: object, **given: Any) -> Row:
    values = (given[c.key] if c.key in given else getattr(source, c.key) for c in table.columns)
    return tuple(
        tidy(value) if column.is_numeric and value is not None else value
        for column, value in zip(table.columns, values, strict=True)
    )


def _matrix(rows: Iterable[Iterable[float]]) -> Rows:
    return tuple(tuple(map(tidy, row)) for row in rows)
