"""Finds the files that a plugin's source needs: the user's modules that it imports, and its data.

The source is read, and never run. So an import inside a function is found too.
"""

import ast
import functools
import os
import posixpath
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path, PurePosixPath, PureWindowsPath

from turnus.studies.copies.data_files import data_files

_PACKAGE_FOLDERS = {"site-packages", "dist-packages"}
_IMPORTERS = ("import_module", "__import__")

distributions_by_module = functools.cache(metadata.packages_distributions)
"""The installed distributions that supply each top-level module."""


def parsed(content: bytes | str) -> ast.Module:
    """The syntax of some source. Source that Python cannot read has no statements."""
    try:
        return ast.parse(content)
    except (SyntaxError, ValueError):
        return ast.Module(body=[], type_ignores=[])


def is_inner_path(text: str) -> bool:
    """Whether a path stays inside the folder that it is relative to, on every system."""
    path = PureWindowsPath(text)
    return bool(path.parts) and not path.anchor and ".." not in path.parts and "\\" not in text


def loose_root(module_name: str) -> Path | None:
    """The folder from which a module was imported, unless it is installed or is Python's own."""
    top = module_name.partition(".")[0]
    scope = getattr(sys.modules.get(top), "__dict__", {})
    places = [*scope.get("__path__", ()), scope.get("__file__")]
    if top == "__main__" or top in sys.stdlib_module_names or not places[0]:
        return None
    root = Path(places[0]).absolute().parent
    if top.startswith("turnus_file_") or _PACKAGE_FOLDERS & set(root.parts):
        return None
    if top == "turnus" or top in distributions_by_module():
        return None
    return root


def imported_names(tree: ast.Module, package: tuple[str, ...] = ()) -> Iterator[str]:
    """The full name of all that may be a module which some source, in a `package`, imports."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = [node.module] if node.module else []
            if node.level:
                base = [*package[: len(package) - node.level + 1], *base]
            yield from (".".join([*base, alias.name]) for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func).endswith(_IMPORTERS):
            yield from _texts(node)


def _texts(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def _module_files(module_name: str, root: Path) -> dict[str, Path]:
    """The files under `root` that importing a module runs: its own, and its packages'."""
    files = {}
    parts = module_name.split(".")
    for depth in range(1, len(parts) + 1):
        stem = "/".join(parts[:depth])
        for name in (f"{stem}/__init__.py", f"{stem}.py"):
            if is_inner_path(name) and os.path.isfile(root / name):
                files[name] = root / name
                break
    return files


def needed_files(source: bytes, name: str, root: Path | None) -> dict[str, Path]:
    """All that a source needs, each by the name that it must have for the imports to work.

    The name of a data file above `root` begins with `..`.

    Args:
        source: A plugin's file.
        name: Its name, relative to `root`.
        root: The folder in which its imports are first looked for, if it has one.
    """
    needed: dict[str, Path] = {}
    waiting = [(source, name, root)]
    while waiting:
        content, own_name, own_root = waiting.pop()
        tree = parsed(content)
        found: dict[str, tuple[Path, Path | None]] = {}
        if own_root is not None:
            for file in data_files(tree, own_root / own_name):
                each = posixpath.normpath(posixpath.join(posixpath.dirname(own_name), file))
                found[each] = own_root / each, own_root
        for module in imported_names(tree, PurePosixPath(own_name).parent.parts):
            for folder in filter(None, (loose_root(module), own_root, root)):  # the last one wins
                for each, path in _module_files(module, folder).items():
                    found[each] = path, folder
        for each, (path, place) in found.items():
            if each != name and each not in needed:
                needed[each] = path
                if path.suffix == ".py":
                    waiting.append((path.read_bytes(), each, place))
    return needed
