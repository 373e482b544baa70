"""Tells libraries' code from Turnus's own and from users', wherever each is installed."""

import dis
import functools
import json
import sys
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

Scope = Mapping[str, Any]
"""A module's globals."""

_OURS = {"turnus", "turnus_algorithms", "turnus_operators", "turnus_problems", "turnus_studies"}
NUMERICAL = {
    "highspy",
    "jax",
    "llvmlite",
    "moocore",
    "networkx",
    "numba",
    "numpy",
    "optuna",
    "ortools",
    "pandas",
    "pymoo",
    "scipy",
    "sklearn",
    "torch",
}
# These read, check or draw data. Their versions decide no result.
AUXILIARY = {
    "annotated_types",
    "matplotlib",
    "openpyxl",
    "pydantic",
    "pydantic_core",
    "seaborn",
    "typing_extensions",
}
# These parts of Turnus hold the state of a process, and decide no result.
_PASSIVE = (
    "turnus.commands.",
    "turnus.compiler.",
    "turnus.places.",
    "turnus.registry.",
    "turnus.report.",
    "turnus.results.run_report.",
    "turnus.results.shown.",
)
_SITE_FOLDERS = {"site-packages", "dist-packages"}


def package_of(scope: Scope) -> str:
    """The name of the outermost package that a module is in."""
    return str(scope.get("__name__")).partition(".")[0]


@functools.cache
def _is_standard_file(file: str) -> bool:
    """Whether a module with a standard name is Python's, and not a user's own `code.py`."""
    if not file.endswith(".py"):  # it is built in, zipped, or an extension as in Windows' DLLs
        return True
    # `sysconfig` may give the folder by another name, so a module that is surely in it is asked.
    standard_folder = Path(dis.__file__).resolve().parent
    return Path(file).resolve().is_relative_to(standard_folder)


def is_library(scope: Scope) -> bool:
    """Whether a module is in the standard library or a known one. numba compiles those itself."""
    package = package_of(scope)
    if package in sys.stdlib_module_names and package != "__main__":
        return _is_standard_file(scope.get("__file__") or "")
    return package in NUMERICAL or package in AUXILIARY


def is_ours(scope: Scope) -> bool:
    """Whether a module is one of Turnus's own."""
    return package_of(scope) in _OURS


def _is_plugin(distribution: metadata.Distribution) -> bool:
    groups = distribution.entry_points.groups
    requirements = distribution.requires or ()
    return any(name.lower().startswith("turnus") for name in (*groups, *requirements))


def _is_from_source(distribution: metadata.Distribution) -> bool:
    """Whether it was installed from a folder or a repository, so that its version may be stale."""
    installer = distribution.read_text("INSTALLER") or ""
    if installer.strip() == "conda":  # its packages name the folder in which they were built
        return False
    try:
        origin = json.loads(distribution.read_text("direct_url.json") or "{}")
    except ValueError:
        return True
    return "dir_info" in origin or "vcs_info" in origin


@functools.cache
def _distribution_names() -> Mapping[str, Sequence[str]]:
    return metadata.packages_distributions()


@functools.cache
def _published_version(package: str) -> str | None:
    """The version of an installed package, unless it is a plugin or may be under development."""
    versions = set()
    for name in _distribution_names().get(package, ()):
        distribution = metadata.distribution(name)
        if _is_plugin(distribution) or _is_from_source(distribution):
            return None
        versions.add(distribution.version)
    return ", ".join(sorted(versions)) or None


@functools.cache
def _is_in_site_folder(file: str) -> bool:
    return not _SITE_FOLDERS.isdisjoint(Path(file).parts)


def library_version(scope: Scope) -> str | None:
    """The version that stands for a module's code in a hash, which may be empty.

    It is None if the code itself has to be read, as a plugin's and most of Turnus's have.
    """
    package = package_of(scope)
    if package in NUMERICAL:
        return str(getattr(sys.modules.get(package), "__version__", ""))
    if is_library(scope) or f"{scope.get('__name__')}.".startswith(_PASSIVE):
        return ""
    if is_ours(scope) or not _is_in_site_folder(scope.get("__file__") or ""):
        return None
    return _published_version(package)
