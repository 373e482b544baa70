"""`turnus report`, which draws a stored report again and makes no run."""

import dataclasses
import hashlib
import itertools
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus.commands.opening import open_report
from turnus.contracts.sections import Figure, Section
from turnus.errors import InputError, TurnusWarning
from turnus.files.keeping import write_folder
from turnus.loading.known import reference_front
from turnus.loading.tasks import InstanceSource
from turnus.places import slug, write_atomically
from turnus.report.formats import exports
from turnus.report.widths import Width, at_width
from turnus.results.folder import read_run, writing_to
from turnus.results.reloading import task_of_run, task_of_run_on
from turnus.results.run_files import RUN_FILE
from turnus.results.run_report import run_page
from turnus.studies.figures import study_figures
from turnus.studies.manifest import STUDY_FILE
from turnus.studies.publishing import Publisher, locked
from turnus.studies.report import Report

_FIGURES = "figures/"
_CAPTIONS_FILE = "captions.txt"


def copy_folder(width: Width | None, instances: Sequence[str] = ()) -> str:
    """The name of the folder that keeps the figures for a width and some instances."""
    parts = ["figures"]
    if width is not None:
        parts.append(str(width))
    if instances:
        joined = "_".join(instances)
        parts.append(slug(joined))
        if slug(joined) != joined or any("_" in label for label in instances):
            # Another choice could have the same slug.
            parts.append(hashlib.sha256(repr(list(instances)).encode()).hexdigest()[:6])
    return "-".join(parts)


def _keep_copy(copy: Path, files: Mapping[str, str | bytes], sections: Sequence[Section]) -> None:
    """Write the figures among some files, and their captions, where no plain report replaces them."""
    kept = {
        name.removeprefix(_FIGURES): content
        for name, content in files.items()
        if name.startswith(_FIGURES)
    }
    figures = [each for each in sections if isinstance(each, Figure)]
    kept[_CAPTIONS_FILE] = "\n".join(f"{each.title}\n{each.caption}\n" for each in figures)
    with writing_to(copy):
        write_folder(copy, kept, last=_CAPTIONS_FILE)


def _at_width(sections: Sequence[Section], width: Width | None) -> list[Section]:
    if width is None:
        return list(sections)
    return [at_width(each, width) if isinstance(each, Figure) else each for each in sections]


def _for_instances(report: Report, instances: Sequence[str]) -> list[Section]:
    """A report's sections, with the study's own figures drawn for some of its instances."""
    if not instances or report.analysis is None:
        return list(report.sections)
    chosen = {each.title: each for each in study_figures(report.analysis, instances)}
    return [
        chosen.get(each.title, each) if isinstance(each, Figure) else each
        for each in report.sections
    ]


def _redraw_study(folder: Path, instances: Sequence[str], width: Width | None) -> None:
    with locked(folder):
        report, manifest = open_report(folder)
        sections = _at_width(_for_instances(report, instances), width)
        files = dataclasses.replace(report, sections=sections).files()
        publisher = Publisher(folder, manifest)
        publisher.publish(files)
        if width or instances:
            _keep_copy(folder / copy_folder(width, instances), files, sections)
    if publisher.earlier:
        message = f"The tables have changed. The earlier ones are in {publisher.earlier}."
        warnings.warn(message, TurnusWarning, stacklevel=3)


def _redraw_run(folder: Path, instance: InstanceSource | None, width: Width | None) -> None:
    result = read_run(folder)
    page = folder / "report.html"
    if instance is None:
        task = task_of_run(result)
    else:
        task = task_of_run_on(result, instance)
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
    report = run_page(result, task, figures=True)
    drawn: dict[str, bytes] = {}
    if width is not None:
        figures = _at_width([each for each in report.sections if isinstance(each, Figure)], width)
        files, drawn = exports(figures)
        _keep_copy(folder / "figures", files, figures)
        _keep_copy(folder / copy_folder(width), files, figures)
    with writing_to(folder):
        write_atomically(page, report.html(drawn))


def redraw(
    folder: str | os.PathLike[str],
    instance: InstanceSource | Sequence[str] | None = None,
    width: str | float | None = None,
) -> Path:
    """Draw the report of a stored run, study or tuning again, and return the page's path.

    Figures for a width or for chosen instances go to `figures/`, and to a folder such as
    `figures-3.3in/`, which a later plain report or study leaves alone.

    Args:
        folder: Its `out`.
        instance: For a study or a tuning, the label of the instance to draw the figures for, or a
            list of them. For a run, its instance, which its own figures need, if that has moved.
        width: That of every figure, such as "3.3in", "8.4cm", "84mm" or "240pt". A number is inches.
    """
    folder = Path(folder)
    length = None if width is None else Width.of(width)
    if isinstance(instance, list | tuple):
        instances = list(dict.fromkeys(instance))
    else:
        instances = [] if instance is None else [instance]
    if (folder / RUN_FILE).is_file():
        if len(instances) > 1:
            raise InputError(f"{folder}: this is a single run, so give --instance only once.")
        _redraw_run(folder, instances[0] if instances else None, length)
    elif (folder / STUDY_FILE).is_file():
        _redraw_study(folder, [str(each) for each in instances], length)
    else:
        raise InputError(
            f"{folder}: there is no run or study here, with a {RUN_FILE} or a {STUDY_FILE}."
        )
    return folder / "report.html"
