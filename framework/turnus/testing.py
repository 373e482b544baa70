"""Helpers for a plugin's own tests: the checks of `turnus check`, as assertions."""

from collections.abc import Sequence
from typing import Any

from turnus.checking.report import CheckReport
from turnus.commands.check import check
from turnus.loading.tasks import InstanceSource

__all__ = ["assert_sound"]


def assert_sound(
    plugin: Any, *, instances: Sequence[InstanceSource] = (), moves: int = 200, seed: int = 0
) -> CheckReport:
    """Raise AssertionError, with every failure in full, unless the plugin passes `turnus.check`."""
    __tracebackhide__ = True  # pytest then points at the caller
    report = check(plugin, instances=instances, moves=moves, seed=seed)
    if not report.passed:
        raise AssertionError("\n".join(report.failures()))
    return report
