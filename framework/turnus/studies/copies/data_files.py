"""Finds the data files that a plugin's source names. The source is read, and never run."""

import ast
import glob
import os
import posixpath
import re
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

_ANY = "*"
_JOINERS = ("join", "joinpath", "Path")
_MAIN_GUARD = "__name__ == '__main__'"


def _nodes(node: ast.AST) -> Iterator[ast.AST]:
    """Every node, but for those that run only when the file is a script."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == _MAIN_GUARD:
        return
    yield node
    for child in ast.iter_child_nodes(node):
        yield from _nodes(child)


def _parts(node: ast.AST) -> list[str]:
    """The texts of a path such as `folder / "data" / f"{name}.csv"`, as patterns for `glob`."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return [glob.escape(node.value)]
    if isinstance(node, ast.JoinedStr):
        return ["".join("".join(_parts(each)) or _ANY for each in node.values)]
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
        return [*_parts(node.left), *_parts(node.right)]
    if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(_JOINERS):
        return [part for each in node.args for part in _parts(each)]
    return []


def _is_specific(pattern: str) -> bool:
    """Whether a pattern names one file, or files with a stated start and ending. `*.csv` does not."""
    if _ANY not in pattern:
        return True
    return bool(re.fullmatch(r"(\.\./)*\w.*\.\w+", pattern))


def _patterns(tree: ast.Module) -> Iterator[str]:
    """All that may be a relative path. A hidden file's, such as `.env`, is left out."""
    for node in _nodes(tree):
        pattern = posixpath.normpath("/".join(_parts(node)))
        is_hidden = any(part.startswith(".") and part != ".." for part in pattern.split("/"))
        is_relative = not PureWindowsPath(pattern).anchor and not re.search(r"[\\\0]", pattern)
        if is_relative and not is_hidden and _is_specific(pattern):
            yield pattern


def _matches(pattern: str, folder: Path) -> list[str]:
    names = sorted(glob.glob(pattern, root_dir=folder))
    return [Path(name).as_posix() for name in names if os.path.isfile(folder / name)]


def _climb(node: ast.AST) -> int:
    """How many steps an expression such as `Path(__file__).parent.parent` takes upward."""
    match node:
        case ast.Attribute(attr="parent"):
            return 1 + _climb(node.value)
        case ast.Subscript(value=ast.Attribute(attr="parents"), slice=ast.Constant(value=int(n))):
            return 1 + n + _climb(node.value)
        case ast.Call(args=[inner]) if ast.unparse(node.func).endswith("dirname"):
            return 1 + _climb(inner)
        case ast.Name() if node.id != "__file__":
            return 1  # a folder that was worked out before, such as HERE
        case ast.Attribute():
            return _climb(node.value)
        case ast.Call(args=[inner]):
            return _climb(inner)
        case ast.Call():
            return _climb(node.func)
    return 0


def _knows_its_place(tree: ast.Module) -> bool:
    return any(isinstance(node, ast.Name) and node.id == "__file__" for node in _nodes(tree))


def data_files(tree: ast.Module, path: Path) -> list[str]:
    """The files that a source names, relative to its folder.

    Each is looked for beside the source, and then in the folders above that the source climbs to.
    """
    highest = max(map(_climb, _nodes(tree))) if _knows_its_place(tree) else 0
    found = []
    for pattern in _patterns(tree):
        for steps in range(max(highest, 1)):
            names = _matches("../" * steps + pattern, path.parent)
            if names:
                found += names
                break
    return found


def _is_read(call: ast.Call) -> bool:
    """Whether a call, by its name and any mode, reads the file that is its first argument."""
    callee = ast.unparse(call.func).rpartition(".")[2]
    if callee == "open":
        modes = [*call.args[1:2], *(each.value for each in call.keywords if each.arg == "mode")]
        return all("r" in ast.unparse(mode) for mode in modes)
    return bool(re.fullmatch(r"Path|load.*|read_.*|genfromtxt", callee))


def files_of_present_folder(tree: ast.Module) -> Iterator[str]:
    """The files that a source opens by a bare relative path, which a run elsewhere will not find."""
    for node in _nodes(tree):
        match node:
            case ast.Call(args=[ast.Constant(value=str(text)), *_]):
                if _is_read(node) and os.path.isfile(text) and not os.path.isabs(text):
                    yield text
