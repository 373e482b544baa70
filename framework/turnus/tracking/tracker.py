"""Logs results to MLflow. A failure costs one warning, never a result."""

import contextlib
import functools
import tempfile
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus.errors import TurnusWarning
from turnus.results.folder import update_record
from turnus.results.result import Result
from turnus.tracking.destination import Destination, current_destination
from turnus.tracking.entries import Metric, metrics_of, parameters_of, safe_key
from turnus.tracking.environment import quiet_mlflow
from turnus.tracking.secrets import scrubbed, without_password
from turnus.tracking.sources import artifact_folder
from turnus.tracking.store import experiment_id, open_client

PARENT_TAG = "mlflow.parentRunId"
FOLDER_TAG = "folder"
SOURCE_TAG = "plugins"

_LONGEST_VALUE = 5_000
_PARAMETERS_AT_ONCE = 100
_METRICS_AT_ONCE = 1_000


def value_text(value: Any) -> str:
    """A parameter's or a tag's value, as MLflow stores it."""
    return str(value)[:_LONGEST_VALUE]


def _is_temporary(folder: Path) -> bool:
    """Whether it is the folder of a run that has no `out`, which goes when the run is logged."""
    is_named_so = folder.name.startswith(tempfile.gettempprefix())
    return is_named_so and folder.parent == Path(tempfile.gettempdir())


class Tracker:
    """One connection to the store. After a failure it does nothing more.

    Attributes:
        users_run: The run that the user has open, if any. It is never written to, or ended.
    """

    def __init__(self, enabled: bool = True) -> None:
        self.enabled = enabled
        self._destination = current_destination() if enabled else Destination(uri="")
        self.uri = without_password(self._destination.uri)
        self.users_run = self._destination.run_id

    @contextlib.contextmanager
    def guarded(self) -> Iterator[None]:
        """The block for any use of MLflow. A failure inside is a warning, and ends the tracking."""
        try:
            with quiet_mlflow():
                yield
        except Exception as error:
            self.enabled = False
            cause = " ".join(scrubbed(str(error), self._destination.uri).split())[:300]
            message = f"Tracking at {self.uri} failed, but the results are kept: {cause}"
            warnings.warn(message, TurnusWarning, stacklevel=3)

    @property
    def client(self) -> Any:
        """MLflow's client."""
        return open_client(self._destination.uri)

    @functools.cached_property
    def experiment(self) -> str:
        """The id of the experiment that runs go to."""
        destination = self._destination
        if destination.run_id:
            return str(self.client.get_run(destination.run_id).info.experiment_id)
        if destination.experiment_id:
            return destination.experiment_id
        return experiment_id(destination.uri, destination.experiment_name)

    def search(self, tag: str, value: str) -> Iterator[Any]:
        """The runs with a tag, deleted ones included."""
        from mlflow.entities import ViewType

        token, query = None, f"tags.`{tag}` = '{value}'"
        while True:
            page = self.client.search_runs([self.experiment], query, ViewType.ALL, page_token=token)
            yield from page
            if not (token := page.token):
                return

    def start(self, name: str, tags: Mapping[str, str], seconds_ago: float = 0) -> str:
        """Create a run and return its id. Unless it has a parent, it goes under the user's run."""
        tags = dict(tags)
        if self.users_run:
            tags.setdefault(PARENT_TAG, self.users_run)
        start = round(1000 * (time.time() - seconds_ago))
        run = self.client.create_run(self.experiment, start, tags, name[:250])
        return str(run.info.run_id)

    def log(self, run_id: str, parameters: Mapping[str, Any], metrics: Sequence[Metric]) -> None:
        """Log parameters and metrics, in batches that a server accepts."""
        from mlflow import entities

        now = round(1000 * time.time())
        params = [entities.Param(safe_key(k), value_text(v)) for k, v in parameters.items()]
        points = [entities.Metric(safe_key(m.name), float(m.value), now, m.step) for m in metrics]
        while params or points:
            some_params = params[:_PARAMETERS_AT_ONCE]
            some_points = points[: _METRICS_AT_ONCE - len(some_params)]
            self.client.log_batch(run_id, some_points, some_params, synchronous=True)
            del params[: len(some_params)]
            del points[: len(some_points)]

    def log_sources(self, run_id: str, files: Mapping[str, bytes]) -> None:
        """Give a run these files of plugins, in their `artifact_folder`."""
        with tempfile.TemporaryDirectory() as folder:
            for name, content in files.items():
                path = Path(folder, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
            self.client.log_artifacts(run_id, folder, artifact_folder(files))

    def finish(self, run_id: str, status: str = "FINISHED") -> None:
        """End a run."""
        self.client.set_terminated(run_id, status)

    def track(self, result: Result) -> None:
        """Log a saved run that is part of no study."""
        if self.enabled:
            with self.guarded():
                self.log_result(result, f"{result.instance} {result.algorithm}", {})

    def log_result(self, result: Result, name: str, tags: Mapping[str, str]) -> None:
        """Log a saved result with its files, and write the run's id into its `run.json`."""
        folder = Path(result.folder or "").absolute()
        own_tags = {"stop_reason": result.stop_reason}
        for package, version in result.versions.items():
            own_tags[f"version.{safe_key(package)}"] = version
        if not _is_temporary(folder):
            own_tags[FOLDER_TAG] = str(folder)
        run_id = self.start(name, {**own_tags, **tags}, result.seconds)
        self.log(run_id, parameters_of(result), metrics_of(result))
        result.mlflow = {"uri": self.uri, "run_id": run_id}
        update_record(result)
        for file in ("run.json", "schedule.csv", "trace.csv", "report.html"):
            self.client.log_artifact(run_id, str(folder / file))
        if result.front:
            self.client.log_artifacts(run_id, str(folder / "front"), "front")
        self.finish(run_id, "KILLED" if result.stop_reason == "interrupted" else "FINISHED")
