"""A hash of everything that a function does: its code, and all that the code can reach.

Machine code and a study's runs are stored under such hashes, so an edit to a helper or a constant in
any file takes effect at the next run. It reads what is in memory, not files, and so serves notebooks
too, and is blind to comments. A value that it cannot read whole is reported, never passed over.
The same code has the same hash in any folder and on any system.
"""

import collections
import functools
import hashlib
import pathlib
import types
import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from turnus.compiler import checks, contents, libraries, sources
from turnus.compiler.libraries import Scope
from turnus.compiler.struct import Struct

UNSTABLE = "unstable_"
"""The start of a fingerprint that holds only for the present run."""

LIBRARY = "library"
"""The first word of a library's name in a `Listing`."""

Listing = Mapping[str, str]
"""A hash of each function, class and module alone, and each library's version, nearest first.

The names are such as "function idea.drop" and "library sklearn".
"""

_SCALARS = {type(None), bool, int, float, complex, str, bytes, range, type(...)}
_CODE = (types.FunctionType, type, types.ModuleType)
_LISTED_DIGITS = 8


@dataclass(frozen=True)
class Digest:
    """A hash, the types of any values that could not go into it, and what it was made of."""

    text: str
    unreadable: Sequence[str]
    listing: Listing = field(compare=False, repr=False)


def _encoded(*words: Any) -> bytes:
    return repr(words).encode(errors="backslashreplace")


def extend_listing(listing: dict[str, str], more: Listing) -> None:
    """Add to a listing. Functions that share a name, as lambdas do, share a hash."""
    for name, text in more.items():
        earlier = listing.setdefault(name, text)
        if earlier != text:
            listing[name] = hashlib.sha256(_encoded(earlier, text)).hexdigest()[:_LISTED_DIGITS]


def _name_of(code: Any) -> str:
    """The name of a function, a class or a module in a listing."""
    if isinstance(code, types.FunctionType):
        kind = "function"
        path = f"{code.__globals__.get('__name__')}.{code.__code__.co_qualname}"
    elif isinstance(code, type):
        kind = "class"
        path = f"{code.__module__}.{code.__name__}"
    else:
        kind = "module"
        path = code.__name__
    return f"{kind} {path.removeprefix('turnus_file_')}"


class _Walk:
    """Hashes some values and all that they reach.

    Functions, classes and modules are numbered and wait in a queue, since they may refer to each
    other. Each is then a *piece*, which has a hash of its own in the listing.
    """

    def __init__(self, compiled: bool, folder: str = "", sets: tuple[int, ...] = ()) -> None:
        self._compiled = compiled
        self._folder = folder  # that of the piece that is being read
        self._sets = sets  # the ids of the sets, if any, of whose members this is a walk
        self._hash = hashlib.sha256()
        self._piece_hash = hashlib.sha256()
        self._listing: dict[str, str] = {}
        self._unreadable: set[str] = set()
        self._waiting: collections.deque[Any] = collections.deque()
        self._numbers: dict[int, int] = {}  # by id
        self._numbered: list[Any] = []  # these are kept alive, so that no id is used twice
        self._inside: list[int] = []  # the ids of the values that are being taken apart
        self._cycles = 0

    def digest(self, values: tuple[Any, ...]) -> Digest:
        """Make the walk."""
        try:
            self._add(values)
            while self._waiting:
                self._add_piece(self._waiting.popleft())
        except RecursionError:
            self._unreadable.add("deeply nested value")
        return Digest(self._hash.hexdigest()[:24], sorted(self._unreadable), self._listing)

    def _say(self, *words: Any) -> None:
        encoded = _encoded(*words)
        self._hash.update(encoded)
        self._piece_hash.update(encoded)

    def _number(self, value: Any) -> None:
        self._numbers[id(value)] = len(self._numbered)
        self._numbered.append(value)

    def _scalar(self, value: Any) -> Any:
        if self._folder and type(value) is str:
            return contents.relative_to_code(value, self._folder)
        return value

    def _add(self, value: Any) -> None:
        kind = type(value)
        if kind in _SCALARS:
            self._say(self._scalar(value))
        elif kind in (tuple, list) and set(map(type, value)) <= _SCALARS:
            self._say(kind(map(self._scalar, value)))
        elif isinstance(value, _CODE):
            self._add_reference(value)
        elif id(value) in self._inside:
            self._cycles += 1
            self._say("cycle", self._inside.index(id(value)))
        elif id(value) in self._numbers:
            self._cycles += 1
            self._say("again", self._numbers[id(value)])
        else:
            self._add_composite(value)

    def _add_reference(self, code: Any) -> None:
        if id(code) not in self._numbers:
            self._number(code)
            self._waiting.append(code)
        self._hash.update(_encoded("code", self._numbers[id(code)]))
        # A number would shift with an edit to another piece.
        self._piece_hash.update(_encoded("code", _name_of(code).rpartition(".")[2]))

    def _add_composite(self, value: Any) -> None:
        cycles_before = self._cycles
        self._inside.append(id(value))
        name, parts = self._taken_apart(value)
        self._say("begin", name)
        for part in parts:
            self._add(part)
        self._say("end")
        self._inside.pop()
        # Objects that refer to each other are read once, and not along every path among them.
        if self._cycles > cycles_before and type(value) is not tuple:
            self._number(value)

    def _taken_apart(self, value: Any) -> tuple[str, Iterable[Any]]:
        """The name of a value's type, and its parts."""
        if not self._compiled:  # machine code does depend on the width
            value = contents.with_wide_integers(value)
        name = type(value).__name__
        if isinstance(value, pathlib.PurePath):
            return "PosixPath", contents.path_parts(value, self._folder)
        if type(value) in (set, frozenset):
            return name, self._hashes_of_members(value)
        try:
            return name, contents.parts_of(value)
        except contents.UnreadableError:
            self._unreadable.add(name)
            return name, ()

    def _hashes_of_members(self, members: Any) -> list[str]:
        """A set's order differs from one process to the next, so each member is hashed alone."""
        if id(members) in self._sets:  # one of its members has led back to it
            return []
        sets = (*self._sets, id(members))
        digests = [_Walk(self._compiled, self._folder, sets).digest((each,)) for each in members]
        digests.sort(key=lambda each: each.text)
        for each in digests:
            self._unreadable.update(each.unreadable)
            extend_listing(self._listing, each.listing)
        return [each.text for each in digests]

    def _add_piece(self, code: Any) -> None:
        self._piece_hash = hashlib.sha256()
        if isinstance(code, types.FunctionType):
            self._add_function(code)
        elif isinstance(code, type):
            self._add_class(code)
        else:
            self._add_module(code)

    def _list(self, code: Any) -> None:
        text = self._piece_hash.hexdigest()[:_LISTED_DIGITS]
        extend_listing(self._listing, {_name_of(code): text})

    def _enter(self, scope: Scope, name: str) -> bool:
        """Whether a piece is to be read. A library's is only named here, with the version."""
        module = str(scope.get("__name__"))
        version = libraries.library_version(scope)
        if version is None:
            if not self._compiled:  # machine code holds its text as it is
                self._folder = contents.folder_of(scope)
            return True
        self._folder = ""
        self._say(contents.portable_module(module), name, version or "None")
        if version:
            self._listing[f"{LIBRARY} {libraries.package_of(scope)}"] = version
        return False

    def _add_function(self, function: types.FunctionType) -> None:
        name = function.__code__.co_qualname
        if self._enter(function.__globals__, name):
            self._add_bytecode(function)
            if self._compiled:
                self._say(checks.checks_of(function, checks.Checks.NONE).name)
            self._add((function.__defaults__, function.__kwdefaults__, vars(function)))
            self._add(list(sources.reached_by(function)))
            self._list(function)
            return
        if self._compiled and sources.is_users(function.__globals__):
            # A published function is compiled as a helper, and its name may be only "<lambda>".
            self._add_bytecode(function)
            self._add(function.__defaults__)
        if name.startswith("singledispatch.") and "registry" in vars(function):
            self._add(vars(function)["registry"])  # its closure also has a cache of past calls
        elif "<locals>" in name:  # a library's decorator may hold a user's function
            self._add(sources.closure_of(function))

    def _add_bytecode(self, function: types.FunctionType) -> None:
        folder = self._folder
        self._folder = ""  # a path that is written out in the code is the same wherever that is
        for code in sources.code_objects(function.__code__):
            self._say(code.co_name, code.co_code, code.co_exceptiontable, code.co_names)
            self._say(code.co_varnames, code.co_freevars, code.co_argcount, code.co_kwonlyargcount)
            constants = [each for each in code.co_consts if not isinstance(each, types.CodeType)]
            if function.__doc__ is not None and constants[:1] == [function.__doc__]:
                del constants[0]
            self._add(constants)
        self._folder = folder

    def _add_class(self, kind: type) -> None:
        if self._compiled and issubclass(kind, Struct):
            self._add((kind.__name__, kind._kinds, sources.methods_of(kind)))
        elif self._enter(sources.scope_of(kind), kind.__qualname__):
            self._add((kind.__name__, kind.__bases__, dict(contents.members_of(kind))))
            self._list(kind)

    def _add_module(self, module: types.ModuleType) -> None:
        """A module that is handed on as a value, so that any of its members may be used."""
        if not self._enter(vars(module), ""):
            return
        is_ours = libraries.is_ours(vars(module))
        members = []
        for name, member in sorted(vars(module).items()):
            is_loaded_late = is_ours and sources.is_submodule(member, module)
            if not name.startswith("__") and not is_loaded_late:
                members.append((name, member))
        self._add(members)
        self._list(module)


def digest(*values: Any, compiled: bool = False) -> Digest:
    """The hash of code and data. With `compiled`, of a `Struct` only what compiled code sees."""
    return _Walk(compiled).digest(values)


@functools.cache
def _salt() -> str:
    return uuid.uuid4().hex[:12]


def fingerprint(*values: Any) -> str:
    """The name of some machine code. With anything unreadable, it lasts until `forget`."""
    found = digest(*values, compiled=True)
    if found.unreadable:
        return f"{UNSTABLE}{_salt()}{found.text}"
    return found.text


struct_fingerprint = functools.cache(fingerprint)


def forget() -> None:
    """Values may have changed since they were last hashed."""
    _salt.cache_clear()
    struct_fingerprint.cache_clear()
