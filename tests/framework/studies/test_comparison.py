"""A run's score belongs to the run and its instance, and fronts are judged as fronts."""

from pathlib import Path

import moocore
import numpy as np
import pytest

from made_up_runs import analysed, cells, compared, front_run, fronts_compared
from turnus.studies import tables
from turnus.studies.as_data import findings
from turnus.studies.comparison import Comparison
from turnus.studies.notes import study_notes
from turnus.studies.paper_table import by_instance_table
from turnus.studies.traces import hypervolume_trace, traces_text
from turnus.studies.verdict_tables import speed_table

BEST = ((0, 10), (5, 5), (10, 0))  # so the reference point is (11, 11), and its volume 46
GOOD = [(0, 10), (6, 6), (10, 0)]  # 37
FAR = [(0, 500)]


@pytest.mark.parametrize("front_is", ["given", "exact", "best known"])
def test_a_known_front_fixes_the_score_whatever_the_rivals(front_is):
    for rivals in ([], [FAR], [[(-1, -1)]]):
        comparison = fronts_compared([GOOD, *rivals], front=BEST, front_is=front_is)
        assert comparison.reference.tolist() == [11, 11]
        assert analysed(comparison).mean_gap("A") == pytest.approx(100 * (46 - 37) / 46)
        assert comparison.igd_plus(np.array(GOOD)) == pytest.approx(0.1 * 2**0.5 / 3)
        assert "only within this study" not in " ".join(study_notes(analysed(comparison)))


def test_with_no_known_front_the_figures_are_said_to_hold_only_here():
    notes = " ".join(study_notes(analysed(fronts_compared([GOOD, FAR]))))
    assert "On i, the reference point or front follows this study's runs" in notes


def test_a_run_that_passes_the_best_known_is_said():
    notes = study_notes(analysed(compared([[93, 99]], best_known=97)))
    assert "On i, A has a cost of 93, which is better than the 97 of the best known" in " ".join(
        notes
    )


def test_success_and_gap_are_by_hypervolume_and_not_by_the_first_objective():
    comparison = fronts_compared([BEST, [(0, 10)]], front=BEST, front_is="exact")
    summary = tables.summary_table(analysed(comparison))
    assert [row[6:7] + row[8:10] for row in summary.rows] == [
        (0, 100, 0),
        (0, 0, pytest.approx(100 * 35 / 46)),
    ]
    efforts = [comparison.effort_to_goal(record, 0) for record in comparison.records]
    assert efforts == [300, np.inf]


def test_fronts_without_volume_are_still_told_apart():
    comparison = fronts_compared([[(20, 20)], [(12, 12)]], seeds=6, front=BEST, front_is="exact")
    analysis = analysed(comparison)
    (test,) = findings(analysis)["tests"]
    assert (test["verdict"], test["measure"]) == ("B is better, by IGD+", "IGD+")
    far = (np.hypot(15, 15) + 2 * np.hypot(20, 10)) / 30
    near = (np.hypot(7, 7) + 2 * np.hypot(12, 2)) / 30
    assert test["estimate"] == pytest.approx(far - near)
    accents = by_instance_table(analysis).accents
    assert [accents[0, place].remark for place in (2, 3)] == ["IGD+ 2.198", "IGD+ 1.141"]
    assert "all the fronts lie wholly beyond" in " ".join(study_notes(analysis))


def test_igd_plus_never_outweighs_a_greater_mean_hypervolume():
    fronts = {"A": [BEST, FAR], "B": [[(10, 10)], [(10, 10)]]}
    records = [
        front_run("i", label, seed, points)
        for label, own in fronts.items()
        for seed, points in enumerate(own)
    ]
    case = fronts_compared([BEST], front=BEST, front_is="exact").case
    assert analysed(Comparison(case, records)).ranks.means == {"A": 1, "B": 2}


def test_the_results_have_each_front_s_indicators():
    fronts = fronts_compared([GOOD], front=BEST, front_is="exact")
    plain = compared([[7]], "j")
    table = tables.results_table([*fronts.records, *plain.records], Path(), [fronts, plain])
    assert table.columns[-2:] == ("hypervolume", "igd_plus")
    assert [row[-2:] for row in table.rows] == [(37, pytest.approx(0.1 * 2**0.5 / 3)), (None, None)]
    assert tables.results_table(plain.records, Path(), [plain]).columns[-1] == "error"


@pytest.mark.parametrize("signs", [(1, 1), (-1, 1), (1, -1, 1)])
def test_the_hypervolume_through_a_run_is_that_of_the_points_so_far(signs):
    signs = np.array(signs, float)
    points = np.random.default_rng(0).integers(0, 14, (200, len(signs))) * signs
    entries = np.column_stack((np.arange(200), np.arange(200) / 10, points))
    trace = hypervolume_trace(entries, 11 * signs, signs)
    assert trace[0, 0] == 0 and trace[-1, 0] == 199
    for evaluations, _, volume in trace:
        so_far = (signs * points)[: int(evaluations) + 1]
        assert volume == pytest.approx(moocore.hypervolume(so_far, ref=[11] * len(signs)))


def test_time_to_quality_is_for_any_number_of_configurations_and_follows_the_hypervolume():
    late = [(9, 9), (8, 8), *BEST]
    comparison = fronts_compared([BEST, late, GOOD], seeds=8, front=BEST, front_is="exact")
    table = speed_table(analysed(comparison))
    assert table.rows[0][:7] == ("i", "hypervolume", 46, "evaluations", 300, 500, None)
    assert [row[8:] for row in table.rows] == [
        ("A is sooner", "A", "B"),
        ("A is sooner", "A", "C"),
        ("C is sooner", "B", "C"),
    ]


def test_runs_without_a_recorded_front_have_no_time_to_quality():
    analysis = analysed(fronts_compared([BEST, GOOD], recorded=False, front=BEST, front_is="exact"))
    assert (
        not speed_table(analysis).rows
        and cells(tables.overall_table(analysis), "mean gap %")["A"] == 0
    )
    assert "kept only the last front" in " ".join(study_notes(analysis))


def test_traces_are_long_and_end_with_the_run():
    fronts = fronts_compared([BEST], label="=x, y", front=BEST, front_is="exact")
    runs = [
        (fronts.records[0], fronts.progress(fronts.records[0])),
        (compared([[7]]).records[0], None),
    ]
    assert traces_text(runs).splitlines() == [
        "instance,algorithm,seed,evaluations,seconds,violation,a,b,cost,hypervolume",
        '"\'=x, y",A,0,100,0.1,0,0,10,,11',
        '"\'=x, y",A,0,200,0.2,0,0,10,,41',
        '"\'=x, y",A,0,300,0.3,0,0,10,,46',
        '"\'=x, y",A,0,1000,1,0,0,10,,46',
        "i,A,0,0,0,0,,,107,",
        "i,A,0,10,0.01,0,,,7,",
        "i,A,0,1000,1,0,,,7,",
    ]
