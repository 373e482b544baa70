"""An operator with a helper module, as a user would write it."""

from picking import person_and_day

from turnus import operator


@operator
def copy_day(solution, move, rng):
    """Give one person, on one day, the shift that they have on the day before."""
    person, day = person_and_day(solution, move, rng)
    if solution[person, day] and solution[person, day - 1]:
        move.set(person, day, solution[person, day - 1])
