"""numba's lowering to LLVM, with cheaper indexing, and loops that can be interrupted."""

import functools
import itertools
from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils, typed_passes, types
from numba.core.analysis import compute_cfg_from_blocks
from numba.core.compiler_machinery import register_pass
from numba.core.lowering import Lower

from turnus.compiler.memory import listen

_TURNS = 4096
_WORD = ir.IntType(64)


binding.add_symbol("turnus_listen", id(listen))


class _Lower(Lower):
    @functools.cached_property
    def _loop_heads(self) -> set[int]:
        if not self.context.enable_boundscheck:
            return set()
        return {id(self.blocks[head]) for head in compute_cfg_from_blocks(self.blocks).loops()}

    @functools.cached_property
    def _turns(self) -> Any:
        return cgutils.alloca_once(self.builder, _WORD)  # it starts at 0

    def pre_block(self, block: Any) -> None:
        """Checked loops call Python every so many turns, so that an endless one can be ended."""
        super().pre_block(block)
        if id(block) in self._loop_heads:
            builder, python = self.builder, self.context.get_python_api(self.builder)
            turns = builder.add(builder.load(self._turns), _WORD(1))
            builder.store(turns, self._turns)
            is_due = cgutils.is_null(builder, builder.and_(turns, _WORD(_TURNS - 1)))
            with cgutils.if_unlikely(builder, is_due):
                name = self.context.insert_const_string(
                    self.module, self.func_ir.func_id.code.co_name
                )
                name = python.string_from_string(name)
                result = python.call_function_objargs(python.get_c_object("turnus_listen"), [name])
                python.decref(name)
                with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
                    self.call_conv.return_exc(builder)
                python.decref(result)

    def _is_plain(self, array: Any, index: Any) -> bool:
        """Whether it is an array of numbers, in one piece, with integers for its first axes."""
        kind, indices = self.typeof(array.name), self.typeof(index.name)
        parts = indices.types if isinstance(indices, types.BaseTuple) else (indices,)
        return (
            type(kind) is types.Array
            and kind.layout == "C"
            and kind.dtype in (types.int64, types.float64)
            and 0 < len(parts) <= kind.ndim
            and all(types.unliteral(each) == types.int64 for each in parts)
        )

    def _wrapped(self, index: Any, length: Any) -> Any:
        """numba adds the length to a negative index by arithmetic. A branch never taken costs less."""
        builder, is_checked = self.builder, self.context.enable_boundscheck
        is_odd = (
            builder.icmp_unsigned(">=", index, length)
            if is_checked
            else builder.icmp_signed("<", index, _WORD(0))
        )
        usual = builder.block
        with builder.if_then(is_odd):
            usual.terminator.set_weights([1, 1 << 20])
            other = builder.add(index, length)
            if is_checked:
                with builder.if_then(builder.icmp_unsigned(">=", other, length)):
                    self.call_conv.return_user_exc(builder, IndexError, ("index is out of bounds",))
            odd = builder.block
        result = builder.phi(_WORD)
        result.add_incoming(index, usual)
        result.add_incoming(other, odd)
        return result

    def _element(self, array: Any, index: Any) -> tuple[Any, Any, list[Any]]:
        """The array, the address of what is indexed, and the lengths of the axes that are left."""
        builder, kind, indices = self.builder, self.typeof(array.name), self.typeof(index.name)
        whole, given = self.loadvar(array.name), self.loadvar(index.name)
        place = self.context.data_model_manager[kind].get_field_position
        shape = [builder.extract_value(whole, [place("shape"), axis]) for axis in range(kind.ndim)]
        parts = (
            cgutils.unpack_tuple(builder, given)
            if isinstance(indices, types.BaseTuple)
            else [given]
        )
        offset = self._wrapped(parts[0], shape[0])
        for axis, length in enumerate(shape[1:], 1):
            offset = builder.mul(offset, length)
            if axis < len(parts):
                offset = builder.add(offset, self._wrapped(parts[axis], length))
        data = builder.extract_value(whole, place("data"))
        return whole, builder.gep(data, [offset]), shape[len(parts) :]

    def lower_getitem(self, result: Any, step: Any, array: Any, index: Any, signature: Any) -> Any:
        if not self._is_plain(array, index):
            return super().lower_getitem(result, step, array, index, signature)
        (whole, address, shape), builder = self._element(array, index), self.builder
        kind, own = signature.return_type, self.typeof(array.name)
        if not shape:
            return self.context.cast(builder, builder.load(address), own.dtype, result)
        source, target = (
            self.context.data_model_manager[k].get_field_position for k in (own, kind)
        )
        view = self.context.get_constant_undef(kind)
        for name in ("meminfo", "parent", "itemsize"):
            view = builder.insert_value(
                view, builder.extract_value(whole, source(name)), target(name)
            )
        view = builder.insert_value(view, address, target("data"))
        view = builder.insert_value(view, functools.reduce(builder.mul, shape), target("nitems"))
        for name, axis in itertools.product(("shape", "strides"), range(kind.ndim)):
            value = builder.extract_value(whole, [source(name), own.ndim - kind.ndim + axis])
            view = builder.insert_value(view, value, [target(name), axis])
        self.incref(kind, view)
        return self.context.cast(builder, view, kind, result)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> Any:
        kind, given, indices = (self.typeof(each.name) for each in (array, value, index))
        is_number = isinstance(given, types.Integer | types.Float | types.Boolean)
        count = len(indices) if isinstance(indices, types.BaseTuple) else 1
        if not (is_number and self._is_plain(array, index) and count == kind.ndim):
            return super().lower_setitem(array, index, value, signature)
        number = self.context.cast(self.builder, self.loadvar(value.name), given, kind.dtype)
        return self.builder.store(number, self._element(array, index)[1])

    def delvar(self, name: str) -> None:
        """Most variables are numbers and structs, which hold no reference to release."""
        if self.context.data_model_manager[self.typeof(name)].contains_nrt_meminfo():
            super().delvar(name)


@register_pass(mutates_CFG=True, analysis_only=False)
class LoweringPass(typed_passes.NativeLowering):
    """In place of numba's own."""

    _name = "turnus_lowering"

    @property
    def lowering_class(self) -> Any:
        return _Lower
