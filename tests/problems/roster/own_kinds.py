"""Kinds of rule as a user would write them: a plain check, and an automaton or sums."""

import random

from turnus_problems.roster import Breach, DaySum, Kind, LineAutomaton
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.run import RunLength


class Variety(Kind):
    """In any `within` days, a person has at most `most` different shifts."""

    within: int = 3
    most: int = 2

    def breaches(self, scope, worked):
        for person in scope.people:
            for day in scope.horizon:
                recent = {worked.code(person, day - back) for back in range(self.within)}
                extra = len(recent & scope.codes) - self.most
                if extra > 0:
                    yield Breach(extra, f"has too many shifts by day {day + 1}", person, [day])

    def automaton(self, scope):
        def step(before, day, code):
            recent = (*before, code)
            extra = max(len(set(recent) & scope.codes) - self.most, 0)
            return recent[1:], extra if day in scope.days else 0

        return LineAutomaton(start=(None,) * (self.within - 1), step=step)


class Arbitrary(Kind):
    """An automaton of random steps, which differ from day to day. It need never forget a state."""

    seed: int

    def scope(self, grid, name):
        if grid.cyclic:
            raise self.error("kind", "it needs a first day.")
        return super().scope(grid, name)

    def _step(self, state, day, code):
        lots = random.Random(f"{self.seed} {state} {day % 3} {code}")
        return lots.randrange(4), lots.choice([0, 0, 0, 0, 0, 1, 3])

    def _end(self, state):
        return 2 * (state == self.seed % 8)

    def breaches(self, scope, worked):
        for person in scope.people:
            history = scope.grid.history[person]
            state = 0 if history else 1
            for day in range(-len(history), len(scope.grid.days)):
                state, amount = self._step(state, day, worked.code(person, day))
                if amount and day >= 0:
                    yield Breach(amount, "takes a dear step", person, [day])
            if self._end(state):
                yield Breach(self._end(state), "ends badly", person)

    def automaton(self, scope):
        return LineAutomaton(
            start=0, without_history=1, step=self._step, end=self._end, day_key=lambda day: day % 3
        )


class Load(Kind):
    """Each of the people on the shifts brings `each`. Every `per` above `most` is a breach."""

    each: int
    most: int
    per: int = 1

    def breaches(self, scope, worked):
        for day in scope.horizon:
            count = sum(worked.codes[person][day] in scope.codes for person in scope.people)
            excess = self.each * count - self.most
            if excess > 0:
                yield Breach(-(-excess // self.per), "the load is too great", days=[day])

    def day_sums(self, scope, day):
        terms = {(person, code): self.each for person in scope.people for code in scope.codes}
        return [DaySum(terms=terms, most=self.most, divisor=self.per)]


class _Derived:
    """Hides a built-in kind's hand-written forms, so that its automaton must serve for them all."""

    constrain = Kind.constrain
    plan = Kind.plan

    @classmethod
    def table(cls, rules, accounts):
        return None


class DerivedRun(_Derived, RunLength):
    pass


class DerivedPattern(_Derived, Pattern):
    pass


class DerivedRest(_Derived, Rest):
    pass
