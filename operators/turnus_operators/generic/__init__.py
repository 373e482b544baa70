"""Operators that serve any problem."""
