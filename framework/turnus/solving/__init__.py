"""Carries out a task: its configuration, its execution, the recheck, and several seeds at once."""
