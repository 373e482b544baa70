"""Turnus: metaheuristic research on staff scheduling.

The names here, with those of `turnus.kernel`, `turnus.report` and `turnus.testing`, are the public
surface. They are imported on first use, so that `turnus --help` need not wait for NumPy.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from turnus.commands.check import check
    from turnus.commands.evaluate import evaluate
    from turnus.commands.listing import listing as list  # noqa: F401
    from turnus.commands.new import new
    from turnus.commands.reproduce import reproduce
    from turnus.commands.solve import solve
    from turnus.commands.staffing import staffing
    from turnus.commands.study import ablate, study
    from turnus.commands.tune import tune
    from turnus.contracts.algorithm import Algorithm, Preset
    from turnus.contracts.evaluation import Evaluation, Violation
    from turnus.contracts.operator import Operator, operator
    from turnus.contracts.paper import Claim, Paper
    from turnus.contracts.parameter import parameter
    from turnus.contracts.problem import Instance, Kernel, Objective, Problem, Rule, Space
    from turnus.errors import InputError, PluginError, TurnusError, TurnusWarning
    from turnus.files.demand import Demand
    from turnus.files.schedule import Schedule, Shift, read_schedule, write_schedule
    from turnus.program.model import Program, Subprogram
    from turnus.search.folder import load_run
    from turnus.search.instances import load
    from turnus.search.result import Result
    from turnus.search.run import Run
    from turnus.studies.lab import Lab

_HOMES = {
    "commands.check": ["check"],
    "commands.evaluate": ["evaluate"],
    "commands.new": ["new"],
    "commands.reproduce": ["reproduce"],
    "commands.solve": ["solve"],
    "commands.staffing": ["staffing"],
    "commands.study": ["ablate", "study"],
    "commands.tune": ["tune"],
    "contracts.algorithm": ["Algorithm", "Preset"],
    "contracts.evaluation": ["Evaluation", "Violation"],
    "contracts.operator": ["Operator", "operator"],
    "contracts.paper": ["Claim", "Paper"],
    "studies.lab": ["Lab"],
    "contracts.parameter": ["parameter"],
    "contracts.problem": ["Instance", "Kernel", "Objective", "Problem", "Rule", "Space"],
    "errors": ["InputError", "PluginError", "TurnusError", "TurnusWarning"],
    "files.demand": ["Demand"],
    "files.schedule": ["Schedule", "Shift", "read_schedule", "write_schedule"],
    "program.model": ["Program", "Subprogram"],
    "search.folder": ["load_run"],
    "search.instances": ["load"],
    "search.result": ["Result"],
    "search.run": ["Run"],
}

# `list` is left out, or `from turnus import *` would hide Python's own.
__all__ = [
    "Algorithm", "Claim", "Demand", "Evaluation", "InputError", "Instance", "Kernel", "Lab",
    "Objective", "Operator", "Paper", "PluginError", "Preset", "Problem", "Program", "Result",
    "Rule", "Run", "Schedule", "Shift", "Space", "Subprogram", "TurnusError", "TurnusWarning",
    "Violation", "ablate", "check", "evaluate", "load", "load_run", "new", "operator", "parameter",
    "read_schedule", "reproduce", "solve", "staffing", "study", "tune", "write_schedule",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("turnus")
    if name == "list":
        return importlib.import_module("turnus.commands.listing").listing
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"turnus.{home}"), name)
    raise AttributeError(f"module 'turnus' has no attribute '{name}'")


def __dir__() -> Any:
    return [*__all__, "list"]
