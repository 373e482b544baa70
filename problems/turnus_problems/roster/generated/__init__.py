"""Generates wards of many shapes, each of which has a legal roster.

`planting` draws a roster first. `wards` then states the rules, with hard limits that this roster just
keeps. The soft rules are drawn without regard to it, so it is legal but not good.
"""
