"""Reads a user's function for the ordinary mistakes that raise no error, and names their mends."""

import ast
import contextlib
import dis
import inspect
import random
import textwrap
import types
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from turnus.compiler.sources import closure_of, code_objects, is_users, reached_by, source_function

_MUTATORS = {"append", "add", "extend", "update", "pop", "insert", "remove", "clear", "setdefault"}
_ALLOCATORS = {"zeros", "ones", "full", "zeros_like", "ones_like", "full_like", "copy"}
_OWN_MEMORY = (
    "Keep memory in a Struct or an array that the algorithm makes for each run and passes in"
)


class _Source:
    """A function's syntax tree, with the lines of its file, and the values of the names that it sees."""

    def __init__(self, function: types.FunctionType) -> None:
        lines, first = inspect.getsourcelines(function)
        self.tree: Any = ast.parse(textwrap.dedent("".join(lines))).body[0]
        ast.increment_lineno(self.tree, first - 1)
        self.function = function
        self.code = function.__code__
        self.named = function.__globals__ | closure_of(function)

    def place(self, node: Any) -> str:
        return f"{self.code.co_name} ({Path(self.code.co_filename).name}, line {node.lineno})"

    def value_of(self, node: Any) -> Any:
        """What a dotted name that starts at a global stands for."""
        if isinstance(node, ast.Attribute):
            owner = self.value_of(node.value)
            return vars(owner).get(node.attr) if isinstance(owner, types.ModuleType) else None
        is_global = isinstance(node, ast.Name) and node.id not in self.code.co_varnames
        return self.named.get(node.id) if is_global else None


def _unseeded_draws(source: _Source) -> Iterator[str]:
    """Advice on the first draw from a generator that the run's seed does not govern."""
    calls = [each for each in ast.walk(source.tree) if isinstance(each, ast.Call)]
    if any(getattr(call.func, "attr", "") == "seed" for call in calls):
        return
    shared = random.random.__self__, np.random.rand.__self__  # type: ignore[attr-defined]
    for call in calls:
        called = source.value_of(call.func)
        is_shared = any(getattr(called, "__self__", None) is each for each in shared)
        is_fresh = called in (np.random.default_rng, random.Random) if callable(called) else False
        if is_shared or (is_fresh and not (call.args or call.keywords)):
            yield (
                f"{source.place(call)} draws from {ast.unparse(call.func)}, which the run's seed does "
                "not govern, so no run can be repeated. Draw from `rng`: rng.below(n), "
                "rng.between(low, high), rng.uniform() or rng.chance(p)."
            )
            return


def _written(node: Any) -> Any:
    """The name whose value a node replaces or changes, if any."""
    is_store = isinstance(getattr(node, "ctx", None), ast.Store)
    if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in _MUTATORS:
        node, is_store = node.func, True
    while is_store and isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node if is_store and isinstance(node, ast.Name) else None


def _assigned_globals(scope: dict[str, Any]) -> set[str]:
    """The globals that any function or method of a module assigns to."""
    classes = [each for each in scope.values() if isinstance(each, type)]
    members = [*scope.values(), *(member for each in classes for member in vars(each).values())]
    functions = [f for f in map(source_function, members) if f and f.__globals__ is scope]
    codes = [code for function in functions for code in code_objects(function.__code__)]
    stores = (each for each in codes if dis.opmap["STORE_GLOBAL"] in each.co_code[::2])
    steps = (step for code in stores for step in dis.get_instructions(code))
    return {step.argval for step in steps if step.opname == "STORE_GLOBAL"}


def _changing_globals(source: _Source) -> Iterator[str]:
    """Advice on the first global that a function changes, or reads although other code changes it."""
    nodes = list(ast.walk(source.tree))
    code = source.code
    outer = {*code.co_names, *code.co_freevars} - {*code.co_varnames, *code.co_cellvars}
    for name in filter(None, map(_written, nodes)):
        is_global = name.id in outer and name.id in source.named
        # `np.add(...)` looks like a mutating method, and is not one.
        if is_global and not isinstance(source.named[name.id], types.ModuleType):
            yield (
                f"{source.place(name)} changes the global {name.id}, which outlasts the run, so a "
                f"seed does not repeat. {_OWN_MEMORY}; an operator gets it through a role of your own."
            )
            return
    assigned = _assigned_globals(source.function.__globals__) & outer
    for name in (each for each in nodes if isinstance(each, ast.Name) and each.id in assigned):
        yield (
            f"{source.place(name)} reads the global {name.id}, which other code changes. Compiled "
            "code keeps the value that it had when the run began. Pass it in as a parameter or a Struct."
        )
        return


def _in_order(node: Any) -> Iterator[Any]:
    """Nodes as they are evaluated: a value before the place that it is put in."""
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign | ast.AnnAssign | ast.NamedExpr):
        children = [*filter(None, [node.value]), *(c for c in children if c is not node.value)]
    yield node
    for child in children:
        yield from _in_order(child)


def _first_read(loop: ast.While, name: str) -> bool:
    """Whether a turn of the loop reads a variable before it writes it."""
    for node in _in_order(loop):
        if isinstance(node, ast.AugAssign) and getattr(_written(node.target), "id", "") == name:
            return True
        if getattr(_written(node), "id", "") == name:
            return False
        if isinstance(node, ast.Name) and node.id == name:
            return True
    return False


def _fresh_arrays(statements: list[ast.stmt]) -> set[str]:
    """The names to which some statements assign a newly made array."""
    names = set()
    for statement in statements:
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Call):
            maker = ast.unparse(statement.value.func).rpartition(".")[2]
            if maker in _ALLOCATORS:
                names |= {each.id for each in statement.targets if isinstance(each, ast.Name)}
    return names


def _local_memory(source: _Source) -> Iterator[str]:
    """Advice on each local that a search's loop carries from one turn to the next."""
    body = source.tree.body if isinstance(source.tree, ast.FunctionDef) else []
    for place, loop in enumerate(body):
        if not (isinstance(loop, ast.While) and ".running()" in ast.unparse(loop.test)):
            continue
        fresh = _fresh_arrays(body[:place])
        changed = {}
        for node in ast.walk(loop):
            name = _written(node)
            if name and (name is node or name.id in fresh):  # it is assigned, or its array is
                changed[name.id] = name
        after = (node for later in body[place + 1 :] for node in ast.walk(later))
        put_away = {node.id for node in after if isinstance(node, ast.Name)}
        names = sorted(name for name in changed.keys() - put_away if _first_read(loop, name))
        if names:
            yield (
                f"{source.place(changed[names[0]])} keeps its memory in the local "
                f"{' and '.join(names)}. A loop is left and entered again about every hundredth of a "
                f"second, and its locals then start afresh. {_OWN_MEMORY}."
            )


def _sources(function: Any) -> Iterator[_Source]:
    """A user's function and its helpers, wherever their text can be had."""
    waiting, seen = [function], set[Any]()
    while waiting:
        found = source_function(waiting.pop())
        if found and found not in seen and is_users(found.__globals__):
            seen.add(found)
            waiting += [
                each[-1] if type(each) is tuple and each else each for each in reached_by(found)
            ]
            with contextlib.suppress(OSError, SyntaxError, IndexError):
                yield _Source(found)


def advice_on(function: Any) -> list[str]:
    """What is probably wrong with a function that is to be compiled. Turnus's own get none."""
    finders = (_unseeded_draws, _changing_globals, _local_memory)
    return [text for source in _sources(function) for find in finders for text in find(source)]


def idle_advice(operator: Any) -> str:
    """Why an operator may never change anything."""
    for source in list(_sources(operator))[:1]:
        for node in ast.walk(source.tree):
            if (
                isinstance(node, ast.Return)
                and node.value
                and not isinstance(node.value, ast.Constant)
            ):
                return (
                    f"{source.place(node)} returns a value, and that is dropped. Write each change "
                    "with move.set(row, column, value), or a whole solution with move.set_all."
                )
    return "It changes a solution only by move.set(row, column, value), with another value."
