"""Shifts, breaks and tours, chosen together."""

from turnus_problems.tour_scheduling.problem import TourScheduling as TourScheduling
