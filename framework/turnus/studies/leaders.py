"""The first sentence of a study's answer: which configuration leads, and by how much."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from turnus.studies.analysis import Analysis
from turnus.studies.wording import counted, labels_text, listed, quoted


def number_text(value: float) -> str:
    """A value in a sentence."""
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.5g}"


def _percent_text(value: float) -> str:
    return f"{value:.2f} %"


@dataclass(frozen=True, kw_only=True)
class _Score:
    """The figure that the sentence quotes for each configuration.

    Attributes:
        name: What it is, such as "mean gap".
        values: Each configuration's. One that lacks feasible runs may have none.
        text: Writes a value.
        sign: What turns a value into one to minimise.
        basis: What follows the first value, such as what a gap is from.
    """

    name: str
    values: Mapping[str, float | None]
    text: Callable[[float], str] = number_text
    sign: float = 1.0
    basis: str = ""

    def of(self, labels: Sequence[str]) -> str:
        """Each configuration's value in words, or the one that they share. Nothing if any has none."""
        values = [self.values[label] for label in labels]
        texts = [self.text(value) for value in values if value is not None]
        if len(texts) < len(labels):
            return ""
        return texts[0] if len(set(texts)) == 1 else listed(texts)

    def cost(self, label: str) -> float:
        """A configuration's value as one to minimise. A missing one is the worst."""
        value = self.values[label]
        return np.inf if value is None else self.sign * value

    def beats(self, first: str, second: str) -> bool:
        """Whether both have a value, and a reader would see that the first's is better."""
        is_better = self.cost(first) < self.cost(second) < np.inf
        return is_better and self.of([first]) != self.of([second])


def _score(analysis: Analysis) -> _Score:
    labels = analysis.labels
    if analysis.has_no_volume:
        distances = {label: analysis.mean_distance(label) for label in labels}
        return _Score(name="mean IGD+", values=distances)
    if len(analysis.comparisons) == 1:
        (comparison,) = analysis.comparisons
        means = {label: comparison.samples[label].mean for label in labels}
        return _Score(name=f"mean {comparison.measure}", values=means, sign=comparison.sign)
    basis = f" from {analysis.baseline_text}"
    if len(analysis.with_gaps) < len(analysis.comparisons):
        basis += f", over the {counted(len(analysis.with_gaps), 'instance')} with a gap"
    gaps = {label: analysis.mean_gap(label) for label in labels}
    return _Score(name="mean gap", values=gaps, text=_percent_text, basis=basis)


def _mean_ranks(analysis: Analysis) -> Mapping[str, float]:
    """Those of the row `mean rank` in the table by instance."""
    return analysis.ranks.means if analysis.ranks else dict.fromkeys(analysis.labels, 1.0)


def places(analysis: Analysis) -> list[list[str]]:
    """Our own configurations by mean rank, the best first. Those with equal ranks share a place."""
    ranks = _mean_ranks(analysis)
    by_rank: dict[float, list[str]] = {}
    for label in sorted(analysis.labels, key=_score(analysis).cost):
        by_rank.setdefault(ranks[label], []).append(label)
    return [by_rank[rank] for rank in sorted(by_rank)]


def _scope(analysis: Analysis) -> str:
    runs = "one run" if analysis.seeds == 1 else f"{analysis.seeds} runs"
    if analysis.budget:
        runs += f" of {analysis.budget}"
    if len(analysis.comparisons) == 1:
        return f"On {analysis.comparisons[0].case.label}, over {runs},"
    return f"On {len(analysis.comparisons)} instances, with {runs} on each,"


def _feasible_text(analysis: Analysis, label: str) -> str:
    """How many of a configuration's runs are feasible, or nothing if all are."""
    runs = [record for record in analysis.records if record.label == label]
    feasible = sum(record.feasible for record in runs)
    if feasible == len(runs):
        return ""
    return f"{counted(feasible, 'feasible run')} of {len(runs)}"


def _alone(analysis: Analysis, score: _Score) -> str:
    (label,) = analysis.labels
    if value := score.of([label]):
        return f"{quoted(label)} has a {score.name} of {value}{score.basis}"
    if feasible := _feasible_text(analysis, label):
        return f"{quoted(label)} has {feasible}"
    return f"every run of {quoted(label)} is feasible"


def _are_all_level(analysis: Analysis) -> bool:
    for each in analysis.comparisons:
        if len({each.samples[label].standing for label in analysis.labels}) > 1:
            return False
    return True


def _level(analysis: Analysis, score: _Score) -> str:
    names = labels_text(analysis.labels)
    if len(analysis.comparisons) > 1:
        return f"{names} are level on every one"
    return f"{names} have the same {score.name} of {score.of(analysis.labels[:1])}"


def _first(analysis: Analysis, score: _Score, leaders: Sequence[str]) -> str:
    if len(analysis.comparisons) == 1:
        verb = "does best" if len(leaders) == 1 else "do best"
    else:
        verb = "ranks first" if len(leaders) == 1 else "rank first"
    clause = f"{labels_text(leaders)} {verb}"
    if analysis.published:
        clause += " of the configurations run here"
    if values := score.of(leaders):
        clause += f", with a {score.name} of {values}{score.basis}"
    return clause


def _next(analysis: Analysis, score: _Score, leaders: Sequence[str], second: Sequence[str]) -> str:
    values = score.of(second)
    if len(analysis.comparisons) == 1:
        verb = "has" if len(second) == 1 else "have"
        return f"{labels_text(second)} {verb} {values or 'no feasible run'}"
    clause = f"{labels_text(second)} {'is' if len(second) == 1 else 'are'} next"
    if values and score.of(leaders):
        clause += f", with {values}"
    return clause


def _passed_over(score: _Score, order: Sequence[Sequence[str]]) -> tuple[str, str] | None:
    """The one with the best score among those that beat a named one above them, and that one."""
    found = []
    for place, labels in enumerate(order):
        named_above = [label for each in order[: min(place, 2)] for label in each]
        for label in labels:
            found += [(label, above) for above in named_above if score.beats(label, above)]
    return min(found, key=lambda pair: score.cost(pair[0]), default=None)


def _why_behind(analysis: Analysis, score: _Score, label: str, above: str) -> str:
    """Why a configuration with a better score stands behind another."""
    clause = f"{quoted(label)} has a better {score.name} than {quoted(above)}, {score.of([label])}"
    reasons = []
    if feasible := _feasible_text(analysis, label):
        reasons.append(f"only {feasible}")
    if len(analysis.comparisons) > 1 or not reasons:
        ranks = _mean_ranks(analysis)
        reasons.append(f"a mean rank of {ranks[label]:.2f} against {ranks[above]:.2f}")
    return f"{clause}, but {' and '.join(reasons)}"


def _ranked(analysis: Analysis, score: _Score) -> str:
    order = places(analysis)
    clauses = [_first(analysis, score, order[0])]
    passed_over = _passed_over(score, order)
    if len(order) > 1 and not (passed_over and order[1] == [passed_over[0]]):
        clauses.append(_next(analysis, score, order[0], order[1]))
    if passed_over:
        clauses.append(_why_behind(analysis, score, *passed_over))
    return "; ".join(clauses)


def leaders_sentence(analysis: Analysis) -> str:
    """Who leads by mean rank, who is next, and why one with a better figure is behind them."""
    score = _score(analysis)
    if all(record.error for record in analysis.records):
        finding = "every run failed with an error"
    elif not any(record.feasible for record in analysis.records):
        finding = "nothing feasible was found"
    elif len(analysis.labels) == 1:
        finding = _alone(analysis, score)
    elif _are_all_level(analysis):
        finding = _level(analysis, score)
    else:
        finding = _ranked(analysis, score)
    return f"{_scope(analysis)} {finding}."
