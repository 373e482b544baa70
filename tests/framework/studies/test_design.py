"""A study gives no verdict that its design, or its runs, cannot bear."""

import numpy as np
import pytest

import turnus
from made_up_runs import analysed, compared, run
from turnus.studies.answer import answer
from turnus.studies.as_data import findings
from turnus.studies.comparison import Comparison
from turnus.studies.design import WeakDesignWarning, fewest_pairs, pairs_of, weaknesses
from turnus.studies.manifest import Reference
from turnus.studies.notes import study_notes

CASE = Reference(label="i", senses={"cost": "minimise"})


def test_a_control_meets_each_other_one():
    assert pairs_of("ABC", None) == [("A", "B"), ("A", "C"), ("B", "C")]
    assert pairs_of("ABC", "B") == [("B", "A"), ("B", "C")]


@pytest.mark.parametrize(
    ("labels", "control"), [("AB", None), ("ABC", None), ("ABCDEF", None), ("ABCDEF", "A")]
)
def test_the_advice_is_exactly_what_the_tests_need(labels, control):
    needed = fewest_pairs(len(pairs_of(labels, control)))
    for count in (needed - 1, needed):
        costs = 100 * np.arange(len(labels))[:, None] + np.arange(count)
        analysis = analysed(*(compared(costs, n) for n in range(count)), control=control)
        is_enough = count == needed
        assert any(test.winner for test in analysis.paired) == is_enough
        assert any(test.winner for test in analysis.across) == is_enough
        assert len(weaknesses(labels, control, count, count)) == (0 if is_enough else 2)


def test_a_hopeless_design_is_said_before_any_run(monkeypatch):
    monkeypatch.setattr("turnus.commands.study.open_session", None)
    spec = {"suite": "breaks", "half": "testing", "algorithms": ["sa", "lahc", "descent"]}
    with (
        pytest.warns(WeakDesignWarning, match="With 6 instances.*takes 7 instances"),
        pytest.raises(TypeError),
    ):
        turnus.study(spec)
    with pytest.raises(
        turnus.InputError, match="control: Unknown configuration 'SA'. Did you mean 'sa'"
    ):
        turnus.study(spec | {"control": "SA"})


def ablation(tried, **fields):
    """By chance, as under a time limit, the side with the operator is better on every seed."""
    common = {"algorithm": "nsga2", "figures": {"generations": 0}} | fields
    with_it = common | {"parameters": (("mine.weight", 1),), "tried": {"mine": tried}}
    records = [run("i", "with", seed, 10, **with_it) for seed in range(8)]
    records += [run("i", "without", seed, 11, **common) for seed in range(8)]
    return analysed(Comparison(CASE, records))


def test_an_operator_that_was_never_called_has_no_verdict():
    analysis = ablation(tried=0)
    (test,) = analysis.paired
    assert (test.verdict(), test.p, test.a12) == ("not tested: mine never called", None, None)
    assert answer(analysis)[0].startswith("There is no verdict")
    assert "0 generations there: give it a larger budget" in study_notes(analysis)[0]
    assert ablation(tried=1).paired[0].winner == "with"


def test_the_notes_of_runs_reach_the_study_once():
    records = [
        run("i", "A", seed, 10, notes=(f"It made {seed} generations.", "Hello."))
        for seed in range(3)
    ]
    notes = study_notes(analysed(Comparison(CASE, records)))
    assert "In every run of A: Hello." in notes
    assert "In every run of A, with other figures in some: It made 0 generations." in notes


@pytest.mark.parametrize(
    ("instances", "outcome", "measure"),
    [(1, "first", "cost"), (3, "too_few", "A12"), (6, "first", "A12")],
)
def test_a_script_gets_one_effect_of_two_configurations(instances, outcome, measure):
    costs = [np.arange(8), 3 + np.arange(8)]
    effect = findings(analysed(*(compared(costs, n) for n in range(instances))))["effect"]
    assert (effect["outcome"], effect["measure"], effect["a12"]) == (outcome, measure, 51.5 / 64)
    assert effect["low"] == {1: -3, 3: None, 6: 51.5 / 64}[instances]
    assert findings(ablation(tried=0))["effect"]["outcome"] == "not_tested"
