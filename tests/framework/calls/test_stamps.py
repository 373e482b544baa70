import pytest

from turnus.calls.reader import read_calls
from turnus.calls.stamps import split_offset, split_stamp


@pytest.mark.parametrize(
    ("written", "time", "offset"),
    [
        ("08:00", "08:00", None),
        ("8:00:30.25 PM", "8:00:30 PM", None),
        ("08:00:00Z", "08:00:00", 0),
        ("08:00 UTC", "08:00", 0),
        ("08:00:00,000+05:30", "08:00:00", 330),
        ("08:00-0330", "08:00", -210),
        ("08:00 +1", "08:00", 60),
        ("08:00:00-3", "08:00:00", -180),
        ("8:00-9:00", "8:00-9:00", None),
    ],
)
def test_a_time_and_its_offset(written, time, offset):
    assert split_offset(written) == (time, offset)


def test_a_date_alone_may_be_midnight():
    assert split_stamp("2024-03-04T08:00Z", date_is_midnight=False) == ("2024-03-04", "08:00Z")
    assert split_stamp("2024-03-04", date_is_midnight=True) == ("2024-03-04", "00:00")
    assert split_stamp("2024-03-04", date_is_midnight=False) is None
    assert split_stamp("45395", date_is_midnight=True) is None


@pytest.mark.parametrize("ending", ["", ":00Z", ":00.000+01:00", "-0300", ":00-03", " AM"])
def test_a_log_and_rows_of_counts_read_a_stamp_alike(write, ending):
    stamps = [f"2024-03-04 {time}{ending}" for time in ("08:00", "08:30")]
    log = read_calls(write("log.csv", "\n".join(["timestamp", *stamps])))
    counts = read_calls(write("counts.csv", f"timestamp,calls\n{stamps[0]},1\n{stamps[1]},1"))
    assert (counts.start, counts.days) == (480, {"2024-03-04": [1, 1]})
    assert log.days["2024-03-04"][16:18] == [1, 1]


@pytest.mark.parametrize("first", ["08:00-08:30", "8:00-8:30", "08:00:00-08:30:00"])
def test_a_range_in_rows_of_counts_begins_at_its_start(write, first):
    text = f"timestamp,calls\n2024-03-04 {first},4\n2024-03-04 08:30-09:00,5"
    calls = read_calls(write("counts.csv", text))
    assert (calls.start, calls.step, calls.days) == (480, 30, {"2024-03-04": [4, 5]})
