"""The cheapest shifts that cover a demand."""

from turnus_problems.shift_determination.problem import ShiftDetermination as ShiftDetermination
