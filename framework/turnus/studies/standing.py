"""What a study's parent run says in MLflow: its settings, and how each configuration stands."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.files.user_code import short_name
from turnus.solving.configuration import flatten
from turnus.studies.analysis import Analysis, budget_text
from turnus.studies.jobs import Job
from turnus.studies.manifest import Manifest
from turnus.tracking.entries import distinct_keys


def _joined(values: Sequence[Any]) -> str:
    return ", ".join(map(str, dict.fromkeys(values)))


def settings_of(manifest: Manifest, jobs: Sequence[Job]) -> dict[str, Any]:
    """The design, and under each configuration's label what the user stated, or else None."""
    cells = {job.cell.label: job.cell for job in jobs}
    budgets = [budget_text(job.cell.budget) or "each algorithm's own" for job in jobs]
    settings = {
        "kind": manifest.kind,
        "instances": _joined([job.cell.case.label for job in jobs]),
        "configurations": _joined(list(cells)),
        "seeds": _joined([job.seed for job in jobs]),
        "budget": _joined(budgets),
        "control": manifest.control,
        "published": _joined([column.label for column in manifest.published]),
    }
    if manifest.winner:
        settings["held out"] = _joined(manifest.winner.held_out or ())
        for name, searched in manifest.winner.ranges.items():
            settings[f"range.{name}"] = str(list(searched.limits or searched.choices))
    for label, key in distinct_keys(cells).items():
        cell = cells[label]
        if label in manifest.winners:
            settings["held out"] = _joined(manifest.winners[label].held_out or ())
            for name, searched in manifest.winners[label].ranges.items():
                settings[f"{key}.range.{name}"] = str(list(searched.limits or searched.choices))
        operators = [*cell.common, *cell.stated.operators]
        settings[f"{key}.algorithm"] = cell.setup.name
        settings[f"{key}.preset"] = cell.stated.preset
        settings[f"{key}.operators"] = _joined([short_name(each) for each in operators])
        stated = flatten(cell.stated.parameters)
        settings[f"{key}.parameters"] = _joined([f"{k} = {v}" for k, v in stated.items()])
    return {name: value or None for name, value in settings.items()}


def standing_of(analysis: Analysis) -> dict[str, float]:
    """For each column of the paper's table, its figures over the instances."""
    ranks = analysis.ranks.means if analysis.ranks else {}
    metrics = {}
    for label, key in distinct_keys(analysis.columns).items():
        samples = [each.samples[label] for each in analysis.covered_by(label)]
        values = np.concatenate([sample.values for sample in samples])
        figures = {
            "feasible_percent": 100 * np.isfinite(values).mean(),
            "mean_gap_percent": analysis.mean_gap(label),
            "mean_rank": ranks.get(label),
        }
        if len(analysis.comparisons) == 1:  # the values of several have no common unit
            figures["mean"] = samples[0].mean
        for name, value in figures.items():
            if value is not None:
                metrics[f"{key}.{name}"] = float(value)
    return metrics
