"""Finds a person as a ward's tables name them: in any spelling, surname first or last, or by id."""

from collections.abc import Mapping, Sequence

from turnus import InputError
from turnus.tables import Spellings, name_key


def _other_forms(name: str) -> list[str]:
    """`Ana Silva` and `Silva Ana`, for `Silva, Ana`. A name without one comma has no others."""
    if name.count(",") != 1:
        return []
    surname, given = name.split(",")
    return [f"{given} {surname}", f"{surname} {given}"]


class People:
    """The staff's names. A name as it was declared comes before another's other form or id."""

    def __init__(self, names: Sequence[str], ids: Mapping[str, str]) -> None:
        """`ids` has, by name, the id of each person who has one."""
        self._declared = Spellings(names)
        self._by_alias: dict[str, dict[str, None]] = {}
        for name in names:
            for alias in filter(None, (*_other_forms(name), ids.get(name))):
                self._by_alias.setdefault(name_key(alias), {})[name] = None

    def __contains__(self, text: str) -> bool:
        return text in self._declared or bool(self._by_other_form(text))

    def find(self, text: str) -> str | None:
        """The name that a text stands for, if any. A text that may be either of two is refused."""
        if text in self._declared:
            return self._declared.find(text)
        names = self._by_other_form(text)
        if len(names) > 1:
            choices = " or ".join(f"'{name}'" for name in names)
            raise InputError(f"'{text}' may be {choices}. Spell it exactly as one of them.")
        return names[0] if names else None

    def _by_other_form(self, text: str) -> list[str]:
        if name_key(text) in self._by_alias:
            return list(self._by_alias[name_key(text)])
        is_list = all(piece.strip() in self._declared for piece in text.split(","))
        forms = [] if is_list else _other_forms(text)
        names = [self._declared.find(form) for form in forms]
        return list(dict.fromkeys(filter(None, names)))
