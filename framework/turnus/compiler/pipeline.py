"""numba's compiler, set for many small helpers that are inlined into a few entry points."""

import types
from typing import Any

from llvmlite import binding, ir
from numba.core import typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from turnus.compiler.lowering import LoweringPass
from turnus.compiler.native import alias_tag

# Passes that have nothing to do unless a function uses one of these names, or defines another.
_LITERAL_PASSES = (
    untyped_passes.FindLiterallyCalls,
    untyped_passes.LiteralUnroll,
    untyped_passes.LiteralPropagationSubPipelinePass,
)
_LITERAL_NAMES = {"literally", "literal_unroll", "isinstance", "hasattr"}
_CLOSURE_PASSES = (untyped_passes.InlineClosureLikes, untyped_passes.MakeFunctionToJitFunction)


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

    def finalize(self) -> None:
        """Link each helper once, after its callers: the linker drops what nothing calls yet."""
        order: dict[Any, None] = {}

        def visit(library: Any, path: tuple[Any, ...]) -> None:
            for each in library._linking_libraries:
                if each not in order and each not in path:
                    if isinstance(each, _HelperLibrary):
                        visit(each, (*path, each))
                    order[each] = None

        visit(self, ())
        self._linking_libraries: list[Any] = [*reversed(order)]
        super().finalize()

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        for function in self._final_module.functions:  # or each would get machine code as well
            if not function.is_declaration and function.linkage == binding.Linkage.linkonce_odr:
                function.linkage = "internal"
        options = binding.create_pipeline_tuning_options(speed_level=2)
        options.loop_unrolling = options.loop_interleaving = False
        options.loop_vectorization = options.slp_vectorization = False
        builder = binding.create_pass_builder(self._codegen._tm, options)
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()
        passes.add_simplify_cfg_pass()
        passes.run(self._final_module, builder)


class _HelperLibrary(_EntryLibrary):
    """A helper is only ever inlined, so it needs neither linking nor machine code of its own."""

    def finalize(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True

    def _get_module_for_linking(self) -> Any:
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage == binding.Linkage.external:
                function.linkage = "linkonce_odr"
        return self._final_module

    @property
    def codegen(self) -> Any:
        """Without machine code there is no environment to fill; `link_environments` does it later."""
        return types.SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _Compiler(Compiler):
    def define_pipelines(self) -> list[Any]:
        (manager,), code = super().define_pipelines(), self.state.func_id.code
        idle: list[Any] = [typed_passes.DumpParforDiagnostics]
        if not any(isinstance(each, types.CodeType) for each in code.co_consts):
            idle += _CLOSURE_PASSES * (code.co_name != "<listcomp>")
            idle += _LITERAL_PASSES * _LITERAL_NAMES.isdisjoint(code.co_names)
            idle += [untyped_passes.WithLifting] * (not code.co_exceptiontable)
        manager.passes = [
            (LoweringPass if each is typed_passes.NativeLowering else each, description)
            for each, description in manager.passes
            if each not in idle
        ]
        return [manager]


class EntryCompiler(_Compiler):
    """For a function that is called by its address."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        library = _EntryLibrary(target.codegen(), "turnus")
        library.enable_object_caching()
        super().__init__(typing, target, library, *rest)


class HelperCompiler(_Compiler):
    """For a function that only compiled code calls."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        super().__init__(typing, target, _HelperLibrary(target.codegen(), "turnus"), *rest)


def link_environments(result: Any) -> None:
    """Give an entry's helpers the Python objects that they need, as for `print`."""
    for environment in result._find_referenced_environments():
        result.library.codegen.set_env(environment.env_name, environment)
