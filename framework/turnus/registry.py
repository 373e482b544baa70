"""Finds plugins by their entry points, and loads each only when it is asked for."""

import functools
import warnings
from collections import defaultdict
from importlib import metadata
from typing import Any

from turnus.errors import PluginError, TurnusWarning, unknown

_installed = functools.cache(metadata.entry_points)
refresh = _installed.cache_clear
"""Look again at what is installed."""


def _entry_points(kind: str) -> dict[str, list[metadata.EntryPoint]]:
    points = defaultdict(list)
    for point in _installed().select(group=f"turnus.{kind}s"):
        points[point.name].append(point)
    return dict(sorted(points.items()))


def names(kind: str) -> list[str]:
    """The names of the installed plugins of a kind."""
    return list(_entry_points(kind))


def _origin(point: metadata.EntryPoint) -> str:
    return f"{point.value} from {point.dist.name}" if point.dist else point.value


def _only(kind: str, name: str) -> metadata.EntryPoint:
    points = _entry_points(kind)
    if name not in points:
        refresh()  # a notebook may have installed it since
        points = _entry_points(kind)
    if name not in points:
        raise unknown(kind, name, points)
    if len(points[name]) > 1:
        both = " and ".join(sorted(map(_origin, points[name])))
        raise PluginError(f"Two {kind}s are named '{name}': {both}. Uninstall or rename one.")
    return points[name][0]


def _check_contract(kind: str, plugin: Any) -> None:
    """An operator is an object, a rule may be, and the others are classes. Each marks its kind."""
    is_marked = getattr(plugin, "__turnus_kind__", None) == kind
    if kind in ("operator", "rule"):
        if not is_marked or (kind == "operator" and isinstance(plugin, type)):
            raise TypeError(f"it is no {kind}; it must be decorated with @turnus.{kind}")
    elif not (is_marked and isinstance(plugin, type)):
        raise TypeError(f"it is no turnus.{kind.capitalize()}; it must be a subclass of it")


def _load(kind: str, point: metadata.EntryPoint) -> Any:
    try:
        plugin = point.load()
        _check_contract(kind, plugin)
    except (Exception, SystemExit) as error:
        raise PluginError(
            f"The {kind} '{point.name}' ({_origin(point)}) failed to load: "
            f"{type(error).__name__}: {error}"
        ) from error
    return plugin


def load(kind: str, name: str) -> Any:
    """One plugin."""
    return _load(kind, _only(kind, name))


def load_all(kind: str) -> dict[str, Any]:
    """Every plugin of a kind that loads. Each of the others gets a warning."""
    plugins = {}
    for name in names(kind):
        point = _only(kind, name)
        try:
            plugins[name] = _load(kind, point)
        except PluginError as error:
            warnings.warn(str(error), TurnusWarning, stacklevel=2)
    return plugins


def name_of(kind: str, plugin: type) -> str:
    """The name under which a class is registered, or else its own."""
    for name, points in _entry_points(kind).items():
        for point in points:
            if point.attr == plugin.__name__ and f"{plugin.__module__}.".startswith(
                f"{point.module}."
            ):
                return name
    return plugin.__name__


def distribution(kind: str, name: str) -> dict[str, str]:
    """The name and version of the package that supplies a plugin, if one does."""
    return {p.dist.name: p.dist.version for p in _entry_points(kind).get(name, ()) if p.dist}
