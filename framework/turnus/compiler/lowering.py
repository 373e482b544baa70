"""Two changes to how numba lowers a function to LLVM's instructions.

Checked loops can be interrupted, and a variable that holds no reference is not cleaned up.
"""

import functools
from typing import Any

from llvmlite import binding
from numba.core import cgutils, typed_passes
from numba.core.analysis import compute_cfg_from_blocks
from numba.core.compiler_machinery import register_pass
from numba.core.lowering import Lower

from turnus.compiler.memory import listen
from turnus.compiler.native import WORD
from turnus.compiler.primitives import call_python, finish_python_call

_TURNS = 4096  # between two calls of `listen`; a power of two, so that a mask gives the remainder

# Cached code must hold no address, since the next process has others. It finds `listen` by this name.
_LISTEN = "turnus_listen"
binding.add_symbol(_LISTEN, id(listen))


class _Lower(Lower):
    """Lowers one function, a block at a time. A block is a run of statements with no branch."""

    @functools.cached_property
    def _loop_heads(self) -> set[int]:
        """The `id` of the block with which each turn of each loop begins."""
        loops = compute_cfg_from_blocks(self.blocks).loops()
        return {id(self.blocks[head]) for head in loops}

    @functools.cached_property
    def _turns(self) -> Any:
        """A local variable that starts at 0, and counts the turns of all the function's loops."""
        return cgutils.alloca_once(self.builder, WORD)

    def pre_block(self, block: Any) -> None:
        """numba calls this before each block. We make checked loops call Python now and then.

        Python acts on Ctrl-C, and on the watchdog's exception, only while it runs some code of its own.
        """
        super().pre_block(block)
        if not self.context.enable_boundscheck or id(block) not in self._loop_heads:
            return
        builder = self.builder
        turns = builder.add(builder.load(self._turns), WORD(1))
        builder.store(turns, self._turns)
        remainder = builder.and_(turns, WORD(_TURNS - 1))
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, remainder)):
            self._call_listen()

    def _call_listen(self) -> None:
        """Write a call of `listen` with this function's name, which a message may then give."""
        python = self.context.get_python_api(self.builder)
        c_name = self.context.insert_const_string(self.module, self.func_ir.func_id.code.co_name)
        name = python.string_from_string(c_name)
        result = call_python(self.context, self.builder, python.get_c_object(_LISTEN), [name])
        python.decref(name)
        finish_python_call(self.context, self.builder, result)

    def delvar(self, name: str) -> None:
        """numba calls this after a variable's last use, to release it and to fill it with zeros.

        Most of our variables are numbers and structs, which hold no counted reference. For those the
        instructions would only be more for LLVM to remove.
        """
        model = self.context.data_model_manager[self.typeof(name)]
        if model.contains_nrt_meminfo():
            super().delvar(name)


@register_pass(mutates_CFG=True, analysis_only=False)
class LoweringPass(typed_passes.NativeLowering):
    """numba's pass that lowers a function, made to use `_Lower`."""

    _name = "turnus_lowering"

    @property
    def lowering_class(self) -> Any:
        return _Lower
