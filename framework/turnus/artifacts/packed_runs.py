"""Chooses the runs of a folder that go into its archive, and takes what is private out of them."""

import contextlib
import json
from collections import defaultdict
from pathlib import Path

from turnus.artifacts.archive import files_in
from turnus.artifacts.privacy import anonymous, with_texts, without_paths
from turnus.errors import InputError
from turnus.results.run_files import RUN_FILE, json_text
from turnus.studies.manifest import Manifest
from turnus.studies.provenance import BUDGET, DATA, SETTINGS, parts_of_format_1
from turnus.studies.records import ERROR_FILE, whole_run
from turnus.studies.stored import KEY_FILE
from turnus.tuning.journal import RUNS, Journal


def parts_in(run: Path) -> dict[str, str]:
    """The parts of a run's key. The first release stored none."""
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        key = json.loads((run / KEY_FILE).read_bytes())
        parts = {str(name): str(text) for name, text in dict(key["parts"]).items()}
        return dict(parts_of_format_1(parts)) if key["format"] == 1 else parts
    return {}


def trial_runs(folder: Path, manifest: Manifest) -> dict[str, str]:
    """The label of the instance of each run of a tuning's trials and ablation, by its folder."""
    keys = [each.journal_key for each in manifest.winners.values() if each.trial is not None]
    if not keys:
        keys = [manifest.winner.journal_key if manifest.winner else None]
    trials = [trial for key in keys for trial in Journal.stored(folder, key).trials]
    found = {}
    if not all(RUNS in trial.user_attrs for trial in trials):
        found = _likely_trial_runs(folder, manifest)
    for trial in trials:
        for label, _, name in trial.user_attrs.get(RUNS, ()):
            found[Path(name).name] = label
    listed = {run[3] for run in manifest.runs}
    for winner in filter(None, (manifest.winner, *manifest.winners.values())):
        for step in winner.path:
            found |= {Path(name).name: label for label, _, name in step.runs if name not in listed}
    return found


def _likely_trial_runs(folder: Path, manifest: Manifest) -> dict[str, str]:
    """The same for a journal of an earlier release, which does not list its trials' runs.

    Runs that are left from other code or other data are not among them.
    """
    hashes = defaultdict(set)
    labels: dict[str, str] = {}
    for label, _, _, name in manifest.runs:
        parts = parts_in(folder / "runs" / name)
        for key in parts.keys() - {SETTINGS, BUDGET}:
            hashes[key].add(parts[key])
        if result := whole_run(folder / "runs" / name):
            labels.setdefault(parts.get(DATA, result.instance), label)
    listed = {run[3] for run in manifest.runs}
    found = {}
    for run in sorted(folder.glob("runs/*")):
        result = None if run.name in listed else whole_run(run)
        parts = parts_in(run)
        if result and all(parts[key] in hashes[key] for key in parts.keys() & hashes.keys()):
            identity = parts.get(DATA, result.instance)
            if identity in labels:
                found[run.name] = labels[identity]
    return found


def run_members(run: Path) -> tuple[dict[str, bytes], bool]:
    """A run's files but for its page; and whether a text that the study's tables show has changed."""
    if whole_run(run) is None:
        if not (run / ERROR_FILE).is_file():
            raise InputError(
                f"{run}: this run is missing or cannot be read. Give the study's command again to "
                "finish it, and then pack it."
            )
        error = (run / ERROR_FILE).read_text("utf-8", "replace")
        clean = anonymous(error)
        return {ERROR_FILE: clean.encode()}, clean.partition("\n")[0] != error.partition("\n")[0]
    members = {}
    for name, path in files_in(run).items():
        is_ours = not (name.startswith(".") or ".kept-" in name or name.startswith("earlier/"))
        if is_ours and not path.is_symlink() and path.suffix != ".html" and name != ERROR_FILE:
            members[name] = path.read_bytes()
    record = json.loads(members[RUN_FILE]) | {"mlflow": None, "source": None}
    public = with_texts(record, without_paths)
    members[RUN_FILE] = json_text(public).encode()
    return members, public != record
