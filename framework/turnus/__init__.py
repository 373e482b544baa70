"""Turnus: metaheuristic research on staff scheduling.

`__init__.pyi` lists the public names. They are imported on first use, so that `turnus --help` need
not wait for NumPy.
"""

import importlib.metadata
from typing import Any

import lazy_loader

_import, _, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__.remove("listing")  # it goes by `list`, and `from turnus import *` must not hide Python's


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.metadata.version("turnus")
    return _import("listing" if name == "list" else name)


def __dir__() -> Any:
    return [*__all__, "list"]
