"""The tables that describe a study's runs. Those of its tests are in `verdict_tables`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turnus.contracts.evaluation import column_of
from turnus.contracts.sections import Table
from turnus.report.fronts import point_text
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import GOAL_SHARE, Comparison, Sample
from turnus.studies.records import Record
from turnus.studies.wording import counted

_RESULTS_BEFORE = ("instance", "algorithm", "seed", "feasible")
_RESULTS_AFTER = ("evaluations", "seconds", "bound", "stop_reason", "folder", "error")
_INDICATORS = ("hypervolume", "igd_plus")
_BEST_WITH_PUBLISHED = " The best in this study is among its runs and the published results."


def _indicators_of_runs(comparisons: Sequence[Comparison]) -> dict[Record, tuple[Any, Any]]:
    """The hypervolume and IGD+ of each run that has several objectives."""
    found = {}
    for each in comparisons:
        for label, runs in each.runs.items() if each.has_fronts else ():
            measured = zip(runs, each.samples[label].values, each.distances(label), strict=True)
            for record, volume, distance in measured:
                found[record] = (_known(volume), _known(distance))
    return found


def results_table(
    records: Sequence[Record], folder: Path, comparisons: Sequence[Comparison] = ()
) -> Table:
    """A row a run: `results.csv`. Any fronts among the `comparisons` add their indicators."""
    names = list({name: None for record in records for name in record.objectives})
    rows: list[tuple[Any, ...]] = [
        (
            record.instance,
            record.label,
            record.seed,
            record.feasible,
            *(record.objectives.get(name) for name in names),
            record.evaluations,
            record.seconds,
            record.bound,
            record.stop_reason,
            record.folder.relative_to(folder).as_posix(),
            record.error,
        )
        for record in records
    ]
    after: tuple[str, ...] = _RESULTS_AFTER
    if indicators := _indicators_of_runs(comparisons):
        after += _INDICATORS
        rows = [
            (*row, *indicators.get(record, (None, None)))
            for row, record in zip(rows, records, strict=True)
        ]
    objectives = [column_of(name, _RESULTS_BEFORE + after) for name in names]
    return Table("Results", (*_RESULTS_BEFORE, *objectives, *after), rows)


def failures_table(records: Sequence[Record]) -> Table:
    """The runs that raised an error, or whose worker died."""
    rows = [(record.folder.name, record.error) for record in records if record.error]
    return Table("Failed runs", ("folder", "error"), rows)


def _sample(values: Sequence[float | None], sign: float = 1.0) -> Sample:
    array = np.array(values, dtype=float)
    return Sample(array, np.nan_to_num(sign * array, nan=np.inf))


def _known(value: Any) -> float | None:
    return None if np.isnan(value) else float(value)


def _summary_row(comparison: Comparison, label: str) -> tuple[Any, ...]:
    runs = comparison.runs[label]
    first = _sample([record.value for record in runs], comparison.signs[0])
    failed = sum(bool(record.error) for record in runs)
    infeasible = len(runs) - len(first.feasible) - failed
    success = float(100 * comparison.successes(label).mean())
    gap = _known(comparison.gap(comparison.samples[label].mean, comparison.yardstick))
    seconds = _sample([record.seconds for record in runs]).mean
    counts = (len(runs), infeasible, failed)
    spread = (first.best, first.mean, first.deviation)
    return (comparison.case.label, label, *counts, *spread, success, gap, seconds)


def summary_table(analysis: Analysis) -> Table:
    """A row for each instance and configuration."""
    rows = [_summary_row(each, label) for each in analysis.comparisons for label in each.runs]
    counts = ("instance", "algorithm", "runs", "infeasible", "failed")
    columns = (*counts, "best", "mean", "deviation", "success %", "gap %", "seconds")
    caption = (
        "Best, mean and sample deviation are of the first objective, over the feasible runs. Success "
        "is the share of all runs that reach the goal. The gap is the mean's distance from a reference "
        "value, in percent of that value: the best known, or else the tightest bound. The goal is the "
        "target, or else the best known value, or else the best in this study."
    )
    if analysis.baseline_follows_published:
        caption += _BEST_WITH_PUBLISHED
    if any(each.has_fronts for each in analysis.comparisons):
        caption += (
            " On several objectives, success and gap are by hypervolume: the reference is that of the "
            f"reference front, and the goal is {100 * GOAL_SHARE:g} % of it."
        )
    return Table("Summary", columns, rows, caption)


def on_mean_gaps(analysis: Analysis) -> list[str]:
    """For a caption: the instances that mean gaps leave out, and why a column may have none."""
    sentences = []
    count = len(analysis.with_gaps)
    if count < len(analysis.comparisons):
        levels = {each.baseline.value for each in analysis.comparisons}
        causes = []
        if 0 in levels:
            causes.append("the reference is 0")
        if None in levels:
            causes.append("there is no reference")
        sentence = f"There is no gap where {' or '.join(causes)}"
        if count:
            sentence += f", so mean gaps are over {counted(count, 'instance')}"
            sentence += f" of {len(analysis.comparisons)}"
        sentences.append(f"{sentence}.")
    if count and None in map(analysis.mean_gap, analysis.columns):
        sentences.append("A column that lacks a feasible result on some instance has no mean gap.")
    return sentences


def _overall_row(analysis: Analysis, label: str) -> tuple[Any, ...]:
    covered = analysis.covered_by(label)
    values = np.concatenate([each.samples[label].values for each in covered])
    feasible = f"{np.isfinite(values).sum()} of {len(values)}"
    gaps = [each.gap(each.samples[label].feasible) for each in covered if each.baseline.value]
    if not any(map(len, gaps)):
        return label, feasible, None, None, None
    of_runs = np.concatenate(gaps)
    mean = analysis.mean_gap(label)
    return label, feasible, mean, float(np.median(of_runs)), float(of_runs.max())


def overall_table(analysis: Analysis, title: str = "Overall") -> Table:
    """A row for each column of the study, over all the instances, and the best first."""
    ranks = analysis.ranks.means if analysis.ranks else {}

    def order(label: str) -> tuple[float, ...]:
        samples = [each.samples[label] for each in analysis.covered_by(label)]
        infeasible = float(np.mean([sample.standing[0] for sample in samples]))
        gap = analysis.mean_gap(label)
        return -len(samples), infeasible, np.inf if gap is None else gap, ranks.get(label, np.inf)

    rows = [_overall_row(analysis, label) for label in sorted(analysis.columns, key=order)]
    sentences = [
        f"A run's gap is its distance from {analysis.baseline_text}, in percent of that. Only feasible "
        "runs have one, so read the gaps with the count of those. The mean gives each instance the same "
        "weight; the median and the worst are over the runs. The rows are in order of the share of "
        "feasible runs, and then of the mean gap.",
        *on_mean_gaps(analysis),
    ]
    if len(analysis.shared) < len(analysis.comparisons):
        sentences.append(
            "Published columns that lack some instances come last, and cover only their own."
        )
    if analysis.has_no_volume:
        sentences.append("No run's front has any hypervolume; the table Indicators has their IGD+.")
    caption = " ".join(sentences)
    columns = ("algorithm", "feasible", "mean gap %", "median gap %", "worst gap %")
    return Table(title, columns, rows, caption)


def goals_table(analysis: Analysis) -> Table:
    """What success and the gap are set against."""
    rows = [
        (
            each.case.label,
            each.goal_measure,
            each.goal.value,
            each.goal.source,
            each.yardstick.value,
            each.yardstick.source,
        )
        for each in analysis.comparisons
    ]
    columns = ("instance", "objective", "goal", "goal is", "gap from", "which is")
    caption = (
        "For each instance: the goal that counts as a success, and what kind of value that is; then the "
        "value that the gap of the summary is from, and what kind that is."
    )
    if analysis.baseline_follows_published:
        caption += _BEST_WITH_PUBLISHED
    return Table("Goals", columns, rows, caption)


def _with_fronts(analysis: Analysis) -> list[Comparison]:
    return [each for each in analysis.comparisons if each.has_fronts and len(each.all_points)]


def indicators_table(analysis: Analysis) -> Table:
    """Hypervolume and IGD+, on the instances that have several objectives."""
    rows = []
    for each in _with_fronts(analysis):
        for label in each.runs:
            volume = each.samples[label]
            distance = _sample(each.distances(label).tolist())
            row = (
                each.case.label,
                label,
                volume.best,
                volume.mean,
                volume.deviation,
                distance.mean,
                distance.deviation,
                point_text(each.reference),
                each.case.front_is,
            )
            rows.append(row)
    volumes = ("best HV", "mean HV", "HV deviation")
    rest = ("mean IGD+", "IGD+ deviation", "reference point", "reference front")
    caption = (
        "Over the feasible runs. The hypervolume (HV) is the volume that a front dominates, up to the "
        "reference point: more is better. IGD+ is the mean distance from the reference front to a "
        "run's, with each objective scaled by its range: less is better."
    )
    return Table("Indicators", ("instance", "algorithm", *volumes, *rest), rows, caption)


def reference_fronts(analysis: Analysis) -> Table:
    """The fronts that the gap and IGD+ were measured from."""
    shown = _with_fronts(analysis)
    names = list({name: None for each in shown for name in each.senses})
    rows = []
    for each in shown:
        for point in each.reference_front.tolist():
            values = dict(zip(each.senses, point, strict=True))
            rows.append((each.case.label, *(values.get(name) for name in names)))
    columns = ("instance", *(column_of(name, ("instance",)) for name in names))
    caption = "The points that the gap in hypervolume and IGD+ are measured from."
    return Table("Reference fronts", columns, rows, caption)


def published_table(analysis: Analysis) -> Table:
    """Where each published column is from, and what it rests on."""
    rows = []
    for column in analysis.published:
        samples = [each.samples.get(column.label) for each in analysis.comparisons]
        counts = sorted(len(sample.values) for sample in samples if sample)
        runs = str(counts[0]) if counts[0] == counts[-1] else f"{counts[0]} to {counts[-1]}"
        basis = "schedules, rechecked" if column.rechecked else "figures, as given"
        rows.append((column.label, basis, len(counts), runs, column.seconds, column.source))
    columns = ("column", "from", "instances", "values on each", "seconds", "source")
    caption = (
        "Results that this study did not make. Their seconds are as stated, on other machines. A column "
        "with one value on an instance is never tested there: that may be a mean, or the best of many."
    )
    return Table("Published results", columns, rows, caption)


def _settings_of(record: Record) -> dict[str, Any]:
    """All that was set for a run but its instance and its seed, under the names that a reader sees."""
    if record.budget is None:  # it has failed
        return {}
    values: dict[str, Any] = {"algorithm": record.algorithm, "preset": record.preset or "none"}
    values["budget: seconds"] = record.budget.seconds or "none"
    values["budget: evaluations"] = record.budget.evaluations or "none"
    values["budget: target"] = record.budget.target or "none"
    for name, value in record.parameters:
        values[name] = "auto" if value is None else value
    for name, version in record.versions:
        values[f"version of {name}"] = version
    return values


def _cell(values: Sequence[Any]) -> Any:
    """The values that one setting has in a configuration's runs. Runs that were kept may differ."""
    texts = [point_text(each) if isinstance(each, tuple) else each for each in values]
    if len(texts) == 1:
        return texts[0]
    return " or ".join(map(str, texts)) or "-"


def _differences(comparison: Comparison) -> list[tuple[Any, ...]]:
    """Each setting that is not the same throughout, with its cell for each configuration."""
    distinct = {(r.label, r.budget, r.parameters, r.versions): r for r in comparison.records}
    found: dict[str, dict[str, list[Any]]] = {}
    for record in distinct.values():
        for name, value in _settings_of(record).items():
            values = found.setdefault(name, {label: [] for label in comparison.runs})[record.label]
            if value not in values:
                values.append(value)
    rows = []
    for name, by_label in found.items():
        every = list(by_label.values())
        if any(own != every[0] or len(own) > 1 for own in every):
            rows.append((name, *map(_cell, every)))
    return rows


def differences_table(analysis: Analysis) -> Table:
    """Every setting in which the configurations differ, as their runs recorded it."""
    instances_of: dict[tuple[Any, ...], list[str]] = {}
    for each in analysis.comparisons:
        for row in _differences(each):
            instances_of.setdefault(row, []).append(each.case.label)
    rows = []
    for row, instances in instances_of.items():
        is_everywhere = len(instances) == len(analysis.comparisons) > 1
        rows.append(("all" if is_everywhere else ", ".join(instances), *row))
    caption = (
        "Everything in which the configurations differ. An operator's weight is how often it is "
        "drawn, and a dash is an operator or a parameter that a configuration does not have."
    )
    own = ("instance", "setting")
    labels = [column_of(label, own, "configuration") for label in analysis.labels]
    return Table("Differences", (*own, *labels), rows, caption)
