"""A program written against a release keeps working: its names, arguments, flags and plugins."""

import functools
import itertools
import json
import pkgutil
from importlib import metadata

import pytest

import turnus
from helpers import RELEASES, register
from release import surface
from turnus.limits import check_limit

# The first release's record has only its names, flags, plugins and states.
LATER = list(RELEASES)[1:]


def released(release, part):
    return json.loads((RELEASES[release] / f"{part.__name__}.json").read_text())


@functools.cache
def current(part):
    return part()


def breaks(old, new):
    """Why a call that suited the arguments `old` may not suit `new`."""

    def split(words):
        end = next((n for n, word in enumerate(words) if word[0] == "*"), len(words))
        return [word.partition("=")[0] for word in words[:end]]

    found = [f"{w} is gone or changed" for w in old if w != "*" and not accepts(new, w)]
    found += [f"{w} is new and required" for w in new if w.isidentifier() and w not in old]
    if split(new)[: len(split(old))] != split(old):
        found.append("the order has changed")
    return found


def accepts(words, word):
    if word.endswith(surface.ANY_DEFAULT):
        name = word.removesuffix(surface.ANY_DEFAULT)
        return any(each.startswith(f"{name}=") for each in words)
    return any(each == word or each.startswith(f"{word}=") for each in words)


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        (["a", "b=1", "*", "c=2", "d=3"], True),
        (["a=0", "b=1", "c=2"], True),
        (["a", "*", "b=1", "c=2"], False),
        (["a", "b=5", "*", "c=2"], False),
        (["a", "b=1", "*", "c=2", "d"], False),
        (["a", "b=1"], False),
    ],
)
def test_the_comparison_of_arguments_can_fail(new, is_kept):
    assert (not breaks(["a", "b=1", "*", "c=2"], new)) == is_kept


@pytest.mark.parametrize("release", RELEASES)
def test_names_and_arguments(release):
    old = released(release, surface.python_names)
    now = current(surface.python_names)
    assert sorted(old.keys() - now.keys()) == []
    faults = {}
    for name, words in old.items():
        if words is not None and now[name] is None:
            faults[name] = ["it can no longer be called"]
        elif words is not None:
            faults[name] = breaks(words, now[name])
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize(
    ("release", "part"),
    [
        *itertools.product(RELEASES, [surface.flags, surface.plugins]),
        *itertools.product(
            LATER, [surface.command_arguments, surface.entry_points, surface.shown_of_states]
        ),
    ],
)
def test_nothing_that_was_listed_is_gone(release, part):
    old = released(release, part)
    now = current(part)
    assert sorted(old.keys() - now.keys()) == []
    assert [(name, w) for name, words in old.items() for w in words if w not in now[name]] == []


@pytest.mark.parametrize("release", LATER)
def test_a_command_requires_nothing_new(release):
    commands = released(release, surface.flags)
    old = released(release, surface.command_arguments)
    now = current(surface.command_arguments)
    added = [name for name in now if name not in old and name.split()[0] in commands]
    assert [name for name in added if "may be left out" not in now[name]] == []


@pytest.mark.parametrize("release", LATER)
def test_each_limit_is_checked_under_its_old_name(release):
    for name, most in released(release, surface.limits).items():
        check_limit(name, most)
        with pytest.raises(turnus.InputError):
            check_limit(name, 1e30)


@pytest.mark.parametrize("release", RELEASES)
def test_state_classes_stay_where_they_are(release, problems):
    for instance, classes in released(release, surface.states).items():
        problem = problems[instance]
        state = problem.kernel(problem.space().rows).state
        assert classes, instance
        assert [name for name in classes if not isinstance(state, pkgutil.resolve_name(name))] == []


@pytest.mark.parametrize("release", LATER)
def test_another_package_may_register_in_each_group(release, site):
    groups = released(release, surface.entry_points)
    entries = {}
    for group, names in groups.items():
        built_in = metadata.entry_points(group=group)[names[0]]
        entries[group.removeprefix("turnus.")] = f"theirs = {built_in.value}"
    register(site, "theirs", **entries)
    for kind in entries:
        assert "theirs" in [each["name"] for each in turnus.list(kind)]


def test_a_star_import_keeps_the_built_in_list():
    scope = {}
    exec("from turnus import *", scope)
    assert "solve" in scope and "list" not in scope and turnus.__version__[0].isdigit()
