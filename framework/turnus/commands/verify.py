"""`turnus verify`."""

import contextlib
import dataclasses
import logging
import os
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

from turnus.artifacts.archive import respell, unpack
from turnus.artifacts.checksums import check_files, fetch_public
from turnus.artifacts.findings import Finding, Verification
from turnus.artifacts.index import Index, read_index
from turnus.artifacts.stated_study import check_self_contained
from turnus.artifacts.verifying import Verifier
from turnus.commands.pack import stored_report
from turnus.errors import InputError
from turnus.files.reading import LOG
from turnus.files.user_code import without_user_code
from turnus.progress import progress_bar
from turnus.solving.recheck import library_versions
from turnus.studies.manifest import STUDY_FILE, read_manifest
from turnus.studies.provenance import forget_sources

_ONLY_CHECKSUMS = "Figures, pages and workbooks are held only to their checksums."
_NO_RERUN = (
    "No run was made again, so nothing shows that the algorithms found these schedules: --rerun."
)
_NEEDS_CODE = (
    "--run-code lets the archive's own problems, rules and papers run. Read plugins/ first."
)


def _data_folder(data: str | os.PathLike[str] | None) -> Path | None:
    if data is not None and not os.path.isdir(data):
        raise InputError(f"{data}: there is no such folder.")
    given = data or os.environ.get("TURNUS_DATA")
    return Path(given) if given else None


def _version_notes(index: Index) -> list[str]:
    return [
        f"The archive pins {name} {index.versions[name]}, and this is {version}."
        for name, version in library_versions().items()
        if index.versions.get(name, version) != version
    ]


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    """Without the warnings, and the accounts of how tables were read. The author has had them."""

    def refuse(_: logging.LogRecord) -> bool:
        return False

    LOG.addFilter(refuse)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        LOG.removeFilter(refuse)


def _placed(finding: Finding, folder: Path) -> Finding:
    """The finding with the names that its files have in the archive."""
    return dataclasses.replace(finding, detail=finding.detail.replace(f"{folder}{os.sep}", ""))


def verify(
    archive: str | os.PathLike[str],
    *,
    rerun: bool = False,
    sample: int | None = None,
    run_code: bool = False,
    data: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> Verification:
    """Recheck each schedule of an archive by the plain rules, and make each table again from the runs.

    Args:
        archive: A file that `pack` wrote, or the folder in which it was unpacked.
        rerun: Make the runs again too. This runs the archive's code.
        sample: With `rerun`, make only so many runs, drawn at random.
        run_code: Let the archive's own problems, rules and papers run, to recheck the schedules.
        data: The folder of the public benchmark files; by default, `TURNUS_DATA`.
        progress: Whether to show a progress bar.
    """
    if sample is not None and not (rerun and sample >= 1):
        raise InputError("--sample is for --rerun, and must be 1 or more.")
    data_folder = _data_folder(data)
    may_run_code = rerun or run_code
    forget_sources()
    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory())).resolve()
        update = stack.enter_context(progress_bar("verify", progress))
        stack.enter_context(_quietly())
        if not may_run_code:
            stack.enter_context(without_user_code())
        folder = unpack(Path(archive), folder)
        index = read_index(folder, Path(archive))
        respell(folder, index.files)
        findings = [*check_files(folder, index), *fetch_public(folder, index, data_folder)]
        notes = [*index.notes, *_version_notes(index), _ONLY_CHECKSUMS]
        try:
            check_self_contained(folder)
            manifest = read_manifest(folder)
        except InputError as error:
            findings.append(Finding("file", STUDY_FILE, "not checked", str(error)))
        else:
            verifier = Verifier(folder, manifest, index)
            verifier.recheck(stored_report, update)
            if rerun:
                verifier.rerun(sample, update)
            findings += verifier.findings
            notes += verifier.notes
    if not rerun:
        notes.append(_NO_RERUN)
    has_code = any(name.endswith(".py") for name in index.files)
    if has_code and not may_run_code and Verification(findings).unchecked:
        notes.append(_NEEDS_CODE)
    return Verification([_placed(each, folder) for each in findings], notes)
