"""Reads a benchmark's text format line by line, with errors that name the line."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from turnus.errors import InputError, PlacedError

T = TypeVar("T")


class Lines:
    """The lines that are neither empty nor comments, which begin with #."""

    def __init__(self, text: str, path: Path) -> None:
        lines = [line.strip() for line in text.rstrip().split("\n")]
        self._left = [(n, line) for n, line in enumerate(lines, 1) if line and line[0] != "#"][::-1]
        self._path, self._last, self.number = path, len(lines), 0

    def peek(self) -> str:
        """The next line, or nothing at the end of the file."""
        return self._left[-1][1] if self._left else ""

    def error(self, message: str) -> InputError:
        """An error that points at the line last taken."""
        return PlacedError(f"{self._path}, line {self.number}: {message}.")

    def take(self, what: str, parse: Callable[[str], T]) -> T:
        """The next line's value. `parse` raises ValueError with the mend."""
        if not self._left:
            self.number = self._last
            raise self.error(f"the file is cut off: it ends before {what}")
        self.number, line = self._left.pop()
        try:
            return parse(line)
        except ValueError as error:
            ending = "" if self._left else "; the file may be cut off"
            raise self.error(f"cannot read {what}: {error}{ending}") from None
