"""A hash of everything that a function does: its code, and all that the code can reach.

Machine code and a study's runs are stored under such hashes, so an edit to a helper or a constant in
any file takes effect at the next run. It reads what is in memory, not files, and so serves notebooks
too, and is blind to comments. A value that it cannot read whole is reported, never passed over.
"""

import collections
import contextvars
import copyreg
import dataclasses
import enum
import functools
import hashlib
import sys
import types
import uuid
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from turnus.compiler import checks, sources
from turnus.compiler.struct import Struct

UNSTABLE = "unstable_"
"""The start of a fingerprint that holds only for the present run."""

_SCALARS = {type(None), bool, int, float, complex, str, bytes, range, type(...)}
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
# These hold the state of a process, and decide no result.
_PASSIVE = (
    "turnus.commands.",
    "turnus.compiler.",
    "turnus.places.",
    "turnus.registry.",
    "turnus.report.",
    "turnus.results.run_report.",
    "turnus.results.shown.",
)
_BOOKKEEPING = ("_abc_impl", "_is_protocol", "bundled", "model_config")


class Digest(NamedTuple):
    """A hash, and the types of any values that could not go into it."""

    text: str
    unreadable: Sequence[str]


class _Walk:
    """Functions, classes and modules wait in a queue, since they may refer to each other."""

    def __init__(self, compiled: bool) -> None:
        self.compiled, self.hash, self.unreadable = compiled, hashlib.sha256(), list[str]()
        self.waiting: collections.deque[Any] = collections.deque()
        self.numbers: dict[int, tuple[int, Any]] = {}
        self.inside: list[int] = []

    def say(self, *words: Any) -> None:
        self.hash.update(repr(words).encode(errors="backslashreplace"))

    def add(self, value: Any) -> None:
        kind = type(value)
        if kind in _SCALARS or (kind in (tuple, list) and set(map(type, value)) <= _SCALARS):
            self.say(value)
        elif isinstance(value, types.FunctionType | type | types.ModuleType):
            if id(value) not in self.numbers:
                self.numbers[id(value)] = len(self.numbers), value
                self.waiting.append(value)
            self.say("code", self.numbers[id(value)][0])
        elif id(value) in self.inside:
            self.say("cycle", self.inside.index(id(value)))
        else:
            self.inside.append(id(value))
            self.say("begin", kind.__name__)
            for part in self.parts_of(value):
                self.add(part)
            self.say("end")
            self.inside.pop()

    def parts_of(self, value: Any) -> Any:
        kind = type(value)
        if kind in (tuple, list):
            return value
        if kind in (dict, types.MappingProxyType):
            return value.items()
        if kind in (set, frozenset):
            digests = sorted(digest(each, compiled=self.compiled) for each in value)
            self.unreadable += [name for each in digests for name in each.unreadable]
            return [each.text for each in digests]
        if kind in _WRAPPERS:
            return [getattr(value, name) for name in _WRAPPERS[kind]]
        if kind is np.ndarray and not value.dtype.hasobject:
            return str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).hexdigest()
        if isinstance(value, enum.Enum):
            return kind, value.name, value.value
        if isinstance(value, Struct):
            return kind, [getattr(value, name) for name in value._kinds]
        if function := sources.source_function(value):
            return [function]
        if kind.__name__ == "_lru_cache_wrapper":
            return [value.__wrapped__]
        return self.reduced(value)

    def reduced(self, value: Any) -> Any:
        """Any other object is what would make it again, as in pickling."""
        kind = type(value)
        try:
            if kind.__module__.startswith("numba.") and ".types." not in kind.__module__:
                raise TypeError  # it has machine code of its own, of we cannot say what
            reduce = copyreg.dispatch_table.get(kind)
            recipe = reduce(value) if reduce else value.__reduce_ex__(4)
        except Exception:  # pickling can raise anything
            self.unreadable.append(kind.__name__)
            return ()
        if isinstance(recipe, str):
            return getattr(value, "__module__", None), recipe
        return kind, *recipe[:3], *(list(items or ()) for items in recipe[3:5])

    def is_known(self, scope: Mapping[str, Any], name: str) -> bool:
        """A library's function or class is only named, with the library's version."""
        module = str(scope.get("__name__"))
        if not (sources.is_library(scope) or f"{module}.".startswith(_PASSIVE)):
            return False
        top = module.partition(".")[0]
        version = None if top == "turnus" else getattr(sys.modules.get(top), "__version__", None)
        self.say(module, name, str(version))
        return True

    def add_function(self, function: types.FunctionType) -> None:
        if self.is_known(function.__globals__, function.__code__.co_qualname):
            if (
                "<locals>" in function.__code__.co_qualname
            ):  # a decorator may hold a user's function
                self.add(sources.closure_of(function))
            return
        for code in sources.code_objects(function.__code__):
            self.say(code.co_name, code.co_code, code.co_exceptiontable, code.co_names)
            self.say(code.co_varnames, code.co_freevars, code.co_argcount, code.co_kwonlyargcount)
            constants = [each for each in code.co_consts if not isinstance(each, types.CodeType)]
            has_doc = function.__doc__ is not None and constants[:1] == [function.__doc__]
            self.add(constants[has_doc:])
        if self.compiled:
            self.say(checks.checks_of(function, checks.Checks.NONE).name)
        self.add((function.__defaults__, function.__kwdefaults__, vars(function)))
        self.add(list(sources.reached_by(function)))

    def add_class(self, kind: type) -> None:
        module = sys.modules.get(kind.__module__)
        if self.compiled and issubclass(kind, Struct):
            self.add((kind.__name__, kind._kinds, sources.methods_of(kind)))
        elif not (module and self.is_known(vars(module), kind.__qualname__)):
            self.add((kind.__name__, kind.__bases__, dict(_members(kind))))

    def finish(self) -> None:
        while self.waiting:
            value = self.waiting.popleft()
            if isinstance(value, types.FunctionType):
                self.add_function(value)
            elif isinstance(value, type):
                self.add_class(value)
            elif not self.is_known(vars(value), ""):
                self.add(sorted((k, v) for k, v in vars(value).items() if not k.startswith("__")))


def _members(kind: type) -> Any:
    """What a class's author wrote, without what Python and decorators add to it."""
    is_enum, is_dataclass = issubclass(kind, enum.Enum), dataclasses.is_dataclass(kind)
    if is_dataclass:
        makers = {f.name: f.default_factory for f in dataclasses.fields(kind)}
        yield "fields", {name: callable(maker) and maker for name, maker in makers.items()}
    if is_enum:
        yield "members", [(name, each.value) for name, each in vars(kind)["_member_map_"].items()]
    for name, member in sorted(vars(kind).items()):
        is_function = isinstance(member, types.FunctionType | staticmethod | classmethod | property)
        if name.startswith("__") and is_dataclass:
            written = getattr(getattr(member, "__wrapped__", member), "__code__", None)
            is_function = written is not None and written.co_qualname.startswith(kind.__qualname__)
        if is_function or not (name.startswith("__") or is_enum or name in _BOOKKEEPING):
            yield name, member


def digest(*values: Any, compiled: bool = False) -> Digest:
    """The hash of code and data. With `compiled`, of a `Struct` only what compiled code sees."""
    walk = _Walk(compiled)
    try:
        walk.add(values)
        walk.finish()
    except RecursionError:
        walk.unreadable.append("deeply nested value")
    return Digest(walk.hash.hexdigest()[:24], sorted(set(walk.unreadable)))


@functools.cache
def _salt() -> str:
    return uuid.uuid4().hex[:12]


def fingerprint(*values: Any) -> str:
    """The name of some machine code. With anything unreadable, it lasts until `forget`."""
    text, unreadable = digest(*values, compiled=True)
    return f"{UNSTABLE}{_salt()}{text}" if unreadable else text


struct_fingerprint = functools.cache(fingerprint)


def forget() -> None:
    """Values may have changed since they were last hashed."""
    _salt.cache_clear()
    struct_fingerprint.cache_clear()
