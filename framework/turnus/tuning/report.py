"""Turns a tuning's journal and its last comparison into its files."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from turnus.contracts.sections import Table
from turnus.results.shown import frame
from turnus.studies.manifest import Manifest, Winner
from turnus.studies.records import Record
from turnus.studies.report import Report, Study, study_report
from turnus.tuning.figures import trials_table, tuning_sections
from turnus.tuning.journal import Journal

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, kw_only=True)
class Tuning(Study):
    """The winner's parameters, and the study that compares it with the defaults on fresh seeds.

    Attributes:
        parameters: Those of the winner, for `solve(parameters=...)`.
    """

    parameters: Mapping[str, Any]

    @property
    def trials(self) -> "pandas.DataFrame":
        """A row a trial."""
        return frame(self.tables["Trials"])


def tuning_report(
    folder: Path, manifest: Manifest, winner: Winner, records: Sequence[Record]
) -> Report:
    """`records` are those of the winner and the defaults on fresh seeds."""
    journal, report = (
        Journal.stored(folder, winner.journal_key),
        study_report(folder, manifest, records),
    )
    rows = [(name, old, winner.parameters.get(name, old)) for name, old in winner.defaults.items()]
    which = "See best.toml." if winner.trial is None else f"Trial {winner.trial}; see best.toml."
    won, trials = (
        Table("Winner", ("parameter", "default", "tuned"), rows, which),
        trials_table(journal),
    )
    headline = {
        "trials": str(len(trials.rows)),
        "mode": "race" if len(journal.names) == 1 else "pareto",
        "sampler": journal.study.user_attrs["sampler"],
        "budget": report.headline["budget"],
    }
    sections = [won, *tuning_sections(journal), *report.sections, trials]
    return dataclasses.replace(report, sections=sections, headline=headline)
