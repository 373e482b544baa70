"""The public surface of the installed Turnus, as plain data: names, arguments, flags and plugins."""

import importlib
import inspect

import typer

import turnus
from turnus.cli.app import app

MODULES = ["turnus", "turnus.kernel", "turnus.report", "turnus.testing"]
# What the public functions return, and the one public class outside the framework.
OTHERS = {
    "Study": "turnus.study",
    "Tuning": "turnus.tune",
    "Reproduction": "turnus.reproduce",
    "Staffing": "turnus.staffing",
    "CheckReport": "turnus.check",
}
PYMOO = "turnus_algorithms.pymoo_algorithms"
# Spelt as public, but only the framework could ever use them.
BOOKKEEPING = {
    "turnus.kernel.Ledger.coauthors",
    "turnus.study().Study.of",
    "turnus.tune().Tuning.of",
}


def arguments(function):
    """Each as `name` or `name=default`, with `*` before those that are keyword-only."""
    words = []
    for each in inspect.signature(function).parameters.values():
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        if each.kind == each.KEYWORD_ONLY and not any(word[0] == "*" for word in words):
            words.append("*")
        default = "" if each.default is each.empty else f"={each.default!r}"
        words.append(f"{stars}{each.name}{default}")
    return words


def members(name, value, constructed=True):
    is_ours = str(getattr(value, "__module__", "")).startswith("turnus")
    is_class = inspect.isclass(value) and is_ours
    has_arguments = inspect.isroutine(value) or (is_class and not issubclass(value, Exception))
    found = {name: arguments(value) if has_arguments and constructed else None}
    if hasattr(value, "model_fields"):  # pydantic's signature depends on whether it has been used
        found[name] = ["**data"]
    for base in reversed(value.__mro__) if is_class else ():
        if base.__module__.startswith("turnus"):
            for key in (*vars(base), *getattr(base, "__annotations__", ())):
                member = getattr(value, key, None)
                if key[0] != "_" and not key.startswith("model_"):
                    is_method = inspect.isroutine(member) and callable(member)
                    found[f"{name}.{key}"] = arguments(member) if is_method else None
    return found


def python_names():
    found = members("turnus.list", turnus.list)
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            found |= members(f"{module.__name__}.{name}", getattr(module, name))
    for name, source in OTHERS.items():
        returned = getattr(turnus, source.partition(".")[2]).__globals__[name]
        found |= members(f"{source}().{name}", returned, constructed=False)
    found |= members(f"{PYMOO}.PymooAlgorithm", importlib.import_module(PYMOO).PymooAlgorithm)
    return {name: words for name, words in found.items() if name not in BOOKKEEPING}


def flags():
    commands = typer.main.get_command(app).commands
    return {
        name: [flag for each in command.params for flag in each.opts if flag[0] == "-"]
        for name, command in commands.items()
    }


def plugins():
    return {
        f"{each['kind']} {each['name']}": [*each.get("parameters", ()), *each.get("presets", ())]
        for each in turnus.list()
    }


def states():
    """The classes that an operator may annotate `state` with, for each bundled instance."""
    found = {}
    for name in (each["name"] for each in turnus.list("instances")):
        problem = turnus.load(name)
        kinds = type(problem.kernel(problem.space().rows).state).__mro__
        found[name] = [
            f"{kind.__module__}:{kind.__name__}"
            for kind in kinds
            if kind.__module__.startswith("turnus_problems")
        ]
    return found
