"""Takes a value or a class apart for a hash, in the same way on any system.

A stored run's request is a hash of data, and later releases must arrive at the same one. So the form
that is given here to numbers, text, dates, containers and arrays must never change.
"""

import contextvars
import copyreg
import dataclasses
import enum
import functools
import hashlib
import pathlib
import posixpath
import sys
import types
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from turnus.compiler.libraries import Scope
from turnus.compiler.sources import source_function
from turnus.compiler.struct import Struct

_WRAPPERS: dict[type, tuple[str, ...]] = {
    property: ("fget", "fset"),
    functools.cached_property: ("func",),
    staticmethod: ("__func__",),
    classmethod: ("__func__",),
    types.MethodType: ("__func__", "__self__"),
    contextvars.ContextVar: ("name",),
    types.GetSetDescriptorType: ("__name__",),
    types.MemberDescriptorType: ("__name__",),
}
# A library's own state, which a name such as `from random import choice` would bring with it.
_PROCESS_STATE = (("os", "environ"), ("random", "_inst"), ("numpy.random.mtrand", "_rand"))
_PORTABLE_MODULES = {
    "posix": "os",
    "nt": "os",
    "posixpath": "os.path",
    "ntpath": "os.path",
    "genericpath": "os.path",
}
_BOOKKEEPING = ("_abc_impl", "_is_protocol", "bundled", "model_config")
_METHODS = (types.FunctionType, staticmethod, classmethod, property)
_DEFAULT_INTEGER = np.dtype(int)  # 32 bits on Windows before NumPy 2


class UnreadableError(Exception):
    """A value cannot be taken apart, so a change to it would not be seen."""


def portable_module(name: Any) -> Any:
    """One name for a standard module that each system calls otherwise."""
    return _PORTABLE_MODULES.get(name, name)


def _with_slashes(path: str) -> str:
    return posixpath.normpath(path.replace("\\", "/"))


def folder_of(scope: Scope) -> str:
    """The folder that has a module, or its outermost package. It is empty if there is no file."""
    file = scope.get("__file__")
    if not isinstance(file, str):
        return ""
    folder = posixpath.dirname(_with_slashes(file))
    for part in (scope.get("__package__") or "").split("."):
        if part:
            folder = posixpath.dirname(folder)
    return folder


def relative_to_code(text: str, folder: str) -> str:
    """A path in or beside the code's folder, as `__file__` gives, without where that folder is.

    Any other text is returned as it is.
    """
    if "/" not in text and "\\" not in text:
        return text
    path = _with_slashes(text)
    for start, name in ((folder, "<code>"), (posixpath.dirname(folder), "<code>/..")):
        is_root = "/" not in start.rstrip("/")
        if not is_root and f"{path}/".startswith(f"{start}/"):
            return name + path.removeprefix(start)
    return text


def path_parts(path: pathlib.PurePath, folder: str) -> Iterable[Any]:
    """A path of any system, in the form in which Python 3.11 pickles a `PosixPath`."""
    text = relative_to_code(path.as_posix(), folder)
    return pathlib.PosixPath, pathlib.PosixPath, pathlib.PurePosixPath(text).parts


def with_wide_integers(value: Any) -> Any:
    """NumPy's default integers as 64 bits, whatever their width is on this system."""
    if isinstance(value, np.ndarray | np.integer) and value.dtype == _DEFAULT_INTEGER:
        return value.astype(np.int64, copy=False)
    return value


def _without_cached_properties(state: Any, kind: type) -> Any:
    """An object's attributes, but for those that are filled in when they are first used."""
    if type(state) is not dict:
        return state
    kept = {}
    for name, value in state.items():
        if not isinstance(getattr(kind, str(name), None), functools.cached_property):
            kept[name] = value
    if state and not kept:
        return None  # as pickling gives for an object with no attributes
    return kept


def _pickled_parts(value: Any) -> Iterable[Any]:
    """What would make an object again, as in pickling."""
    kind = type(value)
    if kind.__module__.startswith("numba.") and ".types." not in kind.__module__:
        raise UnreadableError  # it has machine code of its own, whose source is unknown
    reduce = copyreg.dispatch_table.get(kind)
    try:
        recipe = reduce(value) if reduce else value.__reduce_ex__(4)
    except Exception as error:  # pickling can raise anything
        raise UnreadableError from error
    if isinstance(recipe, str):  # the name of a global, such as a built-in function
        return portable_module(getattr(value, "__module__", None)), recipe
    parts = [kind, *recipe[:2]]
    for state in recipe[2:3]:
        parts.append(_without_cached_properties(state, kind))
    for items in recipe[3:5]:  # those of a list, and those of a dictionary
        parts.append(list(items or ()))
    return parts


def parts_of(value: Any) -> Iterable[Any]:
    """The values that make up one that is no scalar, set, path or code."""
    kind = type(value)
    if kind in (tuple, list):
        return value
    if kind in (dict, types.MappingProxyType):
        return value.items()
    if kind in _WRAPPERS:
        return [getattr(value, name) for name in _WRAPPERS[kind]]
    if kind is np.ndarray and not value.dtype.hasobject:
        return str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).hexdigest()
    if isinstance(value, enum.Enum):
        return kind, value.name, value.value
    if isinstance(value, Struct):
        return kind, [getattr(value, name) for name in value._kinds]
    function = source_function(value)
    if function:
        return [function]
    if kind.__name__ == "_lru_cache_wrapper":
        return [value.__wrapped__]
    for module, name in _PROCESS_STATE:
        if value is getattr(sys.modules.get(module), name, None):
            return module, name
    return _pickled_parts(value)


def _is_written_in(kind: type, member: Any) -> bool:
    """Whether a dataclass's special method is its author's, and not a generated one."""
    function = getattr(member, "__wrapped__", member)
    code = getattr(function, "__code__", None)
    return code is not None and kind.__name__ in code.co_qualname.split(".")


def members_of(kind: type) -> Iterator[tuple[str, Any]]:
    """What a class's author wrote, without what Python and decorators add to it."""
    is_enum = issubclass(kind, enum.Enum)
    is_dataclass = dataclasses.is_dataclass(kind)
    if is_dataclass:
        factories = {}
        for field in dataclasses.fields(kind):
            factories[field.name] = callable(field.default_factory) and field.default_factory
        yield "fields", factories
    if is_enum:
        yield "members", [(name, each.value) for name, each in vars(kind)["_member_map_"].items()]
    for name, member in sorted(vars(kind).items()):
        is_special = name.startswith("__")
        if is_special and is_dataclass:
            is_authors = _is_written_in(kind, member)
        elif is_special or is_enum or name in _BOOKKEEPING:
            is_authors = isinstance(member, _METHODS)
        else:
            is_authors = True
        if is_authors:
            yield name, member
