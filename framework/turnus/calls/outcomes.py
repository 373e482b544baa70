"""Which calls of a log were served, and so say how long a call lasts."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import NamedTuple

from turnus.files.labels import meaning_of
from turnus.files.reading import flag, some, warn
from turnus.files.table import Table
from turnus.files.text import heading

OUTCOME_HEADINGS = ("status", "disposition", "result", "call status", "call outcome", "call result")
_ANSWERED = re.compile(
    r"agent|answer|served|handled|complete|connected|transfer|resolved|atendid|ok$"
)
_ABANDONED = re.compile(
    r"hang|hung|aband|\bno answer|noanswer|not answer|unanswer|miss|lost|busy|fail|drop|cancel|voicemail"
    r"|perdid|desist|nao atendid"
)
# Narrower than `_ABANDONED`, since it has to show what a column of an unknown heading is.
_PLAINLY_ABANDONED = re.compile(r"aband|no answer|unanswered|missed|hang ?up|hung up")
_NO = ("", "0", "n", "no", "false", "f", "nao")
_YES = ("1", "y", "yes", "true", "t", "sim")


class CallMarks(NamedTuple):
    """A call's texts in the three columns that can say how it ended. A missing column is empty."""

    outcome: str
    abandoned: str
    answered: str


def is_phantom(outcome: str) -> bool:
    """Whether an outcome says that its row was no call at all."""
    return outcome.upper() == "PHANTOM"


def _kind(outcome: str) -> str | None:
    """Whether an outcome means "answered" or "abandoned". None if it is not known."""
    if given := meaning_of(outcome, ("answered", "abandoned")):
        return given
    if _ANSWERED.match(heading(outcome)):
        return "answered"
    return "abandoned" if _ABANDONED.search(heading(outcome)) else None


def _warn_of_unknown(outcomes: list[str], are_served: bool, path: Path) -> None:
    names = some([f"'{outcome}'" for outcome in outcomes])
    if are_served:
        use = "counts in"
        mend = flag(outcomes[0], "abandoned")
    else:
        use = "is left out of"
        mend = flag(outcomes[0], "answered")
    warn(path, f"the outcome {names} {use} the handle time. If that is wrong, write {mend}")


def served(marks: Collection[CallMarks], has_answered: bool, path: Path) -> set[CallMarks]:
    """Those of the marks that a served call has. `has_answered` says if the log has that column.

    An unknown outcome counts as served, unless some other outcome in the log plainly says so.
    """
    kinds = {each.outcome: _kind(each.outcome) for each in marks if not is_phantom(each.outcome)}
    unknown_are_served = "answered" not in kinds.values()
    if "" in kinds and "abandoned" in kinds.values():  # only the abandoned are marked
        kinds[""] = "answered"
    unknown = {outcome for outcome, kind in kinds.items() if kind is None}
    if unknown_are_served:
        unknown.discard("")  # a log need not have outcomes
    if unknown:
        _warn_of_unknown(sorted(unknown), unknown_are_served, path)

    def is_served(call: CallMarks) -> bool:
        if heading(call.abandoned) not in _NO:
            return False
        if has_answered and heading(call.answered) in _NO:
            return False
        kind = kinds.get(call.outcome)
        if kind is None:
            return unknown_are_served
        return kind == "answered"

    return set(filter(is_served, marks))


def marking_columns(head: Table, number: int, places: Mapping[str, int]) -> dict[str, int]:
    """In a log with no known column of outcomes, find those that mark the abandoned calls.

    Such a column has outcomes like "missed", or has yes and no under a heading like "Was abandoned?".
    """
    if "outcome" in places or "abandoned" in places:
        return {}
    found: dict[str, int] = {}
    for cell in head.unused(number, places):
        place = head.rows[number].index(cell)
        values = {heading(row[place].text) for row in head.rows[number + 1 :]}
        if "aband" in heading(cell.text) and values <= {*_NO, *_YES}:
            found.setdefault("abandoned", place)
        elif any(map(_PLAINLY_ABANDONED.match, values)):
            found.setdefault("outcome", place)
    return found
