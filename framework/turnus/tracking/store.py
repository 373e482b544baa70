"""Opens the tracking store: the user's server, or else an embedded SQLite file."""

import contextlib
import functools
import itertools
import os
import shlex
import shutil
import sqlite3
import subprocess
import sys
import threading
import time
import uuid
import warnings
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Any

from filelock import FileLock

from turnus.errors import TurnusWarning
from turnus.places import data_folder
from turnus.tracking.environment import import_mlflow

_LOCK_SECONDS, _ANSWER_SECONDS = 120, 10
_OWN_STORE = "mlflow.db"
_DATABASES = ("sqlite", "postgres", "mysql", "mssql")
_SQLITE = "sqlite:///"
_OWN_EXPERIMENT = "turnus"
# It says that an experiment is not about generative AI. The UI of MLflow 3.18 has code that reads it,
# but chooses its view by the browser's own switch; see docs/tracking.md.
_KIND_TAG = "mlflow.experimentKind"
_KIND = "custom_model_development"


def own_uri() -> str:
    """That of the store in our data folder."""
    return f"{_SQLITE}{data_folder() / _OWN_STORE}"


def absolute_uri(uri: str) -> str:
    """A URI that means the same in any working folder."""
    path = _sqlite_path(uri)
    return f"{_SQLITE}{path.as_posix()}" if path else uri


def _sqlite_path(uri: str) -> Path | None:
    is_file = uri.startswith(_SQLITE) and "?" not in uri
    return Path(uri.removeprefix(_SQLITE)).absolute() if is_file else None


def ui_hint(uri: str) -> str:
    """The command that opens the MLflow UI on a store, or the server's own address."""
    if uri.startswith(("http://", "https://")):
        return uri
    program = shutil.which("mlflow", path=Path(sys.executable).parent) or "mlflow"
    command = [program, "ui", "--host", "127.0.0.1", "--backend-store-uri", uri]
    if os.name == "nt":
        return f'set "MLFLOW_DISABLE_TELEMETRY=true" && {subprocess.list2cmdline(command)}'
    return f"MLFLOW_DISABLE_TELEMETRY=true {shlex.join(command)}"


def _create(path: Path) -> None:
    """A store that is killed half made can never be opened, so make it under another name."""
    temporary = path.with_name(f".{path.name}-{uuid.uuid4().hex}.partial")
    try:
        from mlflow.store.tracking.sqlalchemy_store import SqlAlchemyStore

        store = SqlAlchemyStore(f"{_SQLITE}{temporary}", (path.parent / "artifacts").as_uri())
        store.engine.dispose()
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


def _upgrade(path: Path) -> None:
    """Bring our own store to this MLflow's schema. A copy is migrated, so a failure loses nothing."""
    import sqlalchemy
    from mlflow.store.db import utils

    def engine_of(file: Path) -> Any:
        return sqlalchemy.create_engine(f"{_SQLITE}{file}", poolclass=sqlalchemy.NullPool)

    if (revision := utils._get_schema_version(engine_of(path))) in (
        None,
        utils._get_latest_schema_revision(),
    ):
        return
    backup = path.with_name(f"{path.stem}-before-upgrade-{time.strftime('%Y%m%d-%H%M%S')}.db")
    temporary = path.with_name(f".{path.name}-{uuid.uuid4().hex}.partial")
    try:
        with (
            contextlib.closing(sqlite3.connect(path)) as old,
            contextlib.closing(sqlite3.connect(temporary)) as new,
        ):
            old.backup(new)
        try:
            utils._upgrade_db(engine_of(temporary))
        except Exception as error:
            raise RuntimeError(
                f"its schema ({revision}) could not be brought to this MLflow's, and is unchanged. "
                f"If a newer MLflow wrote it, install that again. {error}"
            ) from error
        shutil.copy2(path, backup)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
    message = f"The tracking store was upgraded for this version of MLflow. Its backup is {backup}."
    warnings.warn(message, TurnusWarning, stacklevel=2)


def _reach(uri: str) -> None:
    """Open a SQL store once. MLflow would try ten times, for 100 s, and a driver may never answer."""
    import sqlalchemy

    outcome: Future[Any] = Future()

    def attempt() -> None:
        try:
            engine = sqlalchemy.create_engine(uri, poolclass=sqlalchemy.NullPool)
            outcome.set_result(sqlalchemy.inspect(engine).get_table_names())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=attempt, daemon=True).start()
    if not wait([outcome], _ANSWER_SECONDS).done:
        raise TimeoutError(f"the database did not answer in {_ANSWER_SECONDS} s")
    outcome.result()


@functools.cache
def open_client(uri: str) -> Any:
    """A client of the store, which is created if it is a SQLite file that does not exist."""
    mlflow = import_mlflow()
    if path := _sqlite_path(uri):
        path.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{path}.lock", timeout=_LOCK_SECONDS):
            for left in path.parent.glob(
                f".{path.name}-*.partial*"
            ):  # by a process that was killed
                left.unlink()
            if not path.exists():
                _create(path)
            elif path == data_folder() / _OWN_STORE:  # a store of the user's is theirs to upgrade
                _upgrade(path)
    if uri.startswith(_DATABASES):
        _reach(uri)
    return mlflow.MlflowClient(uri)


def _experiment(uri: str, name: str) -> Any:
    """The experiment of this name, made if need be. Another process may be making it too."""
    client, path = open_client(uri), _sqlite_path(uri)
    if (experiment := client.get_experiment_by_name(name)) is not None:
        return experiment
    try:
        artifacts = (path.parent / "artifacts").as_uri() if path else None
        client.create_experiment(name, artifacts, {_KIND_TAG: _KIND})
    except import_mlflow().MlflowException:
        if client.get_experiment_by_name(name) is None:
            raise
    return client.get_experiment_by_name(name)


def _state_kind(uri: str, experiment: Any) -> None:
    """Tag an experiment that a release made. The UI's guess is replaced, and a user's choice is not."""
    kind = experiment.tags.get(_KIND_TAG, "")
    if not kind or "inferred" in kind:
        # On a shared server, one may be allowed to add runs and not to change the experiment.
        with contextlib.suppress(import_mlflow().MlflowException):
            open_client(uri).set_experiment_tag(experiment.experiment_id, _KIND_TAG, _KIND)


def experiment_id(uri: str, users_name: str | None) -> str:
    """The experiment that the user has named, or else our own.

    A deleted experiment keeps its name, and to restore it would revive its runs: use the next.
    """
    name = users_name or _OWN_EXPERIMENT
    names = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    found = next(e for e in (_experiment(uri, n) for n in names) if e.lifecycle_stage != "deleted")
    if found.name != name:
        message = f"The MLflow experiment '{name}' was deleted, so runs go to '{found.name}'."
        warnings.warn(message, TurnusWarning, stacklevel=2)
    if users_name is None:
        _state_kind(uri, found)
    return str(found.experiment_id)
