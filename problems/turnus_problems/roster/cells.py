"""Cells that list names. A name may itself have a comma or a space, so each is understood first."""

import re
from collections.abc import Callable, Sequence

from turnus.tables import name_key

_MOST_PIECES = 6  # in one name
_OFF = {
    *("off", "dayoff", "free", "rest", "leave", "vacation", "holiday", "folga", "ferias"),
    *("-", "--", "\u2013", "\u2014", "."),
}


def is_off_word(text: str) -> bool:
    """Whether a text is a usual way to write a day off. A shift of that name comes first."""
    return name_key(text) in _OFF


def joined(pieces: Sequence[str], mark: str, is_name: Callable[[str], bool]) -> list[str]:
    """Some pieces of a text, with the longest runs that are one name put together again."""
    names = []
    first = 0
    while first < len(pieces):
        end = min(first + _MOST_PIECES, len(pieces))
        while end > first + 1 and not is_name(mark.join(pieces[first:end])):
            end -= 1
        names.append(mark.join(pieces[first:end]))
        first = end
    return names


def split_names(text: str, is_name: Callable[[str], bool] = lambda _: False) -> list[str]:
    """The names between commas, semicolons, bars or line ends. A known name may have those in it."""
    if is_name(text):
        return [text]
    names = []
    for part in re.split(r"[;|\n]", text):
        pieces = [piece.strip() for piece in part.split(",") if piece.strip()]
        names += joined(pieces, ", ", is_name)
    return names
