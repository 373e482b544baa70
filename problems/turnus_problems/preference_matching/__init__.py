"""People for given shifts, by seniority and ranked choices."""

from turnus_problems.preference_matching.problem import PreferenceMatching as PreferenceMatching
