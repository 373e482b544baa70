"""Times of day and durations, which are held in minutes, and the names and dates of days."""

from turnus.files.days import WEEK, DateError, dates_of, day_key, is_date, parse_dates
from turnus.files.hour_slips import WITHIN_A_DAY, WITHIN_A_WEEK
from turnus.files.model import Clock, Minutes, Slot
from turnus.files.values import DAY, clock, parse_span, parse_time, span_text

__all__ = [
    "DAY",
    "WEEK",
    "WITHIN_A_DAY",
    "WITHIN_A_WEEK",
    "Clock",
    "DateError",
    "Minutes",
    "Slot",
    "clock",
    "dates_of",
    "day_key",
    "is_date",
    "parse_dates",
    "parse_span",
    "parse_time",
    "span_text",
]
