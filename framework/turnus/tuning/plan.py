"""What a tuning is to do. The whole study file has been checked when there is a plan."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus.errors import InputError, TurnusWarning, unknown
from turnus.limits import check_limit
from turnus.loading.suites import suite_of
from turnus.search.algorithm import Setup
from turnus.solving.configuration import Configuration
from turnus.solving.settings import OverruledParameterWarning
from turnus.studies.design import WeakDesignWarning
from turnus.studies.jobs import Case, Cell, cases_of, cell_of, placed
from turnus.studies.provenance import DATA
from turnus.studies.spec import StudySpec
from turnus.tuning.judgement import DEFAULTS, TUNED, final_weaknesses
from turnus.tuning.scores import goals_of
from turnus.tuning.space import BUDGET, SearchSpace

_CALLER = 4  # of `tune`, from a function that `plans_of` calls
_ALL = "all"


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A study file, as a tuning reads it.

    Attributes:
        spec: The study.
        path: Its file.
        subject: The configuration to tune, as it stands. That is what "the defaults" means.
        cases: All the instances of the final comparison. The tuned-on ones come first.
        tuned_on: Those that the trials run on.
        held_out: The labels of those that no trial runs on, under any name.
        setups: The subject on each of the `cases`.
        space: The parameters to search.
        goals: What a trial is scored by.
        is_joint: Whether the study's other configurations are tuned too, each by a plan of its own.
    """

    spec: StudySpec
    path: Path
    subject: Configuration
    cases: Sequence[Case]
    tuned_on: Sequence[Case]
    held_out: tuple[str, ...]
    setups: Sequence[Setup]
    space: SearchSpace
    goals: tuple[str, ...]
    is_joint: bool = False

    def configuration(self, label: str, parameters: Mapping[str, Any]) -> Configuration:
        """The subject under another label, and with these parameters in place of its own."""
        changes = {"label": label, "parameters": {**self.subject.parameters, **parameters}}
        return self.subject.model_copy(update=changes)

    def spec_for(self, sampled: Mapping[str, Any]) -> StudySpec:
        """The study with a trial's own budget, if it has one."""
        if BUDGET not in sampled:
            return self.spec
        unit = "evaluations" if self.spec.evaluations else "seconds"
        return self.spec.model_copy(update={unit: sampled[BUDGET]})

    def cells(self, sampled: Mapping[str, Any]) -> list[Cell]:
        """A trial on each of the tuned-on instances."""
        entry = self.configuration("trial", self.space.parameters(sampled))
        spec = self.spec_for(sampled)
        with warnings.catch_warnings():  # a trial may leave one of the user's own values unused
            warnings.simplefilter("ignore", OverruledParameterWarning)
            return [cell_of(case, entry, spec, self.path) for case in self.tuned_on]

    @property
    def judged(self) -> list[Case]:
        """The instances that a verdict covers: those held out, or else all."""
        return [case for case in self.cases if case.label in self.held_out or not self.held_out]

    def defaults_beside(self, tuned: Mapping[str, Any]) -> dict[str, Any]:
        """The default of each tuned parameter; or if there is none, of each that was searched."""
        values = self.setups[0].parameters()
        names = list(tuned) or [name for name in values if name in self.space.ranges]
        return {name: "auto" if values[name] is None else values[name] for name in names}


def _is_joint(spec: StudySpec) -> bool:
    """Whether every configuration is to be tuned. One that has the label "all" is meant alone."""
    labels = [each.label for each in spec.configurations()]
    return spec.tune.algorithm == _ALL and _ALL not in labels


def _subjects(spec: StudySpec, path: Path) -> list[Configuration]:
    """The configurations to tune: all, or the one that `[tune]` names, or else the first."""
    entries = {str(entry.label): entry for entry in spec.configurations()}
    if _is_joint(spec):
        return [entry.unfolded(path.parent) for entry in entries.values()]
    label = spec.tune.algorithm or next(iter(entries))
    if label not in entries:
        with placed(path, "[tune]"):
            raise unknown("configuration", label, [*entries, _ALL])
    return [entries[label].unfolded(path.parent)]


def _check_equal_effort(spec: StudySpec) -> None:
    if spec.tune.budget:
        raise InputError(
            f'With algorithm = "{_ALL}" every trial has the same budget, so leave out `budget`.'
        )
    if not (spec.evaluations or spec.seconds):
        raise InputError(
            f'With algorithm = "{_ALL}" every trial has the same budget, so give the study '
            "`evaluations` or `seconds`."
        )


def _keep_to_halves(spec: StudySpec, path: Path) -> None:
    if spec.half == "testing":
        raise InputError(f"{path}: a suite's testing half is not for tuning on. Leave out `half`.")
    for entry in spec.instances:
        name = str(entry.name)
        suite = suite_of(name)
        if suite and name in suite.names("testing"):
            message = (
                f"{name} is in the testing half of its suite. Once tuned on, it is no fair test."
            )
            warnings.warn(message, TurnusWarning, stacklevel=_CALLER)


def _unseen(tuned_on: Sequence[Case], others: Sequence[Case]) -> tuple[str, ...]:
    """The labels of the `others` whose data no trial runs on."""
    seen = {case.parts[DATA]: case.label for case in tuned_on}
    labels = []
    for case in others:
        twin = seen.get(case.parts[DATA])
        if twin is None:
            labels.append(case.label)
        else:
            message = (
                f"{case.label} has the data of {twin}, so it counts as tuned on, not held out."
            )
            warnings.warn(message, TurnusWarning, stacklevel=_CALLER)
    return tuple(labels)


def _warn_of_design(plans: Sequence[Plan]) -> None:
    plan = plans[0]
    spec = plan.spec
    labels = [TUNED, DEFAULTS]
    control = None
    if plan.is_joint:
        labels = [str(each.subject.label) for each in plans]
        control = spec.control
    for text in final_weaknesses(spec.tune.test_seeds, len(plan.judged), labels, control):
        warnings.warn(text, WeakDesignWarning, stacklevel=_CALLER)
    has_limit = spec.evaluations or spec.seconds or spec.tune.budget
    if not has_limit and any(each.algorithm.default_seconds() is None for each in plan.setups):
        message = (
            f"The study has no budget and {plan.subject.label} ends by itself, so a trial may score "
            "best just by running longer. Give the study `evaluations` or `seconds`."
        )
        warnings.warn(message, TurnusWarning, stacklevel=_CALLER)


def _most_runs(plan: Plan) -> int:
    table = plan.spec.tune
    changes = len(plan.space.stated()) if table.ablation else 0
    scored = table.trials + changes * (changes + 1) // 2
    finals = len(plan.judged) if plan.is_joint else 2 * len(plan.cases)
    finals += changes * len(plan.judged)
    return scored * len(plan.tuned_on) * len(plan.spec.seed_list) + finals * table.test_seeds


def plans_of(spec: StudySpec, path: Path) -> list[Plan]:
    """A plan for each configuration to tune. What is weak in the study is said before any run."""
    table = spec.tune
    subjects = _subjects(spec, path)
    _keep_to_halves(spec, path)
    for_tuning = spec.instances + spec.entries("tuning")
    for_testing = table.held_out + spec.entries("testing")
    cases = cases_of(for_tuning + for_testing, spec, path)
    tuned_on = cases[: len(for_tuning)]
    held_out = _unseen(tuned_on, cases[len(tuned_on) :])
    is_joint = _is_joint(spec)
    with placed(path, "[tune]"):
        if is_joint:
            _check_equal_effort(spec)
        goals = goals_of(table, cases)

    plans = []
    for subject in subjects:
        setups = [cell_of(case, subject, spec, path).setup for case in cases]
        with placed(path, "[tune]"):
            space = SearchSpace(setups, table, counts_evaluations=bool(spec.evaluations))
        plan = Plan(
            spec=spec,
            path=path,
            subject=subject,
            cases=cases,
            tuned_on=tuned_on,
            held_out=held_out,
            setups=setups,
            space=space,
            goals=goals,
            is_joint=is_joint,
        )
        plans.append(plan)
    with placed(path, "[tune]"):
        SearchSpace.check_names([plan.space for plan in plans], table)
        check_limit("runs in a study", sum(map(_most_runs, plans)))
    _warn_of_design(plans)
    return plans
