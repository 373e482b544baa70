"""Tells users' code from libraries', and finds what a function can reach by name."""

import dis
import importlib
import sys
import sysconfig
import types
from collections.abc import Iterator, Mapping
from typing import Any

from turnus.compiler.struct import Struct

# Known by name and version, and never read. Any other package may be the user's own.
_LIBRARIES = {
    "annotated_types", "highspy", "jax", "llvmlite", "matplotlib", "moocore", "networkx", "numba",
    "numpy", "openpyxl", "optuna", "ortools", "pandas", "pydantic", "pydantic_core", "pymoo", "scipy",
    "seaborn", "sklearn", "torch", "typing_extensions",
}  # fmt: skip
_OURS = {"turnus", "turnus_algorithms", "turnus_operators", "turnus_problems", "turnus_studies"}
_STANDARD = sysconfig.get_path("stdlib")
_LOADS = ("LOAD_GLOBAL", "LOAD_DEREF", "LOAD_NAME")
_IMPORT = dis.opmap["IMPORT_NAME"]


def is_library(scope: Mapping[str, Any]) -> bool:
    """Whether a module's globals are a library's. A user's own `code.py` is not Python's."""
    top = str(scope.get("__name__")).partition(".")[0]
    if top in sys.stdlib_module_names and top != "__main__":
        return (scope.get("__file__") or _STANDARD).startswith(_STANDARD)
    return top in _LIBRARIES


def is_users(scope: Mapping[str, Any]) -> bool:
    """Whether a module's globals are neither a library's nor Turnus's."""
    return not (is_library(scope) or str(scope.get("__name__")).partition(".")[0] in _OURS)


def is_own_module(value: Any) -> bool:
    """Whether `value` is a module whose code may change between runs."""
    return isinstance(value, types.ModuleType) and not is_library(vars(value))


def source_function(value: Any) -> types.FunctionType | None:
    """The plain function behind a function, an operator or a `numba.njit`, unless a library's."""
    if callable(value) and not isinstance(value, type):
        value = getattr(value, "py_func", value)
    is_ours = isinstance(value, types.FunctionType) and not is_library(value.__globals__)
    return value if is_ours else None


def code_objects(code: types.CodeType) -> Iterator[types.CodeType]:
    """Some code, and that of the functions nested in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from code_objects(constant)


def names_used(function: types.FunctionType) -> list[str]:
    """The global and attribute names in a function, nested functions included."""
    return sorted({name for code in code_objects(function.__code__) for name in code.co_names})


def closure_of(function: types.FunctionType) -> dict[str, Any]:
    """The variables that a function has from the one around it."""
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return {name: cell.cell_contents for name, cell in cells if cell != types.CellType()}


def _through_modules(code: types.CodeType, modules: Mapping[str, Any]) -> Iterator[Any]:
    """What each dotted name, such as `lib.steps.size`, ends at. That may be a module itself."""
    held = None
    for step in dis.get_instructions(code):
        if held is not None and step.opname in ("LOAD_ATTR", "LOAD_METHOD"):
            held = getattr(held, step.argval, None)
            if not is_own_module(held):
                yield held
                held = None
        elif step.opname != "EXTENDED_ARG":
            if held is not None:
                yield held
            held = modules.get(step.argval) if step.opname in _LOADS else None


def _imported(code: types.CodeType, package: str | None) -> Iterator[Any]:
    """The user's modules that the code imports as it runs."""
    steps = [each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG"]
    for place, step in enumerate(steps):
        if step.opcode != _IMPORT:
            continue
        level, names = (each.argval for each in steps[place - 2 : place])
        if level or step.argval.partition(".")[0] not in _LIBRARIES:
            try:
                module = importlib.import_module("." * level + step.argval, package)
                yield from [getattr(module, name, module) for name in names] if names else [module]
            except (ImportError, TypeError):
                yield step.argval


def reached_by(function: types.FunctionType) -> Iterator[Any]:
    """Every value that a function names, in an order that depends only on its code."""
    scope, names = function.__globals__, names_used(function)
    named = {name: scope[name] for name in names if name in scope} | closure_of(function)
    modules = {name: value for name, value in named.items() if is_own_module(value)}
    for name, value in named.items():
        if name not in modules:
            yield name, value
    for code in code_objects(function.__code__):
        if modules:
            yield from _through_modules(code, modules)
        if _IMPORT in code.co_code[::2]:
            yield from _imported(code, scope.get("__package__"))


def methods_of(struct: type[Struct]) -> dict[str, types.FunctionType]:
    """The methods of a `Struct` that compiled code can call."""
    return {
        name: member
        for base in reversed(struct.__mro__)
        for name, member in vars(base).items()
        if isinstance(member, types.FunctionType) and not name.startswith("__")
    }
