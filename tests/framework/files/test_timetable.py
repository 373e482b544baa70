from pathlib import Path

import pytest

from turnus import InputError
from turnus.files.table import Cell, Table
from turnus.files.timetable import parse_timetable
from turnus.files.values import clock

PATH = Path("t.csv")


def parse(text):
    """Rows are parted by `|`, and cells by commas."""
    rows = [
        [Cell(cell, PATH, row, column) for column, cell in enumerate(line.split(","), 1)]
        for row, line in enumerate(text.split("|"), 1)
    ]
    return parse_timetable(Table(PATH, rows))


@pytest.mark.parametrize(
    "text",
    [
        "time,mon,tue|08:00,1,3|09:00,2,4",
        "time,mon,tue|09:00,2,4|08:00,1,3",
        "day,08:00,09:00|mon,1,2|tue,3,4",
        "mon,tue,time|1,3,08:00|2,4,09:00",
        "from,to,mon,tue|08:00,09:00,1,3|09:00,10:00,2,4",
        "time,mon,tue|08:00-08:59,1,3|time,mon,tue|09:00-09:59,2,4",
    ],
)
def test_each_layout_gives_the_same_numbers(text):
    table = parse(text)
    assert [day.text for day in table.days] == ["mon", "tue"]
    assert (table.times, table.step, table.values) == ([480, 540], 60, [[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("times", "first"),
    [
        ("22:00 23:00 00:00", "22:00"),
        ("12:00 18:00 00:00 06:00", "12:00"),
        ("06:00 12:00 18:00 24:00", "00:00"),
        ("12:00 06:00 18:00 00:00", "00:00"),
    ],
)
def test_where_the_day_begins(times, first):
    table = parse("|".join(["time,mon", *(f"{time},1" for time in times.split())]))
    assert clock(table.times[0]) == first


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,mon|early,1", "found no times"),
        ("08:00,1|09:00,2", "row 1, column 1: the header is missing"),
        ("time,mon|08:00,1", "one time gives no step"),
        ("time,mon|8:6x,1|09:00,1|10:00,1", "row 2, column 1: '8:6x' is not a time"),
        ("time,mon|eight,1|09:00,1|10:00,1", "row 2, column 1: 'eight' is not a time"),
        ("time,mon|08:00,1|09:00,1|10:00,1|10:20,1", "row 5, column 1: the step is uneven"),
        ("time,mon|08:00-09:00,1|09:00-09:30,1", "row 3, column 1: this range is not 60"),
        ("time,mon,Monday|08:00,1,1|09:00,1,1", "column 3: the day 'Monday' is given twice"),
        ("time,mon,aht|08:00,1,9|09:00,1,9", "'aht' looks like a measure"),
        ("time,mon,tue,all|08:00,1,2,3|09:00,4,5,9", "'all' looks like a measure or a total"),
        ("time,mon,tue,mid|08:00,1,2,1.5|09:00,4,6,5", "'mid' looks like a measure or a total"),
    ],
)
def test_a_doubtful_table_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)
