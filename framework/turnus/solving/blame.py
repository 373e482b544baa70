"""Turns an error that escaped compiled code into one that names the plugin, its line and the mend."""

import contextlib
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from types import FrameType

from turnus.compiler.memory import invoke, listen
from turnus.compiler.routine import is_all_plain
from turnus.compiler.sources import is_users, methods_of
from turnus.contracts.extended import Extended, base_of
from turnus.contracts.operator import ChosenOperator
from turnus.errors import PluginError, TurnusError
from turnus.kernel import Candidate, Struct
from turnus.kernel.candidate import UnpricedError
from turnus.kernel.move import BadEditError, FractionError
from turnus.kernel.score import MiscountError
from turnus.search.run import Run
from turnus.search.watchdog import StalledError

Frames = list[tuple[FrameType, int]]

REPEAT_SECONDS = 2.0


def _frames(error: BaseException) -> Frames:
    """Less those that numba makes up, which have no globals and may have a stale line."""
    return [each for each in traceback.walk_tb(error.__traceback__) if each[0].f_globals]


def _in_routine(error: BaseException) -> Frames:
    frames = _frames(error)
    calls = [place for place, (frame, _) in enumerate(frames) if frame.f_code is invoke.__code__]
    return frames[calls[0] - 2 :] if calls else []


def _place(frames: Frames) -> str:
    own = [(frame.f_code.co_filename, line) for frame, line in frames if is_users(frame.f_globals)]
    return f" ({Path(own[-1][0]).name}, line {own[-1][1]})" if own else ""


def _operator_at_work(run: Run) -> ChosenOperator | None:
    numbers, operators = [each.ledger.operator for each in (run, *run.parts)], run.setup.operators
    return operators[min(numbers)] if min(numbers) < len(operators) else None


def _as_python(error: Exception, again: Callable[[], object]) -> Frames:
    """Compiled code cannot say where it failed, but the same steps in Python fail in the same way."""
    token = is_all_plain.set(True)
    try:
        with warnings.catch_warnings(), contextlib.suppress(StalledError):
            warnings.simplefilter("ignore")
            again()
    except Exception as other:
        return _in_routine(other) if type(other) is type(error) else []
    finally:
        is_all_plain.reset(token)
    return []


def _culprit(run: Run, error: Exception, frames: Frames) -> str:
    codes, chosen = [frame.f_code for frame, _ in frames], _operator_at_work(run)
    into_kernel = {Candidate.rescore.__code__, Candidate.reload.__code__}
    if isinstance(error, MiscountError) or into_kernel.intersection(codes):
        return f"kernel of {type(base_of(run.problem)).__name__}"
    is_operators = chosen and (chosen.operator.function.__code__ in codes or not _place(frames))
    if chosen and is_operators and not isinstance(error, UnpricedError):
        return f"operator {chosen.name}"
    return f"algorithm {run.setup.name}"


def _bad_edit(run: Run) -> str | None:
    moves = [
        c.move for each in (run, *run.parts) for c in each.factory.states if c.move.has_refused
    ]
    if not moves:
        return None
    (row, column, value), move = moves[0].refused, moves[0]
    rows, columns = move.before.shape
    if not (0 <= row < rows and 0 <= column < columns):
        return f"wrote to row {row}, column {column} of a solution of {rows} by {columns}"
    lower, upper = move.lower[column], move.upper[column]
    if not lower <= value <= upper:
        return f"wrote {value} to row {row}, column {column}, whose bounds are {lower} to {upper}"
    return f"wrote too many edits in one move: the limit is {len(move.edits)}"


def _known_mistake(run: Run, error: Exception) -> tuple[str, str] | None:
    """What was done, and the mend."""
    if isinstance(error, FractionError):
        return "gave move.set a fraction", " A cell holds a whole number: use round(x) or int(x)."
    if isinstance(error, BadEditError) and (edit := _bad_edit(run)):
        return edit, ""
    if isinstance(error, UnpricedError):
        return (
            "accepted a move that it had not priced",
            " Call candidate.evaluate() after the last edit, or price() on one evaluated before.",
        )
    if isinstance(error, MiscountError):
        counts = " + ".join(f"{rule.count} for '{rule.name}'" for rule in run.factory.rules)
        return (
            "set a constraint that its problem does not declare",
            f" rules() counts {counts or 'none'}: give each Rule as many as the kernel sets.",
        )
    if isinstance(error, ValueError) and "read-only" in str(error) and _operator_at_work(run):
        return (
            "wrote into an array that is read-only, as `solution` is",
            " Write each change with move.set(row, column, value).",
        )
    return None


def _members(error: Exception) -> str:
    owner = getattr(error, "obj", None)
    if not (isinstance(error, AttributeError) and isinstance(owner, Struct)):
        return ""
    methods = [name for name, each in methods_of(type(owner)).items() if each.__doc__]
    return (
        f". Its methods are {', '.join(methods) or 'none'}; its fields, {', '.join(owner._kinds)}."
    )


def blame(run: Run, error: Exception, again: Callable[[], object]) -> Exception:
    """The error to raise for one that escaped a search. `again` repeats the search, briefly."""
    if isinstance(error, TurnusError | MemoryError):
        return error
    if isinstance(run.problem, Extended):
        try:  # as plain Python, a user's rule says where it fails
            for candidate in run.factory.states:
                list(run.problem.breaches(candidate.move.after))
        except PluginError as cause:
            return cause
    frames, mistake = _in_routine(error), _known_mistake(run, error)
    if not (frames or mistake):
        return error
    if frames and frames[-1][0].f_code is invoke.__code__:
        frames = _as_python(error, again) or frames
    frames = frames or _frames(error)
    culprit, place = _culprit(run, error, frames), _place(frames)
    when = f"(seed {run.seed}, after {run.ledger.evaluations} evaluations)"
    if mistake:
        return PluginError(f"The {culprit} {mistake[0]}{place} {when}.{mistake[1]}")
    subject = "A move of the" if culprit.startswith("operator") else "The"
    cause_text = f"{type(error).__name__}: {error}{place}{_members(error)}"
    return PluginError(f"{subject} {culprit} failed {when}: {cause_text}")


def stall_text(run: Run, error: StalledError) -> str:
    """Which code did not return."""
    frames, chosen = _in_routine(error), _operator_at_work(run)
    last = frames[-1][0] if frames else None
    where = _place(frames)
    if last and last.f_code is listen.__code__:
        where = f" (in {last.f_locals['function']})"
        if chosen and (code := chosen.operator.function.__code__).co_name == where[5:-1]:
            where = f" ({Path(code.co_filename).name}, from line {code.co_firstlineno})"
    who = f"A move of the operator {chosen.name}" if chosen else f"The algorithm {run.setup.name}"
    return (
        f"{who} did not return{where}, and was ended after {run.ledger.evaluations:,} evaluations. "
        "Look for a loop with no way out, and give it a most number of tries. If one step rightly "
        "takes so long, set TURNUS_PATIENCE to more seconds."
    )
