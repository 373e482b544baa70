"""`study.json`: all that a study's report needs beside its runs, so that the folder stands alone."""

import contextlib
import json
import uuid
from pathlib import Path
from typing import Any, Final, Literal

from pydantic import Field

from turnus.errors import InputError
from turnus.files.model import Model, validate
from turnus.files.table import read_table
from turnus.files.text import read_text
from turnus.places import slug
from turnus.results.folder import read_run
from turnus.results.reloading import task_of_run
from turnus.studies.records import whole_run

STUDY_FILE = "study.json"
BEST_OF_RUNS: Final = "best of all runs"
_FILES_OF_FORMAT_1 = (
    "results.*",
    "report.html",
    "trials.csv",
    "claims.csv",
    "best.toml",
    "front/trial-*",
)


Front = tuple[tuple[float, ...], ...]


class Reference(Model):
    """What the runs on one instance are set against.

    Attributes:
        label: The instance's label in the study.
        senses: For each objective, "minimise" or "maximise".
        description: What the instance says of itself.
        key: The hash of its data and its code.
        best_known: The best known value, on one objective.
        target: The value of the first objective at which runs stop.
        point: The hypervolume's reference point.
        point_follows_runs: Whether that was taken from the study's runs, and not from a known front.
        front: The reference front.
        front_is: Where that is from.
    """

    label: str
    senses: dict[str, str]
    description: str = ""
    key: str = ""
    best_known: float | None = None
    target: float | None = None
    point: tuple[float, ...] | None = None
    point_follows_runs: bool = False
    front: Front = ()
    front_is: Literal["given", "exact", "best known", "best of all runs"] = BEST_OF_RUNS


class Published(Model):
    """A column of results that the study did not make.

    Attributes:
        label: Its heading.
        seconds: The time limit that it states.
        source: Where it is from.
        rechecked: Whether its values are what the plain rules say of its schedules.
        values: By an instance's label, the measure of each run, or None for one that is not feasible.
            A single value may be a mean.
        fronts: For an instance of several objectives, each run's front, in place of `values`.
    """

    label: str
    seconds: float | None = None
    source: str = ""
    rechecked: bool = False
    values: dict[str, tuple[float | None, ...]] = Field(default_factory=dict)
    fronts: dict[str, tuple[Front, ...]] = Field(default_factory=dict)

    def covers(self, instance: str) -> bool:
        """Whether it has any result on an instance."""
        return bool(self.values.get(instance) or self.fronts.get(instance))


class Range(Model):
    """What a tuning may give a parameter: a number between its `limits`, or one of its `choices`."""

    limits: tuple[int | float, int | float] | None = None
    log: bool = False
    choices: tuple[Any, ...] = ()


class Step(Model):
    """A configuration on the way from a tuning's defaults to its best trial.

    Attributes:
        changed: The parameters that take their tuned values here. The defaults come first, with none.
        runs: The instance, the seed and the folder of each of its runs on fresh seeds.
    """

    changed: tuple[str, ...]
    runs: tuple[tuple[str, int, str], ...]


class Winner(Model):
    """What a tuning searched, and what it found.

    Attributes:
        journal_key: The name of its study in the journal.
        trial: The number of its best trial. Among `winners`, one with nothing to tune has none.
        parameters: Those in `best.toml`.
        defaults: The default of each parameter that the report shows.
        rejected: The best trial's parameters, if they lost and `best.toml` holds the defaults.
        goal: The first objective of the tuning, by which the best trial is judged.
        ranges: What was searched, and what was fixed. No release before format 3 stored them.
        held_out: The labels of the instances that no trial ran on; None if that is not known.
        path: The steps of its ablation, if one was asked for.
    """

    journal_key: str | None
    trial: int | None
    parameters: dict[str, Any]
    defaults: dict[str, Any]
    rejected: dict[str, Any] | None = None
    goal: str = "quality"
    ranges: dict[str, Range] = Field(default_factory=dict)
    held_out: tuple[str, ...] | None = None
    path: tuple[Step, ...] = ()

    @property
    def tuned(self) -> dict[str, Any]:
        """The best trial's parameters."""
        return self.parameters if self.rejected is None else self.rejected


class Manifest(Model):
    """A run is an instance, a configuration, a seed and a folder. `files` are the report's own.

    A tuning of one configuration has a `winner`. A tuning of all has `winners`, by their labels, and
    its `runs` leave out the tuned-on instances if any are held out.
    """

    format: Literal[3] = 3
    name: str
    id: str = Field(default_factory=lambda: uuid.uuid4().hex, pattern="^[0-9a-f]{32}$")
    kind: Literal["study", "tuning", "reproduction"] = "study"
    description: str = ""
    notes: tuple[str, ...] = ()
    instances: tuple[Reference, ...] = ()
    runs: tuple[tuple[str, str, int, str], ...] = ()
    control: str | None = None
    effects: bool = False
    published: tuple[Published, ...] = ()
    winner: Winner | None = None
    winners: dict[str, Winner] = Field(default_factory=dict)
    files: tuple[str, ...] = ()
    mlflow_uri: str | None = None


def _rows(path: Path) -> list[dict[str, Any]]:
    """A table that Turnus wrote, if it is there."""
    if not path.is_file():
        return []
    header, *rows = read_table(path).rows
    return [{a.text: b.text for a, b in zip(header, row, strict=True)} for row in rows]


def _value(text: str) -> Any:
    with contextlib.suppress(ValueError):
        return json.loads(text.lower())
    return text


def _old_reference(folder: Path, label: str, runs: list[Path]) -> dict[str, Any]:
    results = [result for result in map(whole_run, runs) if result]
    keys: dict[str, Any] = {"label": label, "senses": {"cost": "minimise"}}
    if results:
        notes = {tuple(result.notes[:1]) for result in results}
        keys |= {
            "senses": results[0].senses,
            "description": "".join(*notes) if len(notes) == 1 else "",
        }
    for row in _rows(folder / "tables/goals.csv"):
        for value, source in (("goal", "goal is"), ("gap from", "which is")):
            if row["instance"] == label and row[source] in ("target", "best known"):
                keys[row[source].replace(" ", "_")] = float(row[value])
    rows = [row for row in _rows(folder / "tables/indicators.csv") if row["instance"] == label]
    if rows and results and rows[0]["reference front"] == "exact":  # it was used, but not stored
        task = task_of_run(read_run(Path(results[0].folder or "")))
        front = task.problem.exact_front() if task else ()
        if front:
            return keys | {"front": front, "front_is": "exact"}
        keys["point"] = rows[0]["reference point"].strip("()").split(",")
    return keys


def _from_format_1(folder: Path, keys: dict[str, Any], whole: bool) -> dict[str, Any]:
    """Format 1 had only a name and an id. The rest is in the tables that it published."""
    rows = _rows(folder / "results.csv")
    runs = [(r["instance"], r["algorithm"], int(r["seed"]), Path(r["folder"]).name) for r in rows]
    paths = (
        path
        for each in (*_FILES_OF_FORMAT_1, "tables/*", "figures/*")
        for path in folder.glob(each)
    )
    keys |= {"format": 2, "runs": runs}
    keys["files"] = [path.relative_to(folder).as_posix() for path in paths] if rows else []
    if (folder / "claims.csv").exists():
        return keys | {"kind": "reproduction"}
    if won := _rows(folder / "tables/winner.csv"):
        tuned, defaults = (
            {r["parameter"]: _value(r[c]) for r in won} for c in ("tuned", "default")
        )
        changed = {name: value for name, value in tuned.items() if value != defaults[name]}
        winner = {"journal_key": None, "trial": None, "parameters": changed, "defaults": defaults}
        keys |= {"kind": "tuning", "winner": winner}
    keys["instances"] = [
        _old_reference(folder, label, [folder / "runs" / run[3] for run in runs if run[0] == label])
        for label in dict.fromkeys(run[0] for run in runs if whole)
    ]
    return keys


def _old_tuning(folder: Path, keys: dict[str, Any]) -> dict[str, Any]:
    """Format 2 did not say which instances were held out. They are those with no run of a trial."""
    names = [path.name for path in (folder / "runs").glob("*-trial-*")]
    labels = dict.fromkeys(run[0] for run in keys["runs"])
    held_out = []
    for label in labels:
        if not any(name.startswith(f"{slug(label)}-trial-") for name in names):
            held_out.append(label)
    winner = keys["winner"]
    if len(held_out) < len(labels):  # otherwise the trials' runs are gone, and nothing can be told
        winner = winner | {"held_out": held_out}
    # The rest of the description told of that release's report.
    description, _, _ = keys.get("description", "").partition(" From the summary on,")
    return keys | {"winner": winner, "description": description}


def _from_format_2(folder: Path, keys: dict[str, Any]) -> dict[str, Any]:
    """Format 2 took a reference point from the runs, unless one or a front was given.

    It did not say which. The stored point stays, so that the study's hypervolumes do.
    """
    if keys.get("winner"):
        keys = _old_tuning(folder, keys)
    instances = []
    for each in keys.get("instances", ()):
        is_from_runs = each.get("point") is not None and each.get("front_is") != "given"
        instances.append(each | {"point_follows_runs": is_from_runs})
    return keys | {"format": 3, "instances": instances}


def read_manifest(folder: Path, whole: bool = True) -> Manifest:
    """A folder's manifest, in any format. Unless it is wanted `whole`, an old one has no instances."""
    path = folder / STUDY_FILE
    text = read_text(path)
    try:
        keys = json.loads(text)
        if keys["format"] not in (1, 2, 3):
            raise ValueError(f"its format is {keys['format']}, and this Turnus reads 1 to 3")
        if keys["format"] == 1:
            keys = _from_format_1(folder, keys, whole)
        if keys["format"] == 2:
            keys = _from_format_2(folder, keys)
        return validate(Manifest, keys, path)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(f"{path}: cannot read this study: {error!s}.") from None
