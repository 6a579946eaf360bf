"""A draft in the words in which a planner would check it."""

import re
from collections import defaultdict

from solver_core.analysis.wording import counted, period_title
from solver_core.files.importing.period_names import span_of
from solver_core.files.importing.reading.found import Found
from solver_core.numerals import figure
from solver_core.tables import operations
from solver_core.tables.columns import Value, is_made_up
from solver_core.tables.draft import Draft, record
from solver_core.tables.row_edits import sort_key
from solver_core.tables.schema import (
    DEMAND,
    KEEP_APART,
    LOCATIONS,
    MACHINES,
    PARTS,
    PERIODS,
    PINS,
    ROWS,
    TODAY,
)
from solver_core.tables.units import TIME_UNITS

_PARTS_SHOWN, _STEPS_SHOWN, _PERIODS_SHOWN = 2, 5, 3
_ENDS_IN_A_NUMBER = re.compile(r"\s[\d.,]+$")
_SHORT_UNITS = {"hours": "h", "minutes": "min", "seconds": "s"}
_TINY = 0.05


class Overview:
    def __init__(self, draft: Draft, found: Found) -> None:
        self._draft, self._is_a_chart = draft, bool(found.charts)
        stated = found.matrices[DEMAND].span if DEMAND in found.matrices else None
        self._span = stated or span_of(draft.names(PERIODS)) or "period"

    def summary(self) -> tuple[str, ...]:
        """Such as 48 parts, 17 machine types, 4 years. A floor that was filled in goes unsaid."""
        draft = self._draft
        if self._is_a_chart:
            lines = [counted(len(draft.machines), "machine"), counted(len(draft.parts), "flow")]
        else:
            lines = [PARTS.count(len(draft.parts)), MACHINES.count(len(draft.machines))]
            lines.append(counted(len(operations.distinct(draft)), "operation"))
        lines.append(counted(len(draft.periods), self._span))
        if draft.has_a_hall:
            lines.append(f"a hall with {ROWS.count(len(draft.hall_rows))}")
        elif not draft.made_up_cells(LOCATIONS):
            lines.append(
                LOCATIONS.count(len(draft.locations)) + " with distances" * bool(draft.distances)
            )
        optional = (table for table in (TODAY, PINS, KEEP_APART) if draft.row_count(table))
        return (*lines, *(table.count(draft.row_count(table)) for table in optional))

    def samples(self) -> tuple[str, ...]:
        """The first parts with their routes and demand, and the first machine."""
        lines = [self._part(row) for row in range(min(len(self._draft.parts), _PARTS_SHOWN))]
        return tuple(filter(None, [*lines, self._machine() if self._draft.machines else ""]))

    def _part(self, row: int) -> str:
        part = record(PARTS, self._draft.parts[row])
        facts = [] if self._is_a_chart else [self._route(part["name"])]
        facts += [f"batches of {_count(part['batch_size'])}"] if part["batch_size"] else []
        return f"{_called(part['name'], 'Part')}: {'; '.join([*facts, self._demand(row)])}"

    def _route(self, part: Value) -> str:
        steps: dict[Value, list[str]] = defaultdict(list)
        rows = (row for row in self._draft.routings if row[0] == part)
        for _, number, machine, hours, setup, scrap in rows:
            extras = [f"set-up {self._duration(setup, 'setup')}"] if setup else []
            extras += [f"scrap {_per_cent(scrap)}"] if isinstance(scrap, float) else []
            words = _called(machine, "machine")
            if not is_made_up(hours):
                words += "," * bool(_ENDS_IN_A_NUMBER.search(words))
                words += f" {self._duration(hours, 'hours')}"
            steps[number].append(f"{words} ({', '.join(extras)})" if extras else words)
        shown = [" or ".join(steps[number]) for number in sorted(steps, key=sort_key)]
        if len(shown) > _STEPS_SHOWN:
            shown[_STEPS_SHOWN - 1 :] = [f"{len(shown) - _STEPS_SHOWN + 1} more"]
        return " → ".join(shown) or "no routing"

    def _duration(self, hours: Value, key: str) -> str:
        """In the unit of the file, unless that makes it a tiny number."""
        if isinstance(hours, str | None):
            return f"“{hours or ''}”"
        units = list(_SHORT_UNITS)
        units = units[units.index(self._draft.time_units.get(key, "hours")) :]
        unit = next((u for u in units if not 0 < hours * TIME_UNITS[u] < _TINY), units[-1])
        return f"{_count(float(f'{hours * TIME_UNITS[unit]:.4g}'))} {_SHORT_UNITS[unit]}"

    def _demand(self, row: int) -> str:
        pieces, periods = self._draft.demand[row], self._draft.names(PERIODS)
        if any(map(is_made_up, pieces)):
            return "no demand given"
        if periods == ["1"]:
            return f"{_count(pieces[0])} a {self._span}"
        names = (period_title(name).replace("Period ", "period ") for name in periods)
        first = zip(pieces[:_PERIODS_SHOWN], names, strict=False)
        shown = [f"{_count(count)} in {name}" for count, name in first]
        return ", ".join(shown) + ", …" * (len(pieces) > _PERIODS_SHOWN)

    def _machine(self) -> str:
        draft, facts = self._draft, []
        machine = record(MACHINES, draft.machines[0])
        placed = draft.values(TODAY, "machine").count(machine["name"])
        owned = placed + (machine["depot"] if isinstance(machine["depot"], int) else 0)
        if not self._is_a_chart and not is_made_up(machine["capacity"]):
            facts.append(f"{_count(machine['capacity'])} hours a {self._span}")
        if isinstance(machine["availability"], float):
            facts.append(f"{_per_cent(machine['availability'])} available")
        if owned and not self._is_a_chart:
            facts.append(f"{owned} owned")
        if machine["length"] and machine["depth"]:
            size = f"{_count(machine['length'])} × {_count(machine['depth'])}"
            facts.append(f"size {size} {draft.rule('distance_unit') or ''}".strip())
        return f"{_called(machine['name'], 'Machine')}: {'; '.join(facts)}" if facts else ""


def _called(name: Value, kind: str) -> str:
    return f"{kind} {name}" if str(name).isdecimal() else str(name)


def _count(number: Value) -> str:
    return (
        f"“{number}”"
        if isinstance(number, str)
        else figure(number or 0, ",.7g" if isinstance(number, float) else ",")
    )


def _per_cent(share: float) -> str:
    return f"{figure(100 * share, '.4g')}%"
