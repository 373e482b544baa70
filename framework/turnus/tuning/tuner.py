"""The trials. They are made one at a time, each with its runs in parallel, so they repeat exactly."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import optuna
from optuna.trial import TrialState

from turnus.compiler.fingerprint import digest
from turnus.files.values import plain
from turnus.studies.jobs import Cell, Job
from turnus.studies.session import Session
from turnus.studies.spec import TuneTable
from turnus.tuning.journal import JOURNAL_FORMAT, Journal, mend, open_storage
from turnus.tuning.scores import Scorer
from turnus.tuning.space import within

_POPULATION = 10


class _Nsga2(optuna.samplers.NSGAIISampler):
    """optuna draws at random any parameter that some trial lacks, as the defaults lack an auto one."""

    def __init__(self, seed: int, space: Mapping[str, Any]) -> None:
        super().__init__(seed=seed, population_size=_POPULATION)
        self._space = {name: each for name, each in space.items() if not each.single()}

    def infer_relative_search_space(self, *_: Any) -> dict[str, Any]:
        return self._space

    def get_population(self, study: Any, generation: int) -> list[Any]:
        trials = super().get_population(study, generation)
        return [trial for trial in trials if self._space.keys() <= trial.params.keys()]


def sampler_for(table: TuneTable, trial: int, space: Mapping[str, Any]) -> Any:
    """A sampler's state is not stored, so each trial has its own, and a resume is exact."""
    seed = int(np.random.SeedSequence((table.seed, trial)).generate_state(1)[0])
    if table.sampler == "nsga2":
        return _Nsga2(seed, space)
    kinds = {"tpe": optuna.samplers.TPESampler, "random": optuna.samplers.RandomSampler}
    return kinds[table.sampler](seed=seed)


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
        self._logged: set[str] = set()
        session.update(0, "the defaults")
        self._scorers = [
            Scorer(
                cell.case,
                self._run([Job(cell, seed) for seed in seeds]),
                goals,
                len(self._defaults) > 1,
            )
            for cell in self._defaults
        ]
        # Trials from other ranges, data or code cannot be compared, so they get a study of their own.
        asked = seeds, repr(space), goals, table.sampler, table.seed, table.mode
        self._request = digest([cell.request for cell in self._defaults], asked).text
        self.key = self._key_to_use(digest([cell.key for cell in self._defaults], asked).text)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
            self.study = optuna.create_study(
                study_name=self.key,
                storage=open_storage(session.folder),
                directions=["minimize"] * len(goals),
                pruner=optuna.pruners.WilcoxonPruner(p_threshold=0.1),
                load_if_exists=True,
            )
        self.journal = Journal(self.study)
        names = [self._scorers[0].name_of(goal) for goal in goals]
        facts = {"format": JOURNAL_FORMAT, "sampler": table.sampler, "scores": names}
        for name, value in (facts | {"request": self._request}).items():
            self.study.set_user_attr(name, value)

    def _key_to_use(self, key: str) -> str:
        """This tuning's own; or with `keep_runs`, that of the last, if only the code has changed."""
        folder = self._session.folder
        mend(folder)
        if key in (known := optuna.get_all_study_names(open_storage(folder))) or not known:
            return key
        last = Journal.stored(folder)
        facts, count = last.study.user_attrs, len(last.trials)
        if "request" in facts:
            is_asked_for = facts["request"] == self._request
        else:  # the journal of an earlier release
            is_asked_for = (last.space, facts["sampler"]) == (self._space, self._table.sampler)
        if self._session.kept and is_asked_for:
            return last.study.study_name
        if count:
            why = "the code or its defaults" if is_asked_for else "the settings or the ranges"
            self._session.warn(
                f"The {count} trials in {folder} are made again, because {why} changed. "
                "The journal keeps the earlier ones."
            )
        return key

    def _run(self, jobs: Sequence[Job]) -> Any:
        self._session.review(jobs)
        return self._session.run(jobs, None, shown=False)

    def _ask(self, number: int) -> Any:
        self.study.sampler = sampler_for(self._table, number, self._space)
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

    def _track(self, number: int, trial: Any) -> None:
        """Log a trial, and under it each run that it made. A run that two share goes to the first."""
        session, journal = self._session, self.journal
        tags = {"state": trial.state.name.lower(), "sampler": self._table.sampler}
        metrics = dict(zip(journal.names, journal.scores(trial), strict=True))
        key = f"{self.key}-{number}"
        session.family.add(key, f"trial {number}", trial.params, metrics, tags)
        if (family := session.family.under(key)) is None:
            return
        cells = self._cells(trial.params) if number else self._defaults
        jobs = [Job(cell, seed) for cell in cells for seed in self._seeds]
        session.review(jobs)
        for job in jobs:
            if job.key not in self._logged and session.log(job, family):
                self._logged.add(job.key)

    def search(self) -> None:
        """Make the trials that are missing. One that a kill cut short is failed and made again."""
        for trial in self.study.get_trials(states=(TrialState.RUNNING,)):
            self.study.tell(trial.number, state=TrialState.FAIL)
        while self.study.get_trials(states=(TrialState.WAITING,)):
            self.study.tell(self.study.ask(), state=TrialState.FAIL)
        for number, trial in enumerate(self.journal.trials):
            self._track(number, trial)
        for number in range(len(self.journal.trials), self._table.trials):
            trial = self._ask(number)
            self._race(trial, self._cells(trial.params) if number else self._defaults)
            self._track(number, self.journal.trials[-1])
            best = plain(self.journal.front()[0].values[0])
            status = f"trial {number + 1} of {self._table.trials}, best {best}"
            self._session.update((number + 1) / self._table.trials, status)
