"""A kind of rule with every optional method, as a user of the release 740dacd could write it.

It uses only what that release promised. Never edit it to make a test pass.
"""

from dataclasses import dataclass

import numpy as np

from turnus.decomposition import Automaton
from turnus.kernel import IntMatrix, IntVector, Struct, zeros
from turnus_problems.roster import Breach, Kind


class Tables(Struct):
    has_person: IntMatrix
    has_code: IntMatrix
    accounts: IntVector


def repeats(has_code, line, origin, days):
    count = 0
    for place in range(origin + 1, origin + days):
        count += has_code[line[place - 1]] * has_code[line[place]]
    return count


def change(tables, edit, score):
    for rule in range(len(tables.accounts)):
        if tables.has_person[rule, edit.person]:
            before = repeats(tables.has_code[rule], edit.old, edit.origin, edit.days)
            after = repeats(tables.has_code[rule], edit.new, edit.origin, edit.days)
            edit.charge(score, tables.accounts[rule], edit.person, after - before)


@dataclass(frozen=True, kw_only=True)
class Repeats(Automaton):
    """Its state is whether the day before was on one of the shifts."""

    def step(self, state, column, value):
        return value, int(state and value)


class NoRepeat(Kind):
    """Nobody is on the shifts on two days in a row of the horizon."""

    def scope(self, grid, name):
        if self.days or grid.cyclic or any(grid.history):
            raise self.error("kind", "this kind takes no days, cycle or history.")
        return super().scope(grid, name)

    def has_whole_amounts(self):
        return True

    def breaches(self, scope, worked):
        for person in scope.people:
            line = worked.codes[person]
            for day in scope.horizon[1:]:
                if line[day - 1] in scope.codes and line[day] in scope.codes:
                    yield Breach(1, f"repeats on {scope.grid.day_name(day)}", person, [day])

    @classmethod
    def table(cls, rules, accounts):
        scopes = [scope for _, scope in rules]
        has_person = zeros(len(scopes), len(accounts.grid.names))
        for number, scope in enumerate(scopes):
            has_person[number, scope.people] = 1
        tables = Tables(
            has_person=has_person,
            has_code=accounts.code_masks(scope.codes for scope in scopes),
            accounts=np.array([accounts.open(scope) for scope in scopes]),
        )
        return tables, change

    def constrain(self, scope, program):
        for person in scope.people:
            for day in scope.horizon[1:]:
                first_terms, first_held = program.has(person, day - 1, scope.codes)
                second_terms, second_held = program.has(person, day, scope.codes)
                both = ([*first_terms, *second_terms], first_held + second_held)
                program.limit(scope, both, most=1)

    def plan(self, scope, limits):
        if scope.is_hard and scope.has_everyone:
            codes = np.flatnonzero(scope.code_flags)
            limits.forbidden[np.ix_(codes, codes)] = 1

    def decompose(self, scope, model):
        automaton = Repeats(columns=scope.day_flags, values=scope.code_flags, weight=scope.price)
        scope.follow(model, automaton, start=False, unknown=False)
