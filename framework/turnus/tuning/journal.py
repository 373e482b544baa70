"""A tuning's trials, as optuna's journal stores them."""

import json
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import optuna
from optuna.storages.journal import JournalFileBackend, JournalStorage
from optuna.trial import TrialState

from turnus.errors import InputError
from turnus.files.text import read_bytes
from turnus.studies.manifest import Range
from turnus.tuning.space import as_range

JOURNAL_FORMAT = 1
JOURNAL_FILE = "tuning.journal"
PRUNED = "pruned"
RUNS = "runs"
"""A trial's attribute: the instance's label, the seed and the folder of each run that scored it."""
RIVAL = "rival"
"""A pruned trial's attribute: optuna's number of the trial from which its score was estimated."""
GOALS = "goals"
"""A study's attribute: the names of what was tuned for."""
SUBJECT = "subject"
"""A study's attribute: the label of its configuration, where several were tuned together."""
_ENDED = (TrialState.COMPLETE, TrialState.PRUNED)


def open_storage(folder: Path) -> Any:
    """The journal of a folder whose lock is held, or that is only read."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    # Unlike optuna's lock, the folder's does not outlast a kill.
    unlocked = SimpleNamespace(acquire=lambda: True, release=lambda: None)
    return JournalStorage(JournalFileBackend(str(folder / JOURNAL_FILE), lock_obj=unlocked))


def mend(folder: Path) -> None:
    """A kill may have left half a line."""
    if (path := folder / JOURNAL_FILE).exists():
        with path.open("r+b") as file:
            file.truncate(file.read().rfind(b"\n") + 1)


class Journal:
    """One optuna study. A journal has one for each set of ranges, data and code that was tuned."""

    def __init__(self, study: Any) -> None:
        self.study = study

    @classmethod
    def stored(cls, folder: Path, key: str | None = None) -> "Journal":
        """The study with this key, or else the one last worked on."""
        content = read_bytes(path := folder / JOURNAL_FILE)
        try:
            storage = open_storage(folder)
            if key is None:
                entries = map(json.loads, content.split(b"\n")[:-1])
                last = [each["study_id"] for each in entries if "study_id" in each][-1]
                key = storage.get_study_name_from_id(last)
            study = optuna.load_study(study_name=key, storage=storage)
            if (version := study.user_attrs["format"]) != JOURNAL_FORMAT:
                raise ValueError(f"its format is {version}, and this Turnus reads {JOURNAL_FORMAT}")
        except (ValueError, LookupError, TypeError) as error:
            raise InputError(f"{path}: cannot read this journal: {error}.") from None
        return cls(study)

    @classmethod
    def last_of(cls, folder: Path, label: str) -> "Journal | None":
        """Where several configurations were tuned together, the newest study of one of them."""
        studies = open_storage(folder).get_all_studies()
        keys = [each.study_name for each in studies if each.user_attrs.get(SUBJECT) == label]
        return cls.stored(folder, keys[-1]) if keys else None

    @property
    def names(self) -> list[str]:
        """What each score is."""
        return self.study.user_attrs["scores"]

    @property
    def space(self) -> dict[str, Any]:
        """The distribution of each parameter that was sampled."""
        return {k: v for trial in self.trials[::-1] for k, v in trial.distributions.items()}

    def sampled_ranges(self) -> dict[str, Range]:
        """The widest range from which any trial drew each parameter."""
        ranges: dict[str, Range] = {}
        for trial in self.trials:
            for name, distribution in trial.distributions.items():
                own = as_range(distribution)
                known = ranges.get(name, own)
                if own.limits and known.limits:
                    both = (*own.limits, *known.limits)
                    own = Range(limits=(min(both), max(both)), log=own.log)
                ranges[name] = own
        return ranges

    @property
    def trials(self) -> list[Any]:
        """Those that ended, by completion or by pruning. The first is the defaults."""
        return self.study.get_trials(deepcopy=False, states=_ENDED)

    def scores(self, trial: Any) -> list[float]:
        """A trial's means; for a pruned one, as far as its runs tell."""
        if trial.state == TrialState.PRUNED:
            return [float(np.mean(list(trial.intermediate_values.values())))]
        return list(trial.values)

    def state(self, trial: Any) -> str:
        """`complete`, or `pruned` if it was stopped early. Then its value is an estimate."""
        is_pruned = trial.state == TrialState.PRUNED or trial.user_attrs.get(PRUNED)
        return PRUNED if is_pruned else "complete"

    def front(self) -> list[Any]:
        """The complete trials that no other beats, the best on the first goal first."""
        return sorted(self.study.best_trials, key=lambda trial: (trial.values, trial.number))

    def sampled_front(self) -> dict[int, dict[str, Any]]:
        """By its number in the report, what each trial of the front drew. The defaults drew nothing."""
        numbers = {trial.number: number for number, trial in enumerate(self.trials)}
        front = {}
        for trial in self.front():
            number = numbers[trial.number]
            front[number] = trial.params if number else {}
        return front
