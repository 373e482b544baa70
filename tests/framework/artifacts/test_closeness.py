"""When a timed run that is made again counts as close."""

from types import SimpleNamespace

import pytest

from turnus.artifacts.closeness import timed_verdict


def run(cost, feasible=True, front=(), **parameters):
    return SimpleNamespace(
        objectives={"cost": cost},
        senses={"cost": "minimise"},
        feasible=feasible,
        violation=0 if feasible else cost,
        front=[SimpleNamespace(objectives={"cost": each}) for each in front],
        parameters=parameters,
        budget={"seconds": 1},
    )


@pytest.mark.parametrize(
    ("new", "peers", "verdict"),
    [
        (run(105), [], "close"),
        (run(106), [], "not close"),
        (run(94), [], "not close"),
        (run(120), [run(90), run(110)], "close"),
        (run(121), [run(90), run(110)], "not close"),
        (run(120), [run(200, reheats=1), run(200, feasible=False)], "not close"),
        (run(100, feasible=False), [], "not close"),
        (run(150, front=[101, 150]), [], "close"),
    ],
)
def test_the_margin_is_a_twentieth_or_the_range_of_the_seeds(new, peers, verdict):
    assert timed_verdict(run(100), new, peers)[0] == verdict
