"""`turnus tune`."""

import os
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tomli_w

from turnus.commands.study import Folder, budget_text, prepare
from turnus.contracts.sections import Table
from turnus.errors import unknown
from turnus.files.export import csv_text
from turnus.limits import check_limit
from turnus.places import slug
from turnus.solving.configuration import Configuration, rebase
from turnus.solving.settings import OperatorSource
from turnus.studies.jobs import Cell, cases_of, cell_of, jobs_of, placed
from turnus.studies.report import Study, analyse, frame, notes_on, report_files
from turnus.studies.session import open_session
from turnus.studies.spec import StudySource, StudySpec
from turnus.studies.tables import results_table
from turnus.studies.workers import Workers
from turnus.tuning.figures import trials_table, tuning_sections
from turnus.tuning.scores import goals_of
from turnus.tuning.space import search_space
from turnus.tuning.tuner import Tuner

if TYPE_CHECKING:
    import pandas

_FRESH = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Tuning(Study):
    """The winner's parameters, and the study that compares it with the defaults on fresh seeds."""

    parameters: Mapping[str, Any]

    @property
    def trials(self) -> "pandas.DataFrame":
        """A row a trial."""
        return frame(self.tables["Trials"])


def _subject(spec: StudySpec, path: Path) -> Configuration:
    """The configuration to tune: the one that `[tune]` names, or else the first."""
    entries = {str(entry.label): entry for entry in spec.configurations()}
    with placed(path, "[tune]"):
        if (label := spec.tune.algorithm or next(iter(entries))) not in entries:
            raise unknown("configuration", label, entries)
    return entries[label].unfolded(path.parent)


def _with(entry: Configuration, label: str, parameters: Mapping[str, Any]) -> Configuration:
    return entry.model_copy(
        update={"label": label, "parameters": {**entry.parameters, **parameters}}
    )


def _plain(value: Any) -> Any:
    """TOML's form of a setting. Of an object from Python, only its file and name can be written."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items() if each not in (None, (), {})}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, str | int | float):
        return value
    if code := getattr(getattr(value, "function", value), "__code__", None):
        return f"{code.co_filename}:{value.__name__}"
    return (
        value.instance.name
        if hasattr(value, "instance")
        else getattr(value, "__name__", str(value))
    )


def _as_study(entry: Configuration, spec: StudySpec, old: Path, new: Path) -> str:
    """A study of one configuration, with its paths relative to the folder that it is written in."""
    instances = []
    for each in spec.instances:
        keys = {key: getattr(each, key) for key in each.model_fields_set}
        for key in ("name", "demand", "shifts", "staff"):
            if isinstance(keys.get(key), str | Path) and os.path.isfile(old / keys[key]):
                keys[key] = rebase(keys[key], old, new)
        instances.append(keys["name"] if list(keys) == ["name"] else keys)
    keys = {
        key: getattr(spec, key) for key in ("format", "seeds", "evaluations", "seconds", "target")
    }
    keys |= {"name": f"{spec.name}-tuned", "instances": instances}
    entry = _with(entry, "tuned", {k: "auto" for k, v in entry.parameters.items() if v is None})
    text = tomli_w.dumps(_plain(keys | {"algorithms": [dict(entry.rebased(old, new))]}))
    return f"# Run it with `turnus study FILE`, or with `turnus solve INSTANCE -a FILE`.\n{text}"


def tune(
    source: StudySource,
    *,
    operators: Sequence[OperatorSource] = (),
    out: Folder = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
) -> Tuning:
    """Tune one configuration of a study with optuna, and write the winner as `best.toml`.

    The arguments are those of `study`. Calling it again goes on from the last trial.
    """
    spec, path = prepare(source, operators)
    table, subject = spec.tune, _subject(spec, path)
    cases = cases_of(spec.instances + table.held_out, path, spec.target)
    training = cases[: len(spec.instances)]
    setups = [cell_of(case, subject, spec, path).setup for case in cases]
    with placed(path, "[tune]"):
        space, fixed = search_space(setups, table)
        goals = goals_of(table, training)
        runs = (
            table.trials * len(training) * len(spec.seed_list) + 2 * len(cases) * table.test_seeds
        )
        check_limit("runs in a study", runs)

    def cells(parameters: Mapping[str, Any]) -> list[Cell]:
        entry = _with(subject, "trial", {**fixed, **parameters})
        return [cell_of(case, entry, spec, path) for case in training]

    folder = Path("runs", f"{slug(spec.name)}-tuning") if out is None else Path(out)
    pool = Workers(workers, scheduler)
    with closing(pool), open_session(folder, spec.name, pool, track, progress) as session:
        tuner = Tuner(session, table, space, goals, cells, spec.seed_list)
        tuner.search()
        numbers = {trial.number: number for number, trial in enumerate(tuner.trials)}
        front = {
            numbers[trial.number]: fixed | (trial.params if numbers[trial.number] else {})
            for trial in tuner.front()
        }
        number, winner = next(iter(front.items()))
        first = max(_FRESH, max(spec.seed_list) + 1)
        fresh = spec.model_copy(update={"seeds": list(range(first, first + table.test_seeds))})
        rivals = [_with(subject, "tuned", winner), _with(subject, "defaults", {})]
        records = session.run(jobs_of(cases, rivals, fresh, path))
        pool.close()
        session.update(None, "drawing the figures")
        defaults = {k: "auto" if v is None else v for k, v in setups[0].parameters().items()}
        rows = [
            (name, defaults[name], winner.get(name, defaults[name])) for name in (*space, *fixed)
        ]
        won = Table(
            "Winner", ("parameter", "default", "tuned"), rows, f"Trial {number}; see best.toml."
        )
        trials, results = trials_table(tuner, space), results_table(records, folder)
        sections = [won, *tuning_sections(tuner, space), *analyse(records), trials]
        headline = {"trials": str(len(trials.rows)), "mode": table.mode, "sampler": table.sampler}
        subtitle = (
            f"Tuning of {subject.label}. From the summary on, the winner meets the defaults on "
            f"{table.test_seeds} fresh seeds{' and the held-out instances' if table.held_out else ''}."
        )
        headline["budget"] = budget_text(spec)
        files = report_files(spec.name, subtitle, sections, results, headline, notes_on(records))
        files["trials.csv"] = csv_text([trials.columns, *trials.rows])
        files["best.toml"] = _as_study(rivals[0], spec, path.parent, folder)
        for number, settings in front.items() if table.mode == "pareto" else ():
            entry = _with(subject, "tuned", settings)
            files[f"front/trial-{number}.toml"] = _as_study(
                entry, spec, path.parent, folder / "front"
            )
        uri = session.publish(files)
    return Tuning.of(spec.name, session, uri, [results, *sections], parameters=winner)
