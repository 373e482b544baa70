"""What an operator's author needs to know of a problem: its solution's columns, and its state."""

import importlib
import inspect
import re
from collections.abc import Iterator
from typing import Any

from turnus.compiler.sources import methods_of
from turnus.contracts.problem import Problem
from turnus.kernel import Struct
from turnus.loading.tasks import load


def _first_paragraph(text: str | None) -> str:
    return " ".join((text or "").strip().split("\n\n")[0].split())


def _attributes(struct: type[Struct]) -> dict[str, str]:
    """From the section `Attributes:` in the docstrings of a class and its bases."""
    sections = (
        inspect.cleandoc(each.__doc__ or "").partition("Attributes:")[2] for each in struct.__mro__
    )
    found = re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", "\n".join(sections), re.MULTILINE)
    return {name: " ".join(text.split()) for name, text in found}


def _members(struct: type[Struct], path: str) -> Iterator[tuple[str, str]]:
    """What an operator may read of a state, each with its explanation.

    That is the fields that the docstring explains, or else all of them; the documented methods that
    return something and take no score; and then the same of each struct within.
    """
    fields = _attributes(struct) or dict.fromkeys(struct._kinds, "")
    inner = {}
    for name, text in fields.items():
        kind = struct._kinds[name]
        if isinstance(kind, type) and issubclass(kind, Struct):
            inner[name] = kind
        else:
            yield f"{path}.{name}", text
    for name, method in methods_of(struct).items():
        signature = inspect.signature(method)
        is_helper = signature.return_annotation is not None and "score" not in signature.parameters
        text = _first_paragraph(inspect.getdoc(getattr(struct, name)))
        if is_helper and text:
            arguments = list(signature.parameters)[1:]
            if "row" in arguments and signature.parameters["row"].annotation is not int:
                text += " Give the row's cells, solution[row], and not its number."
            yield f"{path}.{name}({', '.join(arguments)})", text
    for name, kind in inner.items():
        yield from _members(kind, f"{path}.{name}")


def _import_line(state: type[Struct]) -> str:
    """The import of a state's class and of the constants beside it, from its package if that has it."""
    home = importlib.import_module(state.__module__)
    package = importlib.import_module(state.__module__.rpartition(".")[0] or state.__module__)
    if getattr(package, state.__name__, None) is state:
        home = package
    constants = sorted(name for name in vars(home) if name.isupper() and name[0] != "_")
    return f"from {home.__name__} import {', '.join([*constants, state.__name__])}"


def layout(kind: type[Problem[Any]]) -> dict[str, Any]:
    """A problem's `solution`, `state` and `imports`. The last two are from a bundled instance."""
    record: dict[str, Any] = {"solution": dict(kind.solution_layout), "state": {}, "imports": []}
    paths = sorted(kind.bundled.glob("*.toml")) if kind.bundled else []
    if not paths:
        return record
    problem = load(paths[0])
    kernel = problem.kernel(problem.space().rows)
    if kernel is None:
        return record
    record["state"] = dict(_members(type(kernel.state), "state"))
    if problem.space().optional_rows:
        record["imports"].append("from turnus.kernel import SWITCH")
    record["imports"].append(_import_line(type(kernel.state)))
    return record
