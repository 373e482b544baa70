"""Turns a study's runs into its files."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from turnus.contracts.sections import Section, Table
from turnus.files.export import csv_text
from turnus.files.values import plain
from turnus.files.workbook import workbook_bytes
from turnus.report.formats import exports
from turnus.report.page import Page
from turnus.results.shown import Shown, frame, with_page
from turnus.studies import tables, verdicts
from turnus.studies.comparison import Comparison, comparisons_of
from turnus.studies.figures import study_figures
from turnus.studies.manifest import Manifest
from turnus.studies.publishing import Publisher
from turnus.studies.records import Record

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, kw_only=True)
class Study(Shown):
    """What `study` and `ablate` return.

    Attributes:
        name: The study's name.
        folder: Where its runs, tables and report are.
        done: How many runs this call made.
        reused: How many it found in the folder.
        mlflow_uri: Where the runs are tracked.
        tables: Every table, by its title.
        notes: What a reader should know.
        earlier: Where this call has kept the tables that it replaced, if it replaced any.
        idle_operators: The operators that never changed anything, in any run.
    """

    name: str
    folder: Path
    done: int
    reused: int
    mlflow_uri: str | None = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)
    notes: Sequence[str] = field(default=(), repr=False)
    earlier: Path | None = field(default=None, repr=False)
    idle_operators: Sequence[str] = field(default=(), repr=False)

    def page(self) -> Page:
        tables = [each for each in self.tables.values() if each.rows]
        return self._full_page() or Page(self.name, "", tables, notes=self.notes)

    @classmethod
    def of(
        cls, report: "Report", publisher: Publisher, done: int, reused: int, **more: Any
    ) -> Self:
        """A report, as its reader sees it. `more` is a subclass's own."""
        tables = [report.results, *(each for each in report.sections if isinstance(each, Table))]
        study = cls(
            name=report.manifest.name,
            folder=publisher.folder,
            done=done,
            reused=reused,
            mlflow_uri=publisher.manifest.mlflow_uri,
            tables={each.title: each for each in tables},
            notes=report.notes,
            earlier=publisher.earlier,
            idle_operators=report.idle_operators,
            **more,
        )
        return with_page(study, report.page)

    @property
    def results(self) -> "pandas.DataFrame":
        """A row a run, as in `results.csv`."""
        return frame(self.tables["Results"])

    @property
    def summary(self) -> "pandas.DataFrame":
        """A row for each instance and configuration."""
        return frame(self.tables["Summary"])

    @property
    def tests(self) -> "pandas.DataFrame":
        """The pairwise tests."""
        return frame(self.tables["Pairwise tests"])


@dataclass(frozen=True)
class Report:
    """Everything that a study, a tuning or a reproduction publishes. Nothing is drawn until `files`."""

    manifest: Manifest
    results: Table
    sections: Sequence[Section]
    headline: Mapping[str, str]
    notes: Sequence[str]
    idle_operators: Sequence[str] = ()

    def page(self) -> Page:
        """Without the tables that are empty."""
        shown = [s for s in self.sections if not isinstance(s, Table) or s.rows or not s.columns]
        return Page(self.manifest.name, self.manifest.description, shown, self.headline, self.notes)

    def files(self) -> dict[str, str | bytes]:
        """`results.csv` and `results.xlsx`, the tables and figures, and `report.html`."""
        page = self.page()
        files, drawn = exports(page.sections)
        sheets = [self.results, *(s for s in page.sections if isinstance(s, Table) and s.rows)]
        return files | {
            "results.csv": csv_text([self.results.columns, *self.results.rows]),
            "results.xlsx": workbook_bytes({t.title: [t.columns, *t.rows] for t in sheets}),
            "report.html": page.html(drawn),
        }


def _idle_operators(records: Sequence[Record]) -> list[str]:
    """The operators that changed nothing in any of the runs that tried them."""
    suspects = dict.fromkeys(name for record in records for name in record.idle)
    return [
        name
        for name in suspects
        if all(name in record.idle for record in records if name in record.improvements)
    ]


def idle_note(name: str) -> str:
    """What a study says of an idle operator."""
    return f"The operator {name} never changed anything, in any run."


def _notes(comparisons: Sequence[Comparison], differences: Table) -> list[str]:
    """What a reader must know, such as that an instance is generated."""
    described = [f"{c.case.label}: {c.case.description}" for c in comparisons if c.case.description]
    notes = described[:5] + [f"And {len(described) - 5} more."] * bool(described[5:])
    settings = {row[1] for row in differences.rows}
    if "algorithm" in settings and any(name.endswith(".weight") for name in settings):
        notes.append(
            "The algorithms have different operators or weights, so a difference in results may be "
            'theirs. With operators = ["default"] at the top of the study, all have the same.'
        )
    records = [record for each in comparisons for record in each.records]
    notes += map(idle_note, _idle_operators(records))
    for label, count in Counter(r.label for r in records if r.stop_reason == "stalled").items():
        notes.append(
            f"{count} runs of {label} were ended early, in a move that did not return. They count "
            "with the best that they had found."
        )
    return (
        notes
        + verdicts.too_easy(comparisons)
        + [
            f"{each.case.label}: some fronts lie wholly beyond the reference point, and have no volume."
            for each in comparisons
            if each.has_fronts and (each.values == 0).any()
        ]
    )


def _budget_text(records: Sequence[Record]) -> str:
    texts = set()
    for settings in map(dict, {record.settings for record in records if record.settings}):
        count, seconds = settings["budget: evaluations"], settings["budget: seconds"]
        limits = [f"{count:,.0f} evaluations"] if count != "none" else []
        texts.add(" or ".join(limits + ([f"{plain(seconds)} s"] if seconds != "none" else [])))
    return (len(texts) == 1 and texts.pop()) or "each algorithm's own"


def study_report(folder: Path, manifest: Manifest, records: Sequence[Record]) -> Report:
    """The tables, tests and figures of some runs, in which every instance has the same ones."""
    comparisons = comparisons_of(manifest.instances, records)
    ranking, differences = (
        verdicts.overall_ranking(comparisons),
        tables.differences_table(comparisons),
    )
    sections: list[Section] = [
        tables.overall_table(comparisons),
        tables.summary_table(comparisons),
        Table(
            "Failed runs",
            ("folder", "error"),
            [(r.folder.name, r.error) for r in records if r.error],
        ),
        tables.indicators_table(comparisons),
        verdicts.pairwise_table(comparisons),
        verdicts.speed_table(comparisons),
        verdicts.across_table(comparisons),
        verdicts.ranks_table(comparisons, ranking),
        differences,
        *study_figures(comparisons, ranking),
        tables.goals_table(comparisons),
        tables.reference_fronts(comparisons),
    ]
    headline = {
        "instances": str(len(comparisons)),
        "configurations": str(len(comparisons[0].runs)),
        "seeds": str(len({record.seed for record in records})),
        "budget": _budget_text(records),
        "feasible runs": f"{sum(record.feasible for record in records)} of {len(records)}",
    }
    return Report(
        manifest.model_copy(update={"instances": tuple(each.settled() for each in comparisons)}),
        tables.results_table(records, folder),
        sections,
        headline,
        [*manifest.notes, *_notes(comparisons, differences)],
        _idle_operators(records),
    )
