"""Makes a run's candidates, and binds the kernel and the operators to each."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from turnus.compiler.checks import Checks
from turnus.compiler.routine import bind_plain, bind_soon, expect, is_waiting
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.errors import PluginError
from turnus.kernel import (
    Candidate,
    IntMatrix,
    Ledger,
    Move,
    Operators,
    Random,
    Score,
    Struct,
    Weights,
    zeros,
)
from turnus.kernel.candidate import NEVER, Shortlisted, keep_best, keep_front
from turnus.kernel.weights import Periodic, adapt_periodically
from turnus.search.binding import bind_either, bind_function, bind_kernel, constraint_rules


class Factory:
    """Its candidates share one ledger, one generator and one set of constraint weights."""

    def __init__(
        self, task: Task, chosen: Sequence[ChosenOperator], rng: Random, plain: bool
    ) -> None:
        self.task = task
        self.chosen = chosen
        self.rng = rng
        self.plain = plain
        self.periodic: Periodic | None = None
        self.loops: Sequence[Callable[..., None]] = ()
        self.is_out_of_time: Callable[[], bool] = lambda: False
        self.supplied: dict[str, Any] = {}
        self.states: dict[Candidate, Struct] = {}
        self.rules, self._hard_count = constraint_rules(task)
        self.space = task.space()
        base = np.repeat([float(r.weight) for r in self.rules], [r.count for r in self.rules])
        self.weights = Weights(current=base.copy(), base=base, shares=np.ones(len(base)))
        signs, weights = np.array([(each.sign, each.weight) for each in task.objectives]).T
        self.ledger = Ledger.empty(self.space.blank().shape, signs, weights, len(chosen))

    @property
    def may_give_up(self) -> bool:
        """Whether a kernel may stop pricing a move that has lost. It must see the whole of its cost."""
        return len(self.task.objectives) == 1 and not self.task.own_rules

    def construct(self) -> IntMatrix:
        """The task's start, or a solution by the problem's constructor, with the rows of the space."""
        space = self.space
        given = np.asarray(self.task.construct(self.rng))
        fitted = space.blank()
        if space.optional_rows and given.ndim == 2 and given.shape[1] == len(space.lower):
            if len(given) > space.rows:  # rows must be cut, so those in use go first
                given = given[np.argsort(-given[:, 0], kind="stable")]
            given = np.concatenate((given, fitted))[: space.rows]
        if (
            given.shape != fitted.shape
            or (given < space.lower).any()
            or (given > space.upper).any()
        ):
            raise PluginError(
                f"A starting solution of shape {given.shape} does not fit the space of "
                f"{self.task.class_name}: {fitted.shape}, within each column's bounds."
            )
        fitted[:] = given
        return fitted

    def candidate(self, solution: IntMatrix) -> Candidate:
        """A candidate that edits `solution` in place, and has not been evaluated."""
        space = self.space
        move = Move.on(solution, space.lower, space.upper, space.optional_rows)
        score = Score.empty(len(self.task.objectives), self.weights.current, self._hard_count)
        state, load, update = bind_kernel(self.task, move, score)
        candidate = Candidate(
            move=move,
            score=score,
            ledger=self.ledger,
            rng=self.rng,
            load=load,
            update=update,
            adapt=load,
            keep=load,
            may_give_up=self.may_give_up,
            saved=zeros(*solution.shape),
            shortlisted=Shortlisted(edits=zeros(len(move.edits), 3)),
        )
        keep = keep_best if len(self.task.objectives) == 1 else keep_front
        candidate.keep = bind_function(keep, candidate)
        if self.periodic and self.states:  # a population's costs must stay comparable
            self.fix_weights()
        elif self.periodic:
            candidate.adapt = bind_soon(
                adapt_periodically, candidate, self.periodic, is_likely=False
            )
            candidate.adapt_at = self.periodic.period
        self.states[candidate] = state
        if is_waiting() and len(self.states) == 1:  # what is compiled together shares the cores
            for role in ("move", "repair"):
                if self._can_bind(role):
                    self.operators(candidate, role)
            for loop in self.loops:
                expect(loop)
        return candidate

    def fix_weights(self) -> None:
        """End the adaptation that an algorithm gets without asking."""
        self.periodic = None
        for candidate in self.states:
            candidate.adapt_at = NEVER

    def complete(self, candidate: Candidate) -> None:
        """The ledger sees the solution only after a construction operator has rewritten it.

        The first is the run's start, which every algorithm has free. Any other is an evaluation.
        """
        candidate.is_free = np.isinf(self.ledger.best_value)
        if not candidate.is_free and self.ledger.has_budget():
            self.ledger.evaluations += 1
        if (constructions := self.operators(candidate, "construction")).routines:
            bind_function(Candidate.begin, candidate, constructions).call()
        else:
            candidate.begin(constructions)
        if candidate.score.violation and (repairs := self.operators(candidate, "repair")).routines:
            step = bind_function(Candidate.repair_step, candidate, repairs)
            candidate.least_violation = candidate.score.violation + 1
            # Step by step, so that Ctrl-C and the clock are heard.
            while candidate.least_violation and not self.is_out_of_time():
                step.call()
            candidate.least_violation = 0
        candidate.is_free = False

    def _can_bind(self, role: str) -> bool:
        return all(
            set(each.operator.extras) <= {"state", *each.values}
            for each in self.chosen
            if each.operator.role == role
        )

    def operators(self, candidate: Candidate, role: str, **supplied: Any) -> Operators:
        """Those of a role, bound to a candidate."""
        supplied["state"] = self.states[candidate]
        routines, numbers, weights = [], [], []
        for number, chosen in enumerate(self.chosen):
            operator = chosen.operator
            if operator.role != role:
                continue
            values = {**self.supplied, **chosen.values, **supplied}
            for name in set(operator.extras) - values.keys():
                raise PluginError(f"The {role} operator {chosen.name} cannot be given '{name}'.")
            arguments = [candidate.move.before, candidate.move, self.rng]
            arguments += [values[name] for name in operator.extras]
            what, function = f"The operator {chosen.name}", operator.function
            routines.append(
                bind_plain(function, *arguments)
                if self.plain or "run" in operator.extras
                else bind_either(what, function, *arguments, checks=Checks.DIVISION)
            )
            numbers.append(number)
            weights.append(chosen.values["weight"])
        return Operators(
            routines=routines,
            numbers=np.array(numbers),
            weights=np.array(weights),
            thresholds=np.cumsum(weights),
            success=np.zeros(len(numbers)),
            tried=zeros(len(numbers)),
            improved=zeros(len(numbers)),
        )
