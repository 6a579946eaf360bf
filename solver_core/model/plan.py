"""What is decided: each period's layout and production."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from solver_core.model.data import Placement
from solver_core.model.frozen import freeze_fields

Layout = tuple[Placement, ...]


@dataclass(frozen=True, slots=True)
class Lot:
    """Pieces of a part that share a route: one location for each operation."""

    part: str
    route: tuple[str, ...]
    quantity: int


@dataclass(frozen=True)
class PeriodPlan:
    """One period. `outsourced` and `inventory` map parts to pieces; absent means none."""

    layout: Layout
    lots: tuple[Lot, ...] = ()
    outsourced: Mapping[str, int] = field(default_factory=dict)
    inventory: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        freeze_fields(self, "layout", "lots", "outsourced", "inventory")

    @cached_property
    def machine_at(self) -> Mapping[str, str]:
        return {spot.location: spot.machine for spot in self.layout}

    @cached_property
    def cell_at(self) -> Mapping[str, int | None]:
        return {spot.location: spot.cell for spot in self.layout}

    @property
    def cell_count(self) -> int:
        return len(set(self.cell_at.values()) - {None})

    def in_one_cell(self, here: str, there: str) -> bool:
        """A shared station is in a cell with nothing, not even with another shared station."""
        return self.cell_at[here] is not None and self.cell_at[here] == self.cell_at[there]


@dataclass(frozen=True)
class Plan:
    """Decisions only: purchases and depot moves follow from the layouts, and costs from `price`."""

    periods: tuple[PeriodPlan, ...]

    def __post_init__(self) -> None:
        freeze_fields(self, "periods")

    @property
    def layouts(self) -> tuple[Layout, ...]:
        return tuple(period.layout for period in self.periods)
