"""A shop's week, with fixed hours for everyone."""

from turnus_problems.weekly_roster.problem import WeeklyRoster as WeeklyRoster
