"""Fix and optimise, alternating with annealing.

A neighbourhood operator frees some cells of the best solution. The problem states the integer program
of those cells with the rest held as they are, the *subproblem*, and HiGHS solves it.
"""

import functools
import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from turnus import InputError, Preset, Problem, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, zeros
from turnus.local_search import Adaptation, Sweeping, never_used
from turnus.program import Outcome, Subprogram, build_if_cheap, minimise
from turnus_algorithms.sa import Cooling, SimulatedAnnealing, anneal

_FIRST_CELLS = 100
_LARGEST_FIRST_SHARE = 0.5
_GROWTH = 1.15  # the factor by which the share of free cells grows or shrinks after each solve
_MOST_TERMS = 300_000  # a larger subproblem is not built
# Under a budget of evaluations the clock must have no say, or runs would not repeat. So HiGHS is
# limited in nodes, and a solve is charged by its size.
_MOST_NODES = 100
_EVALUATIONS_A_TERM = 20  # about as long as HiGHS takes


def _first_share(first_cells: int, all_cells: int) -> float:
    """The share of the cells that the first subproblems free.

    It is at most a half, unless `first_cells` has been raised to take in the whole solution.
    """
    if first_cells >= all_cells > _FIRST_CELLS:
        return 1.0
    return min(first_cells / all_cells, _LARGEST_FIRST_SHARE)


class _FixAndOptimise:
    """Frees cells of a candidate, and lets HiGHS set them.

    Each neighbourhood frees its own share of the cells. That grows after a subproblem that was easy
    for HiGHS, and shrinks after one that was not.
    """

    def __init__(self, run: Run, candidate: Candidate, seconds: float, first_cells: int) -> None:
        self._run = run
        self._candidate = candidate
        self._seconds = seconds
        self._free = zeros(*candidate.move.before.shape)
        self._neighbourhoods = run.operators(candidate, "neighbourhood", free=self._free)
        if not self._neighbourhoods.routines:
            raise InputError(
                f"{run.setup.name} needs at least one neighbourhood with a weight above 0."
            )
        share = _first_share(first_cells, self._free.size)
        self._shares = [share] * len(self._neighbourhoods.routines)

    def step(self) -> None:
        """Free some cells, solve their subproblem, and take its solution unless that is worse."""
        run = self._run
        candidate = self._candidate
        choice = self._neighbourhoods.choose(run.rng)
        self._free.fill(0)
        candidate.move.rate = self._shares[choice]
        self._neighbourhoods.call(choice, run.ledger)

        solution, is_easy = self._solve()
        factor = _GROWTH if is_easy else _GROWTH**-1
        self._shares[choice] = min(self._shares[choice] * factor, 1.0)
        if solution is None:
            solution = candidate.move.before.copy()
        run.bind(_take_unless_worse, candidate, solution).call()

    def _solve(self) -> tuple[IntMatrix | None, bool]:
        """The subproblem's solution, if HiGHS found one, and whether it was easy to prove best."""
        run = self._run
        ledger = run.ledger
        started = run.seconds()
        solution = self._candidate.move.before
        free = self._free > 0
        subprogram = functools.partial(run.problem.subprogram, solution, free)
        part = run.in_time(lambda: build_if_cheap(subprogram, _MOST_TERMS))
        ledger.evaluations += 1
        if part is None:
            return None, False

        if ledger.budget:
            outcome = self._minimise(part, nodes=_MOST_NODES)
            ledger.spend(_EVALUATIONS_A_TERM * len(part.program.columns))
            is_easy = outcome.proven and outcome.nodes <= 1
        else:
            left = (run.budget.seconds or math.inf) - run.seconds()
            outcome = self._minimise(part, seconds=min(self._seconds, left))
            is_easy = outcome.proven and run.seconds() - started < self._seconds / 2

        is_whole_problem = free.all() and part.is_exact
        if is_whole_problem and len(ledger.scales) == 1:
            self._prove(part, outcome)
        if outcome.values is None:
            return None, is_easy
        return part.solution(outcome.values), is_easy

    def _minimise(self, part: Subprogram, **limit: Any) -> Outcome:
        run = self._run
        return minimise(
            part.program,
            run.ledger.scales.tolist(),
            start=part.start,
            seed=run.rng.bits(),
            keep_going=run.running,
            **limit,
        )

    def _prove(self, whole: Subprogram, outcome: Outcome) -> None:
        """Give the run HiGHS's bound, in the objective's own units and direction."""
        run = self._run
        sign = run.ledger.signs[0]
        unscaled = outcome.bound / abs(run.ledger.scales[0])
        bound = sign * whole.program.rounded_up(0, unscaled, sign)
        run.prove(run.problem.objectives[0].name, bound)


def _take_unless_worse(candidate: Candidate, solution: IntMatrix) -> None:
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
    usual_for = ("neighbourhood",)
    operators: ClassVar[Mapping[str, float]] = {"free-rows": 1, "free-columns": 1, "free-block": 1}
    presets: ClassVar[Mapping[str, Preset]] = {}

    warm_up: float = parameter(
        0.5, "The share of the budget over which annealing cools first.", low=0, high=1, tune=(0, 1)
    )
    subproblem_seconds: float = parameter(
        1.0,
        "The limit on each solve; the part freed grows or shrinks to suit it.",
        low=0.01,
        tune=(0.1, 5),
        log=True,
    )
    moves_between: int = parameter(
        100_000, "Moves at the final temperature after each solve.", low=0, tune=(0, 10**6)
    )

    _: KW_ONLY
    first_cells: int = parameter(_FIRST_CELLS, "How many cells the first subproblems free.", low=1)

    sweep: str = never_used(Sweeping, "sweep")
    sweep_steps: int = never_used(Sweeping, "sweep_steps")
    first_stage: float = never_used(Sweeping, "first_stage")
    limited: str | None = never_used(Sweeping, "limited")

    def missing(self, problem: Problem[Any]) -> str | None:
        return problem.lacks("subprogram")

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        ledger = run.ledger
        candidate = run.candidate()
        cooling = self.cooling(run, candidate)
        cooling.share = max(self.warm_up, TOLERANCE)
        moves = run.operators(candidate, "move")
        adaptation = self.adaptation(run)
        run.drive(
            anneal,
            candidate,
            moves,
            cooling,
            adaptation,
            evaluations=math.ceil(self.warm_up * ledger.budget) if ledger.budget else None,
            until=lambda: ledger.fraction() >= self.warm_up,
        )
        self.fix_and_optimise(run, candidate, cooling, adaptation)

    def fix_and_optimise(
        self, run: Run, candidate: Candidate, cooling: Cooling, adaptation: Adaptation
    ) -> None:
        """Alternate subproblems and moves, from the best solution, for the rest of the budget.

        The cooling must be at its end. While no solution is feasible, there are only moves.
        """
        ledger = run.ledger
        moves = run.operators(candidate, "move")
        cooling.targets.adapt(1.0, 0.0)  # ends any smoothing
        cooling.targets.guide(0.0, 0.0)
        subproblems = _FixAndOptimise(run, candidate, self.subproblem_seconds, self.first_cells)
        while run.running():
            breaks_more = candidate.score.violation > ledger.best_violation
            costs_more = candidate.value > ledger.best_value + TOLERANCE
            if breaks_more or costs_more:
                run.bind(Candidate.become, candidate, ledger.best.copy()).call()
            if ledger.best_violation == 0 or not self.moves_between:
                subproblems.step()
            run.drive(anneal, candidate, moves, cooling, adaptation, evaluations=self.moves_between)
