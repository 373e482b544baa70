"""The plain rules (Barboza et al., 2003, phase III)."""

import math
from collections import Counter

from turnus import Evaluation, Schedule, Violation
from turnus.times import day_key
from turnus_problems.preference_matching.instance import SPARE, Matching

BAN = 2
"""A banned shift is worse than the empty one that it fills."""


def evaluate(matching: Matching, schedule: Schedule) -> Evaluation:
    """Each shift of the plan has one person, who may take it and has no other that day."""
    people = {person.employee: person for person in matching.people}
    violations, cost, filled, busy = [], 0.0, Counter[tuple[int, int]](), set()
    for shift in schedule:
        if not shift.employee:
            continue
        if shift.employee not in people:
            raise shift.error(f"the staff has nobody named '{shift.employee}'")
        if (day := matching.days.get(day_key(shift.day))) is None:
            raise shift.error(f"the plan has no day '{shift.day}'")
        if (shift.employee, day) in busy:
            violations.append(Violation("one shift a day", f"{shift} is their second that day"))
        busy.add((shift.employee, day))
        cell = day, matching.codes.get(shift.span(), SPARE)
        filled[cell] += 1
        if filled[cell] > matching.wanted[cell]:
            violations.append(Violation("cover", f"{shift} is more than the plan has"))
        if math.isinf(weight := matching.weight(people[shift.employee], *shift.span())):
            violations.append(Violation("ban", f"{shift} is not one that they may take", BAN))
        else:
            cost += weight
    for cell, shifts in matching.posts.items():
        if (empty := len(shifts) - filled[cell]) > 0:
            able = sum(map(math.isfinite, matching.weights[:, cell[1]]))
            why = f"{able} may take it" if able else "nobody may take it"
            message = f"the shift {shifts[0]} lacks {empty} of {len(shifts)}; {why}"
            violations.append(Violation("cover", message, empty))
    spare = len(people.keys() - {name for name, _ in busy})
    return Evaluation({"cost": cost}, violations, {"assigned": len(busy), "spare": spare})
