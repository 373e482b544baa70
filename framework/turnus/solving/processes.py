"""A pool of local processes for runs."""

import numbers
import os
import signal
import threading
import time
from typing import Any

from turnus.errors import InputError

_MOST_WORKERS = 1024
_NO_RESTARTS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}  # loky would take compiled code for a leak


def check_workers(count: int) -> int:
    """A number of workers."""
    if not (isinstance(count, numbers.Integral) and 1 <= count <= _MOST_WORKERS):
        raise InputError(f"The workers must be from 1 to {_MOST_WORKERS}, not {count}.")
    return int(count)


def _serve(driver: int) -> None:
    """A local worker leaves Ctrl-C to the driver, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == driver:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # elsewhere a process is not told that its parent has gone
        threading.Thread(target=watch, daemon=True).start()


def local_pool(count: int) -> Any:
    """An executor. Shut it down with `kill_workers=True`."""
    import loky

    return loky.ProcessPoolExecutor(
        count, initializer=_serve, initargs=(os.getpid(),), env=_NO_RESTARTS
    )
