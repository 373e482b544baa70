"""`turnus pack`."""

import os
import warnings
from pathlib import Path

from turnus.artifacts.archive import zip_bytes
from turnus.artifacts.packing import members_of
from turnus.commands.opening import open_report
from turnus.errors import InputError, TurnusWarning
from turnus.files.keeping import write_file
from turnus.results.folder import writing_to
from turnus.studies.report import Report


def stored_report(folder: Path) -> Report:
    """The report that the runs of a stored study or tuning give."""
    return open_report(folder)[0]


def pack(
    folder: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    *,
    with_data: bool = False,
) -> Path:
    """Write all that a stranger needs to check a study and make it again, and return that archive.

    Args:
        folder: The folder of a study, a tuning or a reproduction. Nothing in it is changed.
        out: The ZIP file; by default, the folder's name with `.zip`, in the present folder.
        with_data: Put in the public benchmark files too, which are otherwise named by checksums.
    """
    folder = Path(folder)
    archive = Path(f"{folder.resolve().name}.zip" if out is None else out)
    if archive.is_dir():
        raise InputError(f"{archive}: this is a folder. Name the archive, as in --out study.zip.")
    members, index = members_of(folder, with_data, stored_report)
    content = zip_bytes(members, archive)
    with writing_to(archive.parent):
        archive.parent.mkdir(parents=True, exist_ok=True)
        write_file(archive, content)
    for note in index.notes:
        warnings.warn(note, TurnusWarning, stacklevel=2)
    return archive
