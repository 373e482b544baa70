import numpy as np
import pytest

import turnus
from helpers import make, solve
from turnus import InputError, Shift, TurnusWarning, registry
from turnus.compiler import build
from turnus.testing import assert_sound

SHIFTS = [
    {"name": "E", "start": "06:00", "length": "8:00"},
    {"name": "N", "start": "22:00", "length": "10:00"},
]
HEAD = 'problem = "roster"\ndays = 7\nshifts = ["E", "N"]\nstaff = ["Ana", "Bento"]\n'


def cost(lines, before=(), cyclic=None, **rule):
    staff = [{"name": name, "before": list(before)} for name in "ABC"[: len(lines)]]
    keys = {"days": len(lines[0]), "shifts": SHIFTS, "staff": staff, "cyclic": cyclic}
    problem = make("roster", **keys, rules=[rule | {"weight": 1}])
    cells = np.array([["-EN".index(each) for each in line] for line in lines])
    return problem.evaluate(problem.decode(cells)).objectives["cost"]


@pytest.mark.parametrize(
    ("lines", "keys", "amount"),
    [
        (["EN-", "E--"], {"kind": "cover", "least": 1, "most": 1}, 2),
        (["EEE-NN-"], {"kind": "total", "measure": "hours", "most": "37:30"}, 6.5),
        (["-----E-" + "-----EE"], {"kind": "total", "measure": "weekends", "most": 0}, 2),
        (["EEEE---" + "E------"], {"kind": "total", "per": "week", "least": 2, "most": 3}, 2),
        (["EEE-E"], {"kind": "total", "rolling": 3, "most": 1}, 4),
        (["E-E-E"], {"kind": "run", "least": 3}, 2),
        (["E-E-E"], {"kind": "run", "least": 3, "before": "-"}, 4),
        (["EE---"], {"kind": "run", "most": 3, "before": "NNN"}, 2),
        (["EE-EE"], {"kind": "run", "most": 3, "cyclic": "person"}, 1),
        (["--EE", "EE--"], {"kind": "run", "most": 3, "cyclic": "rotation"}, 1),
        (["--EE", "EE--"], {"kind": "run", "most": 3, "cyclic": "person"}, 0),
        (["E-N-E"], {"kind": "pattern", "sequence": ["N", "off", "E"]}, 1),
        (["-E-N-E"], {"kind": "pattern", "sequence": ["N", "off", "E"], "before": "N"}, 2),
        (["EN-E"], {"kind": "rest", "least": "24:00", "before": "N"}, 2),
        (["EN-"], {"kind": "request", "shifts": ["E", "off"]}, 1),
        (["NNN", "N--", "EEE"], {"kind": "balance", "shifts": "N"}, 3),
    ],
)
def test_the_amount_of_each_kind(lines, keys, amount):
    assert cost(lines, **keys) == amount


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ('kind = "run"\nleast = 5\nmost = 2', "line 7.*least, 5, is above the most, 2"),
        ('kind = "run"\nmost = 2\nwho = ["Anna"]', "line 8.*'Anna'.*Ana"),
        ('kind = "cover"\nleast = 1\nshifts = ["X"]', "line 8.*'X'"),
        ('kind = "cover"\nleast = 1\ndays = [9]', "line 8.*no day '9'"),
        ('kind = "cuver"', "line 6.*cover"),
        ('kind = "run"\nmost = 2\nwieght = 1', "line 8.*wieght"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_line(write, rule, message):
    with pytest.raises(InputError, match=message):
        turnus.load(write("ward.toml", f"{HEAD}[[rules]]\n{rule}\n"))


def test_staff_cover_and_requests_come_from_tables(write):
    write("staff.csv", "name,groups,before\nAna,senior,N\nBento,,\n")
    write("cover.csv", "day,E,N\n1,1,0\n2,1,1\n")
    write("requests.csv", "employee,day,shift,weight\nBento,1,off,3\nAna,2,E,1\n")
    text = """problem = "roster"
    days = 2
    shifts = ["E", "N"]
    staff = "staff.csv"
    cover = "cover.csv"
    requests = "requests.csv"
    rules = [
        { kind = "pattern", sequence = ["N", "E"] },
        { kind = "cover", who = "senior", shifts = "N", days = 2, least = 1 },
    ]"""
    result = solve(write("ward.toml", text), "exact")
    cells = {(each.employee, each.day, each.shift) for each in result.schedule}
    assert result.objectives == {"cost": 4}
    assert cells >= {("Bento", "1", "E"), ("Bento", "2", "E"), ("Ana", "2", "N")}


def test_a_conflict_names_only_the_rules_in_it():
    rules = [
        {"kind": "total", "name": "contract", "who": "A", "least": 5},
        {"kind": "run", "name": "harmless", "most": 6},
        {"kind": "request", "name": "leave", "who": "A", "days": "1-3", "shifts": "off"},
        {"kind": "cover", "name": "idle", "least": 1},
    ]
    result = solve(
        make("roster", days=7, shifts=["E"], staff=["A", "B"], rules=rules), evaluations=2000
    )
    note = result.notes[-1]
    assert not result.feasible and "contract" in note and "leave" in note
    assert "harmless" not in note and "idle" not in note


def test_rules_on_two_objectives_give_the_front():
    rules = [
        {"kind": "cover", "least": 1, "most": 1},
        {"kind": "request", "who": "A", "shifts": "off", "weight": 1},
        {"kind": "balance", "objective": "unfairness"},
    ]
    problem = make("roster", days=6, shifts=["E"], staff=["A", "B"], rules=rules)
    for result in solve(problem, evaluations=300_000), solve(problem, "exact"):
        points = sorted(tuple(point.objectives.values()) for point in result.front)
        assert points == [(0, 6), (1, 4), (2, 2), (3, 0)]


@pytest.mark.parametrize(
    "name", sorted(set(registry.names("algorithm")) - {"nsga2", "nsga3", "moead", "sms-emoa"})
)
def test_every_algorithm_runs(name):
    rules = [{"kind": "cover", "least": 1}, {"kind": "total", "most": 1, "weight": 2}]
    problem = make("roster", days=4, shifts=["E"], staff=2, rules=rules)
    result = solve(problem, name, evaluations=5000)
    assert result.feasible and result.objectives["cost"] >= 4


def test_another_mix_of_rules_compiles_nothing():
    rules = [{"kind": "run", "least": 2, "weight": 1}, {"kind": "total", "least": 1, "most": 1}]
    solve(make("roster", days=5, shifts=["E"], staff=2, rules=rules), "sa", evaluations=10)
    known = set(build._loaded)
    solve("made-up-ward", "sa", evaluations=10)
    assert known and set(build._loaded) == known


KIND = """
from turnus_problems.roster import Breach, Kind

class Together(Kind):
    def breaches(self, scope, worked):
        for day in scope.horizon:
            if len({worked.codes[person][day] for person in scope.people}) > 1:
                yield Breach(1, "they are apart", None, [day])
"""


def test_a_kind_needs_only_its_plain_check(write):
    write("kinds.py", KIND)
    rules = 'rules = [{ kind = "kinds.py:Together" }, { kind = "cover", shifts = "N", least = 1 }]'
    path = write("ward.toml", HEAD + rules)
    with pytest.warns(TurnusWarning, match="as Python"):
        assert [each.shift for each in solve(path, evaluations=3000).schedule] == ["N"] * 14
        assert_sound("kinds.py:Together", instances=[path], moves=30)
    with pytest.raises(InputError, match="Together"):
        solve(path, "exact")


def test_breaches_have_their_rule_person_days_and_cost():
    rules = [{"kind": "run", "name": "nights", "shifts": "N", "most": 1, "weight": 15}]
    problem = make("roster", days=4, shifts=SHIFTS, staff=["A"], rules=rules)
    (each,) = problem.evaluate([Shift(employee="A", day=d, shift="N") for d in "234"]).violations
    assert (each.rule, each.employee, each.days, each.cost) == ("nights", "A", ("2", "3", "4"), 30)


@pytest.mark.parametrize("name", ["small-ward", "made-up-ward", "santos-14", "silva-team-a"])
def test_a_sick_day_is_replanned_with_the_past_kept(name):
    problem = turnus.load(name)
    published = solve(problem, "sa", evaluations=100_000).schedule
    before, mended = problem.encode(published), 0
    options = {"start": published, "keep_until": 3, "change_cost": 1000, "evaluations": 100_000}
    for person, algorithm in zip(np.flatnonzero(before[:, 4]), ("sa", "lns", "sa"), strict=False):
        sick = {"kind": "request", "who": problem.grid.names[person], "days": 5, "shifts": "off"}
        result = solve(name, algorithm, rules=[sick], **options)
        after = problem.encode(result.schedule)
        changes = int((after != before).sum())
        assert (after[:, :3] == before[:, :3]).all() and changes <= 10
        assert sum(v.cost for v in result.violations if v.rule == "changes") == 1000 * changes
        mended += after[person, 4] == 0
    assert mended  # with the past kept, not everyone's contract can do without the day
