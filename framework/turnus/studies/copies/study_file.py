"""Writes a study as a file that names only what its own folder holds."""

import functools
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import tomli_w

from turnus.contracts.origin import TABLES
from turnus.contracts.problem import Problem
from turnus.contracts.rule import ListedRule
from turnus.contracts.view import task_of
from turnus.files.model import Model
from turnus.files.reading import reading
from turnus.loading.rules import is_rule_file
from turnus.loading.suites import suite_named
from turnus.solving.configuration import Configuration
from turnus.studies.copies.as_run import keep_inputs
from turnus.studies.copies.helpers import is_inner_path
from turnus.studies.copies.inputs import PUBLISHED, Inputs, seen_from
from turnus.studies.copies.instance_objects import (
    class_name,
    instance_file,
    keys_of,
    origin_if_unchanged,
)
from turnus.studies.jobs import Case, cases_of
from turnus.studies.manifest import STUDY_FILE
from turnus.studies.published import published_columns
from turnus.studies.publishing import COPY_FILE
from turnus.studies.session import Session
from turnus.studies.spec import InstanceEntry, PublishedEntry, StudySpec

_NOT_IN_A_WINNER = ("tune", "description", "control", "effects", "published")
_HOW_TO_RUN = "# Run it with `turnus study FILE`, or with `turnus solve INSTANCE -a FILE`.\n"


def _given(model: Model) -> dict[str, Any]:
    """The keys that the user gave, but for the empty ones."""
    keys = {}
    for key, value in model:
        is_empty = value is None or (isinstance(value, tuple | dict) and not value)
        if key in model.model_fields_set and not is_empty:
            keys[key] = value
    return keys


class StudyWriter:
    """Gives the keys of a study that was read at `path`, for a file in the study's subfolder `folder`.

    Each file and each piece of source that the study uses goes into `inputs`.
    """

    def __init__(
        self, spec: StudySpec, path: Path, folder: str = "", inputs: Inputs | None = None
    ) -> None:
        self.inputs = inputs or Inputs()
        self._spec = spec
        self._path = path
        self._base = path.parent
        self._folder = folder

    def _seen(self, name: str) -> str:
        """A registered name and an absolute address are the same from anywhere."""
        if "/" in name and is_inner_path(name):
            return seen_from(self._folder, name)
        return name

    def _plain(self, value: Any) -> Any:
        """TOML's form of a setting."""
        if isinstance(value, Model):
            return self._plain(_given(value))
        if isinstance(value, Mapping):
            return {key: self._plain(each) for key, each in value.items()}
        if isinstance(value, list | tuple | range):
            return [self._plain(each) for each in value]
        if value is None:
            return "auto"
        if isinstance(value, str | int | float):
            return value
        if hasattr(value, "tolist"):  # one of NumPy's
            return value.tolist()
        self.inputs.lack(f"A setting's {type(value).__name__}", "TOML has no form for it")
        return type(value).__name__

    def _plugins(self, sources: Sequence[Any]) -> list[str]:
        return [self._seen(self.inputs.plugin(each, self._base)) for each in sources]

    def _rule(self, source: Any) -> Any:
        if isinstance(source, ListedRule):
            return keys_of(source, self.inputs, self._folder)
        if isinstance(source, Mapping):
            return self._plain(self.inputs.moved(source, self._base, self._folder))
        if is_rule_file(source):
            return self._seen(self.inputs.document(self._base / source))
        return self._plugins([source])[0]

    def _with_files(self, keys: dict[str, Any]) -> dict[str, Any]:
        """The keys that a study and an instance both may have, with their files taken in."""
        for key in (*TABLES, "reference_front"):
            if isinstance(keys.get(key), str | os.PathLike):
                keys[key] = self._seen(self.inputs.table(self._base / keys[key]))
        if "rules" in keys:
            keys["rules"] = [self._rule(each) for each in keys["rules"]]
        return keys

    def _from_object(self, entry: InstanceEntry) -> tuple[dict[str, Any], str]:
        """The keys and the name that stand for a `Problem`: its files, or else its data written out."""
        keys = _given(entry)
        task = task_of(entry.name)
        is_changed = bool(entry.rules or self._spec.rules or keys.keys() & TABLES)
        if is_changed:  # a rule that is added to a file renames it, and to an object may not
            with warnings.catch_warnings(action="ignore"):
                unreferenced = {"reference_point": None, "reference_front": None}
                spec = self._spec.model_copy(update=unreferenced)
                keys["label"] = cases_of([entry], spec, self._path)[0].label
        origin = origin_if_unchanged(task)
        if origin is None or (is_changed and (origin.tables or origin.rules)):
            return keys, instance_file(task, self.inputs)
        read_with = {"rules": origin.rules, "columns": origin.columns, "encoding": origin.encoding}
        keys |= {key: value for key, value in read_with.items() if value}
        return keys | dict(origin.tables), self.inputs.instance(origin.instance, Path())

    def _instance(self, entry: InstanceEntry) -> Any:
        keys = _given(entry)
        if isinstance(entry.name, Problem):
            keys, name = self._from_object(entry)
            keys["name"] = self._seen(name)
        elif entry.name is not None:
            keys["name"] = self._seen(self.inputs.instance(os.fspath(entry.name), self._base))
        return keys["name"] if list(keys) == ["name"] else self._with_files(keys)

    def configuration(self, entry: Configuration) -> Any:
        """A configuration's keys. One that names a tuning's winner gets the tuned values themselves."""
        keys = _given(entry.unfolded(self._base))
        name = keys.get("name")
        if isinstance(name, type):
            keys["name"] = class_name("algorithm", name, self.inputs, self._folder)
        elif name is not None:
            (keys["name"],) = self._plugins([name])
        for key in ("operators", "common"):
            if key in keys:
                keys[key] = self._plugins(keys[key])
        return self._plain(keys)

    def _configurations(self) -> list[Any]:
        """If any name will change, each configuration is written out with the label that it has now."""
        entries: Sequence[Configuration] = self._spec.algorithms
        if any(isinstance(each.name, type) or each.is_stored for each in entries):
            entries = self._spec.configurations()
        return [self.configuration(each) for each in entries]

    @functools.cached_property
    def _cases(self) -> list[Case]:
        return cases_of(self._spec.instances + self._spec.entries(), self._spec, self._path)

    def _published(self, entry: PublishedEntry) -> dict[str, Any]:
        """Of a folder of schedules, only those that the study reads are taken."""
        keys = _given(entry)
        if entry.schedules is None:
            keys["file"] = self._seen(self.inputs.table(self._base / str(entry.file), PUBLISHED))
            return keys
        folder = self._base / entry.schedules
        with warnings.catch_warnings(action="ignore"), reading() as read:
            alone = self._spec.model_copy(update={"published": (entry,), "literature": False})
            published_columns(alone, self._path, self._cases, ())
        paths = [path for path in sorted(folder.rglob("*")) if path.resolve() in read.paths]
        keys["schedules"] = self._seen(self.inputs.schedules(folder, paths))
        return keys

    def _of_public_suite(self) -> dict[str, Any]:
        """Note its files. If some were missing, the copy has `only` the instances that were run."""
        with warnings.catch_warnings(action="ignore"):
            entries = self._spec.entries()
        for entry in entries:
            self.inputs.instance(os.fspath(entry.name), self._base)
        if len(entries) == len(self._spec.suite_names()):
            return {}
        return {"only": [entry.label for entry in entries]}

    def keys(self) -> dict[str, Any]:
        """The whole study."""
        spec = self._spec
        keys = {"format": spec.format, **_given(spec), "algorithms": self._configurations()}
        if spec.operators:
            keys["operators"] = self._plugins(spec.operators)
        if spec.suite and suite_named(spec.suite).is_public:
            keys |= self._of_public_suite()
        if spec.published:
            keys["published"] = [self._published(each) for each in spec.published]
        if spec.instances:
            keys["instances"] = [self._instance(each) for each in spec.instances]
        if spec.tune.held_out:
            held_out = [self._instance(each) for each in spec.tune.held_out]
            keys["tune"] = {**_given(spec.tune), "held_out": held_out}
        return self._plain(self._with_files(keys))


def study_inputs(spec: StudySpec, path: Path) -> Inputs:
    """All that a folder needs to run a study, its `study.toml` among it."""
    writer = StudyWriter(spec, path)
    writer.inputs.files[COPY_FILE] = tomli_w.dumps(writer.keys()).encode()
    return writer.inputs


def keep_copy(session: Session, spec: StudySpec, path: Path) -> None:
    """Give the folder its own study file, unless that is the one being run, and all that it names."""
    inputs = study_inputs(spec, path)
    copy = session.folder / COPY_FILE
    if not (path.is_file() and copy.is_file() and path.samefile(copy)):
        session.publisher.publish({COPY_FILE: inputs.files[COPY_FILE].decode()})
    keep_inputs(session, inputs)


def winner_text(entry: Configuration, spec: StudySpec, old: Path, new: Path) -> str:
    """A study of one configuration, for a file in `new`, which is a tuning's folder or is inside one.

    The paths of `entry` and `spec` are relative to `old`. The text names the copies of `keep_copy`.
    """
    top = next(each for each in (new, *new.parents) if (each / STUDY_FILE).is_file())
    writer = StudyWriter(spec, old / COPY_FILE, new.relative_to(top).as_posix())
    keys = {key: value for key, value in writer.keys().items() if key not in _NOT_IN_A_WINNER}
    keys["name"] = f"{spec.name}-tuned"
    keys["algorithms"] = [writer.configuration(entry)]
    return _HOW_TO_RUN + tomli_w.dumps(keys)
