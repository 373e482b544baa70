"""A pool of local processes for runs."""

import contextlib
import numbers
import os
import signal
import sys
import threading
import time
from typing import Any

from turnus.errors import InputError
from turnus.solving.pipes import tolerate_closed_pipes

_MOST_WORKERS = 1024
_NO_RESTARTS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}  # loky would take compiled code for a leak


def check_workers(count: int) -> int:
    """A number of workers."""
    if not (isinstance(count, numbers.Integral) and 1 <= count <= _MOST_WORKERS):
        raise InputError(f"The workers must be from 1 to {_MOST_WORKERS}, not {count}.")
    return int(count)


def _exit_after(driver: int) -> None:
    """Wait until the driver's process has ended, and end this one."""
    if sys.platform == "win32":  # there, a process keeps its parent's id when the parent has gone
        import _winapi

        with contextlib.suppress(OSError):  # it has gone already
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, driver)
            _winapi.WaitForSingleObject(handle, _winapi.INFINITE)
    else:
        while os.getppid() == driver:
            time.sleep(0.2)
    os._exit(1)


def _serve(driver: int) -> None:
    """A local worker leaves signals to the driver, and does not outlive it.

    A terminal sends Ctrl-C to every process of a command, and Slurm sends SIGTERM likewise.
    """
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    tolerate_closed_pipes()
    threading.Thread(target=_exit_after, args=(driver,), daemon=True).start()


def local_pool(count: int) -> Any:
    """An executor. Shut it down with `kill_workers=True`."""
    import loky

    return loky.ProcessPoolExecutor(
        count, initializer=_serve, initargs=(os.getpid(),), env=_NO_RESTARTS
    )
