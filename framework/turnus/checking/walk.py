"""A random walk that holds the kernel to the plain rules at every move, and after every undo."""

import contextlib
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from turnus.checking.report import (
    BOUNDS,
    ENDS,
    INCREMENTAL,
    LONGEST_STEP,
    UNDO,
    CheckFailedError,
    error_text,
)
from turnus.compiler.routine import is_all_plain
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.diagnostics.blame import StalledError, blame, stall_text
from turnus.kernel import SWITCH, Candidate, IntMatrix, Operators, Parents, Random, Removed, zeros
from turnus.kernel.parents import PARENT_COUNT
from turnus.search.algorithm import Algorithm, Setup
from turnus.search.binding import has_kernel
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.search.watchdog import patience, scene_of, watched

_EDITS_SHOWN = 8
_RATES = (0.02, 0.1, 0.5)
_SCRAMBLED = 0.5  # the share of the walk after which it jumps to a random solution


@dataclass(frozen=True)
class _Idle(Algorithm):
    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        """The walk drives the run itself."""


def _try_and_drop(candidate: Candidate, operators: Operators) -> None:
    while candidate.ledger.running():
        candidate.propose(operators)
        candidate.evaluate()
        candidate.reject()


class Walk:
    """Draws from some operators, whatever their roles, and keeps half of the moves."""

    def __init__(self, task: Task, operators: Sequence[ChosenOperator], seed: int) -> None:
        self.task = task
        self.idle = 0
        self.history: list[bytes] = []
        self.run = Run(Setup(task, "check", _Idle(), operators), seed, Budget())
        self._steps = 0
        with self._guarded():
            self._begin(self.run, operators, seed)

    @contextlib.contextmanager
    def _guarded(self) -> Iterator[None]:
        """Whatever a plugin raises, or its not returning, fails a check."""
        run = self.run

        def again() -> None:
            Walk(self.task, run.setup.operators, run.seed).go(self._steps, compare=False)

        try:
            with watched(run, patience(LONGEST_STEP)):
                yield
        except StalledError as error:
            raise CheckFailedError(ENDS, stall_text(scene_of(run), error)) from None
        except Exception as error:
            if isinstance(error, CheckFailedError) or is_all_plain.get():
                raise
            text = error_text(blame(scene_of(run), error, again))
            if self._steps:
                text = f"move {self._steps}: {text}"
            raise CheckFailedError(BOUNDS, text) from error

    def _begin(self, run: Run, operators: Sequence[ChosenOperator], seed: int) -> None:
        self._has_kernel = has_kernel(self.task.problem)
        self._coin = Random.seeded(seed, 1)
        start = run.factory.construct()
        self.candidate, self._fresh = map(run.factory.candidate, (start, start.copy()))
        self.candidate.reload()
        self._free = zeros(*start.shape)
        self._loaded, self._made = start.copy(), list[tuple[IntMatrix, bool]]()
        pool = np.array([run.factory.construct() for _ in range(PARENT_COUNT)])
        pool[-1] = run.space.random(run.rng)
        parents = Parents(pool=pool, chosen=np.arange(PARENT_COUNT)[::-1])
        rows, columns = np.unravel_index(np.arange(start.size)[::7], start.shape)
        removed = Removed(
            cells=np.column_stack((rows, columns, start[rows, columns])), count=len(rows)
        )
        roles = dict.fromkeys(chosen.operator.role for chosen in operators)
        self._roles = [
            run.operators(self.candidate, role, parents=parents, free=self._free, removed=removed)
            for role in roles
        ]

    def go(self, moves: int, compare: bool = True) -> None:
        """Walk. Without `compare` it only fills `history`, with the same draws."""
        with self._guarded():
            for step in range(moves):
                self._steps = step + 1
                if step == int(_SCRAMBLED * moves):
                    self._loaded, self._made = self._scrambled(), []
                    self.candidate.overwrite(self._loaded)
                    self.candidate.reload()
                if compare and step in (0, int(_SCRAMBLED * moves)):
                    self._compare(INCREMENTAL, "a solution just loaded")
                self._step(step, compare)

    def _scrambled(self) -> IntMatrix:
        """A random solution; of optional rows, most are in use."""
        solution = self.run.space.random(self.run.rng)
        if self.run.space.optional_rows:
            solution[:, SWITCH] = [self._coin.chance(0.9) for _ in solution]
        return solution

    def _step(self, step: int, compare: bool) -> None:
        candidate, move = self.candidate, self.candidate.move
        move.rate = _RATES[self._coin.below(len(_RATES))]
        self._free.fill(0)
        self.run.bind(Candidate.propose, candidate, self._roles[step % len(self._roles)]).call()
        edits = zeros(move.edit_count, 3)
        move.save(edits)
        self.idle += np.array_equal(move.before, move.after) and not self._free.any()
        self.history.append(edits.tobytes() + self._free.tobytes())
        if compare and len(edits):
            name = self.run.setup.operators[self.run.ledger.operator].name
            shown = ", ".join(f"({r}, {c}) = {v}" for r, c, v in edits[:_EDITS_SHOWN].tolist())
            more = ", ..." if len(edits) > _EDITS_SHOWN else ""
            what = f"move {step + 1}, by {name}, which set {shown}{more}"
            candidate.rescore()
            self._compare(INCREMENTAL, what)
            candidate.reject()
            move.replay(edits, len(edits))
            candidate.rescore()
            self._compare(UNDO, f"{what}, undone and made again", with_rules=False)
        elif len(edits):
            candidate.rescore()
        self._made.append((edits, is_kept := self._coin.chance(0.5)))
        if is_kept:
            candidate.accept()
        else:
            candidate.reject()

    def _figures(self, candidate: Candidate) -> dict[str, float]:
        figures: Counter[str] = Counter()
        first = 0
        for rule in self.run.factory.rules:
            figures[rule.name] += int(candidate.score.amounts[first : first + rule.count].sum())
            first += rule.count
        names = [objective.name for objective in self.task.objectives]
        return {**figures, **dict(zip(names, candidate.score.objectives.tolist(), strict=True))}

    def _by_rules(self) -> dict[str, float]:
        evaluation = self.task.evaluate(self.task.decode(self.candidate.move.after))
        figures: dict[str, float] = {rule.name: 0 for rule in self.run.factory.rules if rule.hard}
        for violation in evaluation.violations:
            if violation.hard:
                figures[violation.rule] = figures.get(violation.rule, 0) + violation.amount
        return {**figures, **evaluation.objectives}

    def _cause(self, check: str, claimed: dict[str, float]) -> str:
        """The same edits, with no operator near the state, show whose fault it is."""
        problem = f"The fault is in the problem {self.task.class_name}"
        if check == UNDO:
            return f"{problem}: a kernel changes its state only by score.put and score.add."
        other = self.run.factory.candidate(self._loaded.copy())
        other.reload()
        for edits, is_kept in self._made:
            other.move.replay(edits, len(edits))
            other.price()
            (other.accept if is_kept else other.reject)()
        other.move.set_all(self.candidate.move.after)
        other.price()
        figures = self._figures(other)
        if all(math.isclose(figures[name], value, abs_tol=1e-7) for name, value in claimed.items()):
            return f"{problem}, or in any rule of your own that it has been given."
        return "The same edits alone do not, so an operator has written into `state`. Only read it."

    def _compare(self, check: str, what: str, with_rules: bool = True) -> None:
        self.run.bind(Candidate.overwrite, self._fresh, self.candidate.move.after).call()
        self._fresh.score.clear()
        self._fresh.load.call()
        others = {"a full evaluation gives": self._figures(self._fresh)}
        if with_rules and (self._has_kernel or self.task.own_rules):
            by_rules = self._by_rules()
            if not self._has_kernel:  # its own hard rules are all one constraint
                by_rules = {k: v for k, v in by_rules.items() if k in self._figures(self.candidate)}
                del by_rules[self.run.factory.rules[0].name]
            others = {"the plain rules give": by_rules, **others}
        claimed = self._figures(self.candidate)
        for source, figures in others.items():
            for name, value in figures.items():
                if not math.isclose(claimed.get(name, 0), value, rel_tol=1e-9, abs_tol=1e-7):
                    raise CheckFailedError(
                        check,
                        f"after {what}, the kernel has {claimed.get(name, 0):.12g} for '{name}', "
                        f"and {source} {value:.12g}. {self._cause(check, claimed)}",
                    )

    def speed(self, seconds: float) -> tuple[float, bool]:
        """Moves a second, each evaluated and undone, and whether all of them ran compiled."""
        run = self.run
        run.ledger.floor = -np.inf
        with self._guarded():
            # Binding can take longer than the whole measurement, so the clock starts after it.
            loop = run.bind(_try_and_drop, self.candidate, self._roles[0])
            started = run.seconds()
            run.scheduler.drive(loop, until=lambda: run.seconds() > started + seconds, end=None)
        routines = [self.candidate.update, *(r for role in self._roles for r in role.routines)]
        rate = max(run.ledger.evaluations, 1) / (run.seconds() - started)
        return rate, all(routine.address for routine in routines)
