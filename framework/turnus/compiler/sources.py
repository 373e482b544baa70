"""Finds what a function can reach by name."""

import dis
import sys
import types
from collections.abc import Iterator, Mapping
from typing import Any

from turnus.compiler.libraries import (
    AUXILIARY,
    NUMERICAL,
    Scope,
    is_library,
    is_ours,
    library_version,
)
from turnus.compiler.struct import Struct

_LOAD_GLOBAL = dis.opmap["LOAD_GLOBAL"]
_LOAD_NAME = dis.opmap["LOAD_NAME"]
_IMPORT_NAME = dis.opmap["IMPORT_NAME"]
_ATTRIBUTE_LOADS = ("LOAD_ATTR", "LOAD_METHOD")
_VARIABLE_LOADS = ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_DEREF")


def is_users(scope: Scope) -> bool:
    """Whether a module's globals are neither a known library's nor Turnus's."""
    return not is_library(scope) and not is_ours(scope)


def is_own_module(value: Any) -> bool:
    """Whether `value` is a module whose code may change between runs."""
    return isinstance(value, types.ModuleType) and not is_library(vars(value))


def is_submodule(value: Any, package: types.ModuleType) -> bool:
    """Whether `value` is a module of a package. Python binds it there when it is first imported."""
    return isinstance(value, types.ModuleType) and value.__name__.startswith(f"{package.__name__}.")


def source_function(value: Any) -> types.FunctionType | None:
    """The plain function behind a function, an operator or a `numba.njit`, unless a library's."""
    if callable(value) and not isinstance(value, type):
        value = getattr(value, "py_func", value)
    if isinstance(value, types.FunctionType) and not is_library(value.__globals__):
        return value
    return None


def scope_of(kind: type) -> Scope:
    """The globals of the module that defined a class, as far as they can be had.

    Its methods are asked first. A plugin's file is not among the imported modules, and a worker's
    `__main__` is not its driver's.
    """
    for member in vars(kind).values():
        is_method = isinstance(member, types.FunctionType)
        if is_method and member.__globals__.get("__name__") == kind.__module__:
            return member.__globals__
    module = sys.modules.get(kind.__module__)
    if module is None or kind.__module__ == "__main__":
        return {"__name__": "__main__"}
    return vars(module)


def code_objects(code: types.CodeType) -> Iterator[types.CodeType]:
    """Some code, and that of the functions nested in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from code_objects(constant)


def names_used(function: types.FunctionType) -> list[str]:
    """The global and attribute names in a function, nested functions included."""
    return sorted({name for code in code_objects(function.__code__) for name in code.co_names})


def _global_names(code: types.CodeType) -> Iterator[str]:
    """It reads the bytes itself, since every run begins with this, and `dis` is slow."""
    high_bits = 0
    for opcode, low_bits in zip(code.co_code[::2], code.co_code[1::2], strict=True):
        argument = high_bits | low_bits
        high_bits = 0
        if opcode == dis.EXTENDED_ARG:
            high_bits = argument << 8
        elif opcode == _LOAD_GLOBAL:
            yield code.co_names[argument >> 1]  # the lowest bit is a flag
        elif opcode == _LOAD_NAME:
            yield code.co_names[argument]


def globals_of(function: types.FunctionType) -> dict[str, Any]:
    """The globals that a function reads. An attribute that shares a global's name is not one."""
    names = {name for code in code_objects(function.__code__) for name in _global_names(code)}
    scope = function.__globals__
    return {name: scope[name] for name in sorted(names) if name in scope}


def closure_of(function: types.FunctionType) -> dict[str, Any]:
    """The variables that a function has from the one around it."""
    variables = {}
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            variables[name] = cell.cell_contents
        except ValueError:  # it has not been assigned
            continue
    return variables


def _instructions(code: types.CodeType) -> list[dis.Instruction]:
    return [each for each in dis.get_instructions(code) if each.opcode != dis.EXTENDED_ARG]


def _ends_of_dotted_names(code: types.CodeType, modules: Mapping[str, Any]) -> Iterator[Any]:
    """What each dotted name, such as `lib.steps.size`, ends at. That may be a module itself."""
    module = None
    for instruction in _instructions(code):
        if module is not None and instruction.opname in _ATTRIBUTE_LOADS:
            attribute = getattr(module, instruction.argval, None)
            if is_own_module(attribute):
                module = attribute
            else:
                yield attribute
                module = None
            continue
        if module is not None:
            yield module
        module = None
        if instruction.opname in _VARIABLE_LOADS:
            module = modules.get(instruction.argval)


def _import(name: str, members: tuple[str, ...] | None, level: int, scope: Scope) -> list[Any]:
    """Carry out an import statement, and return what it gives. That is nothing if it fails."""
    package = name.partition(".")[0]
    # These are slow to load, and a study records by itself the versions that Turnus depends on.
    is_needless = package in AUXILIARY or (package in NUMERICAL and is_ours(scope))
    if level == 0 and is_needless:
        return []
    try:
        module = __import__(name, dict(scope), None, members or ("__name__",), level)
    except Exception:  # the function will meet the error itself, if it ever gets there
        return []
    if package in sys.stdlib_module_names and is_library(vars(module)):
        return []  # as on a system that lacks the module
    if library_version(vars(module)):
        return [module]
    if members:
        return [getattr(module, member, None) for member in members]
    # `import a.b` binds `a`, so the function can use both.
    return [module, sys.modules.get(package)]


def _named_within(module: types.ModuleType, names: list[str]) -> Iterator[Any]:
    """A module's members, with only those of its submodules that are among some names.

    Which others it holds depends on what else the process has imported.
    """
    if library_version(vars(module)) is not None:
        yield module
        return
    members: dict[str, Any] = dict(vars(module))
    if module.__name__ == "turnus":  # it loads each member when that is first asked for
        members = {name: getattr(module, name, None) for name in names}
    for name, member in sorted(members.items()):
        if is_submodule(member, module):
            if name in names:
                yield from _named_within(member, names)
        elif not name.startswith("__"):
            yield name, member


def _imported_by(function: types.FunctionType) -> Iterator[Any]:
    """What a function imports as it runs."""
    imported: list[Any] = []
    for code in code_objects(function.__code__):
        if _IMPORT_NAME not in code.co_code[::2]:
            continue
        instructions = _instructions(code)
        for place, instruction in enumerate(instructions):
            if instruction.opcode == _IMPORT_NAME:
                level = instructions[place - 2].argval
                members = instructions[place - 1].argval
                imported += _import(instruction.argval, members, level, function.__globals__)
    for value in imported:
        if isinstance(value, types.ModuleType):
            yield from _named_within(value, names_used(function))
        else:
            yield value


def reached_by(function: types.FunctionType) -> Iterator[Any]:
    """Every value that a function names, in an order that depends only on its code."""
    imported = list(_imported_by(function))  # first, since an import may complete a dotted name
    modules = {}
    for name, value in (globals_of(function) | closure_of(function)).items():
        if is_own_module(value):
            modules[name] = value
        else:
            yield name, value
    if modules:
        for code in code_objects(function.__code__):
            yield from _ends_of_dotted_names(code, modules)
    yield from imported


def methods_of(struct: type[Struct]) -> dict[str, types.FunctionType]:
    """The methods of a `Struct` that compiled code can call."""
    methods = {}
    for base in reversed(struct.__mro__):
        for name, member in vars(base).items():
            is_callable = name == "__len__" or not name.startswith("__")
            if isinstance(member, types.FunctionType) and is_callable:
                methods[name] = member
    return methods
