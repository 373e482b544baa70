"""Shares some work among copies of this process, where the system makes those safely."""

import contextlib
import mmap
import multiprocessing
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Sequence

from turnus.limits import usable_cores

_MOST_PROCESSES = 8
_WAIT_SECONDS = 60  # a copy may have inherited a lock that another thread held


def _processes(tasks: int) -> int:
    """A study's workers have a core each already."""
    is_alone = threading.current_thread() is threading.main_thread()
    is_alone = is_alone and multiprocessing.parent_process() is None
    can_fork = sys.platform == "linux" and is_alone
    return min(len(usable_cores()), tasks, _MOST_PROCESSES) if can_fork else 1


def share(tasks: Sequence[Callable[[], object]]) -> None:
    """Run each task somewhere. Only what a copy writes to disk remains, and it may fail in silence.

    Neighbours often have work in common, so each process goes along its own stretch of the list.
    """
    count, processes, copies = len(tasks), _processes(len(tasks)), list[int]()
    taken = mmap.mmap(-1, count + 1)  # shared; a race for a task only does it twice

    def work(order: Sequence[int]) -> None:
        for place in order:
            if not taken[place]:
                taken[place] = 1
                tasks[place]()

    try:
        for number in range(1, processes):
            with warnings.catch_warnings(), contextlib.suppress(OSError):
                warnings.simplefilter("ignore", DeprecationWarning)  # about threads
                if (copy := os.fork()) == 0:
                    try:
                        last = count * (number + 1) // processes - 1
                        work([(last - step) % count for step in range(count)])
                    finally:
                        os._exit(0)
                copies.append(copy)
        work(range(count))
        deadline = time.monotonic() + _WAIT_SECONDS
        while copies and time.monotonic() < deadline:
            time.sleep(0.005)
            copies = [each for each in copies if not _has_ended(each)]
    finally:
        for copy in copies:
            with contextlib.suppress(OSError):
                os.kill(copy, signal.SIGKILL)
                os.waitpid(copy, 0)


def _has_ended(copy: int) -> bool:
    try:
        return os.waitpid(copy, os.WNOHANG)[0] != 0
    except ChildProcessError:
        return True
