"""The table of a paper: a row for each instance, and a column for each configuration."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.evaluation import column_of
from turnus.contracts.sections import Accent, AccentedTable
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison, Sample
from turnus.studies.tables import on_mean_gaps
from turnus.studies.wording import FEASIBILITY_FIRST, counted, labels_text, listed, quoted

Row = list[Any]

_CONTROL_BETTER = "-"
_CONTROL_WORSE = "+"


def _standing(sample: Sample, of_best: bool) -> tuple[float, ...]:
    return (float(f"{sample.costs.min():.11g}"),) if of_best else sample.standing


def _remark(comparison: Comparison, label: str, of_best: bool) -> str:
    """The share of feasible runs unless all are, and IGD+ beside a hypervolume of 0."""
    sample = comparison.samples[label]
    remarks = []
    if not sample.is_all_feasible:
        remarks.append(f"{len(sample.feasible)}/{len(sample.values)}")
    if comparison.has_fronts and sample.mean == 0:
        distance = comparison.mean_distance(label)
        if distance is not None and of_best:
            distance = np.nanmin(comparison.distances(label))
        if distance is not None:
            remarks.append(f"IGD+ {distance:.4g}")
    return ", ".join(remarks)


def _accent(analysis: Analysis, comparison: Comparison, label: str, of_best: bool) -> Accent:
    sample = comparison.samples[label]
    standings = [_standing(each, of_best) for each in comparison.samples.values()]
    is_best = len(standings) > 1 and _standing(sample, of_best) == min(standings)
    remark = _remark(comparison, label, of_best)
    if of_best:
        return Accent(is_best=is_best and sample.best is not None, remark=remark)
    test = analysis.test_of(comparison, analysis.control, label)
    marks = {analysis.control: _CONTROL_BETTER, label: _CONTROL_WORSE}
    return Accent(
        deviation=sample.deviation,
        is_best=is_best and sample.mean is not None,
        mark=marks[test.winner] if test and test.winner else "",
        remark=remark,
    )


def _seconds_row(analysis: Analysis) -> Row:
    limits: dict[str, set[float | None]] = {label: set() for label in analysis.labels}
    for record in analysis.records:
        if record.budget:
            limits[record.label].add(record.budget.seconds)
    own = [each.pop() if len(each) == 1 else None for each in limits.values()]
    return ["time limit, s", *own, *(column.seconds for column in analysis.published)]


def _gap_rows(analysis: Analysis) -> list[Row]:
    rows = [["mean gap %", *map(analysis.mean_gap, analysis.columns)]]
    shared = [each for each in analysis.with_gaps if each in analysis.shared]
    if 0 < len(shared) < len(analysis.with_gaps):
        gaps = [analysis.mean_gap(label, shared) for label in analysis.columns]
        rows.append([f"mean gap %, {len(shared)} shared", *gaps])
    return rows


def _rank_rows(analysis: Analysis) -> list[Row]:
    rows: list[Row] = []
    if analysis.ranks:
        rows.append(["mean rank", *map(analysis.ranks.means.get, analysis.columns)])
    if shared := analysis.shared_ranks:
        rows.append([f"mean rank, {shared.instances} shared", *shared.means.values()])
    return rows


def _scores(analysis: Analysis, label: str) -> dict[str, int]:
    """How often the control stands ahead of a column, level with it and behind it."""
    control = analysis.control
    tally = analysis.tally(control, label)
    scores = {
        f"wins of {control}": tally.wins,
        "ties": tally.ties,
        f"losses of {control}": tally.losses,
    }
    tests = [analysis.test_of(each, control, label) for each in analysis.covered_by(label)]
    winners = [test.winner for test in tests if test and test.could_tell]
    if winners:
        scores["significant wins"] = winners.count(control)
        scores["significant losses"] = winners.count(label)
    return scores


def _score_rows(analysis: Analysis) -> list[Row]:
    scores = [
        {} if label == analysis.control else _scores(analysis, label) for label in analysis.columns
    ]
    names = dict.fromkeys(name for own in scores for name in own)
    return [[name, *(own.get(name) for own in scores)] for name in names]


def _footer(analysis: Analysis) -> list[Row]:
    return _gap_rows(analysis) + _rank_rows(analysis) + _score_rows(analysis)


def _best_footer(analysis: Analysis) -> list[Row]:
    row: Row = ["mean gap %"]
    measured = analysis.with_gaps
    for label in analysis.columns:
        bests = [each.samples[label].best if label in each.samples else None for each in measured]
        gaps = [float(each.gap(best)) for each, best in zip(measured, bests, strict=True)]
        is_whole = gaps and not any(map(math.isnan, gaps))
        row.append(sum(gaps) / len(gaps) if is_whole else None)
    return [row]


def _measure_text(analysis: Analysis) -> str:
    """The measure and its direction. Where the instances differ in that, it says which have which."""
    instances: dict[str, list[str]] = {}
    for each in analysis.comparisons:
        text = f"{each.measure} ({'more' if each.sign < 0 else 'less'} is better)"
        instances.setdefault(text, []).append(each.case.label)
    if len(instances) == 1:
        return next(iter(instances))
    return "; ".join(f"{text} on {listed(names)}" for text, names in instances.items())


def _on_brackets(analysis: Analysis) -> list[str]:
    sentences = []
    if not analysis.is_all_feasible:
        sentence = "In brackets is the share of runs that were feasible; only those count"
        if failed := sum(bool(record.error) for record in analysis.records):
            sentence += f", and {counted(failed, 'run')} failed with an error"
        sentences.append(f"{sentence}.")
    samples = [s for each in analysis.comparisons if each.has_fronts for s in each.samples.values()]
    if any(sample.mean == 0 for sample in samples):
        sentences.append(
            "Fronts with no hypervolume are compared by IGD+, which is in brackets: less is better."
        )
    elif any((sample.values == 0).any() for sample in samples):
        sentences.append("Fronts with no hypervolume are compared by IGD+.")
    return sentences


def _on_last_rows(analysis: Analysis, of_best: bool) -> list[str]:
    sentences = [f"Gaps are from {analysis.baseline_text}.", *on_mean_gaps(analysis)]
    if of_best or len(analysis.columns) == 1:
        return sentences
    if analysis.is_all_feasible:
        sentences.append("Ranks, wins, ties and losses are by the means.")
    else:
        sentences.append(
            f"Bold type, ranks, wins, ties and losses are by the means, but {FEASIBILITY_FIRST}."
        )
    if analysis.shared_ranks:
        sentences.append("A row marked shared keeps to the instances that every column has.")
    elif not analysis.shared:
        sentences.append("No instance is in every column, so one that lacks any has no rank.")
    return sentences


def _caption(analysis: Analysis, accents: Sequence[Accent], of_best: bool) -> str:
    runs = f"{analysis.seeds} runs" if analysis.seeds > 1 else "one run"
    if analysis.budget:
        runs += f" of {analysis.budget}"
    what = "Best" if of_best else "Mean"
    if any(each.deviation is not None for each in accents):
        what += " ± standard deviation of the"
    sentences = [f"{what} {_measure_text(analysis)}, over {runs}."]
    if len(analysis.columns) > 1:
        sentences.append("The best of each row is bold.")
    if any(each.mark for each in accents):
        sentences.append(
            f"Marks: significantly better (+) or worse (\u2212) than {quoted(analysis.control)}, at 5 % "
            "with Holm's correction."
        )
    sentences += _on_brackets(analysis)
    sentences += _on_last_rows(analysis, of_best)
    if analysis.published:
        names = labels_text([column.label for column in analysis.published])
        sentences.append(
            f"The results of {names} were not made here, and had their own time limits."
        )
    return " ".join(sentences)


def by_instance_table(analysis: Analysis, of_best: bool = False) -> AccentedTable:
    """A cell is the mean of a column's runs on an instance, or else the best of them."""
    comparisons = analysis.comparisons
    own_columns = ["instance"]
    has_known = any(each.baseline.is_fixed for each in comparisons)
    if has_known:
        sources = {each.baseline.source for each in comparisons if each.baseline.is_fixed}
        own_columns.append(sources.pop() if len(sources) == 1 else "reference")

    rows: list[Row] = []
    accents = {}
    for each in comparisons:
        row: Row = [each.case.label]
        if has_known:
            row.append(each.baseline.value if each.baseline.is_fixed else None)
        for label in analysis.columns:
            if label not in each.samples:
                row.append(None)
                continue
            accents[len(rows), len(row)] = _accent(analysis, each, label, of_best)
            row.append(each.samples[label].best if of_best else each.samples[label].mean)
        rows.append(row)

    footer = _best_footer(analysis) if of_best else _footer(analysis)
    if analysis.published:
        footer.insert(0, _seconds_row(analysis))
    blanks = [None for _ in own_columns[1:]]
    rows += [[name, *blanks, *cells] for name, *cells in footer]
    labels = [column_of(label, own_columns, "configuration") for label in analysis.columns]
    return AccentedTable(
        title="Best by instance" if of_best else "By instance",
        columns=(*own_columns, *labels),
        rows=[tuple(row) for row in rows],
        caption=_caption(analysis, list(accents.values()), of_best),
        accents=accents,
        footer=len(footer),
    )
