"""`turnus list`."""

import typing
from typing import Any

from turnus import registry
from turnus.commands.layout import layout
from turnus.contracts.operator import Operator
from turnus.contracts.parameter import Parameter
from turnus.contracts.problem import Problem
from turnus.errors import InputError, unknown
from turnus.files.model import read_toml
from turnus.files.user_code import is_reference, load_reference
from turnus.loading.instances import bundled_instances
from turnus.loading.suites import Half, Suite, suites
from turnus.loading.tasks import InstanceSource, load_task
from turnus.reproduction.stated import bundled_papers
from turnus.search.algorithm import Algorithm
from turnus.solving.settings import configure
from turnus.studies.spec import bundled_studies

KINDS = ("problems", "algorithms", "operators", "rules", "instances", "suites", "papers", "studies")


def _summary(plugin: Any) -> str:
    return " ".join((plugin.__doc__ or "").strip().split("\n\n")[0].split())


def _parameters(declared: dict[str, Parameter]) -> dict[str, dict[str, Any]]:
    return {
        name: {"default": p.default, "allowed": p.allowed(), "tune": p.tune, "meaning": p.meaning}
        for name, p in declared.items()
        if p.is_ever_used
    }


def _details(kind: str, plugin: Any) -> dict[str, Any]:
    if kind == "problems":
        return {"objectives": [objective.name for objective in plugin.objectives]}
    if kind == "algorithms":
        presets = {name: preset.description for name, preset in plugin.presets.items()}
        return {"presets": presets, "parameters": _parameters(plugin.declared())}
    if kind == "operators":
        return {"role": plugin.role, "parameters": _parameters(plugin.parameters)}
    return {}


def _suite(suite: Suite) -> dict[str, Any]:
    names = suite.names()
    summary = f"{suite.file.description} {names[0]} to {names[-1]}."
    if suite.is_public:
        summary += " It needs --data."
    return {
        "name": suite.name,
        "problem": registry.name_of("problem", suite.problem),
        **{half: suite.names(half) for half in typing.get_args(Half)},
        "summary": summary,
        "public": suite.is_public,
        "source": suite.file.source,
        "literature": [column.label for column in suite.file.published],
    }


def _entries(kind: str) -> list[dict[str, Any]]:
    if kind == "studies":
        studies = {name: read_toml(path) for name, path in bundled_studies().items()}
        return [{"name": n, "summary": data.get("description", "")} for n, data in studies.items()]
    if kind == "suites":
        return [_suite(suite) for suite in suites().values()]
    if kind == "instances":
        files = {name: read_toml(path) for name, path in bundled_instances().items()}
        return [
            {"name": name, "problem": data.get("problem"), "summary": data.get("description", "")}
            for name, data in files.items()
        ]
    stated = bundled_papers() if kind == "papers" else {}
    return [
        {"name": name, **_details(kind, plugin), "summary": _summary(plugin)}
        for name, plugin in registry.load_all(kind.removesuffix("s")).items()
    ] + [
        {"name": n, "summary": read_toml(path).get("description", "")} for n, path in stated.items()
    ]


def _from_file(kind: str | None, reference: str) -> dict[str, Any]:
    """The record of a plugin in a user's file."""
    name, plugin = load_reference(reference)
    is_class = isinstance(plugin, type)
    if is_class and issubclass(plugin, Problem):
        found = "problems"
    elif is_class and issubclass(plugin, Algorithm):
        found = "algorithms"
    elif isinstance(plugin, Operator):
        found = "operators"
    elif kind == "operators" and not is_class and callable(plugin):
        found = kind
        plugin = Operator(plugin)
    else:
        found = "rules" if kind == "rules" else ""
    if not found or kind not in (None, found):
        raise InputError(
            f"{reference} is not among the {kind or 'problems, algorithms or operators'}."
        )
    record = {"kind": found, "name": name, **_details(found, plugin), "summary": _summary(plugin)}
    return record | layout(plugin) if found == "problems" else record


def _installed(kind: str | None, name: str | None) -> list[dict[str, Any]]:
    kinds = [kind] if kind else KINDS
    entries = [{"kind": each} | entry for each in kinds for entry in _entries(each)]
    named = [entry for entry in entries if name in (None, entry["name"])]
    if name is not None and not named:
        raise unknown(
            f"name among the {kind or 'plugins'}", name, [each["name"] for each in entries]
        )
    for entry in named if name else ():
        if entry["kind"] == "problems":
            entry |= layout(registry.load("problem", entry["name"]))
    return named


def _on_instance(algorithm: str, instance: InstanceSource) -> dict[str, Any]:
    """The parameters of an algorithm and of its operators, each with its `value` on an instance."""
    setup = configure(load_task(instance), algorithm)
    values = setup.parameters()
    parameters = _parameters(setup.declared())
    for name, record in parameters.items():
        record["value"] = values[name]
    return {"instance": setup.problem.instance.name, "parameters": parameters}


def listing(
    kind: str | None = None, name: str | None = None, instance: InstanceSource | None = None
) -> list[dict[str, Any]]:
    """What is installed: a record for each thing, with its `kind`, `name` and `summary`.

    Args:
        kind: problems, algorithms, operators, rules, instances, suites, papers or studies.
        name: Only the one of this name, or `file.py:name`. A problem then also has the columns of its
            `solution`, the fields and helpers of its `state`, and the `imports` that an operator needs.
        instance: With an algorithm's name. Each parameter, and each of its operators', then has the
            `value` that a run on this instance gives it.
    """
    if kind is not None and kind not in KINDS:
        raise unknown("kind", kind, KINDS)
    entries = [_from_file(kind, name)] if name and is_reference(name) else _installed(kind, name)
    if instance is None:
        return entries
    if name is None or entries[0]["kind"] != "algorithms":
        raise InputError(
            "An instance goes with one algorithm: turnus list algorithms sa -i INSTANCE."
        )
    return [entries[0] | _on_instance(name, instance)]
