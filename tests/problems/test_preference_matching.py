from hypothesis import given, settings, strategies as st

import turnus
from helpers import every_solution, make, solve
from turnus_problems.preference_matching.problem import PreferenceMatching

starts = st.sampled_from([480, 540, 600])


@settings(max_examples=25)
@given(
    st.lists(starts, min_size=1, max_size=3),
    st.lists(st.tuples(st.integers(0, 30), st.lists(starts, unique=True)), min_size=1, max_size=4),
)
def test_matching_against_brute_force(plan, staff):
    shifts = [{"day": "d", "start": start, "end": start + 240} for start in plan]
    people = [
        {"employee": str(number), "contract": 240, "months": months, "choices": choices}
        for number, (months, choices) in enumerate(staff)
    ]
    problem = make("preference-matching", shifts={"shifts": shifts}, staff={"people": people})
    judged = (problem.evaluate(problem.decode(each)) for each in every_solution(problem))
    ours = problem.evaluate(problem.solve_directly())
    assert (ours.violation, ours.objectives["cost"]) == min(
        (j.violation, j.objectives["cost"]) for j in judged
    )


def test_weights_bans_and_a_shift_that_nobody_may_take(write):
    staff = write(
        "staff.csv",
        "Nome;Contrato;Admissão;Turno atual;Opção 1;Opção 2\n"
        "007;4h;2001-01;08:00;;\nNA;4;03/2001;;08:00;09:00-13:00\nC;6:00;2001-01;;10:00;\n",
    )
    plan = write("plan.csv", "day,start,end\nd,08:00,12:00\nd,09:00,13:00\nd,10:00,14:00\n")
    result = solve("barboza-preferences", shifts=plan, staff=staff, out="run")
    assert [(s.employee, s.start) for s in result.schedule] == [("007", 480), ("NA", 540)]
    assert result.objectives == {"cost": 1 + (1 + 2 + 10)} and result.details["spare"] == 1
    assert [v.message for v in result.violations] == [
        "the shift d 10:00-14:00 lacks 1 of 1; nobody may take it"
    ]


def test_the_bundled_preferences_are_generated_and_annealing_nears_their_optimum():
    bundled = turnus.load("barboza-preferences")
    assert (
        bundled.instance.staff
        == make("preference-matching", **PreferenceMatching.generate(0)).instance.staff
    )
    best = solve(bundled).objectives["cost"]
    assert best <= solve(bundled, "sa", evaluations=1_000_000).objectives["cost"] <= 1.01 * best
