"""What a rule keeps of the table that it was read from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True, kw_only=True)
class TableRow:
    """What can be understood only when the roster's people and days are known. See `placing.py`.

    Attributes:
        table: The table's file.
        lists: By key, the text of each cell that lists names.
        if_no_person: If its `who` is from a column `name`, the keys to take if that is the rule's name.
        is_under_date: Whether its days are from a column that is headed `date`.
        headings: If the table is a grid, the heading of each day.
        column: In a grid, the place of the rule's day among those.
    """

    table: str
    lists: Mapping[str, str] = field(default_factory=dict)
    if_no_person: Mapping[str, Any] = field(default_factory=dict)
    is_under_date: bool = False
    headings: tuple[str, ...] = ()
    column: int = 0
