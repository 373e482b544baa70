"""The trials. They are made one at a time, each with its runs in parallel, so they repeat exactly."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import optuna
from optuna.storages.journal import BaseJournalBackend, JournalFileBackend, JournalStorage
from optuna.trial import TrialState

from turnus.compiler.fingerprint import fingerprint
from turnus.files.values import plain
from turnus.studies.jobs import Cell, Job
from turnus.studies.session import Session
from turnus.studies.spec import TuneTable
from turnus.tuning.scores import Scorer
from turnus.tuning.space import within

JOURNAL_FORMAT = 1
_JOURNAL = "tuning.journal"
_SAMPLERS = {
    "tpe": lambda seed: optuna.samplers.TPESampler(seed=seed),
    "random": lambda seed: optuna.samplers.RandomSampler(seed=seed),
    "nsga2": lambda seed: optuna.samplers.NSGAIISampler(seed=seed, population_size=10),
}
_ENDED = (TrialState.COMPLETE, TrialState.PRUNED)


def _journal(folder: Path) -> BaseJournalBackend:
    path = folder / _JOURNAL
    if path.exists():  # a kill may have left half a line
        with path.open("r+b") as file:
            file.truncate(file.read().rfind(b"\n") + 1)
    # The folder's own lock is held, and unlike optuna's it does not outlast a kill.
    unlocked = SimpleNamespace(acquire=lambda: True, release=lambda: None)
    return JournalFileBackend(str(path), lock_obj=unlocked)


class Tuner:
    """`cells(parameters)` gives a configuration on each instance; with none, the defaults."""

    def __init__(
        self,
        session: Session,
        table: TuneTable,
        space: Mapping[str, Any],
        goals: Sequence[str],
        cells: Callable[[Mapping[str, Any]], Sequence[Cell]],
        seeds: Sequence[int],
    ) -> None:
        self._session, self._table, self._space = session, table, space
        self._cells, self._seeds, self._defaults = cells, seeds, cells({})
        session.update(0, "the defaults")
        self._scorers = [
            Scorer(self._run([Job(cell, seed) for seed in seeds]), goals, len(self._defaults) > 1)
            for cell in self._defaults
        ]
        self.names = [self._scorers[0].name_of(goal) for goal in goals]
        # Trials from other ranges, data or code cannot be compared, so they get a study of their own.
        keys = [cell.key for cell in self._defaults]
        self._key = fingerprint(keys, seeds, repr(space), goals, table.sampler, table.seed)
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
            self.study = optuna.create_study(
                study_name=self._key,
                storage=JournalStorage(_journal(session.folder)),
                directions=["minimize"] * len(goals),
                pruner=optuna.pruners.WilcoxonPruner(p_threshold=0.1),
                load_if_exists=True,
            )
        for name, value in (
            ("format", JOURNAL_FORMAT),
            ("sampler", table.sampler),
            ("scores", self.names),
        ):
            self.study.set_user_attr(name, value)

    def _run(self, jobs: Sequence[Job]) -> Any:
        return self._session.run(jobs, tracked=False, shown=False)

    @property
    def trials(self) -> list[Any]:
        """Those that ended, by completion or by pruning. The first is the defaults."""
        return self.study.get_trials(deepcopy=False, states=_ENDED)

    def _ask(self, number: int) -> Any:
        # The sampler's state is not stored; seeding it by the trial makes a resume exact.
        self.study.sampler = _SAMPLERS[self._table.sampler](self._table.seed + number)
        if number > 0:
            return self.study.ask(dict(self._space))
        values = [cell.setup.parameters() for cell in self._defaults]
        known = {
            name: values[0][name]
            for name, distribution in self._space.items()
            if within(distribution, values[0][name])
            and all(v[name] == values[0][name] for v in values)
        }
        self.study.enqueue_trial(known)
        return self.study.ask({name: self._space[name] for name in known})

    def _race(self, trial: Any, cells: Sequence[Cell]) -> None:
        """Steps are judged in order, so the number of workers cannot change the outcome."""
        steps = [
            (Job(c, seed), s)
            for seed in self._seeds
            for c, s in zip(cells, self._scorers, strict=True)
        ]
        is_race, scores = self._table.mode == "race", list[list[float]]()
        width = self._session.workers.width if is_race else len(steps)
        for first in range(0, len(steps), width):
            jobs, scorers = zip(*steps[first : first + width], strict=True)
            for record, scorer in zip(self._run(jobs), scorers, strict=True):
                scores.append(scorer(record))
                if is_race:
                    trial.report(scores[-1][0], len(scores))
                    if len(scores) < len(steps) and trial.should_prune():
                        self.study.tell(trial, state=TrialState.PRUNED)
                        return
        self.study.tell(trial, np.mean(scores, axis=0).tolist())

    def scores(self, trial: Any) -> list[float]:
        """A trial's means; for a pruned one, over the runs that it had."""
        if trial.state == TrialState.PRUNED:
            return [float(np.mean(list(trial.intermediate_values.values())))]
        return list(trial.values)

    def _track(self, number: int, trial: Any) -> None:
        tags = {"state": trial.state.name.lower(), "sampler": self._table.sampler}
        metrics = dict(zip(self.names, self.scores(trial), strict=True))
        self._session.family.add(
            f"{self._key}-{number}", f"trial {number}", trial.params, metrics, tags
        )

    def search(self) -> None:
        """Make the trials that are missing. One that a kill cut short is failed and made again."""
        for trial in self.study.get_trials(states=(TrialState.RUNNING,)):
            self.study.tell(trial.number, state=TrialState.FAIL)
        while self.study.get_trials(states=(TrialState.WAITING,)):
            self.study.tell(self.study.ask(), state=TrialState.FAIL)
        for number, trial in enumerate(self.trials):
            self._track(number, trial)
        for number in range(len(self.trials), self._table.trials):
            trial = self._ask(number)
            self._race(trial, self._cells(trial.params) if number else self._defaults)
            self._track(number, self.trials[-1])
            best = plain(self.front()[0].values[0])
            status = f"trial {number + 1} of {self._table.trials}, best {best}"
            self._session.update((number + 1) / self._table.trials, status)

    def front(self) -> list[Any]:
        """The complete trials that no other beats, the best on the first goal first."""
        return sorted(self.study.best_trials, key=lambda trial: (trial.values, trial.number))
