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
        table = report.table()
        output.print_table(f"The {report.kind} {report.plugin}", table.columns, table.rows)
        for failure in report.failures():
            output.say(failure, "red")
        output.say("All checks passed." if report.passed else "A check FAILED.", "bold")
    raise typer.Exit(0 if report.passed else NOT_FEASIBLE)


def compile_(
    instances: Annotated[
        list[str] | None, Argument(metavar="[INSTANCE]...", help="Default: the bundled ones.")
    ] = None,
    algorithms: Annotated[
        list[str] | None,
        option(
            "-a",
            "--algorithm",
            help="A name, file.py:Class or `all`. Default: each one's best.",
            metavar="NAME",
        ),
    ] = None,
    operators: Annotated[
        list[str] | None,
        option("-o", "--operator", help="Beside the defaults.", metavar="OPERATOR"),
    ] = None,
    clear: Annotated[bool, option("--clear", help="Empty the cache, and compile nothing.")] = False,
) -> None:
    """Fill the cache of machine code ahead, for a class or a cluster's image."""
    from turnus.commands.compile import fill_cache
    from turnus.compiler import cache
    from turnus.places import cache_folder

    if clear:
        cache.trim(0)
    else:
        for line in fill_cache(instances or (), algorithms or (), operators or ()):
            output.say(line)
    sizes = [each.st_size for each in cache.entries().values()]
    held = (
        f"{len(sizes)} functions in {sum(sizes) / 1e6:.1f} MB, of at most {cache.limit() / 1e6:g}"
    )
    output.say(f"{cache_folder()} has {held}.", "bold")
