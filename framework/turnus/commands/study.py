"""`turnus study` and `turnus ablate`."""

import os
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from turnus.files.values import plain
from turnus.places import slug
from turnus.solving.configuration import Configuration
from turnus.solving.instances import Source
from turnus.solving.settings import DEFAULTS, AlgorithmSource, OperatorSource, find_operator
from turnus.studies.jobs import cases_of, forget_sources, jobs_of
from turnus.studies.report import Study, analyse, notes_on, report_files
from turnus.studies.session import open_session
from turnus.studies.spec import StudySource, StudySpec, read_spec
from turnus.studies.tables import results_table
from turnus.studies.workers import Workers

Folder = str | os.PathLike[str] | None


def prepare(source: StudySource, operators: Sequence[OperatorSource]) -> tuple[StudySpec, Path]:
    """Read a study, and give every configuration these operators too."""
    forget_sources()
    spec, path = read_spec(source)
    added = Configuration(operators=tuple(operators)).rebased(Path(), path.parent).operators
    entries = [e.model_copy(update={"operators": e.operators + added}) for e in spec.algorithms]
    return spec.model_copy(update={"algorithms": tuple(entries)}), path


def budget_text(spec: StudySpec) -> str:
    """Each run's budget, in words."""
    limits = [f"{spec.evaluations:,} evaluations"] if spec.evaluations else []
    limits += [f"{plain(spec.seconds)} s"] if spec.seconds else []
    return " or ".join(limits) or "each algorithm's own"


def study(
    source: StudySource,
    *,
    operators: Sequence[OperatorSource] = (),
    out: Folder = None,
    workers: int = 1,
    scheduler: str | None = None,
    track: bool = True,
    progress: bool = False,
) -> Study:
    """Make the runs of a study that its folder lacks, and write its tables, figures and report.

    `source` is a TOML file, a bundled name, or a mapping with the file's keys, in which instances
    may be problems and operators may be functions. `out` is `runs/NAME` unless it is given.
    """
    spec, path = prepare(source, operators)
    entries = spec.configurations()
    jobs = jobs_of(cases_of(spec.instances, path, spec.target), entries, spec, path)
    folder = Path("runs", slug(spec.name)) if out is None else Path(out)
    pool = Workers(workers, scheduler)
    with closing(pool), open_session(folder, spec.name, pool, track, progress) as session:
        records = session.run(jobs)
        pool.close()
        session.update(None, "drawing the figures")
        sections, results = analyse(records), results_table(records, folder)
        headline = {
            "instances": str(len(spec.instances)),
            "configurations": str(len(entries)),
            "seeds": str(len(spec.seed_list)),
            "budget": budget_text(spec),
            "feasible runs": f"{sum(record.feasible for record in records)} of {len(records)}",
        }
        files = report_files(
            spec.name, spec.description, sections, results, headline, notes_on(records)
        )
        uri = session.publish(files)
    return Study.of(spec.name, session, uri, [results, *sections])


def ablate(
    operator: OperatorSource,
    instances: Source | Sequence[Source],
    algorithm: AlgorithmSource = None,
    *,
    seeds: int = 10,
    time: float | None = None,
    evaluations: int | None = None,
    **options: Any,
) -> Study:
    """A study of the default operators with and without one more. `options` are those of `study`.

    Each run has a second unless a budget is given, so a slow operator pays for its time.
    """
    name = find_operator(operator)[0]
    both = {"name": algorithm, "operators": [DEFAULTS, operator]}
    spec = {
        "name": f"ablation-{name}",
        "description": f"The default operators, with and without {name}.",
        "instances": instances if isinstance(instances, list | tuple) else [instances],
        "seeds": seeds,
        "seconds": 1 if time is None and evaluations is None else time,
        "evaluations": evaluations,
        "algorithms": [
            both | {"label": f"with {name}"},
            both | {"label": f"without {name}", "parameters": {f"{name}.weight": 0}},
        ],
    }
    return study(spec, **options)
