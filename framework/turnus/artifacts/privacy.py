"""Takes paths, names and secrets out of what Turnus wrote, and finds them in what the user wrote."""

import contextlib
import getpass
import io
import os
import platform
import re
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from turnus.tracking.secrets import SECRET_NAME, without_secret_variables

_SHORTEST_NAME = 3
_FOLDERS = re.compile(
    r"""(?<=File ")(?:[A-Za-z]:)?[\\/][^"\n]*[\\/]"""  # in a traceback, where it may have spaces
    r"""|(?<!\w)(?:[A-Za-z]:[\\/]|\\\\(?=\w+\\))[\\/]*(?:[^\\/:*?"'<>|\n]+[\\/]+)+"""
    r"""|(?:file://|(?<![\w.:/<+~)\]}-]))(?:/[^\s/"'<>:,;|]+)+/"""
)
_ADDRESS = re.compile(r"\b[a-z][a-z\d+]{1,30}://[^\s\"'<>]+", re.IGNORECASE)
_LOGIN = re.compile(r"(?<=://)[^\s/@\"']+:[^\s\"']*@")
_STATED_SECRET = re.compile(
    rf"""(?:{SECRET_NAME})\w*["']?\s*[:=]\s*(?:str\s*=\s*)?["'][^"'\s]{{6,}}["']""", re.IGNORECASE
)
_WORKBOOK_NAMES = re.compile(
    rb"<(dc:creator|cp:lastModifiedBy|Company|Manager)\b[^>/]*>[^<]*</\1>|<x15ac:absPath [^>]*/>"
)


def _own_folders() -> list[str]:
    """The folders that are known, and so can be found although their names have spaces."""
    folders = {Path.cwd(), Path(os.path.expanduser("~"))}
    return sorted((str(each) for each in folders if len(each.parts) > 2), key=len, reverse=True)


def _names() -> list[str]:
    names = [platform.node(), platform.node().partition(".")[0]]
    with contextlib.suppress(OSError, KeyError, ImportError):
        names.append(getpass.getuser())
    return [name for name in names if len(name) >= _SHORTEST_NAME]


def without_paths(text: str) -> str:
    """Text in which an absolute path is cut to its file's name, and no password is left."""
    for folder in _own_folders():
        text = text.replace(folder, folder.replace(" ", "_"))
    return without_secret_variables(_LOGIN.sub("", _FOLDERS.sub("", text)))


def anonymous(text: str) -> str:
    """An error's text, which may hold anything. It also loses every address, and the user's names."""
    text = _ADDRESS.sub("[address]", without_paths(text))
    for name in _names():
        text = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "[name]", text)
    return text


def with_texts(value: Any, change: Callable[[str], str]) -> Any:
    """The data of a JSON or TOML file, with each text changed."""
    if isinstance(value, Mapping):
        return {change(key): with_texts(each, change) for key, each in value.items()}
    if isinstance(value, list):
        return [with_texts(each, change) for each in value]
    return change(value) if isinstance(value, str) else value


def anonymous_workbook(content: bytes) -> bytes:
    """A workbook without its author and the folder that Excel saved it in."""
    stream = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
            for member in old.infolist():
                part = old.read(member)
                if member.filename.startswith(("docProps/", "xl/workbook.xml")):
                    part = _WORKBOOK_NAMES.sub(b"", part)
                new.writestr(member, part)
    except zipfile.BadZipFile:
        return content  # it is a text under that name
    return stream.getvalue()


def _seems_private(text: str) -> bool:
    return without_paths(text) != text or bool(_STATED_SECRET.search(text))


def private_lines(content: bytes) -> list[int]:
    """The numbers of the lines that hold an absolute path or a password, if this is a text."""
    text = "" if b"\0" in content else content.decode("utf-8", "replace")
    if not _seems_private(text):
        return []
    lines = enumerate(text.splitlines(), 1)
    return [n for n, line in lines if _seems_private(line) and not line.startswith("#!")]
