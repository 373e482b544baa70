"""Shares some work among forked copies of this process, where the system makes those safely."""

import contextlib
import mmap
import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Sequence

from turnus.limits import usable_cores

_Tasks = Sequence[Callable[[], object]]

_MOST_PROCESSES = 8
_WAIT_SECONDS = 60  # a copy may hang, if it has inherited a lock that another thread held


def _process_count(task_count: int) -> int:
    """How many processes to use, this one included."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    is_worker = multiprocessing.parent_process() is not None  # a study has one on each core already
    if sys.platform != "linux" or is_worker or not is_main_thread:
        return 1
    return min(len(usable_cores()), task_count, _MOST_PROCESSES)


def _work(tasks: _Tasks, order: Iterable[int], taken: mmap.mmap) -> None:
    """Run the tasks that no process has taken. If two take one at once, it is only done twice."""
    for place in order:
        if not taken[place]:
            taken[place] = 1
            tasks[place]()


def _start_copy(tasks: _Tasks, order: Iterable[int], taken: mmap.mmap) -> int | None:
    """Fork a copy that works and then exits. Return its process id, or None if that was refused."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # about forking while there are threads
        try:
            process_id = os.fork()
        except OSError:
            return None
        if process_id == 0:  # this is the copy, which must never return to the caller
            try:
                _work(tasks, order, taken)
            finally:
                os._exit(0)
    return process_id


def _has_ended(copy: int) -> bool:
    try:
        ended, _ = os.waitpid(copy, os.WNOHANG)
    except ChildProcessError:
        return True
    return ended != 0


def share(tasks: _Tasks) -> None:
    """Run each task in this process or in a copy of it.

    Only what a copy writes to disk remains, and a copy may fail in silence. So the caller must look
    for each task's result afterwards, and run the task again if there is none.

    Neighbouring tasks often have work in common, so each process begins in its own stretch of the list.
    This one goes forward from the start, and each copy goes backward from the end of its stretch.
    """
    count = len(tasks)
    processes = _process_count(count)
    taken = mmap.mmap(-1, count + 1)  # a byte for each task, shared with the copies; never empty
    copies: list[int] = []
    try:
        for number in range(1, processes):
            last = count * (number + 1) // processes - 1
            backward = [(last - step) % count for step in range(count)]
            copy = _start_copy(tasks, backward, taken)
            if copy is not None:
                copies.append(copy)
        _work(tasks, range(count), taken)
        deadline = time.monotonic() + _WAIT_SECONDS
        while copies and time.monotonic() < deadline:
            time.sleep(0.005)
            copies = [copy for copy in copies if not _has_ended(copy)]
    finally:
        for copy in copies:
            with contextlib.suppress(OSError):
                os.kill(copy, signal.SIGKILL)
                os.waitpid(copy, 0)
