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
