"""The report of a tuning of all a study's configurations, which then meet in a study."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus.contracts.sections import Section, Table
from turnus.studies.design import weaknesses
from turnus.studies.manifest import Manifest, Winner
from turnus.studies.publishing import Publisher
from turnus.studies.records import Record
from turnus.studies.report import Report, study_report
from turnus.studies.wording import counted, labels_text
from turnus.tuning.ablation_report import AblationReport
from turnus.tuning.journal import RUNS, Journal
from turnus.tuning.judgement import final_weaknesses, judged_labels, restricted
from turnus.tuning.report import Tuning, range_keys, ranges_table

Journals = Mapping[str, Journal]


@dataclass(frozen=True, kw_only=True)
class _Effort:
    """What one configuration's search took."""

    trials: int = 0
    pruned: int = 0
    runs: int = 0
    best_score: float | None = None
    default_score: float | None = None


def _effort_of(journal: Journal) -> _Effort:
    trials = journal.trials
    return _Effort(
        trials=len(trials),
        pruned=sum(journal.state(trial) == "pruned" for trial in trials),
        runs=sum(len(trial.user_attrs[RUNS]) for trial in trials),
        best_score=journal.front()[0].values[0],
        default_score=journal.scores(trials[0])[0],
    )


def _effort_table(winners: Mapping[str, Winner], journals: Journals) -> Table:
    rows = []
    for label, winner in winners.items():
        effort = _effort_of(journals[label]) if label in journals else _Effort()
        searched = [each for each in winner.ranges.values() if len(each.choices) != 1]
        counts = (len(searched), effort.trials, effort.pruned, effort.runs)
        rows.append((label, *counts, winner.trial, effort.default_score, effort.best_score))
    columns = ("algorithm", "parameters", "trials", "pruned", "runs", "best trial")
    score = next(iter(journals.values())).names[0]
    caption = (
        "Every configuration was allowed the same trials, instances, seeds and budget. A pruned "
        f"trial stopped early, so the runs differ. A score is {score}, on the runs of the search; "
        "less is better, and it flatters the best trial."
    )
    return Table("Tuning effort", (*columns, "default score", "best score"), rows, caption)


def _values_table(winners: Mapping[str, Winner]) -> Table:
    rows = []
    for label, winner in winners.items():
        for name, tuned in winner.tuned.items():
            rows.append((label, name, winner.defaults[name], tuned))
    caption = "The values of each configuration's best trial. Any other is as in its defaults."
    return Table("Best trial", ("algorithm", "parameter", "default", "tuned"), rows, caption)


def _stacked(tables: Mapping[str, Table]) -> Table:
    """The same table of several configurations as one, with each caption that differs."""
    first = next(iter(tables.values()))
    rows = [(label, *row) for label, table in tables.items() for row in table.rows]
    caption = first.caption
    for label, table in tables.items():
        if table.caption != first.caption:
            caption += f" For {label}: {table.caption}"
    return Table(first.title, ("algorithm", *first.columns), rows, caption)


def _ranges_of_all(winners: Mapping[str, Winner], journals: Journals) -> Table:
    tables = {}
    for label, winner in winners.items():
        trials = journals[label].trials if label in journals else []
        tables[label] = ranges_table(winner.ranges, trials)
    return _stacked(tables)


def _trials_of_all(journals: Journals) -> Table:
    rows = []
    for label, journal in journals.items():
        for number, trial in enumerate(journal.trials):
            values = " ".join(f"{name}={_short(value)}" for name, value in trial.params.items())
            rows.append((label, number, journal.state(trial), *journal.scores(trial), values))
    names = next(iter(journals.values())).names
    caption = (
        "Trial 0 is a configuration's defaults. Less is better; a pruned trial's score is estimated "
        "from fewer runs. The values are rounded here, and the journal has them in full."
    )
    return Table("Trials", ("algorithm", "trial", "state", *names, "values"), rows, caption)


def _ablations(folder: Path, manifest: Manifest) -> list[Section]:
    """One table of all the configurations' ablations, and a figure of each."""
    reports = {}
    for label, winner in manifest.winners.items():
        if winner.path:
            reports[label] = AblationReport.of(folder, manifest, winner)
    if not reports:
        return []
    table = _stacked({label: each.table() for label, each in reports.items()})
    return [table, *(each.figure(f"Ablation of {label}") for label, each in reports.items())]


def _short(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def _method(manifest: Manifest, journals: Journals, held_out: Sequence[str]) -> list[str]:
    """How the configurations were tuned, and what the comparison covers."""
    trials = next(iter(journals.values())).trials
    tuned_on = {label for label, _, _ in trials[0].user_attrs[RUNS]}
    search = (
        f"Each configuration had {counted(len(trials), 'trial')} on "
        f"{counted(len(tuned_on), 'instance')}"
    )
    if held_out:
        others = counted(len(held_out), "held-out instance")
        sentences = [f"{search}, and they then met on {others}, with fresh seeds."]
    else:
        sentences = [
            f"{search}. No instance was held out, so they then met on fresh seeds of the same."
        ]
    untuned = [label for label in manifest.winners if label not in journals]
    if untuned:
        sentences.append(f"There was nothing to tune in {labels_text(untuned)}.")
    return sentences


def joint_report(folder: Path, manifest: Manifest, records: Sequence[Record]) -> Report:
    """A study's report of the tuned configurations, with the tables of their searches."""
    winners = manifest.winners
    first = next(iter(winners.values()))
    journals = {}
    for label, winner in winners.items():
        if winner.trial is not None:
            journals[label] = Journal.stored(folder, winner.journal_key)
    judged = judged_labels(manifest, first)
    report = study_report(folder, *restricted(manifest, records, judged))
    analysis = report.analysis
    assert analysis

    settled = {each.label: each for each in report.manifest.instances}
    instances = tuple(settled.get(each.label, each) for each in manifest.instances)
    whole = manifest.model_copy(update={"instances": instances})
    leading = 4 if manifest.effects else 2  # the main tables and figures
    sections = [
        *report.sections[:leading],
        _values_table(winners),
        _effort_table(winners, journals),
        *_ablations(folder, whole),
        *report.sections[leading:],
        _ranges_of_all(winners, journals),
        _trials_of_all(journals),
    ]
    # A study's own advice on its size would name keys that a tuning does not read.
    general = weaknesses(analysis.labels, manifest.control, analysis.seeds, len(judged))
    notes = final_weaknesses(analysis.seeds, len(judged), analysis.labels, manifest.control)
    notes += [note for note in report.notes if note not in general]
    held_out = first.held_out or ()
    headline = {"instances held out": f"{len(held_out)} of {len(instances)}"}
    return dataclasses.replace(
        report,
        manifest=whole,
        sections=sections,
        headline={**report.headline, **headline},
        notes=notes,
        answer=[*report.answer, *_method(manifest, journals, held_out)],
    )


def joint_tuning(report: Report, publisher: Publisher, done: int, reused: int) -> Tuning:
    """That report, as its reader sees it."""
    winners = report.manifest.winners
    parameters = {label: winner.tuned for label, winner in winners.items()}
    ranges = {}
    for label, winner in winners.items():
        ranges[label] = {name: range_keys(each) for name, each in winner.ranges.items()}
    return Tuning.of(
        report,
        publisher,
        done,
        reused,
        parameters=parameters,
        tuned_parameters=parameters,
        verdict="",
        held_out=next(iter(winners.values())).held_out or (),
        ranges=ranges,
    )
