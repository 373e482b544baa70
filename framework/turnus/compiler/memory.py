"""Primitives that Python and compiled code must spell differently; `native` has the twins."""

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


def relax(target: int, source: int, cost: float, blocks: int) -> None:
    """Lower the floats at one address to those at another plus a cost, in blocks of four."""
    held, offered = (
        np.ctypeslib.as_array((ctypes.c_double * (4 * blocks)).from_address(int(address)))
        for address in (target, source)
    )
    np.minimum(held, offered + cost, out=held)


def invoke(address: int, argument: int) -> None:
    """Run the compiled code at `address` on `argument`; with no address, call the object there."""
    if address:
        launch(address, argument)
    else:
        ctypes.cast(argument, ctypes.py_object).value()


def listen(function: str) -> None:
    """A long compiled loop in this function calls it: only while Python runs are signals heard."""


PRIMITIVES = (address_of, fetch, store, relax, invoke)
