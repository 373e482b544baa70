"""The numbers behind a study's figures, on made-up runs. Little is drawn."""

import dataclasses
import itertools

import matplotlib.figure
import numpy as np
import pytest

import turnus
from made_up_runs import analysed, compared, front_run, fronts_compared, published, run
from turnus.search.budget import Budget
from turnus.studies.comparison import Comparison
from turnus.studies.figures import study_figures
from turnus.studies.figures.attainment import differences, nearest_rival, surface
from turnus.studies.figures.convergence import quartiles, stretch_of, success_shares
from turnus.studies.figures.critical_difference import groups
from turnus.studies.figures.ecdf import efforts_to_targets, targets
from turnus.studies.figures.fronts import median_fronts
from turnus.studies.figures.looks import looks_of
from turnus.studies.figures.operators import improvement_shares
from turnus.studies.figures.performance_profile import profile, ratios
from turnus.studies.figures.scales import Stretch
from turnus.studies.manifest import Reference

INF = np.inf
FRONT = ((1, 9), (3, 4), (7, 1))


def by_title(analysis, instances=()):
    return {each.title: each for each in study_figures(analysis, instances)}


def panel(figure):
    """The first axes of a figure, which is neither laid out nor rendered."""
    canvas = matplotlib.figure.Figure(figsize=figure.size, layout="constrained")
    figure.draw(canvas)
    return canvas.axes[0]


def curves(axes):
    return {line.get_label(): line for line in axes.lines}


def with_fronts(runs, senses=("minimise", "minimise")):
    """From the fronts of each configuration, by seed."""
    records = [
        front_run("i", label, seed, points)
        for label, fronts in runs.items()
        for seed, points in enumerate(fronts)
    ]
    return Comparison(Reference(label="i", senses=dict(zip("ab", senses, strict=True))), records)


def test_targets_belong_to_the_instance():
    alone = targets(compared([[210]], best_known=200))
    assert alone[[0, 5, 10, 15, 16]] == pytest.approx([400, 220, 202, 200.2, 200])
    assert (targets(compared([[210], [900], [150]], best_known=200)) == alone).all()
    strong = fronts_compared([FRONT], front=FRONT, front_is="exact")
    beside_weak = fronts_compared([FRONT, [(90, 90)]], front=FRONT, front_is="exact")
    assert (targets(strong) == targets(beside_weak)).all()
    assert targets(strong)[[0, -1]] / strong.baseline.value == pytest.approx([0.01, 1])


@pytest.mark.parametrize(
    ("sense", "best", "easiest"),
    [("maximise", 200, 0), ("minimise", 0, 100), ("minimise", -50, 0), ("maximise", -50, -100)],
)
def test_targets_are_worse_than_any_baseline(sense, best, easiest):
    levels = targets(compared([[best]], sense=sense, best_known=best))
    assert levels[[0, -1]] == pytest.approx([easiest, best]) and len(set(levels)) == 17


def test_the_ecdf_counts_pairs_and_a_run_that_is_not_feasible():
    # A run starts at 1,105, within five of the targets, and ends at 1,005, within twelve.
    comparison = compared([[1005, INF]], best_known=1000)
    efforts = efforts_to_targets([comparison], "A")
    assert efforts[0].tolist() == [0] * 5 + [10] * 7 + [INF] * 5
    assert np.isinf(efforts[1]).all()
    hopeless = compared([[INF, INF]], label="j")
    axes = panel(by_title(analysed(comparison, hopeless))["ECDF"])
    assert curves(axes)["A"].get_ydata()[[0, -1]] == pytest.approx([500 / 68, 1200 / 68])
    assert axes.get_xlabel() == "evaluations"


def test_the_ecdf_says_when_its_targets_follow_the_runs():
    assert "only within" in by_title(analysed(compared([[5]])))["ECDF"].caption
    assert "only within" not in by_title(analysed(compared([[5]], best_known=4)))["ECDF"].caption


def test_effort_is_in_the_unit_of_the_budget():
    records = [run("i", "A", 0, 5.0, budget=Budget(seconds=1))]
    timed = Comparison(Reference(label="i", senses={"cost": "minimise"}), records)
    for title in ("ECDF", "Convergence", "Time to target"):
        axes = panel(by_title(analysed(timed))[title])
        assert axes.get_xlabel() == "seconds" and curves(axes)["A"].get_xdata()[-1] == 1


@pytest.mark.parametrize(
    ("sense", "values", "expected"),
    [
        ("minimise", [10, 15, INF], [1, 1.5, INF]),
        ("maximise", [10, 5, 0, INF], [1, 2, INF, INF]),
        ("minimise", [0, 0, 3], [1, 1, 4]),
        ("minimise", [-10, -5, 10], [1, 1.5, 3]),
        ("maximise", [-10, -15], [1, 1.5]),
        ("minimise", [0.3, 0.1 + 0.2], [1, 1]),
        ("minimise", [INF, INF], [INF, INF]),
    ],
)
def test_performance_ratios(sense, values, expected):
    assert ratios(compared([values], sense=sense), "A").tolist() == expected


def test_the_profile_has_published_columns_and_weighs_instances_the_same():
    column = published("P", i=(10.0,), j=(20.0, 20.0, 40.0, None))
    both = [compared([[20, INF]], "i", [column]), compared([[20, 30]], "j", [column])]
    factors = np.array([1, 1.5, 2, 1e9])
    assert profile(both, "A", factors).tolist() == [25, 50, 75, 75]
    assert profile(both, "P", factors).tolist() == [75, 75, 87.5, 87.5]
    figure = by_title(analysed(*both, compared([[1, 1]], "k", [column])))["Performance profile"]
    assert "leaves out 1 instance" in figure.caption
    assert curves(panel(figure))["P"].get_ydata()[[0, -1]].tolist() == [75, 87.5]


def test_groups_are_the_longest_runs_within_the_critical_difference():
    assert groups(np.array([1, 1.5, 2.2, 2.4, 5]), 1) == [(0, 1), (1, 3)]
    assert groups(np.array([1.0, 2, 3]), 0.5) == []


def test_the_diagram_needs_a_significant_test():
    level = analysed(*(compared(np.roll([[1], [2], [3]], n), n) for n in range(6)))
    assert "Critical difference" not in by_title(level)
    clear = analysed(*(compared([[3], [1], [2]], n) for n in range(6)))
    axes = panel(by_title(clear)["Critical difference"])
    assert [each.get_text() for each in axes.get_yticklabels()] == ["B (1.00)", "C (2.00)"]
    assert [each.get_text() for each in axes.get_yticklabels(minor=True)] == ["A (3.00)"]


def test_quartiles_count_runs_that_are_not_feasible():
    comparison = compared([[1, 2, 3, INF, INF]])
    found = quartiles(comparison, "A", np.array([5, 10]))
    np.testing.assert_array_equal(found, [[102, 2], [103, 3], [np.nan, np.nan]])


def test_the_median_of_an_even_number_of_runs_is_between_the_middle_two():
    found = quartiles(compared([[1199, 1217]]), "A", np.array([10]))
    np.testing.assert_array_equal(found, [[1203.5], [1208], [1212.5]])


def test_progress_follows_the_hypervolume():
    comparison = fronts_compared([FRONT, FRONT[:1]], front=FRONT, front_is="exact", point=(10, 10))
    efforts = np.array([50, 100, 200, 300])
    np.testing.assert_array_equal(quartiles(comparison, "A", efforts)[1], [np.nan, 9, 44, 53])
    assert success_shares(comparison, "A", efforts).tolist() == [0, 0, 0, 100]
    assert not success_shares(comparison, "B", efforts).any()


def test_a_huge_start_does_not_squash_the_ends():
    stretch = stretch_of(np.array([[[1e5, 1234.0]] * 3, [[1e5, 1290.0]] * 3]), 1)
    best, second, start = stretch.forward([1234, 1290, 1e5])
    assert (second - best) / (start - best) > 0.15
    assert stretch.ticks(1230, 1e5) == [1230, 1240, 1300, 2000, 10_000, 100_000]
    assert stretch.ticks(1230, 9500)[-2:] == [2000, 9000]
    assert stretch.inverse(second) == pytest.approx(1290)
    assert Stretch.around(best=10, detail=2, reach=15) is None


@pytest.mark.parametrize("senses", [("minimise", "minimise"), ("minimise", "maximise")])
@pytest.mark.parametrize("seeds", [1, 4, 7])
def test_attainment_agrees_with_counting(senses, seeds):
    random = np.random.default_rng(seeds)
    runs = {label: random.integers(0, 8, (seeds, 3, 2)) for label in "AB"}
    comparison = with_fronts(runs, senses)
    signs = comparison.signs

    def attaining(fronts, point):
        return sum((signs * front <= signs * point).all(axis=1).any() for front in fronts)

    rows = differences(comparison, "A", "B")
    lows = np.minimum(rows[:, :2], rows[:, 2:4])
    highs = np.maximum(rows[:, :2], rows[:, 2:4])
    surfaces = {count: surface(comparison, "A", count) for count in range(1, seeds + 1)}
    extent = zip(comparison.all_points.min(axis=0), comparison.all_points.max(axis=0), strict=True)
    for point in itertools.product(*(np.arange(low + 0.5, high) for low, high in extent)):
        first = attaining(runs["A"], point)
        inside = ((lows < point) & (point < highs)).all(axis=1)
        assert seeds * rows[inside, 4].sum() == pytest.approx(first - attaining(runs["B"], point))
        for count, points in surfaces.items():
            assert attaining([points], point) == (first >= count)


def test_the_nearest_rival_and_the_median_front():
    comparison = with_fronts(
        {
            "A": [[(2, 2)], [(1, 1)], [(3, 3)]],
            "B": [[(9, 9)], [(9, 9)], [(9, 9)]],
            "C": [[(3, 3)], [(3, 3)], [(3, 3)]],
        }
    )
    assert nearest_rival([comparison], "A") == "C"
    assert nearest_rival([comparison], "C") == "A"
    assert median_fronts(comparison)["A"].tolist() == [[2, 2]]


def test_runs_without_a_front_are_drawn_as_attaining_nothing():
    whole = with_fronts({"A": [FRONT], "B": [FRONT]})
    empty = dataclasses.replace(whole.records[1], feasible=False, front=np.zeros((0, 2)))
    comparison = Comparison(whole.case, [whole.records[0], empty])
    assert len(surface(comparison, "B", 1)) == 0
    assert set(differences(comparison, "A", "B")[:, 4]) == {1}
    for figure in study_figures(analysed(comparison)):
        assert panel(figure).has_data(), figure.title


def test_series_differ_without_colour_and_where_they_coincide():
    looks = looks_of("ABCDEFGHIJKLM").values()
    assert len({each.line()["marker"] for each in looks}) == 13
    assert len({each.curve(240)["markevery"] for each in looks}) == 13
    sizes = [each.nested()["markersize"] for each in looks]
    assert (np.diff(sizes) < 0).all()


def test_operators_share_the_improvements():
    records = [
        run("i", "A", 0, 1.0, improvements={"x": 1, "y": 0}),
        run("j", "A", 0, 1.0, improvements={"x": 2, "z": 1}),
        run("i", "B", 0, 1.0, improvements={"x": 0}),
    ]
    assert improvement_shares(records) == {"A": {"x": 75, "y": 0, "z": 25}}


def test_the_main_figure():
    def main(*comparisons):
        return study_figures(analysed(*comparisons))[0].title

    assert main(compared([[1]]), compared([[1]], "j")) == "ECDF"
    assert main(compared([[1]])) == "Convergence"
    assert main(fronts_compared([FRONT])) == "Fronts"
    assert main(compared([[INF]]), compared([[INF]], "j")) == "Convergence"


def test_fronts_that_were_not_recorded_through_a_run_have_no_progress_to_draw():
    titles = set(by_title(analysed(fronts_compared([FRONT, FRONT], recorded=False))))
    assert not titles & {"ECDF", "Convergence", "Time to target"}
    assert titles >= {"Fronts", "Attainment difference", "Performance profile"}


def test_chosen_instances():
    analysis = analysed(*(compared([[3], [1], [2]], f"i{n}") for n in range(14)))
    assert "first 12 of 14" in by_title(analysis)["Convergence"].caption
    chosen = by_title(analysis, ["i13"])
    assert list(chosen) == list(by_title(analysis))
    assert panel(chosen["Convergence"]).get_title() == "i13"
    assert "over 1 instance." in chosen["ECDF"].caption and "i13 only" in chosen["ECDF"].caption
    assert "whole study" in chosen["Critical difference"].caption
    with pytest.raises(turnus.InputError, match="Unknown instance 'i14'"):
        study_figures(analysis, ["i14"])
