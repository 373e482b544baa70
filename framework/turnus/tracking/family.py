"""A parent run and its children in MLflow, with none missing or doubled after a resume."""

import functools
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from turnus.results.result import Result
from turnus.tracking.tracker import Tracker

_FAMILY_TAG, _KEY_TAG, _PARENT_TAG = "turnus.study", "turnus.key", "mlflow.parentRunId"


class Family:
    """The store itself is asked what it holds, since a kill can fall between any two writes."""

    def __init__(self, tracker: Tracker, find_parent: Callable[[], str]) -> None:
        self.tracker, self._find_parent = tracker, find_parent
        self._unfinished: dict[str, str] = {}

    @classmethod
    def of_study(cls, tracker: Tracker, name: str, identity: str) -> "Family":
        """The family of a study's folder. Its parent is made when it is first needed."""

        def find_parent() -> str:
            for run in tracker.search(_FAMILY_TAG, identity):
                if run.info.lifecycle_stage == "active":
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
        for run in self.tracker.search(_PARENT_TAG, self.parent):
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
        self.tracker.track(result, {_PARENT_TAG: self.parent, _KEY_TAG: key, **tags}, name)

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
                run_id = self.tracker.start(name, {_PARENT_TAG: self.parent, _KEY_TAG: key, **tags})
                self.tracker.log(run_id, parameters, [(k, v, 0) for k, v in metrics.items()])
                self.tracker.finish(run_id, status)
                self._children[key] = run_id

    def finish(self, files: list[Path]) -> str | None:
        """End the parent, with these artifacts. It returns the store's URI, if all went well."""
        if self.tracker.enabled:
            with self.tracker.guarded():
                for file in files:
                    self.tracker.client.log_artifact(self.parent, str(file))
                self.tracker.finish(self.parent)
        return self.tracker.uri if self.tracker.enabled else None
