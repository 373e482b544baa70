"""The rules on a shift's breaks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import AfterValidator, Field

from turnus import Shift, Violation
from turnus.kernel import Random
from turnus.limits import LIMITS
from turnus.tables import Model
from turnus.times import DAY, Minutes, span_text
from turnus_problems.coverage.timeline import whole_slots


def _ordered(pair: tuple[int, int]) -> tuple[int, int]:
    if pair[0] > pair[1]:
        raise ValueError(f"write the smaller number first, as [{pair[1]}, {pair[0]}]")
    return pair


Range = Annotated[tuple[Minutes, Minutes], AfterValidator(_ordered)]


class Break(Model):
    """One break, in minutes.

    `window` bounds its start, counted from the shift's start. `gap` bounds the work since the
    previous break ended, or the shift began. `before_end` is the least work after it.
    """

    length: Minutes = Field(ge=1)
    window: Range = (0, DAY)
    gap: Range = (0, DAY)
    before_end: Minutes = 0


Breaks = Annotated[tuple[Break, ...], Field(max_length=LIMITS["breaks in a shift"])]


def break_violations(shift: Shift, rules: Sequence[Break]) -> list[Violation]:
    """The plain rules on one shift's breaks."""
    if len(shift.breaks) != len(rules):
        return [Violation("breaks", f"{shift} has {len(shift.breaks)} breaks, not {len(rules)}")]
    start, end = shift.span()
    found, resumed = [], start
    for (begin, finish), rule in zip(shift.breaks, rules, strict=True):
        faults = {
            f"is not {rule.length} minutes long": finish - begin != rule.length,
            "starts outside its window": not rule.window[0] <= begin - start <= rule.window[1],
            "has the wrong gap before it": not rule.gap[0] <= begin - resumed <= rule.gap[1],
            "ends too late": end - finish < rule.before_end,
        }
        if named := [fault for fault, holds in faults.items() if holds]:
            message = f"{shift}: the break {span_text(begin, finish)} {' and '.join(named)}"
            found.append(Violation("breaks", message))
        resumed = finish
    return found


@dataclass(frozen=True)
class Window:
    """A break's rules in slots: its length, the bounds on its start, and on the gap before it."""

    length: int
    earliest: int
    latest: int
    least_gap: int
    most_gap: int

    def place(self, gene: int, resumed: int) -> int:
        """Where a gene puts the break: that far into the window, or as near as the gap allows."""
        low = max(self.earliest, resumed + self.least_gap)
        return min(max(self.earliest + gene, low), self.latest, resumed + self.most_gap)


def _narrowed(windows: Sequence[Window]) -> tuple[Window, ...] | None:
    """Windows in which any start leaves room for the other breaks; None if there are none."""
    narrow, soonest, last = list(windows), 0, 0
    for number, each in enumerate(narrow):
        earliest = max(each.earliest, soonest + each.least_gap)
        latest = min(each.latest, last + each.most_gap)
        narrow[number] = replace(each, earliest=earliest, latest=latest)
        soonest, last = earliest + each.length, latest + each.length
    for number in range(len(narrow) - 2, -1, -1):
        each, following = narrow[number : number + 2]
        earliest = max(each.earliest, following.earliest - following.most_gap - each.length)
        latest = min(each.latest, following.latest - following.least_gap - each.length)
        narrow[number] = replace(each, earliest=earliest, latest=latest)
    fits = all(each.earliest <= each.latest and each.least_gap <= each.most_gap for each in narrow)
    return tuple(narrow) if fits else None


@dataclass(frozen=True)
class Shape:
    """A shift's length and the windows of its breaks, in slots.

    A solution holds one gene for each break. Any genes give a legal pattern, and every legal
    pattern has genes, so the search never meets an illegal break.
    """

    length: int
    windows: tuple[Window, ...]

    @staticmethod
    def of(minutes: int, rules: Sequence[Break], slot: int) -> "Shape":
        """The shape of a shift of this length. It raises ValueError if the breaks do not fit."""
        windows = [
            Window(
                whole_slots(rule.length, slot, "a break"),
                -(-rule.window[0] // slot),
                min(rule.window[1], minutes - rule.before_end - rule.length) // slot,
                -(-rule.gap[0] // slot),
                rule.gap[1] // slot,
            )
            for rule in rules
        ]
        if (narrow := _narrowed(windows)) is None:
            raise ValueError(f"a shift of {minutes} minutes is too short for its breaks' windows")
        return Shape(whole_slots(minutes, slot, "a shift"), narrow)

    def pattern(self, genes: Sequence[int]) -> list[int]:
        """The slot at which each break starts, counted from the shift's start."""
        starts, resumed = [], 0
        for window, gene in zip(self.windows, genes, strict=False):
            starts.append(window.place(gene, resumed))
            resumed = starts[-1] + window.length
        return starts

    def genes(self, pattern: Sequence[int]) -> list[int]:
        """The genes of a legal pattern."""
        return [start - each.earliest for each, start in zip(self.windows, pattern, strict=True)]

    def genes_of(self, shift: Shift, slot: int) -> list[int]:
        """The genes of a shift's breaks, or of the nearest that are legal."""
        pattern = [(begin - shift.span()[0]) // slot for begin, _ in shift.breaks]
        starts = zip(self.windows, [*pattern, *[0] * len(self.windows)], strict=False)
        return [
            min(max(start, each.earliest), each.latest) - each.earliest for each, start in starts
        ]

    def random_pattern(self, rng: Random) -> list[int]:
        """A legal pattern."""
        return self.pattern([rng.between(0, each.latest - each.earliest) for each in self.windows])

    def breaks(self, start: int, pattern: Sequence[int], slot: int) -> tuple[tuple[int, int], ...]:
        """A pattern as times of day, for a shift that begins at `start` minutes."""
        return tuple(
            (start + slot * begin, start + slot * (begin + window.length))
            for window, begin in zip(self.windows, pattern, strict=True)
        )

    def working_at(self, offset: int) -> list["Shape"]:
        """The narrower shapes that have no break in one slot of the shift. There may be none."""
        shapes = []
        for count in range(len(self.windows) + 1):
            before = [replace(w, latest=min(w.latest, offset - w.length)) for w in self.windows]
            after = [replace(w, earliest=max(w.earliest, offset + 1)) for w in self.windows]
            if (narrow := _narrowed(before[:count] + after[count:])) is not None:
                shapes.append(Shape(self.length, narrow))
        return shapes


def largest_genes(shapes: Sequence[Shape]) -> list[int]:
    """The upper bound of each column of break genes."""
    columns = max((len(shape.windows) for shape in shapes), default=0)
    return [
        max(w.latest - w.earliest for shape in shapes for w in shape.windows[column : column + 1])
        for column in range(columns)
    ]
