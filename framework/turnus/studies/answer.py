"""What a study has found, in the few sentences that open its report."""

from collections import Counter
from collections.abc import Sequence

from turnus.studies.analysis import Analysis
from turnus.studies.leaders import leaders_sentence, number_text, places
from turnus.studies.manifest import Published
from turnus.studies.records import Record
from turnus.studies.verdicts import Outcome, Test
from turnus.studies.wording import counted, labels_text, listed, quoted


def _rival(test: Test, subject: str) -> str:
    return test.second if test.first == subject else test.first


def _one_test_each(subject: str, tests: Sequence[Test], scope: str) -> str:
    better = [_rival(test, subject) for test in tests if test.winner == subject]
    worse = [_rival(test, subject) for test in tests if test.winner not in (None, subject)]
    level = [_rival(test, subject) for test in tests if test.winner is None]
    clauses = []
    if better:
        clauses.append(f"is significantly better than {labels_text(better)}")
    if worse:
        clauses.append(f"is significantly worse than {labels_text(worse)}")
    if level:
        clauses.append(f"does not differ significantly from {labels_text(level)}")
    return f"{scope}, {quoted(subject)} {'; it '.join(clauses)}."


def _tests_by_instance(subject: str, tests: Sequence[Test]) -> str:
    wins = sum(test.winner == subject for test in tests)
    losses = sum(test.winner not in (None, subject) for test in tests)
    rivals = list(dict.fromkeys(_rival(test, subject) for test in tests))
    if len(tests) == 1:
        return _one_test_each(subject, tests, f"On {tests[0].instance}, which alone has a test")
    return (
        f"Of its {len(tests)} tests against {labels_text(rivals)}, each on one instance, "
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
    if all(test.outcome is Outcome.NOT_TESTED for test in of_subject(within)):
        return None
    if able(analysis.across):
        return _one_test_each(subject, able(analysis.across), "Across the instances")
    if able(within) and len(analysis.comparisons) == 1:
        return _one_test_each(subject, able(within), "On this instance")
    if able(within):
        return _tests_by_instance(subject, able(within))
    return "There are too few runs for any difference to be significant."


def _foremost_published(analysis: Analysis) -> tuple[Published, str]:
    """The published column to set beside ours, and in words why it is that one."""
    columns = analysis.published
    if len(columns) == 1:
        return columns[0], ""
    ranks = analysis.shared_ranks or analysis.ranks
    if ranks is None or not analysis.shared:
        widest = max(columns, key=lambda each: len(analysis.covered_by(each.label)))
        return widest, f", one of {len(columns)} published columns with no instance common to all"
    best = min(ranks.means[each.label] for each in columns)
    first, *level = [each for each in columns if ranks.means[each.label] == best]
    reason = ", the best of the published columns"
    if analysis.shared_ranks:
        reason += f" on the {counted(ranks.instances, 'instance')} that they all have"
    if level:
        reason += f" in a tie with {labels_text([each.label for each in level])}"
    return first, reason


def _against_published(analysis: Analysis, leader: str) -> str:
    """The control, or else our best, beside the foremost published column."""
    subject = analysis.control if analysis.has_control else leader
    column, reason = _foremost_published(analysis)
    limit = "an unstated time"
    if column.seconds is not None:
        limit = f"up to {number_text(column.seconds)} s"
    opening = f"Beside {quoted(column.label)}{reason}, which had {limit} and was not run here,"

    met = analysis.covered_by(column.label)
    tally = analysis.tally(subject, column.label)
    if len(met) > 1:
        outcome = f"better on {tally.wins} of {len(met)} instances and worse on {tally.losses}"
    elif tally.ties:
        outcome = f"level on {met[0].case.label}"
    else:
        outcome = f"{'better' if tally.wins else 'worse'} on {met[0].case.label}"
    samples = [each.samples[label] for each in met for label in (subject, column.label)]
    if all(sample.is_all_feasible for sample in samples):
        return f"{opening} the mean of {quoted(subject)} is {outcome}."
    return (
        f"{opening} {quoted(subject)} is {outcome}, by the share of feasible runs and then by the "
        "mean."
    )


def _whose(records: Sequence[Record], analysis: Analysis) -> str:
    """How many of some runs each configuration has."""
    if len(analysis.labels) == 1:
        return str(len(records))
    counts = Counter(record.label for record in records)
    shares = [f"{count} of {quoted(label)}" for label, count in counts.most_common()]
    return listed(shares, "other configurations' runs")


def _lost_runs(analysis: Analysis, noun: str) -> str | None:
    """The runs that gave no feasible schedule, and what that does to the figures."""
    records = analysis.records
    failed = [record for record in records if record.error]
    infeasible = [record for record in records if not (record.feasible or record.error)]
    if len(records) in (len(failed), len(infeasible)):  # the first sentence has said it
        return None
    clauses = []
    if infeasible:
        clauses.append(f"{_whose(infeasible, analysis)} ended infeasible")
    if failed:
        clauses.append(f"{_whose(failed, analysis)} failed with an error")
    if not clauses:
        return None
    sentence = f"Of the {len(records)} {noun}, {', and '.join(clauses)}"
    if len(failed) + len(infeasible) == len(records):
        return f"{sentence}."
    sentence += "; means and gaps leave such runs out"
    if len(analysis.columns) > 1:
        sentence += ", and on each instance a greater share of them ranks behind, whatever the mean"
    return f"{sentence}."


def _lost_volume(analysis: Analysis, leader: str) -> str | None:
    if analysis.has_no_volume:
        return (
            "Every front lies wholly beyond the reference point, where the hypervolume is 0, so "
            "ranks and tests are by IGD+, of which less is better."
        )
    with_fronts = [each for each in analysis.comparisons if each.has_fronts]
    volumes = [volume for each in with_fronts for volume in each.samples[leader].feasible]
    if 0 not in volumes:
        return None
    return (
        f"In {volumes.count(0)} of {counted(len(volumes), 'run')}, the front of {quoted(leader)} lies "
        "wholly beyond the reference point, where the hypervolume is 0; such fronts are ranked by IGD+."
    )


def caveats(analysis: Analysis, noun: str = "runs") -> list[str]:
    """What qualifies the first sentence: fronts with no volume, and runs with no feasible schedule.

    Args:
        analysis: The runs that the first sentence covers.
        noun: What to call them.
    """
    leader = places(analysis)[0][0]
    return list(filter(None, (_lost_volume(analysis, leader), _lost_runs(analysis, noun))))


def answer(analysis: Analysis) -> list[str]:
    """Who does best and by how much, what the tests say, and how that stands beside the literature."""
    tests = analysis.paired
    uncalled = sorted({name for test in tests for name in test.uncalled})
    if uncalled and all(test.uncalled for test in tests):
        verdict = (
            f"There is no verdict: the configurations differ only in {listed(uncalled)}, which no run "
            "ever called."
        )
        return [verdict]
    sentences = [leaders_sentence(analysis)]
    if any(record.feasible for record in analysis.records):
        leader = places(analysis)[0][0]
        if significance := _significance(analysis, leader):
            sentences.append(significance)
        if analysis.published:
            sentences.append(_against_published(analysis, leader))
    return sentences + caveats(analysis)
