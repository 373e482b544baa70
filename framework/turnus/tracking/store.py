"""Opens the tracking store: the user's server, or else an embedded SQLite file."""

import functools
import logging
import os
import shlex
import sys
import uuid
from pathlib import Path
from typing import Any

from filelock import FileLock

from turnus.places import data_folder

_LOCK_SECONDS = 120
_SQLITE = "sqlite:///"
_SETTINGS = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    # MLflow's own defaults retry an unreachable server for minutes.
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1",
    "MLFLOW_HTTP_REQUEST_BACKOFF_FACTOR": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "10",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    "MLFLOW_DISABLE_AGENT_HINT": "1",
}


def import_mlflow() -> Any:
    """MLflow, quiet and without telemetry."""
    for name, value in _SETTINGS.items():
        os.environ.setdefault(name, value)
    is_ours = "mlflow" not in sys.modules
    import mlflow

    if is_ours:
        for name in ("mlflow", "alembic", "urllib3"):
            logging.getLogger(name).setLevel(logging.ERROR)
    return mlflow


def tracking_uri() -> str:
    """Where runs are tracked."""
    uri = os.environ.get("MLFLOW_TRACKING_URI") or f"{_SQLITE}{data_folder() / 'mlflow.db'}"
    path = _sqlite_path(uri)
    return f"{_SQLITE}{path.as_posix()}" if path else uri


def _sqlite_path(uri: str) -> Path | None:
    is_file = uri.startswith(_SQLITE) and "?" not in uri
    return Path(uri.removeprefix(_SQLITE)).absolute() if is_file else None


def without_password(uri: str) -> str:
    """A URI that is safe to print and to store."""
    scheme, separator, rest = uri.partition("://")
    return uri if _sqlite_path(uri) else scheme + separator + rest.rpartition("@")[2]


def ui_hint(uri: str) -> str:
    """The command that opens the MLflow UI on a store, or the server's own address."""
    if uri.startswith(("http://", "https://")):
        return uri
    beside_python = Path(sys.executable).with_name("mlflow")
    program = shlex.quote(str(beside_python)) if beside_python.exists() else "mlflow"
    store = shlex.quote(uri)
    return (
        f"MLFLOW_DISABLE_TELEMETRY=true {program} ui --host 127.0.0.1 --backend-store-uri {store}"
    )


def _create(path: Path) -> None:
    """A store that is killed half made can never be opened, so make it under another name."""
    temporary = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        from mlflow.store.tracking.sqlalchemy_store import SqlAlchemyStore

        store = SqlAlchemyStore(f"{_SQLITE}{temporary}", (path.parent / "artifacts").as_uri())
        store.engine.dispose()
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


@functools.cache
def open_client(uri: str) -> Any:
    """A client of the store, which is created if it is a SQLite file that does not exist."""
    mlflow = import_mlflow()
    if path := _sqlite_path(uri):
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{path}.lock", timeout=_LOCK_SECONDS):
            if not path.exists():
                _create(path)
    return mlflow.MlflowClient(uri)


@functools.cache
def experiment_id(uri: str, name: str) -> str:
    """The experiment of this name, made if need be. Another process may be making it too."""
    client, path = open_client(uri), _sqlite_path(uri)
    if (experiment := client.get_experiment_by_name(name)) is None:
        try:
            location = (path.parent / "artifacts").as_uri() if path else None
            return str(client.create_experiment(name, artifact_location=location))
        except import_mlflow().MlflowException:
            if (experiment := client.get_experiment_by_name(name)) is None:
                raise
    if experiment.lifecycle_stage == "deleted":
        client.restore_experiment(experiment.experiment_id)
    return str(experiment.experiment_id)
