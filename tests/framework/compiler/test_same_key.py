"""The same code has the same hash, wherever it is and whatever the process has done before."""

import dis
import importlib
import json
import ntpath
import os
import posixpath
import random
import subprocess
import sys
import types
from datetime import date
from pathlib import Path, PurePosixPath, PureWindowsPath

import cloudpickle
import numpy as np
import pytest

from helpers import solve
from turnus import registry
from turnus.compiler import contents, libraries
from turnus.compiler.fingerprint import digest
from turnus.files.user_code import load_reference
from turnus.solving.execute import execute


def function_in(text, file="/home/one/work/idea.py", **values):
    scope = {"__name__": "idea", "__file__": file, **values}
    exec(text, scope)
    return scope["f"]


def test_an_attribute_that_shares_a_globals_name_is_not_that_global():
    one, other = (function_in("def f(a): return a.shape", shape=shape) for shape in (1, 2))
    sent = cloudpickle.loads(cloudpickle.dumps(one))
    assert digest(one) == digest(other) == digest(sent)


PLACED = """
import os
from pathlib import Path
FOLDER = os.path.dirname(__file__)
DATA = Path(__file__).parent.parent / "data" / "weights.csv"
class Reader:
    files = [str(DATA)]
    def read(self): return '''two
lines'''
def f(): return __file__, FOLDER, DATA, Reader
"""


def test_the_folder_and_the_line_ends_of_a_file_do_not_count(write):
    one = write("one/code/idea.py", PLACED)
    other = write("far/away/source/idea.py", PLACED.replace("\n", "\r\n"))
    first, second = (load_reference(f"{path}:f")[1] for path in (one, other))
    assert digest(first) == digest(second)


def test_windows_paths_and_modules_are_like_any_others():
    text = "def f(): return DATA, NAME, path, basename"
    posix = function_in(
        text,
        DATA=PurePosixPath("/home/one/work/data/a.csv"),
        NAME="/home/one/work/b.csv",
        path=posixpath,
        basename=posixpath.basename,
    )
    windows = function_in(
        text,
        file=r"D:\Users\Two\idea.py",
        DATA=PureWindowsPath(r"D:\Users\Two\data\a.csv"),
        NAME=r"D:\Users\Two\b.csv",
        path=ntpath,
        basename=ntpath.basename,
    )
    assert digest(posix) == digest(windows)


def test_a_path_that_is_not_near_the_code_counts_whole():
    one, other = (function_in("def f(): return A", A=f"/data/{name}/a.csv") for name in "xy")
    assert digest(one) != digest(other)


def test_machine_code_follows_the_very_text_of_a_path():
    one, other = (function_in("def f(): return __file__", f"/home/{name}/a.py") for name in "xy")
    assert digest(one) == digest(other)
    assert digest(one, compiled=True) != digest(other, compiled=True)


def test_the_width_of_numpys_default_integer_does_not_count(monkeypatch):
    wide = np.arange(3, dtype=np.int64)
    narrow = wide.astype(np.int32)
    assert digest(wide) != digest(narrow)
    monkeypatch.setattr(contents, "_DEFAULT_INTEGER", np.dtype(np.int32))
    assert digest(wide, wide[1]) == digest(narrow, narrow[1])
    assert digest(wide, compiled=True) != digest(narrow, compiled=True)


def test_the_order_of_a_set_does_not_count():
    one, other = set([0, 8]), set([8, 0])  # noqa: C405
    assert list(one) != list(other) and digest(one) == digest(other)


def test_the_standard_library_is_known_by_any_path(tmp_path, link):
    link("opt", Path(dis.__file__).parent)
    assert libraries.is_library({"__name__": "json", "__file__": f"{tmp_path}/opt/json/tool.py"})
    assert libraries.is_library({"__name__": "select", "__file__": r"C:\Python\DLLs\select.pyd"})
    assert not libraries.is_library({"__name__": "code", "__file__": f"{tmp_path}/code.py"})


def test_a_standard_module_counts_by_its_name_alone(monkeypatch):
    function = function_in("import json\ndef f():\n    import tabnanny\n    return json")
    before = digest(function)
    monkeypatch.setattr(json, "__version__", "of another micro version", raising=False)
    monkeypatch.setitem(sys.modules, "tabnanny", None)  # as on a system that lacks it
    assert digest(function) == before


@pytest.fixture
def install(site, write, monkeypatch):
    """Installs a package of one function, and returns a user's function that calls it."""
    folder = site / "site-packages"
    folder.mkdir()
    monkeypatch.syspath_prepend(folder)

    def forget():
        sys.modules.pop("lab_tools", None)
        libraries._distribution_names.cache_clear()
        libraries._published_version.cache_clear()

    def installed(size, version="1.0", requires="numpy", origin=None):
        forget()
        information = folder / "lab_tools-0.dist-info"
        fields = f"Name: lab_tools\nVersion: {version}\nRequires-Dist: {requires}\n"
        write(information / "METADATA", fields)
        write(information / "top_level.txt", "lab_tools")
        write(information / "direct_url.json", json.dumps(origin or {}))
        module = types.ModuleType("lab_tools")
        module.__file__ = str(folder / "lab_tools.py")
        exec(f"def size(): return {size}", vars(module))
        return function_in("def f(): return size()", size=module.size)

    monkeypatch.setattr(
        libraries.metadata, "packages_distributions", lambda: {"lab_tools": ["lab_tools"]}
    )
    yield installed
    forget()


def test_a_published_package_is_not_read_but_named_with_its_version(install):
    first = digest(install(1))
    assert list(first.listing) == ["function idea.f", "library lab_tools"]
    assert digest(install(1, version="1.1")) != first


def test_published_functions_of_one_name_do_not_share_machine_code(install):
    assert digest(install(1), compiled=True) != digest(install(2), compiled=True)


@pytest.mark.parametrize("how", [{"requires": "turnus>=0.1"}, {"origin": {"dir_info": {}}}])
def test_a_plugin_or_a_package_from_a_folder_is_read(install, how):
    assert digest(install(1, **how)) != digest(install(2, **how))


def test_objects_that_all_refer_to_each_other_are_read_once():
    def network(last):
        nodes = [types.SimpleNamespace(size=size) for size in (*range(20), last)]
        for node in nodes:
            node.neighbours = list(nodes)
        return nodes

    assert digest(network(1)) == digest(network(1)) != digest(network(2))
    assert not digest(network(1)).unreadable


USED = """
import functools
from os import environ
from random import random
class Table:
    def __init__(self): self.size = 3
    @functools.cached_property
    def double(self): return 2 * self.size
TABLE = Table()
@functools.singledispatch
def half(number): return number / 2
@functools.cache
def third(number): return number / 3
def f(): return TABLE.double, half(1), third(1), random(), environ
"""


def test_running_a_function_does_not_change_its_hash(monkeypatch):
    function = function_in(USED)
    before = digest(function)
    function()
    random.random()
    monkeypatch.setenv("ANOTHER_VARIABLE", "1")
    assert digest(function) == before and not before.unreadable


@pytest.mark.parametrize(
    "body",
    [
        "from late_lib import steps; return steps.SIZE",
        "import late_lib.steps; return late_lib.steps.SIZE",
    ],
)
def test_what_else_has_been_imported_does_not_count(body, site, write):
    for name in ("__init__", "steps", "other"):
        write(site / "late_lib" / f"{name}.py", "SIZE = 1")
    importlib.invalidate_caches()
    function = function_in(f"def f(): {body}")
    try:
        before = digest(function)
        importlib.import_module("late_lib.other")
        assert digest(function) == before
        sys.modules["late_lib.steps"].SIZE = 2
        assert digest(function) != before
    finally:
        for name in ("late_lib", "late_lib.steps", "late_lib.other"):
            sys.modules.pop(name, None)


def hashes_of_built_ins():
    plugins = {"execute": execute}
    for kind in ("problem", "algorithm", "operator"):
        for name in registry.names(kind):
            plugin = registry.load(kind, name)
            plugins[f"{kind} {name}"] = getattr(plugin, "function", plugin)
    found = digest(plugins)
    assert not found.unreadable
    return [found.text, found.listing]


def test_built_ins_hash_in_a_new_process_as_in_one_that_has_made_runs():
    solve("barboza-shifts", "sa", evaluations=10)
    program = (
        "import json, runpy, sys\n"
        "print(json.dumps(runpy.run_path(sys.argv[1])['hashes_of_built_ins']()))"
    )
    variables = os.environ | {"PYTHONHASHSEED": "3", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", program, __file__], env=variables)
    new_text, new_listing = json.loads(printed)
    text, listing = hashes_of_built_ins()
    assert [name for name in listing if listing[name] != new_listing.get(name)] == []
    assert text == new_text


def test_data_hashes_as_in_the_release():
    """Stored requests rest on this. The hash is what release 740dacd gives."""

    day = date(2025, 1, 6)
    data = {"a": [1, 2.5, None, "x/y"], "b": ({"p", "q"}, day, day)}
    assert digest(data, np.ones((2, 2), np.int64)).text == "a1944e31d67a1c8220cc30d4"
