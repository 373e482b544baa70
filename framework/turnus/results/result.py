"""The result of a run, as a script or a notebook gets it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from turnus.contracts.sections import Table
from turnus.files.schedule import schedule_rows
from turnus.report.page import Page
from turnus.results.record import RunRecord
from turnus.results.run_report import run_page
from turnus.results.shown import Shown, frame

if TYPE_CHECKING:
    import pandas


@dataclass(kw_only=True)
class Result(RunRecord, Shown):
    """What `solve` returns: the fields of a `RunRecord`, with its report and its data frames."""

    def page(self) -> Page:
        return self._full_page() or run_page(self, figures=True)

    def schedule_frame(self, point: int | None = None) -> "pandas.DataFrame":
        """A row a shift, as in `schedule.csv`.

        Args:
            point: A row's number in `front_frame`, for that point's schedule and not the best.
        """
        schedule = self.schedule if point is None else self.front[point].schedule
        columns, *rows = schedule_rows(schedule)
        return frame(Table("", columns, rows))

    def trace_frame(self) -> "pandas.DataFrame":
        """A row for each improvement, as in `trace.csv`."""
        columns = list(self.trace[0]) if self.trace else []
        rows = [list(row.values()) for row in self.trace]
        return frame(Table("", columns, rows))

    def front_frame(self) -> "pandas.DataFrame":
        """A row for each point of the front, and a column for each objective."""
        rows = [list(point.objectives.values()) for point in self.front]
        return frame(Table("", list(self.objectives), rows))
