"""The grid turns names into numbers, and back."""

import datetime

import pytest

from turnus import InputError, Shift
from turnus_problems.roster.grid import OFF, Grid

EARLY = Shift(day="", shift="E", start=360, end=840)
NIGHT = Shift(day="", shift="N", start=1320, end=1920)


def named_grid(**keys):
    """Three people over ten days from Friday, 5 January 2024."""
    defaults = {
        "names": ["Ana", "Bento", "Clara"],
        "days": [str(day) for day in range(1, 11)],
        "shifts": [EARLY, NIGHT],
        "lengths": {"E": 480, "N": 600},
        "first": datetime.date(2024, 1, 5),
    }
    return Grid(**defaults | keys)


def timed_grid():
    """Its shifts have times, and no names."""
    shifts = [
        Shift(day="", start=480, end=960),
        Shift(day="", start=480, end=1020, breaks=((720, 780),)),
    ]
    return Grid(names=["Ana"], days=["Wednesday", "Thursday"], shifts=shifts)


@pytest.mark.parametrize(
    ("name", "days"),
    [
        (1, [0]),
        ("10", [9]),
        ("3-5", [2, 3, 4]),
        ("weekend", [1, 2, 8, 9]),
        ("Friday", [0, 7]),
        ("2024-01-08", [3]),
        (datetime.date(2024, 1, 14), [9]),
    ],
)
def test_the_days_that_a_name_stands_for(name, days):
    assert list(named_grid().days_named(name)) == days


@pytest.mark.parametrize("name", [0, 11, "5-3", "9-11", "2024-01-15", "soon"])
def test_a_day_outside_the_horizon_is_refused(name):
    with pytest.raises(InputError, match="1 to 10, or 2024-01-05 to 2024-01-14"):
        named_grid().days_named(name)


def test_the_first_weekday_comes_from_a_date_or_a_label_or_else_is_monday():
    assert named_grid().first_weekday == 4
    assert named_grid().weekday(-5) == 6
    assert timed_grid().first_weekday == 2
    assert named_grid(first=None).first_weekday == 0


def test_the_codes_that_a_name_stands_for():
    grid = named_grid()
    assert grid.codes_named("n") == {2}
    assert grid.codes_named("off") == {OFF}
    assert grid.codes_named("work") == {1, 2, grid.other}
    assert timed_grid().codes_named("08:00") == {1, 2}
    assert timed_grid().codes_named("08:00-17:00") == {2}
    with pytest.raises(InputError, match="'X'"):
        grid.codes_named("X")


def test_a_shift_s_name_stands_for_it_in_every_skill():
    lengths = {"E/lead": 0, "E/aide": 0, "N/lead": 0, "N/aide": 0}
    shifts = [Shift(day="", shift=name) for name in lengths]
    grid = named_grid(shifts=shifts, lengths=lengths, families=["E", "E", "N", "N"])
    assert grid.codes_named("N") == {3, 4}
    assert grid.codes_named("N/aide") == {4}


def test_an_exact_name_comes_before_a_group_and_a_group_before_another_spelling():
    grid = named_grid(groups={"ANA": [1, 2]})
    assert grid.people_named("Ana") == [0]
    assert grid.people_named("ANA") == [1, 2]
    assert grid.people_named("CLARA") == [2]


def test_a_history_is_read_as_codes():
    grid = named_grid(before={1: ["N", "-", "off", "E"]})
    assert grid.history == [[], [2, OFF, OFF, 1], []]
    assert grid.longest_history == 4


def test_a_schedule_is_encoded_however_it_is_spelt():
    grid = named_grid()
    schedule = [
        Shift(employee="bento", day="2024-01-06", shift="N"),
        Shift(employee="Bento", day="2", shift="E"),  # Of two on a day, the first is kept.
        Shift(employee="Clara", day="10", start=360, end=840),
    ]
    solution = grid.encode(schedule)
    cells = [(shift.employee, shift.day, shift.shift) for shift in grid.decode(solution)]
    assert cells == [("Bento", "2", "N"), ("Clara", "10", "E")]


def test_unknown_times_are_other_work_and_a_name_with_wrong_times_is_refused():
    grid = timed_grid()
    shift = Shift(employee="Ana", day="Thursday", start=600, end=960)
    assert grid.code_of(shift) == grid.other == 3
    assert grid.encode([shift]).tolist() == [[OFF, OFF]]
    assert grid.minutes(grid.shifts[1]) == 480
    with pytest.raises(InputError, match="E is 06:00-14:00"):
        named_grid().code_of(Shift(day="1", shift="E", start=420, end=840))


@pytest.mark.parametrize(
    ("cyclic", "before", "after", "cycle"),
    [
        (None, (0, -1), (2, 10), 10),
        ("person", (0, 9), (2, 0), 10),
        ("rotation", (2, 9), (0, 0), 30),
    ],
)
def test_the_cell_past_each_end_of_the_roster(cyclic, before, after, cycle):
    grid = named_grid(cyclic=cyclic)
    assert grid.step(0, -1) == before
    assert grid.step(2, 10) == after
    assert grid.cycle == cycle
