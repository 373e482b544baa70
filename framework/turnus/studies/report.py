"""Turns a study's runs into its files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from turnus.contracts.sections import Section, Table
from turnus.files.export import csv_text
from turnus.files.workbook import workbook_bytes
from turnus.report.formats import exports
from turnus.report.page import Page
from turnus.results.shown import Shown, frame, with_page
from turnus.studies import tables, verdict_tables
from turnus.studies.analysis import Analysis
from turnus.studies.answer import answer, caveats
from turnus.studies.as_data import findings, rows_of
from turnus.studies.effects import against_control, effects_sentence, effects_table
from turnus.studies.figures import study_figures
from turnus.studies.figures.effects import effects_figure
from turnus.studies.manifest import Manifest
from turnus.studies.notes import idle_operators, study_notes
from turnus.studies.paper_table import by_instance_table
from turnus.studies.publishing import Publisher
from turnus.studies.records import Record
from turnus.studies.traces import traces_text
from turnus.studies.wording import quoted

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
        answer: What it found, in the sentences that open its report.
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
    answer: Sequence[str] = field(default=(), repr=False)
    idle_operators: Sequence[str] = field(default=(), repr=False)
    _findings: Mapping[str, Any] = field(default_factory=dict, repr=False)  # for `to_dict`

    def page(self) -> Page:
        tables = [each for each in self.tables.values() if each.rows]
        return self._full_page() or Page(
            self.name, "", tables, notes=self.notes, answer=self.answer
        )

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
            idle_operators=idle_operators(report.analysis.records) if report.analysis else (),
            answer=report.answer,
            _findings=findings(report.analysis) if report.analysis else {},
            **more,
        )
        return with_page(study, report.page)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `--json` prints it. The manual's page on studies explains the keys."""
        shown = {"by_instance": "By instance", "overall": "Overall", "summary": "Summary"}
        optional = {"effects": "Effects", "ablation": "Ablation"}
        shown |= {key: title for key, title in optional.items() if title in self.tables}
        return {
            "name": self.name,
            "folder": str(self.folder),
            "done": self.done,
            "reused": self.reused,
            "answer": " ".join(self.answer),
            "notes": list(self.notes),
            **self._findings,
            **{key: rows_of(self.tables[title]) for key, title in shown.items()},
        }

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
    """Everything that a study, a tuning or a reproduction publishes. Nothing is drawn until `files`.

    `shown_as` has, by a table's title, what the page shows in its place. The files have the table.
    """

    manifest: Manifest
    results: Table
    sections: Sequence[Section]
    headline: Mapping[str, str]
    notes: Sequence[str]
    answer: Sequence[str] = ()
    analysis: Analysis | None = None
    shown_as: Mapping[str, Sequence[Table]] = field(default_factory=dict)

    def _filled(self) -> list[Section]:
        """The sections, without the tables that are empty."""
        return [s for s in self.sections if not isinstance(s, Table) or s.rows or not s.columns]

    def page(self) -> Page:
        """What `report.html` says."""
        shown: list[Section] = []
        for section in self._filled():
            shown += self.shown_as.get(section.title, [section])
        name = self.manifest.name
        subtitle = self.manifest.description
        return Page(name, subtitle, shown, self.headline, self.notes, answer=self.answer)

    def files(self) -> dict[str, str | bytes]:
        """`results.csv`, `results.xlsx` and `traces.csv`, the tables and figures, and `report.html`."""
        sections = self._filled()
        files, drawn = exports(sections)
        sheets = [self.results, *(s for s in sections if isinstance(s, Table) and s.rows)]
        if self.analysis is not None:
            files["traces.csv"] = _traces(self.analysis)
        return files | {
            "results.csv": csv_text([self.results.columns, *self.results.rows]),
            "results.xlsx": workbook_bytes({t.title: [t.columns, *t.rows] for t in sheets}),
            "report.html": self.page().html(drawn),
        }


def _traces(analysis: Analysis) -> str:
    runs = [
        (record, each.progress(record) if each.has_fronts else None)
        for each in analysis.comparisons
        for record in each.records
    ]
    return traces_text(runs)


def _sections(analysis: Analysis) -> list[Section]:
    """The paper's table and the main figure come first, then the evidence, and then the method."""
    main_figure, *figures = study_figures(analysis)
    return [
        by_instance_table(analysis),
        main_figure,
        tables.overall_table(analysis),
        verdict_tables.across_table(analysis),
        verdict_tables.ranks_table(analysis),
        *figures,
        by_instance_table(analysis, of_best=True),
        tables.summary_table(analysis),
        tables.indicators_table(analysis),
        verdict_tables.pairwise_table(analysis),
        verdict_tables.unpaired_table(analysis),
        verdict_tables.speed_table(analysis),
        tables.failures_table(analysis.records),
        tables.published_table(analysis),
        tables.differences_table(analysis),
        tables.goals_table(analysis),
        tables.reference_fronts(analysis),
    ]


def _headline(analysis: Analysis) -> dict[str, str]:
    feasible = sum(record.feasible for record in analysis.records)
    headline = {
        "instances": str(len(analysis.comparisons)),
        "configurations": str(len(analysis.labels)),
        "seeds": str(analysis.seeds),
        "budget": analysis.budget or "each algorithm's own",
        "feasible runs": f"{feasible} of {len(analysis.records)}",
    }
    if failed := sum(bool(record.error) for record in analysis.records):
        headline["failed runs"] = str(failed)
    return headline


def study_report(folder: Path, manifest: Manifest, records: Sequence[Record]) -> Report:
    """The tables, tests and figures of some runs, in which every instance has the same ones."""
    analysis = Analysis.of(manifest, records)
    settled = tuple(each.settled() for each in analysis.comparisons)
    sections = _sections(analysis)
    sentences = answer(analysis)
    if manifest.effects:
        effects = against_control(analysis)
        names = [test.first for test in effects.tests]
        opening = f"Each configuration against {quoted(effects.base)}."
        axis = f"% worse than {quoted(effects.base)}"
        figure = effects_figure("Effects", names, effects, opening, axis)
        sections = [figure, effects_table(effects), *sections]
        sentences = [effects_sentence(effects), *caveats(analysis)]
    return Report(
        manifest=manifest.model_copy(update={"instances": settled}),
        results=tables.results_table(records, folder, analysis.comparisons),
        sections=sections,
        headline=_headline(analysis),
        notes=[*manifest.notes, *study_notes(analysis)],
        answer=sentences,
        analysis=analysis,
    )
