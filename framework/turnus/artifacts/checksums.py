"""Holds an unpacked archive's files to their checksums, and fetches its public ones from a folder."""

import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from turnus.artifacts.archive import files_in, is_safe_name
from turnus.artifacts.findings import Finding
from turnus.artifacts.index import DATA, INDEX_FILE, Index
from turnus.errors import InputError
from turnus.files.text import read_bytes
from turnus.studies.copies.as_run import checksum, write_files


def check_files(folder: Path, index: Index) -> Iterator[Finding]:
    """Each member must be as it was packed, and there must be no other."""
    present = files_in(folder)
    for name in sorted({*present, *index.files} - {INDEX_FILE}):
        if name not in present:
            yield Finding("file", name, "differs", "missing")
        elif name not in index.files:
            yield Finding("file", name, "differs", "added after packing")
        elif checksum(present[name].read_bytes()) != index.files[name]:
            yield Finding("file", name, "differs", "changed since packing")
        else:
            yield Finding("file", name, "agrees")


def fetch_public(folder: Path, index: Index, data: Path | None) -> Iterator[Finding]:
    """Find each public file anywhere under `data`, by its name and checksum, and put it in its place."""
    namesakes = defaultdict(list)
    wanted = {name: digest for name, digest in index.public.items() if name not in index.files}
    if wanted and data is not None:
        for place, _, names in os.walk(data):
            for name in names:
                namesakes[name].append(Path(place, name))
    for name, digest in wanted.items():
        if not (is_safe_name(name) and name.startswith(f"{DATA}/")):
            raise InputError(f"{INDEX_FILE}: {name!r} is no name for a public benchmark file.")
        contents = [read_bytes(path) for path in namesakes[Path(name).name]]
        right = [content for content in contents if checksum(content) == digest]
        if right:
            write_files(folder, {name: right[0]})
            yield Finding("file", name, "agrees")
        elif contents:
            detail = f"the file of that name in {data} is not the one that was run ({digest})"
            yield Finding("file", name, "differs", detail)
        else:
            detail = "this public file was not found; name its folder with --data or TURNUS_DATA"
            yield Finding("file", name, "not checked", detail)
