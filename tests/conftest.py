import contextlib
import os
import sqlite3
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import turnus
from helpers import RELEASES
from turnus import registry

os.environ["MLFLOW_DISABLE_TELEMETRY"] = "true"
os.environ.pop("MLFLOW_TRACKING_URI", None)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def home(tmp_path_factory):
    """One tracking store for the whole session, since making one takes seconds."""
    os.environ["TURNUS_HOME"] = str(tmp_path_factory.mktemp("home"))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def public_data():
    """Benchmarks that may not be redistributed: `TURNUS_DATA` names their folder."""
    folder = Path(os.environ.get("TURNUS_DATA") or Path(__file__).parents[2] / "shared" / "data")
    if not folder.is_dir():
        pytest.skip("the public benchmark files are absent; set TURNUS_DATA to their folder")
    return folder


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def link(tmp_path):
    """Makes a symbolic link. Windows asks a privilege for that, and Wine 8 only pretends to."""

    def link(name, target):
        with contextlib.suppress(OSError):
            (tmp_path / name).symlink_to(target, target_is_directory=target.is_dir())
        if os.name == "nt" and not (tmp_path / name).is_symlink():
            pytest.skip("this system makes no symbolic link")

    return link


@pytest.fixture
def release():
    """The oldest release, unless a test has a parameter of this name."""
    return next(iter(RELEASES))


@pytest.fixture
def released_files(release, tmp_path, write):
    """What a release stored, laid out in the test's own folder."""
    stored = RELEASES[release] / "stored"
    for path in stored.rglob("*.*"):
        if path.is_file():
            text = path.read_text(encoding="utf-8").replace("{ROOT}", tmp_path.as_posix())
            write(path.relative_to(stored), text)
    store = sqlite3.connect(tmp_path / "home/mlflow.db")
    store.executescript((tmp_path / "mlflow.sql").read_text())
    store.close()
    return tmp_path


@pytest.fixture
def cli():
    """Runs the real program, in a process of its own."""

    def run(*arguments, **environment):
        command = [sys.executable, "-m", "turnus", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, env=os.environ | environment)

    return run


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A folder of installed packages, apart from the checkout."""
    (tmp_path / "site").mkdir()
    monkeypatch.syspath_prepend(tmp_path / "site")
    yield tmp_path / "site"
    registry.refresh()


@pytest.fixture(scope="session")
def problems():
    return {entry["name"]: turnus.load(entry["name"]) for entry in turnus.list("instances")}


@pytest.fixture
def no_figures(monkeypatch):
    """Drawing takes seconds, so only the tests of figures do it."""
    for module in ("formats", "page"):
        monkeypatch.setattr(f"turnus.report.{module}.render_figure", lambda *_: {})
