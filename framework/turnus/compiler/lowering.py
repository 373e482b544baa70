"""numba's lowering to LLVM, with less bookkeeping, and with loops that can be interrupted."""

import functools
from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils, typed_passes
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
