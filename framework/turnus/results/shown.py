"""What makes a result, a study or a check show itself in a notebook."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from turnus.contracts.sections import Figure, Table
from turnus.errors import InputError, unknown
from turnus.report.drawing import label_plainly, styled
from turnus.report.page import Page

if TYPE_CHECKING:
    import pandas

SectionT = TypeVar("SectionT", Figure, Table)


def frame(table: Table) -> "pandas.DataFrame":
    """A table as a data frame."""
    import pandas

    return pandas.DataFrame(list(table.rows), columns=list(table.columns))


class _OnAxes:
    """Stands in for a figure, and gives out the user's axes as its panels."""

    def __init__(self, given: Any) -> None:
        self._given = list(np.ravel(given))
        self.axes: list[Any] = []

    def __getattr__(self, name: str) -> Any:
        return getattr(self._given[0].figure, name)

    def subplots(self, nrows: int = 1, ncols: int = 1, *, squeeze: bool = True, **more: Any) -> Any:
        first, count = self._given[0], nrows * ncols
        grid = np.empty(count, object)
        if len(self._given) == 1 < count and (place := first.get_subplotspec()):
            shared = {key: more.pop(key) for key in ("sharex", "sharey") if key in more}
            first.set_axis_off()
            grid[:] = place.subgridspec(nrows, ncols, **more).subplots(**shared).ravel()
        elif len(self._given) > count - ncols:  # the last row may have gaps, which are removed
            spare = (first.figure.add_axes((0, 0, 1, 1)) for _ in range(count - len(self._given)))
            grid[:] = [*self._given, *spare][:count]
        else:
            raise InputError(
                f"This figure has {nrows} by {ncols} panels: give so many axes, or one."
            )
        self.axes += list(grid)
        shaped = grid.reshape(nrows, ncols)
        return (grid[0] if count == 1 else shaped.squeeze()) if squeeze else shaped

    def colorbar(self, drawn: Any, **more: Any) -> Any:
        return self._given[0].figure.colorbar(drawn, **{"ax": self.axes} | more)

    def legend(self, *entries: Any, **more: Any) -> Any:
        return self.axes[0].legend(*entries, fontsize="small")

    def supxlabel(self, text: str, **more: Any) -> None:
        for axes in self.axes:
            axes.set_xlabel(text)


class Shown:
    """As a cell's last line it shows its report. Each table and figure can also be had by its title."""

    _make_page: Callable[[], Page] | None = None
    """What `with_page` gave it. This holds live objects, so it is no field and is not pickled."""

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_make_page": None}

    def _full_page(self) -> Page | None:
        """The page with all its figures, unless this object has been stored and read back."""
        return None if self._make_page is None else self._make_page()

    def page(self) -> Page:
        """Its report, not yet drawn."""
        raise NotImplementedError

    def _repr_html_(self) -> str:
        return self.page().html(whole=False)

    def _section(self, kind: type[SectionT], title: str) -> SectionT:
        found = {each.title: each for each in self.page().sections if isinstance(each, kind)}
        if title not in found:
            raise unknown(kind.__name__.lower(), title, found)
        return found[title]

    def titles(self) -> dict[str, list[str]]:
        """The titles of its "figures" and of its "tables"."""
        sections = self.page().sections
        return {
            name: [each.title for each in sections if isinstance(each, kind)]
            for name, kind in (("figures", Figure), ("tables", Table))
        }

    def frame(self, title: str) -> "pandas.DataFrame":
        """One of its tables, as a data frame.

        Args:
            title: As in the report, or in `titles()`.
        """
        return frame(self._section(Table, title))

    def plot(self, title: str, ax: Any = None) -> Any:
        """Draw one of its figures, and return the axes, or a list of them if it has several panels.

        Args:
            title: As in the report, or in `titles()`.
            ax: Your own matplotlib axes, which keep your style. For several panels, give one for
                each, or one to be divided. By default it makes a new pyplot figure.
        """
        import matplotlib.pyplot

        figure = self._section(Figure, title)
        with styled() if ax is None else matplotlib.rc_context({"text.parse_math": False}):
            canvas: Any = (
                matplotlib.pyplot.figure(figsize=figure.size, layout="constrained")
                if ax is None
                else _OnAxes(ax)
            )
            figure.draw(canvas)
            panels = [
                each for each in canvas.axes if each.figure and each.get_label() != "<colorbar>"
            ]
            label_plainly(panels)
        return panels[0] if len(panels) == 1 else panels


ShownT = TypeVar("ShownT", bound=Shown)


def with_page(shown: ShownT, make_page: Callable[[], Page]) -> ShownT:
    """Give an object the page with figures that its fields alone could not make, and return it."""
    object.__setattr__(shown, "_make_page", make_page)  # it may be a frozen dataclass
    return shown
