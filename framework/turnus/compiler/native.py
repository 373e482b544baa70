"""Teaches numba to read a `Struct`'s fields and to call its methods.

numba needs two things for each operation. A *template* says what type the result has, and a
*lowering* writes the LLVM instructions, with a `builder`. To compiled code a struct is one pointer, and
a field is at a fixed offset from it, as `struct.layout_of` has laid it out.
"""

import functools
import typing
from collections.abc import Callable
from typing import Any, NamedTuple

from llvmlite import ir
from numba import types
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
)
from numba.extending import intrinsic, models, register_model
from numba.np.arrayobj import populate_array

from turnus.compiler.fingerprint import struct_fingerprint
from turnus.compiler.struct import ArrayKind, Struct, layout_of

WORD = ir.IntType(64)
_WORD_BYTES = 8  # the size of an address, of a length, and of every array's elements
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}

STRUCTS: dict[str, type[Struct]] = {}
"""The class behind each `StructType`, by its fingerprint."""


class _NativeField(NamedTuple):
    """A field's distance in bytes from the start of its struct, and its numba type."""

    offset: int
    type: Any


class StructType(types.Type):
    """The numba type of one `Struct` class.

    Types are pickled with cached code. This one holds a fingerprint and not the class, so that the code
    can be loaded without importing the plugin that it came from.
    """

    def __init__(self, struct: Any) -> None:
        self.fingerprint = struct_fingerprint(struct)
        layout = layout_of(tuple(struct._kinds.items()))
        self.fields = {
            name: _NativeField(offset=getattr(layout, name).offset, type=numba_type(kind))
            for name, kind in struct._kinds.items()
        }
        STRUCTS[self.fingerprint] = struct
        super().__init__(f"{struct.__name__}_{self.fingerprint}")


register_model(StructType)(models.OpaqueModel)  # a bare pointer, with no reference count

MethodFinder = Callable[[StructType, str], Any]
"""Gives the numba type of a struct's method of some name, or None if it has no such method."""


def numba_type(kind: Any) -> Any:
    """The numba type of a field's kind. A list of structs is a pointer to their addresses."""
    if isinstance(kind, ArrayKind):
        return types.Array(getattr(types, kind.dtype), kind.axes, "C", readonly=not kind.writable)
    if typing.get_origin(kind) is list:
        (item,) = typing.get_args(kind)
        return types.CPointer(StructType(item))
    if kind in _SCALARS:
        return _SCALARS[kind]
    return StructType(kind)


def _alias_tag(module: Any, name: str) -> Any:
    """A tag for LLVM's type-based alias analysis, "tbaa".

    LLVM assumes that loads and stores whose tags have different names never touch the same memory. So
    it can keep a field in a register while other fields, or arrays, are written.
    """
    root = module.add_metadata(["turnus"])
    kind = module.add_metadata([name, root, WORD(0)])
    return module.add_metadata([kind, kind, WORD(0)])


def array_tag(module: Any) -> Any:
    """The alias tag of the elements of all arrays. They share one, since arrays may overlap."""
    return _alias_tag(module, "array")


def _field_tag(module: Any, name: str) -> Any:
    return _alias_tag(module, f"field {name}")


def _pointer(builder: Any, base: Any, offset: int, llvm_type: Any) -> Any:
    """A pointer to a value that lies `offset` bytes past `base`."""
    return builder.bitcast(builder.gep(base, [WORD(offset)]), llvm_type.as_pointer())


def _load_fixed(builder: Any, base: Any, offset: int, llvm_type: Any) -> Any:
    """Load what compiled code cannot assign. LLVM is told so, and then loads it only once."""
    value = builder.load(_pointer(builder, base, offset, llvm_type))
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def _load_array(context: Any, builder: Any, base: Any, field: _NativeField) -> Any:
    """Make a numba array from a field, which holds the address of the data and then the shape."""
    element_type = context.get_data_type(field.type.dtype)
    data = _load_fixed(builder, base, field.offset, element_type.as_pointer())
    shape = [
        _load_fixed(builder, base, field.offset + _WORD_BYTES * (1 + axis), WORD)
        for axis in range(field.type.ndim)
    ]
    strides = [WORD(_WORD_BYTES)]
    for length in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], length))
    array = context.make_array(field.type)(context, builder)
    # `meminfo` is where numba counts references. It needs none: the struct keeps the array alive.
    populate_array(
        array, data=data, shape=shape, strides=strides, itemsize=_WORD_BYTES, meminfo=None
    )
    return array._getvalue()


@infer_getattr
class _FieldTemplate(AttributeTemplate):
    """Gives the type of `struct.name`, if that is a field."""

    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> Any:
        if name in struct.fields:
            return struct.fields[name].type
        return None


@lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, struct: StructType, base: Any, name: str) -> Any:
    """Write the instructions for `struct.name`. `base` is the struct's address."""
    field = struct.fields[name]
    if isinstance(field.type, types.Array):
        return _load_array(context, builder, base, field)
    if field.type not in _SCALARS.values():  # another struct, or a list of them
        return _load_fixed(builder, base, field.offset, context.get_value_type(field.type))
    # A value's form in memory, its "data", may differ from that in a register: a bool is a byte.
    data = builder.load(_pointer(builder, base, field.offset, context.get_data_type(field.type)))
    data.set_metadata("tbaa", _field_tag(builder.module, name))
    return context.data_model_manager[field.type].from_data(builder, data)


@lower_setattr_generic(StructType)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    """Write the instructions for `struct.name = value`, which only a number or a bool allows."""
    struct, value_type = signature.args
    base, value = arguments
    field = struct.fields[name]
    if field.type not in _SCALARS.values():
        raise TypeError(f"compiled code can write into {name}, but cannot replace it")
    pointer = _pointer(builder, base, field.offset, context.get_data_type(field.type))
    converted = context.cast(builder, value, value_type, field.type)
    data = context.get_value_as_data(builder, field.type, converted)
    store = builder.store(data, pointer)
    store.set_metadata("tbaa", _field_tag(builder.module, name))


@intrinsic
def unpack(typing_context: Any, struct: StructType) -> Any:
    """In compiled code, all the fields of a struct as a tuple."""
    tuple_type = types.Tuple([field.type for field in struct.fields.values()])

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        (base,) = arguments
        values = [_get_field(context, builder, struct, base, name) for name in struct.fields]
        return context.make_tuple(builder, tuple_type, values)

    return tuple_type(struct), generate


def _method_call(name: str, find: MethodFinder) -> Any:
    """The lowering of a call to a struct's method."""

    def call_method(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        helper = find(signature.args[0], name)
        signature = helper.get_call_type(context.typing_context, signature.args, {})
        implementation = context.get_function(helper, signature)
        # The helper's code has to be linked into its caller's.
        context.add_linking_libs(getattr(implementation, "libs", ()))
        return implementation(builder, arguments)

    return call_method


@functools.cache
def _method_template(name: str, find: MethodFinder) -> Any:
    """Teach numba that `struct.name(...)` calls a helper, with the struct as its first argument.

    This is done once for each name, and serves every struct that has a method of that name.
    """

    class MethodTemplate(AbstractTemplate):
        key = (StructType, name)
        this: StructType  # numba sets it to the type of the struct whose method is called

        def generic(self, arguments: Any, keywords: Any) -> Any:
            helper = find(self.this, name)
            signature = helper.get_call_type(self.context, (self.this, *arguments), keywords)
            return signature.as_method() if signature else None

    lower_builtin(MethodTemplate.key, StructType, types.VarArg(types.Any))(_method_call(name, find))
    return MethodTemplate


def teach_methods(find: MethodFinder) -> None:
    """Let compiled code call the methods that `find` finds, and `len` for `__len__`."""

    @infer_global(len)
    class LengthTemplate(AbstractTemplate):
        """Gives the type of `len(struct)`."""

        def generic(self, arguments: Any, keywords: Any) -> Any:
            if len(arguments) != 1 or not isinstance(arguments[0], StructType):
                return None
            helper = find(arguments[0], "__len__")
            return helper and helper.get_call_type(self.context, arguments, keywords)

    lower_builtin(len, StructType)(_method_call("__len__", find))

    @infer_getattr
    class BoundMethodTemplate(AttributeTemplate):
        """Gives the type of `struct.name`, if that is a method."""

        key = StructType

        def generic_resolve(self, struct: StructType, name: str) -> Any:
            if name in struct.fields or find(struct, name) is None:
                return None
            return types.BoundFunction(_method_template(name, find), struct)
