"""The tables and figures of a tuning."""

import warnings
from typing import Any

import numpy as np
import optuna

from turnus.contracts.sections import Figure, Section, Table
from turnus.report.layout import height, panels
from turnus.tuning.journal import Journal

_MOST_SLICES = 12


def trials_table(journal: Journal) -> Table:
    """A row a trial."""
    space = journal.space
    rows = [
        (number, journal.state(trial), *journal.scores(trial), *map(trial.params.get, space))
        for number, trial in enumerate(journal.trials)
    ]
    caption = "Trial 0 is the defaults. Less is better; a pruned trial's score is estimated from "
    caption += "fewer runs. A dash is a parameter that the trial's other values left unused."
    return Table("Trials", ("trial", "state", *journal.names, *space), rows, caption)


def _importances(journal: Journal) -> dict[str, float]:
    """Among the sampled trials, pruned ones included. Too few, or all alike, give none."""
    sampled = optuna.create_study()
    for trial in journal.trials[1:]:
        figures = {"params": trial.params, "distributions": trial.distributions}
        sampled.add_trial(optuna.trial.create_trial(value=journal.scores(trial)[0], **figures))
    if len(sampled.trials) < 5 or len({trial.value for trial in sampled.trials}) < 2:
        return {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return dict(optuna.importance.get_param_importances(sampled))


def tuning_sections(journal: Journal) -> list[Section]:
    """History, importance, slices and, with several goals, the front of configurations."""
    space = journal.space
    trials, names, importances = journal.trials, journal.names, _importances(journal)
    scores = np.array([journal.scores(trial) for trial in trials])
    states = ["defaults", *(journal.state(trial) for trial in trials[1:])]
    colours = {"defaults": "C3", "complete": "C0", "pruned": "0.7"}
    markers = {"defaults": "D", "complete": "o", "pruned": "X"}
    look = {"palette": colours, "markers": markers, "s": 36}
    # One hopeless trial must not flatten all the others.
    top = max(np.quantile(scores[:, 0], 0.75) * 4 - 3 * scores[:, 0].min(), scores[0, 0])
    heights = np.minimum(scores[:, 0], top) if top > scores[:, 0].min() else scores[:, 0]
    clipped = " The worst trials are drawn at the top." if (heights < scores[:, 0]).any() else ""
    sliced = list(importances or space)[:_MOST_SLICES]

    def history(figure: Any) -> None:
        import seaborn

        axes = figure.subplots()
        whole = np.where(np.array(states) == "pruned", np.inf, scores[:, 0])
        axes.plot(
            np.minimum.accumulate(whole), drawstyle="steps-post", color="0.2", label="best so far"
        )
        seaborn.scatterplot(
            x=range(len(trials)), y=heights, hue=states, style=states, ax=axes, zorder=3, **look
        )
        axes.set(xlabel="trial", ylabel=names[0])
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))

    def importance(figure: Any) -> None:
        import seaborn

        axes = figure.subplots()
        seaborn.barplot(x=list(importances.values()), y=list(importances), ax=axes)
        axes.set(xlabel="share of the importance")

    def slices(figure: Any) -> None:
        import seaborn

        grid = panels(figure, len(sliced), sharey=True)
        for axes, name in zip(grid, sliced, strict=True):
            own = [n for n, trial in enumerate(trials) if name in trial.params]
            values = [trials[n].params[name] for n in own]
            values = [*map(str, values)] if hasattr(space[name], "choices") else values
            hues = [states[n] for n in own]
            if own:
                seaborn.scatterplot(
                    x=values, y=heights[own], hue=hues, style=hues, legend=False, ax=axes, **look
                )
            axes.set(
                xlabel=name, **({"xscale": "log"} if getattr(space[name], "log", False) else {})
            )
        grid[0].set(ylabel=names[0])

    def front(figure: Any) -> None:
        import seaborn

        axes, best = figure.subplots(), np.array([trial.values for trial in journal.front()])
        rings = {"color": "0.2", "ms": 11, "mfc": "white"}
        line = "o-" if len(names) == 2 else "o"  # two of three goals make no staircase
        axes.plot(*best.T[:2], line, drawstyle="steps-post", label="front", **rings)
        seaborn.scatterplot(
            x=heights, y=scores[:, 1], hue=states, style=states, ax=axes, zorder=3, **look
        )
        axes.set(xlabel=names[0], ylabel=names[1])

    sections: list[Section] = [Figure("History", history, "Less is better." + clipped)]
    if len(names) > 1:
        sections.append(Figure("Front of configurations", front, size=(7.5, 4)))
    if importances:
        size = (10, 1 + 0.3 * len(importances))
        sections.append(Figure("Importance", importance, f"By PED-ANOVA, for {names[0]}.", size))
    else:
        sections.append(Table("Importance", (), [], "Too few trials differ to say what matters."))
    if not sliced:
        return sections
    size = (10, height(len(sliced), 2.4))
    return [*sections, Figure("Slices", slices, "Colours are those of the history.", size)]
