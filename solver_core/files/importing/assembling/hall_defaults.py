"""A hall for machines that come with their sizes, and today's floor from their positions."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from hashlib import sha256
from statistics import fmean

from solver_core.files.importing.assembling.own_edits import OwnEdits
from solver_core.files.importing.findings import Findings, listed
from solver_core.files.importing.names import Names
from solver_core.files.importing.reading.found import Entry, Found
from solver_core.model.floors import HallFloor
from solver_core.model.hall import Point
from solver_core.model.size_limits import MAX_NUMBER
from solver_core.numerals import figure
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.columns import Table, is_made_up
from solver_core.tables.draft import Draft
from solver_core.tables.hall_proposals import proposed_hall, with_plain_hall, with_sizes
from solver_core.tables.hall_sketch import hall_floor_of
from solver_core.tables.hall_today import Sighting, placed_today
from solver_core.tables.made_up import mark_inputs
from solver_core.tables.schema import AISLES, DISTANCES, LOCATIONS, MACHINES, PINS, TODAY

_HALL, _PLACES = "hall", "places"
_DOWNWARD, _UPWARD, _AS_DRAWN = "down", "up", "drawing"


def is_a_hall_wanted(found: Found, base: Draft, findings: Findings) -> bool:
    """For a plant with no hall: where the files bring sizes, and nobody has given equal places."""
    machines, places = found.of(MACHINES), found.of(LOCATIONS)
    sized = sum(all(entry.values.get(key) for key in ("length", "depth")) for entry in machines)
    has_a_floor = (
        base.today
        or base.pins
        or not all(map(is_made_up, base.values(LOCATIONS, "x")))
        or found.rows_of(DISTANCES)
        # A list of machines with their positions gives as many locations as placed machines.
        or len(places) != len(found.of(TODAY))
        or any(entry.values.get("only_at") for entry in machines)
    )
    if has_a_floor or 2 * sized <= len(machines):
        return False
    options = {_HALL: "A hall to scale that holds them", _PLACES: "Equal places, one for each"}
    text = "The machines come with their sizes. Which floor do you want?"
    return findings.ask("floor", text, options, _HALL, is_sure=True, is_lasting=True) == _HALL


def take_positions(found: Found, machines: Sequence[str], findings: Findings) -> list[Sighting]:
    """A hall has no use for locations with coordinates, but for those of today's machines."""
    places = {entry.values["name"]: entry for entry in found.entries.pop(LOCATIONS, [])}
    spots, pins = (_taken_out(found, table, places) for table in (TODAY, PINS))
    fixed = {entry.values["location"] for entry in pins if entry.values.get("machine")}
    known = Names([*machines, *(str(e.values["name"]) for e in found.of(MACHINES))], findings)
    standing = [(e.values["location"], e.values["machine"], e.values.get("cell")) for e in spots]
    standing = standing or [(name, name, None) for name in places]
    sightings = [
        Sighting(
            machine,
            point,
            str(label),
            cell if isinstance(cell, int) else None,
            label in fixed if fixed or found.tells_pins else None,
        )
        for label, name, cell in standing
        if (machine := known.resolve(str(name))) in known.known and (point := _point(places[label]))
    ]
    left_out = places.keys() - {sighting.label for sighting in sightings}
    if found.matrices.pop(DISTANCES, None) or left_out:
        what = listed(sorted(map(str, left_out))) or "the distances"
        message = f"Left out, since a hall takes only known machines with an X and a Y: {what}."
        findings.note("warning", LOCATIONS.title, message)
    return sightings


def _taken_out(found: Found, table: Table, places: Container[object]) -> list[Entry]:
    entries = found.of(table)
    taken = [entry for entry in entries if entry.values.get("location") in places]
    if taken:
        found.entries[table] = [e for e in entries if e.values.get("location") not in places]
        if not found.entries[table]:
            del found.entries[table]
    return taken


def _point(place: Entry) -> Point | None:
    x, y = (place.values.get(axis) for axis in "xy")
    if isinstance(x, int | float) and isinstance(y, int | float):
        return (x, y) if max(abs(x), abs(y)) < MAX_NUMBER / 10 else None
    return None


def with_a_hall(
    draft: Draft,
    sightings: Sequence[Sighting],
    found: Found,
    findings: Findings,
    own: OwnEdits | None,
) -> Draft:
    """Its own, or else one that is proposed. The machines that were seen stand in it."""
    lacking = [
        name for name, *sizes in draft.select(MACHINES, "name", "length", "depth") if None in sizes
    ]
    if lacking:
        message = f"A hall needs every machine's size, so one was made up for {listed(lacking)}."
        findings.note("default", MACHINES.title, message)
    if floor := hall_floor_of(draft):
        draft = with_sizes(draft, max(row.depth for row in floor.rows))
        sightings = _in_the_hall(draft, floor, sightings, findings) if sightings else ()
    elif not draft.has_a_hall:
        draft = _with_a_proposal(draft, sightings, findings)
    if not sightings:
        return with_sizes(draft)
    if (floor := hall_floor_of(draft)) is None:
        message = "The hall has faults, so no machine was placed. Mend it, and import them again."
        findings.note("warning", TODAY.title, message)
        return with_sizes(draft)
    digests = _digests(sightings, floor)
    found.positions += digests.values()
    if own and not (sightings := _news_among(sightings, digests, own)):
        return draft
    draft, places, remarks = placed_today(draft, floor, sightings)
    count = figure(sum(place is not None for place in places))
    message = f"{count} machines stand in the rows that are nearest to their X and Y."
    findings.note("default", TODAY.title, f"{message} Those were taken for their middles.")
    for remark in remarks:
        findings.note("warning", TODAY.title, remark)
    return draft


def _digests(sightings: Sequence[Sighting], floor: HallFloor) -> dict[str, str]:
    """Without the type's name, which the planner may change."""
    facts = defaultdict(list)
    for machine, point, label, *more in sightings:
        span = floor.length(machine) if floor.knows(machine) else 0
        facts[machine].append(repr((label, *more, [f"{x:.3f}" for x in (*point, span)])))
    return {name: sha256("".join(sorted(f)).encode()).hexdigest()[:16] for name, f in facts.items()}


def _news_among(
    sightings: Sequence[Sighting], digests: Mapping[str, str], own: OwnEdits
) -> list[Sighting]:
    """The planner has tidied up after the last import, and may have pinned machines."""
    return [
        each if each.is_fixed or each.machine in own.fixed_types else each._replace(is_fixed=None)
        for each in sightings
        if digests[each.machine] not in own.positions
    ]


def _with_a_proposal(draft: Draft, sightings: Sequence[Sighting], findings: Findings) -> Draft:
    plain, unit = proposed_hall(draft, sightings), draft.rule("distance_unit")
    size = f"{figure(plain.length, 'g')} × {figure(plain.width, 'g')} {unit or 'm'}"
    taken = "" if unit else " The sizes name no unit, and were taken for metres."
    message = f"None was given, so it is a hall of {size}. Redraw it on the Floor page.{taken}"
    findings.note("default", LOCATIONS.title, message)
    draft = set_rule(draft, "distance_unit", unit or "m")
    return mark_inputs(with_plain_hall(draft, plain), ["locations"])


def _in_the_hall(
    draft: Draft, floor: HallFloor, sightings: Sequence[Sighting], findings: Findings
) -> list[Sighting]:
    """A table does not say where its X and Y start. The likely reading is nearest to the rows."""
    underlay, bounds = draft.underlay, floor.hall.bounds
    options = {
        _DOWNWARD: "As the hall's rulers do: from the top left, with Y downward",
        _UPWARD: "From the hall's bottom left corner, with Y upward",
    }
    readings: dict[str, Callable[[float, float], complex]] = {
        _DOWNWARD: complex,
        _UPWARD: lambda x, y: complex(bounds.left + x, bounds.bottom - y),
    }
    if underlay and not underlay.drawing.picture:
        options[_AS_DRAWN] = f"From the origin of {underlay.drawing.name}, with Y upward"
        readings[_AS_DRAWN] = lambda x, y: underlay.in_hall(complex(x, y) / underlay.scale)

    def read(key: str) -> list[Sighting]:
        points = (complex(readings[key](*each.point)) for each in sightings)
        return [
            s._replace(point=(at.real, at.imag)) for s, at in zip(sightings, points, strict=True)
        ]

    def misfit(key: str) -> float:
        areas = [floor.hall.area_of(row) for row in floor.rows]
        return round(fmean(min(a.distance_to(s.point) for a in areas) for s in read(key)), 3)

    # A hall that was made up around these positions counts as they do.
    is_sure = all(map(is_made_up, draft.values(AISLES, "at")))
    best = min(options, key=misfit)
    is_clearly_better = 2 * misfit(best) + 0.5 * draft.metre < misfit(_DOWNWARD)
    likely = best if is_clearly_better and not is_sure else _DOWNWARD
    text = "How do the machines' X and Y count?"
    return read(findings.ask("positions", text, options, likely, is_sure=is_sure, is_lasting=True))
