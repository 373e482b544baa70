"""A paper as a TOML file: its published figures, and the runs that test them."""

import functools
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any, Literal, Self

import tomli_w
from pydantic import Field, model_validator

from turnus import registry
from turnus.contracts.sections import Section
from turnus.errors import InputError, unknown
from turnus.files.model import Model, read_toml, validate
from turnus.files.names import is_same_value
from turnus.files.table import read_table
from turnus.files.values import parse_number
from turnus.loading.tasks import load
from turnus.report.formats import side_by_side
from turnus.reproduction.claim import Better, Claim
from turnus.reproduction.lab import Lab, Runs
from turnus.reproduction.paper import Paper
from turnus.solving.configuration import Configuration, flatten, settings_text
from turnus.studies.copies.inputs import Inputs
from turnus.studies.jobs import placed

_QUICK_SEEDS = 2


class _PublishedRow(Model):
    """A published `value`, or each of the published `runs`. `parameters` are this row's own."""

    instance: str
    value: float | None = None
    runs: tuple[float, ...] = ()
    label: str | None = None
    parameters: dict[str, Any] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _has_a_figure(self) -> Self:
        if (self.value is None) == (not self.runs):
            raise ValueError("give a row either a value or its runs")
        return self


class _Rows(Model):
    """Rows from a table's `file`, where some columns have these values. `{}` is the instance's cell."""

    file: str
    value: str = "value"
    where: dict[str, str | float] = Field(default_factory=dict)
    instance: str = "{}"


class _Table(Model):
    name: str
    published: tuple[_PublishedRow, ...] = ()
    rows_from: _Rows | None = None
    algorithm: str | None = None
    preset: str | None = None
    operators: tuple[str, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    seeds: int = Field(10, ge=1, le=10_000)
    seconds: float | None = Field(None, gt=0)
    evaluations: int | None = Field(None, ge=1)
    objective: str | None = None
    statistic: Literal["mean", "best"] = "mean"
    margin: float | None = Field(None, ge=0)
    margin_percent: float | None = Field(None, ge=0)
    stand_in: bool = False
    note: str = ""

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if bool(self.published) == bool(self.rows_from):
            raise ValueError("give a table either its published rows or rows_from")
        if self.margin is not None and self.margin_percent is not None:
            raise ValueError("give margin or margin_percent, not both")
        return self


class _PaperFile(Model):
    format: Literal[1] = 1
    citation: str
    description: str = ""
    assumptions: tuple[str, ...] = ()
    tables: tuple[_Table, ...] = Field(min_length=1)


def bundled_papers() -> dict[str, Path]:
    """The TOML papers that come with the installed ones. They need `--data`, so `all` has none."""
    folders = {paper.bundled for paper in registry.load_all("paper").values() if paper.bundled}
    return {path.stem: path for path in sorted(p for f in folders for p in f.glob("papers/*.toml"))}


class StatedPaper(Paper):
    """Instances and tables of figures are looked for in `data`, or else beside the file."""

    def __init__(self, path: Path, data: Path | None = None) -> None:
        self._path, self._data = path, data or path.parent
        self._file = file = validate(_PaperFile, read_toml(path), path)
        vars(self).update(citation=file.citation, assumptions=file.assumptions)
        if len({table.name for table in file.tables}) < len(file.tables):
            raise InputError(f"{path}: give each table a name of its own.")
        self.published = {table.name: self._rows(table) for table in file.tables}
        self._load = functools.cache(load)

    def _rows(self, table: _Table) -> Sequence[_PublishedRow]:
        if (source := table.rows_from) is None:
            return table.published
        if not (path := self._data / source.file).is_file():
            raise InputError(f"{self._path.name} needs {source.file}. Name its folder with --data.")
        names = ["instance", source.value, *source.where]
        rows = [
            _PublishedRow(
                instance=source.instance.replace("{}", record["instance"].text),
                label=record["instance"].text,
                value=record[source.value].parse(parse_number),
            )
            for record in read_table(path).records(dict.fromkeys(names, ()), names)
            if record[source.value].text
            and all(
                is_same_value(record[name].text, wanted) for name, wanted in source.where.items()
            )
        ]
        if not rows:
            raise InputError(
                f"{path}: no row has a {source.value} and {settings_text(source.where)}."
            )
        return rows

    def standing_alone(self, inputs: Inputs) -> str:
        """The paper's TOML with its rows written out, and the copies in `inputs` for its files."""
        base = self._path.parent
        tables = []
        for table in self._file.tables:
            keys = table.model_dump(exclude_defaults=True, exclude={"rows_from"})
            if table.algorithm and table.algorithm.endswith(".toml"):
                keys["algorithm"] = inputs.document(base / table.algorithm)
            elif table.algorithm:
                keys["algorithm"] = inputs.plugin(table.algorithm, base)
            keys["operators"] = [inputs.plugin(each, base) for each in table.operators]
            keys["published"] = [
                {
                    **row.model_dump(exclude_defaults=True),
                    "instance": inputs.instance(row.instance, self._data),
                    "label": _label(row),
                }
                for row in self.published[table.name]
            ]
            tables.append(keys)
        return tomli_w.dumps(self._file.model_dump(exclude={"tables"}) | {"tables": tables})

    def _ask(self, lab: Lab, table: _Table, row: _PublishedRow) -> tuple[Runs, str, Better]:
        path = self._data / row.instance
        is_path = (
            os.path.isfile(path)
            or path.suffix
            or (path.parent != self._data and path.parent.is_dir())
        )
        problem = self._load(path if is_path else row.instance)
        objectives = {each.name: each for each in problem.objectives}
        if (name := table.objective or problem.objectives[0].name) not in objectives:
            raise unknown("objective", name, objectives)
        stated = Configuration(name=table.algorithm, operators=table.operators)
        stated = stated.rebased(self._path.parent, None)
        runs = lab.solve(
            problem, stated.name, operators=stated.operators, preset=table.preset,
            parameters=flatten(table.parameters) | flatten(row.parameters), time=table.seconds,
            seeds=min(table.seeds, _QUICK_SEEDS) if lab.quick else table.seeds,
            evaluations=table.evaluations,
        )  # fmt: skip
        return runs, name, "higher" if objectives[name].maximise else "lower"

    def reproduce(self, lab: Lab) -> Iterator[Claim | Section]:
        asked = {}
        for table in self._file.tables:
            with placed(self._path, table.name):
                asked[table.name] = [
                    self._ask(lab, table, row) for row in self.published[table.name]
                ]
        for table in self._file.tables:
            claims: dict[str, Claim] = {}
            for row, (runs, name, better) in zip(
                self.published[table.name], asked[table.name], strict=True
            ):
                label = _label(row)
                if label in claims:
                    label += f" ({len(claims) + 1})"
                claims[label] = _claim(table, row, label, runs.values(name), better)
            yield from claims.values()
            sides: Mapping[str, Any] = {
                "the paper": [(label, each.published, "") for label, each in claims.items()],
                "ours": [(label, each.obtained, each.verdict) for label, each in claims.items()],
            }
            yield side_by_side(table.name, ("row", table.statistic, "verdict"), sides, table.note)


def _label(row: _PublishedRow) -> str:
    name = Path(row.instance).name if os.path.isabs(row.instance) else row.instance
    return row.label or f"{name} {settings_text(flatten(row.parameters))}".strip()


def _claim(
    table: _Table, row: _PublishedRow, label: str, values: Sequence[float], better: Better
) -> Claim:
    figures = row.runs or (row.value or 0.0,)
    more: dict[str, Any] = {"better": better, "stand_in": table.stand_in, "note": table.note}
    if table.margin is not None or table.margin_percent is not None:
        more["tolerance"] = table.margin or abs(fmean(figures)) * (table.margin_percent or 0) / 100
    name = f"{table.name}: {table.statistic} on {label}"
    if table.statistic == "mean":
        return Claim.of_samples(name, figures, values, **more)
    best = max(figures) if better == "higher" else min(figures)
    return Claim.of_best(name, best, values, max(len(row.runs), table.seeds), **more)
