"""`turnus list`."""

import typing
from typing import Any

from turnus import registry
from turnus.commands.layout import layout
from turnus.contracts.parameter import Parameter
from turnus.errors import unknown
from turnus.files.model import read_toml
from turnus.loading.instances import bundled_instances
from turnus.loading.suites import Half, Suite, suites
from turnus.reproduction.stated import bundled_papers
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


def listing(kind: str | None = None, name: str | None = None) -> list[dict[str, Any]]:
    """What is installed: a record for each thing, with its `kind`, `name` and `summary`.

    Args:
        kind: problems, algorithms, operators, rules, instances, suites, papers or studies.
        name: Only the one of this name. A problem then also has the columns of its `solution`, the
            fields and helpers of its `state`, and the `imports` that an operator needs.
    """
    if kind is not None and kind not in KINDS:
        raise unknown("kind", kind, KINDS)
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
