"""The commands for plugin authors."""

from typing import Annotated

import typer
from typer import Argument, Option

import turnus
from turnus.cli import options, output
from turnus.cli.options import NOT_FEASIBLE, option


def new(
    kind: Annotated[
        str,
        Argument(
            metavar="KIND", help="operator, rule, algorithm, problem, instance, study or paper."
        ),
    ],
    name: Annotated[str, Argument(metavar="NAME", help="Letters, digits and hyphens.")],
    like: Annotated[str | None, option(help="Copy a bundled instance.", metavar="INSTANCE")] = None,
    generate: Annotated[
        str | None, option(help="Make a random instance of a problem.", metavar="PROBLEM")
    ] = None,
    seed: options.Seed = 0,
    size: Annotated[int | None, option(help="The size of a random instance.", metavar="N")] = None,
) -> None:
    """Write a working plugin, instance, study or paper to start from."""
    path = turnus.new(kind, name, like=like, generate=generate, seed=seed, size=size)
    following = {"instance": f"turnus solve {path}", "study": f"turnus study {path}"}
    following["paper"] = f"turnus reproduce {path}"
    following["rule"] = f"pip install -e ./{path} && turnus check {name} --instance small-ward"
    output.say(f"Wrote {path}. Next:", "bold")
    output.say(f"  {following.get(kind, f'pip install -e ./{path} && turnus check {name}')}")


def check(
    plugin: Annotated[str, Argument(metavar="PLUGIN", help="A registered name, or file.py:name.")],
    instances: Annotated[
        list[str] | None,
        option("-i", "--instance", help="Default: the bundled ones.", metavar="INSTANCE"),
    ] = None,
    moves: Annotated[int, Option(help="Moves on each instance.", metavar="N")] = 200,
    seed: options.Seed = 0,
    json: options.Json = False,
) -> None:
    """Hold an operator, a rule, an algorithm or a problem to its contract."""
    report = turnus.check(plugin, instances=instances or (), moves=moves, seed=seed)
    if json:
        output.print_json(report.to_dict())
    else:
        names = list(dict.fromkeys(each.name for each in report.checks))
        cells: dict[str, dict[str, str]] = {}
        for each in report.checks:
            text = (each.detail or "ok") if each.passed else "FAILED"
            cells.setdefault(each.instance, {})[each.name] = text
        rows = [[key, *(row.get(name, "") for name in names)] for key, row in cells.items()]
        output.print_table(f"The {report.kind} {report.plugin}", ["instance", *names], rows)
        for failure in report.failures():
            output.say(failure, "red")
        output.say("All checks passed." if report.passed else "A check FAILED.", "bold")
    raise typer.Exit(0 if report.passed else NOT_FEASIBLE)
