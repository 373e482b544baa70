"""Whether the best trial is better than the defaults, on runs that played no part in choosing it."""

import dataclasses
import enum
from collections.abc import Sequence
from dataclasses import dataclass

from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.design import weaknesses
from turnus.studies.manifest import Manifest, Reference, Winner
from turnus.studies.records import Record
from turnus.studies.verdicts import Outcome, Test
from turnus.tuning.scores import HYPERVOLUME, QUALITY, Scorer

TUNED = "tuned"
DEFAULTS = "defaults"


class Verdict(enum.StrEnum):
    """How the tuned configuration fared against the defaults."""

    WON = "won"
    LOST = "lost"
    LEVEL = "level"


@dataclass(frozen=True)
class Judgement:
    """The outcome of a tuning's final comparison.

    Attributes:
        verdict: It is level unless the tests say otherwise.
        sentence: The verdict in words, with what it covers and what it rests on.
        judged: The runs that it covers.
        by_goal: The same runs with their scores, if they were judged by something other than quality.
    """

    verdict: Verdict
    sentence: str
    judged: Analysis
    by_goal: Analysis | None = None


def final_weaknesses(
    test_seeds: int,
    instances: int,
    labels: Sequence[str] = (TUNED, DEFAULTS),
    control: str | None = None,
) -> list[str]:
    """Why a final comparison on so many instances cannot be significant, and what would do."""
    found = weaknesses(labels, control, test_seeds, instances)
    opening = "The final comparison is too small; see test_seeds and held_out under [tune]."
    return [f"{opening} {' '.join(found)}"] if found else []


def _scored(comparison: Comparison, goal: str) -> Comparison:
    """The same runs, with a goal's score as their one objective."""
    scorer = Scorer(comparison.case, comparison.runs[DEFAULTS], [goal], relative=False)
    name = scorer.name_of(goal)
    records = []
    for record in comparison.records:
        (score,) = scorer(record)
        records.append(dataclasses.replace(record, objectives={name: score}))
    return Comparison(Reference(label=comparison.case.label, senses={name: "minimise"}), records)


def scored_by(analysis: Analysis, goal: str) -> Analysis | None:
    """The analysis of a goal's scores; None if the goal is the measure that every study has."""
    if goal in (QUALITY, HYPERVOLUME):
        return None
    if all(each.measure == goal for each in analysis.comparisons):
        return None
    return Analysis([_scored(each, goal) for each in analysis.comparisons])


def _able(tests: Sequence[Test]) -> list[Test]:
    return [test for test in tests if test.outcome not in (Outcome.TOO_FEW, Outcome.NOT_TESTED)]


def _by_one_test(test: Test, measure: str) -> tuple[Verdict, str]:
    if test.winner == TUNED:
        return Verdict.WON, f"it is significantly better in {measure}"
    if test.winner == DEFAULTS:
        return Verdict.LOST, f"it is significantly worse in {measure}"
    return Verdict.LEVEL, f"they do not differ significantly in {measure}"


def _by_instances(tests: Sequence[Test], measure: str) -> tuple[Verdict, str]:
    """One significant test among several may be chance, so a verdict takes a lead of half of them."""
    wins = sum(test.winner == TUNED for test in tests)
    losses = sum(test.winner == DEFAULTS for test in tests)
    reason = (
        f"it is significantly better in {measure} on {wins} of them and worse on {losses}, and they "
        "are too few for a verdict on other instances"
    )
    if 2 * (wins - losses) >= len(tests):
        return Verdict.WON, reason
    if 2 * (losses - wins) >= len(tests):
        return Verdict.LOST, reason
    return Verdict.LEVEL, reason


def _verdict(analysis: Analysis) -> tuple[Verdict, str]:
    """By the test across the instances if there are enough of them, and otherwise by those on each."""
    measure = " or ".join(dict.fromkeys(each.measure for each in analysis.comparisons))
    if not any(record.feasible for record in analysis.records):
        return Verdict.LEVEL, "neither has a feasible run, so they were not tested"
    if all(test.outcome is Outcome.NOT_TESTED for test in analysis.paired):
        return Verdict.LEVEL, "they differ only in operators that no run called"
    across = _able(analysis.across)
    if across:
        return _by_one_test(across[0], f"{measure}, by the test across them")
    if not _able(analysis.paired):
        return Verdict.LEVEL, "there are too few runs for any difference to be significant"
    if len(analysis.paired) == 1:
        return _by_one_test(analysis.paired[0], measure)
    return _by_instances(analysis.paired, measure)


def _scope(winner: Winner, count: int) -> str:
    kind = "held-out" if winner.held_out else "tuned-on"
    instances = f"the {kind} instance" if count == 1 else f"the {count} {kind} instances"
    if winner.held_out:
        return f"On {instances}"
    if winner.held_out is None:
        return "On fresh seeds of all the instances, some or all of which were tuned on"
    return f"On fresh seeds of {instances} only, since none was held out"


def restricted(
    manifest: Manifest, records: Sequence[Record], labels: Sequence[str]
) -> tuple[Manifest, list[Record]]:
    """A study with only some of its instances."""
    instances = tuple(each for each in manifest.instances if each.label in labels)
    kept = [record for record in records if record.instance in labels]
    return manifest.model_copy(update={"instances": instances}), kept


def judged_labels(manifest: Manifest, winner: Winner) -> Sequence[str]:
    """The instances that the verdict covers: those held out, or else all."""
    return winner.held_out or [each.label for each in manifest.instances]


def judge(manifest: Manifest, winner: Winner, records: Sequence[Record]) -> Judgement:
    """Judge the best trial by the tuning's first objective. `records` are the final comparison's."""
    labels = judged_labels(manifest, winner)
    analysis = Analysis.of(*restricted(manifest, records, labels))
    scope = _scope(winner, len(labels))
    if not winner.tuned:
        sentence = (
            f"{scope}, the defaults meet themselves: no trial with other values scored better."
        )
        return Judgement(Verdict.LEVEL, sentence, analysis)
    by_goal = scored_by(analysis, winner.goal)
    verdict, reason = _verdict(by_goal or analysis)
    outcomes = {
        Verdict.WON: "won against",
        Verdict.LOST: "lost to",
        Verdict.LEVEL: "was not shown to differ from",
    }
    sentence = f"{scope}, the tuned configuration {outcomes[verdict]} the defaults: {reason}."
    return Judgement(verdict, sentence, analysis, by_goal)
