"""The one way to match a name or a value as people type it."""

import re
from collections.abc import Iterable

from turnus.errors import InputError
from turnus.files.text import fold
from turnus.files.values import can_parse, parse_number

_WHOLE_WITH_DECIMALS = re.compile(r"(\d+)[.,]0{1,2}")
_ZERO_BEFORE_AN_HOUR = re.compile(r"(?<![\d:])0(?=\d:\d\d)")


def name_key(text: str) -> str:
    """What the spellings of one name share.

    It has no case, accents or spaces. 10.0 is 10, and 08:00 is 8:00.
    """
    key = fold(text).replace(" ", "").replace("\u2019", "'")
    key = _ZERO_BEFORE_AN_HOUR.sub("", key)
    whole = _WHOLE_WITH_DECIMALS.fullmatch(key)
    return whole[1] if whole else key


def is_same_value(text: str, wanted: str | float) -> bool:
    """Whether a cell has a value: a number in any of its forms, or a name in any spelling."""
    if isinstance(wanted, str):
        return name_key(text) == name_key(wanted)
    return can_parse(parse_number, text) and parse_number(text) == wanted


class Spellings:
    """Some declared names, to be found however they are typed.

    Two that differ only in case, accents or spacing are told apart by their exact spelling.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._names = dict.fromkeys(names)
        self._by_key: dict[str, list[str]] = {}
        for name in self._names:
            self._by_key.setdefault(name_key(name), []).append(name)

    def __contains__(self, text: str) -> bool:
        return text in self._names or name_key(text) in self._by_key

    def find(self, text: str) -> str | None:
        """The name that a text stands for, if any. A text that may be either of two is refused."""
        if text in self._names:
            return text
        alike = self._by_key.get(name_key(text), [])
        if len(alike) > 1:
            choices = " or ".join(f"'{name}'" for name in alike)
            raise InputError(f"'{text}' may be {choices}. Spell it exactly as one of them.")
        return alike[0] if alike else None
