"""The source of a run's loose plugins: those that no installed package, with its version, supplies."""

import hashlib
import inspect
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.search.algorithm import Setup
from turnus.tracking.entries import safe_key

_LOADED_FROM_FILE = "turnus_file_"
_SHORT_HASH = 12


@dataclass(frozen=True)
class Source:
    """The file that defines a plugin.

    Attributes:
        plugin: The plugin's name.
        file: The file's name.
        content: Its bytes.
        is_script: Whether it is the running script. That has more than the plugin, and is not uploaded.
    """

    plugin: str
    file: str
    content: bytes = field(repr=False)
    is_script: bool = False


def _file_of(plugin: Any) -> Path | None:
    """A class from a file is in no module that Python knows, so its methods are asked first."""
    members = vars(plugin).values() if isinstance(plugin, type) else [plugin]
    for member in members:
        if inspect.isfunction(member):
            path = Path(inspect.unwrap(member).__code__.co_filename)
            is_own = member.__module__ == plugin.__module__
            if is_own and path.is_file():
                return path
    file = getattr(sys.modules.get(plugin.__module__), "__file__", None)
    return Path(file) if file else None


def _read(plugin: str, path: Path | None, is_script: bool) -> list[Source]:
    """A notebook's cell has no file, and a file may have gone."""
    if path is None:
        return []
    try:
        return [Source(plugin, path.name, path.read_bytes(), is_script)]
    except OSError:
        return []


def sources_of(setup: Setup) -> list[Source]:
    """Those of a run's problem, algorithm, operators and own rules."""
    task = setup.task
    plugins = [
        ("problem", task.problem_name, type(task.problem)),
        ("algorithm", setup.name, type(setup.algorithm)),
        *(("operator", each.name, each.operator.function) for each in setup.operators),
        *(("rule", each.name, each.py_func) for each in task.own_rules),
    ]
    sources = []
    for kind, name, plugin in plugins:
        module = plugin.__module__ or ""
        is_script = module == "__main__"
        is_from_file = is_script or module.startswith(_LOADED_FROM_FILE)
        if is_from_file or kind == "rule" or not registry.distribution(kind, name):
            sources += _read(name, _file_of(plugin), is_script)
    return sources


def source_tags(sources: Sequence[Source]) -> dict[str, str]:
    """For each plugin, its file's name and that file's SHA-256."""
    tags = {}
    for each in sources:
        tags[safe_key(f"plugin.{each.plugin}.file")] = each.file
        tags[safe_key(f"plugin.{each.plugin}.sha256")] = hashlib.sha256(each.content).hexdigest()
    return tags


def source_files(sources: Sequence[Source]) -> dict[str, bytes]:
    """The files to upload, by their names. One with a namesake goes in a folder of its plugin's name."""
    files: dict[str, bytes] = {}
    for each in sources:
        if not each.is_script and files.setdefault(each.file, each.content) != each.content:
            files[f"{safe_key(each.plugin)}/{each.file}"] = each.content
    return files


def artifact_folder(files: Mapping[str, bytes]) -> str:
    """It is named after their content, so that an edit never replaces an earlier run's source."""
    digest = hashlib.sha256(repr(sorted(files.items())).encode()).hexdigest()
    return f"plugins/{digest[:_SHORT_HASH]}"
