"""The rules of real wards, each with amounts that were worked out apart from the code."""

import warnings

import numpy as np
import pytest

import turnus
from helpers import make, solve
from turnus import InputError, TurnusWarning
from turnus.errors import PluginError
from turnus_problems.roster import Breach, Kind, LineAutomaton
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.weeks import weekend_in_order

SHIFTS = [
    {"name": "E", "start": "06:00", "length": "8:00"},
    {"name": "L", "start": "14:00", "length": "8:00"},
    {"name": "N", "start": "22:00", "length": "8:00"},
]
LONG_WEEKEND = ["friday", "saturday", "sunday"]
WEEKENDS = {"measure": "weekends"}


def ward(lines, rules=(), before="", hours=(), **keys):
    """Lines such as `EE-LL`, in which spaces mean nothing, as a problem and a schedule."""
    lines = [line.replace(" ", "") for line in lines]
    staff = [{"name": name, "before": list(before)} for name in "ABCD"[: len(lines)]]
    for person, own in zip(staff, hours, strict=False):
        person["hours"] = own
    keys = {"days": len(lines[0]), "shifts": SHIFTS, "staff": staff, "rules": rules} | keys
    problem = make("roster", **keys)
    cells = np.array([["-ELN".index(cell) for cell in line] for line in lines])
    return problem, problem.decode(cells)


def judged(lines, rules=(), **keys):
    problem, schedule = ward(lines, rules, **keys)
    return problem.evaluate(schedule)


def amount(lines, rule, **keys):
    return judged(lines, [rule | {"weight": 1}], **keys).objectives["cost"]


def hard_breaches(lines, rules=(), **keys):
    return [
        (each.rule, each.amount) for each in judged(lines, rules, **keys).violations if each.hard
    ]


@pytest.mark.parametrize(
    ("line", "least", "keys", "breaches"),
    [
        ("LLL-EEE", "35:00", {}, 1),  # 32 hours
        ("LLL-EEE", "32:00", {}, 0),
        ("EEE-LLL", "48:00", {}, 0),
        ("EEEEEE- -EEEEEE", "35:00", {}, 2),  # 34 hours of it are in one week, and 30 in the other.
        ("-LLLLLL", "35:00", {}, 0),
        ("-LLLLLL", "35:00", {"before": "N"}, 1),
        ("-LLLLLN", "35:00", {"cyclic": "person"}, 1),
        ("EEEEE-E", "35:00", {"first": "2027-03-07", "week_starts": "sunday"}, 0),
    ],
)
def test_a_weekly_rest(line, least, keys, breaches):
    assert amount([line], {"kind": "rest", "per": "week", "least": least}, **keys) == breaches


def test_only_the_rules_shifts_interrupt_a_weekly_rest():
    rule = {"kind": "rest", "per": "week", "least": "35:00", "shifts": ["E", "N"]}
    assert amount(["EEELEEE"], rule) == 0


@pytest.mark.parametrize(
    ("lines", "rule", "keys", "expected"),
    [
        (["EL-N", "LL--"], {"kind": "together"}, {}, 2),
        (["EL-N", "LL--", "EL-E"], {"kind": "together", "who": ["A", "C"]}, {}, 1),
        (["EL-N", "LL--"], {"kind": "together", "shifts": "off"}, {}, 1),
        (["-----EE -----EL -----E- -------"], {"kind": "same"}, {}, 2),
        (["-----EE -----EL -----E-"], {"kind": "same", "shifts": "off"}, {}, 1),
        (["----LEE"], {"kind": "same"}, {"weekend": LONG_WEEKEND}, 1),
        (["EELEE-- NNNNN--"], {"kind": "same", "days": "Mon-Fri"}, {}, 1),
        (["L------"], {"kind": "same"}, {"first": "2027-03-07", "before": "E"}, 1),
        (["L------"], {"kind": "same"}, {"first": "2027-03-07"}, 0),
        (["L-----E"], {"kind": "same"}, {"first": "2027-03-07", "cyclic": "person"}, 1),
        (["----E-L"], {"kind": "same", "measure": "days", "weekend": LONG_WEEKEND}, {}, 4),
        (["----EE-"], {"kind": "same", "measure": "days", "weekend": LONG_WEEKEND}, {}, 1),
        (["E-EEE-E"], {"kind": "run", "least": 3, "edges": "closed"}, {}, 4),
        (["EEEE-EE"], {"kind": "run", "least": 3, "edges": "closed"}, {"before": "N"}, 1),
        (["N-E-NLE N"], {"kind": "pattern", "sequence": ["N", "any", "E"]}, {}, 2),
        (["----E--"], {"kind": "total", "most": 0, **WEEKENDS}, {}, 0),
        (["----E--"], {"kind": "total", "most": 0, **WEEKENDS, "days": LONG_WEEKEND}, {}, 1),
        (["----EEE"], {"kind": "total", "most": 0, **WEEKENDS, "weekend": LONG_WEEKEND}, {}, 1),
        (["------E E------"], {"kind": "total", "most": 0, **WEEKENDS}, {"weekend": "Sun-Mon"}, 1),
        (["----E-E"], {"kind": "total", "most": 0, "days": "weekend"}, {"weekend": "Fri-Sat"}, 1),
        (["E---E-E"], {"kind": "total", "most": 0, "days": "weekday"}, {"weekend": "Fri-Sat"}, 2),
    ],
)
def test_pairs_weekends_and_edges(lines, rule, keys, expected):
    assert amount(lines, rule, **keys) == expected


@pytest.mark.parametrize(
    ("weekends", "rule", "keys", "expected"),
    [
        ("E- -E EE --", {"most": 2}, {}, 1),
        ("E- -E EE --", {"most": 2}, {"before": "E-"}, 2),
        ("E- -- EE -- -E", {"least": 2}, {}, 1),
        ("E- -- EE -- -E", {"least": 2, "edges": "closed"}, {}, 3),
        ("-- E- E-", {"least": 2}, {"before": "-E"}, 1),
        ("E- -- EE", {"most": 1}, {"cyclic": "person"}, 1),
        ("E- EE", {"most": 5}, {"cyclic": "person"}, 2),
    ],
)
def test_runs_of_weekends(weekends, rule, keys, expected):
    line = "".join(f"LL---{weekend}" for weekend in weekends.split())
    assert amount([line], {"kind": "run", **WEEKENDS, **rule}, **keys) == expected


@pytest.mark.parametrize(
    ("column", "limits", "expected"),
    [
        ("EEE-", {"least": "50%"}, 1),
        ("EE-L", {"least": "50%"}, 0),
        ("LEEE", {"least": "50%"}, 2),
        ("----", {"least": "50%"}, 0),
        ("EE--", {"most": "33.3 %"}, 1),
        ("EEE-", {"least": "50%", "most": 0}, 2),
    ],
)
def test_a_share_of_those_on_a_shift(column, limits, expected):
    assert amount(list(column), {"kind": "cover", "who": "A", "shifts": "E", **limits}) == expected


@pytest.mark.parametrize(
    ("lines", "measure", "expected"),
    [
        (["EEEE---", "----EE-"], "hours", 0),
        (["EEEE---", "----E--"], "hours", 16),
        (["EEEE---", "----EEE"], "shifts", 2),
    ],
)
def test_a_balance_in_proportion_to_contracts(lines, measure, expected):
    rule = {"kind": "balance", "measure": measure, "relative": True}
    assert amount(lines, rule, hours=[40, 20]) == expected


def test_a_relative_balance_counts_earlier_months():
    staff = [{"name": "A", "hours": 40, "days_worked": 10}, {"name": "B", "hours": 20}]
    assert amount(["E-", "EE"], {"kind": "balance", "relative": True}, staff=staff) == 11 - 4


def test_windows_reach_back_only_if_asked():
    rule = {"kind": "total", "measure": "hours", "rolling": 7, "most": 48}
    assert amount(["EE-----"], rule, before="EEEEE") == 0
    assert amount(["EE-----"], rule | {"from_before": True}, before="EEEEE") == 8
    weekly = {"kind": "total", "per": "week", "most": 3, "from_before": True}
    assert amount(["EE--- -------"], weekly, before="EE", first="2027-03-03") == 1


def test_a_week_may_start_on_any_day():
    keys = {"first": "2027-03-07", "hours": [40]}
    assert hard_breaches(["EEEEEE- -------"], **keys) == []
    assert hard_breaches(["EEEEEE- -------"], **keys, week_starts="Sunday") == [("hours", 8)]
    rule = {"kind": "total", "per": "week", "most": 5}
    assert amount(["EEEEEE- -------"], rule, first="2027-03-07", week_starts="sun") == 1


@pytest.mark.parametrize(
    ("line", "away", "keys", "expected"),
    [
        ("-L-", "12:00-18:00", {}, 1),
        ("-E-", "14:00-18:00", {}, 0),
        ("N--", "05:00-08:00", {}, 1),
        ("--E", "23:00-07:00", {}, 1),
        ("--E", "23:00-06:00", {}, 0),
        ("NN", "05:00-06:00", {"cyclic": "person"}, 1),
    ],
)
def test_an_absence_by_the_hour(line, away, keys, expected):
    assert amount([line], {"kind": "request", "days": 2, "away": away}, **keys) == expected


def test_an_absence_reaches_round_a_rotation_and_tells_of_a_history():
    rule = {"kind": "request", "who": "B", "days": 1, "away": "05:00-06:00"}
    assert amount(["-N", "-N"], rule, cyclic="rotation") == 1
    with pytest.warns(TurnusWarning, match="B's last shift `before` runs into 05:00-06:00"):
        assert amount(["--", "--"], rule, before="N") == 0


def test_absences_and_shares_come_from_tables(write):
    write("away.csv", "employee,day,shift,away\nA,1,,12:00-18:00\nB,1,E,\n")
    write("cover.csv", "day,shift,who,least\n1,work,B,75%\n")
    found = hard_breaches(["L", "E"], requests="away.csv", cover="cover.csv")
    assert sorted(found) == [("cover", 1), ("request", 1)]


def test_a_span_to_avoid_that_is_no_shift_is_an_absence():
    rule = {"kind": "request", "shifts": "12:00-18:00", "avoid": True}
    with pytest.warns(TurnusWarning, match="no shift is 12:00-18:00.*`away`"):
        assert amount(["ELN"], rule) == 2


@pytest.mark.parametrize("on_call", [{"length": 0}, {"paid": 0}, SHIFTS[1] | {"paid": "0:00"}])
def test_on_call_counts_no_hours(on_call):
    assert hard_breaches(["EL"], hours=[8], shifts=[SHIFTS[0], on_call | {"name": "L"}]) == []


def test_a_split_duty_counts_its_paid_hours_and_its_whole_span():
    shifts = [{"name": "E", "start": "07:00", "length": "13:00", "paid": "7:30"}]
    assert amount(["EE"], {"kind": "total", "measure": "hours", "most": 0}, shifts=shifts) == 15
    assert amount(["EE"], {"kind": "rest", "least": "12:00"}, shifts=shifts) == 1


def test_shifts_that_overlap_are_a_hard_breach():
    shifts = [SHIFTS[0], {"name": "L", "start": "09:00", "length": "24:00", "paid": "4:00"}]
    weekly = {"kind": "rest", "per": "week", "least": "24:00"}
    assert hard_breaches(["LE-----"], [weekly], shifts=shifts) == [("overlap", 1)]
    assert hard_breaches(["E"], shifts=shifts, before="L") == [("overlap", 1)]
    assert hard_breaches(["EL"], shifts=shifts, cyclic="person") == [("overlap", 1)]
    assert hard_breaches(["LE"], shifts=shifts, allow_overlaps=True) == []


def test_a_shift_is_the_same_in_any_skill_and_a_day_off_is_in_none():
    rules = [
        {"kind": "together", "name": "pair", "weight": 1},
        {"kind": "pattern", "name": "gap", "sequence": ["E", "off"], "skills": "x", "weight": 1},
        {"kind": "cover", "name": "share", "skills": "x", "least": "60%", "weight": 1},
    ]
    staff = [{"name": name, "skills": ["x", "y"]} for name in "AB"]
    problem = make("roster", days=2, shifts=["E"], skills=["x", "y"], staff=staff, rules=rules)
    details = problem.evaluate(problem.decode(np.array([[1, 0], [2, 0]]))).details
    assert details == {"pair": 0, "gap": 1, "share": 1}


@pytest.mark.parametrize(
    ("rule", "keys", "message"),
    [
        ({"kind": "run", "least": 2, "edges": "closed"}, {"cyclic": "person"}, "has no edges"),
        ({"kind": "run", "most": 2, "weekend": "friday"}, {}, 'needs measure = "weekends"'),
        ({"kind": "run", "most": 2, **WEEKENDS}, {"cyclic": "person"}, "whole weeks, and not 8"),
        ({"kind": "total", "most": 2, "from_before": True}, {}, "give rolling or per"),
        (
            {"kind": "total", "most": 2, "rolling": 3, "from_before": True},
            {"cyclic": "person"},
            "no days before",
        ),
        ({"kind": "total", "most": 2, **WEEKENDS, "weekend": "fryday"}, {}, "'fryday' is not a"),
        ({"kind": "total", "most": 2, **WEEKENDS, "weekend": "all"}, {}, "all seven"),
        ({"kind": "total", "most": 2, **WEEKENDS, "weekend": "sun", "days": "fri"}, {}, "Friday"),
        ({"kind": "balance", "relative": True}, {}, "A has no `hours`"),
        ({"kind": "cover", "least": "50%"}, {}, "whose share"),
        ({"kind": "cover", "who": "A", "least": "150%"}, {}, "100% at most"),
        ({"kind": "cover", "who": "A", "least": "50%", "most": "10%"}, {}, "above the most"),
        ({"kind": "together", "who": "A"}, {}, "two people"),
        ({"kind": "same", "days": "all"}, {"cyclic": "person"}, "never end"),
        ({"kind": "same", "days": "1-2", "weekend": "sun"}, {}, "not both"),
        ({"kind": "rest", "per": "week", "least": "169:00"}, {}, "168 hours"),
        ({"kind": "request", "away": "12:00"}, {}, "has no end"),
        ({"kind": "request", "away": "12:00-13:00", "avoid": False}, {}, "always avoided"),
        ({"kind": "request", "away": "12:00-13:00"}, {"shifts": ["E"]}, "E has no start"),
        ({"kind": "same"}, {"week_starts": "weekend"}, "several days"),
        ({"kind": "same"}, {"weekend": ["sat", "x"]}, "'x' is not a day of the week"),
        ({"kind": "same"}, {"shifts": [SHIFTS[0], "call"]}, "paid = 0"),
    ],
)
def test_what_has_no_meaning_is_refused(rule, keys, message):
    with pytest.raises(InputError, match=message):
        ward(["-" * 8] * 2, [rule], **keys)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"kind": "total", "most": 0, **WEEKENDS, "days": [5, 6, 7]}, "ignores days 5, since its"),
        ({"kind": "rest", "per": "week", "least": "35:00"}, "ignores days 8, which"),
        ({"kind": "run", "most": 2, "edges": "closed"}, "has no least"),
        ({"kind": "run", "most": 2, "weight": 1, "severity": 5}, "severity is not used"),
        ({"kind": "total", "most": 2, "shifts": "off", "skills": "x"}, "`skills` is not used"),
    ],
)
def test_a_key_that_is_not_heeded_is_said(rule, message):
    with pytest.warns(TurnusWarning, match=message):
        ward(["-" * 8], [rule], skills=["x"])


def test_a_weekend_begins_after_its_longest_gap():
    assert weekend_in_order({0, 6}) == (6, 0)
    assert weekend_in_order({6, 4}) == (4, 6)
    assert weekend_in_order({2}) == (2,)


def test_a_conflict_names_a_share_and_a_pair():
    rules = [
        {"kind": "together", "name": "pair", "who": ["B", "C"]},
        {"kind": "cover", "name": "seniors", "who": "A", "least": "50%"},
        {"kind": "request", "name": "duty", "who": "B", "days": 2},
    ]
    problem = make("roster", days=3, shifts=["E"], staff=["A", "B", "C"], rules=rules)
    note = solve(problem, "construct").notes[-1]
    assert "pair (the same shifts) for B, C on day 2" in note
    assert "seniors (at least 50% A on work) on day 2" in note


def test_the_lines_of_a_fault_in_a_derived_rule_are_named(write):
    text = 'problem = "roster"\ndays = 7\nshifts = ["E"]\nstaff = 2\n[[rules]]\nkind = "cover"\n'
    with pytest.raises(InputError, match="line 7.*whose share"):
        turnus.load(write("ward.toml", text + 'least = "50%"\n'))


def test_a_rule_for_some_people_on_a_rotation_is_said_to_stay_with_their_lines():
    leave = {"kind": "request", "name": "Fridays", "who": "A", "days": "friday", "shifts": "off"}
    with pytest.warns(TurnusWarning, match="does not follow them: (Fridays, hours|hours, Fridays)"):
        ward(["E------", "E------"], [leave], hours=(16, 40), cyclic="rotation")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        ward(["E------", "E------"], hours=(40, 40), cyclic="rotation")


def test_a_week_of_hours_goes_round_a_cycle():
    assert hard_breaches(["EEEE--E"], hours=(32,), cyclic="person", week_starts="friday") == [
        ("hours", 8)
    ]


def test_a_weekend_that_a_cycle_s_ends_share_counts_once():
    rule = {"kind": "total", "most": 0, **WEEKENDS}
    assert amount(["E------ ------E"], rule, cyclic="person", first="2027-03-07") == 1
    assert amount(["E------ ------E"], rule, first="2027-03-07") == 2


def test_the_kernel_counts_that_weekend_once_too():
    rules = [
        {"kind": "total", "most": 1, **WEEKENDS},
        {"kind": "balance", "weight": 1, **WEEKENDS},
        {"kind": "cover", "days": "weekend", "least": 1},
    ]
    problem, _ = ward(["-" * 14] * 2, rules, cyclic="person", first="2027-03-07")
    for algorithm in ("sa", "exact"):
        result = solve(problem, algorithm, evaluations=5000)
        assert result.feasible and result.objectives["cost"] == 0


def test_an_automaton_that_differs_from_its_plain_check_is_refused():
    class NoWork(Kind):
        def breaches(self, scope, worked):
            for person in scope.people:
                for day in scope.horizon:
                    if worked.code(person, day):
                        yield Breach(1, "works", person, [day])

        def automaton(self, scope):  # it forgets the rule's days
            return LineAutomaton(start=0, step=lambda state, day, code: (state, int(code > 0)))

    problem, _ = ward(["-------"])
    RuleList(problem.grid, [NoWork()], ())
    with pytest.raises(PluginError, match=r"When A works .* `automaton` gives"):
        RuleList(problem.grid, [NoWork(days=[1])], ())
    with pytest.raises(InputError, match="needs a method `breaches`"):
        RuleList(problem.grid, [type("Bare", (Kind,), {"__module__": __name__})()], ())
