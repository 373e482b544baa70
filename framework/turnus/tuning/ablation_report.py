"""The table and the figure of the way from a tuning's defaults to its best trial."""

import itertools
from dataclasses import dataclass
from pathlib import Path

from turnus.contracts.sections import Figure, Section, Table
from turnus.errors import InputError
from turnus.studies.analysis import Analysis
from turnus.studies.effects import EFFECT_COLUMNS, Effects, effect_cells, effects_of, with_effect
from turnus.studies.figures.effects import effects_figure
from turnus.studies.manifest import Manifest, Winner
from turnus.studies.records import Record
from turnus.studies.verdicts import Outcome
from turnus.studies.wording import counted, listed
from turnus.tuning.judgement import DEFAULTS, judged_labels, restricted, scored_by

TITLE = "Ablation"


def _analysis(folder: Path, manifest: Manifest, winner: Winner) -> Analysis:
    """The steps as the configurations of a study, by the tuning's first objective."""
    records = []
    for number, step in enumerate(winner.path):
        label = f"step {number}" if number else DEFAULTS
        for instance, seed, name in step.runs:
            place = folder / "runs" / Path(name).name
            record = Record.stored((instance, label, seed), place)
            if record is None:
                raise InputError(
                    f"{place}: this run of the ablation is missing. `turnus tune` makes it again."
                )
            records.append(record)
    alone = manifest.model_copy(update={"control": None, "published": ()})
    analysis = Analysis.of(*restricted(alone, records, judged_labels(manifest, winner)))
    return scored_by(analysis, winner.goal) or analysis


@dataclass(frozen=True)
class AblationReport:
    """`steps` has each step against the one before it, and `totals` each against the defaults."""

    winner: Winner
    steps: Effects
    totals: Effects

    @classmethod
    def of(cls, folder: Path, manifest: Manifest, winner: Winner) -> "AblationReport":
        """From the stored runs of a winner that has a path."""
        analysis = _analysis(folder, manifest, winner)
        steps = [(after, before) for before, after in itertools.pairwise(analysis.labels)]
        totals = [(label, DEFAULTS) for label in analysis.labels[1:]]
        return cls(
            winner, effects_of(analysis, steps, DEFAULTS), effects_of(analysis, totals, DEFAULTS)
        )

    @property
    def _names(self) -> list[str]:
        return [", ".join(step.changed) for step in self.winner.path[1:]]

    @property
    def _opening(self) -> str:
        runs = "the held-out instances" if self.winner.held_out else "the tuned-on instances"
        return (
            "From the defaults to the tuned configuration, a parameter at a time. Each step is the "
            f"change that did best on the runs of the search, and is measured here on {runs}, with "
            "fresh seeds. Its effect is against the step before, so it depends on the order."
        )

    def table(self) -> Table:
        """A row a step. One of several parameters leaves their values to the table of the best trial."""
        winner = self.winner
        rows = []
        steps = zip(self._names, self.steps.tests, self.totals.tests, strict=True)
        for number, (name, test, total) in enumerate(steps, 1):
            values = winner.defaults.get(name), winner.tuned.get(name)
            rows.append((number, name, *values, total.estimate, *effect_cells(test)))
        columns = ("step", "parameter", "default", "tuned", "so far %", *EFFECT_COLUMNS)
        return Table(TITLE, columns, rows, f"{self._opening} {self.steps.method}")

    def figure(self, title: str = TITLE) -> Figure:
        """The effect of each step."""
        names = [f"{number}. {name}" for number, name in enumerate(self._names, 1)]
        return effects_figure(
            title, names, self.steps, self._opening, "% worse than the step before"
        )

    def sections(self) -> list[Section]:
        """The figure and the table."""
        return [self.figure(), self.table()]

    def sentence(self) -> str:
        """Which changes mattered."""
        tests = self.steps.tests
        opening = f"Of the tuning's {counted(len(tests), 'change')}"
        if not any(test.could_tell for test in tests):
            return f"{opening}, none could be shown to matter with so few runs."
        clauses = []
        for outcome, verb in ((Outcome.FIRST, "helped"), (Outcome.SECOND, "hurt")):
            named = zip(self._names, tests, strict=True)
            names = [with_effect(name, test) for name, test in named if test.outcome is outcome]
            if names:
                clauses.append(f"{listed(names)} {verb} significantly")
        return f"{opening}, {', and '.join(clauses) or 'none had a significant effect alone'}."
