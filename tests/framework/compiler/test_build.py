from helpers import solve


def test_a_cache_that_cannot_be_written_only_costs_time(monkeypatch, write):
    def untouched(solution, move, rng):
        move.set(0, 0, solution[0, 0])

    monkeypatch.setenv("TURNUS_CACHE", str(write("a-file", "") / "cache"))
    assert solve("barboza-shifts", "sa", operators=[untouched], evaluations=10).feasible
