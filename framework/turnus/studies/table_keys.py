"""A study file has the keys `columns` and `encoding` where a command has the options."""

import contextlib
import re
import warnings
from collections.abc import Iterator, Mapping

from turnus.errors import InputError, TurnusWarning
from turnus.files.reading import reading

_COLUMN_OPTION = re.compile(r'--column "([^"]*)=([^"=]*)"')
_ENCODING_OPTION = re.compile(r"--encoding ([\w-]+)")


def _as_keys(advice: str) -> str:
    advice = _COLUMN_OPTION.sub(r'columns = { "\1" = "\2" }', advice)
    return _ENCODING_OPTION.sub(r'encoding = "\1"', advice)


@contextlib.contextmanager
def reading_by_keys(columns: Mapping[str, str] | None, encoding: str | None) -> Iterator[None]:
    """Read tables with an entry's keys. Any advice names those, since `study` has no such options."""
    caught: list[warnings.WarningMessage] = []
    try:
        with warnings.catch_warnings(record=True) as caught, reading(columns, encoding):
            yield
    except InputError as error:
        raise InputError(_as_keys(str(error))) from None
    finally:
        for each in caught:
            message = each.message
            if each.category is TurnusWarning:
                message = _as_keys(str(message))
            warnings.warn_explicit(message, each.category, each.filename, each.lineno)
