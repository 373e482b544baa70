"""The reader of INRC-I, on a made-up file and on the competition's."""

import csv

import pytest

import turnus
from helpers import DATA, solve
from turnus import InputError, Shift, TurnusWarning

TINY = DATA / "tiny-inrc1.txt"

pytestmark = pytest.mark.filterwarnings("ignore:.*there is no shift X")


def schedule(*lines):
    return [
        Shift(employee=str(nurse), day=str(day), shift=cell)
        for nurse, line in enumerate(lines)
        for day, cell in enumerate(line, 1)
        if cell != "-"
    ]


def test_each_term_of_a_made_up_roster():
    """Day 1 is a Friday. Nurse 0's night runs into a day shift, which the competition allows."""
    judged = turnus.evaluate(TINY, schedule("D-ND---DD-D--N", "---------N----"))
    assert judged.feasible and judged.details == {
        "assignments": 6 * 8,  # Nurse 0 has 7, which is allowed. Nurse 1 has 1 of 9.
        "runs of work": 5 * 3,  # Three single days, of which two are at the ends.
        "runs of free days": 0,
        "runs of weekends": 7 + 8,
        "complete weekends": 10 * (4 + 1 + 1),
        "identical weekends": 100 * (4 + 1),
        "patterns": 2 + 3,
        "skills": 0,
        "requests": 1 + 2 + 4 + 8,
    }


def test_a_free_friday_before_any_work_counts_once_and_cover_is_exact():
    judged = turnus.evaluate(TINY, schedule("", "-DN-----D-----"))
    assert (judged.details["skills"], judged.details["patterns"]) == (4 * 2, 3 * 2)
    covers = [each.days for each in judged.violations if each.hard]
    assert sorted(int(day) for (day,) in covers) == [1, 2, 4, 8, 10, 11, 14]


@pytest.mark.slow
def test_the_default_reaches_the_exact_optimum():
    assert solve(TINY, evaluations=20_000).objectives == solve(TINY, "exact").objectives


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0, 2027-01-04, N, 8;\n", "", "cut off"),
        ("N, 8;\n", "N, 8;\n0, 2027-01-05, N, 8;\n", "line 49.*more here"),
        ("N, 8;\n", "N, 8", "line 48.*semicolon"),
        ("SKILLS = 2", "SKILLS = 1", "line 8.*heading SHIFT_TYPES"),
        ("Sunday, N, 1", "Sunday, X, 1", "line 29.*'X' is not a shift"),
        ("Monday, D", "Friday, D", "line 30.*given twice"),
        ("2027-01-09, D", "2027-02-09, D", "line 35.*outside"),
        ("(1|2|7)", "(1|2)", r"line 15.*\(on\|weight\|limit\)"),
        ("1, 1, 1, 1, Nurse", "0, 1, 1, 1, Nurse", "line 25.*used twice"),
        ("3, 0 1 2;", "3, 0 1 5;", "pattern 5, which is not listed"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(write, old, new, message):
    with pytest.raises(InputError, match=message):
        turnus.load(write("bad.txt", TINY.read_text().replace(old, new)))


def test_a_pattern_that_cannot_match_is_said(write):
    with pytest.warns(TurnusWarning, match="line 21.*never matches, since there is no shift X"):
        turnus.load(TINY)
    text = TINY.read_text().replace("(N|Any) (X|Any)", "(N|Monday) (D|Friday)")
    with pytest.warns(TurnusWarning, match="line 21.*its days do not follow each other"):
        turnus.load(write("odd.txt", text))


def test_a_rule_that_the_competition_did_not_use_is_said(write):
    text = TINY.read_text().replace("(0|0|0), Friday", "(1|1|2), Friday")
    with pytest.warns(TurnusWarning, match="line 15.*weekends in four weeks is on, but is not"):
        turnus.load(write("odd.txt", text))


@pytest.mark.slow
def test_each_published_roster_has_the_best_known_cost(public_data):
    folder = public_data / "inrc1"
    rows = list(csv.DictReader((folder / "best-known.csv").read_text().splitlines()))
    assert len(rows) == 40
    for row in rows:
        problem = turnus.load(folder / f"{row['instance']}.txt")
        judged = turnus.evaluate(problem, folder / "rosters" / f"{row['instance']}.csv")
        assert judged.feasible and judged.objectives == {"cost": int(row["best_known"])}
        assert turnus.known_of(problem).best == int(row["best_known"])
