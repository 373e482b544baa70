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
    r"[*†#]+ ?\w.* \w|.*\w: .*|(notes?|notas?|obs|source|fonte|legend|legenda|page|(last )?updated"
    r"|atualizado|printed|generated|exported|prepared|created|confidential)\b.*(:|\d| (?-i:[a-z]{2}))"
    r"|\d+ (?-i:[a-z]{4})",
    re.IGNORECASE,
)


def meaning_of(text: str, meanings: Collection[str]) -> str | None:
    """Which of some meanings the user has given to a heading, if any."""
    reading = current()
    for name, given in reading.columns.items():
        if name == text or (heading(name) and heading(name) == heading(text)):
            for meaning in (each for each in meanings if heading(each) == heading(given)):
                reading.used.add(name)
                return meaning
    return None


def is_total(text: str, is_last: bool = True) -> bool:
    """Whether it labels totals or averages. Words that may be a name count only at a table's end."""
    words = heading(text[:80]).split()
    if len(words) <= 5 and _TOTALS.intersection(words):
        return True
    return is_last and bool(_TOTALS_OR_NAMES.fullmatch(" ".join(words)))


def is_note(text: str, is_apart: bool) -> bool:
    """Whether a row's only text is a remark. One that is apart from the rows need only be a sentence."""
    words = text.split()
    is_sentence = (
        sum((len(w) > 3 and w.islower()) or w.isdigit() for w in words[1:]) > 0 and len(words) > 2
    )
    return bool(_NOTE.match(text[:200])) or text.startswith("# ") or (is_apart and is_sentence)
