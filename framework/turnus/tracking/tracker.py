"""Logs results to MLflow. A failure costs one warning, never a result."""

import contextlib
import functools
import os
import re
import time
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import column_of
from turnus.errors import TurnusWarning
from turnus.results.folder import update_record
from turnus.results.result import Result
from turnus.tracking.secrets import scrubbed, without_password
from turnus.tracking.store import experiment_id, open_client, tracking_uri

_TRACE_POINTS = 50
_LONGEST_VALUE = 5_000
_BATCH = 100


def _key(name: str) -> str:
    return re.sub(r"[^\w\-. ]|\.(?=\.)|^\.", "_", name)[:250]


def _thinned(trace: Sequence[Mapping[str, float]]) -> Sequence[Mapping[str, float]]:
    if len(trace) <= _TRACE_POINTS:
        return trace
    return [trace[i * (len(trace) - 1) // (_TRACE_POINTS - 1)] for i in range(_TRACE_POINTS)]


class Tracker:
    """One connection to the store. After a failure it does nothing more."""

    def __init__(self, enabled: bool = True) -> None:
        self.enabled = enabled
        self._uri = tracking_uri()
        self.uri = without_password(self._uri)

    @contextlib.contextmanager
    def guarded(self) -> Iterator[None]:
        """Whatever goes wrong inside becomes a warning, and ends the tracking."""
        try:
            yield
        except Exception as error:
            self.enabled = False
            cause = " ".join(scrubbed(str(error), self._uri).split())[:300]
            message = f"Tracking at {self.uri} failed, but the results are kept: {cause}"
            warnings.warn(message, TurnusWarning, stacklevel=3)

    @property
    def client(self) -> Any:
        """MLflow's client."""
        return open_client(self._uri)

    @functools.cached_property
    def experiment(self) -> str:
        """The id of the experiment that runs go to."""
        return experiment_id(self._uri, os.environ.get("MLFLOW_EXPERIMENT_NAME") or "turnus")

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
        """Create a run and return its id."""
        start = round(1000 * (time.time() - seconds_ago))
        run = self.client.create_run(self.experiment, start, dict(tags), name[:250])
        return str(run.info.run_id)

    def log(
        self, run_id: str, parameters: Mapping[str, Any], metrics: Sequence[tuple[str, float, int]]
    ) -> None:
        """Log parameters, and metrics as (name, value, step)."""
        from mlflow.entities import Metric, Param

        now = round(1000 * time.time())
        params = [Param(_key(k), str(v)[:_LONGEST_VALUE]) for k, v in parameters.items()]
        points = [Metric(_key(name), float(value), now, step) for name, value, step in metrics]
        for first in range(0, max(len(params), 1), _BATCH):
            batch = points if first == 0 else []
            self.client.log_batch(run_id, batch, params[first : first + _BATCH], synchronous=True)

    def finish(self, run_id: str, status: str = "FINISHED") -> None:
        """End a run."""
        self.client.set_terminated(run_id, status)

    def track(self, result: Result, tags: Mapping[str, str] | None = None, name: str = "") -> None:
        """Log a saved result with its files, and write the run's id into its `run.json`."""
        if not self.enabled:
            return
        with self.guarded():
            versions = {f"version.{_key(name)}": v for name, v in result.versions.items()}
            tags = {"stop_reason": result.stop_reason, **versions, **(tags or {})}
            run_id = self.start(
                name or f"{result.instance} {result.algorithm}", tags, result.seconds
            )
            self.log(run_id, _parameters(result), _metrics(result))
            result.mlflow = {"uri": self.uri, "run_id": run_id}
            update_record(result)
            for file in ("run.json", "schedule.csv", "trace.csv", "report.html"):
                self.client.log_artifact(run_id, str(Path(result.folder or "") / file))
            if result.front:
                self.client.log_artifacts(run_id, str(Path(result.folder or "") / "front"), "front")
            self.finish(
                run_id, status="KILLED" if result.stop_reason == "interrupted" else "FINISHED"
            )


def _parameters(result: Result) -> dict[str, Any]:
    return {
        **result.parameters,
        **{f"budget.{name}": limit for name, limit in result.budget.items() if limit is not None},
        "problem": result.problem,
        "instance": result.instance,
        "algorithm": result.algorithm,
        "preset": result.preset,
        "operators": " ".join(result.operators),
        "seed": result.seed,
    }


def _metrics(result: Result) -> list[tuple[str, float, int]]:
    final = {
        "feasible": result.feasible,
        "evaluations": result.evaluations,
        "seconds": result.seconds,
        "bound": result.bound,
        "gap": result.gap,
        "front_size": len(result.front) or None,
        "generations": result.figures.get("generations"),
        **result.objectives,
    }
    metrics = [
        (name, value, result.evaluations) for name, value in final.items() if value is not None
    ]
    for row in _thinned([row for row in result.trace if not row["violation"]] or result.trace):
        step = int(row["evaluations"])
        if row["violation"]:
            metrics.append(("best_violation", row["violation"], step))
        else:
            metrics += [(f"best_{name}", row[column_of(name)], step) for name in result.objectives]
    return metrics
