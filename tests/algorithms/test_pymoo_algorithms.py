from helpers import front_of, solve


def test_nsga2_finds_the_front_and_repeats():
    first, second = (solve("rosario-tours", evaluations=400_000, seed=1) for _ in range(2))
    assert first.algorithm == "nsga2" and front_of(first)[:2] == [(105, 1404), (106, 1350)]
    assert first.front == second.front


def test_nsga2_repeats_among_infeasible_individuals():
    options = {"parameters": {"local_search": 0, "staff-post.weight": 0}, "evaluations": 600}
    runs = [
        solve("rosario-tours", "nsga2", operators=["random-start"], **options) for _ in range(2)
    ]
    assert not runs[0].feasible and runs[0].schedule == runs[1].schedule
