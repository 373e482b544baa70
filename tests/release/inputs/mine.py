from turnus import operator, parameter, rule


@rule(weight=10)
def days_worked(row):
    """Each day of work past the third."""
    worked = 0
    for code in row:
        if code != 0:
            worked += 1
    return max(worked - 3, 0)


@operator
def copy_day(solution, move, rng, reach=parameter(2, "How many days back to look.", low=1)):
    """A person repeats what they did a few days before."""
    person = move.random_row(rng)
    day = move.random_column(rng)
    earlier = max(day - rng.between(1, reach), 0)
    move.set(person, day, solution[person, earlier])
