"""Turns a tuning's journal and its final comparison into its files."""

import dataclasses
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from turnus.contracts.sections import Section, Table
from turnus.results.shown import SectionT, frame, with_page
from turnus.studies import tables, verdict_tables
from turnus.studies.analysis import Analysis
from turnus.studies.answer import caveats
from turnus.studies.as_data import findings
from turnus.studies.design import weaknesses
from turnus.studies.manifest import Manifest, Range, Winner
from turnus.studies.paper_table import by_instance_table
from turnus.studies.publishing import Publisher
from turnus.studies.records import Record
from turnus.studies.report import Report, Study, study_report
from turnus.tuning.ablation_report import AblationReport
from turnus.tuning.figures import trials_table, tuning_sections
from turnus.tuning.journal import Journal
from turnus.tuning.judgement import (
    Judgement,
    Verdict,
    final_weaknesses,
    judge,
    judged_labels,
    restricted,
)

if TYPE_CHECKING:
    import pandas

_BEST_TRIAL = "Best trial"
_RELEASED_TITLE = "Winner"
"""The releases' title for the table of the best trial. Programs can still ask for it by that."""


@dataclass(frozen=True, kw_only=True)
class TuningReport(Report):
    """A study's report, with what the tuning searched and how its best trial fared."""

    winner: Winner
    judgement: Judgement
    ranges: Mapping[str, Range]

    def files(self) -> dict[str, str | bytes]:
        """A study's files. The table of the best trial is also under its released name."""
        files = super().files()
        for kind in ("csv", "md", "tex"):
            if f"tables/best-trial.{kind}" in files:
                files[f"tables/winner.{kind}"] = files[f"tables/best-trial.{kind}"]
        return files


@dataclass(frozen=True, kw_only=True)
class Tuning(Study):
    """What a tuning found, and the study that compares that with the defaults on fresh seeds.

    With `algorithm = "all"`, the study compares the tuned configurations with each other. Then
    `parameters`, `tuned_parameters` and `ranges` have an entry for each label, and `verdict` is empty.

    Attributes:
        parameters: Those of `best.toml`, for `solve(parameters=...)`. They are the best trial's,
            unless that lost to the defaults. Then there are none.
        tuned_parameters: Those of the best trial, and of `tuned.toml`, whatever the verdict.
        verdict: Whether the best trial "won" against the defaults, "lost", or was "level".
        held_out: The labels of the instances that no trial ran on.
        ranges: For each parameter, the `low`, `high` and `log` that were searched, or its `choices`.
    """

    parameters: Mapping[str, Any]
    tuned_parameters: Mapping[str, Any] = field(default_factory=dict, repr=False)
    verdict: str = Verdict.LEVEL.value
    held_out: Sequence[str] = field(default=(), repr=False)
    ranges: Mapping[str, Mapping[str, Any]] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, report: Report, publisher: Publisher, done: int, reused: int, **more: Any) -> Self:
        """A tuning's report, as its reader sees it."""
        if not isinstance(report, TuningReport):  # it is of all the configurations
            return super().of(report, publisher, done, reused, **more)
        own = {
            "parameters": report.winner.parameters,
            "tuned_parameters": report.winner.tuned,
            "verdict": report.judgement.verdict.value,
            "held_out": report.winner.held_out or (),
            "ranges": {name: range_keys(each) for name, each in report.ranges.items()},
        }
        tuning = super().of(report, publisher, done, reused, **own | more)
        every_table = {**tuning.tables, _RELEASED_TITLE: tuning.tables[_BEST_TRIAL]}
        found = findings(report.judgement.by_goal or report.judgement.judged)
        tuning = dataclasses.replace(tuning, tables=every_table, _findings=found)
        return with_page(tuning, report.page)

    def to_dict(self) -> dict[str, Any]:
        """A study's data, in which the tests are those of the verdict, and the tuning's own."""
        return super().to_dict() | {
            "verdict": self.verdict,
            "parameters": dict(self.parameters),
            "tuned_parameters": dict(self.tuned_parameters),
            "ranges": dict(self.ranges),
            "held_out": list(self.held_out),
        }

    def _section(self, kind: type[SectionT], title: str) -> SectionT:
        return super()._section(kind, _BEST_TRIAL if title == _RELEASED_TITLE else title)

    @property
    def trials(self) -> "pandas.DataFrame":
        """A row a trial."""
        return frame(self.tables["Trials"])


def range_keys(searched: Range) -> dict[str, Any]:
    """A range as plain data."""
    if searched.limits is None:
        return {"choices": list(searched.choices)}
    low, high = searched.limits
    return {"low": low, "high": high, "log": searched.log}


def _whereabouts(winner: Winner, verdict: Verdict) -> str:
    """What `best.toml` holds."""
    if winner.rejected is not None:
        return "So best.toml holds the defaults, and tuned.toml the tuned configuration."
    if not winner.parameters:
        return "best.toml holds the defaults."
    if verdict is Verdict.LOST:
        return "Still, best.toml holds the tuned configuration, as it was written."
    return "best.toml holds the tuned configuration."


def _best_trial_table(winner: Winner, verdict: Verdict) -> Table:
    rows = [(name, old, winner.tuned.get(name, old)) for name, old in winner.defaults.items()]
    which = "the best trial" if winner.trial is None else f"trial {winner.trial}"
    caption = f"The tuned configuration is {which}, which scored best on the runs of the search."
    if verdict is Verdict.LOST:
        caption += " It then lost to the defaults."
    return Table(_BEST_TRIAL, ("parameter", "default", "tuned"), rows, caption)


def ranges_table(ranges: Mapping[str, Range], trials: Sequence[Any]) -> Table:
    """A row for each parameter that was searched or fixed."""
    rows: list[tuple[Any, ...]] = []
    for name, searched in ranges.items():
        count = sum(name in trial.params for trial in trials[1:])
        choices = ", ".join("auto" if each is None else str(each) for each in searched.choices)
        if searched.limits is not None:
            scale = "logarithmic" if searched.log else "linear"
            rows.append((name, *searched.limits, scale, count))
        elif len(searched.choices) == 1:
            rows.append((name, None, None, f"fixed at {choices}", None))
        else:
            rows.append((name, None, None, f"one of {choices}", count))
    caption = (
        "What was searched, and how many trials drew each parameter. A trial leaves out any that its "
        "other values leave no effect. Every other parameter is as in the defaults."
    )
    return Table("Ranges", ("parameter", "low", "high", "scale", "trials"), rows, caption)


def _marked(table: Table, held_out: Collection[str]) -> Table:
    """A table whose rows begin with an instance, with a last column for whether it was held out."""
    rows = [(*row, row[0] in held_out) for row in table.rows]
    return dataclasses.replace(table, columns=(*table.columns, "held out"), rows=rows)


def _captioned(section: SectionT, opening: str) -> SectionT:
    return dataclasses.replace(section, caption=f"{opening} {section.caption}".strip())


def _tables_of_all(whole: Analysis, held_out: Collection[str]) -> dict[str, Table]:
    """By their titles, the tables that pool nothing, and so can have every instance."""
    by_instance = [
        tables.summary_table(whole),
        tables.indicators_table(whole),
        verdict_tables.pairwise_table(whole),
        verdict_tables.speed_table(whole),
        tables.goals_table(whole),
    ]
    found = [
        *(_marked(table, held_out) for table in by_instance),
        tables.failures_table(whole.records),
        tables.differences_table(whole),
        tables.reference_fronts(whole),
    ]
    return {table.title: table for table in found}


def _tuned_on_tables(tuned_on: Analysis) -> list[Table]:
    opening = (
        "On the tuned-on instances, which flatter the tuned configuration and give no verdict."
    )
    found = []
    for table in (
        by_instance_table(tuned_on),
        tables.overall_table(tuned_on),
        verdict_tables.across_table(tuned_on),
        verdict_tables.ranks_table(tuned_on),
    ):
        renamed = dataclasses.replace(table, title=f"{table.title}, tuned on")
        found.append(_captioned(renamed, opening))
    return found


def _held_out_apart(folder: Path, whole: Report, held_out: Sequence[str]) -> Report:
    """The report of the held-out instances. The tuned-on ones are pooled only with each other."""
    assert whole.analysis
    judged = study_report(folder, *restricted(whole.manifest, whole.analysis.records, held_out))
    of_all = _tables_of_all(whole.analysis, held_out)
    opening = "On the held-out instances only."
    sections: list[Section] = []
    for section in judged.sections:
        if not isinstance(section, Table):
            sections.append(_captioned(section, opening))
        else:
            sections.append(of_all.get(section.title) or _captioned(section, opening))
    tuned_on = [each for each in whole.analysis.comparisons if each.case.label not in held_out]
    sections += _tuned_on_tables(Analysis(tuned_on))
    results = _marked(whole.results, held_out)
    return dataclasses.replace(judged, sections=sections, results=results)


def _goal_tables(judgement: Judgement) -> list[Table]:
    """The tests that the verdict rests on, if they are not those of quality."""
    if judgement.by_goal is None:
        return []
    measure = judgement.by_goal.comparisons[0].measure
    opening = f"The verdict rests on these tests, of the tuning's own objective: {measure}."
    within = verdict_tables.pairwise_table(judgement.by_goal)
    within = dataclasses.replace(within, title="Tests of the objective")
    across = verdict_tables.across_table(judgement.by_goal, "Tests of the objective, across")
    return [_captioned(within, opening), _captioned(across, opening)]


def _notes(whole: Report, judged_count: int) -> list[str]:
    """A study's notes, but what can be significant depends on the judged instances alone."""
    assert whole.analysis
    analysis = whole.analysis
    pooled = weaknesses(analysis.labels, None, analysis.seeds, len(analysis.comparisons))
    others = [note for note in whole.notes if note not in pooled]
    return [*final_weaknesses(analysis.seeds, judged_count), *others]


def tuning_report(
    folder: Path, manifest: Manifest, winner: Winner, records: Sequence[Record]
) -> Report:
    """`records` are those of the best trial and the defaults, on fresh seeds."""
    journal = Journal.stored(folder, winner.journal_key)
    ranges = winner.ranges or journal.sampled_ranges()
    judgement = judge(manifest, winner, records)
    whole = study_report(folder, manifest, records)
    judged = whole
    if winner.held_out:
        judged = _held_out_apart(folder, whole, winner.held_out)

    ablation = AblationReport.of(folder, whole.manifest, winner) if winner.path else None
    paper_table, main_figure, *evidence = judged.sections
    trials = trials_table(journal)
    sections: list[Section] = [
        paper_table,
        main_figure,
        *_goal_tables(judgement),
        _best_trial_table(winner, judgement.verdict),
        *(ablation.sections() if ablation else ()),
        ranges_table(ranges, journal.trials),
        *tuning_sections(journal),
        *evidence,
        trials,
    ]
    headline = {
        "trials": str(len(trials.rows)),
        "mode": "race" if len(journal.names) == 1 else "pareto",
        "sampler": journal.study.user_attrs["sampler"],
        "fresh seeds": str(len({record.seed for record in records})),
        "budget of both": whole.headline["budget"],
    }
    if winner.held_out is not None:
        headline["instances held out"] = f"{len(winner.held_out)} of {len(manifest.instances)}"
    assert judged.analysis
    answer = [
        judgement.sentence,
        _whereabouts(winner, judgement.verdict),
        judged.answer[0],
        *caveats(judged.analysis, "held-out runs" if winner.held_out else "final runs"),
    ]
    if ablation:
        answer.insert(2, ablation.sentence())
    return TuningReport(
        manifest=whole.manifest,
        results=judged.results,
        sections=sections,
        headline=headline,
        notes=_notes(whole, len(judged_labels(manifest, winner))),
        answer=answer,
        analysis=whole.analysis,
        winner=winner,
        judgement=judgement,
        ranges=ranges,
    )
