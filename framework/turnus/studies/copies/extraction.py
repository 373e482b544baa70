"""Writes the source of a function or a class that a script or a notebook has defined.

The script itself cannot be the plugin's file, since loading it would run its study. So the new file
has the definition, those that it uses, their imports, and the present values of their constants.
"""

import __future__

import ast
import builtins
import contextlib
import dis
import inspect
import linecache
import sys
import textwrap
import types
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from turnus.compiler.sources import closure_of, code_objects
from turnus.contracts.operator import Operator
from turnus.contracts.rule import OwnRule
from turnus.studies.copies.helpers import parsed

_HEADING = '"""Turnus wrote this file from the definitions in a script or a notebook."""'
Definition = ast.FunctionDef | ast.ClassDef


class NoSourceError(Exception):
    """An object cannot be written as source. The message says why, as a clause."""


def function_of(value: Any) -> Any:
    """The plain function behind an operator, a rule or a decorated function; or else the value."""
    if isinstance(value, type | types.ModuleType):
        return value
    return inspect.unwrap(getattr(value, "py_func", value))


def module_holding(value: Any) -> tuple[str, str] | None:
    """The module that defines a value and its name there, if an import would give the same object."""
    own = function_of(value)
    module = sys.modules.get(getattr(own, "__module__", None) or "")
    name = getattr(own, "__name__", "")
    if module is None or module.__name__ == "__main__" or vars(module).get(name) is not value:
        return None
    return module.__name__, name


def _methods(kind: type) -> list[types.FunctionType]:
    """Those that its author wrote. A dataclass's own have no file."""
    members = (getattr(each, "__func__", each) for each in vars(kind).values())
    return [
        each
        for each in members
        if inspect.isfunction(each) and each.__code__.co_qualname.startswith(kind.__qualname__)
    ]


def _files_of_class(kind: type) -> list[str]:
    """Where a class without methods may be: in its module's file, or in a notebook's cells."""
    file = getattr(sys.modules.get(kind.__module__), "__file__", None)
    if file:
        return [file]
    cells = [name for name, entry in linecache.cache.items() if entry[1:2] == (None,)]
    return cells[::-1]


def _first_line(node: Definition) -> int:
    return min(each.lineno for each in (node, *node.decorator_list))


def _instructions(code: types.CodeType) -> list[tuple[str, str]]:
    """What a function names and its constants. How it is compiled depends on the code around it."""
    return [
        (step.opname.partition("_")[0], repr(step.argval))
        for each in code_objects(code)
        for step in dis.get_instructions(each)
        if isinstance(step.argval, str | int | float)
        and step.opcode in (*dis.hasname, *dis.hasconst, dis.opmap["BINARY_OP"])
    ]


def check_unedited(value: Any, source: str | bytes) -> None:
    """Refuse a file that has been edited since Python read a function or a class from it."""
    own = function_of(value)
    try:
        written = list(code_objects(compile(source, "<source>", "exec", dont_inherit=True)))
    except (SyntaxError, ValueError):
        return  # a notebook's cell may be more than Python
    for function in _methods(own) if isinstance(own, type) else [own]:
        code = function.__code__
        namesakes = [each for each in written if each.co_qualname == code.co_qualname]
        if _instructions(code) not in map(_instructions, namesakes):
            raise NoSourceError("its file has been edited since Python read it")


def _definition(own: Any) -> tuple[str, Mapping[str, Any], bool]:
    """A definition's text, the names that it can see, and whether its annotations are postponed."""
    functions = _methods(own) if isinstance(own, type) else [own]
    if functions:
        code = functions[0].__code__
        files = [code.co_filename]
        line = code.co_firstlineno
        scope = dict(functions[0].__globals__)
    else:
        files = _files_of_class(own)
        line = None
        scope = dict(getattr(sys.modules.get(own.__module__), "__dict__", {}))
    for function in functions:
        scope |= closure_of(function)
    for file in files:
        lines = linecache.getlines(file)
        for node in ast.walk(parsed("".join(lines))):
            if not (isinstance(node, Definition) and node.name == own.__name__):
                continue
            if line is None or _first_line(node) <= line <= (node.end_lineno or 0):
                check_unedited(own, "".join(lines))
                text = textwrap.dedent("".join(lines[_first_line(node) - 1 : node.end_lineno]))
                return text.rstrip(), scope, scope.get("annotations") is __future__.annotations
    raise NoSourceError(f"Python has kept no `def` or `class` of {own.__name__}")


def _global_names(text: str, postponed: bool) -> Iterator[str]:
    """The names that a definition takes from around it."""
    flags = __future__.annotations.compiler_flag if postponed else 0
    try:
        module = compile(text, "<definition>", "exec", flags, dont_inherit=True)
    except SyntaxError as error:
        raise NoSourceError(f"it cannot stand alone ({error.msg})") from None
    for code in code_objects(module):
        stored = {"__name__", "__annotations__"}
        for step in dis.get_instructions(code):
            if step.opname == "STORE_NAME":
                stored.add(step.argval)
            elif step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval not in stored:
                yield step.argval


def _annotation_names(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        annotation = getattr(node, "annotation", None)
        for part in ast.walk(annotation) if annotation else ():
            if isinstance(part, ast.Name):
                yield part.id


def _literal(value: Any) -> str | None:
    """An expression that gives a constant, if there is a plain one."""
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biuf":
        inner = _literal(value.tolist())
        if inner and isinstance(value, np.generic):
            return f"numpy.{value.dtype.type.__name__}({inner})"
        return inner and f'numpy.array({inner}, dtype="{value.dtype}")'
    if isinstance(value, float) and not np.isfinite(value):
        return f'float("{value}")'
    if type(value) in (type(None), bool, int, float, str, bytes, tuple, list, dict, set):
        with contextlib.suppress(ValueError, SyntaxError, RecursionError, MemoryError):
            ast.literal_eval(repr(value))
            return repr(value)
    return None


def _importable(name: str, value: Any) -> tuple[str, str] | None:
    """A module from which a value can be imported, and its name there. A public one is preferred."""
    turnus = sys.modules["turnus"]
    if name in turnus.__all__ and getattr(turnus, name) is value:
        return "turnus", name
    found = module_holding(value)
    if found or isinstance(function_of(value), type | types.FunctionType):
        return found
    for module in sorted(sys.modules, key=len):
        holds = getattr(sys.modules[module], "__dict__", {}).get(name) is value
        if holds and module not in ("__main__", "__mp_main__", "builtins"):
            return module, name
    return None


class _File:
    """A file as it is being written. What a definition uses comes before it."""

    def __init__(self) -> None:
        self.imports: set[str] = set()
        self.blocks: list[str] = []
        self.postponed = False
        self._bound: dict[str, Any] = {}

    def bind(self, name: str, value: Any) -> None:
        """Make `name` stand for `value` in the file."""
        if name in self._bound:
            if function_of(self._bound[name]) is not function_of(value):
                raise NoSourceError(f"it uses two things named {name}")
            return
        self._bound[name] = value
        literal = _literal(value)
        if isinstance(value, types.ModuleType):
            self._import(f"import {value.__name__}", value.__name__, name)
        elif literal is not None:
            if isinstance(value, np.ndarray | np.generic):
                self.imports.add("import numpy")
            self.blocks.append(f"{name} = {literal}")
        elif home := _importable(name, value):
            self._import(f"from {home[0]} import {home[1]}", home[1], name)
        elif isinstance(function_of(value), type | types.FunctionType):
            self._define(name, value)
        else:
            raise NoSourceError(f"it uses {name}, a {type(value).__name__}, which has no source")

    def _import(self, statement: str, given: str, wanted: str) -> None:
        self.imports.add(statement if given == wanted else f"{statement} as {wanted}")

    def _define(self, name: str, value: Any) -> None:
        own = function_of(value)
        text, scope, postponed = _definition(own)
        self.postponed |= postponed
        tree = parsed(text)
        annotations = [each for each in _annotation_names(tree) if each in scope]
        for used in [*_global_names(text, postponed), *annotations]:
            if used in scope and used != own.__name__:
                self.bind(used, scope[used])
            elif used != own.__name__ and not hasattr(builtins, used):
                raise NoSourceError(f"it uses {used}, which is no longer defined")
        for node in ast.walk(tree):  # as `lib.steps`, which `import lib` alone would not give
            if isinstance(node, ast.Attribute) and ast.unparse(node) in sys.modules:
                self.imports.add(f"import {ast.unparse(node)}")
        self.blocks.append(text)
        made = own.__name__
        if not text.startswith("@"):
            made = self._wrapped(made, value)
        if made != name:
            self.blocks.append(f"{name} = {made}")

    def _wrapped(self, name: str, value: Any) -> str:
        """The call that made a plain function into an operator or a rule, if one did."""
        if isinstance(value, Operator):
            call = f"operator(role={value.role!r}, optional_rows={value.optional_rows})"
        elif isinstance(value, OwnRule):
            keys = ("over", "weight", "objective", "name")
            call = f"rule({', '.join(f'{key}={getattr(value, key)!r}' for key in keys)})"
        elif function_of(value) is not value:
            raise NoSourceError(f"{name} is wrapped in a {type(value).__name__}")
        else:
            return name
        self.imports.add("import turnus")
        return f"turnus.{call}({name})"


def extracted(name: str, value: Any) -> str:
    """The text of a file in which `name` is this function, class, operator or rule."""
    if not name.isidentifier():
        raise NoSourceError("it has no name of its own")
    file = _File()
    file.bind(name, value)
    heading = _HEADING
    if file.postponed:
        heading += "\n\nfrom __future__ import annotations"
    if file.imports:
        heading += "\n\n" + "\n".join(sorted(file.imports))
    return "\n\n\n".join([heading, *file.blocks]) + "\n"
