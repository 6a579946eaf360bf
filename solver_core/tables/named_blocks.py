"""A drawing's named blocks as machines that stand there today."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from solver_core.model.underlay import NamedBlock, Underlay
from solver_core.tables.conversion import proposed_codes
from solver_core.tables.draft import Draft
from solver_core.tables.hall_today import Sighting


class BlockKinds:
    """Blocks are told apart by their name or, where one names a machine type, by their label.

    `counts` has the uses of each kind, and `likely` the machine type that it seems to be.
    """

    def __init__(self, draft: Draft, underlay: Underlay) -> None:
        codes = proposed_codes(draft)
        self._types = {_key(code): name for name, code in codes.items()}
        self._types |= {_key(name): name for name in codes}
        self._underlay = underlay
        self._kinds = [self._kind_of(block) for block in underlay.shown_blocks]
        self.likely = dict(sorted(set(self._kinds), key=lambda kind: (kind[1] is None, kind[0])))
        self.counts = Counter(kind for kind, _ in self._kinds)

    def sightings(self, chosen: Mapping[str, str | None]) -> Iterator[Sighting]:
        for block, (kind, _) in zip(self._underlay.shown_blocks, self._kinds, strict=True):
            if machine := chosen.get(kind):
                at = complex(self._underlay.in_hall(complex(block.x, block.y)))
                yield Sighting(machine, (at.real, at.imag), next(iter(block.labels), ""))

    def _kind_of(self, block: NamedBlock) -> tuple[str, str | None]:
        if machine := self._type_named(block.name):
            return block.name, machine
        for machine in filter(None, map(self._type_named, block.labels)):
            return f"{block.name}: {machine}", machine
        return block.name, None

    def _type_named(self, text: str) -> str | None:
        """Perhaps with the number of the single machine behind, as in "Lathe_02"."""
        spellings = _key(text), _key(re.sub(r"[\W_]+\d+$", "", text))
        return next((self._types[key] for key in spellings if key in self._types), None)


def _key(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold()) or name
