"""The compiled forms of the functions in `memory`.

An `@intrinsic` is a function written in LLVM's instructions. It is called with the types of its
arguments, and returns its signature and a function that writes the instructions. An `@overload` tells
numba what to compile where code calls a given Python function.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from turnus.compiler import memory
from turnus.compiler.native import WORD, array_tag

_INLINED = {"jit_options": {"forceinline": True}, "strict": False}
_LANES = 4


def _call_compiled(context: Any, builder: Any, address: Any, fields: Any) -> None:
    """Write a call of the entry at an address. If that raises, so does the caller."""
    convention = context.call_conv
    function_type = convention.get_function_type(types.none, [types.voidptr])
    function = builder.inttoptr(address, function_type.as_pointer())
    status, _ = convention.call_function(builder, function, types.none, [types.voidptr], [fields])
    with cgutils.if_unlikely(builder, status.is_error):
        convention.return_status_propagate(builder, status)


def call_python(context: Any, builder: Any, function: Any, arguments: list[Any]) -> Any:
    """Write a call of a Python object, and return its result for `finish_python_call`.

    It need not take the interpreter's lock, since compiled code never releases that.
    """
    return context.get_python_api(builder).call_function_objargs(function, arguments)


def finish_python_call(context: Any, builder: Any, result: Any) -> None:
    """Pass on the exception if the call raised one, and otherwise drop its result."""
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
        context.call_conv.return_exc(builder)
    context.get_python_api(builder).decref(result)


@intrinsic
def call(typing_context: Any, address: Any, argument: Any) -> Any:
    """Call the entry at `address` with `argument`. If `address` is 0, call the object at `argument`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address, argument = values
        pointer = builder.inttoptr(argument, cgutils.voidptr_t)
        is_compiled = cgutils.is_not_null(builder, address)
        with builder.if_else(is_compiled, likely=True) as (if_compiled, if_python):
            with if_compiled:
                _call_compiled(context, builder, address, pointer)
            with if_python:
                result = call_python(context, builder, pointer, [])
                finish_python_call(context, builder, result)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), generate


@intrinsic
def _fetch(typing_context: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (address,) = values
        value = builder.load(builder.inttoptr(address, WORD.as_pointer()))
        value.set_metadata("tbaa", array_tag(builder.module))  # the address is in some array
        return value

    return types.int64(types.int64), generate


@intrinsic
def _store(typing_context: Any, address: Any, value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address, value = values
        builder.store(value, builder.inttoptr(address, WORD.as_pointer()))
        return context.get_dummy_value()

    return types.none(types.int64, types.int64), generate


@intrinsic
def _relax(typing_context: Any, target: Any, source: Any, cost: Any, blocks: Any) -> Any:
    """It is written in vector instructions, because our pipeline does not vectorise loops."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        target, source, cost, blocks = values
        block_type = ir.VectorType(ir.DoubleType(), _LANES)
        targets = builder.inttoptr(target, block_type.as_pointer())
        sources = builder.inttoptr(source, block_type.as_pointer())
        costs = ir.Constant(block_type, None)
        for lane in range(_LANES):
            costs = builder.insert_element(costs, cost, WORD(lane))
        with cgutils.for_range(builder, blocks) as loop:
            target_block = builder.gep(targets, [loop.index])
            held = builder.load(target_block, align=8)
            source_block = builder.gep(sources, [loop.index])
            offered = builder.fadd(builder.load(source_block, align=8), costs)
            is_less = builder.fcmp_ordered("<", offered, held)
            builder.store(builder.select(is_less, offered, held), target_block, align=8)
        return context.get_dummy_value()

    return types.none(types.int64, types.int64, types.float64, types.int64), generate


@overload(memory.address_of, **_INLINED)
def _compiled_address_of(array: Any) -> Any:
    return lambda array: types.int64(array.ctypes.data)


@overload(memory.fetch, **_INLINED)
def _compiled_fetch(address: Any) -> Any:
    return lambda address: _fetch(address)


@overload(memory.store, **_INLINED)
def _compiled_store(address: Any, value: Any) -> Any:
    return lambda address, value: _store(address, value)


@overload(memory.relax, **_INLINED)
def _compiled_relax(target: Any, source: Any, cost: Any, blocks: Any) -> Any:
    return lambda target, source, cost, blocks: _relax(target, source, cost, blocks)


@overload(memory.invoke, **_INLINED)
def _compiled_invoke(address: Any, argument: Any) -> Any:
    return lambda address, argument: call(address, argument)
