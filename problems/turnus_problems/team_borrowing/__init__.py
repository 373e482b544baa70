"""The months of several teams, in which one that is short borrows people who have its skill."""

from turnus_problems.team_borrowing.problem import TeamBorrowing as TeamBorrowing
