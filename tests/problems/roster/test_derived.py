"""The tables of a rule's automaton, and what is said when a kind's forms cannot be derived."""

import pytest

from helpers import ROOT, make, solve
from turnus import InputError, TurnusWarning
from turnus.compiler.fingerprint import digest
from turnus.errors import PluginError
from turnus_problems.roster import Breach, DaySum, Kind, LineAutomaton
from turnus_problems.roster.derived.steps import tabulate
from turnus_problems.roster.kind import sums_of


def ward(rules, **keys):
    return make("roster", **{"days": 5, "shifts": ["E", "L", "N"], "staff": 2} | keys, rules=rules)


def scope_of(**keys):
    return ward([{"kind": "run", "most": 9}], **keys).listed.scoped[0][1]


def repeats(was_night, day, code):
    return code == 3, int(was_night and code == 3)


def test_codes_and_days_that_are_alike_share_their_steps():
    scope = scope_of(staff=[{"name": "A", "before": ["N"]}, "B"])
    steps = tabulate(LineAutomaton(start=False, step=repeats, day_key=lambda day: 0), scope)
    assert steps.letter_of == [0, 0, 0, 1]
    assert steps.starts == {0: 1, 1: 0}
    assert steps.nexts.tolist() == [[[0, 1], [0, 1]]]
    assert steps.amounts.tolist() == [[[0, 0], [0, 1]]]


def test_the_end_is_charged_with_the_last_day():
    automaton = LineAutomaton(start=False, step=repeats, end=lambda state: 5 * state, day_key=type)
    steps = tabulate(automaton, scope_of())
    assert steps.layer_of == [0, 0, 0, 0, 1]
    assert steps.amounts[1].tolist() == [[0, 5], [0, 6]]


class EverySecond(Kind):
    """Every second night is a breach. Which ones those are depends on where the count began."""

    def breaches(self, scope, worked):
        for person in scope.people:
            yield Breach(worked.codes[person].count(3) // 2, "has nights", person)

    def automaton(self, scope):
        def step(is_odd, day, code):
            return is_odd != (code == 3), int(is_odd and code == 3)

        return LineAutomaton(start=False, step=step)


def test_on_a_cycle_an_automaton_must_forget_its_start():
    assert tabulate(LineAutomaton(start=False, step=repeats), scope_of(cyclic="person")).forgets
    rule = EverySecond(name="second", weight=1)
    assert not ward([rule]).lacks("program")
    problem = ward([rule], cyclic="person")
    with pytest.warns(TurnusWarning, match="second does not forget its first state.*as Python"):
        assert problem.listed.kernel_parts
    with pytest.raises(InputError, match="integer program for the rule second"):
        solve(problem, "exact")


def test_an_automaton_with_too_many_states_has_no_table(monkeypatch):
    monkeypatch.setattr("turnus_problems.roster.derived.steps._MOST_STEPS", 100)
    automaton = LineAutomaton(start=(), step=lambda line, day, code: ((*line, code), 0))
    assert tabulate(automaton, scope_of()) is None


@pytest.mark.parametrize(
    ("outcome", "message"),
    [(0, "next state and an amount"), (([], 0), "hashable"), ((0, 0.5), "whole"), ((0, -1), "-1")],
)
def test_a_faulty_step_is_named(outcome, message):
    with pytest.raises(PluginError, match=f"automaton of the rule run.*{message}"):
        tabulate(LineAutomaton(start=0, step=lambda *_: outcome), scope_of())


@pytest.mark.parametrize(
    ("terms", "message"), [({(0, 1): 0.5}, "whole numbers"), ({(7, 1): 1}, r"term \(7, 1\)")]
)
def test_a_faulty_sum_is_named(terms, message):
    class Faulty(Kind):
        def day_sums(self, scope, day):
            return [DaySum(terms=terms)]

    with pytest.raises(PluginError, match=message):
        sums_of(Faulty(), scope_of())


def test_a_hard_automaton_tells_operators_the_pairs_that_it_forbids():
    kind = f"{ROOT / 'tests/problems/roster/own_kinds.py'}:Variety"
    forbidden = ward([{"kind": kind, "most": 1, "shifts": ["E", "N"]}]).listed.limits.forbidden
    assert forbidden.tolist() == [[0, 0, 0, 0], [0, 0, 0, 1], [0, 0, 0, 0], [0, 1, 0, 0]]


def test_deriving_leaves_the_code_as_a_study_knows_it():
    """A study keeps its runs only while the digest of the problem's code is readable and the same."""
    problem = ward([{"kind": "same", "weight": 1}])
    before = digest(type(problem))
    assert problem.listed.kernel_parts
    assert (digest(type(problem)).text, before.unreadable) == (before.text, [])
