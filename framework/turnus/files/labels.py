"""What a heading or a row's first cell is: what the user has mapped it to, a total, or a note."""

import re
from collections.abc import Collection

from turnus.files.reading import current
from turnus.files.text import heading

_TOTALS = {
    "total", "totals", "totais", "totale", "totaal", "totaux", "subtotal", "subtotals", "summe", "somme",
    "gesamt", "average", "averages", "avg", "moyenne", "promedio", "durchschnitt", "mittelwert",
}  # fmt: skip
_TOTALS_OR_NAMES = re.compile(
    r"((week|weekly|daily|day|row) )?(sum|soma|suma|somma|mean|media|median|mediana)"
    r"( (geral|do dia|diari[ao]|semanal|da semana|week|per day|of .*))?"
)
_NOTE = re.compile(
    r"[*†#]+ ?\w.* \w"  # a footnote: "* without trainees"
    r"|(`{3}\w*|[-=_]{3,})$"  # a fence or a ruled line
    r"|.*\w: .*"  # a label and its text: "Team: north"
    r"|(notes?|notas?|obs|source|fonte|legend|legenda|page|(last )?updated|atualizado|printed"
    r"|generated|exported|prepared|created|confidential)\b.*(:|\d| (?-i:[a-z]{2}))"  # "Page 2"
    r"|\d+ (?-i:[a-z]{4})",  # a count: "12 people"
    re.IGNORECASE,
)


def meaning_of(text: str, meanings: Collection[str]) -> str | None:
    """Which of some meanings the user has given to a heading, if any.

    A mapping that is found is recorded as used, so that the user is not warned of it.
    """
    reading = current()
    for name, given in reading.columns.items():
        is_same_heading = name == text or (heading(name) and heading(name) == heading(text))
        if not is_same_heading:
            continue
        for meaning in meanings:
            if heading(meaning) == heading(given):
                reading.used.add(name)
                return meaning
    return None


def is_total(text: str, is_last: bool = True) -> bool:
    """Whether a text labels totals or averages.

    A word that may also be a name, such as Soma or Media, counts only in a table's last row.
    """
    words = heading(text[:80]).split()
    if len(words) <= 5 and _TOTALS.intersection(words):
        return True
    return is_last and bool(_TOTALS_OR_NAMES.fullmatch(" ".join(words)))


def _is_sentence(text: str) -> bool:
    """Whether a text has three words or more, and a number or a long lower-case word, as no name has."""
    words = text.split()
    if len(words) < 3:
        return False
    return any(word.isdigit() or (len(word) > 3 and word.islower()) for word in words[1:])


def is_note(text: str, is_apart: bool) -> bool:
    """Whether a row's only text is a remark. In a row apart from the table, any sentence is one."""
    if _NOTE.match(text[:200]) or text.startswith("# "):
        return True
    return is_apart and _is_sentence(text)
