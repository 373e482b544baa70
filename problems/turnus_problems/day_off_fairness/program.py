"""The integer program. Stability is a mean of ratios, so a linear measure stands in for it."""

from turnus.program import ones
from turnus_problems.coverage.program import require_cover
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.program import RosterProgram, total


def complete(program: RosterProgram, month: Month) -> None:
    """A feasible roster has exactly the shifts needed, so the mean of the days worked is known."""
    program.caveat = (
        "The integer program maximises a linear stand-in for stability: the share of all "
        "shifts that are at their person's usual start. So nothing is proven about stability."
    )
    require_cover(program, *program.cover_terms(month.timeline))
    people, days = month.people, range(len(month.grid.days))
    worked = [program.works(person, days) for person in range(len(people))]
    program.require(total((each, 1) for each in worked), upper=month.needed)
    all_days = month.needed + sum(person.days_worked for person in people)
    for number, (terms, constant) in enumerate(worked):
        # The deviation times the head count is whole, which lets the front be traced in steps.
        deviation = program.variable(0, 1 / len(people) ** 2)
        above = len(people) * (constant + people[number].days_worked) - all_days
        for sign in (1, -1):
            scaled = [(variable, -sign * len(people) * c) for variable, c in terms]
            program.constrain([(deviation, 1), *scaled], lower=sign * above)
        for period in month.periods if terms else ():
            _reward_usual_start(program, number, period, 100 / max(month.needed, 1))


def _reward_usual_start(program: RosterProgram, person: int, period: range, reward: float) -> None:
    choices = []
    for code in range(1, len(program.grid.shifts) + 1):
        terms, held = total((program.has(person, day, [code]), 1) for day in period)
        if terms or held:
            is_usual, matches = program.variable(upper=1), program.variable(reward)
            program.constrain([*terms, (matches, -1)], lower=-held)
            program.constrain([(is_usual, len(terms) + held), (matches, -1)], lower=0)
            choices.append(is_usual)
    program.constrain(ones(choices), upper=1)
