"""What the planner knows: machines, parts, demand, the floor and its rules."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from solver_core.model.frozen import freeze_fields


@dataclass(frozen=True)
class Period:
    name: str
    cell_cost: float


@dataclass(frozen=True)
class CellRules:
    min_size: int
    max_size: int
    min_count: int = 0
    max_count: int | None = None
    connected: bool = False


@dataclass(frozen=True)
class Machine:
    """A machine type. Without a purchase cost it cannot be bought."""

    name: str
    capacity: float
    relocation_cost: float
    purchase_cost: float | None
    overhead_cost: float
    hourly_cost: float


@dataclass(frozen=True)
class Part:
    """A part. Without an outsourcing or holding cost it is never outsourced or made ahead.

    Each operation maps the machine types that can do it to their hours a piece.
    """

    name: str
    intra_cell_cost: float
    inter_cell_cost: float
    outsourcing_cost: float | None
    holding_cost: float | None
    demand: tuple[int, ...]
    operations: tuple[Mapping[str, float], ...]
    opening_stock: int = 0

    def __post_init__(self) -> None:
        freeze_fields(self, "demand", "operations")


@dataclass(frozen=True)
class Location:
    """A place for one machine; y grows downward. A distance matrix makes x and y optional."""

    name: str
    x: float | None = None
    y: float | None = None


@dataclass(frozen=True)
class Placement:
    """A machine on the floor. Only on today's floor may its cell be unknown."""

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


@dataclass(frozen=True, kw_only=True)
class ProblemData:
    """What a problem states, before anything is checked or worked out."""

    name: str = ""
    periods: tuple[Period, ...]
    cells: CellRules
    machines: tuple[Machine, ...]
    parts: tuple[Part, ...]
    locations: tuple[Location, ...]
    distances: tuple[tuple[float, ...], ...] | None = None
    lot_splitting: bool = True
    start: Start = Start()
    pins: tuple[Pin, ...] = ()
    keep_apart: tuple[KeepApart, ...] = ()

    def __post_init__(self) -> None:
        freeze_fields(
            self, "periods", "machines", "parts", "locations", "distances", "pins", "keep_apart"
        )
