"""`turnus report`, and opening a stored study. Neither makes a run."""

import itertools
import os
import warnings
from pathlib import Path

from turnus.errors import InputError, TurnusWarning
from turnus.loading.known import reference_front
from turnus.loading.tasks import InstanceSource, load_task
from turnus.places import write_atomically
from turnus.results.folder import read_run, writing_to
from turnus.results.reloading import is_result_of, task_of_run
from turnus.results.run_files import RUN_FILE
from turnus.results.run_report import run_report
from turnus.studies.manifest import STUDY_FILE, Manifest, read_manifest
from turnus.studies.publishing import Publisher, locked
from turnus.studies.records import ERROR_FILE, Record, whole_run
from turnus.studies.report import Report, Study, study_report


def _records(folder: Path, manifest: Manifest) -> tuple[list[Record], list[str]]:
    """The runs of every seed that is complete, and a note if any is not."""
    records, missing = [], set()
    for instance, label, seed, name in manifest.runs:
        path = folder / "runs" / Path(name).name
        if result := whole_run(path):
            records.append(Record.of((instance, label, seed), path, result))
        elif (path / ERROR_FILE).is_file():
            cause = (path / ERROR_FILE).read_text("utf-8", "replace").partition("\n")[0]
            records.append(Record(instance, label, seed, path, cause or "It failed."))
        else:
            missing.add(seed)
    if not (kept := [record for record in records if record.seed not in missing]):
        raise InputError(
            f"{folder}: this study has no complete seed yet. Finish it with "
            f"`turnus study FILE --out {folder} --keep-runs`, or `turnus tune` likewise."
        )
    if not missing:
        return kept, []
    note = (
        f"This study is not whole: {len(missing)} of its seeds lack some runs and are left out, "
        f"which leaves {len(kept)} runs of {len(manifest.runs)}."
    )
    warnings.warn(note, TurnusWarning, stacklevel=3)
    return kept, [note]


def _opened(folder: Path) -> tuple[Report, Manifest]:
    """A folder's report, and the manifest to store with it."""
    if not (folder / STUDY_FILE).is_file():
        raise InputError(f"{folder}: there is no study here; it would have a {STUDY_FILE}.")
    manifest = read_manifest(folder)
    if manifest.kind == "reproduction":
        raise InputError(
            f"{folder}: a reproduction's report comes from its paper. Draw it again with "
            f"`turnus reproduce {folder.resolve().name} --keep-runs --out {folder.parent}`."
        )
    records, notes = _records(folder, manifest)
    noted = manifest.model_copy(update={"notes": (*manifest.notes, *notes)})
    if manifest.kind == "tuning" and manifest.winner:
        from turnus.tuning.report import tuning_report

        report = tuning_report(folder, noted, manifest.winner, records)
    else:
        report = study_report(folder, noted, records)
    return report, manifest if notes else report.manifest


def load_study(folder: str | os.PathLike[str]) -> Study:
    """What `turnus.study` or `turnus.tune` returned, from the folder alone. Nothing is written.

    Args:
        folder: The study's `out`.
    """
    report, manifest = _opened(Path(folder))
    publisher, count = Publisher(Path(folder), manifest), len(report.results.rows)
    if manifest.kind == "tuning" and manifest.winner:
        from turnus.tuning.report import Tuning

        return Tuning.of(report, publisher, 0, count, parameters=manifest.winner.parameters)
    return Study.of(report, publisher, 0, count)


def _redraw_run(folder: Path, instance: InstanceSource | None) -> None:
    result = read_run(folder)
    page = folder / "report.html"
    if instance is None:
        task = task_of_run(result)
    else:
        task = load_task(instance)
        if not is_result_of(result, task):
            name = task.problem.instance.name
            raise InputError(
                f"{folder}: this run is not of {name}, whose rules judge it otherwise."
            )
    if task is None:
        message = (
            f"The instance {result.instance} was not found as it was, so its own figures are left "
            "out. Name it with --instance."
        )
        if page.is_file():
            names = (folder / f"report-earlier-{number}.html" for number in itertools.count(1))
            with writing_to(folder):
                kept = page.rename(next(name for name in names if not name.exists()))
            message += f" The earlier report is {kept}."
        warnings.warn(message, TurnusWarning, stacklevel=3)
    if task and result.front and result.stop_reason != "optimal":
        result.reference = result.reference or reference_front(task)
    with writing_to(folder):
        write_atomically(page, run_report(result, task, figures=True))


def redraw(folder: str | os.PathLike[str], instance: InstanceSource | None = None) -> Path:
    """Draw the report of a stored run, study or tuning again, and return the page's path.

    Args:
        folder: Its `out`.
        instance: A run's instance, which its own figures need, if that has moved.
    """
    folder = Path(folder)
    if (folder / RUN_FILE).is_file():
        _redraw_run(folder, instance)
    elif not (folder / STUDY_FILE).is_file():
        raise InputError(
            f"{folder}: there is no run or study here, with a {RUN_FILE} or a {STUDY_FILE}."
        )
    elif instance is not None:
        raise InputError("--instance is for a run's folder. A study's report needs none.")
    else:
        with locked(folder):
            report, manifest = _opened(folder)
            publisher = Publisher(folder, manifest)
            publisher.publish(report.files())
        if publisher.earlier:
            message = f"The tables have changed. The earlier ones are in {publisher.earlier}."
            warnings.warn(message, TurnusWarning, stacklevel=2)
    return folder / "report.html"
