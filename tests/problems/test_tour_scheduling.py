from helpers import front_of, make, solve


def test_one_stage_reaches_both_bounds():
    result = solve("rosario-integrated", evaluations=3_000_000)
    assert (front_of(result), result.stop_reason) == ([(105, 0)], "optimal")


def test_exact_and_search_agree_in_one_stage():
    days = {"weekday": [0, 1, 1, 0], "saturday": [1, 1, 0, 0], "sunday": [0, 0, 1, 0]}
    keys = {"weeks": 2, "saturdays": 1, "sundays": 1, "slot": 360, "types": [{"length": 720}]}
    problem = make("tour-scheduling", demand={"step": 360, "days": days}, **keys)
    assert front_of(solve(problem, "exact"))[0] == (2, 4)
    assert front_of(solve(problem, evaluations=50_000))[0] == (2, 4)
