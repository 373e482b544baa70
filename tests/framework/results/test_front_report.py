from pathlib import Path

import pytest
from matplotlib.figure import Figure

import turnus
from turnus.files.values import plain
from turnus.results.front_report import front_sections
from turnus.results.run_report import headline


@pytest.fixture(scope="module")
def result():
    return turnus.load_run(Path(__file__).parents[2] / "release/740dacd/stored/run")


def test_the_legend_of_a_front_is_outside_the_axes(result):
    front_sections(result)[0].draw(figure := Figure(layout="constrained"))
    assert len(figure.legends) == 1 and figure.axes[0].get_legend() is None


def test_the_gap_beside_a_front_says_whose_it_is(result):
    best = max(point.objectives["stability"] for point in result.front)
    said = headline(result)["optimality gap"]
    assert said.endswith(f"for this schedule; the front's best stability is {plain(best)}")
