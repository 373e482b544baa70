import os
import warnings

import numpy as np
import pytest

from turnus.compiler import build, cache
from turnus.compiler.routine import bind, bind_soon
from turnus.kernel import Struct
from turnus.progress import on_compiling


def adding(step):
    def add(total):
        total[0] += step

    return add


def new_steps(count):
    """Numbers for which no function has been compiled."""
    return np.random.default_rng().random(count).tolist()


class Pile(Struct):
    height: int

    def __len__(self):
        return 2 * self.height


def measure(pile, found):
    found[0] = len(pile) + len(found)


def test_compiled_code_takes_a_struct_s_length():
    found = np.zeros(1)
    routine = bind(measure, Pile(height=3), found)
    routine.call()
    assert routine.address and found[0] == 7


def test_a_cache_that_cannot_be_written_is_said_once_and_only_costs_time(monkeypatch, write):
    monkeypatch.setenv("TURNUS_CACHE", str(write("a-file", "") / "cache"))
    total = np.zeros(1)
    steps = new_steps(2)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for step in steps:
            bind(adding(step), total).call()
    assert total[0] == sum(steps)
    assert [each.category for each in caught] == [cache.UnwritableCacheWarning]
    assert "a-file" in str(caught[0].message) and "Set TURNUS_CACHE" in str(caught[0].message)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-1],
        lambda data: data + b"\0",
        lambda data: data[:60] + bytes(4) + data[64:],
    ],
)
def test_a_damaged_entry_is_not_read(damage, monkeypatch, tmp_path):
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    cache.write("a" * 24, b"code" * 20)
    assert cache.read("a" * 24) == b"code" * 20
    (path,) = cache.entries()
    path.write_bytes(damage(path.read_bytes()))
    assert cache.read("a" * 24) is None


def test_one_entry_does_not_pass_for_another(monkeypatch, tmp_path):
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    cache.write("a" * 24, b"code")
    (path,) = cache.entries()
    path.rename(path.with_stem("b" * 24))
    assert cache.read("b" * 24) is None


def test_damaged_machine_code_is_compiled_again(monkeypatch, tmp_path):
    build.launcher()
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    known = set(build._loaded)
    total = np.zeros(1)
    (step,) = new_steps(1)
    bind(adding(step), total)
    (path,) = cache.entries()
    data = bytearray(path.read_bytes())
    data[600:1100] = bytes(500)
    path.write_bytes(data)

    (key,) = set(build._loaded) - known
    earlier = build._loaded.pop(key)  # as in a new process
    said = []
    with on_compiling(said.append):
        bind(adding(step), total).call()
    assert total[0] == step and said == [["add"], []] and build._loaded[key] is not earlier
    assert cache.read(path.stem)


def test_what_is_compiled_side_by_side_is_announced_once_and_cached(monkeypatch, tmp_path):
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    total, said, steps = np.zeros(1), [], new_steps(4)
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
    cache.trim(300)
    assert [path.stem for path in cache.entries()] == [names[2], names[0]] and own.exists()


def test_the_command_fills_the_cache(cli):
    assert "barboza-shifts: lahc" in cli("compile", "barboza-shifts", "-a", "lahc").stdout
    solved = cli("solve", "barboza-shifts", "-a", "lahc", "--evaluations", 9, "--no-track")
    assert solved.returncode == 0 and "Compiling" not in solved.stderr
