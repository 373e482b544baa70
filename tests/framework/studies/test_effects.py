import numpy as np
import pytest

import turnus
from made_up_runs import analysed, cells, compared
from turnus import InputError, TurnusWarning
from turnus.studies.effects import against_control, effects_sentence, effects_table

NOISE = np.linspace(-1, 1, 8)


def instance(unit, label):
    """B is 10 % worse than A, C is level with it, and D is 5 % better."""
    base = 100 + NOISE
    costs = [base, base + 10 + NOISE, base - NOISE, base - 5 + NOISE]
    return compared(unit * np.array(costs), label)


def test_an_effect_is_a_percentage_whatever_the_unit_of_each_instance():
    effects = against_control(analysed(instance(1, "i"), instance(1000, "j"), control="A"))
    table = effects_table(effects)
    assert cells(table, "effect %") == pytest.approx({"B": 10, "C": 0, "D": -5})
    assert list(cells(table, "verdict").values()) == [
        "worse",
        "no significant difference",
        "better",
    ]
    assert 9 < cells(table, "low")["B"] < 10 < cells(table, "high")["B"] < 11
    assert not effects.is_across and "8 seeds" in table.caption
    assert "B (+10 %) is significantly worse; D (-5 %) is" in effects_sentence(effects)


def test_with_enough_instances_each_counts_once():
    instances = [compared([[100, 100], [100 + n, 102 + n]], n) for n in range(6)]
    effects = against_control(analysed(*instances, control="A"))
    (test,) = effects.tests
    assert effects.is_across and (test.count, test.estimate, test.low) == (6, 3.5, 1)


def test_less_of_what_is_maximised_is_worse():
    (test,) = against_control(analysed(compared([[10], [9]], sense="maximise"), control="A")).tests
    assert test.estimate == pytest.approx(10)


def test_infeasible_runs_are_worse_and_have_no_percentage():
    analysis = analysed(compared([[0] * 7, [1] * 7, [np.inf] * 7]), control="A")
    table = effects_table(against_control(analysis))
    assert [row[:2] for row in table.rows] == [("C", None), ("B", 100)]
    assert set(cells(table, "verdict").values()) == {"worse"}


@pytest.mark.parametrize("options", [{}, {"operator": "swap", "each": True}])
def test_ablate_takes_one_operator_or_each(options):
    with pytest.raises(InputError, match="--each"):
        turnus.ablate(**options)


@pytest.mark.slow
def test_each_operator_is_left_out_but_for_one_that_is_needed(no_figures):
    operators = ["move-break", "redraw-breaks", "clear-rows", "refill"]
    with pytest.warns(TurnusWarning, match="alns cannot run without clear-rows, refill"):
        study = turnus.ablate(
            instances="breaks-01",
            algorithm="alns",
            each=True,
            operators=operators,
            seeds=2,
            evaluations=2000,
            out="out",
            track=False,
        )
    rows = study.to_dict()["effects"]
    assert {row["algorithm"] for row in rows} >= {"without move-break", "without redraw-breaks"}
    for label, folder in zip(study.results["algorithm"], study.results["folder"], strict=True):
        run = turnus.load_run(study.folder / folder)
        assert set(operators) - set(run.operators) == {label.split()[1]} & set(operators)
    assert turnus.load_study("out").to_dict()["effects"] == rows
