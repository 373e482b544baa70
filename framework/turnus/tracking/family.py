"""A parent run and its children in MLflow, with none missing or doubled after a resume."""

import functools
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from turnus.solving.result import Result
from turnus.tracking.tracker import Tracker

_FAMILY_TAG, _KEY_TAG, _PARENT_TAG = "turnus.study", "turnus.key", "mlflow.parentRunId"


class Family:
    """The store itself is asked what it holds, since a kill can fall between any two writes."""

    def __init__(self, tracker: Tracker, name: str, identity: str) -> None:
        self.tracker, self._name, self._identity = tracker, name, identity

    def _search(self, tag: str, value: str) -> Iterator[Any]:
        tracker, token = self.tracker, None
        while True:
            query = f"tags.`{tag}` = '{value}'"
            page = tracker.client.search_runs([tracker.experiment], query, page_token=token)
            yield from page
            if not (token := page.token):
                return

    @functools.cached_property
    def parent(self) -> str:
        """The parent's id."""
        for run in self._search(_FAMILY_TAG, self._identity):
            return str(run.info.run_id)
        return self.tracker.start(self._name, {_FAMILY_TAG: self._identity})

    @functools.cached_property
    def _children(self) -> dict[str, Any]:
        return {
            run.data.tags.get(_KEY_TAG): run.info for run in self._search(_PARENT_TAG, self.parent)
        }

    def lacks(self, key: str) -> bool:
        """Whether a child is still to be logged. What is left of an earlier attempt is deleted."""
        if self.tracker.enabled:
            with self.tracker.guarded():
                info = self._children.get(key)
                if key in self._children and (info is None or info.status == "FINISHED"):
                    return False
                if info is not None:
                    self.tracker.client.delete_run(info.run_id)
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

    def finish(self, files: list[Path]) -> str | None:
        """End the parent, with these artifacts. It returns the store's URI, if all went well."""
        if self.tracker.enabled:
            with self.tracker.guarded():
                for file in files:
                    self.tracker.client.log_artifact(self.parent, str(file))
                self.tracker.finish(self.parent)
        return self.tracker.uri if self.tracker.enabled else None
