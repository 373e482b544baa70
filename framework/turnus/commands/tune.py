"""`turnus tune`."""

import warnings
from collections.abc import Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from turnus.commands.study import Folder, prepare
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.export import csv_text
from turnus.limits import check_limit
from turnus.loading.suites import suite_of
from turnus.places import slug
from turnus.solving.configuration import Configuration
from turnus.solving.operators import OperatorSource
from turnus.solving.settings import OverruledParameterWarning
from turnus.studies.comparison import reference_of
from turnus.studies.copies import keep_copy, winner_text
from turnus.studies.jobs import Cell, cases_of, cell_of, jobs_of, placed
from turnus.studies.manifest import Manifest, Winner
from turnus.studies.session import open_session
from turnus.studies.spec import StudySource, StudySpec
from turnus.studies.workers import Workers
from turnus.tuning.figures import trials_table
from turnus.tuning.report import Tuning, tuning_report
from turnus.tuning.scores import goals_of
from turnus.tuning.space import BUDGET, SearchSpace
from turnus.tuning.tuner import Tuner

_FRESH = 1_000_000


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


def _funded(spec: StudySpec, sampled: Mapping[str, Any]) -> StudySpec:
    """The study with a trial's own budget, if it has one."""
    if BUDGET not in sampled:
        return spec
    return spec.model_copy(
        update={"evaluations" if spec.evaluations else "seconds": sampled[BUDGET]}
    )


def _keep_to_halves(spec: StudySpec, path: Path) -> None:
    if spec.half == "testing":
        raise InputError(f"{path}: a suite's testing half is not for tuning on. Leave out `half`.")
    for name in (str(entry.name) for entry in spec.instances):
        if (suite := suite_of(name)) and name in suite.names("testing"):
            message = (
                f"{name} is in the testing half of its suite. Once tuned on, it is no fair test."
            )
            warnings.warn(message, TurnusWarning, stacklevel=3)


def tune(
    source: StudySource,
    *,
    operators: Sequence[OperatorSource] = (),
    out: Folder = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
    keep_runs: bool = False,
) -> Tuning:
    """Tune one configuration of a study with optuna, and write the winner as `best.toml`.

    Calling it again goes on from the last trial.

    Args:
        source: As in `study`, with a table `tune`.
        operators: As in `study`.
        out: The tuning's folder.
        workers: As in `study`.
        scheduler: As in `study`.
        track: As in `study`.
        progress: As in `study`.
        keep_runs: As in `study`.
    """
    spec, path = prepare(source, operators)
    table, subject = spec.tune, _subject(spec, path)
    tuned_on, held_out = (
        spec.instances + spec.entries("tuning"),
        table.held_out + spec.entries("testing"),
    )
    _keep_to_halves(spec, path)
    cases = cases_of(tuned_on + held_out, spec, path)
    training = cases[: len(tuned_on)]
    setups = [cell_of(case, subject, spec, path).setup for case in cases]
    with placed(path, "[tune]"):
        space = SearchSpace(setups, table, counts_evaluations=bool(spec.evaluations))
        goals = goals_of(table, training)
        runs = (
            table.trials * len(training) * len(spec.seed_list) + 2 * len(cases) * table.test_seeds
        )
        check_limit("runs in a study", runs)

    def cells(parameters: Mapping[str, Any]) -> list[Cell]:
        entry = _with(subject, "trial", space.parameters(parameters))
        with warnings.catch_warnings():  # a trial may leave one of the user's own values unused
            warnings.simplefilter("ignore", OverruledParameterWarning)
            return [cell_of(case, entry, _funded(spec, parameters), path) for case in training]

    folder = Path("runs", f"{slug(spec.name)}-tuning") if out is None else Path(out)
    pool = Workers(workers, scheduler)
    with (
        closing(pool),
        open_session(folder, spec.name, pool, track, progress, keep_runs) as session,
    ):
        keep_copy(session, spec, path)
        tuner = Tuner(session, table, space, goals, cells, spec.seed_list)
        tuner.search()
        numbers = {trial.number: number for number, trial in enumerate(tuner.journal.trials)}
        front: dict[int, Any] = {
            numbers[trial.number]: trial.params if numbers[trial.number] else {}
            for trial in tuner.journal.front()
        }
        number, sampled = next(iter(front.items()))
        winner, funded = space.parameters(sampled), _funded(spec, sampled)
        first = max(_FRESH, max(spec.seed_list) + 1)
        fresh = funded.model_copy(update={"seeds": list(range(first, first + table.test_seeds))})
        rivals = [_with(subject, "tuned", winner), _with(subject, "defaults", {})]
        jobs = jobs_of(cases, rivals, fresh, path)
        session.review(jobs)
        records, publisher = session.run(jobs, session.family), session.publisher
        pool.close()
        session.update(None, "drawing the figures")
        values = setups[0].parameters()
        shown = (
            winner if number else [name for name in values if name in (*space.ranges, *space.fixed)]
        )
        defaults = {name: "auto" if values[name] is None else values[name] for name in shown}
        won = Winner(journal_key=tuner.key, trial=number, parameters=winner, defaults=defaults)
        manifest = Manifest(
            name=spec.name,
            id=publisher.manifest.id,
            kind="tuning",
            description=f"Tuning of {subject.label}. From the summary on, the winner meets the "
            f"defaults on {table.test_seeds} fresh seeds"
            f"{' and the held-out instances' if held_out else ''}.",
            notes=session.notes(),
            instances=tuple(reference_of(case, publisher.manifest.instances) for case in cases),
            runs=session.listed(jobs),
            winner=won,
        )
        report = tuning_report(folder, manifest, won, records)
        files, trials = report.files(), trials_table(tuner.journal)
        files["trials.csv"] = csv_text([trials.columns, *trials.rows])
        files["best.toml"] = winner_text(rivals[0], funded, path.parent, folder)
        for number, settings in front.items() if table.mode == "pareto" else ():
            entry = _with(subject, "tuned", space.parameters(settings))
            text = winner_text(entry, _funded(spec, settings), path.parent, folder / "front")
            files[f"front/trial-{number}.toml"] = text
        session.publish(files, report.manifest)
    return Tuning.of(report, publisher, session.done, session.reused, parameters=winner)
