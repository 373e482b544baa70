"""How many decimals the numbers of a table are given."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

INFINITY = "∞"

# A number outside these bounds is written with an exponent, unless it is short as it stands.
_TINY = 1e-3
_HUGE = 1e7
_LARGEST_WHOLE = 1e15

_NO_DECIMALS_FROM = 1e6
# From which size, and how many.
_USUAL_DECIMALS = ((_NO_DECIMALS_FROM, 0), (100, 1), (1, 2), (0.01, 3), (0, 4))
_MANTISSA_DECIMALS = 3
_SMALL_CHANCE_DECIMALS = 4
_FOOTER_DECIMALS = 2
_MOST_EXACT_DECIMALS = 5
_MOST_EXACT_DIGITS = 6
_MOST_EVEN_DIGITS = 8
_MOST_DIGITS_TO_TELL_APART = 10
_MOST_ADDED_FOR_DEVIATION = 2


@dataclass(frozen=True)
class Notation:
    """How to write a number: with so many decimals, and in units of ten to the `exponent`."""

    decimals: int
    exponent: int = 0

    def text(self, number: float) -> str:
        """An `int` stays whole, and no zero has a sign."""
        if isinstance(number, int) and not self.exponent:
            return str(number)
        if math.isinf(number):
            return INFINITY if number > 0 else f"-{INFINITY}"
        if not self.exponent:
            return f"{number:z.{self.decimals}f}"
        return f"{number / 10.0**self.exponent:z.{self.decimals}f}e{self.exponent}"

    def finer(self) -> "Notation":
        """The same with one more decimal."""
        return replace(self, decimals=self.decimals + 1)


@dataclass(frozen=True)
class Contest:
    """The numbers of one row of results, which a reader compares with each other."""

    best: Sequence[float]
    worse: Sequence[float]
    deviations: Sequence[float]
    references: Sequence[float]

    @property
    def numbers(self) -> list[float]:
        """All but the deviations."""
        return [*self.best, *self.worse, *self.references]


def _sizes(numbers: Iterable[float]) -> list[float]:
    return [abs(number) for number in numbers if number and math.isfinite(number)]


def _exponent(size: float) -> int:
    exponent = int(f"{size:.{_MANTISSA_DECIMALS}e}".partition("e")[2])
    return max(exponent, -307)  # a float holds no smaller power of ten in full


def _whole_digits(size: float) -> int:
    return len(str(int(size)))


def _exact_decimals(size: float) -> int | None:
    """The fewest decimals that lose nothing but a float's noise, if a few are enough."""
    if size >= _LARGEST_WHOLE:
        return None
    for decimals in range(_MOST_EXACT_DECIMALS + 1):
        if math.isclose(round(size, decimals), size, rel_tol=1e-14):
            return decimals
    return None


def _is_short(size: float) -> bool:
    decimals = _exact_decimals(size)
    if decimals is None:
        return False
    return decimals == 0 or _whole_digits(size) + decimals <= _MOST_EXACT_DIGITS


def _needs_exponent(size: float) -> bool:
    return not _TINY <= size < _HUGE and _exact_decimals(size) != 0


def _rounded_decimals(size: float) -> int:
    """Enough for about three digits. A rate such as 0.9998 gets enough not to read as 1."""
    decimals = next(usual for least, usual in _USUAL_DECIMALS if size >= least)
    while size < 1 and round(size, decimals) == 1 and decimals < _MOST_EXACT_DECIMALS:
        decimals += 1
    exact = _exact_decimals(size)
    if exact is None or size < _TINY:
        return decimals
    return min(decimals, exact)


def _evened(notations: Sequence[Notation], largest: float) -> list[Notation]:
    """Give all the same decimals, as far as that leaves the largest number easy to read."""
    most = min(_MOST_EVEN_DIGITS - _whole_digits(largest), _MOST_EXACT_DECIMALS)
    if largest >= _NO_DECIMALS_FROM:
        most = 0
    needs = [each.decimals for each in notations if not each.exponent]
    even = Notation(max((need for need in needs if need <= most), default=0))
    return [each if each.exponent or each.decimals > even.decimals else even for each in notations]


def column_texts(numbers: Sequence[float]) -> list[str]:
    """Numbers of one kind. If all are short they are exact, and none but 0 is ever written as 0."""
    sizes = set(_sizes(number for number in numbers if not isinstance(number, int)))
    are_short = all(map(_is_short, sizes))
    may_be_chances = max(sizes, default=0) <= 1
    needs = {}
    for size in sizes:
        if are_short:
            needs[size] = Notation(_exact_decimals(size) or 0)
        elif _needs_exponent(size):
            needs[size] = Notation(2 if size < 1 else _MANTISSA_DECIMALS, _exponent(size))
        elif may_be_chances and size < 0.1:
            needs[size] = Notation(_SMALL_CHANCE_DECIMALS)
        else:
            needs[size] = Notation(_rounded_decimals(size))
    largest = max((size for size, need in needs.items() if not need.exponent), default=0)
    usual, *evened = _evened([Notation(0), *needs.values()], largest)
    notations = dict(zip(needs, evened, strict=True))
    return [notations.get(abs(number), usual).text(number) for number in numbers]


def footer_texts(numbers: Sequence[float]) -> list[str]:
    """A row of counts, ranks or gaps: whole, or with two decimals unless one would read as 0."""
    sizes = _sizes(numbers)
    if all(_exact_decimals(size) == 0 for size in sizes):
        return column_texts(numbers)
    if round(min(sizes), _FOOTER_DECIMALS) == 0 or max(sizes) >= _HUGE:
        return column_texts(numbers)
    return [Notation(_FOOTER_DECIMALS).text(float(number)) for number in numbers]


def _first_notation(contest: Contest) -> Notation:
    sizes = _sizes(contest.numbers)
    if not sizes:
        return Notation(0)
    smallest = min(sizes)
    is_extreme = max(sizes) < _TINY or smallest >= _HUGE
    all_sizes = [*sizes, *_sizes(contest.deviations)]
    if is_extreme and any(_exact_decimals(size) != 0 for size in all_sizes):
        return Notation(_MANTISSA_DECIMALS, _exponent(max(sizes) if smallest < 1 else smallest))
    decimals = max(map(_rounded_decimals, sizes))
    if smallest < 0.1:
        decimals = max(decimals, min(2 - _exponent(smallest), _MOST_DIGITS_TO_TELL_APART))
    if decimals == 0 and max(sizes) < _NO_DECIMALS_FROM and _sizes(contest.deviations):
        decimals = 1
    return Notation(decimals)


def _showing_spread(notation: Notation, contest: Contest) -> Notation:
    """With a decimal or two more, if every deviation would read as 0 without them."""
    widest = max(_sizes(contest.deviations), default=0.0)
    finer = notation
    for _ in range(_MOST_ADDED_FOR_DEVIATION + 1):
        if finer.text(widest) != finer.text(0.0):
            return finer
        finer = finer.finer()
    return notation


def _hides_the_best(notation: Notation, contest: Contest) -> bool:
    # A column can have the same mean as the best, and be worse by its infeasible runs.
    worse = {notation.text(number) for number in contest.worse if number not in contest.best}
    return any(notation.text(number) in worse for number in contest.best)


def _telling_apart(notation: Notation, contest: Contest) -> Notation:
    """With the decimals that it takes for the best to differ from the rest, if those are not absurd."""
    size = max(_sizes(contest.best), default=0) / 10.0**notation.exponent
    finer = notation
    while _hides_the_best(finer, contest):
        finer = finer.finer()
        if _whole_digits(size) + finer.decimals > _MOST_DIGITS_TO_TELL_APART:
            return notation
    return finer


def row_notations(contests: Sequence[Contest]) -> list[Notation]:
    """One for each row. They are all the same unless the rows' sizes are far apart."""
    needs = []
    largest = 0.0
    for contest in contests:
        need = _telling_apart(_showing_spread(_first_notation(contest), contest), contest)
        needs.append(need)
        if not need.exponent:
            largest = max([largest, *_sizes(contest.numbers)])
    # Two numbers that differ at one decimal, as 0.149 and 0.151 do, can be the same at two.
    return list(map(_telling_apart, _evened(needs, largest), contests))
