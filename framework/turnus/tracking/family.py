"""A parent run and its children in MLflow, with none missing or doubled after a resume."""

import functools
import posixpath
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus.results.result import Result
from turnus.tracking.entries import Metric, safe_key
from turnus.tracking.sources import artifact_folder
from turnus.tracking.tracker import FOLDER_TAG, PARENT_TAG, Tracker, value_text

_FAMILY_TAG = "turnus.study"
_KEY_TAG = "turnus.key"
_ANSWER_TAG = "turnus.answer"
_DESCRIPTION_TAG = "mlflow.note.content"


@dataclass(frozen=True, kw_only=True)
class Summary:
    """What a parent says of its study.

    Attributes:
        folder: The study's.
        files: The names there of its report's files.
        settings: They become its parameters.
        metrics: How the configurations stand.
        answer: It becomes its description.
    """

    folder: Path
    files: Sequence[str]
    settings: Mapping[str, Any]
    metrics: Mapping[str, float]
    answer: str


def unlogged_settings(settings: Mapping[str, Any], logged: Mapping[str, str]) -> dict[str, str]:
    """MLflow lets no parameter change. So a new value of `seeds` is `seeds.v2`, and so on.

    A setting that is None is not in use, and is logged only to say that it no longer is.
    """
    new = {}
    for name, value in settings.items():
        stem = safe_key(name)
        key = stem
        version = 1
        latest = value_text(None)
        while key in logged:
            latest = logged[key]
            version += 1
            key = f"{stem}.v{version}"
        if value_text(value) != latest:
            new[key] = value_text(value)
    return new


def _as_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|~])", r"\\\1", text)


class Family:
    """The store itself is asked what it holds, since a kill can fall between any two writes."""

    def __init__(self, tracker: Tracker, find_parent: Callable[[], str]) -> None:
        self.tracker, self._find_parent = tracker, find_parent
        self._unfinished: dict[str, str] = {}
        self._logged_sources: set[str] = set()

    @classmethod
    def of_study(cls, tracker: Tracker, name: str, identity: str) -> "Family":
        """The family of a study's folder. Its parent is made when it is first needed."""

        def find_parent() -> str:
            for run in tracker.search(_FAMILY_TAG, identity):
                if run.info.lifecycle_stage != "active":
                    continue
                if tracker.users_run not in (None, run.info.run_id):
                    tracker.client.set_tag(run.info.run_id, PARENT_TAG, tracker.users_run)
                return str(run.info.run_id)
            return tracker.start(name, {_FAMILY_TAG: identity})

        return cls(tracker, find_parent)

    def under(self, key: str) -> "Family | None":
        """The family of a child that has been logged, unless the user has deleted it."""
        run_id = self._children.get(key) if self.tracker.enabled else None
        return Family(self.tracker, lambda: run_id) if run_id else None

    @functools.cached_property
    def parent(self) -> str:
        """The parent's id."""
        return self._find_parent()

    @functools.cached_property
    def _children(self) -> dict[str, str | None]:
        """The id of each finished child; None if the user deleted it, so that it stays deleted."""
        children: dict[str, str | None] = {}
        for run in self.tracker.search(PARENT_TAG, self.parent):
            key, is_active = run.data.tags.get(_KEY_TAG), run.info.lifecycle_stage == "active"
            if run.info.status == "FINISHED":
                children[key] = run.info.run_id if is_active else children.get(key)
            elif is_active:
                self._unfinished[key] = run.info.run_id
        return children

    def lacks(self, key: str) -> bool:
        """Whether a child is still to be logged. What is left of an earlier attempt is deleted."""
        if self.tracker.enabled:
            with self.tracker.guarded():
                if key in self._children:
                    return False
                if key in self._unfinished:
                    self.tracker.client.delete_run(self._unfinished.pop(key))
                self._children[key] = None
        return self.tracker.enabled

    def add_run(self, key: str, name: str, result: Result, tags: Mapping[str, str]) -> None:
        """Log a saved run that the family `lacks`."""
        if self.tracker.enabled:
            with self.tracker.guarded():
                self.tracker.log_result(
                    result, name, {PARENT_TAG: self.parent, _KEY_TAG: key, **tags}
                )

    def add_sources(self, files: Mapping[str, bytes]) -> str | None:
        """Give the parent these files of plugins, once. It returns their address, if all went well."""
        folder = artifact_folder(files)
        if self.tracker.enabled and folder not in self._logged_sources:
            with self.tracker.guarded():
                self.tracker.log_sources(self.parent, files)
                self._logged_sources.add(folder)
        return f"runs:/{self.parent}/{folder}" if self.tracker.enabled else None

    def add(
        self,
        key: str,
        name: str,
        parameters: Mapping[str, Any],
        metrics: Mapping[str, float],
        tags: Mapping[str, str],
        status: str = "FINISHED",
    ) -> None:
        """Log a child that has no files, unless it is there."""
        if self.lacks(key):
            with self.tracker.guarded():
                run_id = self.tracker.start(name, {PARENT_TAG: self.parent, _KEY_TAG: key, **tags})
                self.tracker.log(run_id, parameters, [Metric(k, v) for k, v in metrics.items()])
                self.tracker.finish(run_id, status)
                self._children[key] = run_id

    def _describe(self, answer: str, tags: Mapping[str, str]) -> None:
        """A description that the user has written or edited stays."""
        text = value_text(_as_markdown(answer))
        if tags.get(_DESCRIPTION_TAG, "") in ("", tags.get(_ANSWER_TAG)):
            self.tracker.client.set_tag(self.parent, _DESCRIPTION_TAG, text)
        self.tracker.client.set_tag(self.parent, _ANSWER_TAG, text)

    def finish(self, summary: Summary) -> str | None:
        """End the parent. It returns the store's URI, if all went well."""
        tracker = self.tracker
        if not tracker.enabled:
            return None
        with tracker.guarded():
            logged = tracker.client.get_run(self.parent).data
            metrics = [Metric(name, value) for name, value in summary.metrics.items()]
            tracker.log(self.parent, unlogged_settings(summary.settings, logged.params), metrics)
            tracker.client.set_tag(self.parent, FOLDER_TAG, str(summary.folder.absolute()))
            self._describe(summary.answer, logged.tags)
            for name in summary.files:
                place = posixpath.dirname(name) or None
                tracker.client.log_artifact(self.parent, str(summary.folder / name), place)
            tracker.finish(self.parent)
        return tracker.uri if tracker.enabled else None
