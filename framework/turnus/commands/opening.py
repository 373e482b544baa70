"""Opens a stored study or tuning, from its folder alone."""

import os
import warnings
from pathlib import Path

from turnus.errors import InputError, TurnusWarning
from turnus.studies.manifest import STUDY_FILE, Manifest, read_manifest
from turnus.studies.publishing import Publisher
from turnus.studies.records import Record
from turnus.studies.report import Report, Study, study_report


def _records(folder: Path, manifest: Manifest) -> tuple[list[Record], list[str]]:
    """The runs of every seed that is complete, and a note if any is not."""
    records, missing = [], set()
    for instance, label, seed, name in manifest.runs:
        path = folder / "runs" / Path(name).name
        if record := Record.stored((instance, label, seed), path):
            records.append(record)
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


def open_report(folder: Path) -> tuple[Report, Manifest]:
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
    elif manifest.kind == "tuning" and manifest.winners:
        from turnus.tuning.joint_report import joint_report

        report = joint_report(folder, noted, records)
    else:
        report = study_report(folder, noted, records)
    return report, manifest if notes else report.manifest


def load_study(folder: str | os.PathLike[str]) -> Study:
    """What `turnus.study` or `turnus.tune` returned, from the folder alone. Nothing is written.

    Args:
        folder: The study's `out`.
    """
    report, manifest = open_report(Path(folder))
    publisher, count = Publisher(Path(folder), manifest), len(report.results.rows)
    if manifest.kind == "tuning" and manifest.winner:
        from turnus.tuning.report import Tuning

        return Tuning.of(report, publisher, 0, count, parameters=manifest.winner.parameters)
    if manifest.kind == "tuning" and manifest.winners:
        from turnus.tuning.joint_report import joint_tuning

        return joint_tuning(report, publisher, 0, count)
    return Study.of(report, publisher, 0, count)
