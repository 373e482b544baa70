"""A shop's week, with fixed hours for everyone."""

from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
from turnus_problems.roster.grid import OFF as OFF
from turnus_problems.weekly_roster.kernel import WeeklyState as WeeklyState
from turnus_problems.weekly_roster.problem import WeeklyRoster as WeeklyRoster
