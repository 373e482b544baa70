"""The public surface of the installed Turnus, as plain data: names, arguments, flags and plugins.

It is what docs/plugins.md lists under "What you can rely on". Each function in `PARTS` gives one
file of a release's record.
"""

import ast
import functools
import importlib
import inspect
import pkgutil
import textwrap
import typing
from importlib import metadata

import typer

import turnus
import turnus_problems
from turnus.cli.app import app
from turnus.kernel import Struct
from turnus.limits import LIMITS
from turnus_problems.roster import Scope

MODULES = [
    "turnus",
    "turnus.kernel",
    "turnus.local_search",
    "turnus.evolution",
    "turnus.program",
    "turnus.decomposition",
    "turnus.tables",
    "turnus.times",
    "turnus.limits",
    "turnus.errors",
    "turnus.report",
    "turnus.testing",
]
# The first release exported these only as what its functions return.
RETURNED = {
    "Study": "turnus.study",
    "Tuning": "turnus.tune",
    "Reproduction": "turnus.reproduce",
    "Staffing": "turnus.staffing",
    "CheckReport": "turnus.check",
}
ANY_DEFAULT = "=..."
PYMOO = "turnus_algorithms.pymoo_algorithms"
NOT_PROMISED = {
    # Spelt as public, but only the framework could ever use them.
    "turnus.kernel.Ledger.coauthors",
    "turnus.Study.of",
    "turnus.Tuning.of",
    "turnus.study().Study.of",
    "turnus.tune().Tuning.of",
    # The docstring of `Run` says that these may change.
    "turnus.Run.setup",
    "turnus.Run.factory",
    "turnus.Run.scheduler",
    "turnus.Run.offered",
    "turnus.Run.parts",
    # The module only imports it.
    "turnus.limits.InputError",
}


def default_of(argument):
    if argument.default is argument.empty:
        return ""
    if inspect.isfunction(argument.default):
        return ANY_DEFAULT  # a function has no text that is the same in each process
    return f"={argument.default!r}"


def arguments(function):
    """Each as `name` or `name=default`, with `*` before those that are keyword-only."""
    words = []
    for each in inspect.signature(function).parameters.values():
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        if each.kind == each.KEYWORD_ONLY and not any(word[0] == "*" for word in words):
            words.append("*")
        words.append(f"{stars}{each.name}{default_of(each)}")
    return words


def is_ours(value):
    return str(getattr(value, "__module__", "")).startswith("turnus")


@functools.cache
def assigned_attributes(kind):
    """The names that a class's own methods assign to, as `self.name`."""
    names = []
    for method in filter(inspect.isfunction, vars(kind).values()):
        if inspect.unwrap(method).__code__.co_filename.startswith("<"):
            continue  # a dataclass's generated methods have no source
        for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(method)))):
            is_assigned = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if is_assigned and ast.unparse(node.value) == "self":
                names.append(node.attr)
    return names


def members(name, kind):
    """A class's public methods with their arguments, and its fields and properties with None."""
    found = {}
    for base in filter(is_ours, reversed(kind.__mro__)):
        for key in (*vars(base), *inspect.get_annotations(base), *assigned_attributes(base)):
            if not key.startswith(("_", "model_")):
                member = getattr(kind, key, None)
                is_method = inspect.isroutine(member) and callable(member)
                found[f"{name}.{key}"] = arguments(member) if is_method else None
    return found


def described(name, value):
    """A name with its arguments, or with None if it takes none; and a class's members."""
    if inspect.isroutine(value):
        return {name: arguments(value)}
    if not (inspect.isclass(value) and is_ours(value)):
        return {name: None}
    if issubclass(value, Struct) and name.endswith("State"):
        return {name: None}  # `shown_of_states` has the members that are promised
    if issubclass(value, Exception):
        words = None
    elif hasattr(value, "model_fields"):
        words = ["**data"]  # pydantic's signature depends on whether it has been used
    else:
        words = arguments(value)
    return {name: words} | members(name, value)


def exported(module):
    """Its `__all__`, or else its constants and the public functions and classes of Turnus in it."""
    if hasattr(module, "__all__"):
        return module.__all__
    public = {name: value for name, value in vars(module).items() if name[0] != "_"}
    return [name for name, value in public.items() if name.isupper() or is_ours(value)]


def python_names():
    packages = pkgutil.iter_modules(turnus_problems.__path__, "turnus_problems.")
    modules = MODULES + [each.name for each in packages if each.ispkg]
    found = described("turnus.list", turnus.list)
    for module in map(importlib.import_module, modules):
        for name in exported(module):
            found |= described(f"{module.__name__}.{name}", getattr(module, name))
    for name, function in RETURNED.items():
        found[f"{function}().{name}"] = None
        found |= members(f"{function}().{name}", getattr(turnus, name))
    for name in ("PymooAlgorithm", "Nsga2"):  # the manual says to subclass either
        found |= described(f"{PYMOO}.{name}", pkgutil.resolve_name(f"{PYMOO}:{name}"))
    # No package exports the grid, but every kind of rule is handed one.
    found |= members("turnus_problems.roster.Scope.grid", typing.get_type_hints(Scope)["grid"])
    return {name: words for name, words in found.items() if name not in NOT_PROMISED}


def commands():
    program = typer.main.get_command(app)
    return {"turnus": program, **program.commands}


def flags():
    return {
        name: [flag for each in command.params for flag in each.opts if flag[0] == "-"]
        for name, command in commands().items()
    }


def usage(parameter):
    """What a command line may rely on, of one flag or positional argument."""
    facts = {
        "is a switch" if getattr(parameter, "is_flag", False) else "takes a value": True,
        "may be left out": not parameter.required,
        "may be repeated": parameter.multiple or parameter.nargs == -1,
        f"is {parameter.default} by default": parameter.default is not None,
    }
    return [fact for fact, holds in facts.items() if holds]


def command_arguments():
    """The usage of each flag, as `solve --seed`, and of each positional argument, as `solve 1`."""
    found = {}
    for name, command in commands().items():
        positional = [each for each in command.params if each.param_type_name == "argument"]
        for place, each in enumerate(positional, 1):
            found[f"{name} {place}"] = usage(each)
        for each in command.params:
            found |= {f"{name} {flag}": usage(each) for flag in each.opts if flag[0] == "-"}
    return found


def built_ins():
    """The entry points by which Turnus registers its own plugins."""
    points = metadata.distribution("turnus").entry_points
    return [each for each in points if each.group.startswith("turnus.")]


def entry_points():
    found = {}
    for each in built_ins():
        found.setdefault(each.group, []).append(each.name)
    return found


def plugins():
    """All that `turnus list` has, with parameters and presets, or a rule's or an instance's keys.

    An algorithm also has the parameters that it accepts but does not list, since it never uses them.
    """
    found = {
        f"{each['kind']} {each['name']}": [*each.get("parameters", ()), *each.get("presets", ())]
        for each in turnus.list()
    }
    for each in built_ins():
        if each.group == "turnus.algorithms":
            listed = found[f"algorithms {each.name}"]
            listed += [name for name in each.load().declared() if name not in listed]
        elif each.group == "turnus.rules":
            found[f"rules {each.name}"] += each.load().model_fields
        elif each.group == "turnus.problems":
            found[f"problems {each.name}"] += each.load().instance_model.model_fields
    return found


def limits():
    """The names that `check_limit` takes, each with the most that it allows."""
    return dict(LIMITS)


def shown_of_states():
    """The fields and methods that `turnus list problems NAME` shows of each problem's state."""
    names = [each["name"] for each in turnus.list("problems")]
    return {name: list(turnus.list("problems", name)[0]["state"]) for name in names}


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


PARTS = [
    python_names,
    flags,
    command_arguments,
    entry_points,
    plugins,
    limits,
    shown_of_states,
    states,
]
