import pytest

import turnus
from turnus import Program
from turnus.program import front, has_whole_steps, minimise, quick_front, trace_front


def items(gains):
    program = Program(2)
    program.constrain([(program.variable(1, -gain, upper=1), 1) for gain in gains], upper=3)
    return program


@pytest.mark.parametrize(
    ("gains", "is_whole"),
    [
        ([100 / 983, 100 / 991, 100 / 997], False),
        ([34.5672, 23.4561, 12.3457], False),
        ([3e-9, 2e-9, 1e-9], True),
        ([3e9, 2e9, 1e9], True),
    ],
)
def test_any_step_gives_the_four_points_in_a_few_solves(gains, is_whole):
    program, solves = items(gains), []

    def solve(weights, limits, start):
        solves.append(weights)
        assert len(solves) < 20
        return minimise(program, weights, limits=limits, start=start)

    points = trace_front(program, (1, 1), solve)
    assert [-gain for _, gain in points] == pytest.approx(
        [sum(gains[:n]) for n in range(4)], abs=0, rel=1e-9
    )
    assert has_whole_steps(program) == is_whole


def test_the_quick_front_depends_on_work_and_not_on_the_clock(monkeypatch, tmp_path):
    monkeypatch.setenv("TURNUS_CACHE", str(tmp_path))
    with monkeypatch.context() as patch:
        patch.setattr("time.perf_counter", iter(range(0, 10**9, 1000)).__next__)
        assert len(quick_front(lambda: items([3, 2, 1]))) == 4
    monkeypatch.setattr(front, "_QUICK_WORK", 10)
    assert quick_front(lambda: items([3, 2, 1])) == []


def test_a_gap_still_gives_a_front_and_says_what_it_is():
    result = turnus.solve("rosario-tours", "exact", parameters={"gap": 0.001}, track=False)
    assert len(result.front) == 7
    assert result.stop_reason == "optimal" or "within a gap" in result.notes[-1]
