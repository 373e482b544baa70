"""A numba that lacks one of the private names that Turnus uses."""

import ast
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core import untyped_passes
from numba.core.codegen import CPUCodeLibrary
from numba.core.compiler import CompileResult
from numba.core.lowering import Lower

from helpers import solve
from turnus.compiler import build, internals, lowering, pipeline

# It renames a method, and numba's own calls of it, as a new release would.
RENAMED = """
import json, sys, types, warnings
from numba.core import codegen

old, new = "_optimize_final_module", "_optimize_linked_module"
for kind in (codegen.CodeLibrary, codegen.CPUCodeLibrary, codegen.JITCodeLibrary):
    for name, method in list(vars(kind).items()):
        if isinstance(method, types.FunctionType):
            names = tuple(new if each == old else each for each in method.__code__.co_names)
            method.__code__ = method.__code__.replace(co_names=names)
        if name == old:
            setattr(kind, new, method)
            delattr(kind, old)

import turnus

with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always", turnus.TurnusWarning)
    results = [
        turnus.solve("rosario-shifts", "sa", seed=seed, evaluations=5000, track=False)
        for seed in (1, 2)
    ]
assert "turnus.compiler.pipeline" not in sys.modules
said = [[each.category.__name__, str(each.message)] for each in caught]
print(json.dumps([said, [[repr(each.schedule), each.objectives] for each in results]]))
"""


def test_the_installed_numba_has_every_name():
    assert internals.missing_names() == ()
    assert internals.own_pipeline() is pipeline


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (CPUCodeLibrary, "_optimize_final_module"),
        (Lower, "delvar"),
        (untyped_passes, "WithLifting"),
        (CompileResult, "_rebuild"),
    ],
)
def test_a_missing_name_is_found(owner, name, monkeypatch):
    monkeypatch.delattr(owner, name)
    (missing,) = internals.missing_names.__wrapped__()
    assert missing.endswith(name)


def private_attributes(module):
    """Those that a module reads or sets, but for the methods that it defines."""
    nodes = list(ast.walk(ast.parse(Path(module.__file__).read_text("utf-8"))))
    used = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    defined = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return {name for name in used - defined if name[0] == "_" and name[1] != "_"}


def overridden(kind):
    return {name for name in vars(kind) if name[:2] != "__" and hasattr(kind.__base__, name)}


def test_every_override_and_private_attribute_is_checked():
    paths = [*internals.OF_A_LIBRARY, *internals.FOR_THE_CACHE]
    for names in internals.OF_MODULES.values():
        paths += names
    checked = {part for path in paths for part in path.split(".")}
    used = set()
    for module in (build, lowering, pipeline):
        used |= private_attributes(module)
    for kind in (
        pipeline._EntryLibrary,
        pipeline._HelperLibrary,
        pipeline._Compiler,
        lowering._Lower,
    ):
        used |= overridden(kind)
    assert "_optimize_functions" in used and "_tm" in used
    assert used - checked == {"_abc_impl"}


@pytest.mark.slow
def test_a_renamed_method_gives_one_warning_and_the_same_schedules(tmp_path):
    variables = os.environ | {"TURNUS_CACHE": str(tmp_path / "cache")}
    command = [sys.executable, "-c", RENAMED]
    compiled = json.loads(subprocess.check_output(command, env=variables))
    [(category, message)], results = compiled
    assert category == "NumbaFallbackWarning" and "_optimize_final_module" in message
    for seed, (schedule, objectives) in enumerate(results, 1):
        own = solve("rosario-shifts", "sa", seed=seed, evaluations=5000)
        assert (schedule, objectives) == (repr(own.schedule), own.objectives)
    assert results[0] != results[1]
    assert json.loads(subprocess.check_output(command, env=variables)) == compiled  # from the cache
