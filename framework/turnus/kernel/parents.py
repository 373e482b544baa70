"""The other solutions that a crossover may read."""

from turnus.compiler.struct import IntCube, IntVector, Solution, Struct

PARENT_COUNT = 3


class Parents(Struct):
    """Up to three parents, and DE's scale factor F. The solution being edited is one more."""

    pool: IntCube
    chosen: IntVector
    scale: float = 0.5

    def get(self, parent: int) -> Solution:
        """Parent 0, 1 or 2. An algorithm that mates in pairs gives the mate as parent 0."""
        if not 0 <= parent < PARENT_COUNT:
            raise IndexError("parents are numbered 0, 1 and 2")
        return self.pool[self.chosen[parent]]
