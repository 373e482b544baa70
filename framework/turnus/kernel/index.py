"""Lists of numbers, in a form that compiled code can read."""

import itertools
from collections.abc import Iterable
from typing import Self

import numpy as np

from turnus.compiler.struct import IntVector, Struct


class Index(Struct):
    """A list of numbers for each key."""

    starts: IntVector  # where each key's numbers begin in `items`, and then where the last ends
    items: IntVector

    @classmethod
    def of(cls, keys: int, pairs: Iterable[tuple[int, int]]) -> Self:
        """An index of the keys from 0 to `keys - 1`, from pairs of a key and a number."""
        found = np.fromiter(itertools.chain.from_iterable(pairs), np.int64).reshape(-1, 2)
        return cls.of_arrays(keys, found[:, 0], found[:, 1])

    @classmethod
    def of_arrays(cls, keys: int, key_of: IntVector, numbers: IntVector) -> Self:
        """The same, from the numbers and the key of each."""
        order = np.argsort(key_of, kind="stable")
        return cls(starts=key_of[order].searchsorted(np.arange(keys + 1)), items=numbers[order])

    def at(self, key: int) -> IntVector:
        """A key's numbers."""
        return self.items[self.starts[key] : self.starts[key + 1]]
