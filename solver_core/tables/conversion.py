"""Between a draft and a problem. A problem comes back from a draft unchanged."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from functools import reduce
from typing import Any

from solver_core import model
from solver_core.model import InputError, Pin, Placement, Problem
from solver_core.model.codes import short_codes
from solver_core.numerals import tidy
from solver_core.tables import schema
from solver_core.tables.checks import draft_faults
from solver_core.tables.columns import Row, Rows, Table
from solver_core.tables.draft import Draft
from solver_core.tables.hall_tables import HALL_LISTS, hall_of
from solver_core.tables.made_up import confirm, made_up_inputs, mark_inputs
from solver_core.tables.name_lists import join_names, split_names


def to_problem(draft: Draft) -> Problem:
    """Raises InputError, with the table, row and column of each fault, if the draft has any."""
    if faults := draft_faults(draft):
        raise InputError(fault.as_input_fault(draft) for fault in faults)
    made_up = made_up_inputs(draft)
    draft = reduce(confirm, schema.TABLES, draft)  # A problem holds plain numbers.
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
            steady=bool(draft.rule("steady")),
            max_length=draft.rule("max_length"),
        ),
        machines=tuple(map(_machine, machines)),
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
        currency=draft.rule("currency") or "",
        distance_unit=draft.rule("distance_unit") or "",
        made_up=made_up,
        hall=hall_of(draft),
        limits=model.Limits(draft.rule("most_investment"), draft.rule("most_moves")),
        period_months=draft.rule("period_months"),
        interest_rate=draft.rule("interest_rate"),
    )


def to_draft(problem: Problem) -> Draft:
    depot = problem.start.depot
    rules = asdict(problem.cells) | {
        "name": problem.name or None,
        "min_count": problem.cells.min_count or None,
        "steady": problem.cells.steady or None,
        "step": problem.hall.step if problem.hall and problem.hall.step != 1 else None,
        "lot_splitting": problem.lot_splitting,
        "currency": problem.currency or None,
        "distance_unit": problem.distance_unit or None,
        "most_moves": problem.limits.moves,
        "most_investment": problem.limits.investment,
        "period_months": problem.period_months,
        "interest_rate": problem.interest_rate,
    }
    draft = Draft(
        machines=tuple(
            _machine_row(machine, depot.get(machine.name)) for machine in problem.machines
        ),
        parts=tuple(map(_part_row, problem.parts)),
        routings=tuple(row for part in problem.parts for row in _routing_rows(part)),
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
    for key, table in HALL_LISTS.items() if problem.hall else ():
        rows = tuple(_row(table, entry) for entry in getattr(problem.hall, key))
        draft = draft.with_stored(table, rows)
    draft = with_pins(with_today(draft, problem.start.layout), problem.pins)
    return mark_inputs(draft, problem.made_up)


def today_of(draft: Draft) -> tuple[Placement, ...]:
    """Today's floor, row by row. An unfinished row has None where a name is missing."""
    return tuple(Placement(**spot) for spot in draft.records(schema.TODAY))


def with_today(draft: Draft, layout: Iterable[Placement]) -> Draft:
    return draft.with_stored(schema.TODAY, tuple(_row(schema.TODAY, spot) for spot in layout))


def pins_of(draft: Draft) -> tuple[Pin, ...]:
    return tuple(
        Pin(pin["location"], pin["machine"], _names(pin["periods"]))
        for pin in draft.records(schema.PINS)
    )


def with_pins(draft: Draft, pins: Iterable[Pin]) -> Draft:
    rows = tuple(_row(schema.PINS, pin, periods=_listed(pin.periods)) for pin in pins)
    return draft.with_stored(schema.PINS, rows)


def proposed_codes(draft: Draft) -> dict[str, str]:
    """Each machine type's short code, whether it was entered or not."""
    entered = draft.select(schema.MACHINES, "name", "code")
    return short_codes({name: code for name, code in entered if name})


def _machine(row: dict[str, Any]) -> model.Machine:
    return model.Machine(
        availability=row.pop("availability") or 1,
        shared=bool(row.pop("shared")),
        only_at=_names(row.pop("only_at")),
        **row,
    )


def _machine_row(machine: model.Machine, depot: int | None) -> Row:
    return _row(
        schema.MACHINES,
        machine,
        depot=depot,
        availability=None if machine.availability == 1 else machine.availability,
        shared=machine.shared or None,
        only_at=_listed(machine.only_at),
    )


def _parts(draft: Draft) -> tuple[model.Part, ...]:
    hours, setups, scrap = (_by_operation(draft, key) for key in ("hours", "setup", "scrap"))

    def part(row: dict[str, Any], demand: Row) -> model.Part:
        name = row["name"]
        numbers = sorted(hours[name])
        # The checks have seen to it that the rows of an operation agree on its scrap.
        shares = (max(scrap[name][number].values(), default=0) for number in numbers)
        return model.Part(
            opening_stock=row.pop("opening_stock") or 0,
            container_size=row.pop("container_size") or 1,
            demand=tuple(int(pieces or 0) for pieces in demand),
            operations=tuple(hours[name][number] for number in numbers),
            setups=tuple(setups[name][number] for number in numbers) if name in setups else None,
            scrap=tuple(shares) if name in scrap else None,
            **row,
        )

    return tuple(map(part, draft.records(schema.PARTS), draft.demand))


def _by_operation(draft: Draft, key: str) -> dict[str, dict[int, dict[str, float]]]:
    """What a column of the routings holds, by part, operation number and machine type."""
    found: dict[str, dict[int, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
    if draft.uses(schema.ROUTINGS, key):
        for part, number, machine, value in draft.select(
            schema.ROUTINGS, "part", "operation", "machine", key
        ):
            if value is not None:
                found[part][number][machine] = value
    return found


def _part_row(part: model.Part) -> Row:
    return _row(
        schema.PARTS,
        part,
        opening_stock=part.opening_stock or None,
        container_size=None if part.container_size == 1 else part.container_size,
    )


def _routing_rows(part: model.Part) -> Iterator[Row]:
    for k, operation in enumerate(part.operations):
        setups = part.setups[k] if part.setups else {}
        for machine, hours in operation.items():
            yield schema.ROUTINGS.row(
                part=part.name,
                operation=k + 1,
                machine=machine,
                hours=tidy(hours),
                setup=tidy(setups[machine]) if machine in setups else None,
                scrap=tidy(part.scrap[k]) if part.scrap else None,
            )


def _names(cell: str | None) -> tuple[str, ...] | None:
    return None if cell is None else split_names(cell)


def _listed(names: Iterable[str] | None) -> str | None:
    return None if names is None else join_names(names)


def _row(table: Table, source: object, **given: Any) -> Row:
    values = (given[c.key] if c.key in given else getattr(source, c.key) for c in table.columns)
    return tuple(
        tidy(value) if column.is_numeric and value is not None else value
        for column, value in zip(table.columns, values, strict=True)
    )


def _matrix(rows: Iterable[Iterable[float]]) -> Rows:
    return tuple(tuple(map(tidy, row)) for row in rows)
