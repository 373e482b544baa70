"""Labels, lists and counts, as they stand in a study's sentences."""

from collections.abc import Sequence

_MOST_NAMED = 4

FEASIBILITY_FIRST = (
    "a column with a greater share of infeasible or failed runs is behind, whatever its mean"
)
"""The rule of `Sample.standing`, for every caption that rests on it."""


def quoted(label: str) -> str:
    """A label in a sentence. One of several words, such as 'with swap', needs its quotes."""
    return f"'{label}'" if " " in label else label


def listed(names: Sequence[str], what: str = "others") -> str:
    """Some names in a sentence. Of many, it gives the first few and the number of the rest."""
    if len(names) > _MOST_NAMED + 1:
        names = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} {what}"]
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"


def labels_text(labels: Sequence[str]) -> str:
    """Some labels in a sentence."""
    return listed([quoted(label) for label in labels])


def counted(count: int, noun: str) -> str:
    """A count with its noun, such as "1 run" or "2 runs"."""
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"
