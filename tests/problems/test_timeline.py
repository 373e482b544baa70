"""Nights, dates and closed hours, in each problem that has a demand."""

import pytest

from helpers import hard_rules, make, solve
from turnus import Shift, TurnusWarning

NIGHT = {"step": 60, "start": "22:00", "days": {"mon": [2] * 8, "tue": [1] * 8}}
EIGHT = [{"length": "8:00", "starts": ["22:00"]}]


@pytest.mark.parametrize("overnight", ["cut", "wrap", "next-day", "cycle"])
def test_the_small_hours_follow_their_evening(overnight):
    problem = make("shift-determination", demand=NIGHT, slot=60, overnight=overnight, types=EIGHT)
    assert [each.day for each in solve(problem, "exact").schedule] == ["mon", "mon", "tue"]


def test_a_table_of_24_hours_begins_with_its_first_row(write):
    rows = [f"{hour % 24}:00,{int(hour >= 22)},0" for hour in range(6, 30)]
    demand = write("d.csv", "\n".join(["time,mon,tue", *rows]))
    problem = make("shift-determination", demand=demand, slot=60, overnight="next-day", types=EIGHT)
    assert [each.day for each in solve(problem, "exact").schedule] == ["mon"]


@pytest.mark.parametrize("night", ["1", "3"])
def test_one_night_takes_one_shift_on_a_roster(night):
    demand = NIGHT | {"days": {day: [int(day == night)] * 8 for day in "123"}}
    problem = make("day-off-fairness", demand=demand, staff=3, slot=60, length="8:00", periods=1)
    result = solve(problem, "construct")
    assert result.feasible and [(each.day, each.start) for each in result.schedule] == [
        (night, 1320)
    ]
    assert ("night after day 3" in problem.evaluate([]).violations[-1].message) == (night == "3")


def test_a_bar_that_closes_at_two():
    days = {
        day: [int(day not in ("mon", "sun"))] * 8
        for day in ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
    }
    keys = {
        "open": "18:00-02:00",
        "hours": "40:00",
        "days_worked": 5,
        "sunday_share": 0,
        "shapes": ["8"],
    }
    problem = make(
        "weekly-roster", demand={"step": 60, "start": "18:00", "days": days}, staff=1, **keys
    )
    assert solve(problem, "exact").objectives == {"shortfall": 0}


@pytest.mark.filterwarnings("ignore:The demand lacks")
@pytest.mark.parametrize(
    ("first", "second", "is_rushed"),
    [
        ("2025-05-05", "2025-05-06", True),
        ("31/12", "01/01", True),
        ("Mon 2025-05-05", "Tue 2025-05-06", True),
        ("2025-05-05", "2025-05-07", False),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_rests_follow_the_dates(first, second, is_rushed, order):
    demand = {"step": 60, "days": dict.fromkeys([first, second][::order], (0,) * 24)}
    problem = make("day-off-fairness", demand=demand, staff=1, slot=60, length="8:00", periods=1)
    shifts = [
        Shift(employee="1", day=d, start=s, end=s + 480) for d, s in ((first, 900), (second, 360))
    ]
    assert ("rest" in hard_rules(problem.evaluate(shifts))) == is_rushed


def test_a_missing_date_is_named():
    demand = {"step": 60, "days": dict.fromkeys(["2025-05-05", "2025-05-07"], (0,))}
    with pytest.warns(TurnusWarning, match="lacks 2025-05-06"):
        make("day-off-fairness", demand=demand, staff=1)


@pytest.mark.parametrize("days", [("sat", "sun"), ("2025-05-10", "2025-05-11")])
def test_closed_hours_differ_by_day(days):
    demand = {"step": 60, "start": "09:00", "days": dict.fromkeys(days, (1,))}
    keys = {
        "slot": 60,
        "closed": {"sun": ["00:00-02:00", "10:00-24:00"]},
        "types": [{"length": "4:00"}],
    }
    problem = make("shift-determination", demand=demand, **keys)
    assert (days[1], 360) in [
        (each.day, each.start) for each in solve(problem, evaluations=100).schedule
    ]
    for day, start, is_closed in ((0, 540, False), (1, 540, True), (0, 1320, True)):
        shift = Shift(day=days[day], start=start, end=start + 240)
        assert ("closed" in hard_rules(problem.evaluate([shift]))) == is_closed


def test_a_shift_may_begin_in_the_small_hours_of_the_evening_before():
    days = {"sat": [0] * 6 + [1] * 2, "sun": [0] * 8}
    keys = {
        "open": "18:00-02:00",
        "hours": "2:00",
        "days_worked": 0,
        "sunday_share": 1,
        "shapes": ["2"],
    }
    problem = make(
        "weekly-roster", demand={"step": 60, "start": "18:00", "days": days}, staff=1, **keys
    )
    assert [(each.day, each.start) for each in solve(problem, "exact").schedule] == [("sun", 0)]
