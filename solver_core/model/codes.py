"""Short codes for machine types, for where a name such as "Horizontal mill 630" has no room.

Lengths are in columns: a Chinese, Japanese or Korean character takes two, and an accent none.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, groupby, pairwise, takewhile

LONGEST_NAME_AS_CODE = 6
LONGEST_PROPOSAL = 7
LONGEST_NUMBER = 6
LONGEST_ACRONYM = 3

_FILLERS = frozenset({"and", "for", "of", "the", "with", "für", "mit", "und", "de", "à", "para"})
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)*)")
_MISTAKEN_FOR = str.maketrans("oil", "011", "-.,")


def short_codes(chosen: Mapping[str, str | None]) -> dict[str, str]:
    """Each name's code: the one chosen for it, or else a proposal.

    No two look alike, and no proposal looks like another type's name.
    """
    own = [(name, name.strip()) for name in chosen if _length(name) <= LONGEST_NAME_AS_CODE]
    codes: dict[str, str] = {}
    keys = {""}
    for name, code in (*chosen.items(), *own):
        if code and name not in codes and code_key(code) not in keys:
            codes[name] = code
            keys.add(code_key(code))
    rivals = defaultdict(list)
    for name in chosen:
        if name not in codes:
            rivals[_look(_abbreviated(name))].append(name)
    taken, named = set(map(_look, codes.values())), {_look(name): name for name in chosen}
    # Those without rivals come first, so that no second choice takes their first.
    for group in sorted(rivals.values(), key=len):
        for name in group:
            codes[name] = next(
                code
                for code in _proposals(name, [other for other in group if other != name])
                if _look(code) not in taken and named.get(_look(code), name) == name
            )
            taken.add(_look(codes[name]))
    return {name: codes[name] for name in chosen}


def code_key(code: str) -> str:
    """Equal for codes that a reader could not tell apart."""
    letters = unicodedata.normalize("NFKC", code).casefold()
    return "".join(letter for letter in letters if letter.isprintable() and letter != " ")


def _look(code: str) -> str:
    """Equal also for codes that a hasty reader could mistake, as "BO1" and "B-01"."""
    return code_key(code).translate(_MISTAKEN_FOR)


def _proposals(name: str, rivals: Sequence[str]) -> Iterator[str]:
    """Names with the same abbreviation each add the letter at which they part."""
    code, letters = _abbreviated(name), _letters(name)
    if rivals:
        letters = letters[max(_shared_start(letters, _letters(other)) for other in rivals) :]
    if not rivals or not letters:
        yield code
    for letter in letters if rivals else letters[len(code) :]:
        yield _joined([code, letter])
    yield from (f"{code}-{serial}" for serial in count(2))


def _abbreviated(name: str) -> str:
    """Numbers and acronyms stay whole. Words give their initials, or a lone word its start."""
    tokens = _tokens(name)
    words = [token for token in tokens if not _is_designation(token)]
    alone = len(words) == 1 and not any(map(_is_acronym, tokens))
    pieces = [_start(token, alone=alone) if token in words else token for token in tokens]
    if alone and len(pieces) == 2 and len(pieces[1]) == 1 and pieces[1].isalpha():
        pieces[1] = f"-{pieces[1]}"
    if _length(_joined(pieces)) > LONGEST_PROPOSAL and sum(map(_is_number, tokens)) == 1:
        # In "DMG Mori NLX 2500", the model says more than the maker.
        models = (pair for pair in pairwise(tokens) if _is_acronym(pair[0]) and _is_number(pair[1]))
        pieces = list(next(models, pieces))
    return _squeezed([piece.upper() for piece in pieces]) or "M"


def _start(word: str, *, alone: bool) -> str:
    if _length(word[0]) == 2:
        return _cut(word, 6 if alone else 4)
    if alone:
        return word if _length(word) <= 5 else _cut(word, 4)
    return _cut(word, 1)


def _squeezed(pieces: list[str]) -> str:
    """Letters give way before numbers, and the last number stays."""
    while _length(_joined(pieces)) > LONGEST_PROPOSAL:
        numbers = [i for i, piece in enumerate(pieces) if _is_number(piece)]
        words = [i for i in reversed(range(len(pieces))) if i not in numbers]
        longest = max(words, key=lambda i: len(pieces[i].strip("-")), default=None)
        if longest is not None and len(pieces[longest].strip("-")) > 1:
            pieces[longest] = pieces[longest][:-1]
        elif _length(_joined([pieces[i] for i in numbers])) > LONGEST_PROPOSAL:
            del pieces[numbers[0]]
        else:
            del pieces[words[0]]
    return _joined(pieces)


def _tokens(name: str) -> list[str]:
    """The words and numbers. Of a long number, the end tells most."""
    tokens = []
    for text in _NUMBER.split(unicodedata.normalize("NFKC", name)):
        if _is_number(text):
            tokens.append(text[-LONGEST_NUMBER:].lstrip(".,"))
        else:
            tokens += ["".join(run) for (is_word, _), run in groupby(text, _script) if is_word]
    return [token for token in tokens if token not in _FILLERS]


def _script(letter: str) -> tuple[bool, bool]:
    return unicodedata.category(letter)[0] in "LM", _length(letter) == 2


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, code_key(name))).upper()


def _shared_start(one: str, other: str) -> int:
    return sum(takewhile(bool, map(str.__eq__, one, other)))


def _is_number(token: str) -> bool:
    return token[:1].isdecimal()


def _is_acronym(token: str) -> bool:
    return token.isupper() and 1 < len(token) <= LONGEST_ACRONYM


def _is_designation(token: str) -> bool:
    return _is_number(token) or _is_acronym(token) or _length(token) == 1


def _joined(pieces: Sequence[str]) -> str:
    """Two numbers do not run together."""
    text = ""
    for piece in pieces:
        text += "-" * (_is_number(text[-1:]) and _is_number(piece)) + piece
    return text


def _cut(word: str, columns: int) -> str:
    ends = (end for end in range(1, len(word)) if _length(word[: end + 1]) > columns)
    return word[: next(ends, None)]


def _length(text: str) -> int:
    spacing = (letter for letter in text if unicodedata.category(letter)[0] != "M")
    return sum(1 + (unicodedata.east_asian_width(letter) in "WF") for letter in spacing)
