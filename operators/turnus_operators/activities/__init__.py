"""Moves on shifts that are made of stints of activities.

None of them breaks a rule on starts, lengths, stints, rests or runs. The search prices the cover and
the hours.
"""
