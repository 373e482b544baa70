from helpers import front_of, solve


def test_frozen_annealing_can_stop():
    cooling = {"initial_temperature": 8, "final_temperature": 1, "cooling_rate": 0.5}
    cooling |= {"moves_per_temperature": 10, "when_frozen": "stop"}
    result = solve("rosario-shifts", "sa", parameters=cooling)
    assert (result.evaluations, result.stop_reason) == (40, "finished")  # at 8, 4, 2 and 1


def test_a_weighted_search_keeps_the_front_that_it_meets():
    front = front_of(solve("rosario-tours", "sa", evaluations=100_000))
    assert len(front) > 1
    assert [b for _, b in sorted(front)] == sorted((b for _, b in front), reverse=True)


def test_smoothing_changes_what_is_felt_and_not_what_is_reported():
    rough, smooth = (
        solve("small-ward", "sa", parameters={"smoothing": share}, evaluations=100_000)
        for share in (1, 0.03)
    )
    assert smooth.feasible and smooth.objectives["cost"] <= rough.objectives["cost"]
    accepted = [run.operator_counts["reassign-block"]["accepted"] for run in (rough, smooth)]
    assert accepted[1] > 1.5 * accepted[0]  # a change of cover is no longer a wall
    assert smooth.trace[-1]["cost"] == smooth.objectives["cost"] and len(smooth.notes) == 1
