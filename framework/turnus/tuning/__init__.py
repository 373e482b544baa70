"""Tuning with optuna, on the machinery of studies."""
