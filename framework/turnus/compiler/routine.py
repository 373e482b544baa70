"""A function bound to its arguments, which Python and compiled code can both call."""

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

is_all_plain = contextvars.ContextVar("all is plain", default=False)
"""As Python, code can say on which line it fails."""

_refused: set[str] = set()


@unchecked
class Routine(Struct):
    """Loops call operators and kernels through this, so each is compiled once, on its own."""

    address: int
    argument: int

    def call(self) -> None:
        """Run the function."""
        invoke(self.address, self.argument)


class Stopwatch:
    """A clock that stands still while code is compiled or loaded."""

    compiling = 0.0
    stops = 0

    @classmethod
    def now(cls) -> float:
        """Seconds from an arbitrary moment."""
        return time.perf_counter() - cls.compiling

    @classmethod
    @contextlib.contextmanager
    def stopped(cls) -> Iterator[None]:
        """Stand still meanwhile."""
        started, cls.stops = cls.now(), cls.stops + 1
        try:
            yield
        finally:
            cls.compiling += cls.now() - started
            cls.stops -= 1


def _kind(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        if value.dtype not in (np.int64, np.float64) or not value.flags.c_contiguous:
            raise TypeError("compiled functions take contiguous int64 or float64 arrays")
        return ArrayKind(value.dtype.name, value.ndim, value.flags.writeable)
    return type(value.item() if isinstance(value, np.generic) else value)


@functools.cache
def _arguments_struct(kinds: tuple[Any, ...]) -> Any:
    fields = {f"argument{place}": Annotated[Any, kind] for place, kind in enumerate(kinds)}
    return type("Arguments", (Struct,), {"__annotations__": fields})


@dataclasses.dataclass
class _Order:
    """Code that has yet to be compiled, and the routines that wait for it."""

    function: Any
    struct: type[Struct]
    checks: Checks
    routines: dict[Routine, Failure | None]


class _Orders(threading.local):
    def __init__(self) -> None:
        self.waiting: dict[str, _Order] = {}


_orders = _Orders()


@functools.cache
def _key(function: Any, struct: type[Struct], checks: Checks) -> str:
    from turnus.compiler import build

    return build.key_of(function, struct, checks)


def forget_addresses() -> None:
    """Look again at every function: a notebook may have changed a helper or a constant."""
    _key.cache_clear()
    fingerprint.forget()
    _orders.waiting = {}


def has_failed(function: Any) -> bool:
    """Whether numba has refused this function before."""
    return bool(_refused) and fingerprint.fingerprint(function) in _refused


def is_waiting() -> bool:
    """Whether anything has yet to be compiled."""
    return bool(_orders.waiting)


def compile_waiting() -> None:
    """Compile what `bind_soon` has left, side by side."""
    if not _orders.waiting:
        return
    from turnus.compiler import build, cache, forks

    orders, _orders.waiting, failures = _orders.waiting, {}, dict[str, Exception]()

    def make(key: str) -> int:
        order = orders[key]
        try:
            if key not in failures:
                return build.compile_function(key, order.function, order.struct, order.checks)
        except Exception as error:  # numba's own errors have no common base
            _refused.add(fingerprint.fingerprint(order.function))
            failures[key] = error
        return 0

    with Stopwatch.stopped():
        names = list(dict.fromkeys(order.function.__name__.strip("_") for order in orders.values()))
        for listener in listeners.get():
            listener(names)
        build.prepare()
        forks.share([build.launcher, *(functools.partial(make, key) for key in orders)])
        memory.launch = build.launcher()
        for key, order in orders.items():
            address = make(key)
            for routine, on_failure in order.routines.items():
                _point(routine, address)
                if not address and on_failure:
                    on_failure(failures[key])
        cache.trim(cache.limit())
        for listener in listeners.get():
            listener([])


def _point(routine: Routine, address: int) -> None:
    kept = routine._kept
    routine.address = address
    routine.argument = kept["fields"]._address if address else id(kept["target"])


def expect(function: Callable[..., Any]) -> None:
    """Have a function compiled with those that are waiting, for the types in its annotations."""
    hints = typing.get_type_hints(function, include_extras=True)
    struct = _arguments_struct(
        tuple(kind_of(hints[name]) for name in inspect.signature(function).parameters)
    )
    with Stopwatch.stopped():
        from turnus.compiler import build

        if not build.cached_address(key := _key(function, struct, Checks.NONE)):
            _orders.waiting.setdefault(key, _Order(function, struct, Checks.NONE, {}))


def bind_plain(function: Callable[..., Any], *arguments: Any) -> Routine:
    """A routine that runs as Python, even when compiled code calls it."""
    target = functools.partial(function, *arguments)
    routine = Routine(address=0, argument=id(target))
    routine._kept["target"] = target
    return routine


def bind_soon(
    function: Callable[..., Any],
    *arguments: Any,
    checks: Checks = Checks.NONE,
    on_failure: Failure | None = None,
    is_likely: bool = True,
) -> Routine:
    """As `bind`, but compiled with all the others when one is called; or else it runs as Python.

    One that is not likely to be called is compiled only if it is.
    """
    routine = bind_plain(function, *arguments)
    if is_all_plain.get() or os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
        return routine
    struct = _arguments_struct(tuple(map(_kind, arguments)))
    routine._kept["fields"] = struct(**dict(zip(struct._kinds, arguments, strict=True)))
    with Stopwatch.stopped():
        from turnus.compiler import build

        if address := build.cached_address(key := _key(function, struct, checks)):
            memory.launch = memory.launch or build.launcher()
            _point(routine, address)
            return routine

    def order() -> None:
        waiting = _orders.waiting.setdefault(key, _Order(function, struct, checks, {}))
        waiting.routines[routine] = on_failure

    def first_call() -> None:
        order()
        compile_waiting()
        routine.call()

    if is_likely:
        order()
    routine._kept["first call"], routine.argument = first_call, id(first_call)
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
