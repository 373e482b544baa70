"""The two shapes of a study's figures: a panel for each instance, and one panel over them all."""

from collections.abc import Callable, Sequence
from typing import Any

from turnus.contracts.sections import Figure
from turnus.report.layout import height, panels, short, type_size, wrapped
from turnus.studies.comparison import Comparison
from turnus.studies.figures.looks import Looks, add_legend
from turnus.studies.wording import counted

MOST_PANELS = 12
WIDTH = 10
_WIDTH_OF_ONE_PANEL = 7.5


def legend_height(looks: Looks, width: float) -> float:
    """About the inches that a legend takes in the report."""
    entry = 0.7 + 0.075 * max(len(short(label)) for label in looks)
    columns = max(int(width / entry), 1)
    return 0.22 * -(-len(looks) // columns) * -(-entry // width)


def instances_text(count: int) -> str:
    """So many instances, in words."""
    return counted(count, "instance")


def left_out_text(shown: int, drawable: int) -> str:
    """What a caption adds if there are too many instances for a panel each."""
    if shown == drawable:
        return ""
    return (
        f" These are the first {shown} of {drawable} instances; "
        "`turnus report --instance` draws others."
    )


def set_title(axes: Any, *lines: str) -> None:
    """Give a panel a title that is no wider than its share of the figure."""
    room = 0.8 * axes.figure.get_figwidth() / axes.get_gridspec().ncols
    axes.set_title(wrapped("\n".join(map(short, lines)), room, type_size("axes.titlesize")))


def by_instance(
    title: str,
    caption: str,
    comparisons: Sequence[Comparison],
    draw_panel: Callable[[Any, Comparison, Looks], None],
    looks: Looks,
    panel_height: float = 3.0,
) -> Figure | None:
    """A figure with a panel for each of the first instances, if there are any."""
    shown = comparisons[:MOST_PANELS]
    if not shown:
        return None

    def draw(figure: Any) -> None:
        grid = panels(figure, len(shown))
        for axes, comparison in zip(grid, shown, strict=True):
            set_title(axes, comparison.case.label)
            draw_panel(axes, comparison, looks)
        add_legend(figure, grid)

    width = WIDTH if len(shown) > 1 else _WIDTH_OF_ONE_PANEL
    size = (width, height(len(shown), panel_height) + legend_height(looks, width))
    return Figure(title, draw, caption + left_out_text(len(shown), len(comparisons)), size)


def one_panel(title: str, caption: str, draw_panel: Callable[[Any], None], looks: Looks) -> Figure:
    """A figure of one panel, with its legend."""

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        draw_panel(axes)
        add_legend(figure, [axes])

    size = (_WIDTH_OF_ONE_PANEL, 3.8 + legend_height(looks, _WIDTH_OF_ONE_PANEL))
    return Figure(title, draw, caption, size)
