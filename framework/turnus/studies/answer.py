"""What a study has found, in the two or three sentences that open its report."""

from collections.abc import Sequence

from turnus.studies.analysis import Analysis
from turnus.studies.verdicts import Outcome, Test

_MOST_NAMED = 4


def quoted(label: str) -> str:
    """A label in a sentence. One of several words, such as 'with swap', needs its quotes."""
    return f"'{label}'" if " " in label else label


def listed(names: Sequence[str], what: str = "others") -> str:
    """Some names in a sentence. Of many, it gives the first few and the number of the rest."""
    if len(names) > _MOST_NAMED + 1:
        names = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} {what}"]
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"


def _labels(labels: Sequence[str]) -> str:
    return listed([quoted(label) for label in labels])


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{value:.5g}"


def _mean_ranks(analysis: Analysis) -> dict[str, float]:
    """The mean ranks of the paper's table. If those leave out some instances, ours are ranked alone."""
    if len(analysis.shared) < len(analysis.comparisons):
        analysis = analysis.without_published()
    if analysis.ranking is None:
        return dict.fromkeys(analysis.labels, 1.0)
    return dict(zip(analysis.columns, analysis.ranking.ranks, strict=True))


def _ordered(analysis: Analysis) -> list[str]:
    """Our own configurations, the best first: by mean rank, and then by mean gap."""
    ranks = _mean_ranks(analysis)
    return sorted(analysis.labels, key=lambda label: (ranks[label], analysis.mean_gap(label) or 0))


def _effort(analysis: Analysis) -> str:
    runs = "one run" if analysis.seeds == 1 else f"{analysis.seeds} runs"
    return f"{runs} of {analysis.budget}" if analysis.budget else runs


def _standing_on_one(analysis: Analysis, order: Sequence[str]) -> str:
    (comparison,) = analysis.comparisons
    opening = f"On {comparison.case.label}, over {_effort(analysis)},"
    samples = [comparison.samples[label] for label in order]
    if samples[0].mean is None:
        return f"{opening} nothing feasible was found."
    mean = f"mean {comparison.measure} of {_number(samples[0].mean)}"
    level = [label for label in order if comparison.samples[label].standing == samples[0].standing]
    if len(level) == len(order) > 1:
        return f"{opening} {_labels(level)} have the same {mean}."
    if len(order) == 1:
        return f"{opening} {quoted(order[0])} has a {mean}."
    second = samples[len(level)]
    verb = "does" if len(level) == 1 else "do"
    theirs = "no feasible run" if second.mean is None else _number(second.mean)
    if second.mean is not None and second.standing[0] > samples[0].standing[0]:
        theirs += f", but is feasible in only {len(second.feasible)} of them"
    runner_up = quoted(order[len(level)])
    return f"{opening} {_labels(level)} {verb} best, with a {mean}; {runner_up} has {theirs}."


def _standing_on_many(analysis: Analysis, order: Sequence[str]) -> str:
    opening = f"On {len(analysis.comparisons)} instances, with {_effort(analysis)} on each,"
    if not any(record.feasible for record in analysis.records):
        return f"{opening} nothing feasible was found."
    standings = [[each.samples[label].standing for each in analysis.comparisons] for label in order]
    if len(order) > 1 and all(own == standings[0] for own in standings):
        return f"{opening} {_labels(order)} have the same mean on every one."
    gap = analysis.mean_gap(order[0])
    if len(order) == 1:
        opening += f" {quoted(order[0])} has"
        if gap is None:
            feasible = sum(record.feasible for record in analysis.records)
            return f"{opening} {feasible} feasible runs of {len(analysis.records)}."
        return f"{opening} a mean gap of {gap:.2f} % from {analysis.baseline_text}."
    ranks = _mean_ranks(analysis)
    leaders = [label for label in order if ranks[label] == ranks[order[0]]]
    sentence = f"{opening} {_labels(leaders)} {'ranks' if len(leaders) == 1 else 'rank'} first"
    if analysis.published:
        sentence += " of the configurations run here"
    gaps = [analysis.mean_gap(label) for label in leaders]
    texts = list(dict.fromkeys(f"{each:.2f} %" for each in gaps if each is not None))
    if None not in gaps:
        sentence += f", with a mean gap of {listed(texts)} from {analysis.baseline_text}"
    for label in order[len(leaders) : len(leaders) + 1]:
        sentence += f"; {quoted(label)} is next"
        next_gap = analysis.mean_gap(label)
        if None not in gaps and next_gap is not None:
            sentence += f", with {next_gap:.2f} %"
    return f"{sentence}."


def _rival(test: Test, subject: str) -> str:
    return test.second if test.first == subject else test.first


def _one_test_each(subject: str, tests: Sequence[Test], scope: str) -> str:
    better = [_rival(test, subject) for test in tests if test.winner == subject]
    worse = [_rival(test, subject) for test in tests if test.winner not in (None, subject)]
    level = [_rival(test, subject) for test in tests if test.winner is None]
    clauses = []
    if better:
        clauses.append(f"is significantly better than {_labels(better)}")
    if worse:
        clauses.append(f"is significantly worse than {_labels(worse)}")
    if level:
        clauses.append(f"does not differ significantly from {_labels(level)}")
    return f"{scope}, {quoted(subject)} {'; it '.join(clauses)}."


def _tests_by_instance(subject: str, tests: Sequence[Test]) -> str:
    wins = sum(test.winner == subject for test in tests)
    losses = sum(test.winner not in (None, subject) for test in tests)
    rivals = list(dict.fromkeys(_rival(test, subject) for test in tests))
    return (
        f"Of its {len(tests)} tests against {_labels(rivals)}, each on one instance, "
        f"{quoted(subject)} is significantly better in {wins} and worse in {losses}; there are too few "
        "instances for a verdict across them."
    )


def _significance(analysis: Analysis, leader: str) -> str | None:
    """What the tests say of the control, or else of the leader if it was tested against all."""
    is_leader_tested = sum(leader in pair for pair in analysis.pairs) == len(analysis.labels) - 1
    subject = leader if is_leader_tested and not analysis.has_control else analysis.control

    def of_subject(tests: Sequence[Test]) -> list[Test]:
        return [test for test in tests if subject in (test.first, test.second)]

    def able(tests: Sequence[Test]) -> list[Test]:
        return [test for test in of_subject(tests) if test.could_tell]

    within = [*analysis.paired, *analysis.unpaired]
    if not of_subject(within):
        return None
    if able(analysis.across):
        return _one_test_each(subject, able(analysis.across), "Across the instances")
    if able(within) and len(analysis.comparisons) == 1:
        return _one_test_each(subject, able(within), "On this instance")
    if able(within):
        return _tests_by_instance(subject, able(within))
    return "There are too few runs for any difference to be significant."


def _against_published(analysis: Analysis, leader: str) -> str:
    """The control, or else our best, beside the published column with the best mean rank."""
    subject = analysis.control if analysis.has_control else leader
    column = analysis.published[0]
    if analysis.ranking:
        ranks = dict(zip(analysis.columns, analysis.ranking.ranks, strict=True))
        column = min(analysis.published, key=lambda each: ranks[each.label])
    met = [each for each in analysis.comparisons if column.label in each.samples]
    pairs = [(each.samples[subject].standing, each.samples[column.label].standing) for each in met]
    wins = sum(ours < theirs for ours, theirs in pairs)
    losses = sum(ours > theirs for ours, theirs in pairs)
    name = quoted(column.label)
    if analysis.ranking and len(analysis.published) > 1:
        name += ", the best of the published columns"
    limit = "an unstated time" if column.seconds is None else f"up to {_number(column.seconds)} s"
    return (
        f"Beside {name}, which had {limit} and was not run here, the mean of {quoted(subject)} "
        f"is better on {wins} of {len(met)} instances and worse on {losses}."
    )


def _has_no_volume(analysis: Analysis, label: str) -> bool:
    with_fronts = [each for each in analysis.comparisons if each.has_fronts]
    return any((each.samples[label].values == 0).any() for each in with_fronts)


def answer(analysis: Analysis) -> list[str]:
    """Who does best and by how much, what the tests say, and how that stands beside the literature."""
    tests = analysis.paired
    if tests and all(test.outcome is Outcome.NOT_TESTED for test in tests):
        names = listed(sorted({name for test in tests for name in test.uncalled}))
        return [
            f"There is no verdict: the configurations differ only in {names}, which no run ever called."
        ]
    order = _ordered(analysis)
    if len(analysis.comparisons) == 1:
        sentences = [_standing_on_one(analysis, order)]
    else:
        sentences = [_standing_on_many(analysis, order)]
    if not any(record.feasible for record in analysis.records):
        return sentences
    significance = _significance(analysis, order[0])
    if significance:
        sentences.append(significance)
    infeasible = sum(not record.feasible for record in analysis.records)
    if analysis.published:
        sentences.append(_against_published(analysis, order[0]))
    elif _has_no_volume(analysis, order[0]):
        sentences.append(
            f"Some fronts of {quoted(order[0])} lie wholly beyond the reference point, where the "
            "hypervolume is 0; such fronts are ranked by IGD+."
        )
    elif infeasible:
        sentences.append(
            f"Of the {len(analysis.records)} runs, {infeasible} gave no feasible schedule: they rank "
            "last, and are left out of means and gaps."
        )
    return sentences
