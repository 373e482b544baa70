from types import SimpleNamespace

from turnus.tracking.entries import distinct_keys, metrics_of, parameters_of
from turnus.tracking.family import unlogged_settings

OBJECTIVES = {"seconds": 11, "gap": 12, "feasible": 13, "cost": 14, "best_cost": 15}
STEP = {"evaluations": 1, "seconds": 0.1, "violation": 0, "seconds (objective)": 21}
RESULT = SimpleNamespace(
    problem="p",
    instance="i",
    algorithm="a",
    preset=None,
    operators=[],
    seed=3,
    budget={},
    parameters={"seed": 7},
    feasible=True,
    evaluations=100,
    seconds=2.5,
    bound=None,
    gap=0.5,
    front=(),
    figures={},
    objectives=OBJECTIVES,
    trace=[STEP | {"gap": 22, "feasible": 23, "cost": 24, "best_cost": 25}],
)


def test_no_objective_or_parameter_replaces_one_of_ours():
    metrics = metrics_of(RESULT)
    values = {each.name: each.value for each in metrics}
    assert len(values) == len(metrics)
    assert (values["seconds"], values["gap"], values["feasible"]) == (2.5, 0.5, True)
    assert [values[f"objective.{name}"] for name in ("seconds", "gap", "feasible")] == [11, 12, 13]
    assert (values["cost"], values["best_cost"], values["best_objective.seconds"]) == (14, 24, 21)
    parameters = parameters_of(RESULT)
    assert (parameters["seed"], parameters["parameter.seed"]) == (3, 7)


def test_labels_that_differ_only_in_refused_characters_keep_apart():
    assert distinct_keys(["a+b", "a=b"]) == {"a+b": "a_b", "a=b": "a_b-2"}


def test_a_changed_setting_is_logged_as_its_next_version():
    logged = {"seeds": "1", "seeds.v2": "2", "control": "sa", "kind": "study"}
    settings = {"seeds": 1, "control": None, "kind": "study", "published": None}
    assert unlogged_settings(settings, logged) == {"seeds.v3": "1", "control.v2": "None"}
