"""The inputs that go into an archive. Public benchmark files are given a place in it, or a checksum."""

import itertools
import posixpath
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path

import tomli_w

from turnus.artifacts.index import DATA
from turnus.artifacts.privacy import with_texts, without_paths
from turnus.errors import InputError
from turnus.files.text import read_bytes
from turnus.studies.copies.as_run import AsRun, benchmark_checksums, checksum, read_as_run
from turnus.studies.copies.inputs import INSTANCES, PLUGINS, PUBLISHED, seen_from
from turnus.studies.copies.study_file import StudyWriter, study_inputs
from turnus.studies.publishing import COPY_FILE
from turnus.studies.spec import read_spec

_NO_STUDY = (
    "The folder does not say what it was made from, so the archive has no inputs. Give the command "
    "that made it once more, with --keep-runs, and it will."
)


def _of_earlier_release(folder: Path) -> tuple[AsRun, dict[str, bytes]]:
    """Its `study.toml`, if it has one, points at the user's own files. Those are taken as they are."""
    if not (folder / COPY_FILE).is_file():
        return AsRun(lacking=(_NO_STUDY,)), {}
    try:
        inputs = study_inputs(*read_spec(folder / COPY_FILE))
        for path in [*folder.glob("best.toml"), *folder.glob("front/trial-*.toml")]:
            name = path.relative_to(folder).as_posix()
            writer = StudyWriter(*read_spec(path), posixpath.dirname(name), inputs)
            inputs.files[name] = tomli_w.dumps(writer.keys()).encode()
        benchmarks = {address: benchmark_checksums(address) for address in inputs.benchmarks}
    except InputError as error:
        return AsRun(lacking=(f"{without_paths(str(error))} {_NO_STUDY}",)), {}
    note = "The folder has no copy of its inputs, so they are packed as they are now."
    return AsRun(benchmarks=benchmarks, lacking=(note, *inputs.lacking)), inputs.files


def inputs_of(folder: Path) -> tuple[AsRun, dict[str, bytes]]:
    """A folder's inputs as they were run."""
    return read_as_run(folder) or _of_earlier_release(folder)


def edited_since(folder: Path, files: Mapping[str, bytes]) -> Iterator[str]:
    """The inputs whose visible copies are no longer those that were run."""
    for name, content in files.items():
        path = folder / name
        if (
            name.startswith((PLUGINS, INSTANCES, PUBLISHED))
            and path.is_file()
            and path.read_bytes() != content
        ):
            yield name


class PublicFiles:
    """Where an archive's study looks for the public instances.

    Attributes:
        checksums: That of each file, by its name in the archive.
        addresses: Each instance's address in the archive, by its absolute one.
    """

    def __init__(self, benchmarks: Mapping[str, Mapping[str, str]]) -> None:
        self.checksums: dict[str, str] = {}
        self.addresses: dict[str, str] = {}
        self._originals: dict[str, Path] = {}
        for address, files in benchmarks.items():
            folder = self._folder_for(files)
            self.addresses[address] = f"{folder}/{posixpath.basename(address)}"
            for name, digest in files.items():
                self.checksums[f"{folder}/{name}"] = digest
                self._originals[f"{folder}/{name}"] = Path(address).parent / name

    def _folder_for(self, files: Mapping[str, str]) -> str:
        folders = itertools.chain([DATA], (f"{DATA}/{n}" for n in itertools.count(2)))
        return next(
            folder
            for folder in folders
            if all(self.checksums.get(f"{folder}/{k}", v) == v for k, v in files.items())
        )

    def contents(self) -> dict[str, bytes]:
        """The files themselves."""
        files = {name: read_bytes(path) for name, path in self._originals.items()}
        for name, content in files.items():
            if checksum(content) != self.checksums[name]:
                raise InputError(
                    f"{self._originals[name]}: it has changed since the runs were made."
                )
        return files

    def study_file(self, name: str, content: bytes) -> bytes:
        """A study or a paper that Turnus wrote, with the archive's addresses and no absolute path."""

        def changed(text: str) -> str:
            if text in self.addresses:
                return seen_from(posixpath.dirname(name), self.addresses[text])
            return without_paths(text)

        keys = tomllib.loads(content.decode())
        public = with_texts(keys, changed)
        if public == keys:
            return content
        comments = itertools.takewhile(lambda line: line[:1] == b"#", content.splitlines(True))
        return b"".join(comments) + tomli_w.dumps(public).encode()
