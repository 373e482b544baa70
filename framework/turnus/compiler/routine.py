"""A function bound to its arguments, which Python and compiled code can both call.

Binding a function looks for its machine code in the cache. If that is missing, the function waits,
and all that wait are compiled together when the first of them is called. `build` is imported only
when it is needed, because it loads numba.
"""

import contextlib
import contextvars
import dataclasses
import functools
import inspect
import os
import threading
import time
import typing
from collections.abc import Callable, Iterator
from typing import Annotated, Any

import numpy as np

from turnus.compiler import fingerprint, memory
from turnus.compiler.checks import Checks, unchecked
from turnus.compiler.memory import invoke
from turnus.compiler.struct import ArrayKind, Struct, kind_of
from turnus.progress import listeners

Failure = Callable[[Exception], None]
"""Is called with numba's error if a function cannot be compiled."""

is_all_plain = contextvars.ContextVar("all is plain", default=False)
"""While this is set, new routines run as Python, which can say on which line it fails."""

_refused: set[str] = set()
"""The fingerprints of the functions that numba could not compile."""


@unchecked
class Routine(Struct):
    """Loops call operators and kernels through this, so each is compiled once, on its own."""

    address: int  # of the machine code, or 0 if the routine runs as Python
    argument: int  # the address of the struct of arguments, or else of the Python object to call

    def call(self) -> None:
        """Run the function."""
        invoke(self.address, self.argument)


class Stopwatch:
    """A clock that stands still while code is compiled or loaded."""

    compiling = 0.0  # the seconds for which it has stood still
    stops = 0  # how many `stopped` blocks are open

    @classmethod
    def now(cls) -> float:
        """Seconds from an arbitrary moment."""
        return time.perf_counter() - cls.compiling

    @classmethod
    @contextlib.contextmanager
    def stopped(cls) -> Iterator[None]:
        """Leave the time spent in this block off the clock. Such blocks may be nested."""
        started = cls.now()
        cls.stops += 1
        try:
            yield
        finally:
            cls.compiling += cls.now() - started
            cls.stops -= 1


def _kind_of_value(value: Any) -> Any:
    """The kind of field that can hold an argument."""
    if isinstance(value, np.ndarray):
        if value.dtype not in (np.int64, np.float64) or not value.flags.c_contiguous:
            raise TypeError("compiled functions take contiguous int64 or float64 arrays")
        return ArrayKind(value.dtype.name, value.ndim, value.flags.writeable)
    if isinstance(value, np.generic):
        return type(value.item())
    return type(value)


@functools.cache
def _arguments_struct(kinds: tuple[Any, ...]) -> Any:
    """A `Struct` class with one field for each of a function's arguments."""
    fields = {f"argument{place}": Annotated[Any, kind] for place, kind in enumerate(kinds)}
    return type("Arguments", (Struct,), {"__annotations__": fields})


@dataclasses.dataclass
class _Compilation:
    """A function that has yet to be compiled.

    Attributes:
        function: The plain function.
        struct: The class that holds its arguments.
        checks: What the code is to check.
        routines: The routines that wait for it, each with what to call if it cannot be compiled.
        error: Why it could not be compiled, once that has been tried.
    """

    function: Any
    struct: type[Struct]
    checks: Checks
    routines: dict[Routine, Failure | None] = dataclasses.field(default_factory=dict)
    error: Exception | None = None

    def compile(self, key: str) -> int:
        """The address of the machine code, or 0 if it cannot be compiled. That is tried only once."""
        from turnus.compiler import build

        if self.error is not None:
            return 0
        try:
            return build.compile_function(key, self.function, self.struct, self.checks)
        except Exception as error:  # numba's own errors have no common base
            _refused.add(fingerprint.fingerprint(self.function))
            self.error = error
            return 0


class _PerThread(threading.local):
    """Each thread has its own compilations `waiting`, by their keys."""

    def __init__(self) -> None:
        self.waiting: dict[str, _Compilation] = {}


_thread = _PerThread()


def _enqueue(key: str, function: Any, struct: type[Struct], checks: Checks) -> _Compilation:
    """The compilation that waits under this key, which is added if there is none."""
    return _thread.waiting.setdefault(key, _Compilation(function, struct, checks))


@functools.cache
def _key(function: Any, struct: type[Struct], checks: Checks) -> str:
    from turnus.compiler import build

    return build.key_of(function, struct, checks)


def forget_addresses() -> None:
    """Hash each function again when it is next bound, since a notebook may have changed a helper."""
    _key.cache_clear()
    fingerprint.forget()
    _thread.waiting = {}


def has_failed(function: Any) -> bool:
    """Whether numba has refused this function before."""
    return bool(_refused) and fingerprint.fingerprint(function) in _refused


def is_waiting() -> bool:
    """Whether anything has yet to be compiled."""
    return bool(_thread.waiting)


def _announce(names: list[str]) -> None:
    """Tell the listeners which functions are being compiled. An empty list says that it is over."""
    for listener in listeners.get():
        listener(names)


def compile_waiting() -> None:
    """Compile every function that waits, on several cores if possible, and update its routines."""
    waiting = _thread.waiting
    if not waiting:
        return
    from turnus.compiler import build, cache, forks

    _thread.waiting = {}
    with Stopwatch.stopped():
        names = [each.function.__name__.strip("_") for each in waiting.values()]
        _announce(list(dict.fromkeys(names)))
        build.prepare()
        tasks = [functools.partial(each.compile, key) for key, each in waiting.items()]
        forks.share([build.launcher, *tasks])
        # What the copies made is now in the cache. Anything that is missing is compiled here.
        memory.launch = build.launcher()
        for key, compilation in waiting.items():
            address = compilation.compile(key)
            for routine, on_failure in compilation.routines.items():
                _point_at(routine, address)
                if compilation.error is not None and on_failure:
                    on_failure(compilation.error)
        cache.trim(cache.limit())
        _announce([])
        cache.warn_if_unwritable()


def _point_at(routine: Routine, address: int) -> None:
    """Make a routine run the machine code at an address, or run as Python if that is 0."""
    routine.address = address
    if address:
        routine.argument = routine._kept["arguments"]._address
    else:
        routine.argument = id(routine._kept["plain call"])


def expect(function: Callable[..., Any]) -> None:
    """Compile a function with those that wait, before it is bound. Its annotations give the types."""
    hints = typing.get_type_hints(function, include_extras=True)
    kinds = tuple(kind_of(hints[name]) for name in inspect.signature(function).parameters)
    struct = _arguments_struct(kinds)
    with Stopwatch.stopped():
        from turnus.compiler import build

        key = _key(function, struct, Checks.NONE)
        if not build.cached_address(key):
            _enqueue(key, function, struct, Checks.NONE)


def bind_plain(function: Callable[..., Any], *arguments: Any) -> Routine:
    """A routine that runs as Python, even when compiled code calls it."""
    plain_call = functools.partial(function, *arguments)
    routine = Routine(address=0, argument=id(plain_call))
    routine._kept["plain call"] = plain_call  # an address alone would not keep it alive
    return routine


def _is_compiling_off() -> bool:
    return is_all_plain.get() or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")


def bind_soon(
    function: Callable[..., Any],
    *arguments: Any,
    checks: Checks = Checks.NONE,
    on_failure: Failure | None = None,
    is_likely: bool = True,
) -> Routine:
    """As `bind`, but compiling waits until some routine that needs it is called.

    Args:
        function: The plain function.
        arguments: The structs, arrays and numbers to call it with.
        checks: What the compiled code checks.
        on_failure: Is given the error if the function cannot be compiled. It then runs as Python.
        is_likely: Whether it will probably be called. If not, it is compiled only when it is.
    """
    routine = bind_plain(function, *arguments)
    if _is_compiling_off():
        return routine
    struct = _arguments_struct(tuple(map(_kind_of_value, arguments)))
    routine._kept["arguments"] = struct(**dict(zip(struct._kinds, arguments, strict=True)))
    with Stopwatch.stopped():
        from turnus.compiler import build

        key = _key(function, struct, checks)
        address = build.cached_address(key)
        if address:
            memory.launch = memory.launch or build.launcher()
            _point_at(routine, address)
            return routine

    def wait() -> None:
        _enqueue(key, function, struct, checks).routines[routine] = on_failure

    def first_call() -> None:
        wait()
        compile_waiting()
        routine.call()

    if is_likely:
        wait()
    # Until it is compiled, calling the routine runs `first_call` as Python.
    routine._kept["first call"] = first_call
    routine.argument = id(first_call)
    return routine


def bind(function: Callable[..., Any], *arguments: Any, checked: bool = False) -> Routine:
    """A compiled routine. Arguments are structs, arrays and numbers; the result is dropped.

    Your own code raises IndexError where it would have read outside an array, unless it is
    `unchecked`. With `checked`, so does all that it calls, and dividing by zero is an error too.
    """
    failures: list[Exception] = []
    checks = Checks.DIVISION if checked else Checks.NONE
    routine = bind_soon(function, *arguments, checks=checks, on_failure=failures.append)
    if not routine.address:
        compile_waiting()
    if failures:
        raise failures[0]
    return routine
