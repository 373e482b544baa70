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
    """Those that are explained, or else every field. Methods that return nothing are the kernel's."""
    explained = _attributes(struct) or dict.fromkeys(struct._kinds, "")
    inner = {
        n: k for n in explained if isinstance(k := struct._kinds[n], type) and issubclass(k, Struct)
    }
    yield from ((f"{path}.{name}", text) for name, text in explained.items() if name not in inner)
    for name, method in methods_of(struct).items():
        signature = inspect.signature(method)
        is_helper = signature.return_annotation is not None and "score" not in signature.parameters
        if is_helper and (text := _first_paragraph(inspect.getdoc(getattr(struct, name)))):
            yield f"{path}.{name}({', '.join([*signature.parameters][1:])})", text
    for name, kind in inner.items():
        yield from _members(kind, f"{path}.{name}")


def layout(kind: type[Problem[Any]]) -> dict[str, Any]:
    """The state is found on the problem's first bundled instance."""
    record: dict[str, Any] = {"solution": dict(kind.solution_layout), "state": {}, "imports": []}
    paths = sorted(kind.bundled.glob("*.toml")) if kind.bundled else []
    problem = load(paths[0]) if paths else None
    if problem and (kernel := problem.kernel(problem.space().rows)):
        state = type(kernel.state)
        record["state"] = dict(_members(state, "state"))
        module = importlib.import_module(state.__module__)
        package = importlib.import_module(state.__module__.rpartition(".")[0] or state.__module__)
        home = package if getattr(package, state.__name__, None) is state else module
        constants = sorted(name for name in vars(home) if name.isupper() and name[0] != "_")
        record["imports"] = ["from turnus.kernel import SWITCH"] * problem.space().optional_rows
        record["imports"] += [
            f"from {home.__name__} import {', '.join([*constants, state.__name__])}"
        ]
    return record
