"""Where a task was read from, so that a stored run can find its instance again."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

TABLES = ("demand", "shifts", "staff")
"""The tables that a user may give in place of an instance's own."""

START_FILE = "start.csv"
"""In the folder of a re-planned run, the schedule that it was held to."""


@dataclass(frozen=True, kw_only=True)
class Origin:
    """The arguments that would load a task again. Each file has its absolute path.

    Attributes:
        instance: A file, or the name of a bundled instance or of one in a suite.
        tables: The files that replace the instance's own tables, by the names in `TABLES`.
        rules: The files of added rules.
        columns: What the user said that the tables' headings mean.
        encoding: The code page that the user named.
        keep_until: The last day on which the start had to be kept.
        change_cost: The cost of each cell that differs from the start.
    """

    instance: str
    tables: Mapping[str, str] = field(default_factory=dict)
    rules: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    keep_until: str | None = None
    change_cost: float | None = None

    @property
    def is_replanned(self) -> bool:
        """Whether the start is part of the problem, and not only where the search began."""
        return self.keep_until is not None or self.change_cost is not None

    def to_dict(self) -> dict[str, Any]:
        """The `source` of `run.json`. It has each table under its own name, and nothing unset."""
        record = dataclasses.asdict(self)
        record |= record.pop("tables")
        record["rules"] = list(self.rules)
        return {key: value for key, value in record.items() if value not in (None, [], {})}

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> Self:
        """The origin that `to_dict` wrote."""
        return cls(
            instance=str(record["instance"]),
            tables={name: str(record[name]) for name in TABLES if name in record},
            rules=tuple(record.get("rules", ())),
            columns=record.get("columns", {}),
            encoding=record.get("encoding"),
            keep_until=record.get("keep_until"),
            change_cost=record.get("change_cost"),
        )
