import pytest

import turnus
from helpers import brute_force, make, solve
from turnus import InputError


def test_rosario_breaks_reach_zero():
    assert solve("rosario-breaks", evaluations=3_000_000).objectives == {"cost": 0}


@pytest.mark.parametrize("measure", ["linear", "squared"])
def test_break_program_against_brute_force(measure):
    shifts = [{"day": "d", "start": start, "end": start + 720} for start in (0, 120, 120, 480)]
    problem = make(
        "break-placement",
        demand={"step": 120, "days": {"d": [1, 3, 1, 2, 4, 4, 1, 1, 1, 0, 0, 0]}},
        shifts={"shifts": shifts},
        slot=120,
        measure=measure,
        weights={"shortage": 1.5, "excess": 1.2, "shifts": 1},
        breaks=[{"length": 120, "window": (120, 480)}],
    )
    assert solve(problem, "exact").objectives["cost"] == pytest.approx(min(brute_force(problem))[0])


def test_a_shift_too_short_for_its_breaks_is_named(write):
    plan = write("plan.csv", "day,start,end\nweekday,06:00,12:20\nweekday,07:00,09:00\n")
    with pytest.raises(InputError, match=r"plan.csv, row 3.*too short"):
        turnus.load("rosario-breaks", shifts=plan)
