"""Fits any figure, a plugin's too, to the width of a column. Its height follows."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

import matplotlib.figure
import numpy as np
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator

from turnus.report.layout import (
    POINTS_AN_INCH,
    columns_for,
    lay_out,
    legend_below,
    text_width,
    wrapped,
)

SMALLEST_TYPE = 7
LARGEST_TYPE = 9

_PAGE_HEIGHT = 7.0  # the inches of text on a page of an `article`, less a caption
_ASPECT = 0.68
_LOWEST_PANEL = 0.8
_TALLEST_PANEL = 8.0
_SHARE_FOR_ROW_NAMES = 0.42
_INCHES_FOR_TURNED_NAMES = 1.3
_NUMBER = re.compile(r"[-+\N{MINUS SIGN}\d.,:e]+ ?%?")


class Column(matplotlib.figure.Figure):
    """A canvas that puts a grid's panels on more rows when they have no room side by side."""

    def subplots(self, nrows: int = 1, ncols: int = 1, **more: Any) -> Any:
        """The axes come back in the shape that was asked for."""
        count = nrows * ncols
        columns = columns_for(self, count)
        sharing = (more.get("sharex"), more.get("sharey"))
        has_ratios = any(more.get(key) for key in ("width_ratios", "height_ratios", "gridspec_kw"))
        is_matrix = has_ratios or "row" in sharing or "col" in sharing
        if ncols <= columns or is_matrix:
            return super().subplots(nrows, ncols, **more)
        squeeze = more.pop("squeeze", True)
        grid = super().subplots(-(-count // columns), columns, squeeze=False, **more).ravel()
        for unused in grid[count:]:
            unused.remove()
        shaped = grid[:count].reshape(nrows, ncols)
        return shaped.squeeze() if squeeze else shaped


def _panels(canvas: Any) -> list[Any]:
    """The axes on a grid. A colour bar is not among them."""
    return [each for each in canvas.axes if each.get_subplotspec() and each.get_visible()]


def _inches(artist: Any) -> Any:
    return artist.get_window_extent().transformed(artist.figure.dpi_scale_trans.inverted())


def _wrap(text: Any, inches: float) -> None:
    text.set_text(wrapped(text.get_text(), inches, text.get_fontsize()))


def tick_labels(axis: Any, minor: bool = False) -> list[Any]:
    """The labels that an axis shows, in order. matplotlib also keeps some beyond its ends."""
    if not (axis.axes.axison and axis.get_visible()):
        return []
    low, high = sorted(axis.get_view_interval())
    slack = 1e-9 * (high - low)
    coordinate = 0 if axis.axis_name == "x" else 1
    return [
        label
        for label in axis.get_ticklabels(minor=minor)
        if label.get_text() and low - slack <= label.get_position()[coordinate] <= high + slack
    ]


def _are_names(labels: Sequence[Any]) -> bool:
    return not all(_NUMBER.fullmatch(label.get_text()) for label in labels)


def _wrap_ticks(axis: Any, inches: float) -> None:
    points = tick_labels(axis)[0].get_fontsize()
    places = axis.get_majorticklocs()
    texts = axis.get_major_formatter().format_ticks(places)
    limits = axis.get_view_interval().copy()
    axis.set_ticks(places, [wrapped(text, inches, points) for text in texts])
    axis.axes.set(**{f"{axis.axis_name}lim": limits})


def _collide(labels: Sequence[Any], gap: float) -> bool:
    """Whether any label comes within so many inches of the next."""
    boxes = [_inches(label).padded(gap / 2) for label in labels]
    return any(first.overlaps(second) for first, second in itertools.pairwise(boxes))


def _set_type(canvas: Any) -> None:
    for text in canvas.findobj(Text):
        text.set_fontsize(np.clip(text.get_fontsize(), SMALLEST_TYPE, LARGEST_TYPE))


def _gather_legends(canvas: Any) -> None:
    """One legend under the panels takes the place of all, so that none hides the data."""
    legends = [*canvas.legends, *filter(None, (axes.get_legend() for axes in canvas.axes))]
    entries: dict[tuple[str, str], Any] = {}
    titles: dict[str, None] = {}
    for legend in legends:
        for text, handle in zip(legend.get_texts(), legend.legend_handles, strict=True):
            colour = getattr(handle, "get_color", None) or getattr(handle, "get_facecolor", str)
            entries.setdefault((text.get_text(), str(colour())), handle)
        titles[legend.get_title().get_text()] = None
        legend.remove()
    if not entries:
        return
    legend = legend_below(canvas, list(entries.values()), [label for label, _ in entries])
    legend.set_title(", ".join(filter(None, titles)))
    if shared_label := canvas.get_supxlabel():  # matplotlib would put it where the legend is
        canvas.supxlabel("")
        panels = _panels(canvas)
        for axes in panels[-panels[0].get_gridspec().ncols :]:
            axes.set_xlabel(shared_label)


def _wrap_names_of_rows(canvas: Any) -> None:
    for axes in _panels(canvas):
        if _are_names(tick_labels(axes.yaxis)):
            _wrap_ticks(axes.yaxis, _SHARE_FOR_ROW_NAMES * canvas.get_figwidth())


def _part_names_of_columns(axes: Any) -> None:
    """Names that collide are broken between their words if that is enough, and else turned."""
    labels = tick_labels(axes.xaxis)
    if not (_are_names(labels) and _collide(labels, gap=0.03)):
        return
    room = _inches(axes).width / len(labels) - 0.04
    words = "\n".join(word for label in labels for word in label.get_text().split())
    if text_width(words, labels[0].get_fontsize()) <= room:
        _wrap_ticks(axes.xaxis, room)
        return
    lines = max(int(room * POINTS_AN_INCH / (1.25 * labels[0].get_fontsize())), 1)
    longest = max(text_width(label.get_text(), label.get_fontsize()) for label in labels)
    if lines > 1:
        _wrap_ticks(axes.xaxis, max(_INCHES_FOR_TURNED_NAMES, 1.3 * longest / lines))
    for label in tick_labels(axes.xaxis):
        label.set(rotation=90, horizontalalignment="center", rotation_mode="default")


def _height_of_rows(axes: Any) -> float:
    """The inches that a panel needs so that none of the labels that were chosen for it collide."""
    if not isinstance(axes.yaxis.get_major_locator(), FixedLocator):
        return 0
    needs = [0.0]
    for minor in (False, True):
        boxes = [_inches(label) for label in tick_labels(axes.yaxis, minor)]
        for first, second in itertools.pairwise(boxes):
            apart = abs(first.y0 + first.y1 - second.y0 - second.y1) / 2
            wanted = 0.56 * (first.height + second.height) + 0.015
            needs.append(_inches(axes).height * wanted / max(apart, 1e-3))
    return min(max(needs), _TALLEST_PANEL)


def _wanted_height(canvas: Any, tallest: float) -> float:
    """The height of each panel: in proportion to its width, or more if its rows need it."""
    panels = _panels(canvas)
    widest = max(_inches(axes).width for axes in panels)
    return max(min(_ASPECT * widest, tallest), _LOWEST_PANEL, *map(_height_of_rows, panels))


def _wrap_titles(canvas: Any, panel_height: float) -> None:
    for axes in canvas.axes:
        for text in (axes.title, axes.xaxis.label):
            _wrap(text, max(_inches(axes).width + 0.05, 0.6))
        _wrap(axes.yaxis.label, panel_height + 0.15)
    for text in canvas.texts:
        if text.get_rotation() == 0:
            _wrap(text, canvas.get_figwidth() - 0.1)


def _height_with(canvas: Any, panel_height: float) -> float:
    """The figure's height with panels of this height. The text around them keeps its room."""
    tallest = max(_panels(canvas), key=lambda axes: axes.get_position(original=True).height)
    now = tallest.get_position(original=True).height * canvas.get_figheight()
    place = tallest.get_subplotspec()
    grid = place.get_gridspec()
    ratios = np.array(grid.get_height_ratios())
    rows = ratios.sum() / ratios[place.rowspan].sum()
    return float(canvas.get_figheight() + rows * (panel_height - now))


def page_height(canvas: Any) -> float:
    """The most inches that a figure should be high. One that is wider than that is not for a page."""
    return max(_PAGE_HEIGHT, float(canvas.get_figwidth()))


def _within_page(canvas: Any, panel_height: float) -> float:
    """The height of each panel, made less if that brings the figure onto a page and keeps it legible."""
    wanted = _height_with(canvas, panel_height)
    if wanted <= page_height(canvas):
        return panel_height
    lowest = max(_LOWEST_PANEL, *map(_height_of_rows, _panels(canvas)))
    least = _height_with(canvas, lowest)
    if least >= page_height(canvas):
        return lowest
    return float(np.interp(page_height(canvas), (least, wanted), (lowest, panel_height)))


def _thin_ticks(axis: Any) -> bool:
    """Show only every second label, or third and so on, if they collide. Say if names were lost."""
    labels = tick_labels(axis)
    is_level = axis.axis_name == "x" and not any(label.get_rotation() for label in labels)
    step = 1
    while _collide(labels[::step], gap=0.055 if is_level else 0):
        step += 1
    axis.set_major_locator(
        FixedLocator(axis.get_majorticklocs())
    )  # or a later layout may move them
    for place, label in enumerate(labels):
        label.set_visible(place % step == 0)
    return step > 1 and _are_names(labels)


def _drop_crowded_text(axes: Any) -> bool:
    """Hide what is written within a panel, as in a roster's cells, if it collides. Say if it did."""
    texts = [text for text in axes.texts if text.get_visible() and text.get_text()]
    boxes = [_inches(text).padded(-0.005) for text in texts]
    if not any(box.count_overlaps(boxes[:place]) for place, box in enumerate(boxes)):
        return False
    for text in texts:
        text.set_visible(False)
    return True


def fit(canvas: Any, tallest_panel: float) -> list[str]:
    """Fit what has been drawn to the canvas's width, and return in words what had no room.

    Args:
        canvas: It is high enough for anything, and gets its real height here.
        tallest_panel: The inches that a panel may have, unless the names of its rows need more.
    """
    _set_type(canvas)
    _gather_legends(canvas)
    _wrap_names_of_rows(canvas)
    if _panels(canvas) and canvas.get_layout_engine():
        lay_out(canvas)
        for axes in _panels(canvas):
            _part_names_of_columns(axes)
        lay_out(canvas)
        panel_height = _within_page(canvas, _wanted_height(canvas, tallest_panel))
        _wrap_titles(canvas, panel_height)
        lay_out(canvas)
        canvas.set_figheight(_height_with(canvas, _within_page(canvas, panel_height)))
        lay_out(canvas)
    else:
        canvas.set_figheight(_ASPECT * canvas.get_figwidth())
    losses = []
    thinned = [_thin_ticks(axis) for axes in canvas.axes for axis in (axes.xaxis, axes.yaxis)]
    if any(thinned):
        losses.append("some names on an axis are left out")
    dropped = [_drop_crowded_text(axes) for axes in canvas.axes]
    if any(dropped):
        losses.append("the text within its panels is left out")
    lay_out(canvas)
    drawn = canvas.get_tightbbox()
    page = canvas.bbox_inches.padded(0.01)
    if not (page.contains(*drawn.min) and page.contains(*drawn.max)):
        losses.append("some of it is cut off at the edge")
    return losses
