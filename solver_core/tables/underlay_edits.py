"""Laying a drawing under a draft's hall, and setting its scale."""

import cmath
import math
from dataclasses import replace

from solver_core.model.hall import Point, Rectangle
from solver_core.model.underlay import Drawing, Underlay
from solver_core.tables.cell_edits import set_rule
from solver_core.tables.draft import Draft
from solver_core.tables.units import METRES, likely_unit

# In metres: how long a building's drawing can be, and how long a hall usually is.
SHORTEST, LONGEST, USUAL_LENGTH = 3, 5000, 60


def laid(drawing: Drawing, metre: float) -> Underlay:
    """With its top left corner at the origin. A unit that gives no likely size is not believed."""
    off = tuple(layer.name for layer in drawing.layers if layer.is_off)
    underlay = Underlay(drawing, hidden=off)
    underlay = underlay if underlay.bounds else Underlay(drawing)
    bounds = underlay.bounds or Rectangle(0, 0, 1, 1)
    length, metres = max(bounds.width, bounds.height) or 1, drawing.metres
    is_guessed = metres is None or not SHORTEST <= metres * length <= LONGEST
    if drawing.picture:
        metres = USUAL_LENGTH / length
    elif metres is None or is_guessed:
        metres = METRES[likely_unit(length, USUAL_LENGTH)]
    underlay = underlay.moved(-bounds.left, -bounds.top)
    return replace(underlay, scale=metres * metre, is_guessed=is_guessed)


def with_drawing(draft: Draft, drawing: Drawing) -> Draft:
    """A newer state of the same building's drawing lies where the old one did."""
    if not draft.rule("distance_unit"):
        draft = set_rule(draft, "distance_unit", "m")
    underlay, old = laid(drawing, draft.metre), draft.underlay
    if old and old.bounds and not (drawing.picture or old.drawing.picture):
        in_its_place = replace(old, drawing=drawing, hidden=underlay.hidden)
        if drawing.metres == old.drawing.metres and _are_alike(in_its_place.bounds, old.bounds):
            underlay = in_its_place
    return replace(draft, underlay=underlay)


def _are_alike(one: Rectangle | None, other: Rectangle) -> bool:
    reach = max(other.width, other.height) / 4
    return one is not None and all(abs(a - b) <= reach for a, b in zip(one, other, strict=True))


def doubts_about_scale(draft: Draft) -> list[str]:
    if not (draft.underlay and draft.underlay.is_guessed):
        return []
    name = draft.underlay.drawing.name
    return [f"The scale of {name} is a guess, and so is a hall drawn over it. Set it on Floor."]


def unit_of(underlay: Underlay, metre: float) -> str | None:
    """The key in `METRES` that its scale amounts to, if any."""
    fitting = (key for key, each in METRES.items() if math.isclose(each * metre, underlay.scale))
    return None if underlay.drawing.picture else next(fitting, None)


def in_unit(underlay: Underlay, unit: str, metre: float) -> Underlay:
    return _rescaled(underlay, METRES[unit] * metre, underlay.turn)


def turned(underlay: Underlay, degrees: float) -> Underlay:
    pivot = underlay.bounds.centre if underlay.bounds else (0, 0)
    return underlay.changed_about(pivot, underlay.scale, degrees)


def measured(
    underlay: Underlay, ends: tuple[Point, Point], distance: float, *, straighten: bool
) -> Underlay:
    """The two points, in the hall's coordinates, are in truth so far apart."""
    line = complex(*ends[1]) - complex(*ends[0])
    turn = round(underlay.turn - slant_of(ends), 6) if straighten else underlay.turn
    return _rescaled(underlay, underlay.scale * distance / abs(line), turn)


def slant_of(ends: tuple[Point, Point]) -> float:
    """The degrees clockwise from running across or down, whichever is nearer."""
    return (math.degrees(cmath.phase(complex(*ends[1]) - complex(*ends[0]))) + 45) % 90 - 45


def _rescaled(underlay: Underlay, scale: float, turn: float) -> Underlay:
    """Its top left corner stays."""
    changed = replace(underlay, scale=scale, turn=turn, is_guessed=False)
    if (old := underlay.bounds) and (new := changed.bounds):
        return changed.moved(old.left - new.left, old.top - new.top)
    return changed
