import pytest

import turnus
from helpers import solve


def test_seeds_differ():
    assert (
        len({tuple(solve("rosario-shifts", evaluations=50, seed=s).schedule) for s in range(3)})
        == 3
    )


def count(candidate):
    while candidate.ledger.running():
        candidate.evaluate()


def test_a_drive_ends_at_its_own_condition_and_the_run_goes_on():
    seen = []

    class Stages(turnus.Algorithm):
        def search(self, run):
            candidate, ledger = run.candidate(), run.ledger
            for stop in ({"evaluations": 700}, {"evaluations": 0}, {"until": lambda: True}):
                run.drive(count, candidate, **stop)
                seen.append(ledger.evaluations)
            run.drive(count, candidate, until=lambda: ledger.evaluations > 800)
            seen.append(800 < ledger.evaluations < 10**9 and run.running())

    solve("barboza-shifts", Stages, evaluations=10**9)
    assert seen == [700, 700, 700, True]


@pytest.mark.parametrize(
    ("instance", "algorithm", "parameters"),
    [
        ("rosario-shifts", "coordinate-search", {}),
        ("rosario-shifts", "ils", {"keep_feasible": True, "patience": 5}),
        ("rosario-tours", "nsga2", {"local_search": 0, "population": 10}),
    ],
)
def test_every_solution_priced_by_a_repair_is_an_evaluation(instance, algorithm, parameters):
    result = solve(instance, algorithm, parameters=parameters, evaluations=1000)
    counts, repair = (
        result.operator_counts,
        {"rosario-shifts": "cover-gap"}.get(instance, "staff-post"),
    )
    repairs = counts[repair]["tried"] - counts[repair]["unchanged"]
    others = (
        counts["restaff"]["tried"]
        if algorithm == "nsga2"
        else sum(each["tried"] for name, each in counts.items() if name != repair)
    )
    assert repairs > 10 and repairs + others <= result.evaluations == 1000


def test_only_the_first_start_is_free():
    class Restarts(turnus.Algorithm):
        def search(self, run):
            candidate = run.candidate()
            run.candidate()
            run.restart(candidate)

    assert solve("rosario-shifts", Restarts).evaluations == 2
