"""Raw memory and calls by address, as Python does them. `primitives` has the compiled forms."""

import ctypes
from typing import Any

import numpy as np

launch: Any = None
"""How Python enters compiled code. It is set before the first address is given out."""


def address_of(array: Any) -> int:
    """Where an array's data starts."""
    return int(array.ctypes.data)


def fetch(address: int) -> int:
    """The 64 bits at an address, as an integer."""
    return ctypes.c_int64.from_address(int(address)).value


def store(address: int, value: int) -> None:
    """Write a 64-bit integer at an address."""
    ctypes.c_int64.from_address(int(address)).value = int(value)


def _floats_at(address: int, count: int) -> Any:
    return np.ctypeslib.as_array((ctypes.c_double * count).from_address(int(address)))


def relax(target: int, source: int, cost: float, blocks: int) -> None:
    """`target[i] = min(target[i], source[i] + cost)`, for `4 * blocks` floats at these addresses."""
    held = _floats_at(target, 4 * blocks)
    offered = _floats_at(source, 4 * blocks) + cost
    np.minimum(held, offered, out=held)


def invoke(address: int, argument: int) -> None:
    """Run the code at `address` on `argument`. If `address` is 0, call the object at `argument`."""
    if address:
        launch(address, argument)
    else:
        ctypes.cast(argument, ctypes.py_object).value()


def listen(function: str) -> None:
    """Do nothing, but in Python, so that Python can act on a pending Ctrl-C.

    Long compiled loops call this with their function's name, which a traceback then holds.
    """


PRIMITIVES = (address_of, fetch, store, relax, invoke)
