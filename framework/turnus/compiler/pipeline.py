"""numba's compiler, changed to suit many small helpers that are inlined into a few entries.

numba keeps each function's LLVM code in a *library*. To *finalize* a library is to link in those of the
functions that it calls, to optimise the whole, and to make machine code. Left alone, numba does all that
for every helper, so one deep in a chain of calls is optimised again at each level. Here a helper's
library only keeps its code, and the work is done once, in the entry's.

The overrides are of numba's private methods. They change how long compiling takes and how fast the code
runs, and must never change a result. Each private name that is used here is listed in `internals`.
"""

import types
from typing import Any

from llvmlite import binding, ir
from numba.core import typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from turnus.compiler.lowering import LoweringPass
from turnus.compiler.native import array_tag

# These passes have nothing to do unless a function uses one of these names.
_LITERAL_PASSES = (
    untyped_passes.FindLiterallyCalls,
    untyped_passes.LiteralUnroll,
    untyped_passes.LiteralPropagationSubPipelinePass,
)
_LITERAL_NAMES = {"literally", "literal_unroll", "isinstance", "hasattr"}
# These have nothing to do unless it defines another function, or is a list comprehension.
_CLOSURE_PASSES = (untyped_passes.InlineClosureLikes, untyped_passes.MakeFunctionToJitFunction)


def _accesses_an_array(instruction: Any) -> bool:
    """Whether an instruction loads or stores an element of an array."""
    if not isinstance(instruction, ir.LoadInstr | ir.StoreInstr):
        return False
    if instruction.metadata:  # `native` has marked it as a struct's field
        return False
    # An element's address is a pointer plus one index. A part of a tuple or a record takes two.
    pointer = instruction.operands[-1]
    return isinstance(pointer, ir.GEPInstr) and len(pointer.indices) == 1


def _callers_first(entry: Any) -> list[Any]:
    """Every library that an entry needs, once, with each after all those that call it."""
    seen = set()
    callees_first = []

    def visit(caller: Any) -> None:
        for library in caller._linking_libraries:
            if library in seen:
                continue
            seen.add(library)
            if isinstance(library, _HelperLibrary):  # any other has its callees linked in already
                visit(library)
            callees_first.append(library)

    visit(entry)
    return callees_first[::-1]


class _EntryLibrary(JITCodeLibrary):
    """The code of an entry, into which all its helpers are linked."""

    def add_ir_module(self, module: Any) -> None:
        """Take a function's newly lowered code, and first tag its accesses to arrays.

        Without the tag, LLVM must assume that a store to an array may have changed any struct's field.
        """
        tag = array_tag(module)
        for function in module.functions:
            for block in function.blocks:
                for instruction in filter(_accesses_an_array, block.instructions):
                    instruction.set_metadata("tbaa", tag)
        super().add_ir_module(module)

    def finalize(self) -> None:
        """Link the helpers of helpers too. numba links only those that are called directly.

        The order matters, since LLVM's linker drops a helper that nothing calls yet.
        """
        self._linking_libraries = _callers_first(self)
        super().finalize()

    def _optimize_functions(self, module: Any) -> None:
        """Skip numba's optimising of each function alone. Linking needs only the data layout set."""
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        """Optimise the linked code in one round, where numba makes two."""
        # An internal function is dropped once it is inlined, and so gets no machine code of its own.
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage == binding.Linkage.linkonce_odr:
                function.linkage = "internal"
        # A move's loops run a few times each, so unrolling and vectorising them only costs time.
        options = binding.create_pipeline_tuning_options(speed_level=2)
        options.loop_unrolling = False
        options.loop_interleaving = False
        options.loop_vectorization = False
        options.slp_vectorization = False
        builder = binding.create_pass_builder(self._codegen._tm, options)
        passes = builder.getModulePassManager()
        passes.add_refprune_pass()  # removes the counting of references where it cancels out
        passes.add_simplify_cfg_pass()
        passes.run(self._final_module, builder)


class _CodegenWithoutCode:
    """Stands in for numba's code generator, where there is no machine code to write into."""

    def set_env(self, name: str, environment: Any) -> None:
        """Do nothing. `link_environments` does this later, for the entry."""


class _HelperLibrary(_EntryLibrary):
    """The code of a helper. It is only ever inlined, so it needs no machine code of its own."""

    def finalize(self) -> None:
        """Neither link nor optimise. Only note whether the code holds addresses, as numba does."""
        self._finalize_dynamic_globals()
        self._finalized = True

    def _get_module_for_linking(self) -> Any:
        """Give the code to an entry. numba would first copy it, to protect its own machine code."""
        # "linkonce_odr" lets LLVM merge a function's repeated definitions, and drop it if unused.
        for function in self._final_module.functions:
            if not function.is_declaration and function.linkage == binding.Linkage.external:
                function.linkage = "linkonce_odr"
        return self._final_module

    @property
    def codegen(self) -> Any:
        """After `finalize`, numba uses this to write into machine code, which a helper lacks."""
        return _CodegenWithoutCode() if self._finalized else self._codegen


def _idle_passes(code: types.CodeType) -> list[Any]:
    """Those of numba's passes that cannot change this function, and would only take time."""
    idle: list[Any] = [typed_passes.DumpParforDiagnostics]  # nothing is compiled as parallel
    defines_a_function = any(isinstance(each, types.CodeType) for each in code.co_consts)
    if defines_a_function:  # the inner one may need any pass
        return idle
    if code.co_name != "<listcomp>":
        idle += _CLOSURE_PASSES
    if _LITERAL_NAMES.isdisjoint(code.co_names):
        idle += _LITERAL_PASSES
    if not code.co_exceptiontable:  # every `with` statement has an entry there
        idle.append(untyped_passes.WithLifting)
    return idle


class _Compiler(Compiler):
    def define_pipelines(self) -> list[Any]:
        """numba's own list of passes, without the idle ones and with our lowering."""
        (manager,) = super().define_pipelines()
        idle = _idle_passes(self.state.func_id.code)
        passes = []
        for compiler_pass, description in manager.passes:
            if compiler_pass is typed_passes.NativeLowering:
                passes.append((LoweringPass, description))
            elif compiler_pass not in idle:
                passes.append((compiler_pass, description))
        manager.passes = passes
        return [manager]


class EntryCompiler(_Compiler):
    """Compiles a function that is called by its address, into a library of our own kind."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        own_library = _EntryLibrary(target.codegen(), "turnus")
        own_library.enable_object_caching()  # it keeps its machine code, for our cache
        super().__init__(typing, target, own_library, *rest)


class HelperCompiler(_Compiler):
    """Compiles a function that only compiled code calls, into a library of our own kind."""

    def __init__(self, typing: Any, target: Any, library: Any, *rest: Any) -> None:
        own_library = _HelperLibrary(target.codegen(), "turnus")
        super().__init__(typing, target, own_library, *rest)


def link_environments(result: Any) -> None:
    """Write into an entry's machine code where its helpers' environments are.

    A function's *environment* holds the Python objects that it needs as it runs, as for `print`.
    """
    for environment in result._find_referenced_environments():
        result.library.codegen.set_env(environment.env_name, environment)
