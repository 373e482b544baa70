"""The plain rules. They share no code with the kernel. An amount of time is in slots, rounded up."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from turnus import Evaluation, Violation
from turnus.kernel import IntMatrix, zeros
from turnus.times import DAY, clock, span_text
from turnus_problems.multi_activity.grid import Grid, moment
from turnus_problems.multi_activity.instance import ActivityInstance
from turnus_problems.multi_activity.shifts import WorkedShift
from turnus_problems.multi_activity.staff import Person


def hours(minutes: int) -> str:
    """A duration as H:MM."""
    return f"{minutes // 60}:{minutes % 60:02}"


def staffing(grid: Grid, shifts: Sequence[WorkedShift]) -> IntMatrix:
    """By activity and slot, the people at work within the horizon."""
    staff = zeros(*grid.least.shape)
    for shift in shifts:
        for stint in shift.stints:
            staff[stint.activity, stint.start // grid.slot : stint.end // grid.slot] += 1
    staff[:, : grid.first] = 0
    staff[:, grid.end :] = 0
    return staff


def _cover_breaches(instance: ActivityInstance, missing: IntMatrix) -> Iterator[Violation]:
    """One for each unbroken stretch in which an activity is short."""
    for name, line in zip(instance.activities, missing, strict=True):
        edges = np.flatnonzero(np.diff(line > 0, prepend=False, append=False)).tolist()
        for first, end in zip(edges[::2], edges[1::2], strict=True):
            day = str(first * instance.slot // DAY + 1)
            times = span_text(first * instance.slot, end * instance.slot)
            if (end - first) * instance.slot >= DAY:
                times = f"from {clock(first * instance.slot)} to {moment(end * instance.slot)}"
            yield Violation(
                rule="cover",
                message=f"'{name}' is up to {line[first:end].max()} short on day {day}, {times}",
                amount=int(line[first:end].sum()),
                days=(day,),
            )


class _PersonalRules:
    """The rules on one person's shifts, which are in the order of their starts."""

    def __init__(
        self, instance: ActivityInstance, person: Person, shifts: list[WorkedShift]
    ) -> None:
        self.instance = instance
        self.person = person
        self.shifts = shifts

    def breaches(self) -> Iterator[Violation]:
        for shift in self.shifts:
            yield from self._of_one(shift)
        for earlier, later in itertools.pairwise(self.shifts):
            yield from self._between(earlier, later)
        yield from self._runs()
        yield from self._total()

    def _breach(self, rule: str, fault: str, amount: int, days: Sequence[int] = ()) -> Violation:
        return Violation(
            rule=rule,
            message=f"{self.person.name} {fault}",
            amount=amount,
            employee=self.person.name,
            days=tuple(str(day + 1) for day in days),
        )

    def _slots(self, minutes: int) -> int:
        return math.ceil(minutes / self.instance.slot)

    def _of_one(self, shift: WorkedShift) -> Iterator[Violation]:
        instance = self.instance
        days = [shift.day]
        if not instance.may_start(shift.start):
            fault = f"starts on {moment(shift.start)}, when no shift may"
            yield self._breach("start", fault, 1, days)
        shortest, longest = instance.length
        length = shift.end - shift.start
        if not shortest <= length <= longest:
            fault = (
                f"has a shift of {hours(length)} on day {shift.day + 1}, "
                f"and one lasts {hours(shortest)} to {hours(longest)}"
            )
            amount = self._slots(max(shortest - length, length - longest))
            yield self._breach("length", fault, amount, days)
        if shift.start < instance.begins or shift.end > instance.ends:
            fault = f"works from {moment(shift.start)} to {moment(shift.end)}, outside the horizon"
            yield self._breach("horizon", fault, 1, days)
        for stint in shift.stints:
            length = stint.end - stint.start
            if length < instance.stint:
                fault = (
                    f"does '{instance.activities[stint.activity]}' for {hours(length)} from "
                    f"{moment(stint.start)}, and a stint lasts {hours(instance.stint)} or more"
                )
                yield self._breach("stint", fault, self._slots(instance.stint - length), days)

    def _between(self, earlier: WorkedShift, later: WorkedShift) -> Iterator[Violation]:
        if earlier.day == later.day:
            fault = (
                f"starts twice on day {later.day + 1}, "
                f"at {clock(earlier.start)} and at {clock(later.start)}"
            )
            yield self._breach("one start a day", fault, 1, [later.day])
        rest = later.start - earlier.end
        if rest >= self.instance.rest:
            return
        if rest < 0:
            fault = f"starts on {moment(later.start)}, before the last shift has ended"
        elif rest == 0:
            fault = (
                f"starts on {moment(later.start)}, just as the last shift ends; if they are one "
                f"shift, give all its rows day {earlier.day + 1}"
            )
        else:
            fault = (
                f"rests for {hours(rest)} before {moment(later.start)}, "
                f"and the least is {hours(self.instance.rest)}"
            )
        amount = self._slots(self.instance.rest - rest)
        yield self._breach("rest", fault, amount, sorted({earlier.day, later.day}))

    def _runs(self) -> Iterator[Violation]:
        most = self.instance.run
        if most is None:
            return
        worked = {shift.day for shift in self.shifts}
        calendar = range(self.instance.calendar_days)
        for is_worked, run in itertools.groupby(calendar, key=worked.__contains__):
            days = list(run)
            if is_worked and len(days) > most:
                fault = (
                    f"starts a shift on {len(days)} days in a row from day {days[0] + 1}, "
                    f"and the most is {most}"
                )
                yield self._breach("run", fault, len(days) - most, days)

    def _total(self) -> Iterator[Violation]:
        person = self.person
        worked = sum(shift.end - shift.start for shift in self.shifts)
        if worked < person.least:
            fault = f"works {hours(worked)}, and their least is {hours(person.least)}"
            yield self._breach("hours", fault, self._slots(person.least - worked))
        if worked > person.most:
            fault = f"works {hours(worked)}, and their most is {hours(person.most)}"
            yield self._breach("hours", fault, self._slots(worked - person.most))


def evaluate(instance: ActivityInstance, grid: Grid, shifts: Sequence[WorkedShift]) -> Evaluation:
    """The cost, which is the sum of the squares of the staff above `most`, and every breach."""
    staff = staffing(grid, shifts)
    surplus = np.maximum(staff - grid.most, 0)
    violations = list(_cover_breaches(instance, np.maximum(grid.least - staff, 0)))
    by_person: list[list[WorkedShift]] = [[] for _ in instance.staff.people]
    for shift in shifts:
        by_person[shift.person].append(shift)
    for person, own in zip(instance.staff.people, by_person, strict=True):
        violations.extend(_PersonalRules(instance, person, own).breaches())
    details = {
        "shifts": len(shifts),
        "stints": sum(len(shift.stints) for shift in shifts),
        "surplus slots": int(surplus.sum()),
    }
    return Evaluation({"cost": int((surplus**2).sum())}, violations, details)
