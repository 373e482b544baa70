"""Where a schedule's cost and its breaches come from: by rule, by person and by day."""

from collections import Counter
from collections.abc import Callable, Sequence

from turnus.contracts.evaluation import Violation, number
from turnus.contracts.sections import Table


def _table(
    title: str,
    violations: Sequence[Violation],
    key: Callable[[Violation], str],
    order: Sequence[str],
    rest: str,
) -> Table:
    objectives = list({each.objective: None for each in violations if each.objective})
    counts, totals = Counter[str](), Counter[tuple[str, str]]()
    for each in violations:
        counts[key(each) or rest] += 1
        totals[key(each) or rest, each.objective] += each.amount if each.hard else each.cost  # type: ignore[assignment]
    places = {name: place for place, name in enumerate(order)}
    names = sorted(counts, key=lambda name: places.get(name, len(order) + (name == rest)))
    columns = list(objectives)
    headings = list(objectives)
    if any(each.hard for each in violations):  # a hard breach has no objective
        columns.insert(0, "")
        headings.insert(0, "hard amount")
    rows = [(name, counts[name], *(number(totals[name, c]) for c in columns)) for name in names]
    return Table(f"By {title}", (title, "breaches", *headings), rows)


def breach_tables(
    violations: Sequence[Violation], labels: tuple[Sequence[str], Sequence[str]] | None = None
) -> list[Table]:
    """None unless the violations say where they are. One that spans days counts on its first."""
    if not any(each.objective or each.employee or each.days for each in violations):
        return []
    known = [each for each in violations if each.hard or each.objective]
    people, days = labels or ((), ())
    tables = [_table("rule", known, lambda each: each.rule, (), "")]
    if any(each.employee for each in known):
        tables.append(_table("person", known, lambda each: each.employee, people, "(nobody's own)"))
    if any(each.days for each in known):
        tables.append(
            _table("day", known, lambda each: "".join(each.days[:1]), days, "(no one day)")
        )
    return tables
