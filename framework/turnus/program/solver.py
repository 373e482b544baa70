"""HiGHS on a `Program`."""

import math
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import highspy
import numpy as np

from turnus.deadline import OutOfTimeError, deadline
from turnus.errors import TurnusError
from turnus.program.model import Program, Values, build_if_cheap

_CHEAP_TERMS = 400_000
_CHEAP_ITERATIONS = 20_000
_CHEAP_ROW_ITERATIONS = (
    30_000_000  # rows times iterations, since an iteration is dearer with more rows
)
_POLL_SECONDS = 0.02
_STATUS = highspy.HighsModelStatus

Limits = Sequence[tuple[Sequence[float], float]]


@dataclass(frozen=True)
class Outcome:
    """The best values found, if any; a true bound on what was minimised; and how HiGHS ended."""

    values: Values | None
    bound: float
    status: Literal["optimal", "within gap", "infeasible", "unbounded", "stopped"]
    nodes: int = 0

    @property
    def proven(self) -> bool:
        """Whether nothing better exists."""
        return self.status in ("optimal", "infeasible")


def _scale(coefficients: Values) -> float:
    """HiGHS's tolerances are absolute, so unusual units are brought near 1, by a power of two."""
    sizes = np.abs(coefficients[coefficients != 0])
    if not len(sizes) or 1e-2 <= sizes.min() <= 1e4:
        return 1.0
    return 2.0 ** -round(math.log2(max(sizes.min(), 1e-9 * sizes.max())))


def _highs(program: Program, costs: Values, relaxed: bool, offset: float = 0) -> Any:
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(program.lower), len(program.row_lower)
    model.col_cost_, model.offset_ = costs, offset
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
    highs.setOptionValue("threads", 1)  # a run has one core, whatever the machine
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise TurnusError("HiGHS refused the problem's integer program.")
    return highs


def _solve(highs: Any, keep_going: Callable[[], bool] = lambda: True) -> Any:
    """Solve in a thread, so that Ctrl-C and progress need not wait. The thread ends here too."""
    stop, done = threading.Event(), threading.Event()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(stop.is_set()))

    def work() -> None:
        try:
            highs.run()
        finally:
            done.set()

    thread = threading.Thread(target=work)
    thread.start()
    try:
        while not done.is_set() and keep_going():
            done.wait(_POLL_SECONDS)
    finally:
        if not done.is_set():
            stop.set()
            highs.setOptionValue("time_limit", 0.0)  # presolve heeds only this
        thread.join()
    return highs.getModelStatus()


def relaxation_bound(
    build: Callable[[], Program | None], objective: int = 0, terms: int = _CHEAP_TERMS
) -> float | None:
    """The linear relaxation's lower bound on an objective, unless it would take long.

    "Long" is counted in terms and iterations, so that runs repeat exactly. In a run with a time
    limit, it also ends when the bounds' share of that time does.
    """
    try:
        program = build_if_cheap(build, terms)
    except OutOfTimeError:
        return None
    if program is None:
        return None
    if not program.lower:
        return program.constants[objective]
    scale = _scale(costs := np.array(program.costs[objective]))
    highs = _highs(program, scale * costs, True, scale * program.constants[objective])
    iterations = min(_CHEAP_ITERATIONS, _CHEAP_ROW_ITERATIONS // max(len(program.row_lower), 1))
    highs.setOptionValue("simplex_iteration_limit", iterations)
    highs.setOptionValue("time_limit", deadline().seconds_left())
    status = _solve(highs)
    if status == _STATUS.kTimeLimit:
        deadline().was_missed = True
    if status != _STATUS.kOptimal:
        return None
    return program.rounded_up(objective, round(highs.getInfo().objective_function_value, 9) / scale)


def restrict_to_relaxation(
    program: Program, weights: Sequence[float], seconds: float | None
) -> bool:
    """Hold each leading variable at 0 if the relaxation has it so, and else within one of its value.

    It is False, and the program unchanged, if the relaxation was not solved in time.
    """
    costs = np.array(weights) @ np.array(program.costs)
    highs = _highs(program, _scale(costs) * costs, True)
    highs.setOptionValue("time_limit", math.inf if seconds is None else seconds)
    if _solve(highs) != _STATUS.kOptimal:
        return False
    values = np.round(highs.getSolution().col_value, 6)
    for each in np.flatnonzero(program.integer) if program.leading is None else program.leading:
        reach = int(values[each] != 0)
        program.lower[each] = max(program.lower[each], math.ceil(values[each] - reach))
        program.upper[each] = min(program.upper[each], math.floor(values[each] + reach))
    return True


def _limit(highs: Any, program: Program, limits: Limits) -> None:
    for sum_of, most in limits:
        scale = _scale(row := np.array(sum_of) @ np.array(program.costs))
        used, room = np.flatnonzero(row).astype(np.int32), most - np.dot(sum_of, program.constants)
        highs.addRow(-math.inf, scale * room, len(used), used, scale * row[used])


def minimise(
    program: Program,
    weights: Sequence[float],
    *,
    limits: Limits = (),
    start: Mapping[int, float] | None = None,
    seconds: float | None = None,
    nodes: int | None = None,
    gap: float = 0.0,
    seed: int = 0,
    keep_going: Callable[[], bool] = lambda: True,
    on_solution: Callable[[Values], None] = lambda _: None,
) -> Outcome:
    """Minimise a weighted sum of the objectives. Each of `limits` caps another such sum."""
    constant = float(np.dot(weights, program.constants))
    if not program.lower:
        holds = max(program.row_lower, default=0) <= 0 <= min(program.row_upper, default=0)
        if holds and all(np.dot(sum_of, program.constants) <= most for sum_of, most in limits):
            on_solution(np.zeros(0))
            return Outcome(np.zeros(0), constant, "optimal")
        return Outcome(None, math.inf, "infeasible")
    started = time.perf_counter()
    scale = _scale(costs := np.array(weights) @ np.array(program.costs))
    highs = _highs(program, scale * costs, False, scale * constant)
    _limit(highs, program, limits)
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

    highs.cbMipImprovingSolution.subscribe(
        lambda event: found.append(np.array(event.data_out.mip_solution))
    )
    status, info = _solve(highs, pass_on), highs.getInfo()
    spent = max(info.mip_node_count, 0)
    if status == _STATUS.kUnboundedOrInfeasible and any(weights):  # with no cost, it can say which
        more: dict[str, Any] = {"seconds": seconds, "nodes": nodes, "keep_going": keep_going}
        any_one = minimise(program, [0] * len(weights), limits=limits, **more)
        status = _STATUS.kUnbounded if any_one.values is not None else _STATUS.kUnknown
        status = _STATUS.kInfeasible if any_one.status == "infeasible" else status
    if status in (_STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible):
        return Outcome(None, math.inf, "infeasible", spent)
    if status == _STATUS.kUnbounded:
        return Outcome(None, -math.inf, "unbounded", spent)
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        found.append(np.array(highs.getSolution().col_value))
    pass_on()
    solved = status == _STATUS.kOptimal
    if integer.any():
        bound = info.mip_dual_bound if info.valid else -math.inf
    else:
        bound = info.objective_function_value if solved else -math.inf
    is_closed = gap == 0 or bound >= info.objective_function_value - 1e-6
    ending: Any = ("optimal" if is_closed else "within gap") if solved else "stopped"
    return Outcome(latest, round(bound, 9) / scale, ending, spent)
