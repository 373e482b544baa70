import csv

import pytest

import turnus
from helpers import DATA, solve
from turnus import InputError, Shift

INRC = DATA / "inrc2" / "n002w1_0_0"


def test_the_seven_terms_of_each_published_roster(public_data):
    folder = public_data / "inrc2"
    rows = list(csv.DictReader((folder / "solutions/costs.csv").read_text().splitlines()))
    assert len(rows) == 29
    for row in rows:
        name = row.pop("instance")
        judged = turnus.evaluate(folder / name, folder / "solutions" / name)
        found = judged.details | judged.objectives
        assert judged.feasible and {term: found.get(term, 0) for term in row} == {
            term: int(cost) for term, cost in row.items()
        }


def test_the_seven_terms_of_a_made_up_roster():
    cells = [("A", 1, "Day/Lead"), ("A", 2, "Day/Lead"), ("B", 6, "Night/Aide")]
    judged = turnus.evaluate(INRC, [Shift(employee=p, day=str(d), shift=s) for p, d, s in cells])
    assert judged.feasible and judged.details == {
        "assignments": 20 * (1 + 2),
        "runs_of_work_and_shifts": 30 + 15 + 30,  # A: 5 days with 4 of Day; B: a single day
        "runs_off": 30 * (2 + 3),  # A: 5; B: 6, with the one before
        "weekends": 30,
        "complete_weekends": 30,
        "requests": 10,
        "cover": 30,
    }


def test_a_skill_that_one_lacks_is_a_breach():
    cells = [("B", 1, "Day/Lead"), ("B", 6, "Night/Aide")]
    judged = turnus.evaluate(INRC, [Shift(employee=p, day=str(d), shift=s) for p, d, s in cells])
    assert [(each.rule, each.employee) for each in judged.violations if each.hard] == [
        ("skill", "B")
    ]


def test_a_run_writes_the_competitions_files(tmp_path, no_figures):
    result = solve(INRC, "exact", out="run")
    assert (
        result.stop_reason == "optimal"
        and turnus.evaluate(INRC, tmp_path / "run").objectives == result.objectives
    )


def test_a_rotation_runs_on_from_the_last_line_into_the_first():
    problem = turnus.load(DATA / "tiny-rotation.txt")
    result = solve(problem, evaluations=200_000)
    codes = problem.encode(result.schedule)
    line = "".join("-DN"[code] for code in codes.ravel())
    assert result.feasible and (codes == 1).sum(axis=0).tolist() == [1] * 7
    assert not any(part in 2 * line for part in ("ND", "D-D", "N-D", "D-N", "N-N", "N" * 6))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("N D\n", "", "cut off"),
        ("N D\n", "N X\n", "line 13"),
        ("1 1 1 1 1 0 0", "1 1 1 1 1 0", "line 6.*6 numbers, not 7"),
        ("N D\n", "N D\nD N\n", "line 14.*more here"),
    ],
)
def test_a_faulty_rotation_is_refused_with_its_line(write, old, new, message):
    with pytest.raises(InputError, match=message):
        turnus.load(write("bad.txt", (DATA / "tiny-rotation.txt").read_text().replace(old, new)))
