"""What a user has said about their tables, and the record of how a command read them."""

import codecs
import contextlib
import logging
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from turnus.errors import InputError, TurnusWarning

IGNORE = "ignore"
LOG = logging.getLogger("turnus.tables")
_MOST_NAMED = 12


@dataclass
class Reading:
    """The settings for reading tables, and the record of what was read under them.

    Attributes:
        columns: What the user said that headings mean.
        encoding: The code page that the user named.
        used: The keys of `columns` that some table took.
        paths: Every file that was read.
        accounts: For each table, a sentence on how it was understood.
    """

    columns: dict[str, str] = field(default_factory=dict)
    encoding: str | None = None
    used: set[str] = field(default_factory=set)
    paths: set[Path] = field(default_factory=set)
    accounts: dict[Path, str] = field(default_factory=dict)


# A problem's tables are read deep inside its validation, by methods that take only a path.
_current = ContextVar[Reading | None]("reading", default=None)


def current() -> Reading:
    """The settings and the record of the command under way. Outside one, they are blank."""
    return _current.get() or Reading()


@contextlib.contextmanager
def reading(
    columns: Mapping[str, str] | None = None, encoding: str | None = None
) -> Iterator[Reading]:
    """Read tables with these settings, or an enclosing block's, which win. The outermost one logs."""
    outer = _current.get()
    columns = {} if columns is None else columns
    if not isinstance(columns, Mapping) or not all(isinstance(v, str) for v in columns.values()):
        raise InputError('Write columns as a heading and its meaning: { "Leave" = "days off" }.')
    try:
        codecs.lookup(encoding or "ascii")
        b"".decode(encoding or "ascii")
    except (LookupError, TypeError):
        raise InputError(f"There is no encoding '{encoding}'. Try cp1250 or mac-roman.") from None
    own = Reading({**columns}, encoding)
    if outer:
        own = Reading(
            columns={**columns, **outer.columns},
            encoding=outer.encoding or encoding,
            used=outer.used,
            paths=outer.paths,
            accounts=outer.accounts,
        )
    token = _current.set(own)
    try:
        yield own
    finally:
        _current.reset(token)
    for name in (name for name in columns if name not in own.used):
        message = (
            f"'{name}={columns[name]}' is ignored: no table has that heading and that meaning."
        )
        warnings.warn(message, TurnusWarning, stacklevel=3)
    if outer is None:
        for path, text in own.accounts.items():
            LOG.info("Read %s: %s.", path, text)


def some(names: Sequence[str]) -> str:
    """Some names for a message. Of a long list, it gives the first few and the last."""
    if len(names) > _MOST_NAMED:
        return f"{', '.join(names[:3])}, ... {names[-1]} ({len(names)} in all)"
    return ", ".join(names)


def flag(heading: str, meaning: str) -> str:
    """The option that gives a heading a meaning."""
    return f'--column "{heading}={meaning}"'


def warn(path: Path, message: str) -> None:
    """Say what was ignored or assumed in a file."""
    warnings.warn(f"{path}: {message}.", TurnusWarning, stacklevel=3)
