"""Where runs are tracked: wherever the user has told MLflow, or else in our own store."""

import os
import sys
from dataclasses import dataclass
from urllib.parse import unquote

from turnus.tracking.environment import import_mlflow
from turnus.tracking.store import absolute_uri, own_uri


@dataclass(frozen=True, kw_only=True)
class Destination:
    """The first of `run_id`, `experiment_id` and `experiment_name` that is set picks the experiment.

    Attributes:
        uri: The store's, with any password.
        run_id: The user's active run, which ours go under.
        experiment_id: That of `mlflow.set_experiment`, or of the environment.
        experiment_name: That of the environment.
    """

    uri: str
    run_id: str | None = None
    experiment_id: str | None = None
    experiment_name: str | None = None


def _active_run_id() -> str | None:
    """A program that has not imported MLflow has started no run, though `mlflow run` may have."""
    if "mlflow" in sys.modules:
        run = import_mlflow().active_run()
        if run is not None:
            return str(run.info.run_id)
    return os.environ.get("MLFLOW_RUN_ID") or None


def current_destination() -> Destination:
    """`mlflow.set_tracking_uri` and `mlflow.set_experiment` both leave their word in the environment."""
    run_id = _active_run_id()
    experiment_id = os.environ.get("MLFLOW_EXPERIMENT_ID") or None
    uri = os.environ.get("MLFLOW_TRACKING_URI")
    if not uri and (run_id or experiment_id):  # that id is one of MLflow's default store
        uri = unquote(import_mlflow().get_tracking_uri())
    return Destination(
        uri=absolute_uri(uri or own_uri()),
        run_id=run_id,
        experiment_id=experiment_id,
        experiment_name=os.environ.get("MLFLOW_EXPERIMENT_NAME") or None,
    )
