"""Writes a study as a file again, with its paths made to work from another folder."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli_w

from turnus import registry
from turnus.files.model import Model
from turnus.solving.configuration import Configuration, rebase
from turnus.studies.publishing import COPY_FILE
from turnus.studies.session import Session
from turnus.studies.spec import StudySpec

_PATHS = ("name", "demand", "shifts", "staff", "reference_front")


def _plain(value: Any) -> Any:
    """TOML's form of a setting. Of an object from Python, only its file and name can be written."""
    if isinstance(value, Model):
        value = {
            key: each for key, each in value if key in value.model_fields_set and each is not None
        }
        value = value["name"] if list(value) == ["name"] else value
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items() if each not in ((), {})}
    if isinstance(value, list | tuple | range):
        return list(map(_plain, value))
    if value is None or isinstance(value, str | int | float | Path):
        return "auto" if value is None else str(value) if isinstance(value, Path) else value
    if hasattr(value, "instance"):
        return value.instance.name
    if isinstance(value, type) and (name := registry.name_of("algorithm", value)) != value.__name__:
        return name
    if hasattr(value, "item"):  # one of NumPy's numbers
        return value.item()
    code = getattr(getattr(value, "py_func", value), "__code__", None)
    return (
        f"{code.co_filename}:{value.__name__}" if code else getattr(value, "__name__", str(value))
    )


def _moved_rule(rule: Any, old: Path, new: Path) -> Any:
    if isinstance(rule, Mapping):
        return {
            key: _moved_rule(each, old, new) if key in ("kind", "table") else each
            for key, each in rule.items()
        }
    return rebase(rule, old, new) if isinstance(rule, str | Path) and Path(rule).suffix else rule


def _moved(entry: Any, old: Path, new: Path, keys: tuple[str, ...]) -> Any:
    given = {key: getattr(entry, key) for key in keys}
    files = {
        k: v for k, v in given.items() if isinstance(v, str | Path) and os.path.isfile(old / v)
    }
    changes: dict[str, Any] = {key: rebase(file, old, new) for key, file in files.items()}
    if entry.rules:
        changes["rules"] = [_moved_rule(each, old, new) for each in entry.rules]
    return entry.model_copy(update=changes)


def study_text(spec: StudySpec, old: Path, new: Path) -> str:
    """The TOML of a study whose paths are relative to `old`, for a file in the folder `new`."""
    changes = {
        "format": spec.format,
        "instances": [_moved(each, old, new, _PATHS) for each in spec.instances],
        "algorithms": [each.rebased(old, new) for each in spec.algorithms],
        "operators": Configuration(operators=spec.operators).rebased(old, new).operators,
    }
    if held_out := [_moved(each, old, new, _PATHS) for each in spec.tune.held_out]:
        changes["tune"] = spec.tune.model_copy(update={"held_out": held_out})
    return tomli_w.dumps(_plain(_moved(spec, old, new, _PATHS[-1:]).model_copy(update=changes)))


def keep_copy(session: Session, spec: StudySpec, path: Path) -> None:
    """Give the folder its own study file, unless that is the one being run."""
    copy = session.folder / COPY_FILE
    if not (path.is_file() and copy.is_file() and path.samefile(copy)):
        session.publisher.publish({COPY_FILE: study_text(spec, path.parent, session.folder)})


def winner_text(entry: Configuration, spec: StudySpec, old: Path, new: Path) -> str:
    """A study of one configuration, with its paths relative to the folder that it is written in."""
    keys = {key: value for key, value in spec if key in spec.model_fields_set}
    keys |= {"name": f"{spec.name}-tuned", "algorithms": (entry,)}
    kept = {key: value for key, value in keys.items() if key not in ("tune", "description")}
    text = study_text(StudySpec(**kept), old, new)
    return f"# Run it with `turnus study FILE`, or with `turnus solve INSTANCE -a FILE`.\n{text}"
