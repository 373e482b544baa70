import pytest
from hypothesis import given, reject, settings, strategies as st

from helpers import make
from turnus import InputError
from turnus.checking.walk import Walk
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.solving.operators import find_operator

WEEK = ["monday", "tuesday", "saturday", "sunday"]


KINDS = ["weekday", "saturday", "sunday"]


OVERNIGHT = st.sampled_from(["cut", "wrap", "next-day", "cycle"])


BREAKS = st.sampled_from(
    [
        [],
        [{"length": 120, "window": (120, 360)}],
        [{"length": 120, "window": (0, 240)}, {"length": 120, "gap": (0, 120)}],
    ]
)


small = st.integers(0, 3)


def demand(days):
    needs, start = st.lists(small, min_size=12, max_size=12), st.sampled_from([0, 0, 360])
    return keys(step=st.just(120), start=start, days=keys(**dict.fromkeys(days, needs)))


def keys(**strategies):
    fixed = {
        k: v if isinstance(v, st.SearchStrategy) else st.just(v) for k, v in strategies.items()
    }
    return st.fixed_dictionaries(fixed)


def plan(days):
    def shift(day):
        starts = st.integers(0, 11).map(lambda slot: 120 * slot)
        return starts.map(lambda start: {"day": day, "start": start, "end": start + 600})

    by_day = st.tuples(*(st.lists(shift(day), min_size=1, max_size=3) for day in days))
    return by_day.map(lambda lists: {"shifts": [each for own in lists for each in own]})


def types(**more):
    kinds = [
        keys(name=name, length=st.sampled_from([480, 720]), breaks=BREAKS, **more) for name in "ab"
    ]
    return st.tuples(*kinds)


def staff(days):
    people = [
        keys(employee=name, days_off=st.lists(st.sampled_from(days), max_size=2), days_worked=small)
        for name in "ABC"
    ]
    return keys(people=st.tuples(*people))


def nurse(name):
    return keys(
        name=name,
        minutes=st.tuples(st.integers(0, 2000), st.integers(2000, 4000)),
        run=st.tuples(small, st.integers(0, 5)).map(sorted),
        pause=small,
        weekends=st.integers(0, 2),
        most=keys(E=small),
        days_off=st.lists(st.integers(0, 12), max_size=2),
    )


TOURS = {"weeks": 3, "saturdays": st.integers(1, 3), "sundays": st.integers(1, 2), "slot": 120}


TOURS["rest"] = st.sampled_from([0, 600, 720])


WEIGHTS = keys(shortage=st.floats(0, 3), excess=st.floats(0, 3), shifts=small)


DAYS = [str(day) for day in range(1, 10)]


INSTANCES = {
    "shift-determination": keys(
        demand=demand(WEEK[:2]), slot=120, overnight=OVERNIGHT,
        closed=st.sampled_from([[], {"tuesday": ["02:00-04:00"]}]),
        types=types(cost=st.floats(0.1, 9), cap=st.none() | st.integers(1, 4)),
    ),
    "tour-assignment": keys(shifts=plan(KINDS), **TOURS),
    "tour-scheduling": keys(demand=demand(KINDS), types=types(), overnight=st.sampled_from(["cut", "wrap"]), **TOURS),
    "break-placement": keys(
        demand=demand(WEEK[:2]), shifts=plan(WEEK[:2]), slot=120, overnight=OVERNIGHT, weights=WEIGHTS,
        breaks=BREAKS.filter(bool), measure=st.sampled_from(["linear", "squared"]),
    ),
    "shift-design": keys(
        demand=demand(WEEK), slot=120, overnight=OVERNIGHT, equal_weekdays=True,
        weights=keys(shortage=st.floats(0, 3), shifts=small, distinct=small),
        weekend_split=st.none() | keys(saturday=st.floats(0, 1), tolerance=st.floats(0.5, 2)),
        templates=[{"lengths": (240, 600)}],
    ),
    "day-off-fairness": keys(
        demand=demand(DAYS), staff=staff(DAYS), slot=120, length=480, periods=st.integers(1, 3),
        longest_run=st.integers(1, 9), days_off_a_week=small,
    ),
    "team-borrowing": keys(
        teams=st.tuples(*(keys(name=name, demand=demand(DAYS)) for name in "AB")),
        staff=st.tuples(*(
            keys(employee=name, team=team, skills=st.just(skills), days_worked=small)
            for name, team, skills in (("P", "A", ["B"]), ("Q", "A", []), ("R", "B", ["A"]), ("S", "B", []))
        )),
        slot=120, length=480, periods=st.integers(1, 3), longest_run=st.integers(1, 9), days_off_a_week=small,
    ),
    "weekly-roster": keys(
        demand=demand(["friday", *WEEK]), staff=staff(WEEK), slot=120, hours=1440, days_worked=3,
        rest=st.none() | st.just(660), shapes=["6", "4-2-4"], open_on={"sunday": "08:00-20:00"},
    ),
    "nurse-rostering": keys(
        days=13, staff=st.tuples(nurse("A"), nurse("B")),
        shifts=[{"name": "E", "minutes": 450}, {"name": "L", "minutes": 600, "not_before": ["E"]}],
        on_requests=[("A", 12, "E", 2)], off_requests=[("B", 0, "L", 3)],
        cover=st.tuples(*(st.tuples(st.just(day), st.sampled_from("EL"), small, small, small) for day in range(13))),
    ),
    "preference-matching": keys(
        shifts=plan(WEEK[:2]), unlisted_weight=st.none() | st.floats(0, 50),
        staff=keys(people=st.tuples(*(
            keys(employee=name, contract=600, months=small, choices=st.lists(st.integers(0, 11).map(lambda n: 120 * n)))
            for name in "ABCD"
        ))),
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", INSTANCES)
@settings(max_examples=15)
@given(data=st.data(), seed=st.integers(0, 2**32))
def test_kernel_equals_rules(name, data, seed):
    try:
        problem = make(name, **data.draw(INSTANCES[name]))
    except InputError:
        reject()
    names = [*problem.operators, "reassign", "swap-block", "redraw-genes"]
    chosen = [ChosenOperator.of(*find_operator(each)) for each in dict.fromkeys(names)]
    walk = Walk(Task(problem), chosen, seed)
    walk.go(60)  # it raises at the first difference
    assert len(walk.history) == 60
