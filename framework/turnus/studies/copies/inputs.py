"""Gathers the files that a study uses, under the names that they get in its folder."""

import itertools
import os
import posixpath
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import tomli_w

from turnus.files.model import read_toml
from turnus.files.text import read_bytes
from turnus.files.user_code import is_reference, short_name
from turnus.loading.instances import bundled_instances
from turnus.loading.suites import suite_of
from turnus.places import slug
from turnus.results.run_files import RUN_FILE
from turnus.studies.copies.data_files import files_of_present_folder
from turnus.studies.copies.extraction import (
    NoSourceError,
    check_unedited,
    extracted,
    module_holding,
)
from turnus.studies.copies.helpers import is_inner_path, loose_root, needed_files, parsed

PLUGINS = "plugins"
INSTANCES = "instances"
PUBLISHED = "published"
_PROSE = ("name", "label", "description")


def _folders(top: str) -> Iterator[str]:
    """A file keeps its name, since labels and imports hold it. So a namesake goes in a subfolder."""
    yield top
    for number in itertools.count(2):
        yield f"{top}/{number}"


def seen_from(folder: str, name: str) -> str:
    """A name in the study's folder, for a file in one of its subfolders."""
    return posixpath.relpath(f"/{name}", f"/{folder}")


class Inputs:
    """Each method takes something in, and returns what a file in the study's folder must call it.

    Attributes:
        files: The content of each copy, by its name in the folder.
        originals: The files that they were read from.
        benchmarks: The absolute addresses of the public instances, which are not copied.
        lacking: For each thing that could not be written, a sentence that says why.
    """

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.originals: set[Path] = set()
        self.benchmarks: list[str] = []
        self.lacking: list[str] = []

    def lack(self, what: str, reason: object) -> None:
        """Note that something is not in the copy."""
        sentence = f"{what} could not be written to the study's folder, since {reason}."
        if sentence not in self.lacking:
            self.lacking.append(sentence)

    def _read(self, path: Path) -> bytes:
        self.originals.add(path.resolve())
        return read_bytes(path)

    def _put(self, folder: str, group: Mapping[str, bytes]) -> bool:
        """Add some files to a folder, unless one's name is taken there, even in another case."""
        named = {posixpath.normpath(f"{folder or '.'}/{k}"): v for k, v in group.items()}
        for (name, content), other in itertools.product(named.items(), self.files):
            is_taken = name.casefold() == other.casefold()
            if is_taken and (name != other or content != self.files[other]):
                return False
        self.files |= named
        return True

    def add(self, top: str, name: str, content: bytes, more: Mapping[str, bytes] = {}) -> str:
        """A file, and `more` that must be beside it."""
        group = {**more, name: content}
        folder = next(each for each in _folders(top) if self._put(each, group))
        return posixpath.normpath(f"{folder}/{name}")

    def table(self, path: Path, top: str = INSTANCES) -> str:
        """A file that names no other."""
        return self.add(top, path.name, self._read(path))

    def schedules(self, folder: Path, paths: Iterable[Path]) -> str:
        """A folder of published schedules, with only these files of it."""
        group = {}
        for path in paths:
            name = path.relative_to(folder)
            if path.parent.name == "front" and (path.parents[1] / RUN_FILE).is_file():
                name = name.parents[1] / name.name  # without the run's record, as any other front
            group[name.as_posix()] = self._read(path)
        places = (f"{each}/{slug(folder.resolve().name)}" for each in _folders(PUBLISHED))
        place = next(each for each in places if not self._is_used(each))
        self._put(place, group)
        return place

    def _is_used(self, name: str) -> bool:
        return any(f"{each}/".casefold().startswith(f"{name}/".casefold()) for each in self.files)

    def _helpers(self, source: bytes, name: str, root: Path | None) -> dict[str, bytes]:
        """What a source needs. One that opens a file of the present folder is noted as lacking it."""
        files = {each: self._read(path) for each, path in needed_files(source, name, root).items()}
        for each, content in {name: source, **files}.items():
            if each.endswith(".py"):
                for file in files_of_present_folder(parsed(content)):
                    reason = (
                        f"{each} looks for it in the present folder, and not in "
                        "Path(__file__).parent"
                    )
                    self.lack(f"The path {file}", reason)
        return files

    def _with_helpers(self, name: str, source: bytes, root: Path | None) -> str:
        """A source and all that it needs. If some is above `root`, the folders between are kept."""
        helpers = self._helpers(source, name, root)
        steps = max((each.split("/").count("..") for each in helpers), default=0)
        folders = (root or Path()).resolve().parts[1:]
        between = ["up"] * steps + list(folders)  # a helper from elsewhere may climb past the top
        inside = "".join(f"{folder}/" for folder in between[len(between) - steps :])
        more = {posixpath.normpath(inside + each): content for each, content in helpers.items()}
        return self.add(PLUGINS, inside + name, source, more)

    def _plugin_file(self, path: Path) -> str:
        return self._with_helpers(path.name, self._read(path), path.parent)

    def plugin(self, source: Any, base: Path) -> str:
        """A registered name, a `file.py:name` that is relative to `base`, or a Python object."""
        if not isinstance(source, str):
            return self._object(source)
        if not is_reference(source):
            return source
        file, _, name = source.rpartition(":")
        return f"{self._plugin_file(base / file)}:{name}"

    def _object(self, value: Any) -> str:
        name = short_name(value)
        file = f"{slug(name)}-as-run.py"
        try:
            home = module_holding(value)
            if home is not None and (root := loose_root(home[0])):
                path = Path(sys.modules[home[0]].__file__ or "").absolute()
                check_unedited(value, path.read_bytes())
                if path.parent == root:
                    return f"{self._plugin_file(path)}:{name}"
            source = extracted(name, value).encode()
        except (NoSourceError, OSError) as error:
            self.lack(f"The source of {name}", error)
            return f"{PLUGINS}/{file}:{name}"
        return f"{self._with_helpers(file, source, None)}:{name}"

    def _keeps_its_place(self, reference: str, base: Path, folder: str) -> bool:
        """Copy a kind of rule's file to where its reference finds it, if that can be done.

        The text of the reference is a key of each such rule, and so a part of each run's key.
        """
        file, _, name = reference.rpartition(":")
        path = base / file
        source = self._read(path)
        if not is_inner_path(file) or re.search(rf"def {re.escape(name)}\b".encode(), source):
            return False
        group = {path.name: source, **self._helpers(source, path.name, path.parent)}
        if not all(map(is_inner_path, group)):
            return False
        return self._put(posixpath.join(folder, posixpath.dirname(file)), group)

    def moved(self, value: Any, base: Path, folder: str, key: str = "") -> Any:
        """Keys that were read in `base`, for a file in `folder`, with the files that they name."""
        if isinstance(value, Mapping):
            return {k: self.moved(each, base, folder, k) for k, each in value.items()}
        if isinstance(value, list | tuple):
            return [self.moved(each, base, folder, key) for each in value]
        if not isinstance(value, str | os.PathLike):
            return value
        text = os.fspath(value)
        if is_reference(text) and os.path.isfile(base / text.rpartition(":")[0]):
            reference = seen_from(folder, self.plugin(text, base))
            if key == "kind" and self._keeps_its_place(text, base, folder):
                return text
            return reference
        path = base / text
        if key in _PROSE or not (path.suffix and os.path.isfile(path)):
            return text
        name = text if is_inner_path(text) else path.name
        return seen_from(folder, self.add(INSTANCES, name, self._read(path)))

    def document(self, path: Path) -> str:
        """An instance or a list of rules in TOML. It is rewritten only if a path in it must change."""
        content = self._read(path)
        keys = read_toml(path)
        for folder in _folders(INSTANCES):
            moved = self.moved(keys, path.parent, folder)
            copy = content if moved == keys else tomli_w.dumps(moved).encode()
            if self._put(folder, {path.name: copy}):
                break
        return f"{folder}/{path.name}"

    def instance(self, source: str, base: Path) -> str:
        """An instance by its name or its path. A public benchmark's is left where it is."""
        path = base / source
        if os.path.isfile(path):
            if path.suffix.lower() == ".toml":
                return self.document(path)
        elif source in bundled_instances() or suite_of(source):
            return source
        address = Path(os.path.abspath(path)).as_posix()
        if address not in self.benchmarks:
            self.benchmarks.append(address)
        return address
