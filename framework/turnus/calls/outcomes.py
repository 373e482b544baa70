"""Which calls of a log were served, and so say how long a call lasts."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from turnus.files.labels import meaning_of
from turnus.files.reading import flag, some, warn
from turnus.files.table import Table
from turnus.files.text import heading

Marks = tuple[str, str, str]
"""A call's cells under outcome, abandoned and answered."""

OUTCOME_HEADINGS = ("status", "disposition", "result", "call status", "call outcome", "call result")
_ANSWERED = re.compile(
    r"agent|answer|served|handled|complete|connected|transfer|resolved|atendid|ok$"
)
_ABANDONED = re.compile(
    r"hang|hung|aband|\bno answer|noanswer|not answer|unanswer|miss|lost|busy|fail|drop|cancel|voicemail"
    r"|perdid|desist|nao atendid"
)
_NO = ("", "0", "n", "no", "false", "f", "nao")


def is_phantom(outcome: str) -> bool:
    """Such a row was no call at all."""
    return outcome.upper() == "PHANTOM"


def _kind(outcome: str) -> str | None:
    if given := meaning_of(outcome, ("answered", "abandoned")):
        return given
    if _ANSWERED.match(heading(outcome)):
        return "answered"
    return "abandoned" if _ABANDONED.search(heading(outcome)) else None


def served(marks: Collection[Marks], has_answered: bool, path: Path) -> set[Marks]:
    """Where some outcomes say answered, an unknown one is not trusted to be."""
    kinds = {outcome: _kind(outcome) for outcome, _, _ in marks if not is_phantom(outcome)}
    is_trusted = "answered" not in kinds.values()
    if "" in kinds and "abandoned" in kinds.values():  # only the abandoned are marked
        kinds[""] = "answered"
    if unknown := sorted(
        each for each, kind in kinds.items() if not kind and (each or not is_trusted)
    ):
        use, other = ("counts in", "abandoned") if is_trusted else ("is left out of", "answered")
        names = some([f"'{each}'" for each in unknown])
        warn(
            path,
            f"the outcome {names} {use} the handle time. "
            f"If that is wrong, write {flag(unknown[0], other)}",
        )
    return {
        (outcome, abandoned, answered)
        for outcome, abandoned, answered in marks
        if (kinds.get(outcome) == "answered" or (is_trusted and not kinds.get(outcome)))
        and heading(abandoned) in _NO
        and not (has_answered and heading(answered) in _NO)
    }


def marking_columns(head: Table, number: int, places: Mapping[str, int]) -> dict[str, int]:
    """Columns of an unknown heading whose cells, or whose heading over yes and no, say abandoned."""
    found: dict[str, int] = {}
    for cell in head.unused(number, places) if not places.keys() & {"outcome", "abandoned"} else ():
        place = head.rows[number].index(cell)
        values = {heading(row[place].text) for row in head.rows[number + 1 :]}
        if "aband" in heading(cell.text) and values <= {*_NO, "1", "y", "yes", "true", "t", "sim"}:
            found.setdefault("abandoned", place)
        elif any(
            re.match("aband|no answer|unanswered|missed|hang ?up|hung up", each) for each in values
        ):
            found.setdefault("outcome", place)
    return found
