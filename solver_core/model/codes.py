"""Short codes for machine types, for where a name such as "Horizontal mill 630" has no room."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import count

LONGEST_NAME_AS_CODE = 5
LONGEST_PROPOSAL = 6
LETTERS = 3

_WORDS = re.compile(r"\d+|[^\W\d_]+")


def short_codes(chosen: Mapping[str, str | None]) -> dict[str, str]:
    """Each name's code: the one chosen for it, or else a proposal. No two look alike."""
    codes = {name: code for name, code in chosen.items() if code}
    taken = set(map(code_key, codes.values()))
    # A name that can be its own code comes first, so that no longer name takes it.
    for name in sorted(chosen, key=lambda name: len(name) > LONGEST_NAME_AS_CODE):
        if name not in codes:
            codes[name] = next(code for code in _proposals(name) if code_key(code) not in taken)
            taken.add(code_key(codes[name]))
    return {name: codes[name] for name in chosen}


def code_key(code: str) -> str:
    """Equal for codes that a reader could not tell apart."""
    return "".join(unicodedata.normalize("NFKC", code).casefold().split())


def _proposals(name: str) -> Iterator[str]:
    if len(name) <= LONGEST_NAME_AS_CODE:
        yield name.strip()
    tokens = _WORDS.findall(unicodedata.normalize("NFKC", name).upper())
    words = [token for token in tokens if not token.isdigit()]
    number = "".join(token for token in tokens if token.isdigit())[-(LONGEST_PROPOSAL - 1) :]
    stems = [stem[: LONGEST_PROPOSAL - len(number)] for stem in _stems(words)] or [""]
    yield from filter(None, (stem + number for stem in stems))
    yield from (f"{stems[0][:LETTERS] or 'M'}-{serial}" for serial in count(2))


def _stems(words: list[str]) -> Iterator[str]:
    """Initials, filled up from the last word; then the same with each of its later letters."""
    if not words:
        return
    initials, last = "".join(word[0] for word in words[:-1][:LETTERS]), words[-1]
    stem = initials + last[: max(1, LETTERS - len(initials))]
    yield stem
    yield from (stem + letter for letter in last[len(stem) - len(initials) :])
    yield from (stem[0] + letter + stem[1:] for letter in words[0][1:] if initials)
