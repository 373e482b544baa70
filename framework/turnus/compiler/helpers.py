"""Turns the plain functions and methods that compiled code calls into compiled helpers.

numba can call a function only if it is wrapped in a *dispatcher*, as `@njit` wraps it. Our functions
have no decorator, so that they run as Python too. Instead each is copied, and in the copy's globals
every function that it names is replaced by a dispatcher of that function's own copy.
"""

import contextlib
import functools
import types
from typing import Any

import numba
from numba.core.registry import CPUDispatcher
from numba.core.targetconfig import ConfigStack

from turnus.compiler import internals, native
from turnus.compiler.checks import Checks, checks_of
from turnus.compiler.fingerprint import fingerprint
from turnus.compiler.memory import PRIMITIVES
from turnus.compiler.sources import (
    globals_of,
    is_own_module,
    methods_of,
    names_used,
    source_function,
)

NO_WRAPPERS: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
"""numba's options to leave out the code by which Python or C would call a function."""

_helpers: dict[tuple[str, Checks], Any] = {}


class _Helper(CPUDispatcher):
    """A dispatcher for a function that only compiled code calls, and that is always inlined."""

    def __init__(self, function: types.FunctionType, checks: Checks) -> None:
        options = {
            "nopython": True,
            "forceinline": True,
            "boundscheck": checks != Checks.NONE,
            # Dividing by zero raises in Python's model, and is not tested for in NumPy's.
            "error_model": "python" if checks == Checks.DIVISION else "numpy",
            **NO_WRAPPERS,
        }
        pipeline = internals.own_pipeline()
        if pipeline:
            super().__init__(function, {}, options, pipeline.HelperCompiler)
        else:
            super().__init__(function, {}, options)

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """Compile the helper for a call's types of arguments, taking a constant as any number.

        numba gives each constant a *literal* type of its own, so it would compile `f(1)` and `f(2)`
        apart. Literal types are kept only for a helper that needs them, as to index a tuple.
        """
        general = tuple(map(numba.types.unliteral, arguments))
        if general != tuple(arguments):
            with contextlib.suppress(numba.TypingError):
                return super().get_call_template(general, keywords)
        return super().get_call_template(arguments, keywords)


def _translate(value: Any, names: list[str], checks: Checks, modules: dict[int, Any]) -> Any:
    """What compiled code should see in place of a global value.

    A function becomes a helper, also inside a tuple or a module. Of a module, only the attributes among
    `names` are copied. `modules` has the copies so far, since modules may import each other.
    """
    function = source_function(value)
    if function and function not in PRIMITIVES:
        return helper_for(function, checks)
    if type(value) is tuple:
        return tuple(_translate(each, names, checks, modules) for each in value)
    if not is_own_module(value):
        return value
    if id(value) not in modules:
        copy = types.ModuleType(value.__name__)
        modules[id(value)] = copy
        for name in set(names) & vars(value).keys():
            setattr(copy, name, _translate(vars(value)[name], names, checks, modules))
    return modules[id(value)]


def _copy(function: types.FunctionType, version: str) -> types.FunctionType:
    """A function with the same code, with no globals yet, and with a closure of its own."""
    closure = tuple(types.CellType(cell.cell_contents) for cell in function.__closure__ or ())
    scope = {"__name__": __name__}
    copy = types.FunctionType(function.__code__, scope, None, function.__defaults__, closure)
    # Machine code is linked by name, so two versions of one function must not share theirs.
    copy.__qualname__ = f"{function.__name__}_{version}"
    return copy


def _fill_scope(copy: types.FunctionType, function: types.FunctionType, checks: Checks) -> None:
    """Give a copy the translated globals and closure of its original."""
    names = names_used(function)
    for name, value in globals_of(function).items():
        copy.__globals__[name] = _translate(value, names, checks, {})
    for cell in copy.__closure__ or ():
        cell.cell_contents = _translate(cell.cell_contents, names, checks, {})


def helper_for(function: types.FunctionType, callers_checks: Checks) -> Any:
    """The dispatcher of a function. There is one for each version of it and each level of checks."""
    checks = checks_of(function, callers_checks)
    version = fingerprint(function)
    key = (version, checks)
    if key not in _helpers:
        copy = _copy(function, f"{version}_{checks.name}")
        _helpers[key] = _Helper(copy, checks)
        _fill_scope(copy, function, checks)  # only now, so that a recursive function finds itself
    return _helpers[key]


@functools.cache
def _method_type(struct_fingerprint: str, name: str, callers_checks: Checks) -> Any:
    method = methods_of(native.STRUCTS[struct_fingerprint]).get(name)
    if method is None:
        return None
    return numba.types.Dispatcher(helper_for(method, callers_checks))


def _find_method(struct: native.StructType, name: str) -> Any:
    """The numba type of the helper for a struct's method, or None if it has no such method."""
    # Methods are found only while their caller is being compiled. numba has its options on a stack.
    caller = ConfigStack.top_or_none()
    checks = Checks.BOUNDS if caller and caller.boundscheck else Checks.NONE
    return _method_type(struct.fingerprint, name, checks)


native.teach_methods(_find_method)
