import re
import sys
import types

import pytest

from helpers import solve
from turnus import PluginError
from turnus.compiler.fingerprint import digest
from turnus.compiler.routine import forget_addresses
from turnus.files.user_code import load_reference
from turnus.kernel import Struct, bind, zeros


def test_an_edit_to_a_helper_takes_effect_at_the_next_run(write):
    write(
        "mine.py",
        "from beside import pick\ndef put(solution, move, rng):\n    move.set(0, 1, pick())\n",
    )
    write("beside.py", "def pick():\n    return 1\n")
    assert solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5).feasible
    write("beside.py", "def pick():\n    return 9999\n")
    with pytest.raises(PluginError, match="put wrote 9999 to row 0, column 1, whose bounds are"):
        solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5)


# Each way in which an operator can reach the number K: what stands above it, and the expression.
COMPILED = {
    "constant": ("SIZE = K", "SIZE"),
    "helper": ("def size(): return K", "size()"),
    "default": ("def size(step=K): return step", "size()"),
    "closure": ("def make(n):\n    return lambda: n\nsize = make(K)", "size()"),
    "dotted": ("import lib.steps", "lib.steps.size()"),
    "dotted constant": ("import lib.steps", "lib.steps.SIZE"),
    "alias": ("from lib import steps as s", "s.steps()"),
    "name twice": ("import lib.steps", "lib.steps.steps()"),
    "enum": ("class Step(enum.IntEnum):\n    SIZE = K", "Step.SIZE.value"),
    "enum member": ("SIZE = enum.Enum('Step', {'SIZE': K}).SIZE", "SIZE.value"),
    "named tuple": ("STEP = collections.namedtuple('Step', 'size')(K)", "STEP.size"),
    "order of fields": ("S = collections.namedtuple('S', ['a b', 'b a'][K - 1])(1, 2)", "S.a"),
    "long array": ("SIZES = np.ones(5000, int); SIZES[2500] = K", "SIZES[2500]"),
    "record": ("R = np.array([(K,)], [('size', 'i8')])", "R[0].size"),
    "numpy number": ("SIZE = np.int64(K)", "SIZE"),
    "library function": ("pick = [np.min, np.max][K - 1]; BOTH = np.array([1, 2])", "pick(BOTH)"),
    "njit": ("size = numba.njit(lambda: K)", "size()"),
    "tuple of helpers": ("STEPS = (numba.njit(lambda: K),)", "STEPS[0]()"),
    "vectorize": ("@numba.vectorize(['i8(i8)'])\ndef size(n): return n + K", "size(0)"),
}
PLAIN = {
    "dictionary": ("SIZES = {'a': [K]}", "SIZES['a'][0]"),
    "set": ("SIZES = {K}", "max(SIZES)"),
    "class attribute": ("class Step:\n    SIZE = K", "Step.SIZE"),
    "inherited": ("class Base:\n    def size(self): return K\nclass Step(Base): pass", "Step().size()"),
    "static method": ("class Step:\n    size = staticmethod(lambda: K)", "Step.size()"),
    "property": ("class Step:\n    size = property(lambda self: K)\nstep = Step()", "step.size"),
    "object": ("class Step: pass\nstep = Step(); step.size = K", "step.size"),
    "slots": ("class Step:\n    __slots__ = ('size',)\nstep = Step(); step.size = K", "step.size"),
    "hidden field": ("@dataclasses.dataclass\nclass S:\n    a: int = dataclasses.field(repr=False)\ns = S(K)", "s.a"),
    "bound method": ("size = {0: K}.get", "size(0)"),
    "partial": ("size = functools.partial(max, K)", "size(0)"),
    "cached": ("@functools.cache\ndef size(): return K", "size()"),
    "function attribute": ("def size(): pass\nsize.most = K", "size.most"),
    "getattr": ("import lib.steps", "getattr(lib.steps, 'SI' + 'ZE'.upper())"),
    "module as argument": ("import lib.steps\ndef of(m): return m.SIZE", "of(lib.steps)"),
    "path": ("import pathlib\nFILE = pathlib.Path(__file__).parent / 'size K'", "FILE.name[-1]"),
    "single dispatch": ("size = functools.singledispatch(abs)\nsize.register(int, lambda n: K)", "size(0)"),
    "set of functions": ("def size(): return len(ALL) * K\nALL = {size}", "size()"),
    "class body": ("SIZE = K\ndef make():\n    class Step:\n        size = SIZE\n    return Step", "make().size"),
    "late global": ("SIZE = K\ndef size(o=None):\n    if o: " + "; ".join(f"o.a{n}" for n in range(300)) + "\n    return SIZE", "size()"),
    "array of objects": ("SIZES = np.array([[K], 'a'], object)", "SIZES[0][0]"),
}  # fmt: skip
HEAD = "import collections, dataclasses, enum, functools, threading, numba, numpy as np\n"


def reaching(write, way, number):
    above, expression = way
    write("lib/__init__.py", "")
    write("lib/steps.py", f"SIZE = {number}\ndef size(): return {number}\nsteps = size\n")
    above = re.sub(r"\bK\b", str(number), above)
    write("mine.py", f"{HEAD}{above}\ndef fill(out):\n    out[0] = {expression}\n")
    return load_reference("mine.py:fill")[1]


def run_compiled(function):
    forget_addresses()
    bind(function, out := zeros(1)).call()
    return out[0]


@pytest.mark.parametrize("way", COMPILED)
def test_compiled_code_follows_each_way_of_reaching_a_value(way, write):
    assert [run_compiled(reaching(write, COMPILED[way], number)) for number in (1, 2)] == [1, 2]


@pytest.mark.parametrize("way", sorted((COMPILED | PLAIN).keys() - {"vectorize"}))
def test_a_hash_follows_the_value_and_nothing_else(way, write):
    first, again, second = (digest(reaching(write, (COMPILED | PLAIN)[way], n)) for n in (1, 1, 2))
    assert first == again and first.text != second.text and not first.unreadable


def test_a_module_imported_as_the_function_runs_counts(write, monkeypatch, tmp_path):
    def size():
        from late_sizes import SIZE

        return SIZE

    monkeypatch.setitem(sys.modules, "late_sizes", module := types.ModuleType("late_sizes"))
    module.SIZE = 1
    before = digest(size)
    module.SIZE = 2
    assert digest(size) != before


def test_a_comment_or_a_docstring_changes_nothing(write):
    texts = (
        'def f():\n    "One."\n    return 1\n',
        '# a\n\ndef f():\n    "Two."\n    return 1  # b\n',
    )
    assert len({digest(load_reference(f"{write('f.py', text)}:f")[1]).text for text in texts}) == 1


STEP = 1


class Counter(Struct):
    def step(self):
        return STEP


def test_a_method_follows_a_global_that_a_notebook_changes(monkeypatch):
    def fill(counter, out):
        out[0] = counter.step()

    for step in (1, 2):
        monkeypatch.setitem(globals(), "STEP", step)
        forget_addresses()
        bind(fill, Counter(), out := zeros(1)).call()
        assert out[0] == step


def test_what_cannot_be_hashed_is_not_cached(write, monkeypatch, tmp_path):
    run_compiled(reaching(write, COMPILED["constant"], 1))
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path / "cache"))
    function = reaching(write, COMPILED["vectorize"], 3)
    assert run_compiled(function) == 3 and not list(tmp_path.glob("cache/*"))
    assert digest(reaching(write, ("lock = threading.Lock()", "lock"), 1)).unreadable == ["lock"]
