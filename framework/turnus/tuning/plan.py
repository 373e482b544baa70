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
from turnus.tuning.judgement import final_weaknesses
from turnus.tuning.scores import goals_of
from turnus.tuning.space import BUDGET, SearchSpace

_FIRST_FRESH_SEED = 1_000_000
_CALLER = 4  # of `tune`, from a function that `plan_of` calls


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
    def fresh_seeds(self) -> list[int]:
        """Those of the final comparison, which no trial has."""
        first = max(_FIRST_FRESH_SEED, max(self.spec.seed_list) + 1)
        return list(range(first, first + self.spec.tune.test_seeds))

    def defaults_beside(self, tuned: Mapping[str, Any]) -> dict[str, Any]:
        """The default of each tuned parameter; or if there is none, of each that was searched."""
        values = self.setups[0].parameters()
        names = list(tuned) or [name for name in values if name in self.space.ranges]
        return {name: "auto" if values[name] is None else values[name] for name in names}


def _subject(spec: StudySpec, path: Path) -> Configuration:
    """The configuration to tune: the one that `[tune]` names, or else the first."""
    entries = {str(entry.label): entry for entry in spec.configurations()}
    label = spec.tune.algorithm or next(iter(entries))
    if label not in entries:
        with placed(path, "[tune]"):
            raise unknown("configuration", label, entries)
    return entries[label].unfolded(path.parent)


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


def _warn_of_design(plan: Plan) -> None:
    spec = plan.spec
    for text in final_weaknesses(spec.tune.test_seeds, len(plan.held_out or plan.cases)):
        warnings.warn(text, WeakDesignWarning, stacklevel=_CALLER)
    has_limit = spec.evaluations or spec.seconds or spec.tune.budget
    if not has_limit and any(each.algorithm.default_seconds() is None for each in plan.setups):
        message = (
            f"The study has no budget and {plan.subject.label} ends by itself, so a trial may score "
            "best just by running longer. Give the study `evaluations` or `seconds`."
        )
        warnings.warn(message, TurnusWarning, stacklevel=_CALLER)


def plan_of(spec: StudySpec, path: Path) -> Plan:
    """Check a study for tuning, and say what is weak in it before any budget is spent."""
    table = spec.tune
    subject = _subject(spec, path)
    _keep_to_halves(spec, path)
    for_tuning = spec.instances + spec.entries("tuning")
    for_testing = table.held_out + spec.entries("testing")
    cases = cases_of(for_tuning + for_testing, spec, path)
    tuned_on = cases[: len(for_tuning)]
    setups = [cell_of(case, subject, spec, path).setup for case in cases]
    with placed(path, "[tune]"):
        space = SearchSpace(setups, table, counts_evaluations=bool(spec.evaluations))
        goals = goals_of(table, cases)
        trial_runs = table.trials * len(tuned_on) * len(spec.seed_list)
        final_runs = 2 * len(cases) * table.test_seeds
        check_limit("runs in a study", trial_runs + final_runs)
    plan = Plan(
        spec=spec,
        path=path,
        subject=subject,
        cases=cases,
        tuned_on=tuned_on,
        held_out=_unseen(tuned_on, cases[len(tuned_on) :]),
        setups=setups,
        space=space,
        goals=goals,
    )
    _warn_of_design(plan)
    return plan
