"""The trials. They are made a batch at a time, and judged in a fixed order, so they repeat exactly."""

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import optuna
from optuna.distributions import CategoricalDistribution, IntDistribution
from optuna.trial import TrialState

from turnus.compiler.fingerprint import digest
from turnus.files.values import plain
from turnus.studies.jobs import Cell, Job
from turnus.studies.manifest import Reference
from turnus.studies.records import Record
from turnus.studies.session import Session
from turnus.studies.spec import TuneTable
from turnus.tuning.journal import (
    GOALS,
    JOURNAL_FORMAT,
    PRUNED,
    RIVAL,
    RUNS,
    SUBJECT,
    Journal,
    mend,
    open_storage,
)
from turnus.tuning.plan import Plan
from turnus.tuning.scores import Scorer, front_scales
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
    if table.sampler == "random":
        return optuna.samplers.RandomSampler(seed=seed)
    return optuna.samplers.TPESampler(seed=seed, constant_liar=True)  # a batch's trials keep apart


@dataclass
class _Race:
    """A trial under way. A step is an instance and a seed; `order` is this trial's order of them."""

    trial: Any
    cells: Sequence[Cell]
    order: list[int]
    records: dict[int, Record] = field(default_factory=dict)
    is_pruned: bool = False

    def waiting(self) -> list[int]:
        return [] if self.is_pruned else self.order[len(self.records) :]


class Tuner:
    """`references` are those of the tuned-on instances, and `default_runs` has the runs on each."""

    def __init__(self, session: Session, plan: Plan, references: Sequence[Reference]) -> None:
        table = plan.spec.tune
        seeds = plan.spec.seed_list
        goals = plan.goals
        self._session = session
        self._table = table
        self._space = plan.space
        self._cells = plan.cells
        self._seeds = seeds
        self._defaults = plan.cells({})
        self._logged: set[str] = set()
        self._label = str(plan.subject.label) if plan.is_joint else ""
        session.update(0, self._named("the defaults"))
        self.default_runs = [self._run([Job(c, seed) for seed in seeds]) for c in self._defaults]
        self._scorers = [
            Scorer(reference, runs, goals, relative=len(references) > 1)
            for reference, runs in zip(references, self.default_runs, strict=True)
        ]
        if any(scorer.lacks_progress for scorer in self._scorers):
            session.warn(
                "The kept runs of the defaults do not record how their hypervolume grew, so their "
                "effort counts as their whole budget. Leave out --keep-runs to make them again."
            )
        # Trials from other ranges, data or code cannot be compared, so they get a study of their own.
        asked = seeds, repr(plan.space.ranges), goals, table.sampler, table.seed, table.mode
        asked += (table.batch,) * (table.batch > 1)  # type: ignore[assignment]
        if self._label:
            asked += (self._label,)  # type: ignore[assignment]
        self._request = digest([cell.request for cell in self._defaults], asked).text
        self._scales = ""
        if scales := front_scales(references, goals):
            self._scales = digest(scales).text
            asked += (self._scales,)  # type: ignore[assignment]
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
        facts = {
            "format": JOURNAL_FORMAT,
            "sampler": table.sampler,
            "scores": names,
            GOALS: list(goals),
            "request": self._request,
            "scales": self._scales,
        }
        if self._label:
            facts[SUBJECT] = self._label
        for name, value in facts.items():
            self.study.set_user_attr(name, value)

    def _named(self, text: str) -> str:
        """Some words, with the configuration that they are about if several are tuned."""
        return f"{self._label}: {text}" if self._label else text

    def _key_to_use(self, key: str) -> str:
        """This tuning's own; or with `keep_runs`, that of the last, if only the code has changed."""
        folder = self._session.folder
        mend(folder)
        if key in (known := optuna.get_all_study_names(open_storage(folder))) or not known:
            return key
        last = Journal.last_of(folder, self._label) if self._label else Journal.stored(folder)
        if last is None:
            return key
        facts, count = last.study.user_attrs, len(last.trials)
        if "request" in facts:
            is_asked_for = facts["request"] == self._request
        else:  # the journal of an earlier release
            is_asked_for = (last.space, facts["sampler"]) == (
                self._space.ranges,
                self._table.sampler,
            )
        if not is_asked_for:
            why = "the settings or the ranges changed"
        elif self._scales and "scales" not in facts:
            why = "an earlier release scored fronts otherwise, and the two scores cannot be mixed"
        elif self._scales != facts.get("scales", ""):
            why = "a reference point or front changed"
        elif self._session.kept:
            return last.study.study_name
        else:
            why = "the code or its defaults changed"
        if count:
            self._session.warn(
                self._named(f"The {count} trials in {folder} are made again, because {why}. ")
                + "The journal keeps the earlier ones."
            )
        return key

    def _run(self, jobs: Sequence[Job]) -> Any:
        self._session.review(jobs)
        return self._session.run(jobs, None, shown=False)

    def _ask(self, number: int) -> _Race:
        """The first trial is the configuration as it stands, and has only the values that say so."""
        space, sampled = self._space, dict[str, Any]()
        plain = {name: each for name, each in space.ranges.items() if space.is_plain(name)}
        self.study.sampler = sampler_for(self._table, number, plain)
        if number == 0:
            known = space.defaults()
            known = {
                k: known[k]
                for k, each in space.ranges.items()
                if k in known and within(each, known[k])
            }
            self.study.enqueue_trial(known)
        trial = self.study.ask()
        for name in known if number == 0 else space.ranges:
            if (each := space.range_of(name, sampled)) is None:
                continue
            if isinstance(each, CategoricalDistribution):
                sampled[name] = trial.suggest_categorical(name, each.choices)
            else:
                suggest = (
                    trial.suggest_int if isinstance(each, IntDistribution) else trial.suggest_float
                )
                sampled[name] = suggest(name, each.low, each.high, log=each.log)
        # As optuna advises for its pruner, no instance or seed is always among the first.
        generator = np.random.default_rng((self._table.seed, number, 1))
        order = generator.permutation(len(self._seeds) * len(self._scorers)).tolist()
        return _Race(trial, self._cells(sampled) if number else self._defaults, order)

    def _race(self, races: Sequence[_Race]) -> None:
        """Runs past a trial's pruning are not looked at, so the number of workers changes nothing."""
        count, is_race = len(self._scorers), self._table.mode == "race"
        while alive := [race for race in races if race.waiting()]:
            width = -(-self._session.workers.width // len(alive)) if is_race else None
            steps = [(race, step) for race in alive for step in race.waiting()[:width]]
            jobs = [
                Job(race.cells[step % count], self._seeds[step // count]) for race, step in steps
            ]
            for (race, step), record in zip(steps, self._run(jobs), strict=True):
                if not race.is_pruned:
                    race.records[step] = record
                    if is_race:
                        race.trial.report(self._scorers[step % count](record)[0], step + 1)
                        race.is_pruned = bool(race.waiting()) and race.trial.should_prune()

    def _scores(self, race: _Race) -> list[float]:
        """As optuna advises, a pruned trial is told an estimate, for TPE would rank it by one run.

        It is the best trial's score, and how much worse this one was on the same runs.
        """
        count = len(self._scorers)
        if not race.is_pruned:
            runs = [
                [r for step, r in sorted(race.records.items()) if step % count == n]
                for n in range(count)
            ]
            return np.mean([*map(Scorer.overall, self._scorers, runs)], axis=0).tolist()
        race.trial.set_user_attr(PRUNED, True)
        best = self.study.best_trial
        race.trial.set_user_attr(RIVAL, best.number)
        worse = [
            self._scorers[step % count](record)[0] - best.intermediate_values[step + 1]
            for step, record in race.records.items()
        ]
        return [max(best.value + float(np.mean(worse)), math.nextafter(best.value, math.inf))]

    def score_of(self, cells: Sequence[Cell]) -> float:
        """The first score of a configuration that is no trial, given on each tuned-on instance."""
        jobs = [Job(cell, seed) for cell in cells for seed in self._seeds]
        records = self._run(jobs)
        count = len(self._seeds)
        scores = []
        for place, scorer in enumerate(self._scorers):
            scores.append(scorer.overall(records[place * count : (place + 1) * count])[0])
        return float(np.mean(scores))

    def _note_runs(self, race: _Race) -> None:
        """Say in the journal which runs a trial's score rests on, so that it can be checked."""
        runs = []
        for step, record in sorted(race.records.items()):
            case = race.cells[step % len(race.cells)].case
            runs.append([case.label, record.seed, record.folder.name])
        race.trial.set_user_attr(RUNS, runs)

    def _track(self, number: int, trial: Any) -> None:
        """Log a trial, and under it each run that it made. A run that two share goes to the first."""
        session, journal = self._session, self.journal
        tags = {"state": journal.state(trial), "sampler": self._table.sampler}
        metrics = dict(zip(journal.names, journal.scores(trial), strict=True))
        key = f"{self.key}-{number}"
        session.family.add(key, self._named(f"trial {number}"), trial.params, metrics, tags)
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
        trials, batch = self._table.trials, self._table.batch
        while (first := len(self.journal.trials)) < trials:
            # The defaults go alone, so that the first batch has a trial to be judged against.
            end = min(first + batch - (first - 1) % batch if first else 1, trials)
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
                races = [self._ask(number) for number in range(first, end)]
            self._race(races)
            for race, scores in [(race, self._scores(race)) for race in races]:
                self._note_runs(race)
                self.study.tell(race.trial, scores)
            for number in range(first, end):
                self._track(number, self.journal.trials[number])
            best = plain(round(self.journal.front()[0].values[0], 9))
            self._session.update(end / trials, self._named(f"trial {end} of {trials}, best {best}"))
        for name in sorted(self._space.named - self.journal.space.keys()):
            message = f"{name} was never sampled: the other settings left it no effect."
            self._session.warn(self._named(message))
