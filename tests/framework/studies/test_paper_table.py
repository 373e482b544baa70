"""The table of a paper and the sentences above it, against values worked out by hand."""

import numpy as np
import pytest

from made_up_runs import analysed, cells, compared, published
from turnus.contracts.sections import Accent
from turnus.studies.answer import answer
from turnus.studies.paper_table import by_instance_table
from turnus.studies.tables import overall_table
from turnus.studies.verdict_tables import pairwise_table, ranks_table, unpaired_table

NOISE = np.array([-3, -2, -1, 0, 0, 1, 2, 3])


def study(*columns, control=None):
    """B is 10 worse than A on the first instance, level on the second, and 5 better on the third."""
    return analysed(
        compared([100 + NOISE, 110 + NOISE], "p", columns, best_known=100),
        compared([220 + NOISE, 220 + NOISE], "q", columns, best_known=200),
        compared([55 + NOISE, 50 + NOISE], "r", columns, best_known=50),
        control=control,
    )


def test_the_cells_the_accents_and_the_last_rows():
    table = by_instance_table(study())
    assert table.columns == ("instance", "best known", "A", "B") and table.footer == 7
    assert cells(table, "B") == pytest.approx(
        {"p": 110, "q": 220, "r": 50, "mean gap %": 20 / 3, "mean rank": 1.5}
        | {
            "wins of A": 1,
            "ties": 1,
            "losses of A": 1,
            "significant wins": 1,
            "significant losses": 1,
        }
    )
    assert [table.accents[row, 3] for row in range(3)] == [
        Accent(deviation=2, mark="-"),
        Accent(deviation=2, is_best=True),
        Accent(deviation=2, is_best=True, mark="+"),
    ]
    assert cells(by_instance_table(study(), of_best=True), "A")["p"] == 97


def test_marks_and_wins_are_the_control_s():
    table = by_instance_table(study(control="B"))
    assert [table.accents[row, 2].mark for row in range(3)] == ["+", "", "-"]
    assert cells(table, "B")["wins of B"] is None and cells(table, "A")["wins of B"] == 1


def test_more_is_better_where_the_objective_says_so():
    table = by_instance_table(analysed(compared([[80], [90]], sense="maximise", best_known=100)))
    assert table.accents[0, 3].is_best and cells(table, "A")["mean gap %"] == 20


def test_a_low_mean_of_few_feasible_runs_is_not_the_best():
    analysis = analysed(compared([[1, np.inf, np.inf], [5, 6, 7]]))
    table = by_instance_table(analysis)
    assert table.accents[0, 1] == Accent(remark="1/3") and table.accents[0, 2].is_best
    assert answer(analysis)[0].endswith(
        "B does best, with a mean cost of 6; A has a better mean cost than B, 1, but only 1 feasible "
        "run of 3."
    )
    assert "greater share of infeasible or failed runs is behind" in table.caption


def test_a_published_mean_joins_the_gaps_and_the_ranks_and_no_test():
    analysis = study(published("Smith", 600, p=[105], q=[200], r=[75]))
    table = by_instance_table(analysis)
    column = cells(table, "Smith")
    assert (column["time limit, s"], column["mean gap %"]) == (600, pytest.approx(55 / 3))
    assert (column["mean rank"], column["wins of A"], column["significant wins"]) == (2, 2, None)
    assert not unpaired_table(analysis).rows and table.accents[1, 4] == Accent(is_best=True)
    assert "Smith, which had up to 600 s" in answer(analysis)[-1]


def test_published_runs_are_tested_unpaired():
    (test,) = study(published("Smith", p=[104, 105, 106, 107, 108])).unpaired
    assert (test.instance, test.winner, test.a12) == ("p", "A", 1) and test.p < 0.01
    (test,) = analysed(compared([[1, 2]], "p", [published("Smith", p=[8, 9])])).unpaired
    assert test.verdict() == "too few runs to tell"


def test_a_column_that_lacks_an_instance_has_no_mean_over_all():
    column = cells(by_instance_table(study(published("Smith", p=[100], r=[None]))), "Smith")
    assert (column["q"], column["mean gap %"], column["mean rank"]) == (None, None, None)
    assert column["mean rank, 2 shared"] == 2.25


def test_few_shared_instances_are_not_taken_for_few_instances():
    smith = published("Smith", p=[1], q=[1])
    table = ranks_table(analysed(*(compared([[2], [3]], n, [smith]) for n in "pqrstu")))
    assert [(label, rank, scope) for label, rank, _, scope in table.rows] == [
        ("A", 1, "all 6"),
        ("B", 2, "all 6"),
        ("Smith", 1, "the 2 shared"),
        ("A", 2, "the 2 shared"),
        ("B", 3, "the 2 shared"),
    ]
    assert "fewer than" not in table.caption


def test_both_tables_have_the_same_mean_gaps_and_say_what_they_cover():
    analysis = analysed(
        compared([[110], [100]], "p", best_known=100),
        compared([[130], [np.inf]], "q", best_known=100),
        compared([[1], [0]], "r", best_known=0),
    )
    by_instance = by_instance_table(analysis)
    overall = overall_table(analysis)
    assert cells(overall, "mean gap %") == {"A": 20, "B": None}
    assert [cells(by_instance, label)["mean gap %"] for label in "AB"] == [20, None]
    assert all("over 2 instances of 3" in table.caption for table in (by_instance, overall))


def test_a_difference_is_never_infinite_and_nothing_feasible_is_not_tested():
    never = [np.inf] * 8
    smith = published("Smith", i=[None, None])
    analysis = analysed(compared([never, 100 + NOISE, never], published=[smith]))
    rows = {row[1:3]: row[7:] for row in pairwise_table(analysis).rows}
    assert rows == {
        ("A", "B"): ("B is better", None, None, None),
        ("A", "C"): ("not tested: no feasible run", None, None, None),
        ("B", "C"): ("B is better", None, None, None),
    }
    assert analysis.unpaired[0].verdict() == "not tested: no feasible run"


def test_pairs_of_infeasible_runs_do_not_pull_a_difference_to_zero():
    (test,) = analysed(compared([[1, *[np.inf] * 7], [4, *[np.inf] * 7]])).paired
    assert test.estimate == -3


def test_the_ranks_say_what_the_test_needs_only_where_it_is_not_made():
    def caption(configurations):
        costs = np.arange(configurations)[:, None] + NOISE
        return ranks_table(analysed(*(compared(costs, n) for n in range(6)))).caption

    assert "needs at least 3 configurations and 5 blocks" in caption(2)
    assert "needs" not in caption(3)


def test_the_answer_across_instances():
    costs = [100 + NOISE, 110 + NOISE, 100 + NOISE[::-1]]
    analysis = analysed(*(compared(costs, n, best_known=80) for n in range(8)), control="A")
    assert answer(analysis) == [
        "On 8 instances, with 8 runs of 1,000 evaluations on each, A and C rank first, with a mean gap of "
        "25.00 % from the best known value; B is next, with 37.50 %.",
        "Across the instances, A is significantly better than B; it does not differ significantly from C.",
    ]
