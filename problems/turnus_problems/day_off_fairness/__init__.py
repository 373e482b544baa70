"""A month's roster with steady starts and fair days off."""

from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
from turnus_problems.day_off_fairness.kernel import FairnessState as FairnessState
from turnus_problems.day_off_fairness.problem import DayOffFairness as DayOffFairness
from turnus_problems.roster.grid import OFF as OFF
