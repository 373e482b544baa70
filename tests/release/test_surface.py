"""A program written against the release keeps working: its names, arguments, flags and plugins."""

import json
import pkgutil

import pytest

import turnus
from helpers import RELEASE
from release import surface


def released(part):
    return json.loads((RELEASE / f"{part}.json").read_text())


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


def test_names_and_arguments():
    old, now = released("python_names"), surface.python_names()
    assert old.keys() - now.keys() == set()
    faults = {name: breaks(words, now[name]) for name, words in old.items() if words is not None}
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize("part", [surface.flags, surface.plugins])
def test_flags_plugins_parameters_and_presets(part):
    old, now = released(part.__name__), part()
    assert old.keys() - now.keys() == set()
    assert [(name, w) for name, words in old.items() for w in words if w not in now[name]] == []


@pytest.mark.parametrize(("instance", "classes"), released("states").items())
def test_state_classes_stay_where_they_are(instance, classes):
    problem = turnus.load(instance)
    state = problem.kernel(problem.space().rows).state
    assert classes and all(isinstance(state, pkgutil.resolve_name(each)) for each in classes)


def test_a_star_import_keeps_the_built_in_list():
    scope = {}
    exec("from turnus import *", scope)
    assert "solve" in scope and "list" not in scope and turnus.__version__[0].isdigit()
