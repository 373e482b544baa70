"""What a run depends on, part by part, so that a change can be noticed and named."""

import functools
import uuid
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from turnus.compiler.fingerprint import LIBRARY, Digest, Listing, digest, extend_listing
from turnus.contracts.task import Task
from turnus.errors import TurnusWarning
from turnus.loading.known import UNNAMED, plain_data
from turnus.search.algorithm import Setup
from turnus.solving.execute import execute
from turnus.solving.recheck import library_versions

Parts = Mapping[str, str]
"""A hash or a version for each part, by its key: a kind of part, and for some `:` and a name."""

Listings = Mapping[str, Listing]
"""What each part's code is made of, by the part's hash."""

DATA = "data"
SETTINGS = "settings"
BUDGET = "budget"
_VERSION = "version"
_LABELS = {
    DATA: "the instance's data",
    SETTINGS: "the settings",
    BUDGET: "the budget",
    "problem": "the problem's code",
    "algorithm": "the algorithm's code",
    "turnus": "Turnus's own code",
    "rule": "the rule {name}",
    "operator": "the operator {name}",
    _VERSION: "the version of {name}",
}
_KEYS_OF_FORMAT_1 = {
    "the instance's data": DATA,
    "the settings": SETTINGS,
    "the budget": BUDGET,
    "the problem's code": "problem",
    "the algorithm's code": "algorithm",
    "Turnus's own code": "turnus",
    "the rule ": "rule:",
    "the operator ": "operator:",
    "the version of ": "version:",
}
_UNREADABLE = "?"  # in a part's hash, it comes before the types of the values that have none

_listings: dict[str, Listing] = {}


def label_of(key: str) -> str:
    """The words by which a message names a part."""
    kind, _, name = key.partition(":")
    return _LABELS.get(kind, kind).format(name=name)


def parts_of_format_1(parts: Parts) -> Parts:
    """The parts of a `key.json` of format 1, whose keys were phrases, under today's keys."""
    renamed = {}
    for phrase, text in parts.items():
        for old, new in _KEYS_OF_FORMAT_1.items():
            if phrase.startswith(old):
                renamed[new + phrase.removeprefix(old)] = text
    return renamed


@functools.lru_cache(maxsize=1024)
def _code(plugin: Any) -> Digest:
    return digest(plugin)


def forget_sources() -> None:
    """Read the code again: it may have been edited since the last command in this process."""
    _code.cache_clear()
    _joined_listing.cache_clear()


def _text(*digests: Digest) -> str:
    text = digest([each.text for each in digests]).text
    unreadable = sorted({name for each in digests for name in each.unreadable})
    if unreadable:
        return text + _UNREADABLE + ", ".join(unreadable)
    return text


@functools.lru_cache(maxsize=1024)
def _joined_listing(plugins: tuple[Any, ...]) -> Listing:
    joined: dict[str, str] = {}
    for plugin in plugins:
        extend_listing(joined, _code(plugin).listing)
    return joined


def _code_text(*plugins: Any, defaults: Digest | None = None) -> str:
    """The hash of a part that is code. What it is made of is kept for `listings_of`."""
    digests = tuple(map(_code, plugins))
    if defaults is None:
        text = _text(*digests)
    else:
        text = _text(defaults, *digests)
    _listings[text] = _joined_listing(plugins)
    return text


def listings_of(parts: Parts) -> Listings:
    """The listings of those parts that are code, and that this process has hashed."""
    return {text: _listings[text] for text in parts.values() if text in _listings}


def task_parts(task: Task) -> Parts:
    """The hashes of a task's data, of its problem's code and of each own rule.

    The data is hashed without its defaults, so that a new key in a release leaves it alone. The
    defaults count as code.
    """
    instance = task.problem.instance.model_copy(update=UNNAMED)
    stated = {key: each for key, each in plain_data(instance, None).items() if key not in UNNAMED}
    added = [(rule.name, rule.over, rule.weight, rule.objective) for rule in task.own_rules]
    classes: dict[type, None] = {type(task.problem): None}
    with_defaults = digest(plain_data(instance, classes))
    parts = {
        DATA: _text(digest(stated, added, task.start)),
        "problem": _code_text(*classes, defaults=with_defaults),
    }
    for rule in task.own_rules:
        parts[f"rule:{rule.name}"] = _code_text(rule.py_func)
    return parts


def environment() -> Parts:
    """Turnus's own code, and the versions of the libraries that may decide a result."""
    versions = {name: text for name, text in library_versions().items() if name != "turnus"}
    versions["python"] = versions["python"].rpartition(".")[0]
    parts = {"turnus": _code_text(execute)}
    for name, version in versions.items():
        parts[f"{_VERSION}:{name}"] = version
    return parts


def search_parts(setup: Setup) -> Parts:
    """The hashes of the algorithm's code, and of each operator's."""
    parts = {"algorithm": _code_text(type(setup.algorithm))}
    for chosen in setup.operators:
        parts[f"operator:{chosen.name}"] = _code_text(chosen.operator.function)
    return parts


def key_of(parts: Parts) -> str:
    """One hash of all the parts. If one could not be read whole, no stored run will match it."""
    salt = None
    for key, text in parts.items():
        unreadable = text.partition(_UNREADABLE)[2]
        if unreadable:
            salt = uuid.uuid4().hex
            warnings.warn(
                f"Runs are made again each time, since {label_of(key)} reaches a value ({unreadable}) "
                "whose changes cannot be seen. --keep-runs takes the stored ones on trust.",
                TurnusWarning,
                stacklevel=2,
            )
    return digest(dict(parts), salt).text


def _first_difference(old: Listing, new: Listing) -> str:
    """The first function, class or library that differs, in words. It is empty if none is found."""
    for name, text in new.items():
        if old.get(name, text) == text:
            continue
        if name.partition(" ")[0] == LIBRARY:
            return f"the {name} ({old[name]} and {text})"
        return f"the {name} or a value that it uses"
    for name in new:
        if name not in old:
            return f"the {name}"
    return ""


@dataclass(frozen=True)
class Difference:
    """The `parts` that differ, in words, and the `first` function or library that does, if known."""

    parts: str
    first: str = ""

    def said_with(self, verb: str = "") -> str:
        """Such as "the algorithm's code changed, first in the function sa.loop"."""
        words = f"{self.parts} {verb}".strip()
        if self.first:
            return f"{words}, first in {self.first}"
        return words


def difference(old: Parts, new: Parts, listings: Listings) -> Difference | None:
    """How two sets of parts differ, if they do. `listings` may have those of either, or of neither.

    A change of data or of a library also changes the hash of the code that reaches it. So where
    there is such a change, it alone is named.
    """
    changed = [key for key in new if key in old and old[key] != new[key]]
    causes = []
    for key in changed:
        if key == DATA:
            causes.append(label_of(key))
        elif key.partition(":")[0] == _VERSION:
            causes.append(f"{label_of(key)} ({old[key]} and {new[key]})")
    if causes:
        return Difference(" and ".join(causes))
    first = ""
    for key in changed:
        if not first and old[key] in listings and new[key] in listings:
            first = _first_difference(listings[old[key]], listings[new[key]])
    if old.keys() != new.keys() and SETTINGS not in changed:
        changed.append(SETTINGS)
    if not changed:
        return None
    return Difference(" and ".join(map(label_of, changed)), first)
