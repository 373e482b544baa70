"""What a reader of a study must know before trusting its tables."""

import itertools
import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from turnus.contracts.evaluation import beats
from turnus.files.values import plain
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.design import weaknesses
from turnus.studies.records import Record
from turnus.studies.wording import counted, listed, quoted

_NEARLY_ALL = 0.8
_MOST_DESCRIPTIONS = 5
_MOST_OF_RUNS = 12
_WIDE_TIME_RATIO = 3
_LEAST_TIMED_SECONDS = 0.2  # the times of shorter runs are mostly noise


def _named(comparisons: Sequence[Comparison]) -> str:
    return listed([each.case.label for each in comparisons], "other instances")


def _without_numbers(text: str) -> str:
    """What texts that differ only in their numbers have in common. One of them is shown for all."""
    return re.sub(r"\d[\d,.]*", "#", text)


def _descriptions(analysis: Analysis) -> list[str]:
    """What the instances say of themselves, such as that they are generated."""
    alike: dict[str, list[Comparison]] = {}
    for each in analysis.comparisons:
        if each.case.description:
            alike.setdefault(_without_numbers(each.case.description), []).append(each)
    notes = []
    for first, *others in alike.values():
        text = first.case.description
        if all(each.case.description == text for each in others):
            notes.append(f"{_named([first, *others])}: {text}")
        else:
            notes.append(
                f"{first.case.label}: {text} Likewise, with other figures: {_named(others)}."
            )
    if len(notes) > _MOST_DESCRIPTIONS:
        rest = len(notes) - _MOST_DESCRIPTIONS
        notes[_MOST_DESCRIPTIONS:] = [f"study.json gives {counted(rest, 'more description')}."]
    return notes


def _notes_of_runs(analysis: Analysis) -> list[str]:
    """Each configuration's notes. Those that differ only in their numbers are given once."""
    examples: dict[tuple[str, str], str] = {}
    counts = Counter[tuple[str, str]]()
    varied = set()
    for each in analysis.comparisons:
        for record in each.records:
            for note in dict.fromkeys(record.notes):
                if note == each.case.description:
                    continue
                key = (record.label, _without_numbers(note))
                counts[key] += 1
                if examples.setdefault(key, note) != note:
                    varied.add(key)
    total = analysis.seeds * len(analysis.comparisons)
    notes = []
    for key, count in counts.most_common(_MOST_OF_RUNS):
        example = ", with other figures in some" if key in varied else ""
        share = "every run" if count == total else f"{count} of the {total} runs"
        notes.append(f"In {share} of {quoted(key[0])}{example}: {examples[key]}")
    if len(counts) > _MOST_OF_RUNS:
        rest = counted(len(counts) - _MOST_OF_RUNS, "rarer note")
        notes.append(f"The runs have {rest}, in their run.json.")
    return notes


def _unequal_operators(analysis: Analysis) -> list[str]:
    for each in analysis.comparisons:
        firsts = [runs[0] for runs in each.runs.values() if not runs[0].error]
        mixes = set()
        for record in firsts:
            values = dict(record.parameters)
            mixes.add(frozenset((name, values.get(f"{name}.weight")) for name in record.tried))
        if len(mixes) > 1 and len({record.algorithm for record in firsts}) > 1:
            return [
                "The algorithms have different operators or weights, so a difference in results may be "
                'theirs. With operators = ["default"] at the top of the study, all have the same.'
            ]
    return []


def _usual_seconds(runs: Sequence[Record]) -> float | None:
    """The median time of those runs that spent all their evaluations, if any did."""
    seconds = [each.seconds for each in runs if each.stop_reason == "evaluations" and each.seconds]
    return float(np.median(seconds)) if seconds else None


def _unequal_seconds(analysis: Analysis) -> list[str]:
    """Equal evaluations are no equal effort if one configuration takes far longer over them."""
    ratios: dict[tuple[str, str], list[float]] = defaultdict(list)
    for each in analysis.comparisons:
        usual = {label: _usual_seconds(runs) for label, runs in each.runs.items()}
        timed = {label: seconds for label, seconds in usual.items() if seconds}
        if timed and max(timed.values()) >= _LEAST_TIMED_SECONDS:
            for slower, faster in itertools.permutations(timed, 2):
                ratios[slower, faster].append(timed[slower] / timed[faster])
    if not ratios:
        return []
    slower, faster = max(ratios, key=lambda pair: statistics.geometric_mean(ratios[pair]))
    ratio = statistics.geometric_mean(ratios[slower, faster])
    if ratio < _WIDE_TIME_RATIO:
        return []
    return [
        f"For its evaluations, {quoted(slower)} took {ratio:.0f} times as long as {quoted(faster)}. "
        "A limit on time would give them equal effort."
    ]


def idle_operators(records: Sequence[Record]) -> list[str]:
    """The operators that changed nothing in any of the runs that tried them."""
    suspects = dict.fromkeys(name for record in records for name in record.idle)
    return [
        name
        for name in suspects
        if all(name in record.idle for record in records if record.tried.get(name))
    ]


def idle_note(name: str) -> str:
    """What a study says of an idle operator."""
    return f"The operator {name} never changed anything, in any run."


def uncalled_notes(analysis: Analysis) -> list[str]:
    """For each operator that was to be tested and was never called: where, and what to do."""
    where: dict[str, dict[Comparison, list[Record]]] = {}
    for each in analysis.comparisons:
        for first, second in analysis.pairs:
            test = analysis.test_of(each, first, second)
            for name in test.uncalled if test else ():
                where.setdefault(name, {})[each] = [*each.runs[first], *each.runs[second]]
    notes = []
    for name, runs_on in where.items():
        records = [record for runs in runs_on.values() for record in runs]
        note = f"The operator {name} was never called on {_named(list(runs_on))}, so it has no verdict."
        if all(record.figures.get("generations") == 0 for record in records):
            note += (
                f" {records[0].algorithm} made 0 generations there: give it a larger budget, or no "
                "warm-up, with warm_up = 0."
            )
        elif all(record.stop_reason in ("optimal", "target") for record in records):
            note += " The runs were solved before its turn came: use a harder instance."
        else:
            note += (
                " Give the runs a larger budget, or use an algorithm that calls its role sooner."
            )
        notes.append(note)
    return notes


def _cannot_tell_apart(analysis: Analysis) -> list[str]:
    """Notes on the instances on which all the configurations end level."""
    notes = []
    for each in analysis.comparisons:
        tests = [analysis.test_of(each, *pair) for pair in analysis.pairs]
        costs = np.array([each.samples[label].costs for label in analysis.labels])
        if all(test and test.uncalled for test in tests) or not np.isfinite(costs).all():
            continue
        level = np.isclose(costs, costs.min(), rtol=1e-9, atol=0).sum(axis=1)
        if not each.has_fronts and all(len(record.trace) == 1 for record in each.records):
            notes.append(
                f"{each.case.label} cannot show a difference: no run improved on its start."
            )
        elif analysis.seeds > 1 and (level >= _NEARLY_ALL * analysis.seeds).all():
            notes.append(
                f"{each.case.label} is too easy to show a difference in quality: {level.sum()} of "
                f"{costs.size} runs end at the same best. Lower the budget, or use a harder "
                "instance, such as a suite's largest."
            )
    return notes


def _on_references(analysis: Analysis) -> list[str]:
    """Which figures can be set beside another study's, and where a reference has been passed."""
    notes = []
    loose = [c for c in analysis.comparisons if c.baseline.value and not c.baseline.is_fixed]
    with_one = [each for each in loose if not each.has_fronts]
    with_several = [each for each in loose if each.has_fronts]
    if with_one:
        best_of = "this study's best"
        if any(each.baseline_follows_published for each in with_one):
            best_of = "the best of this study's runs and the published results"
        notes.append(
            f"No best known value is given for {_named(with_one)}, so the mean gaps and the successes "
            f"there are from {best_of}, and hold only within this study."
        )
    if with_several:
        notes.append(
            f"On {_named(with_several)}, the reference point or front follows this study's runs. So "
            "hypervolume, its gap and IGD+ hold only within this study. To fix them, give a "
            "reference_front."
        )
    for each in analysis.comparisons:
        known = each.baseline.value
        if known is None or not each.baseline.is_fixed or each.case.target is not None:
            continue
        best, label = min((sample.costs.min(), label) for label, sample in each.samples.items())
        if beats(best, each.sign * known):
            notes.append(
                f"On {each.case.label}, {quoted(label)} has a {each.measure} of "
                f"{plain(each.sign * best)}, which is better than the {plain(known)} of the "
                f"{each.baseline.source}. That gives a negative gap."
            )
    return notes


def _on_fronts(analysis: Analysis) -> list[str]:
    notes = []
    with_fronts = [each for each in analysis.comparisons if each.has_fronts]
    beyond = [c for c in with_fronts if any((s.values == 0).any() for s in c.samples.values())]
    if beyond:
        has_volume = any(s.feasible.any() for each in beyond for s in each.samples.values())
        which = "some fronts" if has_volume else "all the fronts"
        notes.append(
            f"On {_named(beyond)}, {which} lie wholly beyond the reference point, so they have no "
            "hypervolume and a gap of 100 %. Tests and ranks order those among themselves by IGD+. A "
            "reference_point further out would give them a volume."
        )
    old = [each for each in with_fronts if not each.has_progress]
    if old:
        notes.append(
            f"The runs on {_named(old)} are from a release that kept only the last front, so nothing "
            "shows how their hypervolume grew."
        )
    return notes


def study_notes(analysis: Analysis) -> list[str]:
    """All the notes, with those first that bear on the verdicts."""
    control = analysis.control if analysis.has_control else None
    return [
        *uncalled_notes(analysis),
        *map(idle_note, idle_operators(analysis.records)),
        *weaknesses(analysis.labels, control, analysis.seeds, len(analysis.comparisons)),
        *_cannot_tell_apart(analysis),
        *_notes_of_runs(analysis),
        *_unequal_operators(analysis),
        *_unequal_seconds(analysis),
        *_on_references(analysis),
        *_on_fronts(analysis),
        *_descriptions(analysis),
    ]
