"""A month's roster with steady starts and fair days off."""

from turnus_problems.day_off_fairness.problem import DayOffFairness as DayOffFairness
