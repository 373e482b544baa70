"""What a run depends on, part by part, so that a change can be noticed and named."""

import functools
import uuid
import warnings
from collections.abc import Mapping
from typing import Any

from turnus.compiler.fingerprint import Digest, digest
from turnus.contracts.extended import Extended, base_of, own_rules_of
from turnus.contracts.problem import Problem
from turnus.errors import TurnusWarning
from turnus.search.algorithm import Setup
from turnus.solving.execute import execute
from turnus.solving.known import UNNAMED, plain_data
from turnus.solving.recheck import library_versions

DATA, SETTINGS = "the instance's data", "the settings"
_UNREADABLE = "?"

Parts = Mapping[str, str]
"""A hash or a version for each part, under the words by which a message names it."""


@functools.lru_cache(maxsize=1024)
def _code(plugin: Any) -> Digest:
    return digest(plugin)


forget_sources = _code.cache_clear
"""Read the code again: it may have been edited since the last study in this process."""


def _text(*digests: Digest) -> str:
    text = digest([each.text for each in digests]).text
    unreadable = sorted({name for each in digests for name in each.unreadable})
    return text + (_UNREADABLE + ", ".join(unreadable) if unreadable else "")


def problem_parts(problem: Problem[Any]) -> Parts:
    """The data is hashed without its defaults, so that a new key in a release leaves it alone."""
    instance, kinds = problem.instance.model_copy(update=UNNAMED), dict[type, None]()
    stated = {key: each for key, each in plain_data(instance, None).items() if key not in UNNAMED}
    whole = digest(plain_data(instance, kinds))
    rules, start = own_rules_of(problem), problem.start if isinstance(problem, Extended) else None
    added = [(rule.name, rule.over, rule.weight, rule.objective) for rule in rules]
    classes = {type(problem): None, type(base_of(problem)): None, **kinds}
    return {
        DATA: _text(digest(stated, added, start)),
        "the problem's code": _text(whole, *map(_code, classes)),
        **{f"the rule {rule.name}": _text(_code(rule.py_func)) for rule in rules},
    }


def environment() -> Parts:
    """Turnus's own code, and the libraries that may decide a result."""
    versions = {name: text for name, text in library_versions().items() if name != "turnus"}
    versions["python"] = versions["python"].rpartition(".")[0]
    named = {f"the version of {name}": text for name, text in versions.items()}
    return {"Turnus's own code": _text(_code(execute))} | named


def search_parts(setup: Setup) -> Parts:
    """The code of the algorithm and of each operator."""
    parts = {f"the operator {c.name}": _text(_code(c.operator.function)) for c in setup.operators}
    return {"the algorithm's code": _text(_code(type(setup.algorithm))), **parts}


def key_of(parts: Parts) -> str:
    """One hash. If a part could not be read whole, no stored run may match it."""
    unreadable = {name: text.partition(_UNREADABLE)[2] for name, text in parts.items()}
    for name, kinds in unreadable.items():
        if kinds:
            warnings.warn(
                f"Runs are made again each time, since {name} reaches a value ({kinds}) whose changes "
                "cannot be seen. --keep-runs takes the stored ones on trust.",
                TurnusWarning,
                stacklevel=2,
            )
    return digest(dict(parts), any(unreadable.values()) and uuid.uuid4().hex).text


def differences(old: Parts, new: Parts) -> list[str]:
    """The parts that differ, in words. Code that reaches what has changed is not named as well."""
    changed = [name for name in new if name in old and old[name] != new[name]]
    changed += [SETTINGS] * (old.keys() != new.keys() and SETTINGS not in changed)
    causes = [name for name in changed if name == DATA or name.startswith("the version")]
    return [
        f"{name} ({old[name]} and {new[name]})" if name.startswith("the version") else name
        for name in causes or changed
    ]
