"""The inputs that differ between two problems, in the words of the tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from solver_core.analysis.wording import counted, listed
from solver_core.model import Placement, Problem
from solver_core.numerals import figure, number_style
from solver_core.tables import schema
from solver_core.tables.cell_text import format_cell
from solver_core.tables.columns import Column, Table, Value
from solver_core.tables.conversion import to_draft
from solver_core.tables.draft import Draft

ABSENT = "—"

Facts = dict[str, str]


class InputChange(NamedTuple):
    subject: str
    aspect: str
    before: str
    after: str


def input_changes(before: Problem, after: Problem) -> list[InputChange]:
    """Something that only one problem has takes one line, not one for each of its values."""
    old, new = dict(_subjects(to_draft(before))), dict(_subjects(to_draft(after)))
    changes = []
    for subject in old | new:
        if subject in old and subject in new:
            was, now = old[subject], new[subject]
            changes += [
                InputChange(subject, aspect, was.get(aspect, ABSENT), now.get(aspect, ABSENT))
                for aspect in was | now
                if was.get(aspect) != now.get(aspect)
            ]
        else:
            states = ("present", ABSENT) if subject in old else (ABSENT, "present")
            changes.append(InputChange(subject, "Removed" if subject in old else "Added", *states))
    return [*changes, *_distance_changes(before, after)]


def _subjects(draft: Draft) -> Iterator[tuple[str, Facts]]:
    yield schema.RULES.title, _facts(schema.RULES, draft.records(schema.RULES)[0])
    yield schema.PERIODS.title, {"Order": ", ".join(draft.names(schema.PERIODS))}
    more = {schema.PARTS: _demand_and_routings(draft)}
    for table in schema.TABLES:
        if table.rows_from or table in (schema.RULES, schema.ROUTINGS):
            continue
        if table.has_names:
            for row in draft.records(table):
                facts = _facts(table, row) | more.get(table, {}).get(row["name"], {})
                yield f"{table.columns[0].title} {row['name']}", facts
        else:
            yield table.title, _listed_rows(table, draft)


def _facts(table: Table, row: Mapping[str, Value]) -> Facts:
    """Without what says which row this is, and without labels, which change no plan."""
    return {
        column.title: _text(column, row[column.key])
        for column in table.columns
        if column not in table.identity and column.changes_plans
    }


def _demand_and_routings(draft: Draft) -> dict[Value, Facts]:
    routings, pieces = schema.ROUTINGS, schema.DEMAND.column("pieces")
    steps: dict[Value, dict[Value, list[str]]] = defaultdict(lambda: defaultdict(list))
    for row in draft.records(routings):
        filled = {column.title for column in routings.columns if row[column.key] is not None}
        facts = {title: text for title, text in _facts(routings, row).items() if title in filled}
        steps[row["part"]][row["operation"]].append(f"{row['machine']} ({_in_a_line(facts)})")
    return {
        part: {
            schema.DEMAND.title: " / ".join(_text(pieces, value) for value in demand),
            routings.title: " → ".join(" or ".join(sorted(step)) for step in steps[part].values()),
        }
        for part, *demand in draft.rows(schema.DEMAND)
    }


def _listed_rows(table: Table, draft: Draft) -> Facts:
    lines = defaultdict(list)
    for row in draft.records(table):
        # Keeping A from B is keeping B from A.
        about = " and ".join(sorted(row[column.key] for column in table.identity))
        lines[about].append(_in_a_line(_facts(table, row)))
    return {about: "; ".join(sorted(lines[about])) for about in sorted(lines)}


def _in_a_line(facts: Facts) -> str:
    return ", ".join(f"{title}: {text}" for title, text in facts.items())


def _text(column: Column, value: Value) -> str:
    text = format_cell(column.in_unit(value), number_style(), grouped=True)
    if not text:
        return column.blank or ABSENT
    return f"{text} {column.unit}" if column.measure.units else text


def _distance_changes(before: Problem, after: Problem) -> Iterator[InputChange]:
    """Only where a matrix is given: other distances follow from the positions."""
    places = {place.name for place in after.locations}
    shared = [place.name for place in before.locations if place.name in places]
    if not shared or (before.distances is None and after.distances is None):
        return
    old, new = (
        problem.floor.distances_between([Placement(at, problem.machines[0].name) for at in shared])
        for problem in (before, after)
    )
    for row in np.flatnonzero((old != new).any(axis=1)):
        columns = np.flatnonzero(old[row] != new[row])
        was, now = (
            listed(
                [f"{shared[column]}: {figure(matrix[row, column], ',.12g')}" for column in columns]
            )
            for matrix in (old, new)
        )
        yield InputChange(f"Location {shared[row]}", counted(len(columns), "distance"), was, now)
