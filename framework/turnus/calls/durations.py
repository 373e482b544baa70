"""How long calls last, as a table of equally likely values: drawing one is an inverse transform."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from turnus.calls.calls import DURATION, parse_seconds
from turnus.errors import InputError, unknown
from turnus.files.table import Cell, read_table
from turnus.files.values import parse_amount
from turnus.kernel import FloatVector

NAMES = ("exponential", "constant", "lognormal", "gamma")
# The table has a distribution's quantiles at these evenly spaced probabilities.
_SHARES = (np.arange(1 << 16) + 0.5) / (1 << 16)
_COLUMNS = {
    "duration": (*DURATION, "to", "upper", "ate"),
    "from": ("lower", "de"),
    "count": ("frequency", "calls", "share", "frequencia", "chamadas"),
}


def of_sample(sample: Sequence[float]) -> FloatVector:
    """The quantiles of a sample, scaled so that their mean is exactly the sample's."""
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
    if not 0.01 <= spread <= 10 or (number and name not in ("lognormal", "gamma")):
        raise InputError(
            f"Cannot read the durations '{text}'. Only lognormal and gamma take a number, the "
            "deviation over the mean, from 0.01 to 10: lognormal:0.8"
        )
    if name == "lognormal":
        values = stats.lognorm.ppf(_SHARES, np.sqrt(np.log1p(spread**2)))
    elif name == "constant":
        values = np.ones(1)
    else:  # the exponential distribution is the gamma with a spread of 1
        values = stats.gamma.ppf(_SHARES, spread**-2)
    return values / values.mean()


def _from_file(path: Path) -> FloatVector:
    """The durations in a file: a list of them, or classes with the number of calls in each."""
    table = read_table(path)
    if len(table.rows[0]) == 1 and not table.header(_COLUMNS, ["duration"]):
        return _from_sample(path, [row[0].parse(parse_seconds) for row in table.rows])
    records = [each for each in table.records(_COLUMNS, ["duration"]) if each["duration"].text]
    ends = np.array([each["duration"].parse(parse_seconds) for each in records])
    if not any(each["count"].text for each in records):
        return _from_sample(path, ends.tolist())
    return _from_classes(path, records, ends)


def _from_classes(path: Path, records: Sequence[dict[str, Cell]], ends: FloatVector) -> FloatVector:
    """A class with two ends is spread evenly between them, as in Barboza et al."""
    counts = np.array([each["count"].parse(parse_amount) for each in records])
    starts = ends.copy()
    for place, record in enumerate(records):
        if record["from"].text:
            starts[place] = record["from"].parse(parse_seconds)
    if not counts @ (starts + ends):
        raise InputError(f"{path}: no call in it lasts any time.")
    cumulative = counts.cumsum() / counts.sum()
    classes = cumulative.searchsorted(_SHARES)
    share_of_class_above = (cumulative[classes] - _SHARES) * counts.sum() / counts[classes]
    return ends[classes] - share_of_class_above * (ends - starts)[classes]


def _from_sample(path: Path, sample: Sequence[float]) -> FloatVector:
    served = [each for each in sample if each > 0]
    if not served:
        raise InputError(f"{path}: no call in it lasts any time.")
    return of_sample(served)


def durations_of(
    source: str | os.PathLike[str] | None, mean: float | None, logged: Sequence[float]
) -> FloatVector:
    """A file's or a named distribution's values, scaled to `mean` if that is given.

    With no source they are exponential. With no mean either, they are the `logged` durations.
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
        values = _named(str(source or "exponential"))
        mean = mean or float(np.mean(logged))
    if mean is None:
        return values
    return values * (mean / values.mean())
