"""Adaptive large neighbourhood search (Ropke and Pisinger, Transportation Science 40, 2006)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from turnus import InputError, Run, parameter
from turnus.kernel import (
    TOLERANCE,
    Candidate,
    FloatVector,
    IntMatrix,
    Operators,
    Removed,
    Struct,
    copy_matrix,
    zeros,
)
from turnus.local_search import Adaptation, LocalSearch, Sweeping, metropolis

_NEW_BEST, _BETTER, _ACCEPTED = 33.0, 9.0, 13.0  # the paper's scores
_SEGMENT, _LEAST_WEIGHT = 100, 0.05
_FIRST_ITERATIONS, _COOLING = 50, 0.01
_FEWEST_MOVES = 500


class RouletteWheel(Struct):
    """Draws operators by weights that follow their scores, segment by segment."""

    operators: Operators
    weights: FloatVector
    scores: FloatVector
    uses: FloatVector
    chosen: int = 0

    @classmethod
    def of(cls, operators: Operators) -> Self:
        """All begin alike, but for the weights that the user gave."""
        ones = np.ones(len(operators))
        return cls(operators=operators, weights=ones, scores=0 * ones, uses=0 * ones)

    def reward(self, score: float, reaction: float) -> None:
        """Score the chosen operator, and end a segment if it is full."""
        self.scores[self.chosen] += score
        self.uses[self.chosen] += 1
        if self.uses.sum() == _SEGMENT:
            total = 0.0
            for place, uses in enumerate(self.uses):
                if uses > 0:
                    self.weights[place] += reaction * (
                        self.scores[place] / uses - self.weights[place]
                    )
                total += self.operators.weights[place] * max(self.weights[place], _LEAST_WEIGHT)
                self.operators.thresholds[place] = total
                self.scores[place] = self.uses[place] = 0


class Iterations(Struct):
    """An iteration destroys, makes `tries` attempts to rebuild each cell, and then some moves."""

    destroy: RouletteWheel
    rebuild: RouletteWheel
    moves: Operators
    removed: Removed
    degree: float
    tries: int
    local_search: int
    reaction: float
    temperature: float
    excursion: int
    last_feasible: IntMatrix
    has_been_feasible: bool = False
    infeasible_for: int = 0
    calibrated: int = 0
    steps_left: int = -1
    cost: float = 0.0
    best: float = 0.0

    def limit_excursion(self, candidate: Candidate) -> None:
        """On a tight instance, a search that strays far from feasibility may never find its way back."""
        if candidate.score.violation == 0:
            copy_matrix(candidate.move.before, self.last_feasible)
            self.has_been_feasible = True
            self.infeasible_for = 0
            return
        self.infeasible_for += 1
        if self.has_been_feasible and self.infeasible_for > self.excursion:
            candidate.become(self.last_feasible)
            self.infeasible_for = 0

    def begin(self, candidate: Candidate) -> None:
        """Begin an iteration: save the solution, choose its two operators, and destroy a part."""
        rng, move = candidate.rng, candidate.move
        self.limit_excursion(candidate)
        candidate.save()
        self.cost, self.best = candidate.cost(), candidate.ledger.best_value
        self.destroy.chosen = self.destroy.operators.choose(rng)
        self.rebuild.chosen = self.rebuild.operators.choose(rng)
        move.rate = min(self.degree * rng.uniform() / len(move.before), 1.0)
        candidate.propose_by(self.destroy.operators, self.destroy.chosen)
        self.removed.note(move)
        candidate.evaluate()
        candidate.accept()
        self.steps_left = self.tries * self.removed.count + self.local_search

    def step(self, candidate: Candidate) -> None:
        """Greedily keep an attempt to rebuild, or a move."""
        if self.steps_left > self.local_search:
            candidate.propose_by(self.rebuild.operators, self.rebuild.chosen)
        else:
            candidate.propose(self.moves)
        if candidate.evaluate() <= TOLERANCE:
            candidate.accept()
        else:
            candidate.reject()
        self.steps_left -= 1

    def end(self, candidate: Candidate) -> None:
        """Accept as annealing does. Unless it is given, the temperature follows the least rises."""
        delta, score = candidate.cost() - self.cost, 0.0
        if delta > TOLERANCE and self.calibrated < _FIRST_ITERATIONS:
            self.temperature = min(self.temperature, delta) if self.calibrated else delta
            self.calibrated += 1
        is_known = self.calibrated == _FIRST_ITERATIONS
        if metropolis(
            delta,
            is_known * self.temperature * _COOLING ** candidate.ledger.fraction(),
            candidate.rng,
        ):
            score = _BETTER if delta < -TOLERANCE else _ACCEPTED * (delta > TOLERANCE)
        else:
            candidate.restore()
        score = _NEW_BEST if candidate.ledger.best_value != self.best else score
        self.destroy.reward(score, self.reaction)
        self.rebuild.reward(score, self.reaction)
        self.steps_left = -1


def iterate(candidate: Candidate, alns: Iterations, adaptation: Adaptation) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while candidate.ledger.running():
        if alns.steps_left < 0:
            alns.begin(candidate)
        elif alns.steps_left > 0:
            alns.step(candidate)
        else:
            alns.end(candidate)
            adaptation.update(candidate, alns.moves)


@dataclass(frozen=True)
class AdaptiveLargeNeighbourhoodSearch(Sweeping, LocalSearch):
    """Destroys a part and rebuilds it greedily, by operators that are drawn by their success."""

    loops = (iterate,)
    roles = ("destroy", "rebuild", "move")
    usual_for = ("destroy", "rebuild")
    operators: ClassVar[Mapping[str, float]] = dict.fromkeys(
        ("clear-rows", "clear-related", "clear-block", "refill", "refill-near", "refill-elsewhere"),
        1,
    )

    degree: float = parameter(
        2.0,
        "The most that is destroyed, in rows' worth of cells.",
        low=1e-3,
        tune=(0.3, 20),
        log=True,
    )
    tries: int = parameter(10, "Attempts to rebuild each cell.", low=1, tune=(2, 200), log=True)
    local_search: int | None = parameter(
        None,
        f"Moves tried after each rebuilding. Auto: one for each cell, and at least {_FEWEST_MOVES}.",
        low=0,
        tune=(0, 3000),
    )
    reaction: float = parameter(
        0.1, "How fast weights follow scores.", low=0, high=1, tune=(0, 0.5)
    )
    temperature: float | None = parameter(
        None, "At first; it falls to a hundredth. Auto: the least of the first 50 rises.", low=0
    )
    pressure_step: float = parameter(
        0.02, "See `sa`; here it acts between iterations.", low=0, high=1
    )
    excursion: int = parameter(
        100,
        "Infeasible iterations in a row, after which it returns to its last feasible solution.",
        low=1,
        tune=(3, 3000),
        log=True,
    )

    def roles_in_use(self) -> tuple[str, ...]:
        return self.roles[:2] if self.local_search == 0 else self.roles

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        removed = Removed(cells=zeros(len(candidate.move.edits), 3))
        destroy, rebuild, moves = (
            run.operators(candidate, role, removed=removed)
            for role in ("destroy", "rebuild", "move")
        )
        if not (destroy.routines and rebuild.routines):
            raise InputError("alns needs a destroy and a rebuild operator with a weight above 0.")
        local_search = self.local_search
        if local_search is None:
            local_search = max(run.ledger.best.size, _FEWEST_MOVES)
            run.figures["local_search"] = local_search
        alns = Iterations(
            destroy=RouletteWheel.of(destroy),
            rebuild=RouletteWheel.of(rebuild),
            moves=moves,
            removed=removed,
            degree=self.degree,
            tries=self.tries,
            local_search=local_search,
            excursion=self.excursion,
            last_feasible=candidate.move.before.copy(),
            reaction=self.reaction,
            temperature=self.temperature or 0.0,
            calibrated=0 if self.temperature is None else _FIRST_ITERATIONS,
        )
        for _ in self.stages(run, candidate):
            alns.steps_left = -1
            alns.has_been_feasible = False
            run.drive(iterate, candidate, alns, adaptation)
