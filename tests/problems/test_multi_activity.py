import csv

import numpy as np
import pytest
from hypothesis import given, reject, settings, strategies as st

import turnus
from helpers import hard_rules, make, solve
from turnus import InputError, Shift
from turnus.checking.walk import Walk
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.files.schedule import write_schedule
from turnus.solving.operators import find_operator
from turnus.times import span_text
from turnus_problems.multi_activity import MultiActivity

RULES = {
    "days": 4,
    "slot": 60,
    "activities": ["till", "floor"],
    "starts": ["06:00-10:00", "20:00-23:00"],
    "length": ["4:00", "8:00"],
    "stint": "2:00",
    "rest": "12:00",
    "run": 2,
    "staff": [{"name": "Ana", "most": "20:00"}, {"name": "Bo", "most": "20:00"}],
    "cover": [],
}


def shop(**changes):
    return make("multi-activity", **RULES | changes)


def stint(day, start, end, activity="till", who="Ana"):
    return Shift(employee=who, day=str(day), shift=activity, start=60 * start, end=60 * end)


def benchmark_lines():
    """A made-up day in the benchmark's form: two tasks, each of which always needs one person."""
    lines = ["# made up", "SECTION_HORIZON", "1", "SECTION_TASKS", "2", "SECTION_STAFF"]
    lines += [f"{number},360,600" for number in range(1, 9)]
    lines.append("SECTION_COVER")
    for minute in range(360, 1800, 15):
        day, start = divmod(minute, 1440)
        lines += [f"{day + 1},{span_text(start, start + 15)},{task},1,1" for task in (1, 2)]
    return lines


@pytest.mark.parametrize(
    "schedule, broken",
    [
        ([stint(1, 6, 10), stint(1, 10, 14, "floor"), stint(2, 22, 30)], []),
        ([stint(1, 11, 15)], ["start"]),
        ([stint(1, 6, 9)], ["length"]),
        ([stint(1, 6, 15)], ["length"]),
        ([stint(1, 6, 10), stint(1, 10, 11, "floor")], ["stint"]),
        ([stint(1, 6, 10), stint(1, 10, 11)], []),
        ([stint(1, 20, 24), stint(2, 10, 14)], ["rest"]),
        ([stint(1, 6, 10), stint(1, 22, 26)], ["one start a day"]),
        ([stint(day, 6, 10) for day in (1, 2, 3)], ["run"]),
        ([stint(day, 6, 13) for day in (1, 2, 4)], ["hours"]),
        ([stint(4, 22, 26)], ["horizon"]),
    ],
)
def test_each_rule_is_judged(schedule, broken):
    assert hard_rules(shop().evaluate(schedule)) == broken


def test_the_cost_is_the_square_of_the_staff_above_the_most():
    cover = [{"activity": "till", "days": 1, "time": "06:00-08:00", "least": 1, "most": [2, 1]}]
    both = [stint(1, 6, 10), stint(1, 6, 10, who="Bo")]
    assert shop(cover=cover).evaluate(both).objectives == {"cost": 0 + 1 + 4 + 4}
    (short,) = shop(cover=cover).evaluate([stint(1, 7, 11)]).violations
    assert (short.rule, short.amount) == ("cover", 1)


def test_a_night_s_stints_keep_their_order_in_a_file(tmp_path):
    problem = shop()
    night = [stint(1, 22, 24), stint(1, 24, 26, "floor"), stint(1, 26, 28)]
    write_schedule(night, tmp_path / "night.csv")
    (tmp_path / "night.xml").write_text(problem.exports(night)["solution.xml"])
    for name in ("night.csv", "night.xml"):
        read = problem.read_schedule(tmp_path / name)
        assert np.array_equal(problem.encode(read), problem.encode(night))


def test_the_bound_spreads_the_surplus_evenly():
    staff = [{"name": name, "least": "8:00", "most": "9:00"} for name in "ABCD"]
    cover = [{"activity": "till", "time": "06:00-08:00", "least": 1}]
    problem = shop(days=1, activities=["till"], staff=staff, cover=cover)
    assert problem.bounds() == {"cost": 18 * 1 + 6 * 4}  # 30 hours over 24 slots


@pytest.mark.parametrize(
    "changes, cause",
    [
        (
            {"cover": [{"activity": "till", "time": "18:00-19:00", "least": 1}]},
            "no shift of an allowed",
        ),
        (
            {"cover": [{"activity": "till", "time": "08:00-09:00", "least": 3}]},
            "needs 3 people on day 1",
        ),
        ({"cover": [{"activity": "till", "time": "06:00-18:00", "least": 1}]}, "needs 48:00 hours"),
        ({"staff": [{"name": "Ana", "least": "25:00", "most": "30:00"}]}, "has at most 3"),
        ({"staff": [{"name": "Ana", "least": "2:00", "most": "3:00"}]}, "Ana must work 2:00"),
    ],
)
def test_an_impossible_instance_is_explained(changes, cause):
    problem = shop(**changes)
    assert cause in problem.conflict(problem.evaluate([]))


def test_the_constructor_leaves_room_to_lengthen_shifts():
    staff = [{"name": "Ana", "least": "32:00", "most": "40:00"}]
    result = solve(shop(days=14, staff=staff), "construct")
    assert result.feasible and result.details["shifts"] == 5  # and not four of the longest


def test_a_possible_instance_has_no_conflict():
    problem = turnus.load("corner-shop")
    assert problem.conflict(problem.evaluate([])) is None


@pytest.mark.parametrize(
    "table",
    [
        "time,activity,least\n08:00-12:00,till,1",
        "Start;End;Task;Min\n08:00;12:00;Till;1",
        "day,time,activity,least\n1-3,08:00-12:00,till,1\n4,08:00-12:00,till,1",
        "day,time,activity,least\nall,08:00,till,1\nall,10:00,till,1",
    ],
)
def test_each_form_of_a_cover_table_is_read_alike(write, table):
    expected = shop(cover=[{"activity": "till", "time": "08:00-12:00", "least": 1}])
    assert np.array_equal(shop(cover=write("cover.csv", table)).grid.least, expected.grid.least)


@pytest.mark.parametrize(
    "table, message",
    [
        ("time,activity,least\n08:00,till,1", "how long 08:00 holds"),
        ("time,activity,least\n08:00,till,1\n09:00,till,2\n12:00,till,1", "row 4.*even step"),
        ("day,time,activity,least\nMon,08:00-09:00,till,1", "row 2.*no dates or names"),
        ("time,activity,least,most\n08:00-09:00,till,1,2\n09:00-10:00,till,1", "row 3.*'most'"),
        ("time,activity,least\n", "no rows"),
    ],
)
def test_a_doubtful_cover_table_is_refused(write, table, message):
    with pytest.raises(InputError, match=message):
        shop(cover=write("cover.csv", table))


def test_a_start_between_slots_is_refused():
    with pytest.raises(InputError, match="07:15 is not on a 60-minute slot"):
        shop(starts=["07:15", "13:00"])


def test_another_staff_table_can_be_given(write):
    problem = turnus.load("corner-shop", staff=write("staff.csv", "name,least,most\nZé,7.5,37:30"))
    assert [(each.name, each.least, each.most) for each in problem.instance.staff.people] == [
        ("Zé", 450, 2250)
    ]


@st.composite
def instances(draw):
    people = []
    for name in "ABC":
        least = draw(st.integers(0, 20))
        people.append({"name": name, "least": f"{least}:00", "most": f"{least + 10}:00"})
    least = draw(st.lists(st.integers(0, 2), min_size=24, max_size=24))
    return {
        "begins": draw(st.sampled_from(["00:00", "06:00"])),
        "starts": draw(st.sampled_from([["00:00-23:00"], ["00:00", "06:00-09:00", "20:00-23:00"]])),
        "length": draw(st.sampled_from([["4:00", "8:00"], ["1:00", "20:00"], ["6:00", "6:00"]])),
        "stint": draw(st.sampled_from(["1:00", "2:00", "3:00"])),
        "rest": draw(st.sampled_from(["0:00", "11:00", "30:00"])),
        "run": draw(st.sampled_from([None, 1, 3])),
        "staff": people,
        "cover": [
            {"activity": "till", "time": "00:00-24:00", "least": least, "most": 2},
            {"activity": "floor", "time": "22:00-04:00", "least": 1},
        ],
    }


def walk(problem, names, seed):
    chosen = [ChosenOperator.of(*find_operator(name)) for name in names]
    return Walk(Task(problem), chosen, seed)


@pytest.mark.slow
@settings(max_examples=40)
@given(changes=instances(), seed=st.integers(0, 2**32))
def test_the_kernel_equals_the_rules(changes, seed):
    try:
        problem = shop(**changes)
    except InputError:
        reject()
    wild = walk(problem, [*problem.operators, "reassign", "swap-block", "swap"], seed)
    wild.go(80)  # it raises at the first difference
    assert len(wild.history) == 80


@pytest.mark.slow
@settings(max_examples=40)
@given(changes=instances(), seed=st.integers(0, 2**32))
def test_the_operators_break_only_the_cover_and_the_hours(changes, seed):
    problem = shop(**changes)
    own = walk(problem, problem.operators, seed)
    for step in range(150):
        own._step(step, compare=False)  # `go` would jump to a random solution half way
        evaluation = problem.evaluate(problem.decode(own.candidate.move.before))
        assert set(hard_rules(evaluation)) <= {"cover", "hours"}


@pytest.mark.slow
def test_a_benchmark_s_file_is_solved_and_its_xml_is_read_back(write, tmp_path):
    path = write("day.txt", "\r\n".join(benchmark_lines()))
    result = solve(path, evaluations=300_000, out=tmp_path / "run")
    assert result.feasible
    again = turnus.evaluate(path, tmp_path / "run" / "solution.xml")
    assert again.feasible and again.objectives == result.objectives


@pytest.mark.parametrize(
    "line, text, message",
    [
        (3, "none", "line 3"),
        (7, "1,700,600", "line 7.*above the most"),
        (8, "1,360,600", "line 8.*already"),
        (16, "1,06:00-06:20,1,1,1", "line 16.*quarter"),
        (16, "1,05:45-06:00,1,1,1", "line 16.*not within the horizon"),
        (16, "1,06:00-06:15,3,1,1", "line 16.*no task 3"),
        (17, "1,06:00-06:15,1,1,1", "line 17.*already"),
        (207, "2,05:45-06:00,2", "line 207.*3 fields"),
        (207, "", "line 206.*cut off"),
    ],
)
def test_a_bad_line_is_named(write, line, text, message):
    lines = benchmark_lines()
    lines[line - 1] = text
    with pytest.raises(InputError, match=message):
        turnus.load(write("day.txt", "\n".join(lines)))


@pytest.mark.parametrize(
    "text, message",
    [
        ("<Solution>\n<Employee ID='Ana'>", "line 2: the file is cut off"),
        ("<Roster/>", "not a <Solution>"),
        ("<!DOCTYPE a [<!ENTITY b 'c'>]><Solution/>", "entities"),
        ("<Solution><Employee ID='Ana'>\n<Shift/></Employee></Solution>", "line 2.*<Start>"),
    ],
)
def test_bad_xml_is_named(write, text, message):
    with pytest.raises(InputError, match=message):
        shop().read_schedule(write("solution.xml", text))


def test_the_nurse_reader_leaves_this_benchmark_alone(write):
    assert isinstance(turnus.load(write("day.txt", "\n".join(benchmark_lines()))), MultiActivity)


@pytest.mark.slow
def test_the_published_solutions_have_their_published_costs(public_data):
    folder = public_data / "multi-activity"
    with (folder / "best-known.csv").open() as file:
        known = {row["instance"]: row for row in csv.DictReader(file)}
    paths = sorted((folder / "solutions").glob("*.xml"))
    assert len(paths) == 13
    for path in paths:
        problem = turnus.load(folder / f"{path.stem}.txt")
        evaluation = problem.evaluate(problem.read_schedule(path))
        assert evaluation.feasible
        assert turnus.known_of(problem).best == evaluation.objectives["cost"]
        assert evaluation.objectives["cost"] == int(known[path.stem]["best_known"])
        assert problem.bounds()["cost"] == int(known[path.stem]["counting_bound"])
