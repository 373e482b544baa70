from dataclasses import dataclass

import pytest

import turnus
from helpers import solve
from turnus.kernel import zeros


@pytest.mark.parametrize("name", ["tabu", "lahc", "vns", "alns"])
@pytest.mark.slow
def test_a_baseline_improves_on_its_start(name):
    start, found = (
        solve("barboza-shifts", each, evaluations=100_000) for each in ("construct", name)
    )
    assert found.feasible and found.objectives["cost"] < start.objectives["cost"]


def climb(candidate, moves):
    while candidate.ledger.running():
        if candidate.best_of(moves, 1) <= 0:
            candidate.accept()
        else:
            candidate.reject()


class Climb(turnus.Algorithm):
    def search(self, run):
        candidate = run.candidate()
        run.drive(climb, candidate, run.operators(candidate, "move"))
        run.figures["adaptations"] = run.weights.adaptations


def test_a_plugin_gets_adaptive_weights_without_asking():
    class Fixed(Climb):
        def weight_steps(self):
            return None

    made = [
        solve("barboza-shifts", kind, evaluations=20_000).figures["adaptations"]
        for kind in (Climb, Fixed)
    ]
    assert made[0] > 10 and made[1] == 0


def test_the_best_of_some_moves_and_the_way_back():
    seen = {}

    class Once(turnus.Algorithm):
        def search(self, run):
            candidate = run.candidate()
            moves, start, cost = (
                run.operators(candidate, "move"),
                candidate.move.before.copy(),
                candidate.cost(),
            )
            candidate.save()
            deltas = []
            for _ in range(20):
                candidate.propose(moves)
                delta = candidate.evaluate()
                deltas += [delta] * (candidate.move.edit_count > 0)
                candidate.shortlist()
            assert candidate.recall() == pytest.approx(min(deltas))
            candidate.accept()
            seen["moved"] = (candidate.move.before != start).any()
            candidate.restore()
            seen["back"] = (
                candidate.move.before == start
            ).all() and candidate.cost() == pytest.approx(cost)

    assert solve("barboza-shifts", Once).evaluations == 20 and seen == {"moved": True, "back": True}


def test_a_role_of_ones_own():
    @turnus.operator(role="counting")
    def count(solution, move, rng, tally):
        tally[0] += 1

    @dataclass(frozen=True)
    class Counts(turnus.Algorithm):
        roles = ("counting",)

        def search(self, run):
            candidate, tally = run.candidate(), zeros(1)
            candidate.propose(run.operators(candidate, "counting", tally=tally))
            run.figures["tally"] = int(tally[0])

    assert solve("barboza-shifts", Counts, operators=[count]).figures == {"tally": 1}
    with pytest.raises(turnus.InputError, match="count takes 'tally'.*check that algorithm"):
        turnus.check(count, instances=["barboza-shifts"])
