"""`turnus study`."""

import os
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from turnus.errors import unknown
from turnus.loading.suites import suite_named
from turnus.places import slug
from turnus.solving.configuration import Configuration
from turnus.solving.operators import OperatorSource
from turnus.studies.comparison import reference_of
from turnus.studies.copies import keep_copy
from turnus.studies.design import warn_of_weaknesses
from turnus.studies.jobs import Case, cases_of, jobs_of, placed
from turnus.studies.provenance import forget_sources
from turnus.studies.published import published_columns
from turnus.studies.report import Study, study_report
from turnus.studies.session import open_session
from turnus.studies.spec import StudySource, StudySpec, read_spec
from turnus.studies.workers import Workers

Folder = str | os.PathLike[str] | None


def prepare(
    source: StudySource, operators: Sequence[OperatorSource], data: Folder = None
) -> tuple[StudySpec, Path]:
    """Read a study, and give every configuration these operators too."""
    forget_sources()
    spec, path = read_spec(source, None if data is None else Path(data))
    added = Configuration(operators=tuple(operators)).rebased(Path(), path.parent).operators
    entries = [e.model_copy(update={"operators": e.operators + added}) for e in spec.algorithms]
    return spec.model_copy(update={"algorithms": tuple(entries)}), path


def on_public_suite(spec: StudySpec, cases: Sequence[Case]) -> list[str]:
    """A benchmark's credit, and how much of it the study has."""
    if spec.suite is None or not suite_named(spec.suite).is_public:
        return []
    suite = suite_named(spec.suite)
    count = sum(case.label in suite.names() for case in cases)
    share = f"The study has {count} of the {len(suite.names())} instances of {suite.name}."
    return [f"{share} {suite.file.source}"]


def check_control(spec: StudySpec, path: Path, labels: Sequence[str]) -> None:
    """Refuse a control that is none of the configurations."""
    if spec.control is not None and spec.control not in labels:
        with placed(path, "control"):
            raise unknown("configuration", spec.control, labels)


def study(
    source: StudySource,
    *,
    operators: Sequence[OperatorSource] = (),
    out: Folder = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
    keep_runs: bool = False,
    data: Folder = None,
) -> Study:
    """Make the runs of a study that its folder lacks, and write its tables, figures and report.

    Args:
        source: A TOML file, a bundled name, or a mapping with the file's keys, in which instances may
            be problems and operators may be functions.
        operators: As in `solve`, for every configuration.
        out: The study's folder; by default `runs/NAME`.
        workers: Local processes.
        scheduler: The address of a Dask scheduler, to use in their place.
        track: Whether to log the runs to MLflow.
        progress: Whether to show a progress bar.
        keep_runs: Take the stored runs although the code or its defaults have changed.
        data: Where a public suite's files are; by default, the folder `TURNUS_DATA`.
    """
    spec, path = prepare(source, operators, data)
    cases = cases_of(spec.instances + spec.entries(), spec, path)
    configurations = spec.configurations()
    jobs = jobs_of(cases, configurations, spec, path)
    labels = [str(each.label) for each in configurations]
    check_control(spec, path, labels)
    published = published_columns(spec, path, cases, labels)
    warn_of_weaknesses(labels, spec.control, len(spec.seed_list), len(cases))
    folder = Path("runs", slug(spec.name)) if out is None else Path(out)
    pool = Workers(workers, scheduler)
    with (
        closing(pool),
        open_session(folder, spec.name, pool, track, progress, keep_runs) as session,
    ):
        publisher = session.publisher
        session.review(jobs, by_label=True)
        keep_copy(session, spec, path)
        if publisher.manifest.runs != session.listed(jobs):
            publisher.keep_earlier()
        # The plan goes first, so that a study that is stopped early can still be reported.
        publisher.note(
            name=spec.name,
            kind="study",
            description=spec.description,
            notes=(*session.notes(), *on_public_suite(spec, cases)),
            instances=tuple(reference_of(case, publisher.manifest.instances) for case in cases),
            runs=session.listed(jobs),
            control=spec.control,
            effects=spec.effects,
            published=published,
            winner=None,
            winners={},
        )
        records = session.run(jobs, session.family)
        pool.close()
        session.update(None, "drawing the figures")
        report = study_report(folder, publisher.manifest, records)
        session.publish(report.files(), report.manifest, report.analysis, report.answer)
    return Study.of(report, publisher, session.done, session.reused)
