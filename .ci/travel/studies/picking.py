"""The helper module of `idea.py`."""


def person_and_day(solution, move, rng):
    """A random person, and a random day other than the first."""
    return move.random_row(rng), rng.between(1, solution.shape[1] - 1)
