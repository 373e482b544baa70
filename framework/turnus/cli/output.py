"""What the commands print. Users' text is never read as markup."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from turnus.files.values import clock, plain

if TYPE_CHECKING:
    from turnus import Problem, Result, Schedule, Violation

_VIOLATIONS_SHOWN = 20
_ROSTER_SHOWN = (60, 35)  # people and days


def console(stderr: bool = False) -> Console:
    """A console that prints text as it is."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: str, style: str = "", stderr: bool = False) -> None:
    """Print a line without wrapping it, so that paths and commands can be copied."""
    console(stderr).print(text.replace("\x1b", "?"), style=style, soft_wrap=True)


def print_json(record: Any) -> None:
    """Print data for another program."""
    print(json.dumps(record, indent=2))


def print_pairs(pairs: Mapping[str, str]) -> None:
    """Print names and values in two columns."""
    width = max(map(len, pairs), default=0)
    for name, value in pairs.items():
        console().print(Text.assemble((f"  {name:<{width}}  ", "dim"), value), soft_wrap=True)


def _text(value: Any, brief: bool) -> str:
    if brief and isinstance(value, float):
        value = round(value, 2) if abs(value) >= 1 else float(f"{value:.3g}")
    return plain(value) if isinstance(value, float | None) else str(value)


def print_table(
    title: str, columns: Sequence[str], rows: Iterable[Sequence[Any]], brief: bool = False
) -> None:
    """Print a table whose first column is never cut short. `brief` rounds its numbers."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for place, name in enumerate(columns):
        table.add_column(Text(name), no_wrap=place == 0, overflow="fold")
    for row in rows:
        table.add_row(*(Text(_text(value, brief)) for value in row))
    say(f"\n{title}", "bold")
    output = console()
    if not output.is_terminal:
        output.width = 200
    output.print(table)


def print_violations(violations: Sequence["Violation"], most: int = _VIOLATIONS_SHOWN) -> None:
    """Print the first violations, the hard ones first."""
    for violation in sorted(violations, key=lambda each: not each.hard)[:most]:
        say(f"  {violation.rule}: {violation.message}", "red" if violation.hard else "")
    if len(violations) > most:
        say(f"  ... and {len(violations) - most} more (--json lists them all)")


def print_breaches(
    problem: "Problem[Any]", schedule: "Schedule", violations: Sequence["Violation"]
) -> None:
    """The cost by rule, person and day, and a small roster with its breaches marked."""
    from turnus.report.breaches import breach_tables

    labels = problem.grid_labels()
    for table in (tables := breach_tables(violations, labels)):
        print_table(table.title, table.columns, table.rows[: _ROSTER_SHOWN[0]])
        if len(table.rows) > _ROSTER_SHOWN[0]:
            say(f"... and {len(table.rows) - _ROSTER_SHOWN[0]} more rows (--json has every breach)")
    solution = problem.encode(schedule) if tables and labels else None
    if (
        labels is None
        or solution is None
        or any(len(a) > b for a, b in zip(labels, _ROSTER_SHOWN, strict=True))
    ):
        return
    cells = {(s.employee, s.day): s.shift or clock(s.start or 0) for s in problem.decode(solution)}
    marks = {
        (each.employee, day): "!" if each.hard else "*"
        for each in sorted(violations, key=lambda each: each.hard)
        for day in each.days or [""]
    }
    rows = [["", *(day + marks.get(("", day), "") for day in labels[1])]] + [
        [
            name + marks.get((name, ""), ""),
            *(cells.get((name, d), ".") + marks.get((name, d), "") for d in labels[1]),
        ]
        for name in labels[0]
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    say("\nRoster: ! marks a hard breach, and * a soft one", "bold")
    for row in rows:
        say(" ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def tracking_hint(uri: str | None) -> dict[str, str]:
    """The line that says how to open the MLflow UI, if the work was tracked."""
    from turnus.tracking.store import ui_hint

    return {"MLflow": ui_hint(uri)} if uri else {}


def print_result(result: "Result") -> None:
    """The summary of a run."""
    from turnus.results.run_report import headline

    verdict = "feasible" if result.feasible else "NOT FEASIBLE (the least infeasible found)"
    say(f"{result.instance} by {result.algorithm}, seed {result.seed}: {verdict}", "bold")
    pairs = headline(result)
    if result.folder:
        pairs["schedule"] = str(result.folder / "schedule.csv")
        pairs["report"] = str(result.folder / "report.html")
    print_pairs(pairs)
    for note in result.notes:
        say(f"  {note}", "dim")
    print_violations([violation for violation in result.violations if violation.hard])
    if 1 < len(result.front) <= _VIOLATIONS_SHOWN:
        points = zip(result.front, result.front_files(), strict=True)
        rows = [(*point.objectives.values(), file) for point, file in points]
        print_table("Front", (*result.objectives, "schedule"), rows)


def _print_parameters(entry: Mapping[str, Any]) -> None:
    """Each one's default, or else its value on the entry's instance, and its ranges."""
    title = f"Parameters of {entry['name']}"
    shown = "default"
    if "instance" in entry:
        title += f" on {entry['instance']}"
        shown = "value"
    rows = []
    for name, each in entry["parameters"].items():
        value = "auto" if each[shown] is None else each[shown]
        tuned = "all" if each["tune"] else ""
        if isinstance(each["tune"], tuple):
            tuned = " to ".join(f"{end:g}" for end in each["tune"])
        rows.append([name, value, each["allowed"], tuned, each["meaning"]])
    print_table(title, ("name", shown, "allowed", "tuned over", "meaning"), rows)


def print_listing(entries: Sequence[Mapping[str, Any]], detailed: bool) -> None:
    """What is installed; `detailed` adds each one's parameters and presets."""
    extra = {
        "problems": "objectives",
        "operators": "role",
        "instances": "problem",
        "suites": "problem",
    }
    for kind in dict.fromkeys(entry["kind"] for entry in entries):
        columns = ["name", *([extra[kind]] if kind in extra else []), "summary"]
        rows = [[entry[c] for c in columns] for entry in entries if entry["kind"] == kind]
        rows = [
            [", ".join(cell) if isinstance(cell, list) else cell for cell in row] for row in rows
        ]
        print_table(kind.capitalize(), columns, rows)
    for entry in entries if detailed else ():
        if entry.get("parameters"):
            _print_parameters(entry)
        for name, description in entry.get("presets", {}).items():
            say(f"--preset {name}: {description}")
        for key, title in (
            ("solution", "Its solution"),
            ("state", "Its state, for an operator to read"),
        ):
            if entry.get(key):
                print_table(title, ("name", "meaning"), entry[key].items())
        if entry.get("imports"):
            say("\n" + "\n".join(entry["imports"]))
