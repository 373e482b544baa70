"""The defaults that scale with the budget and the instance."""

from types import SimpleNamespace

import pytest

from helpers import solve
from turnus.search.budget import Budget
from turnus_algorithms.pace import affordable_evaluations


@pytest.mark.slow
@pytest.mark.parametrize(
    ("algorithm", "name", "small", "large"),
    [("lahc", "length", 2, 22), ("de", "local_search", 40, 300), ("ga", "local_search", 50, 500)],
)
def test_a_default_grows_with_the_budget_and_is_recorded(algorithm, name, small, large):
    figures = [solve("breaks-01", algorithm, evaluations=n).figures for n in (20_000, 200_000)]
    assert [each[name] for each in figures] == [small, large]


@pytest.mark.parametrize(("pause", "tried"), [(0, 64), (5, 7)])
def test_a_short_trial_estimates_the_evaluations_of_a_time_limit_despite_a_pause(pause, tried):
    ledger = SimpleNamespace(evaluations=0)

    def drive(*arguments, until):
        while not until():
            ledger.evaluations += 1

    run = SimpleNamespace(
        budget=Budget(seconds=100),
        ledger=ledger,
        seconds=lambda: 3 + ledger.evaluations / 64 + (pause if ledger.evaluations else 0),
        operators=lambda *arguments: None,
        drive=drive,
    )
    assert affordable_evaluations(run, None) == 6400 and ledger.evaluations == tried


@pytest.mark.slow
@pytest.mark.parametrize(("algorithm", "preset"), [("ga", "textbook"), ("de", "rosario-stall")])
def test_a_papers_preset_has_no_local_search(algorithm, preset):
    result = solve("rosario-shifts", algorithm, preset=preset, evaluations=300)
    assert result.parameters["local_search"] == 0 and "move-break" not in result.operators


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["ga", "de"])
def test_a_population_keeps_up_with_annealing(algorithm):
    ours, theirs = (solve("breaks-07", name, evaluations=300_000) for name in ("sa", algorithm))
    assert theirs.objectives["cost"] < 1.25 * ours.objectives["cost"]
