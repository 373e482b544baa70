"""Shifts, breaks and tours, chosen together."""

from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
from turnus_problems.tour_scheduling.kernel import SchedulingState as SchedulingState
from turnus_problems.tour_scheduling.problem import TourScheduling as TourScheduling
from turnus_problems.tours.kernel import PATTERN as PATTERN, SHIFT as SHIFT
