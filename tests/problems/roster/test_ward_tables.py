"""A ward's own tables give the right roster, or a message that names the cause."""

import datetime
import io
import random
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import turnus
from helpers import brute_force, hard_rules, make, solve
from sheets import table, workbook
from turnus import InputError, Shift, TurnusWarning
from turnus.files.reading import reading
from turnus.testing import assert_sound

MARCH = datetime.date(2027, 3, 1)  # a Monday
SHIFTS = [
    {"name": "E", "start": "06:00", "length": "8:00"},
    {"name": "N", "start": "22:00", "length": "8:00"},
    {"name": "Long day", "start": "08:00", "length": "12:00"},
]


def ward(**keys):
    defaults = {"days": 14, "first": MARCH, "shifts": SHIFTS, "staff": ["Ada", "Bo"]}
    return make("roster", **defaults | keys)


def scopes(problem):
    """Each rule's people, and its days from 1."""
    names = problem.grid.names
    return [
        ([names[person] for person in scope.people], [day + 1 for day in scope.horizon])
        for _, scope in problem.listed.scoped
    ]


def lines(problem, path):
    cells = problem.encode(problem.read_schedule(Path(path)))
    return ["".join("-ENL"[code] for code in line) for line in cells]


# Names


def test_a_group_has_the_people_of_all_its_spellings():
    staff = table("name,groups\nAda,band 5\nBo,Band5\nCy,10.0\nDi,10\n")
    rules = [{"kind": "total", "most": 0, "who": who} for who in ("BAND 5", 10)]
    assert [who for who, _ in scopes(ward(staff=staff, rules=rules))] == [
        ["Ada", "Bo"],
        ["Cy", "Di"],
    ]


def test_two_names_that_differ_only_in_case_are_told_apart():
    grid = ward(staff=["Ada", "ADA"]).grid
    assert grid.people_named("ADA") == [1]
    with pytest.raises(InputError, match="'ada' may be 'Ada' or 'ADA'"):
        grid.people_named("ada")


def test_a_name_with_a_comma_is_one_name():
    requests = table('who,day,shift\n"Silva, Ana",1,off\n"silva,ana, Bo",2,off\nSilva; Ana,3,off\n')
    problem = ward(staff=["Silva, Ana", "Bo", "Silva", "Ana"], requests=requests)
    assert [who for who, _ in scopes(problem)] == [
        ["Silva, Ana"],
        ["Silva, Ana", "Bo"],
        ["Silva", "Ana"],
    ]


@pytest.mark.parametrize(
    ("cell", "codes"),
    [
        ("N,N,N,,", [2, 2, 2, 0, 0]),
        ("Long day", [3]),
        ("long day;;E", [3, 0, 1]),
        ("E Long day - N", [1, 3, 0, 2]),
    ],
)
def test_the_days_before(cell, codes):
    assert ward(staff=table(f'name,before\nAda,"{cell}"\n')).grid.history == [codes]


# Days and dates


@pytest.mark.parametrize(
    ("cell", "days"),
    [
        ("Fri 12", [12]),
        ("Fri, 12", [5, 12]),
        ("4 - 6, 9 11", [4, 5, 6, 9, 11]),
        ("2027-03-04 - 2027-03-06", [4, 5, 6]),
        ("12/03/2027 to 13/03/2027", [12, 13]),
        ("03/05/2027; 03/13/2027", [5, 13]),
        ("Friday, March 5, 2027", [5]),
        ("3-5 March, 9 Mar", [3, 4, 5, 9]),
        ("Sat-Mon", [1, 6, 7, 8, 13, 14]),
    ],
)
def test_the_days_in_a_cell(cell, days):
    for keys in (
        {"staff": table(f'name,days off\nAda,"{cell}"\n', "staff.csv")},
        {"requests": table(f'name,day,shift\nAda,"{cell}",off\n')},
    ):
        assert scopes(ward(**keys)) == [(["Ada"], days)]


def test_a_weekday_that_is_not_its_number_s_is_refused():
    with pytest.raises(InputError, match="row 2.*11 is a Thursday"):
        ward(staff=table("name,days off\nAda,Fri 11\n"))


def test_the_roster_settles_the_order_of_a_date_unless_another_row_does():
    text = "name,day,shift\nAda,03/05/2027,off\n"
    with pytest.warns(TurnusWarning, match="month first"):
        assert scopes(ward(requests=table(text)))[0][1] == [5]
    with pytest.warns(TurnusWarning, match="outside the roster.*2027-05-03"):
        assert scopes(ward(requests=table(text + "Bo,13/03/2027,off\n")))[0][1] == []
    with pytest.raises(InputError, match="2027-05-03 or 2027-03-05"):
        ward(days=90, requests=table(text))


def test_a_range_in_two_columns_is_cut_to_the_roster():
    rules = [
        {
            "kind": "request",
            "table": table("name,from,to\nBo,2027-02-20,2027-03-02\n"),
            "shifts": "off",
        }
    ]
    with pytest.warns(TurnusWarning, match="row 2: left out"):
        assert scopes(ward(rules=rules)) == [(["Bo"], [1, 2])]


# Tables of rules


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("requests", "employee,day\nAda,2\n", "no column `shift`"),
        ("requests", "employee,day,shift\nAda,2,\n", "row 2, column 3: this cell is empty"),
        ("requests", "nurse,day,shift\nAda,2,off\n", "nurse=who"),
        ("requests", "name,when,shift\nAda,2,off\n", "when=days"),
        ("cover", "day,shift,least\n1,E,1\n,N,1\n", "row 3, column 1: this cell is empty"),
        ("cover", "day,E,N\n1,1,1\n,2,2\n", "row 3, column 1: this cell is empty"),
    ],
)
def test_what_a_table_does_not_say_is_not_guessed(key, text, message):
    with pytest.raises(InputError, match=message):
        ward(**{key: table(text)})


def test_merged_cells_are_read_as_they_are_shown():
    rows = [["Cover"], ["day", "shift", "least"], [1, "E", 1], [None, "N", 2], [2, "E", 3]]
    with pytest.warns(TurnusWarning, match="'Cover' "):
        problem = ward(cover=workbook(rows, ["A1:C1", "A3:A4"]))
    assert [days for _, days in scopes(problem)] == [[1], [1], [2]]
    rows = [["name", 1, 2, 3], ["Ada", "N", None, "E"]]
    assert lines(ward(days=3), workbook(rows, ["B2:C2"])) == ["NNE", "---"]


def test_a_table_takes_every_key_or_has_no_rows():
    text = "name,who,most,per,measure,severity\nhours,Ada,24,Week,HOURS,2\n"
    rules = [
        {"kind": "total", "table": table(text)},
        {"kind": "pattern", "table": table('rule,sequence\nback,"E, E or N, off"\n', "p.csv")},
    ]
    with pytest.warns(TurnusWarning, match="no rules"):
        problem = ward(rules=rules, requests=table("name,day,shift\n", "r.csv"))
    judged = problem.evaluate([Shift(employee="Ada", day=day, shift="E") for day in "1234"])
    assert [(each.rule, each.amount) for each in judged.violations] == [("hours", 16), ("back", 1)]


def test_a_column_name_is_the_people_s_if_it_has_any():
    rules = [{"kind": "total", "table": "t.csv"}]
    table("name,most\nAda,3\n")
    assert scopes(ward(rules=rules))[0][0] == ["Ada"]
    table("name,most\nAda,3\nBob,3\n")
    with pytest.raises(InputError, match="row 3.*'Bob'"):
        ward(rules=rules)
    table("name,most\nfew,3\n")
    with pytest.warns(TurnusWarning, match="the rules' names"):
        ((_, scope),) = ward(rules=rules).listed.scoped
    assert (scope.name, scope.has_everyone) == ("few", True)


def test_wishes_and_cover_may_be_grids():
    wishes = table("name,15,16,17\nAda,off,,not N\nBo,,E or N,\n")
    cover = table("shift,Mon,Tue\nE,1,\n", "cover.csv")
    problem = ward(first=datetime.date(2027, 3, 15), days=28, requests=wishes, cover=cover)
    assert scopes(problem) == [
        (["Ada", "Bo"], [1, 8, 15, 22]),
        (["Ada"], [1]),
        (["Ada"], [3]),
        (["Bo"], [2]),
    ]
    assert [scope.codes for _, scope in problem.listed.scoped[1:]] == [{0}, {0, 1, 3, 4}, {1, 2}]


# Doubt


@pytest.mark.parametrize("keys", [{"length": 12}, {"length": "12"}, {"start": 12, "length": 480}])
def test_hours_that_would_be_read_as_minutes_are_refused(keys):
    with pytest.raises(InputError, match='for hours write "12:00"'):
        ward(shifts=[{"name": "D", **keys}])


def test_a_list_of_seven_on_seven_days_from_a_wednesday_is_named():
    rules = [{"kind": "cover", "least": [2, 2, 2, 2, 2, 1, 1]}]
    with pytest.warns(TurnusWarning, match=r"Wednesday.*\[2, 2, 2, 1, 1, 2, 2\]"):
        ward(days=7, first=datetime.date(2027, 3, 3), rules=rules)


def test_a_balance_counts_the_days_worked_before():
    staff = table("name,days worked\nAda,5\nBo,3\nCy,3\n")
    rules = [{"kind": "cover", "least": 1, "most": 1}, {"kind": "balance", "weight": 1}]
    problem = ward(days=2, shifts=["D"], staff=staff, rules=rules)
    assert sorted(brute_force(problem))[:3] == [(1,), (1,), (2,)]
    assert solve(problem, "exact").bound == 1
    assert_sound("roster", instances=[problem], moves=50)
    with pytest.warns(TurnusWarning, match="`days worked` is not used"):
        ward(staff=staff)


@pytest.mark.parametrize("untimed", [[], [{"name": "office", "length": "8:00"}]])
def test_two_shifts_at_once_are_a_hard_breach(untimed):
    shifts = [*SHIFTS, {"name": "duty", "start": "08:00", "length": "24:00"}, *untimed]

    def after_a_duty(shift, **keys):
        worked = [
            Shift(employee="Ada", day="1", shift="duty"),
            Shift(employee="Ada", day="2", shift=shift),
        ]
        return hard_rules(ward(shifts=shifts, **keys).evaluate(worked))

    assert after_a_duty("E") == ["overlap"]
    assert after_a_duty("Long day") == []
    assert after_a_duty("E", allow_overlaps=True) == []


# Schedules and grids


@pytest.mark.filterwarnings("ignore::turnus.TurnusWarning")
@pytest.mark.parametrize(
    "text",
    [
        "name,1,2,3,4,5\nAda,E,e,OFF,-,long day\nBo,,,N,N,\n",
        "name,0,1,2,3,4\nAda,E,E,,,Long day\nBo,,,N,N,\n",
        "Ward 3,,\n,30,31,1,2,3,Total\nada,E,E,,,Long day,3\nBo,,,N,N,,2\nTotal,1,1,1,1,1,5\nOn E,1,1,0,0,0\n",
        "name,Tue,Wed,Thu,Fri,Sat\nAda,E,E,,,Long day\nBo,,,N,N,\n",
        ",,T,W,T,F,S\nId,Nurse,30,31,1,2,3\n7,Ada,E,E,,,Long day\n8,Bo,,,N,N,\n",
        "name,29/03,30/03,31/03,01/04,02/04,03/04\nAda,N,E,E,,,Long day\nBo,,,,N,N,\n",
        "name,30 Mar,31 Mar,1 Apr\nAda,E,E,\nBo,,,N\nname,2 Apr,3 Apr\nAda,,Long day\nBo,N,\n",
        "employee,date,shift,Remarks\nAda,30/03/2027,e,swap\nAda,2,E\nAda,3,OFF\nAda,Sat,Long day\n"
        "Bo,01/04/2027,N\nBo,Fri 2,N\nBo,09/04/2027,N\n",
    ],
)
def test_a_roster_in_each_form(text):
    problem = ward(days=5, first=datetime.date(2027, 3, 30))
    assert lines(problem, table(text)) == ["EE--L", "--NN-"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,1,2\nAdda,E,\n", "row 2: the staff has nobody named 'Adda'"),
        ("name,1,2\n,E,\n", "row 2, column 1: the name is empty"),
        ("name,1,two,3\nAda,E,E,E\n", "'two' is not a day"),
        ("name,1,2,2,4\nAda,E,E,E,E\n", "day 2 .* has two columns"),
        ("name,Tue,Wed\nAda,E,E\n", "day 1 of the roster is a Monday"),
        ("name,2027-04-01,2027-04-02\nAda,E,E\n", "no day '2027-04-01'"),
        ("name,1,2\nAda,E,AL\n", "row 2, column 3.*AL=off"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*no column")
def test_a_faulty_grid_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        lines(ward(), table(text))


def test_a_ward_s_own_code_can_be_given_a_meaning():
    with reading({"AL": "off", "Night": "N"}):
        assert lines(ward(days=2), table("name,1,2\nAda,Night,AL\n")) == ["N-", "--"]


@pytest.mark.filterwarnings("error::turnus.TurnusWarning")
def test_a_written_grid_reads_back(problems):
    lots = random.Random(0)
    people = [
        "Silva, Ana",
        "=1+1",
        "007",
        "7",
        "Total",
        "Soma",
        "Mon",
        "employee",
        "* new one",
        "a;b",
    ]
    shifts = ["E", "e", "1", "2", "Day", "Long day", "+x", "Sat", "rest", "M", "T", "start", "end"]
    rosters = [problems[name] for name in ("santos-14", "silva-team-a", "small-ward")]
    for _ in range(150):
        first = lots.choice([None, MARCH + datetime.timedelta(lots.randrange(400))])
        staff = lots.sample(people, lots.randint(1, 6))
        names = lots.sample(shifts, lots.randint(1, 4))
        rosters.append(
            ward(days=lots.choice([1, 2, 3, 7, 35]), first=first, staff=staff, shifts=names)
        )
    for seed, problem in enumerate(rosters):
        space = problem.space()
        cells = np.random.default_rng(seed).integers(0, space.upper + 1, space.blank().shape)
        text = problem.exports(problem.decode(cells))["grid.csv"]
        assert problem.read_schedule(Path(table(text))) == problem.decode(cells), text


def test_a_run_writes_its_grid_with_dates(no_figures):
    problem = ward(days=2, staff=["=Ada"], rules=[{"kind": "cover", "shifts": "N", "least": 1}])
    result = solve(problem, "sa", evaluations=100, out="run", xlsx=True)
    book = openpyxl.load_workbook(io.BytesIO(Path("run/schedule.xlsx").read_bytes()))
    assert list(book["grid"].values) == [
        ("employee", "Mon 2027-03-01", "Tue 2027-03-02"),
        ("=Ada", "N", "N"),
    ]
    assert problem.read_schedule(Path("run/grid.csv")) == result.schedule
    assert turnus.evaluate(problem, "run/schedule.xlsx", columns={"grid": "sheet"}).feasible
