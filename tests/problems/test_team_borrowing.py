import numpy as np
import pytest

import turnus
from helpers import brute_force, hard_rules, make, solve
from turnus import InputError, Shift, TurnusWarning
from turnus.kernel import Random
from turnus.report import Table
from turnus_problems.roster.staff import Staff
from turnus_problems.team_borrowing.generate import generate

PEOPLE = [
    {"employee": "Ana", "team": "A"},
    {"employee": "Bento", "team": "B", "skills": ["x"]},
    {"employee": "Clara", "team": "B"},
]
HALF_DAYS = {"slot": 720, "length": 720, "rest": 0, "periods": 1}


def demand(*days):
    return {"step": 720, "days": {str(day): needs for day, needs in enumerate(days, 1)}}


def teams(a=([2, 0], [1, 0]), b=([1, 0], [1, 0]), people=PEOPLE, skill="X", **keys):
    listed = [
        {"name": "A", "skill": skill, "demand": demand(*a)},
        {"name": "B", "demand": demand(*b)},
    ]
    return make("team-borrowing", **{"teams": listed, "staff": people} | HALF_DAYS | keys)


def mornings(**lines):
    """Each letter of a line is the team that a day is worked for."""
    return [
        Shift(employee=name, day=str(day), shift=f"00:00/{team}")
        for name, line in lines.items()
        for day, team in enumerate(line, 1)
        if team != "-"
    ]


def test_a_shift_for_another_team_is_a_loan_and_is_not_the_usual_one():
    judged = teams().evaluate(mornings(Ana="AA", Bento="AB", Clara="B-"))
    assert judged.feasible
    assert judged.objectives == pytest.approx(
        {"stability": 250 / 3, "unfairness": 4 / 9, "loans": 1}
    )


def test_only_someone_with_the_skill_may_be_borrowed():
    judged = teams().evaluate(mornings(Ana="AA", Bento="BB", Clara="A-"))
    assert [each.message for each in judged.violations if each.hard] == [
        "Clara works for team A without its skill"
    ]


def test_the_lender_must_still_cover_its_own_demand():
    judged = teams().evaluate(mornings(Ana="AA", Bento="AB"))
    assert [each.message for each in judged.violations if each.hard] == [
        "team B: day 1 is short of 1 at 00:00-12:00"
    ]


def test_a_person_s_rules_count_the_work_for_every_team():
    judged = teams(longest_run=1).evaluate(mornings(Ana="A-", Bento="AB", Clara="B-"))
    assert hard_rules(judged) == ["cover", "longest run"]


def test_the_construction_borrows_only_what_is_left():
    problem = teams(people=[PEOPLE[0], PEOPLE[1], PEOPLE[2] | {"skills": ["x"]}])
    judged = problem.evaluate(problem.decode(problem.construct(Random.seeded(1))))
    assert judged.feasible and judged.objectives["loans"] == 1


@pytest.mark.parametrize(
    ("a", "days_off_a_week", "fewest"),
    [(([2], [1]), 2, 1), (([1], [1]), 6, 1), (([1], [1]), 2, 0), (([2], [2]), 2, 2)],
)
def test_the_bound_on_loans_is_the_fewest_there_can_be(a, days_off_a_week, fewest):
    a = [[*needs, 0] for needs in a]
    problem = teams(a, b=([1, 0], [0, 0]), starts=["00:00"], days_off_a_week=days_off_a_week)
    assert min(loans for *_, loans in brute_force(problem)) == fewest
    assert problem.bounds()["loans"] == fewest


def test_the_bound_on_loans_heeds_days_off():
    people = [PEOPLE[0] | {"days_off": [2]}, *PEOPLE[1:]]
    assert teams(a=([1, 0], [1, 0]), people=people).bounds()["loans"] == 1


def test_the_report_lists_the_loans():
    sections = teams().report(mornings(Ana="AA", Bento="AB", Clara="B-"))
    (table,) = (each for each in sections if isinstance(each, Table))
    assert list(table.rows) == [("Bento", "B", "A", 1, "1")]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"b": ([1, 0],)}, "Team A's has 2, from 1 to 2, and team B's has 1"),
        ({"people": [*PEOPLE, {"employee": "Davi"}]}, "Davi has no `team`"),
        ({"people": PEOPLE[1:]}, "team of the staff"),
        ({"b": ([0, 1], [0, 0]), "starts": ["00:00"]}, "team B: no legal shift"),
        ({"teams": [{"name": "A", "demand": demand([1, 0])}]}, "two teams or more"),
        ({"teams": [{"name": n, "demand": demand([1, 0])} for n in "Aa"]}, "a name of its own"),
    ],
)
def test_bad_input_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        teams(**keys)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"people": [*PEOPLE, {"employee": "Davi", "team": "C"}]}, "left out: C"),
        ({"skill": "y"}, "Nobody has the skill 'y'"),
        ({"skill": None}, "nobody can be lent"),
    ],
)
def test_what_stops_a_loan_is_said(keys, message):
    with pytest.warns(TurnusWarning) as caught:
        teams(**keys)
    assert any(message in str(each.message) for each in caught)


def test_the_bundled_teams_are_the_generator_s():
    bundled = turnus.load("three-teams").teams
    generated = make("team-borrowing", **generate(1, 18)).teams
    assert bundled.latest_shifts == generated.latest_shifts
    assert np.array_equal(bundled.may_borrow, generated.may_borrow)


@pytest.mark.slow
def test_a_short_team_is_covered_with_the_fewest_loans(tmp_path):
    result = solve("three-teams", evaluations=300_000, out=tmp_path)
    assert result.feasible
    assert result.objectives["loans"] == result.bounds["loans"] == 12
    for file in ("schedule.csv", "grid.csv"):
        judged = turnus.evaluate("three-teams", tmp_path / file)
        assert judged.feasible and judged.objectives == pytest.approx(result.objectives)


def test_a_copy_of_the_bundled_teams_has_their_demands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    copy = turnus.load(turnus.new("instance", "centre", like="three-teams"))
    assert copy.teams.latest_shifts == turnus.load("three-teams").teams.latest_shifts


def conflict(problem):
    return problem.conflict(problem.evaluate([]))


def test_a_team_that_is_short_with_all_it_may_borrow_is_told_by_how_much():
    said = conflict(teams(a=([4, 0], [1, 0]), b=([0, 0], [1, 0])))
    assert said.startswith("Even with everyone who has its skill, team A is short by at least 2 of")


def test_teams_that_are_short_only_together_are_told_so():
    said = conflict(teams(a=([2, 0], [2, 0]), b=([2, 0], [1, 0])))
    assert said.startswith("Together, the teams are short by at least 1 of the 7 shifts")


def test_a_single_team_is_told_how_short_it_is():
    month = make("day-off-fairness", demand=demand(*[[1, 0]] * 7), staff=1, **HALF_DAYS)
    assert conflict(month).startswith("The team is short by at least 2 of the 7 shifts")


def test_a_cover_that_was_not_checked_is_not_said_to_be_possible():
    said = conflict(teams())
    assert said.startswith("This could not be checked: the cover") and "exact" not in said


def test_a_skill_that_no_team_uses_is_named():
    with pytest.warns(TurnusWarning, match="Davi: no team uses the skill 'x b'"):
        teams(people=[*PEOPLE, {"employee": "Davi", "team": "B", "skills": ["x b"]}])


def test_an_empty_cell_among_days_worked_is_said_to_be_0(tmp_path):
    path = tmp_path / "staff.csv"
    path.write_text("employee,days worked\nAna,40\nBento,\nClara,0\n", encoding="utf-8")
    with pytest.warns(TurnusWarning, match="empty for Bento, and is read as 0"):
        assert [each.days_worked for each in Staff.read(path).people] == [40, 0, 0]


def test_a_cost_that_is_taken_from_the_stability_is_said():
    wish = {"name": "wish", "kind": "request", "shifts": ["off"], "objective": "stability"}
    with pytest.warns(TurnusWarning, match="subtracted from `stability`, which is maximised: wish"):
        teams(rules=[wish | {"weight": 1}])


@pytest.mark.parametrize("name", ["csi", "csi-by-day"])
def test_a_construction_for_one_team_is_refused(name):
    with pytest.raises(InputError, match="a month of a single team"):
        solve(teams(), "construct", operators=[name])


def test_a_construction_that_is_given_as_an_algorithm_gets_a_hint():
    with pytest.raises(InputError, match="-a construct -o csi"):
        solve(teams(), "csi")


def test_a_shift_is_known_without_its_leading_zero(tmp_path):
    path = tmp_path / "grid.csv"
    path.write_text("employee,1,2\nAna,0:00/a,00:00/A\nBento,,\nClara,,\n", encoding="utf-8")
    problem = teams()
    assert problem.encode(problem.read_schedule(path))[0].tolist() == [1, 1]


def test_a_loan_is_no_violation_and_a_lack_of_skill_has_its_days():
    assert not teams().evaluate(mornings(Ana="AA", Bento="AB", Clara="B-")).violations
    judged = teams().evaluate(mornings(Ana="AA", Bento="B-", Clara="AB"))
    assert [each.days for each in judged.violations] == [("1",)]


def test_the_report_draws_the_days_on_loan_and_the_earlier_days():
    from matplotlib.figure import Figure

    problem = teams(people=[PEOPLE[0] | {"days_worked": 5}, *PEOPLE[1:]])
    sections = problem.report(mornings(Ana="AA", Bento="AB", Clara="B-"))
    by_title = {each.title: each for each in sections}
    by_title["Days on loan"].draw(loans := Figure())
    assert [(*text.get_position(), text.get_text()) for text in loans.axes[0].texts] == [
        (0.5, 0.5, "A")
    ]
    by_title["Days worked"].draw(worked := Figure())
    assert [bar.get_y() + bar.get_height() for bar in worked.axes[0].containers[1]] == [7, 2, 1]
