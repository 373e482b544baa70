"""What an unpacked archive's study file says that each of its runs is."""

import contextlib
import dataclasses
import functools
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from turnus.artifacts.archive import files_in
from turnus.artifacts.findings import Finding
from turnus.artifacts.index import DATA, Index
from turnus.artifacts.reruns import Stored, other_parameters
from turnus.contracts.task import Task
from turnus.errors import InputError, TurnusError
from turnus.files.model import read_toml
from turnus.loading.instances import bundled_instances
from turnus.loading.suites import suite_of
from turnus.loading.tasks import load_task
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.configuration import Configuration
from turnus.studies.jobs import Case, cases_of, cell_of
from turnus.studies.manifest import Manifest, Published
from turnus.studies.published import published_columns
from turnus.studies.publishing import COPY_FILE
from turnus.studies.spec import InstanceEntry, read_spec

_PROSE = ("label", "control", "description", "source", "note", "citation")


def _possible_paths(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        value = [each for key, each in value.items() if key not in _PROSE]
    if isinstance(value, list):
        for each in value:
            yield from _possible_paths(each)
    elif isinstance(value, str) and any(map(str.isalnum, value)):
        yield value.rpartition(":")[0] if ".py:" in value else value


def check_self_contained(folder: Path) -> None:
    """Refuse an archive that names a file outside itself, which would be the verifier's own."""
    for name, path in files_in(folder).items():
        keys = {}
        if path.suffix.lower() == ".toml":
            with contextlib.suppress(InputError):  # whatever needs the file will say so
                keys = read_toml(path)
        for text in _possible_paths(keys):
            if not Path(os.path.abspath(path.parent / text)).is_relative_to(folder):
                raise InputError(f"{name} in the archive names {text}, which is outside it.")


def task_by_name(name: str) -> Task | str:
    """For an archive with no study file: the bundled instance of a name, or else why there is none."""
    if name in bundled_instances() or suite_of(name):
        return load_task(name)
    return f"the archive does not have the instance {name}"


class StatedStudy:
    """The study or the tuning in a folder. Under `without_user_code`, some instances may not load."""

    def __init__(self, folder: Path, manifest: Manifest, index: Index) -> None:
        self._folder = folder
        self._manifest = manifest
        self._index = index
        self._spec, self._path = read_spec(folder / COPY_FILE, folder / DATA)
        labels = [each.label for each in manifest.instances]
        self._cases: dict[str, Case | str] = {}
        entries = self._entries()
        if len(entries) != len(labels):
            raise InputError(
                f"{COPY_FILE} has {len(entries)} instances, and the runs {len(labels)}."
            )
        for label, entry in zip(labels, entries, strict=True):
            self._cases[label] = self._case(label, entry)

    @property
    def _is_comparison(self) -> bool:
        """Whether the tables are of the study's own configurations, tuned or not."""
        return self._manifest.kind == "study" or bool(self._manifest.winners)

    def _compared(self) -> list[str]:
        """The labels of the instances on which those configurations met."""
        winners = list(self._manifest.winners.values())
        held_out = winners[0].held_out if winners else None
        return list(held_out or self._cases)

    def _entries(self) -> list[InstanceEntry | str]:
        """Each instance in the order of the manifest, or why it cannot be had."""
        spec = self._spec
        if self._manifest.kind == "tuning":
            groups = [(spec.instances, "tuning"), (spec.tune.held_out, "testing")]
        else:
            groups = [(spec.instances, spec.half)]
        entries: list[InstanceEntry | str] = []
        for own, half in groups:
            entries += own
            for name in spec.suite_names(half):
                try:
                    entries += spec.model_copy(update={"only": (name,)}).entries(half)
                except InputError:
                    entries.append(f"the public files of {name} were not found")
        return entries

    def _case(self, label: str, entry: InstanceEntry | str) -> Case | str:
        if isinstance(entry, str):
            return entry
        alone = self._spec.model_copy(update={"reference_point": None, "reference_front": None})
        try:
            (case,) = cases_of([entry], alone, self._path, first_number=len(self._cases) + 1)
        except TurnusError as error:
            return str(error)
        return dataclasses.replace(case, label=label)

    def _setup(self, case: Case, entry: Configuration) -> Setup:
        return cell_of(case, entry, self._spec, self._path).setup

    def _tuned_setup(self, case: Case, entry: Configuration, result: Result) -> Setup:
        """A configuration with the values that a trial's run recorded."""
        others = other_parameters(self._setup(case, entry), result)
        values = {name: result.parameters[name] for name in others if name in result.parameters}
        for name in others:
            if name.endswith(".weight"):  # an operator that was switched off is not recorded
                values.setdefault(name, 0)
        return self._setup(case, entry.model_copy(update={"parameters": entry.parameters | values}))

    def _setup_of(self, case: Case, label: str, result: Result) -> Setup:
        entries = {str(each.label): each for each in self._spec.configurations()}
        if self._manifest.kind == "study":
            return self._setup(case, entries[label])
        if self._manifest.winners:  # a trial's run does not say whose it is
            subject = entries.get(label)
        else:
            subject = entries.get(self._spec.tune.algorithm or next(iter(entries)))
        for entry in [subject] if subject else entries.values():
            with contextlib.suppress(InputError):
                setup = self._tuned_setup(case, entry, result)
                if setup.name == result.algorithm and not other_parameters(setup, result):
                    return setup
        return self._tuned_setup(case, subject or next(iter(entries.values())), result)

    def _stored(self, instance: str, label: str, seed: int | None, name: str) -> Stored:
        folder = self._folder / "runs" / Path(name).name
        case = self._cases.get(instance, f"the study has no instance {instance}")
        if isinstance(case, str):
            return Stored(folder, (instance, label), seed, case)
        budget = None
        if self._is_comparison:  # a tuning of one configuration may choose its budgets
            budget = Budget(self._spec.seconds, self._spec.evaluations, case.target)
        setup = functools.partial(self._setup_of, case, label)
        return Stored(folder, (instance, label), seed, case.task, budget, setup)

    def runs(self) -> list[Stored]:
        """Those of the tables, and those of a tuning's trials."""
        trials = [(label, "trial", None, name) for name, label in self._index.trial_runs.items()]
        return [self._stored(*run) for run in (*self._manifest.runs, *trials)]

    def check_plan(self) -> Iterator[Finding]:
        """The tables must rest on every run that the study asks for, each once, and on no other."""
        if not self._is_comparison:
            return
        seeds = self._spec.fresh_seeds if self._manifest.winners else self._spec.seed_list
        asked = [
            (instance, str(entry.label), seed)
            for instance in self._compared()
            for entry in self._spec.configurations()
            for seed in seeds
        ]
        listed = [run[:3] for run in self._manifest.runs]
        for place in sorted(set(asked) ^ set(listed)):
            name = "{} by {}, seed {}".format(*place)
            detail = "the run is missing" if place in asked else "the study asks for no such run"
            yield Finding("run", name, "differs", detail)
        if len({*listed}) < len(listed) or len({run[3] for run in self._manifest.runs}) < len(
            listed
        ):
            yield Finding("run", "study.json", "differs", "it counts a run twice")

    def check_published(self) -> Iterator[Finding]:
        """Read each published column again. Its schedules are rechecked as the study did."""
        stored = {each.label: each for each in self._manifest.published}
        if not self._is_comparison or not (stored or self._spec.published):
            return
        faults = [case for case in self._cases.values() if isinstance(case, str)]
        if faults:
            yield Finding("table", "the published columns", "not checked", faults[0])
            return
        entries = [entry for entry in self._entries() if not isinstance(entry, str)]
        cases = cases_of(entries, self._spec, self._path)
        cases = [case for case in cases if case.label in self._compared()]
        again = {each.label: each for each in published_columns(self._spec, self._path, cases, ())}
        for label in sorted({*stored, *again}):
            name = f"the published column {label}"
            if (
                label in stored
                and label in again
                and _figures(stored[label]) == _figures(again[label])
            ):
                yield Finding("table", name, "agrees")
            else:
                yield Finding("table", name, "differs", "its files now give other values")


def _figures(column: Published) -> object:
    return column.seconds, column.rechecked, column.values, column.fronts
