"""Lets a process of ours go on when the reader of its output has gone, as `head` does."""

import errno
import io
import os
import sys
from typing import Any


def _is_closed_pipe(error: OSError) -> bool:
    if os.name == "nt" and error.errno == errno.EINVAL:  # Windows has no clearer word for it
        return True
    return isinstance(error, ConnectionError)


class _Outlet(io.FileIO):
    """A descriptor that leads nowhere once its pipe is closed."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if not _is_closed_pipe(error):
                raise
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self.fileno())
        return super().write(data)


def _tolerant(stream: Any) -> Any:
    if not isinstance(stream, io.TextIOWrapper) or stream.isatty():
        return stream
    return io.TextIOWrapper(
        io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False)),
        encoding=stream.encoding,
        errors=stream.errors,
        line_buffering=stream.line_buffering or stream.write_through,
    )


def tolerate_closed_pipes() -> None:
    """From now on, whatever is printed to a closed pipe is dropped, whoever prints it."""
    if sys.stdout is sys.__stdout__:
        sys.stdout = _tolerant(sys.stdout)
    if sys.stderr is sys.__stderr__:
        sys.stderr = _tolerant(sys.stderr)
