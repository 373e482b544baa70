"""Finds the cause and the place in numba's long message on a function that it cannot compile.

numba's errors carry these only as text.
"""

import re
import sys
from pathlib import Path

_NOISE = re.compile(r"Failed in|During:|File \"|<source|No implementation|There are|- |^>>>")
_COLOURS_AND_HASHES = re.compile(r"\x1b\[[0-9;]*m|_[0-9a-f]{24}")
_LONGEST_CAUSE = 200


def _cause(text: str, error: Exception) -> str:
    missing = re.search(r"No implementation of function .*?\n\s*>>> (.*)", text, re.DOTALL)
    if missing:
        return f"it has no version of {missing[1].splitlines()[0]}"
    for line in map(str.strip, text.splitlines()):
        if line and not _NOISE.match(line):
            return line
    return type(error).__name__


def _place(text: str) -> str:
    """The first line that the message names outside numba and the framework."""
    libraries = [
        Path(str(sys.modules[name].__file__)).resolve().parent
        for name in ("numba", "turnus")
        if name in sys.modules
    ]
    for file, line in re.findall(r'File "([^"]*)", line (\d+)', text):
        if not any(Path(file).resolve().is_relative_to(folder) for folder in libraries):
            return f" ({Path(file).name}, line {line})"
    return ""


def why_not_compiled(error: Exception) -> str:
    """The cause in one line, with its place in the plugin's code."""
    text = _COLOURS_AND_HASHES.sub("", str(error))
    text = re.sub(r"Raised from (.*) \((\d+)\)", r'\nFile "\1", line \2', text)
    return _cause(text, error)[:_LONGEST_CAUSE].rstrip(". ") + _place(text)
