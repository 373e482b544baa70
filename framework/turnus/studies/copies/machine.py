"""The processor and the system, without any name of a host or a user."""

import contextlib
import os
import platform
import subprocess
import sys
from pathlib import Path

from turnus.files.model import Model


class Machine(Model):
    """What a paper says of the computer that made its runs."""

    processor: str
    cores: int
    system: str
    python: str

    def __str__(self) -> str:
        return f"{self.processor}, {self.cores} logical cores; {self.system}; {self.python}"


def _processor() -> str:
    with contextlib.suppress(OSError, subprocess.SubprocessError):
        if sys.platform == "darwin":
            command = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
            return subprocess.check_output(command, text=True, timeout=5).strip()
        for line in Path("/proc/cpuinfo").read_text("utf-8", "replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def this_machine() -> Machine:
    """The computer that this process runs on."""
    return Machine(
        processor=_processor(),
        cores=os.cpu_count() or 1,
        system=f"{platform.system()} {platform.release()} on {platform.machine()}",
        python=f"{platform.python_implementation()} {platform.python_version()}",
    )
