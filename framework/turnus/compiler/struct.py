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


def _is_struct(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Struct)


def kind_of(annotation: Any) -> Any:
    """A field's kind: a scalar type, an `ArrayKind`, a `Struct` class or a list of one."""
    if typing.get_origin(annotation) is Annotated:
        return annotation.__metadata__[0]
    if annotation in _SCALARS or _is_struct(annotation):
        return annotation
    if typing.get_origin(annotation) is list and _is_struct(typing.get_args(annotation)[0]):
        return annotation
    raise TypeError(
        f"a Struct field cannot be {annotation!r}: use int, float, bool, IntVector, IntMatrix, "
        "IntCube, FloatVector, FloatMatrix, another Struct or a list of Structs"
    )


def _c_type(kind: Any) -> Any:
    if isinstance(kind, ArrayKind):
        return ctypes.c_int64 * (1 + kind.axes)  # the address of the data, then the shape
    if kind in _SCALARS:
        return _SCALARS[kind]
    return ctypes.c_int64  # the address of a struct, or of an array of structs' addresses


@functools.cache
def layout_of(kinds: tuple[tuple[str, Any], ...]) -> Any:
    """The C structure that holds some fields, given as pairs of a name and a kind.

    It is not kept on the `Struct` class, because that may have to be pickled.
    """
    fields = [(name, _c_type(kind)) for name, kind in kinds]
    return type("Layout", (ctypes.Structure,), {"_fields_": fields})


def _store_array(struct: "Struct", name: str, kind: ArrayKind, value: Any) -> None:
    """The array is shared if it has the right type and is contiguous, and is otherwise copied."""
    array = np.ascontiguousarray(value, dtype=kind.dtype)
    if array.ndim != kind.axes:
        raise TypeError(f"{name} needs {kind.axes} axes, not {array.ndim}")
    if not kind.writable:
        array = array.view()  # so that its owner can still write to it
        array.flags.writeable = False
    struct._kept[name] = array
    setattr(struct._memory, name, (array.ctypes.data, *array.shape))


def _store_list(struct: "Struct", name: str, value: Any) -> None:
    """The list is kept as a tuple, since compiled code would not see a change to it."""
    items = tuple(value)
    addresses = np.array([item._address for item in items], dtype=np.int64)
    struct._kept[name] = items
    struct._kept[f"{name} addresses"] = addresses
    setattr(struct._memory, name, addresses.ctypes.data)


def _store_struct(struct: "Struct", name: str, kind: Any, value: Any) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")
    struct._kept[name] = value
    setattr(struct._memory, name, value._address)


def _scalar_property(name: str) -> property:
    """The attribute for a number or a bool, which lives in the shared memory itself."""

    def load(self: "Struct") -> Any:
        return getattr(self._memory, name)

    def store(self: "Struct", value: Any) -> None:
        setattr(self._memory, name, value)

    return property(load, store)


def _reference_property(name: str, kind: Any) -> property:
    """The attribute for an array, a struct or a list. The shared memory has only its address."""

    def load(self: "Struct") -> Any:
        return self._kept[name]

    def store(self: "Struct", value: Any) -> None:
        if isinstance(kind, ArrayKind):
            _store_array(self, name, kind, value)
        elif typing.get_origin(kind) is list:
            _store_list(self, name, value)
        else:
            _store_struct(self, name, kind, value)

    return property(load, store)


@dataclass_transform(kw_only_default=True)
class Struct:
    """Declare fields as in a dataclass. Methods are compiled when compiled code calls them.

    Compiled code may assign numbers and write into arrays; only Python may replace an array.
    """

    _kinds: ClassVar[dict[str, Any]] = {}  # each field's kind, in the order of the memory
    _defaults: ClassVar[dict[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        # New fields follow the inherited ones, so a subclass's memory begins as its base's does.
        cls._kinds = dict(cls._kinds)
        cls._defaults = dict(cls._defaults)
        for name, annotation in typing.get_type_hints(cls, include_extras=True).items():
            if name.startswith("_") or name in cls._kinds:
                continue
            kind = kind_of(annotation)
            cls._kinds[name] = kind
            if name in vars(cls):
                cls._defaults[name] = vars(cls)[name]
            if kind in _SCALARS:
                setattr(cls, name, _scalar_property(name))
            else:
                setattr(cls, name, _reference_property(name, kind))

    def __init__(self, **values: Any) -> None:
        values = self._defaults | values
        if values.keys() != self._kinds.keys():
            wrong = ", ".join(sorted(values.keys() ^ self._kinds.keys()))
            raise TypeError(f"{type(self).__name__}: missing or unknown fields: {wrong}")
        self._memory = layout_of(tuple(self._kinds.items()))()
        self._address = ctypes.addressof(self._memory)
        self._kept: dict[str, Any] = {}  # keeps alive the objects whose addresses are in the memory
        for name, value in values.items():
            setattr(self, name, value)


def zeros(*shape: int) -> NDArray[np.int64]:
    """An integer array for a `Struct` field."""
    return np.zeros(shape, dtype=np.int64)
