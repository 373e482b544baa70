"""`turnus staffing`: from a file of calls to the staff needed in each interval."""

import functools
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from statistics import fmean
from typing import Any

from turnus.calls.calls import Calls
from turnus.calls.durations import durations_of
from turnus.calls.methods import Service, Sizing, by_erlang_c, by_simulation
from turnus.calls.reader import read_calls
from turnus.calls.simulation import Simulator
from turnus.contracts.parameter import Parameter
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.demand import Demand
from turnus.files.reading import reading
from turnus.files.values import DAY, clock, parse_share
from turnus.limits import check_limit
from turnus.progress import progress_bar
from turnus.solving.execute import check_seed

METHODS = ("erlang-c", "simulation", "fewest")
_HANDLE_TIME = Parameter(None, low=0.001, high=60 * DAY, optional=True)
_WITHIN = Parameter(None, low=0, high=60 * DAY)
_RUNS = Parameter(None, low=2, high=100_000, kind=int)
_INTERVAL = Parameter(None, low=1, high=DAY, kind=int, optional=True)


@dataclass(frozen=True)
class Interval:
    """The staffing of one interval.

    Attributes:
        day: The day's label.
        time: The time at which the interval begins.
        calls: The calls that arrive in it.
        agents: The people who answer them.
        staff: The people to schedule: the agents, with the margin and shrinkage.
        service_level: The share of calls that the agents answer in time.
        low: The lower end of that level's 95 % confidence interval, or None for Erlang C.
        high: Its upper end.
    """

    day: str
    time: str
    calls: float
    agents: int
    staff: int
    service_level: float
    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class Staffing:
    """The demand, and how each of its numbers came about.

    Attributes:
        method: The method's name.
        handle_time: The mean seconds of a call.
        demand: The staff needed.
        intervals: For each, its `day`, `time`, `calls`, `agents`, `staff` and `service_level`, with
            that level's 95 % interval from `low` to `high`.
    """

    method: str
    handle_time: float
    demand: Demand = field(repr=False)
    intervals: Sequence[Interval] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `turnus staffing --json` prints it."""
        intervals = [asdict(each) for each in self.intervals]
        return {"method": self.method, "handle_time": self.handle_time, "intervals": intervals}


def _share(name: str, value: float | str) -> float:
    try:
        return parse_share(str(value))
    except ValueError as error:
        raise InputError(f"The {name}: {error}.") from None


def _check_service(service: Service, method: str) -> None:
    if service.shrinkage == 1:
        raise InputError("The shrinkage must be below 100 %. For 1 %, write 1% or 0.01.")
    if service.level == 0 or (service.level == 1 and method == "erlang-c"):
        raise InputError("The service level must be above 0, and for Erlang C below 100 %.")


def _mean_handle_time(table: Calls) -> float | None:
    """The mean of the intervals' own handle times, weighted by their calls. None if none has one."""
    if not table.handle_times:
        return None
    counts = [table.days[day][place] for day, place in table.handle_times]
    return fmean(table.handle_times.values(), counts)


def _warn_of_own_handle_times(table: Calls, default: float, is_given: bool) -> None:
    """Say that the file's handle times come before the user's, and what intervals without one get."""
    with_calls = sum(count > 0 for counts in table.days.values() for count in counts)
    without = with_calls - len(table.handle_times)
    if table.handle_times and (is_given or without):
        warnings.warn(
            "Each interval has the file's own handle time; "
            f"{without} with none have {default:.1f} s.",
            TurnusWarning,
            stacklevel=3,
        )


def _check_load(table: Calls, default_handle_time: float) -> None:
    """Refuse, before any long work, calls that may need more staff than the limit."""
    most_calls = max(max(counts) for counts in table.days.values())
    longest = max([default_handle_time, *table.handle_times.values()])
    check_limit("staff needed in one slot", most_calls * longest / (60 * table.step))


def _staff_intervals(
    table: Calls,
    default_handle_time: float,
    size: Callable[[float, float], Sizing],
    show_progress: Callable[[float, str], None],
) -> list[Interval]:
    """Staff every interval. `size` takes an interval's calls and their handle time."""
    total = sum(len(counts) for counts in table.days.values())
    intervals: list[Interval] = []
    for day, counts in table.days.items():
        for place, count in enumerate(counts):
            time = clock(table.start + place * table.step)
            show_progress(len(intervals) / total, f"{day} {time}")
            sizing = size(count, table.handle_times.get((day, place), default_handle_time))
            intervals.append(Interval(day=day, time=time, calls=count, **vars(sizing)))
    return intervals


def _warn_of_shortfall(intervals: Sequence[Interval], service: Service) -> None:
    """Warn if the simulation shows that the level is missed, and no margin makes up for it."""
    missed = sum(each.high is not None and each.high < service.level for each in intervals)
    if missed and service.margin == 0:
        warnings.warn(
            f"In {missed} of {len(intervals)} intervals the agents fall short of the service level, "
            "since each run stops at the first draw that meets it. The paper makes up for that "
            "with --margin 10%. --method fewest finds the agents who do meet it.",
            TurnusWarning,
            stacklevel=3,
        )


def _demand(table: Calls, intervals: Sequence[Interval]) -> Demand:
    check_limit("staff needed in one slot", max(each.staff for each in intervals))
    staff: dict[str, list[int]] = {day: [] for day in table.days}
    for interval in intervals:
        staff[interval.day].append(interval.staff)
    days = {day: tuple(needs) for day, needs in staff.items()}
    return Demand(step=table.step, start=table.start, days=days)


def staffing(
    calls: str | os.PathLike[str],
    *,
    method: str = "erlang-c",
    handle_time: float | None = None,
    service_level: float | str = 0.8,
    within: float = 20,
    durations: str | os.PathLike[str] | None = None,
    shrinkage: float | str = 0,
    margin: float | str = 0,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    interval: int | None = None,
    runs: int = 100,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
    progress: bool = False,
) -> Staffing:
    """The staff needed so that a share of the calls wait no longer than some time.

    Args:
        calls: A table of counts, or a log with a row a call.
        method: "erlang-c"; "simulation", that of Barboza et al.; or "fewest", the fewest agents whose
            mean level in simulation meets the target.
        handle_time: The mean seconds of a call. By default, the file's.
        service_level: The share to answer in time: 0.8, 80 or "80%".
        within: The seconds of waiting that are in time.
        durations: A table, or "exponential", "constant", "lognormal:CV" or "gamma:CV".
        shrinkage: The share of paid time that is lost. The staff is divided by 1 - shrinkage.
        margin: A share added to the agents, and rounded up. The simulation does that in each run, and
            then rounds up the mean of the runs.
        columns: As in `load`.
        encoding: As in `load`.
        interval: For a log, the minutes in a step.
        runs: The simulated runs of each interval.
        seed: The seed of the simulation.
        out: The demand table to write.
        progress: Whether to show a progress bar.
    """
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    handle_time = _HANDLE_TIME.check("handle_time", handle_time)
    within = _WITHIN.check("within", within)
    runs = _RUNS.check("runs", runs)
    interval = _INTERVAL.check("interval", interval)
    service = Service(
        level=_share("service level", service_level),
        within=within,
        margin=_share("margin", margin),
        shrinkage=_share("shrinkage", shrinkage),
    )
    _check_service(service, method)
    if interval and DAY % interval:
        raise InputError(f"An interval of {interval} minutes does not divide a day; try 15 or 30.")
    if out is not None and Path(out).resolve() == Path(calls).resolve():
        raise InputError(f"{out}: that would overwrite the calls. Choose another --out.")

    with reading(columns, encoding) as read:
        table = read_calls(Path(calls), interval)
        mean_in_file = _mean_handle_time(table)
        lengths = durations_of(durations, handle_time or mean_in_file, table.durations)
    default_handle_time = handle_time or float(lengths.mean())
    _warn_of_own_handle_times(table, default_handle_time, is_given=handle_time is not None)
    _check_load(table, default_handle_time)

    seconds = 60 * table.step
    simulator = None if method == "erlang-c" else Simulator(lengths, seconds, within, runs)

    @functools.cache  # many intervals have the same calls and handle time
    def size(count: float, own_handle_time: float) -> Sizing:
        if simulator is None or count == 0:
            return by_erlang_c(service, count, own_handle_time, seconds)
        scale = own_handle_time / default_handle_time
        fewest = method == "fewest"
        return by_simulation(service, count, simulator, check_seed(seed), scale, fewest)

    with progress_bar(method, progress) as show_progress:
        intervals = _staff_intervals(table, default_handle_time, size, show_progress)
    demand = _demand(table, intervals)
    _warn_of_shortfall(intervals, service)
    if out is not None:
        demand.write(Path(out), inputs=read.paths)
    return Staffing(
        method=method,
        handle_time=mean_in_file or default_handle_time,
        demand=demand,
        intervals=intervals,
    )
