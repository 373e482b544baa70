"""Classes whose fields are shared by Python and compiled code.

Compiled code sees a `Struct` as one pointer, so passing it costs nothing and no reference is
counted. Python sees ordinary attributes over the same memory. That is what lets one function run
at either speed, and a plain-Python operator run inside a compiled loop.
"""

import ctypes
import functools
import typing
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, dataclass_transform

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class ArrayKind:
    """The element type and the number of axes of an array field."""

    dtype: str
    axes: int
    writable: bool = True


IntVector = Annotated[NDArray[np.int64], ArrayKind("int64", 1)]
IntMatrix = Annotated[NDArray[np.int64], ArrayKind("int64", 2)]
IntCube = Annotated[NDArray[np.int64], ArrayKind("int64", 3)]
FloatVector = Annotated[NDArray[np.float64], ArrayKind("float64", 1)]
FloatMatrix = Annotated[NDArray[np.float64], ArrayKind("float64", 2)]
Solution = Annotated[NDArray[np.int64], ArrayKind("int64", 2, writable=False)]

_SCALARS: dict[Any, Any] = {int: ctypes.c_int64, float: ctypes.c_double, bool: ctypes.c_bool}


def kind_of(annotation: Any) -> Any:
    """A field's kind: a scalar type, an `ArrayKind`, a `Struct` class or a list of one."""
    if typing.get_origin(annotation) is Annotated:
        return annotation.__metadata__[0]
    target = typing.get_args(annotation)[0] if typing.get_origin(annotation) is list else annotation
    if annotation in _SCALARS or (isinstance(target, type) and issubclass(target, Struct)):
        return annotation
    raise TypeError(
        f"a Struct field cannot be {annotation!r}: use int, float, bool, IntVector, IntMatrix, "
        "IntCube, FloatVector, FloatMatrix, another Struct or a list of Structs"
    )


def _c_type(kind: Any) -> Any:
    if isinstance(kind, ArrayKind):
        return ctypes.c_int64 * (1 + kind.axes)  # the address of the data, then the shape
    return _SCALARS.get(kind, ctypes.c_int64)


@functools.cache
def layout_of(kinds: tuple[tuple[str, Any], ...]) -> Any:
    """The memory of some fields. It is not kept on the class, which may have to be pickled."""
    fields = [(name, _c_type(kind)) for name, kind in kinds]
    return type("Layout", (ctypes.Structure,), {"_fields_": fields})


def _scalar(name: str) -> property:
    return property(
        lambda self: getattr(self._memory, name),
        lambda self, value: setattr(self._memory, name, value),
    )


def _reference(name: str, kind: Any) -> property:
    def store(self: "Struct", value: Any) -> None:
        if isinstance(kind, ArrayKind):
            value = np.ascontiguousarray(value, dtype=kind.dtype)
            if value.ndim != kind.axes:
                raise TypeError(f"{name} needs {kind.axes} axes, not {value.ndim}")
            if not kind.writable:
                value = value.view()
                value.flags.writeable = False
            raw: Any = (value.ctypes.data, *value.shape)
        elif typing.get_origin(kind) is list:
            value = tuple(value)
            addresses = np.array([item._address for item in value], dtype=np.int64)
            self._kept[f"{name} addresses"] = addresses
            raw = addresses.ctypes.data
        elif isinstance(value, kind):
            raw = value._address
        else:
            raise TypeError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")
        self._kept[name] = value
        setattr(self._memory, name, raw)

    return property(lambda self: self._kept[name], store)


@dataclass_transform(kw_only_default=True)
class Struct:
    """Declare fields as in a dataclass. Methods are compiled when compiled code calls them.

    Compiled code may assign numbers and write into arrays; only Python may replace an array.
    """

    _kinds: ClassVar[dict[str, Any]] = {}
    _defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        hints = typing.get_type_hints(cls, include_extras=True)
        own = {n: kind_of(h) for n, h in hints.items() if n[0] != "_" and n not in cls._kinds}
        cls._kinds = cls._kinds | own
        cls._defaults = cls._defaults | {n: vars(cls)[n] for n in own if n in vars(cls)}
        for name, kind in own.items():
            setattr(cls, name, _scalar(name) if kind in _SCALARS else _reference(name, kind))

    def __init__(self, **values: Any) -> None:
        values = self._defaults | values
        if values.keys() != self._kinds.keys():
            wrong = ", ".join(sorted(values.keys() ^ self._kinds.keys()))
            raise TypeError(f"{type(self).__name__}: missing or unknown fields: {wrong}")
        self._memory = layout_of(tuple(self._kinds.items()))()
        self._address = ctypes.addressof(self._memory)
        self._kept: dict[str, Any] = {}
        for name, value in values.items():
            setattr(self, name, value)


def zeros(*shape: int) -> NDArray[np.int64]:
    """An integer array for a `Struct` field."""
    return np.zeros(shape, dtype=np.int64)
