"""CP-SAT on a Turnus integer program, so that both exact peers get the same model."""

import math
import time
from collections.abc import Sequence
from typing import Any

from turnus import InputError, Program, Schedule

_LARGEST = 10**6
_WORKERS = 8  # its portfolio, with the neighbourhood searches, needs about so many


def _cp_model() -> Any:
    try:
        from ortools.sat.python import cp_model
    except ImportError:
        raise InputError('it needs OR-Tools: pip install "turnus[bench]"') from None
    return cp_model


def _whole_scale(numbers: Sequence[float]) -> int:
    """CP-SAT takes whole numbers only, so hours become minutes."""
    return 1 if all(number.is_integer() for number in numbers) else 60


def _model(program: Program, cp_model: Any) -> tuple[Any, list[Any]]:
    model = cp_model.CpModel()
    bounds = zip(program.lower, program.upper, strict=True)
    variables = [model.new_int_var(int(low), int(min(high, _LARGEST)), "") for low, high in bounds]
    for row, (low, high) in enumerate(zip(program.row_lower, program.row_upper, strict=True)):
        terms = slice(*program.row_starts[row : row + 2])
        weights = program.coefficients[terms]
        scale = _whole_scale(weights)
        model.add_linear_constraint(
            cp_model.LinearExpr.weighted_sum(
                [variables[column] for column in program.columns[terms]],
                [round(scale * weight) for weight in weights],
            ),
            math.ceil(max(scale * low, -1e15) - 1e-6),
            math.floor(min(scale * high, 1e15) + 1e-6),
        )
    scale = _whole_scale(program.costs[0])
    costs = [round(scale * cost) for cost in program.costs[0]]
    model.minimize(cp_model.LinearExpr.weighted_sum(variables, costs))
    return model, variables


def export(program: Any, path: str) -> None:
    """Write a program as CP-SAT's own text."""
    _model(program, _cp_model())[0].export_to_file(path)


def solve(
    program: Program, start: Schedule | None, seconds: float, seed: int, target: float = -math.inf
) -> tuple[Any, float]:
    """The best values, or None, and the seconds taken. Building the model is not timed.

    `start`, the schedule that our own search begins from, is its hint.
    """
    cp_model = _cp_model()
    scale = _whole_scale(program.costs[0])

    class StopAtTarget(cp_model.CpSolverSolutionCallback):  # type: ignore[name-defined]
        def on_solution_callback(self) -> None:
            if self.objective_value / scale + program.constants[0] <= target + 1e-6:
                self.stop_search()

    model, variables = _model(program, cp_model)
    for variable, value in ({} if start is None else program.encode(start)).items():
        model.add_hint(variables[variable], round(value))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers, solver.parameters.random_seed = _WORKERS, seed
    started = time.perf_counter()
    status = solver.solve(model, StopAtTarget())
    took = time.perf_counter() - started
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return [solver.value(variable) for variable in variables] if found else None, took
