"""Tiny functions through the whole compiler."""

import re
import sys

import numpy as np
import pytest
from numba.core.runtime import _nrt_python as runtime

from turnus.compiler import build, cache, memory
from turnus.compiler.routine import bind_plain, bind_soon, has_failed
from turnus.kernel import FloatVector, IntCube, IntVector, Struct, bind, unchecked, zeros


class Part(Struct):
    total: int = 0
    mean: float = 0.0
    is_odd: bool = False

    def take(self, value):
        self.total += value
        self.mean = (self.mean + value) / 2
        self.is_odd = self.total % 2 == 1


class Whole(Struct):
    cube: IntCube
    seen: FloatVector
    first: Part
    parts: list[Part]


class Numbers(Struct):
    values: IntVector

    def at(self, place):
        return self.values[place]


def factorial(number):
    if number <= 1:
        return 1
    return number * factorial(number - 1)


def pick(pair, place):
    return pair[place]


def mix(whole, count):
    """Uses every kind of field, a method, recursion, and a helper that needs a constant."""
    for step in range(count):
        value = whole.cube[step % 2, step % 3, step % 4] + factorial(step % 5)
        whole.parts[step % 2].take(value)
        whole.cube[1, 2, 3] += whole.first.total
        whole.cube[0, :, 1][2] += step  # a view reads the strides, which plain indexing does not
        whole.seen[step] = whole.first.mean + whole.first.is_odd + pick((1, 0.25), 1)


def mixed(binder):
    parts = [Part(), Part()]
    cube = np.arange(24).reshape(2, 3, 4)
    whole = Whole(cube=cube, seen=np.zeros(13), first=parts[0], parts=parts)
    binder(mix, whole, 13).call()
    return cube.tolist(), whole.seen.tolist(), [(p.total, p.mean, p.is_odd) for p in parts]


def test_compiled_code_does_what_python_does():
    assert mixed(bind) == mixed(bind_plain)


def test_a_write_through_one_view_is_seen_through_another():
    def write_and_read(numbers, alias):
        before = numbers.values[0]
        alias[0] = before + 5
        numbers.values[1] = numbers.values[0]

    values = zeros(2)
    bind(write_and_read, Numbers(values=values), values).call()
    assert values.tolist() == [5, 5]


def test_a_users_code_checks_its_indices_unless_it_opts_out():
    def read(numbers, out):
        out[0] = numbers.at(2)

    @unchecked
    def read_unchecked(numbers, out):
        out[0] = numbers.values[2]

    numbers = Numbers(values=np.array([10, 11, 12])[:2])  # past its end, the memory is still ours
    out = zeros(1)
    with pytest.raises(IndexError):
        bind(read, numbers, out).call()
    bind(read_unchecked, numbers, out).call()
    assert out[0] == 12


def test_dividing_by_zero_is_an_error_only_in_checked_code():
    def invert(values):
        values[0] = 1 / values[0]

    values = np.zeros(1)
    with pytest.raises(ZeroDivisionError):
        bind(invert, values, checked=True).call()
    bind(invert, values).call()
    assert values[0] == np.inf


def test_helpers_are_inlined_and_count_no_references(monkeypatch):
    def last(values):
        return values[len(values) - 1]

    def add_up(numbers):
        numbers.values[0] = last(numbers.values[1:]) + numbers.at(1)

    monkeypatch.setattr(cache, "read", lambda name: None)  # cached code has no LLVM text
    monkeypatch.setattr(memory, "launch", build.launcher())
    known = set(build._loaded)
    numbers = Numbers(values=np.array([0, 2, 5]))
    bind(add_up, numbers).call()
    (key,) = set(build._loaded) - known
    code = build._loaded[key].library.get_llvm_str()
    assert numbers.values[0] == 7
    assert len(re.findall(r"^define .*@_ZN", code, re.MULTILINE)) == 1  # the entry alone
    assert not re.search(r"call .*@NRT_(in|de)cref", code)


def test_an_array_that_compiled_code_makes_is_freed():
    def allocate(out):
        for size in range(1, 50):
            out[0] += len(np.empty(size))

    out = zeros(1)
    routine = bind(allocate, out)
    runtime.memsys_enable_stats()
    try:
        made = runtime.memsys_get_stats_alloc()
        freed = runtime.memsys_get_stats_free()
        routine.call()
        assert runtime.memsys_get_stats_alloc() - made == 49
        assert runtime.memsys_get_stats_free() - freed == 49
    finally:
        runtime.memsys_disable_stats()


def spin(turns, count):
    for _ in range(count):
        turns[0] += 1


@unchecked
def spin_unchecked(turns, count):
    for _ in range(count):
        turns[0] += 1


def call_with_ctrl_c(routine):
    """Python raises KeyboardInterrupt when it next runs any code. Here that is exactly in `listen`."""

    def interrupt(frame, event, argument):
        if frame.f_code is memory.listen.__code__:
            raise KeyboardInterrupt(frame.f_locals["function"])

    previous = sys.getprofile()
    sys.setprofile(interrupt)
    try:
        routine.call()
    finally:
        sys.setprofile(previous)


def test_a_checked_loop_hears_ctrl_c_and_an_unchecked_one_does_not():
    turns = zeros(1)
    with pytest.raises(KeyboardInterrupt, match="^spin$"):
        call_with_ctrl_c(bind(spin, turns, 100_000))
    assert 0 < turns[0] < 5000
    turns[0] = 0
    call_with_ctrl_c(bind(spin_unchecked, turns, 100_000))
    assert turns[0] == 100_000


def test_compiled_code_calls_both_sorts_of_routine_and_passes_on_their_errors():
    def call_twice(routine):
        routine.call()
        routine.call()

    turns = zeros(1)
    for binder in (bind, bind_plain):
        bind(call_twice, binder(spin, turns, 3)).call()
        with pytest.raises(IndexError):
            bind(call_twice, binder(spin, zeros(0), 3)).call()
    assert turns[0] == 12


def test_what_cannot_be_compiled_is_reported_once_and_runs_as_python():
    def replace_array(numbers):
        numbers.values = numbers.values[1:]

    numbers = Numbers(values=np.arange(3))
    errors = []
    routine = bind_soon(replace_array, numbers, on_failure=errors.append)
    routine.call()
    routine.call()
    assert numbers.values.tolist() == [2] and has_failed(replace_array)
    assert len(errors) == 1 and "cannot replace it" in str(errors[0])
