import dataclasses

import pytest

from made_up_runs import run
from turnus.studies.manifest import Manifest, Reference, Winner
from turnus.tuning.judgement import judge

BETTER, SAME, WORSE = -5, 0, 5


def final_runs(shifts, seeds):
    """On each instance, the tuned configuration costs the defaults' and that instance's shift."""
    return [
        run(instance, label, seed, 100 + seed + shift * (label == "tuned"))
        for instance, shift in shifts.items()
        for label in ("tuned", "defaults")
        for seed in range(seeds)
    ]


def judged(records, held_out, **keys):
    labels = dict.fromkeys(record.instance for record in records)
    instances = [Reference(label=label, senses={"cost": "minimise"}) for label in labels]
    keys = {"journal_key": None, "trial": 1, "parameters": {"x": 1}, "defaults": {}} | keys
    winner = Winner(held_out=held_out, **keys)
    return judge(Manifest(name="t", instances=instances), winner, records)


def test_the_tuned_on_instances_cannot_outvote_a_held_out_one():
    records = final_runs(dict.fromkeys("abcdefghij", BETTER) | {"z": WORSE}, seeds=6)
    assert judged(records, ["z"]).verdict == "lost"
    pooled = judged(records, [])
    assert pooled.verdict == "won"
    assert "fresh seeds of the 11 tuned-on instances only" in pooled.sentence


@pytest.mark.parametrize(
    ("shifts", "seeds", "verdict"),
    [
        ([BETTER], 6, "won"),
        ([WORSE], 5, "level"),
        ([BETTER, SAME], 6, "won"),
        ([BETTER, WORSE], 6, "level"),
        ([BETTER, SAME, SAME], 6, "level"),
        ([WORSE, WORSE, WORSE, BETTER], 6, "lost"),
        ([WORSE] * 6, 1, "lost"),
        ([BETTER] * 5 + [WORSE], 6, "level"),
    ],
)
def test_a_verdict_needs_significance(shifts, seeds, verdict):
    held_out = dict(zip("abcdef", shifts, strict=False))
    assert judged(final_runs(held_out, seeds), list(held_out)).verdict == verdict


def test_nothing_feasible_is_not_taken_for_an_uncalled_operator():
    records = [run("a", label, 0, float("inf")) for label in ("tuned", "defaults")]
    assert "neither has a feasible run" in judged(records, ["a"]).sentence


def test_the_defaults_never_beat_themselves():
    """Timed runs of one configuration differ by chance."""
    assert judged(final_runs({"a": WORSE}, 6), ["a"], parameters={}).verdict == "level"


def test_a_tuning_for_speed_is_judged_by_speed():
    records = [
        dataclasses.replace(record, evaluations=100) if record.label == "tuned" else record
        for record in final_runs({"a": WORSE}, 6)
    ]
    assert judged(records, ["a"]).verdict == "lost"
    for_speed = judged(records, ["a"], goal="spent")
    assert for_speed.verdict == "won" and "evaluations spent" in for_speed.sentence
