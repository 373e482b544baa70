import itertools
import re

import numpy as np
import pytest

import turnus
from helpers import DATA, brute_force, every_solution, make, solve
from turnus import InputError


def ward(days=8, **limits):
    nurse = {"name": "A", "minutes": (0, 10**6), "run": (0, 99), "pause": 0, "weekends": 9} | limits
    shifts = [{"name": "E", "minutes": 480}]
    return make("nurse-rostering", days=days, shifts=shifts, staff=[nurse], cover=[])


@pytest.mark.parametrize(
    ("limits", "is_broken"),
    [
        ({"run": (0, 3)}, lambda line: "1111" in line),
        ({"run": (3, 99)}, lambda line: re.search("01{1,2}0", line)),
        ({"pause": 3}, lambda line: re.search("10{1,2}1", line)),
        ({"weekends": 0}, lambda line: "1" in line[5:7]),
        ({"minutes": (960, 1500)}, lambda line: line.count("1") not in (2, 3)),
        ({"days_off": [7]}, lambda line: line[7] == "1"),
        ({"most": {"E": 2}}, lambda line: line.count("1") > 2),
    ],
)
def test_each_rule_on_every_line_in_the_rules_and_the_program(limits, is_broken):
    problem = ward(**limits)
    program = problem.program()
    rows = list(itertools.pairwise(program.row_starts))
    for solution in every_solution(problem):
        is_legal = not is_broken("".join(map(str, solution[0])))
        assert problem.evaluate(problem.decode(solution)).feasible == is_legal
        if "weekends" not in limits:  # its program has variables beyond the cells
            known = program.values_of(solution)
            terms = np.array(program.coefficients) * [known[column] for column in program.columns]
            sums = np.array([terms[first:end].sum() for first, end in rows])
            assert ((program.row_lower <= sums) & (sums <= program.row_upper)).all() == is_legal


def test_nurse_program_and_search_against_brute_force():
    problem = turnus.load(DATA / "tiny-ward.txt")
    best = min(brute_force(problem))[0]
    assert solve(problem, "exact").objectives == {"cost": best}
    assert solve(problem, evaluations=20_000).objectives == {"cost": best}


def test_a_cut_off_benchmark_file_is_named_with_its_line(write):
    text = (DATA / "tiny-ward.txt").read_text()
    with pytest.raises(InputError, match="line 34: the file is cut off"):
        turnus.load(write("cut.txt", text[: text.index("6,L")]))


def test_the_shared_rosters_have_their_stated_costs(public_data):
    rosters = sorted((public_data / "nurse-rostering/rosters").glob("*.csv"))
    assert len(rosters) == 5
    for path in rosters:
        name, cost = path.name.split(".")[:2]
        judged = turnus.evaluate(public_data / f"nurse-rostering/{name}.txt", path)
        assert judged.feasible and judged.objectives == {"cost": int(cost)}


def test_the_benchmarks_xml(write):
    cell = "<Assign><Day>0</Day><Shift>E</Shift></Assign>"
    path = write(
        "a.roster", f'<?xml version="1.0"?>\n<Roster><Employee ID="A">{cell}</Employee></Roster>'
    )
    assert turnus.load("small-ward").read_schedule(path) == [
        turnus.Shift(employee="A", day="1", shift="E")
    ]
    with pytest.raises(InputError, match=r"text form, Instance1\.txt"):
        turnus.load(write("Instance1.ros", '<?xml version="1.0"?>\n<SchedulingPeriod/>'))
