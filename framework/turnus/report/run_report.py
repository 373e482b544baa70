"""The report of one run."""

from collections.abc import Callable, Sequence
from typing import Any

from turnus.contracts.problem import Problem
from turnus.contracts.sections import Figure, Section, Table
from turnus.errors import warned
from turnus.files.values import plain
from turnus.kernel.ledger import COUNTS
from turnus.report.breaches import breach_tables
from turnus.report.fronts import front_sections, knee_text
from turnus.report.page import Page
from turnus.solving.result import Result

_MOST_VIOLATIONS = 1_000


def headline(result: Result) -> dict[str, str]:
    """The few figures that the report and the command line both lead with."""
    figures = {name: plain(value) for name, value in result.objectives.items()}
    if result.bound is not None:
        first = next(iter(result.objectives))
        figures["bound" if len(result.objectives) == 1 else f"bound on {first}"] = plain(
            result.bound
        )
    if result.gap is not None:
        figures["gap"] = f"{100 * result.gap:.2f} %"
    if result.front:
        figures["points on the front"] = str(len(result.front))
        figures |= {"knee": knee} if (knee := knee_text(result)) else {}
    figures |= {name: f"{value:,}" for name, value in result.figures.items()}
    return figures | {
        "evaluations": f"{result.evaluations:,}",
        "seconds": f"{result.seconds:.2f}",
        "stopped by": result.stop_reason,
    }


def _convergence(result: Result) -> Figure:
    rows = [row for row in result.trace if not row["violation"]]
    names = list(result.objectives) if rows else ["violation"]
    rows = rows or list(result.trace)

    def draw(figure: Any) -> None:
        seconds = [max(row["seconds"], 1e-4) for row in rows] + [max(result.seconds, 2e-4)]
        for axes, name in zip(figure.subplots(1, len(names), squeeze=False)[0], names, strict=True):
            values = [row[name] for row in (*rows, rows[-1])]
            axes.plot(seconds, values, drawstyle="steps-post", label="best so far")
            if name in result.bounds:
                axes.axhline(result.bounds[name], color="0.3", linestyle="--", label="bound")
            axes.set(xscale="log", xlabel="seconds", ylabel=name)
            axes.legend()

    caption = "The solution with the best weighted sum so far." if len(names) > 1 else ""
    return Figure("Convergence", draw, caption, (10, 3))


def _guarded(sections: Callable[[], Sequence[Section]]) -> list[Section]:
    with warned("The problem's report failed"):
        return list(sections())
    return []


def _tables(result: Result) -> list[Section]:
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


def run_page(result: Result, problem: Problem[Any] | None = None, figures: bool = False) -> Page:
    """With neither the problem nor `figures` it has none, and takes no time."""
    sections: list[Section] = []
    if problem is not None or figures:
        sections += _guarded(lambda: front_sections(result) if result.front else ())
        sections += _guarded(lambda: problem.report(result.schedule) if problem else ())
        sections += [_convergence(result)] if len(result.trace) > 1 else []
    alert = "No feasible schedule was found. This is the least infeasible one; see its violations."
    return Page(
        result.instance,
        f"{result.problem} by {result.algorithm}, seed {result.seed}; checked by the plain rules.",
        [
            *sections,
            *breach_tables(result.violations, problem.grid_labels() if problem else None),
            *_tables(result),
        ],
        headline=headline(result),
        notes=result.notes,
        alert="" if result.feasible else alert,
    )


def run_report(result: Result, problem: Problem[Any] | None = None, figures: bool = False) -> str:
    """`report.html`."""
    return run_page(result, problem, figures).html()
