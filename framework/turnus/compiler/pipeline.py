"""numba's compiler, set for many small helpers that are inlined into a few entry points."""

import types
from typing import Any

from llvmlite import binding, ir
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from turnus.compiler.native import alias_tag


class _EntryLibrary(JITCodeLibrary):
    """A move's loops run a few times each. Unrolling and vectorising them only costs time."""

    def add_ir_module(self, module: Any) -> None:
        """No array overlaps a struct. Told so, LLVM keeps fields in registers across a store."""
        tag = alias_tag(module, "array")
        for function in module.functions:
            for instruction in (each for block in function.blocks for each in block.instructions):
                if (
                    isinstance(instruction, ir.LoadInstr | ir.StoreInstr)
                    and not instruction.metadata
                ):
                    pointer = instruction.operands[-1]
                    if isinstance(pointer, ir.GEPInstr) and len(pointer.indices) == 1:
                        instruction.set_metadata("tbaa", tag)
        super().add_ir_module(module)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        options = binding.create_pipeline_tuning_options(speed_level=2)
        options.loop_unrolling = options.loop_interleaving = False
        options.loop_vectorization = options.slp_vectorization = False
        builder = binding.create_pass_builder(self._codegen._tm, options)
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()
        passes.add_simplify_cfg_pass()
        passes.run(self._final_module, builder)


class _HelperLibrary(_EntryLibrary):
    """A helper is only ever inlined, so it needs neither optimising nor machine code of its own."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    @property
    def codegen(self) -> Any:
        """Without machine code there is no environment to fill; `link_environments` does it later."""
        return types.SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class EntryCompiler(Compiler):
    """For a function that is called by its address."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        library = _EntryLibrary(target.codegen(), "turnus")
        library.enable_object_caching()
        super().__init__(typing, target, library, *rest)


class HelperCompiler(Compiler):
    """For a function that only compiled code calls."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        super().__init__(typing, target, _HelperLibrary(target.codegen(), "turnus"), *rest)


def link_environments(result: Any) -> None:
    """Give an entry's helpers the Python objects that they need, as for `print`."""
    for environment in result._find_referenced_environments():
        result.library.codegen.set_env(environment.env_name, environment)
