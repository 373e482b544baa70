"""A run's archive: the non-dominated feasible points that it has met."""

from typing import Self

import numpy as np

from turnus.compiler.struct import FloatMatrix, FloatVector, IntCube, Solution, Struct, zeros
from turnus.kernel.move import copy_matrix

TOLERANCE = 1e-9


class Front(Struct):
    """The first `size` points and their solutions. Every objective is turned to a minimum.

    A full archive drops its most crowded point, but never an end: the best in some objective.
    """

    points: FloatMatrix
    solutions: IntCube
    point: FloatVector  # the one that is being offered
    spans: FloatVector  # each objective's range over the points
    gaps: FloatVector  # to each point's nearest neighbour, when that was last looked for
    size: int = 0
    dropped: int = 0
    last: int = 0  # the point that covered the last one offered will often cover the next

    @classmethod
    def empty(cls, length: int, objectives: int, shape: tuple[int, ...]) -> Self:
        """An archive of `length` points. It has one more place, for the point that overfills it."""
        return cls(
            points=np.zeros((length + 1, objectives)),
            solutions=zeros(length + 1, *shape),
            point=np.zeros(objectives),
            spans=np.ones(objectives),
            gaps=np.zeros(length + 1),
        )

    def covers(self, first: FloatVector, second: FloatVector) -> bool:
        """Whether the first point is as good as the second in every objective."""
        for objective in range(len(first)):
            if first[objective] > second[objective] + TOLERANCE * min(abs(second[objective]), 1.0):
                return False
        return True

    def offer(self, solution: Solution) -> bool:
        """Keep `point` and its solution, unless a known point is as good."""
        place = self.last
        for _ in range(self.size):
            if place >= self.size:
                place = 0
            if self.covers(self.points[place], self.point):
                self.last = place
                return False
            place += 1
        for place in range(self.size - 1, -1, -1):
            if self.covers(self.point, self.points[place]):
                self.remove(place)
        self.write(self.size, self.point, solution, 0.0)
        self.size += 1
        if self.size == len(self.points):
            self.remove(self.most_crowded())
            self.dropped += 1
        return True

    def write(self, place: int, point: FloatVector, solution: Solution, gap: float) -> None:
        for objective in range(len(point)):
            self.points[place, objective] = point[objective]
        self.gaps[place] = gap
        copy_matrix(solution, self.solutions[place])

    def remove(self, place: int) -> None:
        self.size -= 1
        self.write(place, self.points[self.size], self.solutions[self.size], self.gaps[self.size])

    def gap(self, place: int) -> float:
        """The distance to the nearest other point, in shares of each objective's range."""
        least = np.inf
        for other in range(self.size):
            if other == place:
                continue
            distance = 0.0
            for objective, span in enumerate(self.spans):
                difference = self.points[place, objective] - self.points[other, objective]
                distance += abs(difference) / span
            least = min(least, distance)
        return least

    def mark_ends(self) -> None:
        """Measure `spans`, and give an infinite gap to the best point in each objective alone."""
        for place in range(self.size):
            if self.gaps[place] == np.inf:
                self.gaps[place] = 0.0
        for objective in range(len(self.spans)):
            best = 0
            worst = -np.inf
            for place in range(self.size):
                worst = max(worst, self.points[place, objective])
                if self.points[place, objective] < self.points[best, objective]:
                    best = place
            self.spans[objective] = max(worst - self.points[best, objective], 1e-300)
            self.gaps[best] = np.inf

    def most_crowded(self) -> int:
        """The point to drop: the one with the least gap.

        Measuring every gap would take quadratic time. So only the least of the remembered gaps is
        measured again, until one is found that has not grown.
        """
        self.mark_ends()
        while True:
            crowded = 0
            for place in range(self.size):
                if self.gaps[place] < self.gaps[crowded]:
                    crowded = place
            remembered = self.gaps[crowded]
            self.gaps[crowded] = self.gap(crowded)
            if self.gaps[crowded] <= remembered:
                return crowded
