import datetime
from pathlib import Path

import openpyxl
import pytest

from turnus import InputError, TurnusWarning
from turnus.calls.reader import read_calls
from turnus.files.reading import reading


def hours(calls):
    return {day: {n: c for n, c in enumerate(each) if c} for day, each in calls.days.items()}


@pytest.mark.parametrize(
    "stamp",
    [
        "T08:01:10Z",
        " 08:01:10.123",
        "T08:01:10.5+01:00",
        "T08:01-0300",
        " 8:01:10 AM",
        "T08:01:10 UTC",
    ],
)
def test_iso_times_and_minutes_with_seconds(write, stamp):
    calls = read_calls(write("c.csv", f"timestamp,duration\n2024-03-04{stamp},4:30\n"), 60)
    assert hours(calls) == {"2024-03-04": {8: 1}} and calls.durations == [270]


def test_a_workbooks_midnight_and_whole_minutes():
    book = openpyxl.Workbook()
    book.active.append(["timestamp", "duration"])
    for hour in (0, 1):
        book.active.append([datetime.datetime(2024, 3, 4, hour), datetime.time(0, 2, hour)])
    book.save("c.xlsx")
    calls = read_calls(Path("c.xlsx"), 60)
    assert hours(calls) == {"2024-03-04": {0: 1, 1: 1}} and calls.durations == [120, 121]


def test_counts_are_not_taken_for_a_log(write):
    path = write(
        "c.csv", "Date,Day,Time,Anrufe\n2026-01-13,Tue,08:00,250\n2026-01-13,Tue,08:30,400\n"
    )
    with pytest.raises(InputError, match='--column "Anrufe=count"'):
        read_calls(path)
    with reading({"Anrufe": "count", "Day": "ignore"}):
        assert read_calls(path).days == {"2026-01-13": [250, 400]}


def test_an_unknown_heading_of_times_is_asked_for(write):
    path = write("c.csv", "Zeit,duration\n2024-03-04 08:01:10,60\n")
    with pytest.raises(InputError, match='--column "Zeit=time"'):
        read_calls(path)
    with reading({"Zeit": "time"}):
        assert read_calls(path).durations == [60]


@pytest.mark.filterwarnings("ignore:.*left out of the handle time")
@pytest.mark.parametrize(
    ("column", "served", "lost"),
    [
        ("outcome", "answered", "Abandoned"),
        ("disposition", "ANSWERED", "NO ANSWER"),
        ("status", "completed", "aufgelegt"),
        ("outcome", "", "missed"),
        ("abandoned", "0", "1"),
        ("Was abandoned?", "no", "yes"),
        ("Ende", "ok", "abandoned"),
        ("Answered (Y/N)", "Y", "N"),
    ],
)
def test_an_abandoned_call_arrives_and_has_no_handle_time(write, column, served, lost):
    rows = f"2025-05-05 09:00:07,300,{served}\n2025-05-05 09:02:00,10,{lost}\n"
    calls = read_calls(write("c.csv", f"timestamp,duration,{column}\n{rows}"), 60)
    assert hours(calls) == {"2025-05-05": {9: 2}} and calls.durations == [300]


@pytest.mark.parametrize("offsets", [[""] * 4, ["+02:00", "+02:00", "+01:00", "+01:00"]])
@pytest.mark.parametrize("order", [1, -1])
def test_an_hour_that_comes_twice_is_not_doubled(write, offsets, order):
    passes = zip((1, 2, 2, 3), offsets, strict=True)
    rows = [
        f"2025-10-26T0{hour}:{minute:02}:09{zone}" for hour, zone in passes for minute in range(60)
    ]
    with pytest.warns(TurnusWarning, match="clocks went back"):
        calls = read_calls(write("c.csv", "\n".join(["timestamp", *rows[::order]])), 60)
    assert hours(calls) == {"2025-10-26": {1: 60, 2: 60, 3: 60}}


@pytest.mark.parametrize(
    ("date", "times", "counts"),
    [("2025-10-26", (1, 2, 2, 3), [1, 3, 4]), ("2025-03-30", (0, 1, 3, 4), [1, 2, 0, 3, 4])],
)
def test_counts_on_days_of_25_and_23_hours(write, date, times, counts):
    text = "date,time,count\n" + "".join(f"{date},0{h}:00,{n}\n" for n, h in enumerate(times, 1))
    with pytest.warns(TurnusWarning, match="clocks"):
        assert read_calls(write("c.csv", text)).days == {date: counts}
    with pytest.raises(InputError, match=r"twice|missing"):
        read_calls(write("c.csv", text.replace(date, "2025-06-03")))


@pytest.mark.parametrize("second", ["2025-05-05", "2025-05-06"])
def test_a_nights_counts_go_with_its_evening(write, second):
    rows = f"2025-05-05,22:00,4\n2025-05-05,23:00,3\n{second},00:00,2\n{second},01:00,1\n"
    calls = read_calls(write("c.csv", f"date,time,count\n{rows}"))
    assert (calls.start, calls.days) == (22 * 60, {"2025-05-05": [4, 3, 2, 1]})
