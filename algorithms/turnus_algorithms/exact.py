"""Proven optima and fronts, by HiGHS."""

import math
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus import Algorithm, Problem, Program, Run, Schedule, TurnusWarning, parameter
from turnus.program import Outcome, Values, has_whole_steps, minimise, trace_front

_NOTES = {
    "infeasible": "HiGHS proved that no feasible schedule exists.",
    "unbounded": "The integer program is unbounded: it lacks a constraint, or a cost is negative.",
    "within gap": "HiGHS stopped within a gap of {gap:g}, so what it found may not be optimal.",
}


class _Solver:
    """HiGHS under a run's budget. A node of its search counts as an evaluation."""

    def __init__(self, run: Run, gap: float) -> None:
        self.run, self.gap, self.is_proven = run, gap, True

    def doubt(self, note: str) -> None:
        """Say why no optimum is claimed."""
        self.is_proven = False
        if note not in self.run.notes:
            self.run.notes.append(note)

    def build(self, problem: Problem[Any]) -> Program | None:
        """A problem's program, unless the time runs out first."""
        program = self.run.in_time(problem.program)
        if program is None and not self.run.running():
            self.doubt("The time ran out while the integer program was being built.")
        return program

    def compare(
        self, problem: Problem[Any], program: Program, outcome: Outcome, weights: Any = None
    ) -> None:
        """The program's optimum is the problem's only if the plain rules say the same of it."""
        if outcome.values is None or not outcome.proven:
            return
        weights = self.run.ledger.signs if weights is None else weights
        judged = problem.evaluate(program.decode(outcome.values))
        actual = np.dot(weights, [judged.objectives[each.name] for each in problem.objectives])
        claimed = np.dot(weights, np.array(program.costs) @ outcome.values + program.constants)
        blur = max(map(program.resolution, np.flatnonzero(weights).tolist()))
        if not (judged.feasible and math.isclose(actual, claimed, rel_tol=1e-6, abs_tol=blur)):
            message = (
                f"The integer program of {type(problem).__name__} disagrees with its rules: its "
                f"optimum is {abs(claimed):.10g}, and they give {abs(actual):.10g} (feasible: "
                f"{judged.feasible}). No optimum is claimed."
            )
            warnings.warn(message, TurnusWarning, stacklevel=2)
            self.doubt(message)

    def minimise(self, program: Program, weights: Any, share: float = 1, **more: Any) -> Outcome:
        """`share` is how much of the remaining budget this solve may have."""
        run, budget = self.run, self.run.budget
        seconds = budget.seconds and share * (budget.seconds - run.seconds())
        nodes = budget.evaluations and math.ceil(
            share * (budget.evaluations - run.ledger.evaluations)
        )
        outcome = Outcome(None, -math.inf, "stopped")
        if run.running():
            more |= {"seconds": seconds, "nodes": nodes, "gap": self.gap, "seed": run.seed}
            outcome = minimise(program, weights, keep_going=run.running, **more)
        run.ledger.evaluations += min(outcome.nodes, nodes or outcome.nodes)
        self.is_proven &= outcome.proven
        if outcome.status in _NOTES and not (outcome.proven and more.get("limits")):
            self.doubt(_NOTES[outcome.status].format(gap=self.gap))
        return outcome


@dataclass(frozen=True)
class Exact(Algorithm):
    """Solves the problem's integer program with HiGHS; with two objectives, for the whole front."""

    roles = ()

    gap: float = parameter(0.0, "Stop within this share of the bound.", low=0, high=1)
    warm_start: bool = parameter(True, "Give HiGHS the constructed solution to begin from.")

    def missing(self, problem: Problem[Any]) -> str | None:
        return problem.lacks("program") or (
            "at most two objectives" if len(problem.objectives) > 2 else None
        )

    def default_seconds(self) -> float:
        return 600.0

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        if (schedule := run.problem.solve_directly()) is not None:
            run.offer(schedule)
            return
        solver = _Solver(run, self.gap)
        caveat = self._front(solver) if len(run.problem.objectives) > 1 else self._optimum(solver)
        if caveat:
            run.notes.append(caveat)
        elif solver.is_proven and run.running():
            run.stop_reason = "optimal"
        run.running()

    def _start(self, run: Run, problem: Problem[Any]) -> Schedule:
        if problem is not run.problem:
            return problem.decode(problem.construct(run.rng))
        return problem.decode(run.candidate().move.before)

    def _encoded(self, problem: Problem[Any], program: Program, start: Schedule) -> Any:
        is_used = self.warm_start and problem.evaluate(start).feasible
        return program.encode(start) if is_used else None

    def _optimum(self, solver: _Solver) -> str:
        """Independent parts are solved one by one, which is far quicker than together."""
        run, parts = solver.run, solver.run.problem.parts()
        schedules = [self._start(run, part) for part in parts]
        sign, name = run.ledger.signs[0], run.problem.objectives[0].name
        bounds = [sign * run.bounds_of_part(part).get(name, -sign * math.inf) for part in parts]
        run.offer([shift for each in schedules for shift in each])
        caveat = ""
        for number, part in enumerate(parts):
            if not run.running() or (program := solver.build(part)) is None:
                solver.is_proven = False
                break

            def found(values: Values, number: int = number, program: Program = program) -> None:
                schedules[number] = program.decode(values)
                run.offer([shift for each in schedules for shift in each])

            start = self._encoded(part, program, schedules[number])
            share = min(2 / (len(parts) - number), 1) if number < len(parts) - 2 else 1
            outcome = solver.minimise(program, [sign], start=start, on_solution=found, share=share)
            if not (caveat := caveat or program.caveat):
                solver.compare(part, program, outcome)
                bounds[number] = max(bounds[number], program.rounded_up(0, outcome.bound, sign))
                run.prove(name, sign * sum(bounds))
        return caveat

    def _front(self, solver: _Solver) -> str:
        run, problem = solver.run, solver.run.problem
        start = self._start(run, problem)
        if (program := solver.build(problem)) is None:
            solver.is_proven = False
            return ""

        def solve(weights: Any, limits: Any, start: Any) -> Outcome:
            outcome = solver.minimise(
                program, weights, limits=limits, start=start,
                on_solution=lambda values: run.offer(program.decode(values)),
            )  # fmt: skip
            if not program.caveat:
                solver.compare(problem, program, outcome, weights)
            if not limits and not program.caveat:
                place = int(np.flatnonzero(weights)[0])
                bound = program.rounded_up(place, outcome.bound, weights[place])
                run.prove(problem.objectives[place].name, weights[place] * bound)
            return outcome

        start_values = self._encoded(problem, program, start)
        points = trace_front(program, run.ledger.signs, solve, start_values)
        if points is None:
            solver.doubt("The front is not whole: its tracing was cut short.")
        elif not has_whole_steps(program):
            near = " and ".join(f"{program.resolution(each):.2g}" for each in range(2))
            solver.doubt(
                f"Points within {near} of another, which HiGHS cannot part, may be missing."
            )
        elif points and not program.caveat:
            run.prove(problem.objectives[1].name, points[-1][1])
        return program.caveat
