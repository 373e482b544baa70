"""The figures of a study: a panel an instance, and a colour a configuration."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.fronts import draw_front, draw_parallel, label_objectives
from turnus.report.layout import height, panels
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.records import EVALUATIONS, VALUE, Record
from turnus.studies.statistics import LEVEL, Ranking

_MOST_PANELS = 12
_POINTS = 150
_DENSE = 30

Panel = Callable[[Any, Comparison, list[Any]], None]


def short(label: str) -> str:
    """A label that fits beside a plot."""
    return label if len(label) <= 40 else f"{label[:19]}…{label[-20:]}"


def _figure(
    title: str, comparisons: Sequence[Comparison], panel: Panel, caption: str, legend: bool = True
) -> Figure:
    shown, labels = comparisons[:_MOST_PANELS], list(comparisons[0].runs)

    def draw(figure: Any) -> None:
        import seaborn
        from matplotlib.lines import Line2D

        colours = seaborn.color_palette("colorblind" if len(labels) <= 10 else "husl", len(labels))
        for axes, comparison in zip(panels(figure, len(shown)), shown, strict=True):
            axes.set_title(short(comparison.case.label))
            panel(axes, comparison, colours)
        if legend:
            lines = [Line2D([], [], color=colour, linewidth=3) for colour in colours]
            across = max(110 // (8 + max(len(short(label)) for label in labels)), 1)
            figure.legend(lines, [*map(short, labels)], loc="outside lower center", ncols=across)

    if len(shown) < len(comparisons):
        caption += f" These are the first {len(shown)} instances."
    each = 3.2 if legend else min(1.2 + 0.3 * len(labels), 12)
    return Figure(
        title, draw, caption, (10, height(len(shown), each) + 0.07 * len(labels) * legend)
    )


def _span(comparison: Comparison) -> tuple[float, float]:
    column, name = comparison.effort
    end = max(getattr(record, name) or 0 for record in comparison.records)
    least = 1 if column == EVALUATIONS else 1e-3
    return least, max(end, 10 * least)


def _at(trace: Any, column: int, times: Any, sign: float) -> Any:
    values = np.append(np.inf, sign * trace[:, VALUE])
    return values[trace[:, column].searchsorted(times, "right")]


def _convergence(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    (column, name), sign = comparison.effort, comparison.sign
    times = np.geomspace(*_span(comparison), _POINTS)
    for runs, colour in zip(comparison.runs.values(), colours, strict=True):
        values = np.array(
            [_at(comparison.progress(record), column, times, sign) for record in runs]
        )
        low, middle, high = sign * np.quantile(values, (0.25, 0.5, 0.75), axis=0, method="lower")
        axes.plot(times, np.ma.masked_invalid(middle), color=colour, drawstyle="steps-post")
        axes.fill_between(
            times, low, high, np.isfinite(high), color=colour, alpha=0.2, lw=0, step="post"
        )
    if (mark := comparison.yardstick.value) is not None:
        axes.axhline(mark, color="0.3", linestyle="--", linewidth=1)
    axes.set(xlim=_span(comparison), xscale="log", xlabel=name, ylabel=comparison.measure)


def _strips(axes: Any, comparison: Comparison, colours: list[Any], values: Any, name: str) -> None:
    import seaborn

    labels = []
    for row, (label, own) in enumerate(zip(comparison.runs, np.array(values), strict=True)):
        known = own[~np.isnan(own)]
        labels.append(
            short(label)
            + (f"\n({len(own) - len(known)} not feasible)" if len(known) < len(own) else "")
        )
        if len(known):
            low, middle, high = np.quantile(known, (0.25, 0.5, 0.75))
            axes.barh(row, high - low, 0.7, low, color=colours[row], alpha=0.25, linewidth=0)
            axes.vlines(middle, row - 0.35, row + 0.35, color="0.15")
            spread = row + np.linspace(-0.25, 0.25, len(known) + 2)[1:-1]
            seaborn.scatterplot(x=known, y=spread, color=colours[row], s=22, ax=axes)
    is_first = axes.get_subplotspec().is_first_col() or np.isnan(values).any()
    axes.set(xlabel=name, yticks=range(len(labels)), ylim=(len(labels) - 0.5, -0.5))
    axes.set_yticklabels(labels if is_first else [])
    axes.use_sticky_edges = False
    axes.autoscale(axis="x")
    axes.yaxis.grid(visible=False)


def _distribution(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    values = [[record.value for record in runs] for runs in comparison.runs.values()]
    _strips(axes, comparison, colours, values, next(iter(comparison.senses)))


def _hypervolume(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    values = [comparison.samples[label].values for label in comparison.runs]
    _strips(axes, comparison, colours, values, "hypervolume (more is better)")


def _igd_plus(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    values = [[comparison.igd_plus(r.front) for r in runs] for runs in comparison.runs.values()]
    _strips(axes, comparison, colours, values, "IGD+")


def _time_to_target(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    (column, name), (first, last) = comparison.effort, _span(comparison)
    for runs, colour in zip(comparison.runs.values(), colours, strict=True):
        efforts = np.sort([comparison.effort_to_goal(record, column) for record in runs])
        times = np.clip([first, *efforts[np.isfinite(efforts)], last], first, last)
        shares = 100 * efforts.searchsorted(times, "right") / len(runs)
        axes.plot(times, shares, color=colour, drawstyle="steps-post")
    axes.set(xscale="log", xlabel=name, ylabel="% of runs at the goal", ylim=(-3, 103))


def _rings(axes: Any, comparison: Comparison) -> None:
    size = 12 if len(comparison.known_front) < _DENSE else 4
    ring = {"markersize": size, "markeredgewidth": size / 12, "markerfacecolor": "none"}
    axes.plot(*comparison.known_front.T, "o", color="0.3", **ring)
    label_objectives(axes, comparison.senses, comparison.all_points)


def _fronts(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    senses, has_two = comparison.senses, len(comparison.signs) == 2
    for (label, runs), colour in zip(comparison.runs.items(), colours, strict=True):
        costs = comparison.samples[label].costs
        front = runs[np.argsort(costs, kind="stable")[(len(runs) - 1) // 2]].front
        if len(front) and has_two:
            size = 6 if len(comparison.reference_front) < _DENSE else 2
            draw_front(
                axes, front, comparison.signs, color=colour, marker="o", markersize=size, alpha=0.8
            )
        elif len(front):
            draw_parallel(
                axes, front, comparison.all_points, senses, color=colour, alpha=0.35, lw=1
            )
    if has_two:
        _rings(axes, comparison)


def _attainment(axes: Any, comparison: Comparison, colours: list[Any]) -> None:
    import moocore

    signs, corner = comparison.signs, comparison.reference
    for runs, colour in zip(comparison.runs.values(), colours, strict=True):
        fronts = [record.front if len(record.front) else corner[None] for record in runs]
        sets = np.repeat(np.arange(len(fronts)), [len(front) for front in fronts])
        surfaces = moocore.eaf(signs * np.vstack(fronts), sets, percentiles=[0, 50, 100])
        for share, style in ((0, ":"), (50, "-"), (100, "--")):
            points = signs * surfaces[surfaces[:, 2] == share, :2]
            if len(points):
                points = points[np.argsort(signs[0] * points[:, 0])]
                ends = [(points[0, 0], corner[1]), *points, (corner[0], points[-1, 1])]
                draw_front(axes, np.array(ends), signs, color=colour, linestyle=style)
    _rings(axes, comparison)


def _operators(records: Sequence[Record]) -> list[Figure]:
    counts: dict[str, dict[str, int]] = {}
    for record in records:
        own = counts.setdefault(record.label, {})
        for name, count in record.improvements.items():
            own[name] = own.get(name, 0) + count
    counts = {label: own for label, own in counts.items() if sum(own.values())}
    names = list({name: None for own in counts.values() for name in own})
    shares = [
        [100 * own.get(n, np.nan) / sum(own.values()) for n in names] for own in counts.values()
    ]

    def draw(figure: Any) -> None:
        import seaborn

        axes = figure.subplots()
        ticks = {"xticklabels": [*map(short, names)], "yticklabels": [*map(short, counts)]}
        look = {"annot": True, "fmt": ".0f", "cmap": "Blues", "vmin": 0, "cbar": False}
        seaborn.heatmap(np.array(shares), ax=axes, **look, **ticks)
        axes.tick_params(axis="y", rotation=0)
        axes.grid(visible=False)

    caption = "Each operator's percentage of the improving moves."
    return (
        [Figure("Operators", draw, caption, (10, min(1.6 + 0.35 * len(counts), 14)))]
        if counts
        else []
    )


def _critical_difference(labels: Sequence[str], ranking: Ranking) -> Figure:
    ordered = sorted(zip(labels, ranking.ranks, strict=True), key=lambda item: item[1])
    ranks = np.array([rank for _, rank in ordered])

    def draw(figure: Any) -> None:
        axes, reached = figure.subplots(), 0
        axes.plot(ranks, range(len(ranks)), "o", zorder=3)
        for first, rank in enumerate(ranks):
            last = int(ranks.searchsorted(rank + ranking.critical, "right")) - 1
            if last > max(first, reached):
                box = ranks[first] - 0.05, ranks[last] + 0.05
                axes.fill_between(box, first - 0.3, last + 0.3, color="C0", alpha=0.13, linewidth=0)
                reached = last
        axes.errorbar(
            1 + ranking.critical / 2, -0.9, xerr=ranking.critical / 2, color="0.2", capsize=4
        )
        axes.annotate("critical difference", (1, -0.9), (4, 5), textcoords="offset points")
        axes.set(xlabel="mean rank (1 is the best)", ylim=(len(ranks) - 0.5, -1.7))
        axes.set_yticks(range(len(ranks)), [short(label) for label, _ in ordered])

    caption = (
        f"Over the instances, Friedman's test gives p = {ranking.p:.3g}. By Nemenyi's test at 5 %, "
        f"the critical difference is {ranking.critical:.2f}: configurations that share a "
        "shaded box do not differ significantly."
    )
    return Figure("Critical difference", draw, caption, (10, min(1.4 + 0.32 * len(ranks), 14)))


def study_figures(analysis: Analysis) -> list[Figure]:
    """Those that the study's runs can fill. The first is the main one."""
    comparisons = analysis.comparisons
    ranking = analysis.ranking
    with_fronts = [each for each in comparisons if each.has_fronts and len(each.all_points)]
    dots = "A dot is a run; the line is the median, and the band the middle half."
    rings = " Any rings are the exact front, the best known or the one given."
    in_planes = [each for each in with_fronts if len(each.signs) == 2]
    lines = " On three or more objectives, a line is a point." * (in_planes != with_fronts)
    figures = [
        _figure("Fronts", with_fronts, _fronts, "The run of median hypervolume." + rings + lines),
        *([_figure(
            "Attainment surfaces", in_planes, _attainment,
            "What the best run (dotted), half of the runs (solid) and all (dashed) attain." + rings,
        )] if in_planes else []),
        _figure("Hypervolume", with_fronts, _hypervolume, dots, legend=False),
        _figure("IGD plus", with_fronts, _igd_plus, dots, legend=False),
    ] if with_fronts else []  # fmt: skip
    is_tested = ranking and ranking.p is not None and ranking.p < LEVEL
    band = "The median over seeds, and the middle half. The dashed line is what the gap is from."
    return [
        *figures,
        _figure("Distributions", comparisons, _distribution, dots, legend=False),
        _figure("Convergence", comparisons, _convergence, band),
        _figure("Time to target", comparisons, _time_to_target, "Runs that never get there count."),
        *([_critical_difference(analysis.columns, ranking)] if ranking and is_tested else []),
        *_operators([record for each in comparisons for record in each.records]),
    ]
