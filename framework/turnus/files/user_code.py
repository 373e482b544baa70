"""Loads `path/to/file.py:name`, afresh each time, so that an idea needs no packaging."""

import contextlib
import linecache
import sys
import types
from collections.abc import Iterator
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from turnus.errors import InputError, unknown
from turnus.files.text import read_text

_is_refused = ContextVar("user code is refused", default=False)


class CodeRefusedError(InputError):
    """A file asks for code to be run, where none may be."""


@contextlib.contextmanager
def without_user_code() -> Iterator[None]:
    """A block in which no `file.py:name` is loaded. Opening a stored run must not run any code."""
    token = _is_refused.set(True)
    try:
        yield
    finally:
        _is_refused.reset(token)


def is_reference(name: str) -> bool:
    """Whether a name points into a file rather than at a registered plugin."""
    return ".py:" in name or name.endswith(".py")


@contextlib.contextmanager
def _beside(path: Path) -> Iterator[None]:
    """Let the file import its neighbours, then forget them.

    So their edits also take effect at the next run, and workers are sent their code.
    """
    known, writes_bytecode = set(sys.modules), sys.dont_write_bytecode
    sys.path.insert(0, str(path.parent))
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        # Ask first. A package with no `__init__` looks for its folders again when the path changes.
        neighbours = [name for name in set(sys.modules) - known if _is_in(path.parent, name)]
        sys.path.remove(str(path.parent))
        sys.dont_write_bytecode = writes_bytecode
        for name in neighbours:
            del sys.modules[name]


def _is_in(folder: Path, module_name: str) -> bool:
    """Whether a module is a Python file in a folder, or a package there, even one with no `__init__`."""
    scope = getattr(sys.modules[module_name], "__dict__", {})
    top = folder / module_name.partition(".")[0]
    file = scope.get("__file__")
    if file is None:
        own = folder.joinpath(*module_name.split("."))
        return own.is_dir() and own in map(Path, scope.get("__path__", ()))
    if not (isinstance(file, str) and file.endswith(".py")):
        return False
    return top in (Path(file).with_suffix(""), *Path(file).parents)


def load_reference(reference: str, folder: Path = Path()) -> tuple[str, Any]:
    """The name and the object that `file.py:name` points at."""
    file, _, name = reference.rpartition(":")
    if not file.endswith(".py"):
        raise InputError(f"Say what to use from {reference}, like {reference}:my_operator")
    if _is_refused.get():
        raise CodeRefusedError(
            f"{reference} is Python code, which is not run unless you ask for that."
        )
    path = (folder / file).absolute()
    source = read_text(path)
    module = types.ModuleType(f"turnus_file_{path.stem.replace('.', '_')}")
    module.__file__ = str(path)
    linecache.checkcache(str(path))
    with _beside(path):
        sys.modules[module.__name__] = module  # dataclasses look for it there
        try:
            exec(compile(source, str(path), "exec", dont_inherit=True), vars(module))
        except Exception as error:
            raise InputError(f"{file} failed to load: {describe(error, str(path))}") from error
        finally:
            del sys.modules[module.__name__]
    if name not in vars(module):
        raise unknown(f"name in {file}", name, [n for n in vars(module) if n[0] != "_"])
    return name, vars(module)[name]


def describe(error: BaseException, file: str) -> str:
    """An exception in one line, with the last place in `file` that it passed through."""
    line, frame = None, error.__traceback__
    while frame:
        if frame.tb_frame.f_code.co_filename == file:
            line = frame.tb_lineno
        frame = frame.tb_next
    place = f" ({Path(file).name}, line {line})" if line else ""
    return f"{type(error).__name__}: {error}{place}"


def short_name(source: Any) -> str:
    """What a plugin is called, wherever its file is."""
    return str(getattr(source, "__name__", source or "")).rpartition(":")[2]
