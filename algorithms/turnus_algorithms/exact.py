"""Proven optima and fronts, by HiGHS."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus import Algorithm, Problem, Program, Run, Schedule, parameter
from turnus.program import Outcome, Values, minimise, trace_front


class _Solver:
    """HiGHS under a run's budget. A node of its search counts as an evaluation."""

    def __init__(self, run: Run, gap: float) -> None:
        self.run, self.gap, self.is_proven = run, gap, True

    def minimise(self, program: Program, weights: Any, share: float = 1, **more: Any) -> Outcome:
        """`share` is how much of the remaining budget this solve may have."""
        run, budget = self.run, self.run.budget
        seconds = budget.seconds and share * (budget.seconds - run.seconds())
        nodes = budget.evaluations and math.ceil(
            share * (budget.evaluations - run.ledger.evaluations)
        )
        outcome = Outcome(None, -math.inf, proven=False)
        if run.running():
            more |= {"seconds": seconds, "nodes": nodes, "gap": self.gap, "seed": run.seed}
            outcome = minimise(program, weights, keep_going=run.running, **more)
        run.ledger.evaluations += min(outcome.nodes, nodes or outcome.nodes)
        self.is_proven &= outcome.proven
        if outcome.proven and outcome.values is None and not more.get("limits"):
            run.notes.append("HiGHS proved that no feasible schedule exists.")
            self.is_proven = False
        return outcome


@dataclass(frozen=True)
class Exact(Algorithm):
    """Solves the problem's integer program with HiGHS; with two objectives, for the whole front."""

    roles = ()

    gap: float = parameter(0.0, "Stop within this share of the bound.", low=0, high=1)
    warm_start: bool = parameter(True, "Give HiGHS the constructed solution to begin from.")

    def missing(self, problem: Problem[Any]) -> str | None:
        kind = type(problem)
        if kind.program is Problem.program and kind.solve_directly is Problem.solve_directly:
            return "an integer program"
        return "at most two objectives" if len(problem.objectives) > 2 else None

    def default_seconds(self) -> float:
        return 600.0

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
        bounds = [sign * part.known_bounds.get(name, -sign * math.inf) for part in parts]
        run.offer([shift for each in schedules for shift in each])
        caveat = ""
        for number, part in enumerate(parts):
            if not run.running() or (program := part.program()) is None:
                solver.is_proven = False
                break

            def found(values: Values, number: int = number, program: Program = program) -> None:
                schedules[number] = program.decode(values)
                run.offer([shift for each in schedules for shift in each])

            start = self._encoded(part, program, schedules[number])
            share = min(2 / (len(parts) - number), 1) if number < len(parts) - 2 else 1
            outcome = solver.minimise(program, [sign], start=start, on_solution=found, share=share)
            if not (caveat := caveat or program.caveat):
                bounds[number] = max(bounds[number], program.rounded_up(0, outcome.bound, sign))
                run.prove(name, sign * sum(bounds))
        return caveat

    def _front(self, solver: _Solver) -> str:
        run, problem = solver.run, solver.run.problem
        start = self._start(run, problem)
        if (program := problem.program()) is None:
            solver.is_proven = False
            return ""

        def solve(weights: Any, limits: Any, start: Any) -> Outcome:
            outcome = solver.minimise(
                program, weights, limits=limits, start=start,
                on_solution=lambda values: run.offer(program.decode(values)),
            )  # fmt: skip
            if not limits and not program.caveat:
                place = int(np.flatnonzero(weights)[0])
                bound = program.rounded_up(place, outcome.bound, weights[place])
                run.prove(problem.objectives[place].name, weights[place] * bound)
            return outcome

        start_values = self._encoded(problem, program, start)
        points = trace_front(program, run.ledger.signs, solve, start_values)
        if points and not program.caveat:
            run.prove(problem.objectives[1].name, points[-1][1])
        return program.caveat
