"""The run's random generator."""

import math
from collections.abc import Iterable
from typing import Self, TypeVar

import numpy as np

from turnus.compiler.checks import unchecked
from turnus.compiler.struct import Struct

T = TypeVar("T")

_WORD = 0xFFFFFFFF
_NARROW = 1 << 24  # past this, 32 bits would favour some values, and then overflow
_NEVER = 1 << 40


@unchecked
class Random(Struct):
    """Doty-Humphrey's sfc32. Its 32-bit words give the same draws in Python and compiled code."""

    a: int
    b: int
    c: int
    counter: int = 1
    gap_probability: float = 0.0  # the last one asked for, since its logarithm is dear
    gap_scale: float = 0.0

    @classmethod
    def seeded(cls, *entropy: int) -> Self:
        """A generator whose stream depends on these numbers alone."""
        a, b, c = map(int, np.random.SeedSequence(entropy).generate_state(3))
        return cls(a=a, b=b, c=c)

    def bits(self) -> int:
        """32 random bits."""
        b = self.b
        c = self.c
        result = (self.a + b + self.counter) & _WORD
        self.counter = (self.counter + 1) & _WORD
        self.a = b ^ (b >> 9)
        self.b = (c + (c << 3)) & _WORD
        self.c = (((c << 21) | (c >> 11)) + result) & _WORD
        return result

    def below(self, count: int) -> int:
        """An integer from 0 to `count - 1`, or 0 if `count` is 0."""
        draw = self.bits()
        if count <= _NARROW:
            return (draw * count) >> 32
        wide_draw = ((draw >> 1) << 32) | self.bits()  # 63 bits, so that it is never negative
        return wide_draw % count

    def between(self, low: int, high: int) -> int:
        """An integer from `low` to `high`, both included."""
        return low + self.below(high - low + 1)

    def uniform(self) -> float:
        """A number strictly between 0 and 1."""
        return (self.bits() + 0.5) / 4294967296.0

    def chance(self, probability: float) -> bool:
        """True with this probability."""
        return self.uniform() < probability

    def sign(self) -> int:
        """-1 or 1."""
        return 2 * self.below(2) - 1

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items in a random order. For plain Python only."""
        return sorted(items, key=lambda _: self.bits())

    def gap(self, probability: float) -> int:
        """How many trials of this probability fail before one succeeds.

        Stepping by `1 + gap` visits each row with this probability, and makes one draw for each visit
        instead of one for each row.
        """
        if probability >= 1.0:
            return 0
        if probability < 1e-12:
            return _NEVER
        if probability != self.gap_probability:
            self.gap_probability = probability
            self.gap_scale = 1 / math.log1p(-probability)
        return int(math.log(self.uniform()) * self.gap_scale)
