"""Turns an error that escaped compiled code into one that names the plugin, its line and the mend."""

import contextlib
import traceback
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import FrameType

from turnus.compiler.memory import invoke, listen
from turnus.compiler.routine import is_all_plain
from turnus.compiler.sources import is_users, methods_of
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.problem import Rule
from turnus.contracts.task import Task
from turnus.errors import PluginError, TurnusError
from turnus.kernel import Candidate, Move, Struct
from turnus.kernel.candidate import UnpricedError
from turnus.kernel.move import BadEditError, FractionError
from turnus.kernel.score import MiscountError

Frames = list[tuple[FrameType, int]]
"""The frames of a traceback, outermost first, each with its line."""


class StalledError(BaseException):
    """A routine did not return. Like Ctrl-C, this passes through a plugin's `except Exception`."""


@dataclass(frozen=True, kw_only=True)
class Scene:
    """What a search was doing when it failed.

    Attributes:
        task: What it was solving.
        algorithm: The algorithm's name.
        seed: The run's seed.
        evaluations: How many it had made.
        operator: The operator whose move was under way, if there was one.
        moves: The move of each of its candidates.
        rules: The rules behind the kernel's constraints.
    """

    task: Task
    algorithm: str
    seed: int
    evaluations: int
    operator: ChosenOperator | None
    moves: Sequence[Move]
    rules: Sequence[Rule]


@dataclass(frozen=True)
class _Mistake:
    """A known mistake: what the plugin did, and the sentence that says what to do instead."""

    deed: str
    mend: str = ""


def _frames(error: BaseException) -> Frames:
    """An error's frames, less those that numba makes up, which have no globals and a stale line."""
    frames = traceback.walk_tb(error.__traceback__)
    return [(frame, line) for frame, line in frames if frame.f_globals]


def _in_routine(error: BaseException) -> Frames:
    """The frames from the caller of the outermost routine on, or none if it arose in no routine."""
    frames = _frames(error)
    for depth, (frame, _) in enumerate(frames):
        if frame.f_code is invoke.__code__:
            return frames[depth - 2 :]  # `Routine.call`, and its caller
    return []


def _place(frames: Frames) -> str:
    """The innermost line of a user's code, in brackets."""
    for frame, line in reversed(frames):
        if is_users(frame.f_globals):
            return f" ({Path(frame.f_code.co_filename).name}, line {line})"
    return ""


def _as_python(error: Exception, again: Callable[[], object]) -> Frames:
    """Compiled code cannot say where it failed, but the same steps in Python fail in the same way."""
    token = is_all_plain.set(True)
    try:
        with warnings.catch_warnings(), contextlib.suppress(StalledError):
            warnings.simplefilter("ignore")
            again()
    except Exception as other:
        if type(other) is type(error):
            return _in_routine(other)
    finally:
        is_all_plain.reset(token)
    return []


def _is_in_kernel(error: Exception, frames: Frames) -> bool:
    entries = (Candidate.rescore.__code__, Candidate.reload.__code__)
    return isinstance(error, MiscountError) or any(frame.f_code in entries for frame, _ in frames)


def _is_in_operator(chosen: ChosenOperator, error: Exception, frames: Frames) -> bool:
    """Where no user's code is in sight, the operator at work is the likeliest."""
    if isinstance(error, UnpricedError):  # only an algorithm accepts moves
        return False
    code = chosen.operator.function.__code__
    return any(frame.f_code == code for frame, _ in frames) or not _place(frames)


def _bad_edit(move: Move) -> str:
    row, column, value = move.refused
    rows, columns = move.before.shape
    if not (0 <= row < rows and 0 <= column < columns):
        return f"wrote to row {row}, column {column} of a solution of {rows} by {columns}"
    lower = move.lower[column]
    upper = move.upper[column]
    if not lower <= value <= upper:
        return f"wrote {value} to row {row}, column {column}, whose bounds are {lower} to {upper}"
    return f"wrote too many edits in one move: the limit is {len(move.edits)}"


def _known_mistake(scene: Scene, error: Exception) -> _Mistake | None:
    if isinstance(error, FractionError):
        return _Mistake(
            "gave move.set a fraction", "A cell holds a whole number: use round(x) or int(x)."
        )
    refused = [move for move in scene.moves if move.has_refused]
    if isinstance(error, BadEditError) and refused:
        return _Mistake(_bad_edit(refused[0]))
    if isinstance(error, UnpricedError):
        return _Mistake(
            "accepted a move that it had not priced",
            "Call candidate.evaluate() after the last edit, or price() on one evaluated before.",
        )
    if isinstance(error, MiscountError):
        counts = " + ".join(f"{rule.count} for '{rule.name}'" for rule in scene.rules)
        return _Mistake(
            "set a constraint that its problem does not declare",
            f"rules() counts {counts or 'none'}: give each Rule as many as the kernel sets.",
        )
    # NumPy has no type for this error. If its text changes, the error is still reported as it is.
    if isinstance(error, ValueError) and "read-only" in str(error) and scene.operator:
        return _Mistake(
            "wrote into an array that is read-only, as `solution` is",
            "Write each change with move.set(row, column, value).",
        )
    return None


def _members(error: Exception) -> str:
    """For a name that a struct does not have, the names that it has."""
    if not (isinstance(error, AttributeError) and isinstance(error.obj, Struct)):
        return ""
    methods = [name for name, method in methods_of(type(error.obj)).items() if method.__doc__]
    fields = ", ".join(error.obj._kinds)
    return f". Its methods are {', '.join(methods) or 'none'}; its fields, {fields}."


def _fault_in_own_rule(scene: Scene) -> PluginError | None:
    """Run as plain Python, a user's rule says where it fails."""
    if not scene.task.own_rules:
        return None
    try:
        for move in scene.moves:
            list(scene.task.own_breaches(move.after))
    except PluginError as fault:
        return fault
    return None


def blame(scene: Scene, error: Exception, again: Callable[[], object]) -> Exception:
    """The error to raise for one that escaped a search. `again` repeats the search, briefly."""
    if isinstance(error, TurnusError | MemoryError):
        return error
    fault = _fault_in_own_rule(scene)
    if fault is not None:
        return fault
    frames = _in_routine(error)
    mistake = _known_mistake(scene, error)
    if not frames and mistake is None:
        return error
    was_compiled = bool(frames) and frames[-1][0].f_code is invoke.__code__
    if was_compiled:
        frames = _as_python(error, again) or frames
    frames = frames or _frames(error)

    if _is_in_kernel(error, frames):
        culprit = f"The kernel of {scene.task.class_name}"
    elif scene.operator is None or not _is_in_operator(scene.operator, error, frames):
        culprit = f"The algorithm {scene.algorithm}"
    elif mistake is None:
        culprit = f"A move of the operator {scene.operator.name}"
    else:
        culprit = f"The operator {scene.operator.name}"
    place = _place(frames)
    when = f"(seed {scene.seed}, after {scene.evaluations} evaluations)"
    if mistake is not None:
        return PluginError(f"{culprit} {mistake.deed}{place} {when}. {mistake.mend}".strip())
    cause = f"{type(error).__name__}: {error}{place}{_members(error)}"
    return PluginError(f"{culprit} failed {when}: {cause}")


def _place_of_stall(frames: Frames, chosen: ChosenOperator | None) -> str:
    """Compiled code is ended while it listens for Ctrl-C, and there it gives only its name."""
    if not frames or frames[-1][0].f_code is not listen.__code__:
        return _place(frames)
    name = frames[-1][0].f_locals["function"]
    if chosen is not None:
        code = chosen.operator.function.__code__
        if code.co_name == name:
            return f" ({Path(code.co_filename).name}, from line {code.co_firstlineno})"
    return f" (in {name})"


def stall_text(scene: Scene, error: StalledError) -> str:
    """Which code did not return, and what to do about it."""
    place = _place_of_stall(_in_routine(error), scene.operator)
    if scene.operator is None:
        culprit = f"The algorithm {scene.algorithm}"
    else:
        culprit = f"A move of the operator {scene.operator.name}"
    return (
        f"{culprit} did not return{place}, and was ended after {scene.evaluations:,} evaluations. "
        "Look for a loop with no way out, and limit its number of attempts. If one step rightly "
        "takes so long, set TURNUS_PATIENCE to more seconds."
    )
