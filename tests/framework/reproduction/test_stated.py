import pytest

import turnus

PAPER = """citation = "Made up."
[[tables]]
name = "table 2"
algorithm = "sa"
seeds = 2
evaluations = 100
statistic = "best"
rows_from = { file = "figures.csv", value = "cost", where = { method = "theirs" } }
"""


def test_a_paper_in_toml_takes_its_figures_from_a_table(write, no_figures):
    write(
        "data/figures.csv",
        "instance,method,cost\nbarboza-shifts, Theirs,99999\nbarboza-shifts,other,1\n",
    )
    with pytest.raises(turnus.InputError, match="needs figures.csv. Name its folder with --data"):
        turnus.reproduce(write("paper.toml", PAPER), track=False)
    (done,) = shown = turnus.reproduce("paper.toml", data="data", track=False)
    assert [(each.published, each.verdict) for each in done.claims] == [(99999, "improved")]
    assert "table 2" in shown._repr_html_() and list(done.folder.glob("tables/table-2.tex"))


def test_a_new_paper_runs_and_a_quick_one_decides_nothing(no_figures):
    (done,) = turnus.reproduce(turnus.new("paper", "mine"), quick=True, track=False)
    assert {each.verdict for each in done.claims} == {"inconclusive"}
