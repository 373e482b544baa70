"""How long calls last, as a table of equally likely values: drawing one is an inverse transform."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from turnus.calls.calls import DURATION, parse_seconds
from turnus.errors import InputError, unknown
from turnus.files.table import read_table
from turnus.files.timetable import parse_amount
from turnus.kernel import FloatVector

NAMES = ("exponential", "constant", "lognormal", "gamma")
_SHARES = (np.arange(1 << 16) + 0.5) / (1 << 16)
_COLUMNS = {
    "duration": (*DURATION, "to", "upper", "ate"),
    "from": ("lower", "de"),
    "count": ("frequency", "calls", "share", "frequencia", "chamadas"),
}


def of_sample(sample: Sequence[float]) -> FloatVector:
    """The sample's own distribution, with its mean."""
    values = np.sort(sample)[(_SHARES * len(sample)).astype(int)]
    return values * np.mean(sample) / values.mean()


def _named(text: str) -> FloatVector:
    """A distribution with a mean of 1. `lognormal:0.8` gives its deviation over its mean."""
    from scipy import stats

    name, _, number = text.lower().partition(":")
    if name not in NAMES:
        raise unknown("file or distribution of durations", text, NAMES)
    try:
        spread = float(number or 1)
    except ValueError:
        spread = 0
    if not 0.01 <= spread <= 10 or (number and name in NAMES[:2]):
        raise InputError(
            f"Cannot read the durations '{text}'. Only lognormal and gamma take a number, the "
            "deviation over the mean, from 0.01 to 10: lognormal:0.8"
        )
    if name == "lognormal":
        values = stats.lognorm.ppf(_SHARES, np.sqrt(np.log1p(spread**2)))
    else:
        values = stats.gamma.ppf(_SHARES, spread**-2) if name != "constant" else np.ones(1)
    return values / values.mean()


def _from_file(path: Path) -> FloatVector:
    table = read_table(path)
    if len(table.rows[0]) == 1 and not table.header(_COLUMNS, ["duration"]):
        return _from_sample(path, [row[0].parse(parse_seconds) for row in table.rows])
    records = [each for each in table.records(_COLUMNS, ["duration"]) if each["duration"].text]
    ends = np.array([each["duration"].parse(parse_seconds) for each in records])
    if not any(each["count"].text for each in records):
        return _from_sample(path, ends.tolist())
    counts = np.array([each["count"].parse(parse_amount) for each in records])
    # A class with two ends is spread evenly between them, as in Barboza et al.
    starts = np.array(
        [each["from" if each["from"].text else "duration"].parse(parse_seconds) for each in records]
    )
    if not counts @ (starts + ends):
        raise InputError(f"{path}: no call in it lasts any time.")
    reached = counts.cumsum() / counts.sum()
    classes = reached.searchsorted(_SHARES)
    left = (reached[classes] - _SHARES) * counts.sum() / counts[classes]
    return ends[classes] - left * (ends - starts)[classes]


def _from_sample(path: Path, sample: Sequence[float]) -> FloatVector:
    if not (served := [each for each in sample if each > 0]):
        raise InputError(f"{path}: no call in it lasts any time.")
    return of_sample(served)


def durations_of(
    source: str | os.PathLike[str] | None, mean: float | None, logged: Sequence[float]
) -> FloatVector:
    """A file's or a named distribution's values, scaled to `mean` if that is given.

    With no source they are exponential; with no mean either, those of the log.
    """
    if source is not None and (os.path.isfile(source) or Path(source).suffix[1:].isalpha()):
        values = _from_file(Path(source))
    elif mean is None and not logged:
        raise InputError(
            "Say how long a call lasts, with --handle-time SECONDS or --durations FILE."
        )
    elif source is None and mean is None:
        values = of_sample(logged)
    else:
        values, mean = _named(str(source or NAMES[0])), mean or float(np.mean(logged))
    return values if mean is None else values * (mean / values.mean())
