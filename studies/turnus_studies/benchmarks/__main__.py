"""Runs the benchmarks, and prints each table as Markdown."""

import functools
import platform
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from turnus import InputError
from turnus.errors import unknown
from turnus.report import Table, markdown
from turnus_studies.benchmarks import (
    activities,
    commands,
    fronts,
    nurses,
    peers,
    quality,
    rosters,
    scale,
    wards,
)
from turnus_studies.benchmarks.harness import Settings

PARTS: dict[str, Callable[[Settings], Iterator[Table]]] = {
    "optimum": peers.time_to_optimum,
    "commands": commands.whole_commands,
    "first": commands.first_moves,
    "pymoo": peers.against_pymoo,
    "fronts": fronts.wide_fronts,
    "months": fronts.months,
    "fused": peers.against_fused_loop,
    "plugin": peers.against_built_in,
    "nurses": nurses.curtois_qu,
    "nurses-cp-sat": nurses.by_cp_sat,
    "wards": wards.made_up,
    "wards-generated": wards.generated,
    "rule": rosters.own_rule,
    "rotations": rosters.rotations,
    "inrc1": functools.partial(nurses.inrc1, tracks=("sprint",), seconds=10),
    "inrc1-long": functools.partial(nurses.inrc1, tracks=("medium", "long"), seconds=60),
    "inrc2": functools.partial(nurses.inrc2, weeks=4),
    "inrc2-long": functools.partial(nurses.inrc2, weeks=8),
    "multi-activity": activities.qu_curtois,
    "scale": scale.by_size,
    "overhead": scale.overheads,
    "quality": quality.on_each_problem,
}


def main(
    parts: Annotated[list[str] | None, typer.Argument(help=f"Of: {', '.join(PARTS)}.")] = None,
    data: Annotated[Path | None, typer.Option(help="The public benchmarks' folder.")] = None,
    out: Annotated[Path, typer.Option(help="Where the tables go.")] = Path("runs/benchmarks"),
    seeds: Annotated[int, typer.Option(min=1, help="For runs of seconds.")] = 5,
    nurse_seeds: Annotated[int, typer.Option(min=1, help="For runs of a minute.")] = 3,
    time_scale: Annotated[float, typer.Option(min=0.001, help="Multiplies each limit.")] = 1.0,
) -> None:
    """Measure Turnus beside its peers. All of it takes some hours on two cores."""
    for name in set(parts or ()) - PARTS.keys():
        raise typer.BadParameter(str(unknown("part", name, PARTS)))
    settings = Settings(data, seeds, nurse_seeds, time_scale)
    out.mkdir(parents=True, exist_ok=True)
    print(f"Python {platform.python_version()} on {platform.machine()}")
    for name in parts or PARTS:
        try:
            text = "\n".join(f"## {t.title}\n\n{markdown(t)}" for t in PARTS[name](settings))
        except InputError as error:
            warnings.warn(f"{name} is skipped: {error}", stacklevel=1)
            continue
        (out / f"{name}.md").write_text(text, encoding="utf-8")
        print(text, flush=True)


if __name__ == "__main__":
    typer.run(main)
