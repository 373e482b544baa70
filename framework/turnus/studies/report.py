"""Turns a study's runs into its files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from turnus.contracts.sections import Section, Table
from turnus.files.export import csv_text
from turnus.files.workbook import workbook_bytes
from turnus.report.formats import exports
from turnus.report.page import render_page
from turnus.studies import statistics, tables
from turnus.studies.comparison import comparisons_of
from turnus.studies.figures import study_figures
from turnus.studies.records import Record
from turnus.studies.session import Session

if TYPE_CHECKING:
    import pandas


def frame(table: Table) -> "pandas.DataFrame":
    """A table for a notebook."""
    import pandas

    return pandas.DataFrame(list(table.rows), columns=list(table.columns))


@dataclass(frozen=True, kw_only=True)
class Study:
    """`done` runs were made by this call, and `reused` were found in the folder."""

    name: str
    folder: Path
    done: int
    reused: int
    mlflow_uri: str | None = field(repr=False)
    tables: Mapping[str, Table] = field(repr=False)

    @classmethod
    def of(
        cls, name: str, session: Session, uri: str | None, sections: Sequence[Section], **more: Any
    ) -> Self:
        """What a session made, with the tables among `sections`. `more` is a subclass's own."""
        return cls(
            name=name,
            folder=session.folder,
            done=session.done,
            reused=session.reused,
            mlflow_uri=uri,
            tables={each.title: each for each in sections if isinstance(each, Table)},
            **more,
        )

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


def analyse(records: Sequence[Record]) -> list[Section]:
    """The tables, tests and figures of some runs, in which every instance has the same ones."""
    comparisons = comparisons_of(records)
    ranking = statistics.ranking(comparisons) if len(comparisons[0].runs) > 1 else None
    failed = [(r.folder.name, r.error) for r in records if r.error]
    return [
        tables.summary_table(comparisons),
        Table("Failed runs", ("folder", "error"), failed),
        tables.indicators_table(comparisons),
        statistics.pairwise_table(comparisons),
        *([ranking.table()] if ranking else []),
        *study_figures(comparisons, ranking),
        tables.goals_table(comparisons),
    ]


def notes_on(records: Sequence[Record]) -> list[str]:
    """What the instances say of themselves, such as that they are generated."""
    cases = {record.job.cell.case: None for record in records}
    described = [f"{c.label}: {text}" for c in cases if (text := c.problem.instance.description)]
    return described[:5] + ([f"And {len(described) - 5} more instances."] if described[5:] else [])


def report_files(
    title: str,
    subtitle: str,
    sections: Sequence[Section],
    results: Table,
    headline: Mapping[str, str],
    notes: Sequence[str],
) -> dict[str, str | bytes]:
    """`results.csv` and `results.xlsx`, the tables and figures, and `report.html`."""
    shown = [s for s in sections if not isinstance(s, Table) or s.rows or not s.columns]
    files, drawn = exports(shown)
    sheets = [results, *(each for each in shown if isinstance(each, Table) and each.rows)]
    return files | {
        "results.csv": csv_text([results.columns, *results.rows]),
        "results.xlsx": workbook_bytes({each.title: [each.columns, *each.rows] for each in sheets}),
        "report.html": render_page(
            title, subtitle, shown, headline=headline, notes=notes, drawn=drawn
        ),
    }
