"""The errors and the warning that Turnus raises on purpose."""

import contextlib
import difflib
import warnings
from collections.abc import Iterable, Iterator


class TurnusError(Exception):
    """An error whose message is complete: the command line prints it without a traceback."""


class InputError(TurnusError, ValueError):
    """A file, name or value from the user cannot be used."""


class PlacedError(InputError):
    """An input error whose message begins with its place: a file, and perhaps a row or a line."""


class PluginError(TurnusError):
    """A problem, algorithm or operator broke its contract."""


class TurnusWarning(UserWarning):
    """The work goes on, but the user should know."""


def unknown(what: str, name: str, known: Iterable[str]) -> InputError:
    """The error for a name that does not exist, with the nearest one that does."""
    names = sorted(known)
    by_folded = {candidate.casefold(): candidate for candidate in names}
    nearest = difflib.get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.5)
    hint = f" Did you mean '{by_folded[nearest[0]]}'?" if nearest else ""
    choices = f" Choose from: {', '.join(names)}." if names else " There are none to choose from."
    return InputError(f"Unknown {what} '{name}'.{hint}{choices if len(names) <= 40 else ''}")


@contextlib.contextmanager
def warned(what: str) -> Iterator[None]:
    """For a plugin's part in a report, whose failure must not cost the user a result."""
    try:
        yield
    except Exception as error:
        warnings.warn(f"{what}: {error!r}", TurnusWarning, stacklevel=3)
