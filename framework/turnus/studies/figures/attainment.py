"""What all the runs attain on two objectives (López-Ibáñez, Paquete and Stützle, 2010)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.fronts import Points, label_objectives, reference_point
from turnus.report.layout import legend_below
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.figures.fronts import direction_text, draw_known_front, front_style
from turnus.studies.figures.looks import Looks, named
from turnus.studies.figures.panels import MOST_PANELS, WIDTH, by_instance, left_out_text, set_title

_SHADES = ("0.86", "0.7", "0.52", "0.32", "0.08")


def far_corner(comparison: Comparison) -> Points:
    """A point that is worse than every front, where the surfaces end."""
    return reference_point(comparison.all_points, comparison.signs)


def _numbered_points(comparison: Comparison, label: str) -> Points:
    """Each run's points, to be minimised, with the run's number. One without any has the far corner."""
    blocks = []
    for number, record in enumerate(comparison.runs[label], 1):
        front = record.front if len(record.front) else far_corner(comparison)[None]
        blocks.append(np.column_stack((comparison.signs * front, np.full(len(front), number))))
    return np.vstack(blocks)


def surface(comparison: Comparison, label: str, runs: int) -> Points:
    """The best points that at least so many of a configuration's runs attain, by the first objective."""
    import moocore

    numbered = _numbered_points(comparison, label)
    # Half a run less, so that no rounding takes the percentile to the next run.
    percentile = 100 * (runs - 0.5) / len(comparison.runs[label])
    found = moocore.eaf(numbered[:, :2], numbered[:, 2].astype(int), percentiles=[percentile])
    points = comparison.signs * found[np.argsort(found[:, 0]), :2]
    return points[(points != far_corner(comparison)).any(axis=1)]


def _staircase(points: Points, corner: Points) -> Points:
    """The outline of what some points attain, from one edge of the panel to the other."""
    across = np.append(np.repeat(points[:, 0], 2), corner[0])
    up = np.append(corner[1], np.repeat(points[:, 1], 2))
    return np.column_stack((across, up))


def _frame(axes: Any, comparison: Comparison, points: Points) -> None:
    """Show some points, from a little before the best of each objective to a little past the worst."""
    corner = reference_point(points, comparison.signs)
    ideal = comparison.signs * (comparison.signs * points).min(axis=0)
    near = ideal - 0.06 * (corner - ideal)
    axes.set(xlim=sorted((near[0], corner[0])), ylim=sorted((near[1], corner[1])))
    label_objectives(axes, comparison.senses, comparison.all_points)


def _draw_surfaces(axes: Any, comparison: Comparison, looks: Looks) -> None:
    corner = far_corner(comparison)
    for label, runs in comparison.runs.items():
        look = looks[label]
        best = _staircase(surface(comparison, label, 1), corner)
        worst = _staircase(surface(comparison, label, len(runs)), corner)
        axes.fill(*np.vstack((best, worst[::-1])).T, color=look.colour, alpha=0.15, linewidth=0)
        median = surface(comparison, label, (len(runs) + 1) // 2)
        style = front_style(look, len(median)) | named(label)
        first, stride = style.get("markevery", (0, 1))
        style["markevery"] = (1 + 2 * first, 2 * stride)  # every second corner is a point
        axes.plot(*_staircase(median, corner).T, **style)
    draw_known_front(axes, comparison)
    _frame(axes, comparison, comparison.all_points)


def _planes(analysis: Analysis) -> list[Comparison]:
    return [each for each in analysis.comparisons if len(each.signs) == 2 and len(each.all_points)]


def attainment_surfaces(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances of two objectives."""
    drawn = _planes(analysis)
    caption = (
        "A run attains a point if it found a schedule that is as good in both objectives. A line "
        "bounds what at least half of a configuration's runs attain. Its band reaches from what any "
        f"run attains to what all do. {direction_text(drawn)}"
    )
    if any(len(each.known_front) for each in drawn[:MOST_PANELS]):
        caption += " The broad grey line is the front that is known for the instance."
    return by_instance("Attainment surfaces", caption, drawn, _draw_surfaces, looks, 3.3)


def nearest_rival(comparisons: Sequence[Comparison], control: str) -> str:
    """The configuration whose mean hypervolume is nearest the control's, in proportion, on average."""
    labels = list(comparisons[0].runs)
    distances = np.zeros(len(labels))
    for each in comparisons:
        means = np.array([np.nan_to_num(each.samples[label].values).mean() for label in labels])
        distances += np.abs(means - means[labels.index(control)]) / (means.max() or 1)
    distances[labels.index(control)] = np.inf
    return labels[distances.argmin()]


def differences(comparison: Comparison, first: str, second: str) -> Points:
    """Rectangles that one configuration attains more often than the other.

    A row has two opposite corners, and then the share of the first's runs that attain it less the
    share of the second's.
    """
    import moocore

    runs = len(comparison.runs[first])
    numbered = [_numbered_points(comparison, label) for label in (first, second)]
    if np.array_equal(numbered[0], numbered[1]):  # moocore fails where there is no rectangle at all
        return np.zeros((0, 5))
    found = moocore.eafdiff(*numbered, intervals=runs, rectangles=True)
    signs = np.tile(comparison.signs, 2)
    corners = np.minimum(found[:, :4], signs * np.tile(far_corner(comparison), 2))
    has_area = (corners[:, :2] < corners[:, 2:]).all(axis=1)
    rows = np.column_stack((signs * corners, found[:, 4] / runs))
    return rows[has_area & (rows[:, 4] != 0)]


def _shade(axes: Any, rectangles: Points, leads: Points) -> None:
    """Fill the rectangles with a positive lead. Each shade is one path, so that no seams show."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    levels = np.ceil(leads * len(_SHADES) - 1e-9)
    for level, shade in enumerate(_SHADES, 1):
        outlines = rectangles[levels == level][:, [[0, 1], [2, 1], [2, 3], [0, 3]]]
        if len(outlines):
            path = Path.make_compound_path_from_polys(outlines)
            axes.add_artist(PathPatch(path, facecolor=shade, linewidth=0, zorder=2))


def _draw_differences(
    sides: Sequence[Any], comparison: Comparison, pair: tuple[str, str], looks: Looks
) -> None:
    rows = differences(comparison, *pair)
    corner = far_corner(comparison)
    own = [run.front for label in pair for run in comparison.runs[label] if len(run.front)]
    for axes, label, sign in zip(sides, pair, (1, -1), strict=True):
        _shade(axes, rows[:, :4], sign * rows[:, 4])
        median = surface(comparison, label, (len(comparison.runs[label]) + 1) // 2)
        style = looks[label].line() | {"marker": "none", "linewidth": 0.8}
        axes.plot(*_staircase(median, corner).T, zorder=3, **style)
        set_title(axes, comparison.case.label, f"{label} leads")
        _frame(axes, comparison, np.vstack(own) if own else comparison.all_points)
    sides[1].set_ylabel("")


def attainment_difference(analysis: Analysis, looks: Looks) -> Figure | None:
    """The control against its nearest rival, on the instances of two objectives."""
    drawn = _planes(analysis)
    if not drawn or len(analysis.labels) < 2:
        return None
    shown = drawn[: MOST_PANELS // 2]
    pair = (analysis.control, nearest_rival(drawn, analysis.control))

    def draw(figure: Any) -> None:
        from matplotlib.patches import Patch

        grid = figure.subplots(len(shown), 2, squeeze=False, sharey="row")
        for sides, comparison in zip(grid, shown, strict=True):
            _draw_differences(sides, comparison, pair, looks)
        step = 100 // len(_SHADES)
        names = [f"up to {most} %" for most in range(step, 101, step)]
        legend_below(figure, [Patch(facecolor=shade) for shade in _SHADES], names)

    caption = (
        f"Where {pair[0]} and {pair[1]}, its nearest rival by mean hypervolume, differ. A run attains "
        "a point if it found a schedule that is as good in both objectives. Each panel shades the "
        "points that its configuration attains in a greater share of its runs than the other does: "
        "the darker, the greater the lead, as a share of the runs. Its line bounds what half of "
        f"its runs attain. {direction_text(shown)}{left_out_text(len(shown), len(drawn))}"
    )
    return Figure("Attainment difference", draw, caption, (WIDTH, 0.6 + 3.2 * len(shown)))
