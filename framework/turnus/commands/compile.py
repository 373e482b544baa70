"""`turnus compile`."""

import warnings
from collections.abc import Iterator, Sequence

from turnus import registry
from turnus.compiler import cache
from turnus.errors import InputError, TurnusWarning
from turnus.loading.instances import bundled_instances
from turnus.loading.tasks import load_task
from turnus.places import cache_folder
from turnus.results.folder import check_writable
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.operators import DEFAULTS
from turnus.solving.settings import configure

_SECONDS = 0.3  # a run's phases are shares of its budget, so a short one meets them all


def fill_cache(
    instances: Sequence[str], algorithms: Sequence[str], operators: Sequence[str]
) -> Iterator[str]:
    """Make a short run of each algorithm on each instance that it suits, and say so."""
    try:
        check_writable(cache_folder())
    except InputError:
        raise InputError(f"{cache_folder()} cannot be written. Set TURNUS_CACHE.") from None
    names: list[str | None] = [each for each in algorithms if each != "all"]
    if "all" in algorithms:
        names += registry.names("algorithm")
    refusals: list[InputError] = []
    has_run = False
    for source in instances or bundled_instances():
        task = load_task(source)
        done = []
        for name in names or [None]:
            try:
                setup = configure(task, name, operators=[DEFAULTS, *operators])
            except InputError as error:
                refusals.append(error)
                continue
            execute(setup, 0, Budget(_SECONDS))
            done.append(setup.name)
        has_run |= bool(done)
        yield f"{task.problem.instance.name}: {', '.join(done) or f'skipped. {refusals[-1]}'}"
    if not has_run:
        raise refusals[0]
    if sum(each.st_size for each in cache.entries().values()) > 0.95 * cache.limit():
        message = "The cache is full, so some code may have been dropped. Raise TURNUS_CACHE_MB."
        warnings.warn(message, TurnusWarning, stacklevel=2)
