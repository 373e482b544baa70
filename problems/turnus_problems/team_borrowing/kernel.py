"""The state is that of day-off fairness, on a coverage that has the teams' months end to end."""

import numpy as np

from turnus.kernel import zeros
from turnus_problems.coverage.kernel import SQUARES, Coverage
from turnus_problems.coverage.timeline import NOWHERE
from turnus_problems.day_off_fairness.kernel import FairnessState, fresh_state
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.team_borrowing.instance import Teams


def _coverage(teams: Teams) -> Coverage:
    timelines = [month.timeline for month in teams.months]
    need = np.concatenate([timeline.need.ravel() for timeline in timelines])
    slots_of = []
    for team, timeline in enumerate(timelines):
        moved = timeline.slot_of + team * timeline.need.size
        slots_of.append(np.where(timeline.slot_of == NOWHERE, NOWHERE, moved))
    slot_of = np.concatenate(slots_of)
    return Coverage(
        need=need,
        slot_of=slot_of,
        surplus=zeros(len(need)),
        totals=zeros(SQUARES + 1),
        steps=zeros(len(slot_of) + 1),
        day_length=timelines[0].position(1, 0),
        slot_minutes=timelines[0].slot,
        is_constrained=True,
        is_summed=False,
    )


def build(teams: Teams, listed: RuleList) -> FairnessState:
    """A fresh state. A code's offset leads to its own team's part of the coverage."""
    offsets = [0]
    is_own = [np.full(len(teams.people), True)]
    for team, month in enumerate(teams.months):
        first_position = team * len(month.timeline.slot_of)
        offsets += [first_position + start // month.timeline.slot for start in month.starts]
        is_own += [teams.is_member[team]] * len(month.starts)
    return fresh_state(
        listed,
        people=teams.people,
        periods=teams.months[0].periods,
        coverage=_coverage(teams),
        offsets=np.array(offsets),
        length=teams.months[0].length,
        latest_shifts=teams.latest_shifts,
        is_own=np.column_stack(is_own).astype(np.int64),
        severity=teams.severity,
    )
