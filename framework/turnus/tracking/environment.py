"""Uses MLflow with settings of our own, and leaves the process as its user had it."""

import contextlib
import logging
import os
from collections.abc import Iterator
from typing import Any

_SETTINGS = {
    # MLflow's own defaults retry an unreachable server for minutes.
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1",
    "MLFLOW_HTTP_REQUEST_BACKOFF_FACTOR": "0",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "10",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    "MLFLOW_DISABLE_AGENT_HINT": "1",
}
_LOGGERS = ("mlflow", "alembic", "urllib3")


@contextlib.contextmanager
def _our_settings() -> Iterator[None]:
    """Those that the user has set stand."""
    added = [name for name in _SETTINGS if name not in os.environ]
    for name in added:
        os.environ[name] = _SETTINGS[name]
    try:
        yield
    finally:
        for name in added:
            os.environ.pop(name, None)


def import_mlflow() -> Any:
    """MLflow, without telemetry unless the user has asked for it. That one setting stays."""
    os.environ.setdefault("MLFLOW_DISABLE_TELEMETRY", "true")
    with _our_settings():
        import mlflow
    return mlflow


@contextlib.contextmanager
def quiet_mlflow() -> Iterator[None]:
    """A block in which MLflow prints nothing, and soon gives up on a server that does not answer."""
    import_mlflow()
    with _our_settings(), contextlib.ExitStack() as stack:
        if "MLFLOW_LOGGING_LEVEL" not in os.environ:
            for logger in map(logging.getLogger, _LOGGERS):
                stack.callback(logger.setLevel, logger.level)
                logger.setLevel(logging.ERROR)
        yield
