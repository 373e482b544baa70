"""`turnus new`."""

import keyword
import re
import shutil
import sys
from pathlib import Path

import jinja2
import tomli_w

from turnus import registry
from turnus.errors import InputError, unknown
from turnus.files.model import read_toml
from turnus.loading.instances import INSTANCE_FORMAT, bundled_instances, generated_keys
from turnus.results.folder import writing_to

PLUGINS = ("operator", "rule", "algorithm", "problem")
KINDS = (*PLUGINS, "instance", "study", "paper")

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(?:[-_][A-Za-z0-9]+)*")
_INSTANCE_HELP = """\
# Run it with: turnus solve {name}.toml
# Any table may be a CSV or XLSX file beside this one, as in: demand = "demand.csv"
# Times are "HH:MM"; durations are minutes or "H:MM". docs/problems.md has every key.
"""
_templates = jinja2.Environment(
    loader=jinja2.PackageLoader("turnus", "templates"), keep_trailing_newline=True
)


def _plugin_files(kind: str, name: str) -> dict[str, str]:
    if name in registry.names(kind):
        raise InputError(f"There is already an installed {kind} '{name}'. Choose another name.")
    function = name.replace("-", "_").lower()
    is_taken = function in {
        *keyword.kwlist,
        *sys.stdlib_module_names,
        "turnus",
        "parameter",
        "rule",
    }
    names = {
        "kind": kind,
        "name": name,
        # A prefix keeps the package clear of other modules, such as the user's own scripts.
        "module": f"turnus_{kind}_{function}",
        "symbol": (f"{function}_{kind}" if is_taken else function)
        if kind in ("operator", "rule")
        else f"{function.title().replace('_', '')}{'Search' if kind == 'algorithm' else 'Problem'}",
    }
    sources = {
        "pyproject.toml": "pyproject.toml",
        "README.md": "README.md",
        f"{names['module']}/__init__.py": f"{kind}.py",
        f"tests/test_{function}.py": "test.py",
    }
    if kind == "problem":
        sources[f"{names['module']}/data/{name}-example.toml"] = "problem-instance.toml"
    return {
        f"{name}/{path}": _templates.get_template(f"{source}.jinja").render(names)
        for path, source in sources.items()
    }


def _tables_in(value: object) -> list[str]:
    """The CSV files that a key's value names, at any depth."""
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return [table for each in value for table in _tables_in(each)]
    return [value] if isinstance(value, str) and value.endswith(".csv") else []


def _copy_of(like: str, name: str) -> dict[str, str]:
    """A bundled instance and its tables, under a new name."""
    instances = bundled_instances()
    if like not in instances:
        raise unknown("instance", like, instances)
    source, files = instances[like], {}
    text = source.read_text(encoding="utf-8")
    for key, value in read_toml(source).items():
        tables = _tables_in(value)
        for number, table in enumerate(tables, 1):
            copy = f"{name}-{key}-{number}.csv" if len(tables) > 1 else f"{name}-{key}.csv"
            files[copy] = (source.parent / table).read_text(encoding="utf-8")
            text = text.replace(f'"{table}"', f'"{copy}"')
    return {f"{name}.toml": _INSTANCE_HELP.format(name=name) + text} | files


def new(
    kind: str,
    name: str,
    *,
    like: str | None = None,
    generate: str | None = None,
    seed: int = 0,
    size: int | None = None,
) -> Path:
    """Write something that works, to start from, and return its path. Nothing is overwritten.

    Args:
        kind: "operator", "rule", "algorithm" or "problem", for a package `./NAME`; "instance", "study"
            or "paper", for `./NAME.toml`.
        name: Letters, digits and hyphens.
        like: For an instance, the bundled one to copy.
        generate: For an instance, the problem to make a random one of.
        seed: That of the random instance.
        size: Its size, in the problem's own measure.
    """
    if kind not in KINDS:
        raise unknown("kind", kind, KINDS)
    name = name if kind in PLUGINS else name.removesuffix(".toml")
    if not _NAME.fullmatch(name) or len(name) > 60:
        raise InputError(
            f"'{name}' cannot be a name: use letters, digits and hyphens, as in my-idea."
        )
    if (like or generate) and (kind != "instance" or (like and generate)):
        raise InputError("Only an instance takes --like or --generate, and only one of the two.")
    if kind in PLUGINS:
        files = _plugin_files(kind, name)
    elif generate:
        keys = {"format": INSTANCE_FORMAT, "problem": generate}
        keys |= generated_keys(generate, seed, size)
        files = {f"{name}.toml": _INSTANCE_HELP.format(name=name) + tomli_w.dumps(keys)}
    elif like:
        files = _copy_of(like, name)
    else:
        files = {f"{name}.toml": _templates.get_template(f"{kind}.toml.jinja").render(name=name)}
    tops = list(dict.fromkeys(Path(Path(file).parts[0]) for file in files))
    for top in tops:
        if top.exists() or top.is_symlink():
            raise InputError(
                f"{top} exists already, and nothing is overwritten. Choose another name."
            )
    with writing_to(tops[0]):
        try:
            for file, text in files.items():
                Path(file).parent.mkdir(parents=True, exist_ok=True)
                Path(file).write_text(text, encoding="utf-8")
        except OSError:
            for top in tops:
                shutil.rmtree(top) if top.is_dir() else top.unlink(missing_ok=True)
            raise
    return tops[0]
