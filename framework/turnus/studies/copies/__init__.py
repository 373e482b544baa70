"""Gives a study's folder its own copy of the study, with the plugins and the instances that it uses."""

from turnus.studies.copies.study_file import keep_copy, winner_text

__all__ = ["keep_copy", "winner_text"]
