"""Draws the manual's pictures again: python docs/pictures.py"""

from pathlib import Path

import turnus
from turnus.loading.known import reference_front
from turnus.loading.tasks import load_task

for file, instance, title in (
    ("cover", "rosario-shifts", "Coverage"),
    ("front", "wide-tours", "Pareto front"),
    ("ward", "made-up-ward", "Roster"),
):
    result = turnus.solve(instance, track=False)
    result.reference = reference_front(load_task(instance)) if result.front else None
    axes = result.plot(title)
    figure = (axes[0] if isinstance(axes, list) else axes).figure
    figure.savefig(Path(__file__).with_name(f"{file}.png"), dpi=100)
