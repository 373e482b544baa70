"""`turnus staffing`."""

import functools
import math
import os
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from statistics import fmean
from typing import Any

from turnus.calls import erlang
from turnus.calls.calls import Calls
from turnus.calls.durations import durations_of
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
_RANGES = {
    "handle_time": Parameter(None, low=0.001, high=60 * DAY, optional=True),
    "within": Parameter(None, low=0, high=60 * DAY),
    "runs": Parameter(None, low=2, high=100_000, kind=int),
    "interval": Parameter(None, low=1, high=DAY, kind=int, optional=True),
}


@dataclass(frozen=True)
class Interval:
    """`agents` answer the calls, and reach `service_level`; `staff` has margin and shrinkage too.

    `low` and `high` are the simulation's 95 % confidence interval, and None for Erlang C.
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


def _up(number: float) -> int:
    return math.ceil(number - 1e-9)


def _overall(table: Calls) -> float | None:
    """The mean of the intervals' own handle times, by their calls."""
    counts = [table.days[day][place] for day, place in table.handle_times]
    return fmean(table.handle_times.values(), counts) if counts else None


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
        seed: That of the simulation.
        out: The demand table to write.
        progress: Whether to show a progress bar.
    """
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    given = {"handle_time": handle_time, "within": within, "runs": runs, "interval": interval}
    handle_time, within, runs, interval = (_RANGES[k].check(k, v) for k, v in given.items())
    target, extra = _share("service level", service_level), 1 + _share("margin", margin)
    if (present := 1 - _share("shrinkage", shrinkage)) == 0:
        raise InputError("The shrinkage must be below 100 %. For 1 %, write 1% or 0.01.")
    if target == 0 or (target == 1 and method == "erlang-c"):
        raise InputError("The service level must be above 0, and for Erlang C below 100 %.")
    if interval and DAY % interval:
        raise InputError(f"An interval of {interval} minutes does not divide a day; try 15 or 30.")
    if out is not None and Path(out).resolve() == Path(calls).resolve():
        raise InputError(f"{out}: that would overwrite the calls. Choose another --out.")
    with reading(columns, encoding) as read:
        table = read_calls(Path(calls), interval)
        overall = _overall(table)
        lengths = durations_of(durations, handle_time or overall, table.durations)
    mean, seconds = handle_time or float(lengths.mean()), 60 * table.step
    blanks = sum(count > 0 for day in table.days.values() for count in day) - len(
        table.handle_times
    )
    if overall and (handle_time or blanks):
        message = (
            f"Each interval has the file's own handle time; {blanks} with none have {mean:.1f} s."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)
    longest = max([mean, *table.handle_times.values()])
    check_limit("staff needed in one slot", max(map(max, table.days.values())) * longest / seconds)
    simulator = Simulator(lengths, seconds, within, runs) if method != "erlang-c" else None

    @functools.cache
    def staff_for(count: float, own: float) -> tuple[Any, ...]:
        if simulator is None or count == 0:
            load, patience = count * own / seconds, within / own
            agents = erlang.agents_needed(load, patience, target)
            staff = _up(_up(agents * extra) / present)
            return agents, staff, erlang.service_level(agents, load, patience)
        simulator.begin(_up(count) or 1, check_seed(seed), own / mean)
        needed = simulator.agents_needed(target)
        if method == "fewest":
            agents, *level = simulator.fewest_agents(target, _up(fmean(needed)))
            return agents, _up(_up(agents * extra) / present), *level
        agents, staff = _up(fmean(needed)), _up(fmean(_up(each * extra) for each in needed))
        return agents, _up(staff / present), *simulator.service_level(agents)

    intervals, needs = list[Interval](), {}
    with progress_bar(method, progress) as update:
        for day, counts in table.days.items():
            for place, count in enumerate(counts):
                time = clock(table.start + place * table.step)
                update(len(intervals) / len(counts) / len(table.days), f"{day} {time}")
                own = table.handle_times.get((day, place), mean)
                intervals.append(Interval(day, time, count, *staff_for(count, own)))
            needs[day] = tuple(each.staff for each in intervals[-len(counts) :])
    check_limit("staff needed in one slot", max(each.staff for each in intervals))
    missed = sum(each.high is not None and each.high < target for each in intervals)
    if missed and extra == 1:
        warnings.warn(
            f"In {missed} of {len(intervals)} intervals the agents fall short of the service level, "
            "since each run stops at the first draw that meets it. The paper makes up for that "
            "with --margin 10%. --method fewest finds the agents who do meet it.",
            TurnusWarning,
            stacklevel=2,
        )
    demand = Demand(step=table.step, start=table.start, days=needs)
    if out is not None:
        with reading() as keeping:
            keeping.paths |= read.paths
            demand.write(Path(out))
    return Staffing(method, overall or mean, demand, intervals)
