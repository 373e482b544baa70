"""A study says when an instance cannot tell its algorithms apart."""

import pytest

import turnus

pytestmark = pytest.mark.usefixtures("no_figures")


def notes(instance, algorithms, evaluations):
    spec = {"instances": [instance], "algorithms": algorithms, "evaluations": evaluations}
    return " ".join(turnus.study(spec | {"seeds": 2}, track=False).notes)


def test_runs_that_never_leave_their_start_are_said():
    said = notes("barboza-shifts", ["construct", "sa"], 1)
    assert "barboza-shifts cannot show a difference: no run improved on its start." in said


def test_an_instance_is_too_easy_only_when_the_runs_end_level():
    rivals = ["tighten", {"name": "tighten", "label": "again", "parameters": {"weight_step": 0.2}}]
    said = notes("rosario-shifts", rivals, 2_000_000)
    assert "rosario-shifts is too easy to show a difference in quality: 4 of 4 runs" in said
    assert "use a harder instance" in said
    said = notes("barboza-shifts", ["construct", "sa"], 100_000)
    assert "too easy" not in said and "cannot show" not in said
