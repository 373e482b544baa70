"""Two shifts of one person that overlap in time are a hard breach."""

from collections.abc import Sequence

from turnus import ListedRule
from turnus.times import DAY
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.rest import Rest


def _bars_every_overlap(rule: ListedRule) -> bool:
    """Whether a rule is a hard rest for everyone, after every shift."""
    if not isinstance(rule, Rest) or rule.per or rule.weight is not None or rule.objective:
        return False
    return rule.shifts == ("work",) and not (rule.who or rule.days or rule.skills)


def overlap_rules(grid: Grid, stated: Sequence[ListedRule]) -> list[ListedRule]:
    """The hard rule that nobody is on two shifts at once, unless it could never be broken.

    That is so if no shift can reach the next day's first, or a stated rest already binds everyone.
    """
    timed = [shift for shift in grid.shifts if shift.start is not None]
    spans = [shift.span() for shift in timed]
    if not spans or max(end for _, end in spans) <= DAY + min(start for start, _ in spans):
        return []
    if any(map(_bars_every_overlap, stated)):
        return []
    if len(timed) == len(grid.shifts):
        return [Rest(name="overlap", least=0)]
    # A rest needs every shift's times. So here the pairs that overlap are listed.
    rules: list[ListedRule] = []
    for first in timed:
        seconds = tuple(each.shift for each in timed if DAY + each.span()[0] < first.span()[1])
        if seconds:
            rules.append(Pattern(name="overlap", sequence=((first.shift,), seconds)))
    return rules
