"""A small set of hard rules that cannot all hold, by QuickXplain (Junker, AAAI 2004) and HiGHS."""

import time
from collections.abc import Callable, Collection, Sequence

from turnus.program import build_if_cheap, minimise
from turnus_problems.roster.kind import Kind, Scoped
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Scope

_SECONDS, _SECONDS_A_SOLVE = 20.0, 3.0
_MOST_TERMS = 300_000
_MOST_PEOPLE, _MOST_NAMED = 5, 12

Build = Callable[[Scoped], RosterProgram]


def _smallest(
    kept: Scoped, rest: Scoped, fail: Callable[[Scoped], bool], is_new: bool = False
) -> Scoped:
    """The fewest of `rest` that fail together with those `kept`."""
    if is_new and fail(kept):
        return []
    if len(rest) <= 1:
        return rest
    first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
    later = _smallest([*kept, *first], second, fail, True)
    return [*_smallest([*kept, *later], first, fail, bool(later)), *later]


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED} more" * (
        len(names) > _MOST_NAMED
    )


def _described(found: Scoped) -> str:
    """Pieces of one rule are named together."""
    pieces: dict[tuple[str, str], list[Scope]] = {}
    for rule, scope in found:
        pieces.setdefault((scope.name, rule.demand(scope)), []).append(scope)
    texts = []
    for (name, demand), scopes in pieces.items():
        grid = scopes[0].grid
        people, days = (
            sorted({n for s in scopes for n in getattr(s, key)}) for key in ("people", "horizon")
        )
        who = f" for {_some([grid.names[p] for p in people])}" * (len(people) < len(grid.names))
        when = f" on day{'s' * (len(days) > 1)} {_some([grid.days[d] for d in days])}" * (
            len(days) < len(grid.days)
        )
        texts.append(f"{name}{f' ({demand})' * bool(demand)}{who}{when}")
    return "; ".join(texts)


def find_conflict(
    hard: Scoped, suspects: Collection[int], builds: Sequence[tuple[Build, str]]
) -> str | None:
    """First among the rules on each of the `suspects` alone, which is quick, and then among all.

    Each of `builds` makes a program of some rules, and says what else that has in it. A set is named
    only if HiGHS has proved it infeasible, so a lack of time can only leave it larger than need be.
    """
    deadline = time.monotonic() + _SECONDS

    def status(rules: Scoped, build: Build) -> str:
        seconds = min(deadline - time.monotonic(), _SECONDS_A_SOLVE)
        if seconds <= 0 or (program := build_if_cheap(lambda: build(rules), _MOST_TERMS)) is None:
            return "stopped"
        return minimise(program, [0] * len(program.costs), seconds=seconds).status

    def narrowed(rules: Scoped) -> list[tuple[Kind, Scope]]:
        return [(rule, piece) for rule, scope in rules for piece in rule.pieces(scope)]

    tries = [
        (
            [
                (r, s)
                for r, s in narrowed([each for each in hard if person in each[1].people])
                if list(s.people) == [person]
            ],
            *builds[0],
        )
        for person in list(suspects)[:_MOST_PEOPLE]
    ]
    outcome = ""
    for rules, build, others in (*tries, *((hard, *each) for each in builds)):
        if (outcome := status(rules, build)) == "infeasible":

            def fail(some: Scoped, build: Build = build) -> bool:
                return status(some, build) == "infeasible"

            found = _smallest([], narrowed(_smallest([], rules, fail, True)), fail)
            named = _described(found) or "there are too few people"
            return f"These hard rules conflict{others}: {named}."
    if outcome == "optimal":
        return "The listed hard rules can all be kept: give the search more time, or use -a exact."
    return None
