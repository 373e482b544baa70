"""Fix and optimise, alternating with annealing."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from turnus import InputError, Preset, Problem, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, zeros
from turnus.local_search import Adaptation
from turnus.program import build_if_cheap, minimise
from turnus_algorithms.sa import Cooling, SimulatedAnnealing, anneal

_FIRST_CELLS = 100
_GROWTH = 1.15
_NODES = 100
_EVALUATIONS_A_TERM = 20  # about as long as HiGHS takes
_MOST_TERMS = 300_000


class _FixAndOptimise:
    """Frees cells of a candidate, and lets HiGHS set them. Each operator has its own share."""

    def __init__(self, run: Run, candidate: Candidate, seconds: float, cells: int) -> None:
        self._run, self._candidate, self._seconds = run, candidate, seconds
        self._free = zeros(*candidate.move.before.shape)
        self._choices = run.operators(candidate, "neighbourhood", free=self._free)
        if not self._choices.routines:
            raise InputError("lns needs at least one neighbourhood with a weight above 0.")
        first = (
            1.0 if cells >= self._free.size > _FIRST_CELLS else min(cells / self._free.size, 0.5)
        )
        self._shares = [first] * len(self._choices.routines)

    def _solve(self) -> tuple[Any, bool]:
        """The new solution, if any, and whether HiGHS had time to spare."""
        run, ledger, started = self._run, self._run.ledger, self._run.seconds()
        solution, free = self._candidate.move.before, self._free > 0
        part = build_if_cheap(lambda: run.problem.subprogram(solution, free), _MOST_TERMS)
        ledger.evaluations += 1
        if part is None:
            return None, False
        # Under a budget of evaluations the clock must have no say, or runs would not repeat.
        limit: dict[str, Any] = {"nodes": _NODES} if ledger.budget else {"seconds": self._seconds}
        outcome = minimise(
            part.program, ledger.scales.tolist(), start=part.start, seed=run.rng.bits(),
            keep_going=run.running, **limit,
        )  # fmt: skip
        is_easy = outcome.proven and run.seconds() - started < self._seconds / 2
        if ledger.budget:
            spent = _EVALUATIONS_A_TERM * len(part.program.columns)
            ledger.evaluations = min(ledger.evaluations + spent, ledger.budget)
            is_easy = outcome.proven and outcome.nodes <= 1
        if free.all() and part.is_exact and len(ledger.scales) == 1:
            sign = ledger.signs[0]
            bound = part.program.rounded_up(0, outcome.bound / abs(ledger.scales[0]), sign)
            run.prove(run.problem.objectives[0].name, sign * bound)
        return None if outcome.values is None else part.solution(outcome.values), is_easy

    def step(self) -> None:
        """One subproblem."""
        run, candidate, choices = self._run, self._candidate, self._choices
        choice = choices.choose(run.rng)
        self._free.fill(0)
        candidate.move.rate = self._shares[choice]
        choices.call(choice, run.ledger)
        solution, is_easy = self._solve()
        self._shares[choice] = min(self._shares[choice] * _GROWTH ** (1 if is_easy else -1), 1.0)
        run.bind(
            _take, candidate, candidate.move.before.copy() if solution is None else solution
        ).call()


def _take(candidate: Candidate, solution: IntMatrix) -> None:
    """A program with a stand-in objective, or one cut short, may offer something worse."""
    candidate.move.set_all(solution)
    candidate.price()
    score = candidate.score
    is_level = score.violation == score.saved_violation
    if score.violation < score.saved_violation or (is_level and candidate.delta <= TOLERANCE):
        candidate.accept()
    else:
        candidate.reject()


@dataclass(frozen=True)
class LargeNeighbourhoodSearch(SimulatedAnnealing):
    """Anneals, then frees parts of the solution for HiGHS in turn with more local search."""

    roles = ("move", "neighbourhood")
    operators: ClassVar[Mapping[str, float]] = {"free-rows": 1, "free-columns": 1, "free-block": 1}
    presets: ClassVar[Mapping[str, Preset]] = {}

    warm_up: float = parameter(
        0.5, "The share of the budget over which annealing cools first.", low=0, high=1, tune=(0, 1)
    )
    subproblem_seconds: float = parameter(
        1.0, "The limit on each solve; the part freed grows or shrinks to suit it.",
        low=0.01, tune=(0.1, 5), log=True,
    )  # fmt: skip
    moves_between: int = parameter(
        100_000, "Moves at the final temperature after each solve.", low=0, tune=(0, 10**6)
    )

    _: KW_ONLY
    first_cells: int = parameter(_FIRST_CELLS, "How many cells the first subproblems free.", low=1)

    def missing(self, problem: Problem[Any]) -> str | None:
        return problem.lacks("subprogram")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sweep != "none":
            raise InputError("lns cannot sweep a front. sa, ils and de can.")

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, ledger = run.candidate(), run.ledger
        cooling, moves = self.cooling(run, candidate), run.operators(candidate, "move")
        cooling.share = max(self.warm_up, TOLERANCE)
        adaptation = self.adaptation(run)
        loop = anneal, candidate, moves, cooling, adaptation
        first = math.ceil(self.warm_up * ledger.budget) if ledger.budget else None
        run.drive(*loop, evaluations=first, until=lambda: ledger.fraction() >= self.warm_up)
        self.fix_and_optimise(run, candidate, cooling, adaptation)

    def fix_and_optimise(
        self, run: Run, candidate: Candidate, cooling: Cooling, adaptation: Adaptation
    ) -> None:
        """From the best solution, for the rest of the budget. The cooling must be at its end."""
        ledger = run.ledger
        loop = anneal, candidate, run.operators(candidate, "move"), cooling, adaptation
        cooling.targets.adapt(1.0, 0.0)
        subproblems = _FixAndOptimise(run, candidate, self.subproblem_seconds, self.first_cells)
        while run.running():
            if candidate.score.violation > ledger.best_violation or (
                candidate.value > ledger.best_value + TOLERANCE
            ):
                run.bind(Candidate.become, candidate, ledger.best.copy()).call()
            if ledger.best_violation == 0 or not self.moves_between:
                subproblems.step()
            run.drive(*loop, evaluations=self.moves_between)
