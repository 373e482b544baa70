"""The run: budgets, repeatability, parameters, and the algorithms' options."""

import dataclasses

import pytest

import turnus
from helpers import front_of, solve
from turnus import InputError
from turnus.search.scheduler import Scheduler


@pytest.mark.parametrize("algorithm", ["sa", "ils", "de", "tighten"])
def test_slices_do_not_change_the_result(algorithm, monkeypatch):
    usual = solve("rosario-shifts", algorithm, evaluations=3000, seed=4)
    monkeypatch.setattr(Scheduler, "slice_length", lambda self: 7)
    sliced = solve("rosario-shifts", algorithm, evaluations=3000, seed=4)
    assert (sliced.schedule, sliced.operator_counts) == (usual.schedule, usual.operator_counts)
    assert usual.evaluations == 3000


def test_plain_python_makes_the_same_moves():
    runs = [solve("rosario-shifts", "sa", evaluations=400, plain=plain) for plain in (False, True)]
    assert runs[0].schedule == runs[1].schedule


def test_seeds_differ():
    assert (
        len({tuple(solve("rosario-shifts", evaluations=50, seed=s).schedule) for s in range(3)})
        == 3
    )


def test_a_target_stops_the_run():
    result = solve("rosario-shifts", target=125, evaluations=10**8)
    assert (result.stop_reason, result.feasible) == ("target", True)
    assert result.objectives["cost"] <= 125 and result.evaluations < 10**7


@pytest.mark.parametrize(
    ("algorithm", "parameters"),
    [
        ("sa", {"initial_temperature": "auto", "final_temperature": "auto"}),
        ("sa", {"cooling_rate": 0.9, "moves_per_temperature": 100, "when_frozen": "reheat"}),
        ("sa", {"reheats": 2, "adaptive_operators": True}),
        ("ils", {"acceptance": "threshold", "keep_feasible": True}),
        ("de", {"infeasible": "reject"}),
        ("descent", {"strategy": "best", "patience": 50}),
        ("lns", {"warm_up": 1 / 7}),
    ],
)
def test_each_option_improves_on_the_start(algorithm, parameters):
    start = solve("barboza-shifts", "construct")
    result = solve("barboza-shifts", algorithm, parameters=parameters, evaluations=150_000)
    assert result.feasible and result.objectives["cost"] < start.objectives["cost"]


def test_frozen_annealing_can_stop():
    cooling = {"initial_temperature": 8, "final_temperature": 1, "cooling_rate": 0.5}
    cooling |= {"moves_per_temperature": 10, "when_frozen": "stop"}
    result = solve("rosario-shifts", "sa", parameters=cooling)
    assert (result.evaluations, result.stop_reason) == (40, "finished")  # at 8, 4, 2 and 1


def test_the_rosario_preset_and_a_replaced_operator():
    result = solve("rosario-shifts", preset="rosario", operators=["redraw"], evaluations=500)
    assert result.algorithm == "de" and result.parameters["rows"] == 400
    assert "redraw" in result.operators and "mutate-breaks" not in result.operators
    assert result.operator_counts["de-binomial"]["accepted"] > 0


def test_a_weighted_search_keeps_the_front_that_it_meets():
    front = front_of(solve("rosario-tours", "sa", evaluations=100_000))
    assert len(front) > 1
    assert [b for _, b in sorted(front)] == sorted((b for _, b in front), reverse=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "anealing"}, "Unknown algorithm"),
        ({"algorithm": "nsga"}, "Did you mean 'nsga2'"),
        ({"algorithm": "nsga2"}, "nsga2 needs several objectives"),
        ({"algorithm": "de", "parameters": {"CR": 2}}, "CR must be a number from 0 to 1"),
        ({"parameters": {"temperatur": 1}}, "Did you mean 'temperature'"),
        ({"operators": ["hire"]}, "needs a kernel whose state"),
        ({"evaluations": 0}, "Evaluations must be"),
        ({"seed": -1}, "seed must be"),
    ],
)
def test_refusals_name_the_cause(options, message):
    with pytest.raises(InputError, match=message):
        solve("rosario-shifts", **options)


def test_a_run_folder_reads_back_whole(tmp_path):
    result = solve("rosario-tours", "sa", evaluations=20_000, out=tmp_path / "run", xlsx=True)
    loaded = turnus.load_run(tmp_path / "run")
    assert dataclasses.replace(loaded, trace=result.trace) == result
    assert turnus.read_schedule(tmp_path / "run/schedule.xlsx") == list(result.schedule)
    page = (tmp_path / "run/report.html").read_text()
    assert "exact front" in page and "could not be drawn" not in page
