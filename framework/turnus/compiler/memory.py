"""Primitives that Python and compiled code must spell differently; `native` has the twins."""

import ctypes
from typing import Any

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


def invoke(address: int, argument: int) -> None:
    """Run the compiled code at `address` on `argument`; with no address, call the object there."""
    if address:
        launch(address, argument)
    else:
        ctypes.cast(argument, ctypes.py_object).value()


PRIMITIVES = (address_of, fetch, store, invoke)
