import numpy as np
import pytest

import turnus
from helpers import front_of, make, solve
from turnus.kernel import Random
from turnus.loading.suites import suites
from turnus_problems.day_off_fairness.bound import fair_stability_bound
from turnus_problems.day_off_fairness.months import Traits, month

BUNDLED_TRAITS = Traits(earlier_days=2, load=0.6, weekend_load=0.4, wishes=True)


def needs(**traits):
    return np.array(list(month(1, 20, Traits(**traits))["demand"]["days"].values()))


def test_a_month_needs_someone_round_the_clock():
    after_the_first_night = needs().ravel()[12:]
    assert after_the_first_night.min() >= 1
    assert not needs(nights=False)[:, :11].any()


def test_weekends_have_other_hours():
    def opening(**traits):
        return {day % 7 >= 5: row.nonzero()[0][0] for day, row in enumerate(needs(**traits)[:7])}

    assert opening(nights=False) == {False: 12, True: 14}
    assert opening(nights=False, weekend_hours=False) == {False: 12, True: 12}


def test_people_differ_in_their_earlier_days():
    def earlier(days):
        people = month(1, 40, Traits(earlier_days=days))["staff"]["people"]
        return {person["days_worked"] for person in people}

    assert earlier(2) == {38, 39, 40, 41, 42}
    assert earlier(0) == {40}


def test_the_best_known_fronts_are_wide():
    known = [turnus.known_of(turnus.load(name)) for name in suites()["months"].names()]
    assert min(np.ptp(each.front, axis=0)[0] for each in known) >= 3


@pytest.mark.slow
def test_no_search_can_make_the_fronts_narrow():
    for name in suites()["months"].names():
        known = turnus.known_of(problem := turnus.load(name))
        steadiest, fairest = max(known.front), min(known.front)
        assert fairest[1] == pytest.approx(known.bounds["unfairness"])
        assert fairest[0] <= fair_stability_bound(problem.month, 5) < steadiest[0] - 2.5


def weekday_and_weekend_posts(staff):
    days = {str(day + 1): [0, 1] if day % 7 >= 5 else [1, 0] for day in range(14)}
    keys = {"demand": {"step": 720, "days": days}, "slot": 720, "length": 720, "rest": 0}
    return make("day-off-fairness", staff=staff, periods=1, **keys)


@pytest.mark.parametrize(("earlier", "odd_share"), [(0, 3 / 7), (2, 2 / 6), (6, 0)])
def test_a_fair_roster_fills_up_a_weekend_post_with_odd_shifts(earlier, odd_share):
    people = [{"employee": "A", "days_worked": 0}, {"employee": "B", "days_worked": earlier}]
    problem = weekday_and_weekend_posts({"people": people})
    # B keeps the four weekend shifts, and takes weekdays until both have worked as many days.
    assert fair_stability_bound(problem.month, 5) == pytest.approx(100 - 100 * odd_share / 2)


@pytest.mark.parametrize("suite", ["months", "fairness"])
def test_the_stored_bounds_on_stability_are_near_the_fronts(suite):
    for name in suites()[suite].names():
        known = turnus.known_of(turnus.load(name))
        steadiest, _ = max(known.front)
        assert steadiest - 1e-6 <= known.bounds["stability"] < steadiest + 3


@pytest.mark.slow
def test_posts_keep_weekends_apart_from_weekdays():
    result = solve(weekday_and_weekend_posts(2), "construct", operators=["posts-start"])
    assert result.feasible
    # One works ten weekdays, and the other four days at weekends.
    assert result.objectives == {"stability": 100, "unfairness": 3}


@pytest.mark.slow
@pytest.mark.parametrize("staff", [4, 14])
def test_posts_break_no_rule_but_the_cover(staff):
    keys = month(3, 14) | {"staff": staff}
    result = solve(make("day-off-fairness", **keys), "construct", operators=["posts-start"])
    assert len(result.schedule) > 14 * staff
    assert {each.rule for each in result.violations} <= {"cover"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_posts_cover_a_month_that_takes_nearly_every_day(seed):
    assert solve("fairness-01", "construct", operators=["posts-start"], seed=seed).feasible


@pytest.mark.slow
def test_posts_heed_the_last_shift_before_the_month():
    keys = month(3, 14)
    for person in keys["staff"]["people"][:5]:
        person["before"] = ["22:00"]
    assert solve(make("day-off-fairness", **keys), "construct", operators=["posts-start"]).feasible


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", [None, "nsga2"])
def test_a_search_with_no_settings_finds_both_ends(algorithm):
    result = solve("months-03", algorithm, evaluations=500_000)
    steadiest, *_, fairest = sorted(front_of(result), reverse=True)
    assert steadiest[0] > result.bounds["stability"] - 1
    best_fairest = min(turnus.known_of(turnus.load("months-03"), bundled_only=True).front)
    assert fairest[0] > best_fairest[0] - 2
    assert fairest[1] == pytest.approx(result.bounds["unfairness"])


def test_the_bundled_month_is_the_generator_s():
    bundled = turnus.load("generated-month")
    generated = make("day-off-fairness", **month(1, 14, BUNDLED_TRAITS))
    assert [each.name for each in bundled.objectives][2] == "dissatisfaction"
    roster = bundled.decode(bundled.construct(Random.seeded(0)))
    assert (bundled.month.need == generated.month.need).all()
    assert bundled.evaluate(roster).objectives == generated.evaluate(roster).objectives


def test_each_day_of_a_wish_that_is_not_met_counts_once():
    keys = month(1, 14, BUNDLED_TRAITS)
    hours, days_off = keys["rules"][:2]
    assert hours["away"] == "07:00-09:00"
    day = str(days_off["days"][0])
    problem = turnus.load("generated-month")

    def dissatisfaction(start):
        shift = turnus.Shift(employee="1", day=day, start=start, end=start + 540)
        return problem.evaluate([shift]).objectives["dissatisfaction"]

    assert (dissatisfaction(840), dissatisfaction(360)) == (1, 2)


def test_preferences_conflict_with_the_other_objectives():
    front = np.array(turnus.known_of(turnus.load("generated-month"), bundled_only=True).front)
    assert (np.ptp(front, axis=0) >= (3, 1, 10)).all()
