import pytest

from helpers import solve
from turnus import Known
from turnus.loading import known
from turnus.loading.tasks import load_task


@pytest.fixture
def stored(monkeypatch):
    def store(**keys):
        monkeypatch.setattr(known, "known_of", lambda problem: Known(**keys))

    return store


def test_a_value_beats_the_best_known_only_if_it_is_better(stored):
    task = load_task("breaks-02")
    stored(best=97)
    assert known.beaten_note(task, [[93]]) == "Its cost of 93 beats the best known value, 97."
    assert known.beaten_note(task, [[97 - 1e-9]]) is None


def test_a_point_beats_a_front_if_no_known_point_is_as_good(stored):
    task = load_task("fairness-01")  # more stability is better, and less unfairness
    stored(front=((90, 0.5), (80, 0.2)))
    assert known.beaten_note(task, [[90, 0.5], [79, 0.3]]) is None
    assert "matches 2 of its 3" in known.beaten_note(task, [[91, 0.6], [85, 0.3], [80, 0.2]])


@pytest.mark.slow
def test_a_run_says_that_it_beats_the_best_known_value(stored):
    stored(best=10**6)
    assert "beats the best known value" in solve("breaks-02", evaluations=100).notes[-1]
