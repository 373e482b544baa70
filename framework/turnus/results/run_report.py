"""The report of one run."""

from collections.abc import Callable, Sequence
from typing import Any

from turnus.contracts.evaluation import column_of
from turnus.contracts.sections import Figure, Section, Table
from turnus.contracts.task import Task
from turnus.errors import warned
from turnus.files.values import plain
from turnus.kernel.ledger import COUNTS
from turnus.report.breaches import breach_tables
from turnus.report.fronts import signs_of
from turnus.report.page import Page
from turnus.results.front_report import front_sections, knee_text
from turnus.results.record import RunRecord

_MOST_VIOLATIONS = 1_000


def _whose_gap(result: RunRecord) -> str:
    """With a front, the gap is of the reported schedule alone, and another may be nearer the bound."""
    if len(result.front) < 2:
        return ""
    first = next(iter(result.objectives))
    values = [point.objectives[first] for point in result.front]
    best = max(values) if signs_of(result.senses)[0] < 0 else min(values)
    return f" for this schedule; the front's best {first} is {plain(best)}"


def headline(result: RunRecord) -> dict[str, str]:
    """The few figures that the report and the command line both lead with."""
    figures = {name: plain(value) for name, value in result.objectives.items()}
    own = {}
    if result.bound is not None:
        first = next(iter(result.objectives))
        own["bound" if len(result.objectives) == 1 else f"bound on {first}"] = plain(result.bound)
    if result.gap is not None:
        own["optimality gap"] = f"{100 * result.gap:.2f} %{_whose_gap(result)}"
    if result.front:
        own["points on the front"] = str(len(result.front))
    if result.front and knee_text(result):
        own["knee"] = knee_text(result)
    for name, value in result.figures.items():
        own[name] = f"{value:,}"
    own["evaluations"] = f"{result.evaluations:,}"
    own["seconds"] = f"{result.seconds:.2f}"
    own["stopped by"] = result.stop_reason
    return {column_of(name, own): text for name, text in figures.items()} | own


def _convergence(result: RunRecord) -> Figure:
    """Each objective against the budget's own unit; of an infeasible run, the violation."""
    rows = [row for row in result.trace if not row["violation"]]
    columns = {name: column_of(name) for name in result.objectives}
    if not rows:
        rows = list(result.trace)
        columns = {"violation": "violation"}
    if result.budget.get("evaluations"):
        unit, least, end = "evaluations", 1.0, float(result.evaluations)
    else:
        unit, least, end = "seconds", 1e-4, result.seconds

    def draw(figure: Any) -> None:
        efforts = [max(row[unit], least) for row in rows] + [max(end, 2 * least)]
        panels = figure.subplots(1, len(columns), squeeze=False)[0]
        for axes, (name, column) in zip(panels, columns.items(), strict=True):
            values = [row[column] for row in (*rows, rows[-1])]
            axes.plot(efforts, values, drawstyle="steps-post", label="best so far")
            if name in result.bounds:
                axes.axhline(result.bounds[name], color="0.3", linestyle="--", label="bound")
            axes.set(xscale="log", xlabel=unit, ylabel=name)
            axes.legend()

    caption = "The solution with the best weighted sum so far." if len(columns) > 1 else ""
    return Figure("Convergence", draw, caption, (10, 3))


def _guarded(sections: Callable[[], Sequence[Section]]) -> list[Section]:
    with warned("The problem's report failed"):
        return list(sections())
    return []


def _tables(result: RunRecord) -> list[Section]:
    violations = sorted(result.violations, key=lambda violation: not violation.hard)
    shown = [(v.rule, v.hard, v.amount, v.message) for v in violations[:_MOST_VIOLATIONS]]
    cut = f"The first {len(shown)} of {len(violations)}." if len(shown) < len(violations) else ""
    counts = [
        (name, *each.values()) for name, each in result.operator_counts.items() if each["tried"]
    ]
    settings = {"preset": result.preset or "none", **result.parameters, **result.versions}
    tables = [
        Table("Violations", ("rule", "hard", "amount", "where"), shown, cut),
        Table("Other figures", ("name", "value"), list(result.details.items())),
        Table("Operators", ("operator", *(name.replace("_", " ") for name in COUNTS)), counts),
        Table(
            "Settings",
            ("name", "value"),
            [(name, "auto" if value is None else value) for name, value in settings.items()],
        ),
    ]
    return [table for table in tables if table.rows]


def run_page(result: RunRecord, task: Task | None = None, figures: bool = False) -> Page:
    """A run's report. With its `task`, it has the problem's own figures.

    With neither the task nor `figures` it has only tables, and takes no time to draw.
    """
    sections: list[Section] = []
    has_figures = figures or task is not None
    if has_figures and result.front:
        sections += _guarded(lambda: front_sections(result))
    if task is not None:
        sections += _guarded(lambda: task.report(result.schedule))
    if has_figures and len(result.trace) > 1:
        sections.append(_convergence(result))
    labels = None if task is None else task.problem.grid_labels()
    sections += breach_tables(result.violations, labels)
    sections += _tables(result)
    alert = "No feasible schedule was found. This is the least infeasible one; see its violations."
    return Page(
        result.instance,
        f"{result.problem} by {result.algorithm}, seed {result.seed}; checked by the plain rules.",
        sections,
        headline=headline(result),
        notes=result.notes,
        alert="" if result.feasible else alert,
    )


def run_report(result: RunRecord, task: Task | None = None, figures: bool = False) -> str:
    """The text of `report.html`. The arguments are those of `run_page`."""
    return run_page(result, task, figures).html()
