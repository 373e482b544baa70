"""Goes from a tuning's defaults to its best trial, a parameter at a time.

This is ablation analysis (Fawcett and Hoos, Journal of Heuristics 22, 2016). The order is chosen on
the runs of the search, and each step is then measured on the runs of the final comparison.
"""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from turnus.errors import InputError
from turnus.solving.settings import OverruledParameterWarning
from turnus.studies.jobs import Case, Cell, Job, cell_of
from turnus.studies.manifest import Step
from turnus.studies.session import Session
from turnus.studies.spec import StudySpec
from turnus.tuning.plan import Plan
from turnus.tuning.tuner import Tuner

Names = tuple[str, ...]


def greedy_order(
    names: Sequence[str],
    is_possible: Callable[[Names], bool],
    score: Callable[[Names], float],
) -> list[Names]:
    """The changes, of which each is the one that scores least together with those before it.

    Both functions get the changes that have been made, and last the one to try. If none of those
    that are left is possible alone, they make one step together.
    """
    steps: list[Names] = []
    made: Names = ()
    while left := [name for name in names if name not in made]:
        options = [(*made, name) for name in left if is_possible((*made, name))]
        if not options:
            steps.append(tuple(left))
            break
        made = options[0] if len(options) == 1 else min(options, key=score)
        steps.append(made[-1:])
    return steps


class Ablation:
    """The way to some `tuned` values. `spec` has the budget of the final comparison."""

    def __init__(self, plan: Plan, spec: StudySpec, tuned: Mapping[str, Any]) -> None:
        self._plan = plan
        self._spec = spec
        self._tuned = tuned

    def _cells(self, names: Names, cases: Sequence[Case]) -> list[Cell]:
        plan = self._plan
        entry = plan.configuration("step", {name: self._tuned[name] for name in names})
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", OverruledParameterWarning)
            return [cell_of(case, entry, self._spec, plan.path) for case in cases]

    def _is_possible(self, names: Names) -> bool:
        """Whether these changes make a configuration, in which the last has an effect."""
        try:
            setups = [cell.setup for cell in self._cells(names, self._plan.cases)]
        except InputError:
            return False
        for setup in setups:
            values = setup.parameters()
            if any(values.get(name, self._tuned[name]) != self._tuned[name] for name in names):
                return False  # another parameter holds it down
        return any(names[-1] not in each.algorithm.unused(each.problem) for each in setups)

    def steps(self, session: Session, tuner: Tuner) -> tuple[Step, ...]:
        """Find the order, and make the runs of each step. There are none if nothing was changed."""
        plan = self._plan
        defaults = [setup.parameters() for setup in plan.setups]
        changed = []
        for name, value in self._tuned.items():
            if any(own.get(name) != value for own in defaults):
                changed.append(name)
        if not changed:
            return ()

        def score(names: Names) -> float:
            session.update(len(names) / len(changed), f"ablation: trying {names[-1]}")
            return tuner.score_of(self._cells(names, plan.tuned_on))

        steps = []
        made: Names = ()
        for names in [(), *greedy_order(changed, self._is_possible, score)]:
            made += names
            cells = self._cells(made, plan.judged)
            jobs = [Job(cell, seed) for cell in cells for seed in plan.spec.fresh_seeds]
            session.review(jobs)
            session.run(jobs, None)
            runs = [(instance, seed, name) for instance, _, seed, name in session.listed(jobs)]
            steps.append(Step(changed=names, runs=tuple(runs)))
        return tuple(steps)
