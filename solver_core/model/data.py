"""What the planner knows: machines, parts, demand, the floor and its rules."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from solver_core.model.frozen import freeze_fields
from solver_core.model.hall import Hall
from solver_core.model.part import Part

# The inputs for which the program may make values up, by their keys, in the planner's words.
INPUT_WORDS = {
    "operations": "operation times",
    "demand": "demand",
    "capacity": "capacities",
    "purchase_cost": "purchase costs",
    "relocation_cost": "relocation costs",
    "overhead_cost": "overhead costs",
    "hourly_cost": "hourly costs",
    "intra_cell_cost": "handling rates within a cell",
    "inter_cell_cost": "handling rates between cells",
    "outsourcing_cost": "outsourcing costs",
    "holding_cost": "holding costs",
    "cell_cost": "cell costs",
    "cells": "cell sizes",
    "locations": "the floor",
    "sizes": "machine sizes",
    "keep_apart": "keep-apart distances",
}


@dataclass(frozen=True)
class Period:
    name: str
    cell_cost: float


@dataclass(frozen=True)
class CellRules:
    """`max_length` holds for `connected` cells in a hall. With `steady` cells, two machines that
    both stay in place from one period to the next share a cell in both or in neither.
    """

    min_size: int
    max_size: int
    min_count: int = 0
    max_count: int | None = None
    connected: bool = False
    steady: bool = False
    max_length: float | None = None


@dataclass(frozen=True)
class Machine:
    """A machine type. Without a purchase cost it cannot be bought.

    A `shared` station stands in no cell. `only_at` names the locations, or a hall's rows, that the
    type may use, and `code` is its short name on drawings. `length` and `depth` include the working
    space.
    """

    name: str
    capacity: float
    relocation_cost: float
    purchase_cost: float | None
    overhead_cost: float
    hourly_cost: float
    availability: float = 1
    shared: bool = False
    only_at: tuple[str, ...] | None = None
    code: str | None = None
    length: float | None = None
    depth: float | None = None

    def __post_init__(self) -> None:
        freeze_fields(self, "only_at")
        if self.only_at == ():  # In a file, an empty list means anywhere too.
            object.__setattr__(self, "only_at", None)

    @property
    def usable_hours(self) -> float:
        """What one machine may be loaded up to in a period."""
        return self.capacity * self.availability


@dataclass(frozen=True)
class Location:
    """A place for one machine; y grows downward. A distance matrix makes x and y optional."""

    name: str
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True)
class Placement:
    """A machine on the floor. A shared station has no cell; on today's floor, it may be unknown."""

    location: str
    machine: str
    cell: int | None = None


@dataclass(frozen=True)
class Start:
    """The machines owned before the first period: today's floor and depot."""

    layout: tuple[Placement, ...] = ()
    depot: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        freeze_fields(self, "layout", "depot")

    @property
    def owned(self) -> Counter[str]:
        return Counter(spot.machine for spot in self.layout) + Counter(self.depot)


@dataclass(frozen=True)
class Pin:
    """A location's fixed machine type, or None to keep it empty; in all periods by default."""

    location: str
    machine: str | None
    periods: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        freeze_fields(self, "periods")

    def holds_in(self, period: str) -> bool:
        return self.periods is None or period in self.periods


@dataclass(frozen=True)
class KeepApart:
    """The least distance between any two machines of these types."""

    machines: tuple[str, str]
    distance: float

    def __post_init__(self) -> None:
        freeze_fields(self, "machines")


@dataclass(frozen=True)
class Limits:
    """The most change that a whole plan may bring; None is no limit.

    `investment` is purchase plus relocation cost. `moves` counts how often a machine is taken from
    where it stood, today or in the period before: a move to the depot counts, a purchase does not.
    """

    investment: float | None = None
    moves: int | None = None

    def __bool__(self) -> bool:
        return self.investment is not None or self.moves is not None


@dataclass(frozen=True, kw_only=True)
class ProblemData:
    """What a problem states, before anything is checked or worked out.

    The floor is either `locations`, with or without `distances`, or a `hall`.
    `currency` and `distance_unit` are labels, and convert nothing. `made_up` has the keys of the
    inputs that hold values which the program made up, and which nobody has confirmed.
    `period_months` and the yearly `interest_rate`, as 0.08 for 8%, serve payback and present value
    alone: the search does not discount.
    """

    name: str = ""
    periods: tuple[Period, ...]
    cells: CellRules
    machines: tuple[Machine, ...]
    parts: tuple[Part, ...]
    locations: tuple[Location, ...] = ()
    distances: tuple[tuple[float, ...], ...] | None = None
    lot_splitting: bool = True
    start: Start = Start()
    pins: tuple[Pin, ...] = ()
    keep_apart: tuple[KeepApart, ...] = ()
    currency: str = ""
    distance_unit: str = ""
    made_up: tuple[str, ...] = ()
    hall: Hall | None = None
    limits: Limits = Limits()
    period_months: float | None = None
    interest_rate: float | None = None

    def __post_init__(self) -> None:
        freeze_fields(self, "periods", "machines", "parts", "locations", "distances")
        freeze_fields(self, "pins", "keep_apart", "made_up")
        if isinstance(self.made_up, tuple):
            # Their order means nothing, so it must not tell two problems apart.
            known = [key for key in INPUT_WORDS if key in self.made_up]
            unknown = [key for key in self.made_up if key not in known]
            object.__setattr__(self, "made_up", (*known, *unknown))
