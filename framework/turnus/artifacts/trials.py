"""Computes each trial's score again from its runs, and holds a tuning's winner to its trials."""

import functools
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from turnus.artifacts.findings import Finding
from turnus.artifacts.rechecks import is_close
from turnus.errors import InputError
from turnus.files.model import read_toml
from turnus.files.values import plain
from turnus.solving.configuration import flatten
from turnus.studies.manifest import STUDY_FILE, Manifest, Winner
from turnus.studies.publishing import tuned_files
from turnus.studies.records import Record
from turnus.tuning.journal import GOALS, PRUNED, RIVAL, RUNS, Journal
from turnus.tuning.judgement import TUNED
from turnus.tuning.scores import Scorer
from turnus.tuning.space import BUDGET, stated_parameters

Runs = dict[tuple[str, int], Record]
"""A trial's runs, by the instance's label and the seed."""


def _other_values(stated: Mapping[str, Any], found: Mapping[str, Any]) -> list[str]:
    """The parameters that do not have their stated values. An operator that is off has no weight."""
    others = []
    for name, value in stated.items():
        is_off = name.endswith(".weight") and value == 0
        own = found.get(name, 0 if is_off else ...)
        if _plain_value(own) != _plain_value(value):
            others.append(name)
    return others


def _plain_value(value: Any) -> Any:
    """A setting as TOML, JSON and a record all have it."""
    if value is None:
        return "auto"
    return list(value) if isinstance(value, tuple) else value


def _verdict(name: str, faults: list[str]) -> Finding:
    return Finding("trial", name, "differs" if faults else "agrees", "; ".join(faults[:3]))


class TrialChecker:
    """Only records are read, so none of the archive's code is needed.

    `label` is that of the winner's configuration, if several were tuned.
    """

    def __init__(
        self, folder: Path, manifest: Manifest, winner: Winner, label: str | None = None
    ) -> None:
        self._folder = folder
        self._manifest = manifest
        self._winner = winner
        self._label = label
        self._journal = Journal.stored(folder, winner.journal_key)
        self._trials = self._journal.trials
        self._lists_runs = all(RUNS in trial.user_attrs for trial in self._trials)

    def _runs(self, trial: Any) -> Runs:
        runs = {}
        for label, seed, name in trial.user_attrs[RUNS]:
            folder = self._folder / "runs" / Path(name).name
            record = Record.stored((label, "trial", seed), folder)
            if record is None:
                raise InputError(f"runs/{folder.name} is missing")
            runs[label, seed] = record
        return runs

    @functools.cached_property
    def _defaults(self) -> Runs:
        return self._runs(self._trials[0])

    @functools.cached_property
    def _scorers(self) -> dict[str, Scorer]:
        """One for each tuned-on instance, as the tuner had it."""
        labels = {label for label, _ in self._defaults}
        goals = self._journal.study.user_attrs[GOALS]
        scorers = {}
        for reference in self._manifest.instances:
            if reference.label in labels:
                if reference.point_follows_runs:  # the final comparison has settled it since
                    reference = reference.model_copy(update={"point": None})
                runs = [run for run in self._defaults.values() if run.instance == reference.label]
                scorers[reference.label] = Scorer(reference, runs, goals, relative=len(labels) > 1)
        return scorers

    def _scores(self, runs: Runs) -> list[float]:
        scores = []
        for label, scorer in self._scorers.items():
            scores.append(scorer.overall([run for run in runs.values() if run.instance == label]))
        return np.mean(scores, axis=0).tolist()

    def _estimate(self, trial: Any, runs: Runs) -> list[float]:
        """A pruned trial has its rival's score, and how much worse it was on the same runs."""
        (rival,) = [each for each in self._trials if each.number == trial.user_attrs[RIVAL]]
        theirs = self._runs(rival)
        worse = []
        for place, run in runs.items():
            scorer = self._scorers[run.instance]
            worse.append(scorer(run)[0] - scorer(theirs[place])[0])
        return [self._scores(theirs)[0] + max(float(np.mean(worse)), 0)]

    def _trial_faults(self, number: int, trial: Any) -> Iterator[str]:
        runs = self._runs(trial)
        sampled = trial.params if number else {}  # the defaults drew nothing
        for run in runs.values():
            if run.budget is None:  # it failed, and recorded no settings
                continue
            others = _other_values(stated_parameters(sampled), dict(run.parameters))
            limits = (run.budget.evaluations, run.budget.seconds)
            if BUDGET in sampled and sampled[BUDGET] not in limits:
                others.append("budget")
            if others:
                yield f"runs/{run.folder.name} has another {', '.join(others)}"
        if self._journal.state(trial) == PRUNED:
            scores = self._estimate(trial, runs)
        elif runs.keys() == self._defaults.keys():
            scores = self._scores(runs)
        else:
            yield "it is complete, but its instances and seeds are not those of the defaults"
            return
        for name, stored, again in zip(self._journal.names, trial.values, scores, strict=True):
            if not is_close(stored, again):
                yield f"its score ({name}) is {plain(stored)}, and its runs give {plain(again)}"

    def _winner_faults(self) -> Iterator[str]:
        """The journal's best trial must be the one that was compared, and that the files hold."""
        winner = self._winner
        number, sampled = next(iter(self._journal.sampled_front().items()))
        if winner.trial != number or _other_values(stated_parameters(sampled), winner.tuned):
            yield f"the journal's best is trial {number}, and {STUDY_FILE} has another"
        files = {"best.toml": winner.parameters, "tuned.toml": winner.tuned}
        if self._label is not None:
            files = {tuned_files(self._manifest.winners)[self._label]: winner.tuned}
        for name, values in files.items():
            (entry,) = read_toml(self._folder / name)["algorithms"]
            if others := _other_values(values, flatten(entry.get("parameters", {}))):
                yield f"{name} has another {', '.join(others)}"
        for instance, label, seed, name in self._manifest.runs:
            run = Record.stored((instance, label, seed), self._folder / "runs" / Path(name).name)
            if label == (self._label or TUNED) and run and not run.error:
                others = _other_values(stated_parameters(sampled), dict(run.parameters))
                if others:
                    yield f"runs/{run.folder.name} has another {', '.join(others)}"

    def _path_faults(self) -> Iterator[str]:
        """Each step of an ablation must have the tuned values that it and those before it name."""
        drawn = stated_parameters(next(iter(self._journal.sampled_front().values())))
        stated: dict[str, Any] = {}
        for step in self._winner.path:
            stated |= {name: drawn[name] for name in step.changed if name in drawn}
            for instance, seed, name in step.runs:
                folder = self._folder / "runs" / Path(name).name
                run = Record.stored((instance, "step", seed), folder)
                if (
                    run
                    and not run.error
                    and (others := _other_values(stated, dict(run.parameters)))
                ):
                    yield f"runs/{folder.name} has another {', '.join(others)}"

    def notes(self) -> list[str]:
        """What cannot be checked."""
        if self._lists_runs:
            return []
        return [
            "The journal does not list each trial's runs; earlier releases did not. So neither the "
            "trials' scores nor the choice of the best trial was checked."
        ]

    def findings(self) -> Iterator[Finding]:
        """One for each trial, and one for the winner."""
        if not self._lists_runs:
            return
        whose = "" if self._label is None else f" of {self._label}"
        for number, trial in enumerate(self._trials):
            try:
                faults = list(self._trial_faults(number, trial))
            except InputError as error:
                faults = [str(error)]
            yield _verdict(f"trial {number}{whose}", faults)
        yield _verdict(f"the tuned configuration{whose}", list(self._winner_faults()))
        if self._winner.path:
            yield _verdict(f"the ablation{whose}", list(self._path_faults()))


def trial_checkers(folder: Path, manifest: Manifest) -> Iterator[TrialChecker]:
    """One for each configuration that was tuned."""
    if manifest.winner is not None:
        yield TrialChecker(folder, manifest, manifest.winner)
    elif not manifest.winners:
        raise InputError(f"{STUDY_FILE} names no best trial.")
    for label, winner in manifest.winners.items():
        if winner.trial is not None:
            yield TrialChecker(folder, manifest, winner, label)


def check_equal_effort(folder: Path, manifest: Manifest) -> Iterator[Finding]:
    """Configurations that were tuned together must have had the same trials, instances and seeds."""
    efforts = set()
    for winner in manifest.winners.values():
        if winner.trial is not None:
            trials = Journal.stored(folder, winner.journal_key).trials
            places = frozenset((label, seed) for label, seed, _ in trials[0].user_attrs[RUNS])
            efforts.add((len(trials), places))
    if efforts:
        fault = "the configurations differ in their trials, instances or seeds"
        yield _verdict("the equal effort", [fault] if len(efforts) > 1 else [])
