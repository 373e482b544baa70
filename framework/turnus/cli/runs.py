"""The commands for one run."""

import contextlib
import os
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import turnus
from turnus.cli import options, output
from turnus.cli.options import NOT_FEASIBLE, option
from turnus.files.reading import reading
from turnus.files.values import plain
from turnus.solving.termination import Terminated, deferring_sigterm, interruptible

# On Windows, the tracker's process would hang as it loads NumPy while a thread reads its input.
_CAN_TRACK_ASIDE = os.name != "nt"


def list_(
    kind: Annotated[
        str | None,
        Argument(
            metavar="[KIND]",
            help="problems, algorithms, operators, rules, instances, suites, papers or studies.",
        ),
    ] = None,
    name: Annotated[
        str | None, Argument(metavar="[NAME]", help="One name, or file.py:name.")
    ] = None,
    json: options.Json = False,
    instance: Annotated[
        str | None,
        option("-i", "--instance", help="Show an algorithm's settings on it.", metavar="INSTANCE"),
    ] = None,
) -> None:
    """Show what is installed; with a kind, its parameters; with a problem, its columns and state."""
    from turnus.commands.listing import listing

    entries = listing(kind, name, instance)
    if json:
        output.print_json(entries)
    else:
        output.print_listing(entries, detailed=kind is not None)


def solve(
    instance: options.Instance,
    algorithm: options.Algorithm = None,
    operators: Annotated[
        list[str] | None,
        option(
            "-o",
            "--operator",
            help="A name or file.py:function. It replaces the defaults of its role; "
            "add `-o default` to keep them.",
            metavar="OPERATOR",
        ),
    ] = None,
    preset: Annotated[str | None, option(help="A paper's settings.", metavar="NAME")] = None,
    parameters: Annotated[
        list[str] | None,
        option("-p", "--parameter", help="See `turnus list algorithms`.", metavar="KEY=VALUE"),
    ] = None,
    demand: options.Demand = None,
    shifts: options.Shifts = None,
    staff: options.Staff = None,
    rules: options.Rules = None,
    columns: options.Columns = None,
    encoding: options.Encoding = None,
    start: Annotated[
        Path | None, option(help="Search from this schedule.", metavar="SCHEDULE")
    ] = None,
    keep_until: Annotated[
        str | None,
        option(help="On a roster: keep the start up to and including this day.", metavar="DAY"),
    ] = None,
    change_cost: Annotated[
        float | None,
        option(help="On a roster: the cost of each cell that differs from the start.", metavar="W"),
    ] = None,
    reference_front: Annotated[
        Path | None,
        option(help="A table of points for the report to set the front against.", metavar="FILE"),
    ] = None,
    seed: options.Seed = 0,
    time: Annotated[
        float | None, option(help="The time limit. Default: 10 for a search.", metavar="SECONDS")
    ] = None,
    evaluations: options.Evaluations = None,
    target: Annotated[
        float | None, option(help="Stop when the first objective is this good.", metavar="VALUE")
    ] = None,
    workers: Annotated[
        int, Option(help="Run so many seeds at once; keep the best, or merge fronts.", metavar="N")
    ] = 1,
    out: options.Out = None,
    xlsx: Annotated[bool, option("--xlsx", help="Write schedule.xlsx too.")] = False,
    plain: Annotated[bool, option("--plain", help="Run operators as Python, to debug.")] = False,
    no_track: options.NoTrack = False,
    json: options.Json = False,
) -> None:
    """Search for a schedule, recheck it, and write the run's folder."""
    from turnus.tracking.background import BackgroundTracker

    results = []  # after SIGTERM, `turnus.solve` saves its result but does not return it

    def saved(result: "turnus.Result") -> None:
        results.append(result)
        tracker.start(busy_cores=1)
        if not json:
            output.print_result(result)

    with BackgroundTracker(not no_track and _CAN_TRACK_ASIDE, workers) as tracker:
        try:
            turnus.solve(
                instance,
                algorithm,
                operators=operators or (),
                preset=preset,
                parameters=options.parse_settings(parameters),
                demand=demand,
                shifts=shifts,
                staff=staff,
                rules=rules or (),
                columns=options.parse_columns(columns),
                encoding=encoding,
                start=start,
                keep_until=keep_until,
                change_cost=change_cost,
                reference_front=reference_front,
                seed=seed,
                time=time,
                evaluations=evaluations,
                target=target,
                out=out or options.fresh_folder(instance),
                track=not no_track and not _CAN_TRACK_ASIDE,
                xlsx=xlsx,
                plain=plain,
                progress=True,
                workers=workers,
                on_saved=saved,
            )
        except Terminated:
            if not results:
                raise
        (result,) = results
        with (
            contextlib.suppress(KeyboardInterrupt, Terminated),
            deferring_sigterm(),
            interruptible(),
        ):
            tracker.track(result)
    if json:
        output.print_json(result.to_dict() | {"folder": str(result.folder)})
    elif result.mlflow:
        output.print_pairs(output.tracking_hint(result.mlflow["uri"]))
    raise typer.Exit(0 if result.feasible else NOT_FEASIBLE)


def evaluate(
    instance: options.Instance,
    schedule: Annotated[Path, Argument(metavar="SCHEDULE", help="A table with a row a shift.")],
    demand: options.Demand = None,
    shifts: options.Shifts = None,
    staff: options.Staff = None,
    rules: options.Rules = None,
    columns: options.Columns = None,
    encoding: options.Encoding = None,
    json: options.Json = False,
) -> None:
    """Judge a schedule by the instance's rules, and list its faults."""
    with reading(options.parse_columns(columns), encoding):
        problem = turnus.load(
            instance, demand=demand, shifts=shifts, staff=staff, rules=rules or ()
        )
        worked = problem.read_schedule(schedule)
        evaluation = turnus.evaluate(problem, worked)
    if json:
        output.print_json(evaluation.to_dict())
    else:
        output.say("feasible" if evaluation.feasible else "NOT FEASIBLE", "bold")
        figures = {**evaluation.objectives, **evaluation.details}
        output.print_pairs({name: plain(value) for name, value in figures.items()})
        output.print_violations(evaluation.violations, most=50)
        output.print_breaches(problem, worked, evaluation.violations)
    raise typer.Exit(0 if evaluation.feasible else NOT_FEASIBLE)


def staffing(
    calls: Annotated[
        Path,
        Argument(metavar="CALLS", help="Times by days; rows of date, time and count; or a log."),
    ],
    out: Annotated[Path, option(help="The demand table to write.", metavar="FILE")],
    method: Annotated[
        str, Option(help="erlang-c, simulation or fewest.", metavar="NAME")
    ] = "erlang-c",
    handle_time: Annotated[
        float | None, option(help="The mean length of a call. Default: the file's.", metavar="S")
    ] = None,
    service_level: Annotated[
        str, Option(help="The share answered in time: 0.8, 80 or 80%.", metavar="P")
    ] = "0.8",
    within: Annotated[float, Option(help="The wait that is in time.", metavar="S")] = 20,
    durations: Annotated[
        str | None,
        option(
            help="A sample or frequency table; or exponential, constant, lognormal:CV, gamma:CV.",
            metavar="SOURCE",
        ),
    ] = None,
    shrinkage: Annotated[
        str, Option(help="The share of paid time that is lost.", metavar="P")
    ] = "0",
    margin: Annotated[str, Option(help="A share to add, rounded up.", metavar="P")] = "0",
    columns: options.Columns = None,
    encoding: options.Encoding = None,
    interval: Annotated[
        int | None, option(help="For a log: the minutes in a step. Default: 30.", metavar="M")
    ] = None,
    runs: Annotated[int, Option(help="Simulated runs of each interval.", metavar="N")] = 100,
    seed: options.Seed = 0,
    json: options.Json = False,
) -> None:
    """Turn calls into a demand table that `solve` reads."""
    result = turnus.staffing(
        calls,
        method=method,
        handle_time=handle_time,
        service_level=service_level,
        within=within,
        durations=durations,
        shrinkage=shrinkage,
        margin=margin,
        columns=options.parse_columns(columns),
        encoding=encoding,
        interval=interval,
        runs=runs,
        seed=seed,
        out=out,
        progress=True,
    )
    if json:
        output.print_json(result.to_dict())
        return
    peak = max(result.intervals, key=lambda each: (each.staff, each.calls))
    level = f"{100 * peak.service_level:.1f} %"
    if peak.low is not None and peak.high is not None:
        level += f" (95 % interval: {100 * peak.low:.1f} to {100 * peak.high:.1f})"
    hours = sum(each.staff for each in result.intervals) * result.demand.step / 60
    output.say(f"{calls.name} by {method}", "bold")
    output.print_pairs(
        {
            "days": str(len(result.demand.days)),
            "calls": plain(sum(each.calls for each in result.intervals)),
            "handle time": f"{result.handle_time:.1f} s",
            "staff-hours": plain(hours),
            "peak": f"{peak.staff} staff at {peak.time} on {peak.day}",
            "service level then": level,
            "demand": str(out),
        }
    )
