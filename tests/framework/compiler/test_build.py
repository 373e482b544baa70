import os

import numpy as np
import pytest

from helpers import solve
from turnus.compiler import cache
from turnus.compiler.routine import bind_soon
from turnus.progress import on_compiling


def test_a_cache_that_cannot_be_written_only_costs_time(monkeypatch, write):
    def untouched(solution, move, rng):
        move.set(0, 0, solution[0, 0])

    monkeypatch.setenv("TURNUS_CACHE", str(write("a-file", "") / "cache"))
    assert solve("barboza-shifts", "sa", operators=[untouched], evaluations=10).feasible


def test_what_is_compiled_side_by_side_is_announced_once_and_cached(monkeypatch, tmp_path):
    def adding(step):
        def add(total):
            total[0] += step

        return add

    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    total, said, steps = np.zeros(1), [], np.random.default_rng().random(4).tolist()
    with on_compiling(said.append):
        for _ in range(2):
            for routine in [bind_soon(adding(step), total) for step in steps]:
                routine.call()
    assert total[0] == pytest.approx(2 * sum(steps)) and said == [["add"], []]
    assert len(cache.entries()) >= 4


def test_the_cache_drops_what_has_been_unused_for_longest(monkeypatch, write):
    monkeypatch.setenv("TURNUS_CACHE", "cache")
    own, names = write("cache/mine.bin", "x" * 999), [letter * 24 for letter in "abc"]
    for age, name in enumerate(names):
        cache.write(name, b"x" * 100)
        os.utime(f"cache/{name}.bin", (age, age))
    cache.read(names[0])
    cache.trim(250)
    assert [path.stem for path in cache.entries()] == [names[2], names[0]] and own.exists()


def test_the_command_fills_the_cache(cli):
    assert "barboza-shifts: lahc" in cli("compile", "barboza-shifts", "-a", "lahc").stdout
    solved = cli("solve", "barboza-shifts", "-a", "lahc", "--evaluations", 9, "--no-track")
    assert solved.returncode == 0 and "Compiling" not in solved.stderr
