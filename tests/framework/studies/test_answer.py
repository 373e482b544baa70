"""The sentences that open a report say what its tables show, and what they leave out."""

from pathlib import Path

import numpy as np
import pytest

from made_up_runs import analysed, cells, compared, fronts_compared, published, run
from turnus.studies.answer import answer, caveats
from turnus.studies.comparison import Comparison
from turnus.studies.figures import study_figures
from turnus.studies.manifest import Reference
from turnus.studies.notes import study_notes
from turnus.studies.paper_table import by_instance_table
from turnus.studies.records import Record

NEVER = np.inf
CASE = Reference(label="i", senses={"cost": "minimise"})


def crashed(label, seed):
    return Record("i", label, seed, Path("runs"), error="ZeroDivisionError")


def test_the_leader_has_the_table_s_best_mean_rank():
    """B is better on the only instance that Smith has."""
    smith = published("Smith", p=[9])
    analysis = analysed(
        compared([[2], [1]], "p", [smith]), compared([[1], [2]], "q"), compared([[1], [2]], "r")
    )
    table = by_instance_table(analysis)
    assert "A ranks first" in answer(analysis)[0]
    assert [cells(table, label)["mean rank"] for label in "AB"] == pytest.approx([4 / 3, 5 / 3])
    assert [cells(table, label)["mean rank, 1 shared"] for label in "AB"] == [2, 1]


def test_a_lower_gap_is_passed_over_only_with_its_reason():
    costs = [[105, 105], [110, 110], [100, NEVER]]
    opening = answer(analysed(compared(costs, "p"), compared(costs, "q")))[0]
    assert opening.endswith(
        "B is next, with 10.00 %; C has a better mean gap than A, 0.00 %, but only 2 feasible runs of "
        "4 and a mean rank of 3.00 against 1.00."
    )
    narrow_wins = [compared([[100], [101]], n) for n in "pq"]
    opening = answer(analysed(*narrow_wins, compared([[130], [100]], "r")))[0]
    assert opening.endswith(
        "B has a better mean gap than A, 0.67 %, but a mean rank of 1.67 against 1.33."
    )


def test_each_of_those_that_tie_in_rank_has_its_own_gap():
    analysis = analysed(compared([[100], [100], [130]], "p"), compared([[110], [110], [100]], "q"))
    opening = answer(analysis)[0]
    assert "A, B and C rank first, with a mean gap of 5.00 %, 5.00 % and 15.00 %" in opening


def test_failed_runs_are_told_from_infeasible_ones_beside_a_published_column():
    records = [run("i", "A", 0, 1), run("i", "A", 1, NEVER), run("i", "B", 0, 3), crashed("B", 1)]
    analysis = analysed(Comparison(CASE, records, [published("Smith", i=[2])]))
    *_, beside, lost = answer(analysis)
    assert beside.endswith("A is worse on i, by the share of feasible runs and then by the mean.")
    assert lost.startswith(
        "Of the 4 runs, 1 of A ended infeasible, and 1 of B failed with an error; means and gaps leave"
    )
    assert caveats(analysis, "held-out runs")[0].startswith("Of the 4 held-out runs")


def test_a_study_in_which_every_run_failed_says_so():
    (sentence,) = answer(analysed(Comparison(CASE, [crashed("A", 0), crashed("B", 0)])))
    assert sentence.endswith("every run failed with an error.")


@pytest.mark.parametrize(
    ("smith", "jones", "words"),
    [
        ({"p": [3], "q": [3]}, {"p": [2], "q": [2]}, "Jones, the best of the published columns, "),
        ({"p": [2], "q": [3]}, {"p": [3], "q": [2]}, "published columns in a tie with Jones, "),
        ({"p": [2]}, {"p": [3], "q": [0]}, "columns on the 1 instance that they all have, "),
        ({"p": [3]}, {"q": [2]}, "Smith, one of 2 published columns with no instance common"),
    ],
)
def test_a_published_column_is_the_best_only_of_what_was_compared(smith, jones, words):
    columns = [published("Smith", **smith), published("Jones", **jones)]
    assert words in answer(analysed(*(compared([[1]], n, columns) for n in "pq")))[-1]


def test_a_best_value_that_may_be_a_published_one_is_said():
    columns = [published("Smith", p=[100], q=[100])]
    analysis = analysed(*(compared([[110]], n, columns) for n in "pq"))
    words = "this study's runs and the published results"
    assert f"10.00 % from the best value among {words}" in answer(analysis)[0]
    assert words in by_instance_table(analysis).caption
    assert words in " ".join(study_notes(analysis))


def test_a_mean_gap_over_fewer_instances_is_said():
    analysis = analysed(compared([[110]], "p", best_known=100), compared([[1]], "q", best_known=0))
    assert answer(analysis)[0].endswith(
        "10.00 % from the best known value, over the 1 instance with a gap."
    )


def test_fronts_that_all_lack_volume_are_reported_by_igd_plus():
    known = {"front": ((0, 10), (10, 0)), "front_is": "exact"}
    fronts = [[(0, 30), (30, 0)], [(0, 12), (12, 0)]]
    analysis = analysed(*(fronts_compared(fronts, n, **known) for n in "pq"))
    opening, *_, caveat = answer(analysis)
    assert opening.endswith("B ranks first, with a mean IGD+ of 0.2; A is next, with 2.")
    assert caveat.startswith("Every front lies wholly beyond the reference point")
    assert study_figures(analysis)[0].title == "IGD plus"


def test_one_is_singular():
    analysis = analysed(compared([[1]], "p"), compared([[NEVER]], "q", best_known=1))
    assert answer(analysis)[0].endswith("A has 1 feasible run of 2.")
