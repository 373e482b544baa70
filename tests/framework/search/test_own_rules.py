"""A rule of one's own, and a start, on every problem."""

import pytest

import turnus
from helpers import solve
from turnus import InputError, registry, rule
from turnus.errors import PluginError
from turnus.testing import assert_sound


@rule
def even(row):
    return (row[0] + row[len(row) - 1]) % 2


@rule(objective="spread")
def spread(column, number):
    return (column.max() - column.min()) / (1 + number) if len(column) else 0


@rule(weight=2.5)
def first_cell(row):
    return row[0]


OWN = """from turnus import rule

@rule
def no_nights(row, person):
    return (row == 3).sum() if person == 0 else 0
"""


@pytest.fixture(params=registry.names("problem"))
def problem(request, problems):
    kind = registry.load("problem", request.param)
    return next(each for each in problems.values() if type(each) is kind)


@pytest.mark.slow
def test_a_rule_on_any_problem_is_the_same_compiled_and_plain(problem):
    assert_sound(spread, instances=[turnus.load(problem, rules=[even])], moves=20)


def test_a_search_begins_at_its_start(problem):
    start = solve(problem, "sa", evaluations=20_000, seed=1)
    for algorithm in ("construct", "sa"):
        again = solve(problem, algorithm, start=start.schedule, evaluations=1, seed=2)
        if algorithm == "construct" and start.feasible:
            assert again.objectives == pytest.approx(start.objectives)
        assert again.feasible >= start.feasible


def test_a_cost_is_weight_times_amount(problems):
    plain, schedule = problems["small-ward"], solve("small-ward", "construct").schedule
    added = turnus.evaluate("small-ward", schedule, rules=[first_cell]).objectives["cost"]
    amount = plain.encode(schedule)[:, 0].sum()
    assert amount and added == plain.evaluate(schedule).objectives["cost"] + 2.5 * amount


def test_the_search_keeps_a_hard_rule_from_a_file(write):
    write("own.py", OWN)
    result = solve("small-ward", rules=["own.py:no_nights"], evaluations=100_000)
    assert result.feasible and ("A", "N") not in {(s.employee, s.shift) for s in result.schedule}
    with pytest.raises(InputError, match="no_nights"):
        solve("small-ward", "exact", rules=["own.py:no_nights"])


def test_a_study_is_made_again_when_its_rule_changes(write, no_figures):
    write("own.py", OWN)
    text = (
        'instances = ["small-ward"]\nrules = ["own.py:no_nights"]\nseeds = 1\nevaluations = 500\n'
    )
    path = write("study.toml", text + '[[algorithms]]\nname = "sa"\n')
    assert [turnus.study(path, out="out", track=False).done for _ in range(2)] == [1, 0]
    write("own.py", OWN.replace("else 0", "else 1"))
    with pytest.warns(turnus.TurnusWarning):
        assert turnus.study(path, out="out", track=False).done == 1


@pytest.mark.parametrize(
    ("body", "message"),
    [("return -1", "gave -1"), ("return row[99]", "line 2"), ("pass", "a number")],
)
def test_a_faulty_rule_is_named(write, body, message):
    write("own.py", f"def faulty(row):\n    {body}\n")
    with pytest.raises(PluginError, match=f"faulty.*{message}"):
        turnus.load("small-ward", rules=["own.py:faulty"])


def test_options_that_do_not_apply_are_refused():
    schedule = solve("rosario-shifts", "construct").schedule
    with pytest.raises(InputError, match="for rosters"):
        solve("rosario-shifts", start=schedule, change_cost=1)
    with pytest.raises(InputError, match="--start"):
        solve("small-ward", keep_until=3)
    with pytest.raises(InputError, match="only rules in Python"):
        turnus.load("rosario-shifts", rules=[{"kind": "run", "most": 3}])


def test_a_search_from_a_start_has_the_parts_of_any_other(monkeypatch):
    start = solve("rosario-shifts", "construct").schedule
    runs = []
    share = turnus.Run.share
    monkeypatch.setattr(
        turnus.Run, "share", lambda run, prepare: runs.append(run) or share(run, prepare)
    )
    result = solve("rosario-shifts", start=start, evaluations=100_000)
    assert len(runs[0].parts) == 3
    assert result.trace[0]["cost"] == len(start) > result.objectives["cost"]

    monkeypatch.setattr(type(runs[0].setup.task.problem), "schedules_of_parts", lambda *_: None)
    result = solve("rosario-shifts", start=start, evaluations=1)
    assert "searched as one" in result.notes[-1] and runs[1].parts == []
