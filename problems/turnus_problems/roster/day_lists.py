"""A cell that lists several days, such as `4-6, 9` or `13, 15 March`."""

import dataclasses
import itertools
import re
from collections.abc import Iterator, Sequence

from turnus.tables import Cell, fold
from turnus.times import DateError
from turnus_problems.roster.written_days import Span, WrittenDay, settled, span_of

_WORD = re.compile(r"[^\s,]+")
_SEPARATOR = re.compile(r"[;|]")
_COMMA = re.compile(r"\s*[,\n]\s*")
_AND = re.compile(r" ?[&+] ?(?!\d\d:)| (?:and|und|et|y|e) ", re.IGNORECASE)
_LONGEST_PHRASE = 13  # words, as in a range of two dates like "sexta 5 de março de 2027"
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_MONTH_FIRST = re.compile(r"[a-z]{3}\.?[-/ ]\d\d?(?!\d)")
_DAY_FIRST = re.compile(r"\d(?:[a-z]{1,2}|\.)?[-/ ]?(?:de |of )?[a-z]{3}")
_PADDED_RANGE = re.compile(r"0\d-\d\d|\d\d-0\d")


def split_days(text: str) -> list[str]:
    """The days and the ranges in a cell. Spaces and commas part them, unless they are within one.

    A month that is named once, as in `13, 15 March` or `March 4, 6`, is given to each day.
    """
    parts = _SEPARATOR.split(_AND.sub(";", text))
    phrases = [phrase for part in parts for phrase in _phrases(part)]
    backward = _with_months(phrases[::-1], is_month_first=False)
    return _with_months(backward[::-1], is_month_first=True)


def _phrases(text: str) -> Iterator[str]:
    """The longest runs of words that are each a day or a range. A line's end is like a comma."""
    text = _COMMA.sub(", ", text)
    words = list(_WORD.finditer(text))
    first = 0
    while first < len(words):
        last = min(first + _LONGEST_PHRASE, len(words)) - 1
        while last > first and not _is_phrase(text[words[first].start() : words[last].end()]):
            last -= 1
        yield text[words[first].start() : words[last].end()]
        first = last + 1


def _is_phrase(text: str) -> bool:
    """A comma belongs only in a date, or before a day of the month. So `Mon, 3` is a list.

    So is `Sat, 2027-03-05`, since that date is a Friday.
    """
    span = span_of(text)
    if span is None or "," not in text:
        return span is not None
    if _ISO_DATE.search(text) and any(day.has_wrong_weekday for day in span):
        return False
    return all(day.month or day.is_ordinal for day in span)


def _lacks_month(span: Span) -> bool:
    return all(day.month is None and 1 <= (day.number or 0) <= 31 for day in span)


def _names_month(phrase: str, is_month_first: bool) -> bool:
    """Whether a date has its month's name, on the given side of its number."""
    text = fold(phrase)
    if _DAY_FIRST.search(text):
        return not is_month_first
    return is_month_first and bool(_MONTH_FIRST.search(text)) and not re.search(r"\d[/.]\d", text)


def _with_months(phrases: Sequence[str], is_month_first: bool) -> list[str]:
    """Each date with a month's name lends it to the numbers that follow it in this sequence."""
    result = []
    lender: WrittenDay | None = None
    for phrase in phrases:
        span = span_of(phrase) or ()
        if span and lender and _lacks_month(span):
            dates = [dataclasses.replace(day, month=lender.month, year=lender.year) for day in span]
            result.append(" to ".join(map(str, dates)))
            continue
        result.append(phrase)
        lender = None
        if span and span[0].month and _names_month(phrase, is_month_first):
            lender = span[-1] if is_month_first else span[0]
    return result


def _is_weekday(span: Span) -> bool:
    return len(span) == 1 and span[0].number is None


def _doubts(text: str) -> Iterator[tuple[str, str]]:
    """For each way in which a cell may have been meant otherwise: its kind, and what to say."""
    spans = {phrase: span_of(phrase) or () for phrase in split_days(text)}
    has_dates = any(span and span[0].month for span in spans.values())
    for phrase, span in spans.items():
        if any(day.has_time for day in span):
            yield "time", f"times are ignored, as in '{phrase}'; each day counts whole"
        elif _PADDED_RANGE.fullmatch(phrase):
            yield "range", f"'{phrase}' is read as a range of days. Write a date like 2024-04-03"
        elif has_dates and span and span[0].is_bare_number:
            yield "number", f"'{phrase}' counts the roster's days. If it is a date, add its month"
    for part in _SEPARATOR.split(text):
        for pair in itertools.pairwise(_phrases(part)):
            weekdays = [phrase for phrase in pair if _is_weekday(span_of(phrase) or ())]
            if len(weekdays) == 1 and all(map(span_of, pair)):
                message = (
                    f"'{weekdays[0]}' is read as every such day. To say so, write "
                    f"'{'; '.join(pair)}'; for one day, write '{' '.join(pair)}'"
                )
                yield "weekday", message


def settled_cells(cells: Sequence[Cell]) -> dict[str, str]:
    """`settled` for all the days in some cells. It warns at the first cell with each kind of doubt."""
    distinct = {cell.text: cell for cell in reversed(cells)}
    said = set()
    for cell in sorted(distinct.values(), key=lambda each: each.row):
        for kind, message in _doubts(cell.text):
            if kind not in said:
                said.add(kind)
                cell.warn(message)
    try:
        return settled([text for cell in cells for text in split_days(cell.text)])
    except DateError as error:
        raise next(cell for cell in cells if error.label in cell.text).error(str(error)) from None
