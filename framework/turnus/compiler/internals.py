"""Checks that numba has the private names that `pipeline` and the cache rely on.

An override of a method that numba has renamed would be ignored in silence. So if any name is missing,
numba's own pipeline compiles everything. That gives the same results.
"""

import functools
import importlib
import operator
import pkgutil
import warnings
from typing import Any

import numba
from numba.core.registry import cpu_target

from turnus.errors import TurnusWarning

OF_MODULES = {
    "numba.core.analysis": ("compute_cfg_from_blocks",),
    "numba.core.compiler": (
        "Compiler.define_pipelines",
        "CompileResult._find_referenced_environments",
    ),
    "numba.core.compiler_machinery": ("register_pass",),
    "numba.core.lowering": ("Lower.delvar", "Lower.pre_block", "Lower.typeof"),
    "numba.core.registry": ("CPUDispatcher.get_call_template",),
    "numba.core.typed_passes": ("DumpParforDiagnostics", "NativeLowering.lowering_class"),
    "numba.core.untyped_passes": (
        "FindLiterallyCalls",
        "InlineClosureLikes",
        "LiteralPropagationSubPipelinePass",
        "LiteralUnroll",
        "MakeFunctionToJitFunction",
        "WithLifting",
    ),
    "numba.core.codegen": ("JITCodeLibrary",),
    "llvmlite.binding": (
        "create_pass_builder",
        "create_pipeline_tuning_options",
        "ModulePassManager.add_refprune_pass",
        "ModulePassManager.add_simplify_cfg_pass",
    ),
}
OF_A_LIBRARY = (
    "_codegen._data_layout",
    "_codegen._tm",
    "_final_module",
    "_finalize_dynamic_globals",
    "_finalized",
    "_get_module_for_linking",
    "_linking_libraries",
    "_optimize_final_module",
    "_optimize_functions",
    "add_ir_module",
    "codegen.set_env",
    "enable_object_caching",
    "finalize",
)
FOR_THE_CACHE = ("CompileResult._rebuild", "CompileResult._reduce")


class NumbaFallbackWarning(TurnusWarning):
    """This numba lacks something private that Turnus uses, so its own pipeline is used."""


def _missing_in_module(module: str, names: tuple[str, ...]) -> list[str]:
    missing = []
    for name in names:
        try:
            pkgutil.resolve_name(f"{module}:{name}")
        except (AttributeError, ImportError):
            missing.append(name)
    return missing


def _missing_in_library() -> list[str]:
    """Some of the names are set by `__init__`, so a library of code is made to look at."""
    library = cpu_target.target_context.codegen().create_library("probe")
    missing = []
    for name in OF_A_LIBRARY:
        try:
            operator.attrgetter(name)(library)
        except AttributeError:
            missing.append(f"{type(library).__name__}.{name}")
    return missing


@functools.cache
def missing_names() -> tuple[str, ...]:
    """The names that this numba lacks."""
    missing = _missing_in_library()
    for module, names in OF_MODULES.items():
        missing += _missing_in_module(module, names)
    missing += _missing_in_module("numba.core.compiler", FOR_THE_CACHE)
    return tuple(missing)


def can_cache() -> bool:
    """Whether machine code can be stored and loaded."""
    return set(FOR_THE_CACHE).isdisjoint(missing_names())


@functools.cache
def own_pipeline() -> Any:
    """The module `pipeline`, or None if this numba does not suit it. It may not even import then."""
    if missing_names():
        return None
    return importlib.import_module("turnus.compiler.pipeline")


@functools.cache
def warn_of_fallback() -> None:
    """Say, once, if numba's own pipeline is used."""
    if own_pipeline() is not None:
        return
    warnings.warn(
        f"numba {numba.__version__} lacks {', '.join(missing_names())}, so its own pipeline "
        "compiles the search. A seed and a number of evaluations give the same result, but it may "
        "take longer, and a compiled loop that never ends cannot be stopped. To mend this, install "
        "Turnus again with pip, which chooses a numba that suits it.",
        NumbaFallbackWarning,
        stacklevel=2,
    )
