"""A small set of hard rules that cannot all hold, by QuickXplain (Junker, AAAI 2004) and HiGHS."""

import time
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from turnus.program import build_if_cheap, minimise
from turnus_problems.roster.kind import Scoped
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Scope

_SECONDS = 20.0
_SECONDS_A_SOLVE = 3.0
_MOST_TERMS = 300_000
_MOST_SUSPECTS = 5
_MOST_NAMED = 12


class Formulation(NamedTuple):
    """A way to make a program of some rules, and in a few words what else that program has in it."""

    build: Callable[[Scoped], RosterProgram]
    beside_rules: str = ""


class _Prover(NamedTuple):
    """Asks HiGHS about sets of rules, in one formulation and until a deadline."""

    formulation: Formulation
    deadline: float

    def status(self, rules: Scoped) -> str:
        """The status of a search for any roster that keeps the rules."""
        seconds = min(self.deadline - time.monotonic(), _SECONDS_A_SOLVE)
        if seconds <= 0:
            return "stopped"
        program = build_if_cheap(lambda: self.formulation.build(rules), _MOST_TERMS)
        if program is None:
            return "stopped"
        return minimise(program, [0] * len(program.costs), seconds=seconds).status

    def smallest_conflict(self, kept: Scoped, candidates: Scoped, check_kept: bool) -> Scoped:
        """QuickXplain: a minimal subset of `candidates` that is infeasible together with `kept`.

        All of them together must be infeasible. `check_kept` says that `kept` may be so by itself.
        """
        if check_kept and self.status(kept) == "infeasible":
            return []
        if len(candidates) <= 1:
            return candidates
        half = len(candidates) // 2
        first = candidates[:half]
        second = candidates[half:]
        of_second = self.smallest_conflict([*kept, *first], second, check_kept=True)
        of_first = self.smallest_conflict([*kept, *of_second], first, check_kept=bool(of_second))
        return [*of_first, *of_second]


def _pieces(rules: Scoped) -> Scoped:
    """The same rules, each split into narrower scopes, such as one for each person."""
    return [(rule, piece) for rule, scope in rules for piece in rule.pieces(scope)]


def _attempts(
    hard: Scoped, suspects: Collection[int], formulations: Sequence[Formulation]
) -> Iterator[tuple[Scoped, Formulation]]:
    """Where to look: among the rules on each suspect alone, which is quick, and then among all."""
    for person in list(suspects)[:_MOST_SUSPECTS]:
        theirs = _pieces([(rule, scope) for rule, scope in hard if person in scope.people])
        alone = [(rule, scope) for rule, scope in theirs if list(scope.people) == [person]]
        yield alone, formulations[0]
    for formulation in formulations:
        yield hard, formulation


def _listed(names: Sequence[str]) -> str:
    text = ", ".join(names[:_MOST_NAMED])
    if len(names) > _MOST_NAMED:
        text += f" and {len(names) - _MOST_NAMED} more"
    return text


def _rule_in_words(name: str, demand: str, pieces: Sequence[Scope]) -> str:
    """A rule, with the people and the days of some of its pieces, unless they are all."""
    grid = pieces[0].grid
    people = sorted({person for piece in pieces for person in piece.people})
    days = sorted({day for piece in pieces for day in piece.horizon})
    text = name
    if demand:
        text += f" ({demand})"
    if len(people) < len(grid.names):
        text += f" for {_listed([grid.names[person] for person in people])}"
    if len(days) < len(grid.days):
        noun = "days" if len(days) > 1 else "day"
        text += f" on {noun} {_listed([grid.days[day] for day in days])}"
        if grid.first:
            text += f" ({_listed([grid.calendar.date_name(day) for day in days])})"
    return text


def _conflict_in_words(conflict: Scoped, beside_rules: str) -> str:
    """The sentence that names a conflict. The pieces of one rule are named together."""
    pieces: dict[tuple[str, str], list[Scope]] = {}
    for rule, scope in conflict:
        pieces.setdefault((scope.name, rule.demand(scope)), []).append(scope)
    texts = [_rule_in_words(name, demand, scopes) for (name, demand), scopes in pieces.items()]
    named = "; ".join(texts) or "there are too few people"
    if beside_rules:
        return f"These hard rules conflict with {beside_rules}: {named}."
    return f"These hard rules conflict: {named}."


def no_conflict_in_words(unchecked: Sequence[str], has_exact: bool) -> str:
    """What may be said once HiGHS has kept all the hard rules but the `unchecked` ones."""
    if unchecked:
        return (
            f"This could not be checked: {_listed(unchecked)}. The other hard rules can all be kept. "
            "There may be no feasible roster, or the search may need more time."
        )
    advice = ", or use -a exact" if has_exact else ""
    return f"The listed hard rules can all be kept: give the search more time{advice}."


def find_conflict(
    hard: Scoped, suspects: Collection[int], formulations: Sequence[Formulation], if_none: str
) -> str | None:
    """Say which hard rules conflict, or else `if_none`. Return None if neither was proved in time.

    `suspects` are the people whose lines break a hard rule in the best roster that was found. A set is
    named only if HiGHS has proved it infeasible, so a lack of time can only leave it larger than it
    need be.
    """
    deadline = time.monotonic() + _SECONDS
    status = ""
    for rules, formulation in _attempts(hard, suspects, formulations):
        prover = _Prover(formulation, deadline)
        status = prover.status(rules)
        if status == "infeasible":
            whole_rules = prover.smallest_conflict([], rules, check_kept=True)
            pieces = prover.smallest_conflict([], _pieces(whole_rules), check_kept=False)
            return _conflict_in_words(pieces, formulation.beside_rules)
    if status == "optimal":
        return if_none
    return None
