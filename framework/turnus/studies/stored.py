"""The runs in a study's folder, and which of them may stand for a job."""

import functools
import json
import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus.errors import InputError
from turnus.files.user_code import short_name
from turnus.results.folder import read_run
from turnus.results.reloading import is_result_of
from turnus.results.run_files import json_text
from turnus.solving.configuration import flatten
from turnus.solving.operators import DEFAULTS
from turnus.studies.jobs import KEY_LENGTH, Cell, Job
from turnus.studies.listings import read_listings, write_listings
from turnus.studies.provenance import Listings, Parts, difference, listings_of, parts_of_format_1
from turnus.studies.records import whole_run

KEY_FILE = "key.json"
_KEY_FORMAT = 2


def key_text(job: Job) -> str:
    """What a run's folder records of where it came from."""
    cell = job.cell
    return json_text(
        {"format": _KEY_FORMAT, "request": cell.request, "seed": job.seed, "parts": cell.parts}
    )


def _key_in(folder: Path) -> Mapping[str, Any] | None:
    try:
        key = json.loads((folder / KEY_FILE).read_bytes())
        parts = dict(key["parts"])
        return {
            "request": str(key["request"]),
            "seed": int(key["seed"]),
            "parts": parts_of_format_1(parts) if key["format"] == 1 else parts,
        }
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _same(first: Any, second: Any) -> bool:
    return first == (list(second) if isinstance(second, tuple) else second)


def _distance(cell: Cell, folder: Path) -> float:
    """How many defaults of a run of format 1 differ; infinite if it is not what was asked for.

    Such a run did not record the request, so its own settings are held against this one.
    """
    result, stated, setup = whole_run(folder), cell.stated, cell.setup
    if result is None or result.budget != {
        **vars(cell.budget),
        "seconds": cell.budget.seconds
        or (None if cell.budget.evaluations else result.budget["seconds"]),
    }:
        return math.inf
    now = setup.parameters()
    changed = {
        k for k in {*now, *result.parameters} if not _same(result.parameters.get(k), now.get(k))
    }
    named = {short_name(each) for each in (*stated.operators, *cell.common)} - {DEFAULTS}
    is_same = (result.algorithm, result.preset) == (setup.name, setup.preset)
    lacks = named & {each.name for each in setup.operators} - set(result.operators)
    return (
        len(changed)
        if is_same and not lacks and not changed & flatten(stated.parameters).keys()
        else math.inf
    )


@dataclass(frozen=True)
class Earlier:
    """A stored run that a job would replace. It `is_asked_for` if only code or defaults differ."""

    folder: Path
    reason: str
    is_asked_for: bool


class StoredRuns:
    """`listed` are the folders of the last report, which are preferred to any older ones."""

    def __init__(self, folder: Path, listed: Collection[str]) -> None:
        self._study_folder = folder
        self._folder = folder / "runs"
        self._listed = set(listed)
        paths = [path for path in self._folder.glob("*") if path.is_dir()]
        self._by_key = {path.name[-KEY_LENGTH:]: path for path in paths}
        self._old = paths
        self._index: dict[Any, list[Path]] | None = None

    def folder_of(self, job: Job) -> Path:
        """Where a job's own run is, or will be."""
        return self._by_key.get(job.key) or self._folder / f"{job.stem}-{job.key}"

    @functools.cached_property
    def _listings(self) -> Listings:
        return read_listings(self._study_folder)

    def add(self, job: Job) -> Path:
        """Note that a job's run is being stored, and list its code unless that has been done."""
        listings = listings_of(job.cell.parts)
        if not listings.keys() <= self._listings.keys():
            self._listings = {**self._listings, **listings}
            write_listings(self._study_folder, self._listings)
        return self._by_key.setdefault(job.key, self.folder_of(job))

    def _under(self, name: Any) -> list[Path]:
        """The folders with a stem, or with a request and a seed; the latest first."""
        if self._index is None:
            self._index = defaultdict(list)
            for path in sorted(
                self._old, key=lambda p: (p.name in self._listed, p.stat().st_mtime)
            ):
                self._index[path.name[: -KEY_LENGTH - 1]].insert(0, path)
                if key := _key_in(path):
                    self._index[key["request"], key["seed"]].insert(0, path)
        return [path for path in self._index.get(name, ()) if (path / "run.json").is_file()]

    def _reason(self, parts: Parts, cell: Cell) -> str:
        """Why a stored run with these parts is not a run of this cell."""
        found = difference(parts, cell.parts, {**listings_of(cell.parts), **self._listings})
        if found is None:
            return "their code cannot be hashed"
        return found.said_with("changed")

    def earlier(self, job: Job, by_label: bool) -> Earlier | None:
        """The run that this job was before a change. `by_label` takes any with the job's labels."""
        cell, own = job.cell, self.folder_of(job)
        asked = [path for path in self._under((cell.request, job.seed)) if path != own]
        labelled = [path for path in self._under(job.stem) if path != own]
        old = {path: _distance(cell, path) for path in labelled if _key_in(path) is None}
        asked += sorted((path for path in old if old[path] < math.inf), key=old.__getitem__)
        for path in [*asked, *(labelled if by_label else ())]:
            if key := _key_in(path):
                reason = self._reason(key["parts"], cell)
            else:
                reason = "an earlier Turnus made them" if path in asked else "the settings changed"
            return Earlier(path, reason, path in asked)
        return None


def still_holds(job: Job, folder: Path) -> bool:
    """Whether today's plain rules say of a stored schedule what its run recorded."""
    try:
        return is_result_of(read_run(folder), job.cell.case.task)
    except InputError:
        return False
