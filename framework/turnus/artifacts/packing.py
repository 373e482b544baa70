"""Turns the folder of a study, a tuning or a reproduction into the members of an archive."""

import json
import tempfile
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path

from turnus.artifacts.archive import is_safe_name
from turnus.artifacts.index import INDEX_FILE, Index
from turnus.artifacts.packed_inputs import PublicFiles, edited_since, inputs_of
from turnus.artifacts.packed_runs import run_members, trial_runs
from turnus.artifacts.privacy import anonymous_workbook, private_lines, with_texts, without_paths
from turnus.artifacts.readme import pinned_versions, readme_text, requirements_text
from turnus.errors import InputError, TurnusWarning
from turnus.results.run_files import json_text
from turnus.studies.copies.as_run import AsRun, checksum, fruitful, write_files
from turnus.studies.copies.inputs import INSTANCES, PLUGINS, PUBLISHED
from turnus.studies.copies.machine import Machine, this_machine
from turnus.studies.manifest import STUDY_FILE, Manifest, read_manifest
from turnus.studies.report import Report
from turnus.tuning.journal import JOURNAL_FILE

Members = dict[str, bytes]
ReportOf = Callable[[Path], Report]


class PrivateTextWarning(TurnusWarning):
    """A user's own file in an archive seems to hold a path or a password."""


def _published(folder: Path, manifest: Manifest) -> Members:
    """The tables, the figures and the other files that the study wrote. No stray file is taken."""
    members = {}
    for name in (*manifest.files, JOURNAL_FILE):
        path = folder / name
        if is_safe_name(name) and path.is_file() and not path.is_symlink():
            members[name] = path.read_bytes()
    return members


def _machines(record: AsRun, folder: Path) -> tuple[tuple[Machine, ...], Machine | None]:
    """Where the runs were made; and this machine, if that is not known of all of them."""
    sittings = fruitful(record.sittings, folder)
    known = [each.machine for each in sittings if each.machine]
    is_whole = bool(sittings) and len(known) == len(sittings) and sittings[0].runs_before == 0
    machines = tuple({str(each): each for each in known}.values())
    return machines, None if is_whole else this_machine()


def _redrawn(members: Members, manifest: Manifest, report_of: ReportOf) -> Members:
    """The members with the report that their runs give now."""
    with tempfile.TemporaryDirectory() as place, warnings.catch_warnings(action="ignore"):
        write_files(Path(place), members)
        report = report_of(Path(place))
        drawn = report.files()
    kept = {k: v for k, v in members.items() if not k.startswith(("tables/", "figures/"))}
    for name, content in drawn.items():
        kept[name] = content.encode() if isinstance(content, str) else content
    if "trials.csv" in kept and "tables/trials.csv" in kept:
        kept["trials.csv"] = kept["tables/trials.csv"]
    files = tuple(sorted({*drawn, *(name for name in manifest.files if name in kept)}))
    settled = report.manifest.model_copy(update={"files": files})
    return kept | {STUDY_FILE: json_text(settled.model_dump()).encode()}


def _warn_of_private_text(members: Mapping[str, bytes]) -> None:
    """The user's own files are packed as they were run, and so cannot be cleaned."""
    for name, content in members.items():
        lines = private_lines(content) if name.startswith((PLUGINS, INSTANCES, PUBLISHED)) else []
        if lines:
            warnings.warn(
                f"{name}, line {lines[0]}: this seems to hold an absolute path or a password, and it "
                "is in the archive. Take it out, give the study's command again, and pack again.",
                PrivateTextWarning,
                stacklevel=3,
            )


def _manifest_of(folder: Path) -> Manifest:
    if not (folder / STUDY_FILE).is_file():
        raise InputError(
            f"{folder}: there is no study, tuning or reproduction here; it would have a {STUDY_FILE}."
        )
    manifest = read_manifest(folder).model_copy(update={"mlflow_uri": None})
    if not manifest.runs or "results.csv" not in manifest.files:
        raise InputError(f"{folder}: it is not finished. Give its command again, and then pack it.")
    return manifest


def members_of(folder: Path, with_data: bool, report_of: ReportOf) -> tuple[Members, Index]:
    """All that a folder's archive holds. `report_of` makes a stored study's report from its runs."""
    manifest = _manifest_of(folder)
    record, inputs = inputs_of(folder)
    notes = list(record.lacking)
    for name in edited_since(folder, inputs):
        notes.append(f"{name} has been edited since the runs. The archive has it as it was run.")

    public = PublicFiles(record.benchmarks)
    members = _published(folder, manifest) | inputs
    if not inputs:  # any study file points at what the archive does not have
        members = {name: each for name, each in members.items() if not name.endswith(".toml")}
    for name, content in members.items():
        if name.endswith(".toml") and not name.startswith((PLUGINS, INSTANCES)):
            members[name] = public.study_file(name, content)
    stated = manifest.model_dump(mode="json")
    cleaned = with_texts(stated, without_paths)
    members[STUDY_FILE] = json_text(cleaned).encode()
    has_changed = cleaned != stated

    trials = trial_runs(folder, manifest) if manifest.kind == "tuning" else {}
    for run in {*(each[3] for each in manifest.runs), *trials}:
        files, is_cleaned = run_members(folder / "runs" / Path(run).name)
        members |= {f"runs/{run}/{name}": content for name, content in files.items()}
        has_changed |= is_cleaned

    is_old = json.loads((folder / STUDY_FILE).read_bytes())["format"] < manifest.format
    if manifest.kind != "reproduction" and (is_old or has_changed):
        members = _redrawn(members, manifest, report_of)
        cause = "An earlier Turnus made the folder" if is_old else "Private text was taken out"
        notes.append(f"{cause}, so the tables and figures were made again from the runs.")
    for name, content in members.items():
        if name.lower().endswith(".xlsx"):
            members[name] = anonymous_workbook(content)
    _warn_of_private_text(members)
    if with_data:
        members |= public.contents()

    versions, version_notes = pinned_versions(members, record.paper)
    machines, packed_on = _machines(record, folder)
    index = Index(
        public=public.checksums,
        trial_runs=trials,
        paper=record.paper,
        quick=record.quick,
        versions=versions,
        machines=machines,
        packed_on=packed_on,
        notes=tuple(map(without_paths, (*notes, *version_notes))),
    )
    members["requirements.txt"] = requirements_text(index).encode()
    members["README.md"] = readme_text(Manifest(**cleaned), index, members).encode()
    checksums = {name: checksum(members[name]) for name in sorted(members)}
    index = index.model_copy(update={"files": checksums})
    return members | {INDEX_FILE: json_text(index.model_dump()).encode()}, index
