"""Teaches numba about `Struct`. Only this package touches numba's internals."""

import functools
import typing
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import lower_builtin, lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.extending import intrinsic, models, overload, register_model
from numba.np.arrayobj import populate_array

from turnus.compiler import memory
from turnus.compiler.fingerprint import struct_fingerprint
from turnus.compiler.struct import ArrayKind, Struct, layout_of

_WORD = ir.IntType(64)
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}

STRUCTS: dict[str, type[Struct]] = {}


class StructType(types.Type):
    """Holds no class, only its layout, so cached code outlives the plugin that it came from."""

    def __init__(self, struct: Any) -> None:
        self.fingerprint = struct_fingerprint(struct)
        layout = layout_of(tuple(struct._kinds.items()))
        self.fields = {
            name: (getattr(layout, name).offset, numba_type(kind))
            for name, kind in struct._kinds.items()
        }
        STRUCTS[self.fingerprint] = struct
        super().__init__(f"{struct.__name__}_{self.fingerprint}")


register_model(StructType)(models.OpaqueModel)
Finder = Callable[[StructType, str], Any]


def numba_type(kind: Any) -> Any:
    """The numba type of a field's kind."""
    if isinstance(kind, ArrayKind):
        return types.Array(getattr(types, kind.dtype), kind.axes, "C", readonly=not kind.writable)
    if typing.get_origin(kind) is list:
        return types.CPointer(StructType(typing.get_args(kind)[0]))
    return _SCALARS.get(kind) or StructType(kind)


@infer_getattr
class _Fields(AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> Any:
        return struct.fields[name][1] if name in struct.fields else None


@functools.cache
def _method_template(name: str, find: Finder) -> Any:
    class Method(AbstractTemplate):
        key = (StructType, name)
        this: StructType

        def generic(self, arguments: Any, keywords: Any) -> Any:
            function = find(self.this, name)
            signature = function.get_call_type(self.context, (self.this, *arguments), keywords)
            return signature and signature.as_method()

    @lower_builtin(Method.key, StructType, types.VarArg(types.Any))
    def _call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        function = find(signature.args[0], name)
        signature = function.get_call_type(context.typing_context, signature.args, {})
        implementation = context.get_function(function, signature)
        context.add_linking_libs(getattr(implementation, "libs", ()))
        return implementation(builder, arguments)

    return Method


def teach_methods(find: Finder) -> None:
    """Let compiled code call methods. `find` gives a struct's method of some name, or None."""

    @infer_getattr
    class Methods(AttributeTemplate):
        key = StructType

        def generic_resolve(self, struct: StructType, name: str) -> Any:
            found = name not in struct.fields and find(struct, name)
            return types.BoundFunction(_method_template(name, find), struct) if found else None


def alias_tag(module: Any, name: str) -> Any:
    """LLVM takes accesses whose tags have different names never to touch the same memory."""
    kind = module.add_metadata([name, module.add_metadata(["turnus"]), _WORD(0)])
    return module.add_metadata([kind, kind, _WORD(0)])


def _pointer(builder: Any, base: Any, offset: int, target: Any) -> Any:
    return builder.bitcast(builder.gep(base, [_WORD(offset)]), target.as_pointer())


def _load_fixed(builder: Any, base: Any, offset: int, target: Any) -> Any:
    """Load what compiled code cannot assign, and tell LLVM so that it is loaded once."""
    value = builder.load(_pointer(builder, base, offset, target))
    value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


@lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, struct: StructType, base: Any, name: str) -> Any:
    offset, kind = struct.fields[name]
    if kind in _SCALARS.values():
        field = _pointer(builder, base, offset, context.get_data_type(kind))
        value = builder.load(field)
        value.set_metadata("tbaa", alias_tag(builder.module, f"field {name}"))
        return context.data_model_manager[kind].from_data(builder, value)
    if not isinstance(kind, types.Array):
        return _load_fixed(builder, base, offset, context.get_value_type(kind))
    data = _load_fixed(builder, base, offset, context.get_data_type(kind.dtype).as_pointer())
    shape = [_load_fixed(builder, base, offset + 8 * (1 + a), _WORD) for a in range(kind.ndim)]
    strides = [_WORD(8)]
    for length in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], length))
    array = context.make_array(kind)(context, builder)
    # With no owner there is no reference count; the Struct keeps the array alive.
    populate_array(array, data=data, shape=shape, strides=strides, itemsize=8, meminfo=None)
    return array._getvalue()


@lower_setattr_generic(StructType)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    struct, given = signature.args
    offset, kind = struct.fields[name]
    if kind not in _SCALARS.values():
        raise TypeError(f"compiled code can write into {name}, but cannot replace it")
    field = _pointer(builder, arguments[0], offset, context.get_data_type(kind))
    value = context.get_value_as_data(
        builder, kind, context.cast(builder, arguments[1], given, kind)
    )
    builder.store(value, field).set_metadata("tbaa", alias_tag(builder.module, f"field {name}"))


@intrinsic
def unpack(_: Any, struct: StructType) -> Any:
    """All the fields of a struct, as a tuple."""
    result = types.Tuple([kind for _, kind in struct.fields.values()])

    def generate(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        values = [_get_field(context, builder, struct, arguments[0], n) for n in struct.fields]
        return context.make_tuple(builder, result, values)

    return result(struct), generate


@intrinsic
def call(_: Any, address: Any, argument: Any) -> Any:
    """Call compiled code by address, or else the Python object at `argument`. Both may raise."""

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        convention = context.call_conv
        target = builder.inttoptr(values[1], cgutils.voidptr_t)
        with builder.if_else(cgutils.is_not_null(builder, values[0]), likely=True) as branches:
            with branches[0]:
                shape = convention.get_function_type(types.none, [types.voidptr])
                function = builder.inttoptr(values[0], shape.as_pointer())
                status, _ = convention.call_function(
                    builder, function, types.none, [types.voidptr], [target]
                )
                with cgutils.if_unlikely(builder, status.is_error):
                    convention.return_status_propagate(builder, status)
            with branches[1]:  # compiled code never releases the interpreter's lock
                python = context.get_python_api(builder)
                result = python.call_function_objargs(target, [])
                with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
                    convention.return_exc(builder)
                python.decref(result)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), generate


@intrinsic
def _fetch(_: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        value = builder.load(builder.inttoptr(values[0], _WORD.as_pointer()))
        value.set_metadata("tbaa", alias_tag(builder.module, "array"))
        return value

    return types.int64(types.int64), generate


@intrinsic
def _store(_: Any, address: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        builder.store(values[1], builder.inttoptr(values[0], _WORD.as_pointer()))
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), generate


@intrinsic
def _relax(_: Any, target: Any, source: Any, cost: Any, blocks: Any) -> Any:
    """Written out in vector instructions, which the pipeline leaves off."""

    def generate(context: Any, builder: Any, _: Any, values: Any) -> Any:
        block = ir.VectorType(ir.DoubleType(), 4)
        targets, sources = (builder.inttoptr(each, block.as_pointer()) for each in values[:2])
        costs = ir.Constant(block, None)
        for lane in range(4):
            costs = builder.insert_element(costs, values[2], _WORD(lane))
        with cgutils.for_range(builder, values[3]) as loop:
            place = builder.gep(targets, [loop.index])
            held = builder.load(place, align=8)
            offered = builder.fadd(builder.load(builder.gep(sources, [loop.index]), align=8), costs)
            less = builder.select(builder.fcmp_ordered("<", offered, held), offered, held)
            builder.store(less, place, align=8)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64, types.float64, types.int64), generate


_INLINED = {"jit_options": {"forceinline": True}, "strict": False}
overload(memory.fetch, **_INLINED)(lambda _: lambda address: _fetch(address))
overload(memory.store, **_INLINED)(lambda *_: lambda address, value: _store(address, value))
overload(memory.relax, **_INLINED)(lambda *_: lambda a, b, cost, blocks: _relax(a, b, cost, blocks))
overload(memory.invoke, **_INLINED)(lambda *_: lambda address, argument: call(address, argument))
overload(memory.address_of, **_INLINED)(lambda _: lambda array: types.int64(array.ctypes.data))
