import pickle

import matplotlib.figure
import pytest

import turnus
from helpers import solve


@pytest.fixture(scope="module")
def result():
    return solve("wide-tours", "sa", evaluations=3000)


def test_frames(result):
    assert len(result.schedule_frame()) == len(result.schedule)
    assert len(result.schedule_frame(point=-1)) == len(result.front[-1].schedule)
    assert result.front_frame().to_dict("records") == [point.objectives for point in result.front]
    assert result.trace_frame()["employees"].iloc[-1] == result.objectives["employees"]
    assert set(result.frame("Operators")["operator"]) <= set(result.operators)


def test_every_figure_goes_on_the_users_axes(result):
    for title in result.titles()["figures"]:
        own, other = (figure := matplotlib.figure.Figure()).subplots(1, 2)
        drawn = result.plot(title, own)
        panels = drawn if isinstance(drawn, list) else [drawn]
        assert all(each.has_data() and each.figure is figure for each in panels)
        assert not other.has_data() and (len(panels) > 1 or drawn is own)
    given = matplotlib.figure.Figure().subplots(2)
    assert result.plot("Convergence", given) == list(given)
    with pytest.raises(turnus.InputError, match="Did you mean 'Pareto front'"):
        result.plot("Pareto")


def test_a_result_shows_itself_with_users_text_as_text(result, no_figures):
    copy = pickle.loads(pickle.dumps(result))
    copy.instance = "<script>"
    page = copy._repr_html_()
    assert "&lt;script&gt;" in page and "Pareto front" in page and "<html" not in page


def test_a_study_shows_itself_and_can_be_pickled(no_figures):
    spec = {"instances": ["barboza-shifts"], "algorithms": ["sa"], "seeds": 2, "evaluations": 9}
    study = turnus.study(spec, track=False)
    assert "Summary" in study._repr_html_() and study.titles()["figures"]
    assert pickle.loads(pickle.dumps(study)).frame("Summary").equals(study.summary)


@pytest.mark.parametrize("name", [each["name"] for each in turnus.list("problems")])
def test_each_problem_explains_its_solution_and_its_state(name):
    (entry,) = turnus.list("problems", name)
    exec("\n".join(entry["imports"]), {})
    assert len(entry["solution"]) > 1 and entry["state"] and all(entry["state"].values())
