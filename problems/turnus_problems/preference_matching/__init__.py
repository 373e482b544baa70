"""People for given shifts, by seniority and ranked choices."""

from turnus_problems.preference_matching.instance import SPARE as SPARE
from turnus_problems.preference_matching.kernel import MatchingState as MatchingState
from turnus_problems.preference_matching.problem import PreferenceMatching as PreferenceMatching
