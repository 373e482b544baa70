"""A function bound to its arguments, which Python and compiled code can both call."""

import contextlib
import functools
import os
import time
from collections.abc import Callable, Iterator
from typing import Annotated, Any

import numpy as np

from turnus.compiler import fingerprint, memory
from turnus.compiler.memory import invoke
from turnus.compiler.struct import ArrayKind, Struct

_refused: set[str] = set()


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

    @classmethod
    def now(cls) -> float:
        """Seconds from an arbitrary moment."""
        return time.perf_counter() - cls.compiling

    @classmethod
    @contextlib.contextmanager
    def stopped(cls) -> Iterator[None]:
        """Stand still meanwhile."""
        started = cls.now()
        try:
            yield
        finally:
            cls.compiling += cls.now() - started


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


@functools.cache
def _address(function: Any, struct: type[Struct], checked: bool) -> int:
    with Stopwatch.stopped():
        from turnus.compiler import build

        memory.launch = build.launcher()
        try:
            return build.compile_function(function, struct, checked)
        except Exception:
            _refused.add(fingerprint.fingerprint(function))
            raise


def forget_addresses() -> None:
    """Look again at every function: a notebook may have changed a helper or a constant."""
    _address.cache_clear()
    fingerprint.forget()


def has_failed(function: Any) -> bool:
    """Whether numba has refused this function before."""
    return bool(_refused) and fingerprint.fingerprint(function) in _refused


def bind_plain(function: Callable[..., Any], *arguments: Any) -> Routine:
    """A routine that runs as Python, even when compiled code calls it."""
    target = functools.partial(function, *arguments)
    routine = Routine(address=0, argument=id(target))
    routine._kept["target"] = target
    return routine


def bind(function: Callable[..., Any], *arguments: Any, checked: bool = False) -> Routine:
    """A compiled routine. Arguments are structs, arrays and numbers; the result is dropped.

    `checked` code raises IndexError where it would have read outside an array.
    """
    if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0"):
        return bind_plain(function, *arguments)
    struct = _arguments_struct(tuple(map(_kind, arguments)))
    fields = struct(**dict(zip(struct._kinds, arguments, strict=True)))
    routine = Routine(address=_address(function, struct, checked), argument=fields._address)
    routine._kept["fields"] = fields
    return routine
