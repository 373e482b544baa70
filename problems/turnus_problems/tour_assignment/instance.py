"""The data of a tour-assignment instance."""

from collections import Counter

from turnus import InputError, Shift
from turnus.tables import Plan
from turnus_problems.tours.calendar import KINDS, Calendar, TourInstance
from turnus_problems.tours.rules import Work, work_of


class AssignmentInstance(TourInstance):
    """`shifts` is a plan for the three kinds of day, as `solve` writes it."""

    shifts: Plan


class Posts:
    """The plan's distinct shifts by kind of day, in order of start, and how often it has each."""

    def __init__(self, calendar: Calendar, plan: Plan) -> None:
        self.copies: list[Counter[Work]] = [Counter() for _ in KINDS]
        examples: list[dict[Work, Shift]] = [{} for _ in KINDS]
        for shift in plan.shifts:
            kind = calendar.kind_of_label(shift.day, shift.source or "the plan")
            self.copies[kind][work_of(shift)] += 1
            examples[kind].setdefault(work_of(shift), shift)
        self.shifts = [[each[work] for work in sorted(each)] for each in examples]
        self.needs = [[self.copies[k][work_of(s)] for s in self.shifts[k]] for k in range(3)]
        self.spans = [[shift.span() for shift in shifts] for shifts in self.shifts]
        calendar.check_kinds([bool(shifts) for shifts in self.shifts], "the plan")
        for kind in calendar.kinds:
            if not self.shifts[kind]:
                mend = f" Add one, or set {KINDS[kind]}s = 0." if kind else ""
                raise InputError(
                    f"everyone must work on a {KINDS[kind]}, but the plan has no shift on "
                    f"'{calendar.labels[kind]}'.{mend}"
                )
