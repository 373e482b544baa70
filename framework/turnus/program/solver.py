"""HiGHS on a `Program`."""

import math
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from turnus.errors import TurnusError
from turnus.program.model import Program, Values, build_if_cheap

_CHEAP_TERMS = 400_000
_CHEAP_ITERATIONS = 20_000
_POLL_SECONDS = 0.02
_PATIENCE_SECONDS = 0.3
_STATUS = highspy.HighsModelStatus


@dataclass(frozen=True)
class Outcome:
    """The best values found, if any; a bound on what was minimised; and whether HiGHS finished."""

    values: Values | None
    bound: float
    proven: bool
    nodes: int = 0


def _highs(program: Program, weights: Sequence[float], relaxed: bool) -> Any:
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(program.lower), len(program.row_lower)
    model.col_cost_ = np.array(weights) @ np.array(program.costs)
    model.offset_ = float(np.dot(weights, program.constants))
    model.col_lower_, model.col_upper_ = np.array(program.lower), np.array(program.upper)
    model.row_lower_, model.row_upper_ = np.array(program.row_lower), np.array(program.row_upper)
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = np.array(program.row_starts)
    model.a_matrix_.index_ = np.array(program.columns)
    model.a_matrix_.value_ = np.array(program.coefficients)
    if not relaxed:
        kinds = (highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger)
        model.integrality_ = [kinds[flag] for flag in program.integer]
    highs = highspy.Highs()
    highs.silent()
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise TurnusError("HiGHS refused the problem's integer program.")
    return highs


def relaxation_bound(
    build: Callable[[], Program | None], objective: int = 0, terms: int = _CHEAP_TERMS
) -> float | None:
    """The linear relaxation's lower bound on an objective, unless it would take long.

    "Long" is counted in terms and iterations, not seconds, so that runs repeat exactly.
    """
    if (program := build_if_cheap(build, terms)) is None:
        return None
    if not program.lower:
        return program.constants[objective]
    highs = _highs(program, np.eye(len(program.costs))[objective], relaxed=True)
    highs.setOptionValue("simplex_iteration_limit", _CHEAP_ITERATIONS)
    highs.run()
    if highs.getModelStatus() != _STATUS.kOptimal:
        return None
    return program.rounded_up(objective, highs.getInfo().objective_function_value)


def _watch(highs: Any, keep_going: Callable[[], bool], found: list[Any]) -> bool:
    """Solve in a thread, so that Ctrl-C and the progress bar need not wait for HiGHS."""
    stop = threading.Event()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(stop.is_set()))
    highs.cbMipImprovingSolution.subscribe(
        lambda event: found.append(np.array(event.data_out.mip_solution))
    )
    thread = threading.Thread(target=highs.run)
    thread.start()
    try:
        while thread.is_alive() and keep_going():
            thread.join(_POLL_SECONDS)
    finally:
        stop.set()
    thread.join(_PATIENCE_SECONDS)
    return not thread.is_alive()


def minimise(
    program: Program,
    weights: Sequence[float],
    *,
    limits: Sequence[tuple[Sequence[float], float]] = (),
    start: Mapping[int, float] | None = None,
    seconds: float | None = None,
    nodes: int | None = None,
    gap: float = 0.0,
    seed: int = 0,
    keep_going: Callable[[], bool] = lambda: True,
    on_solution: Callable[[Values], None] = lambda _: None,
) -> Outcome:
    """Minimise a weighted sum of the objectives. Each of `limits` caps another such sum."""
    if not program.lower:
        feasible = all(lower <= 0 for lower in program.row_lower)
        feasible &= all(np.dot(sum_of, program.constants) <= most for sum_of, most in limits)
        value = float(np.dot(weights, program.constants)) if feasible else math.inf
        return Outcome(np.zeros(0) if feasible else None, value, proven=True)
    started = time.perf_counter()
    highs = _highs(program, weights, relaxed=False)
    for sum_of, most in limits:
        row = np.array(sum_of) @ np.array(program.costs)
        used = np.flatnonzero(row).astype(np.int32)
        highs.addRow(
            -math.inf, most - np.dot(sum_of, program.constants), len(used), used, row[used]
        )
    highs.setOptionValue("mip_rel_gap", gap)
    highs.setOptionValue("random_seed", seed % (1 << 31))
    if seconds is not None:
        highs.setOptionValue("time_limit", max(seconds - (time.perf_counter() - started), 1e-3))
    if nodes is not None:
        highs.setOptionValue("mip_max_nodes", min(nodes, (1 << 31) - 1))
    if start:
        known = np.fromiter(start, dtype=np.int32)
        highs.setSolution(len(known), known, np.fromiter(start.values(), dtype=np.float64))

    found: list[Values] = []
    integer = np.array(program.integer, dtype=bool)
    latest = None

    def pass_on() -> bool:
        nonlocal latest
        while found:
            values = found.pop(0)
            latest = np.where(integer, np.round(values), values)
            on_solution(latest)
        return keep_going()

    if not _watch(highs, pass_on, found):  # still busy: leave it to stop by itself
        pass_on()
        return Outcome(latest, -math.inf, proven=False)
    info, status = highs.getInfo(), highs.getModelStatus()
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        found.append(np.array(highs.getSolution().col_value))
    pass_on()
    spent = max(info.mip_node_count, 0)
    if status in (_STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible):
        return Outcome(None, math.inf, proven=True, nodes=spent)
    solved = status == _STATUS.kOptimal
    if integer.any():
        bound = info.mip_dual_bound if info.valid else -math.inf
    else:
        bound = info.objective_function_value if solved else -math.inf
    return Outcome(latest, bound, proven=solved and gap == 0, nodes=spent)
