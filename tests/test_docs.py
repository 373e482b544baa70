"""The manual's examples run, as do the releases', and its lists are complete.

A block after `<!-- file: NAME -->` is written to that file, and one after `<!-- run -->` is run.
"""

import inspect
import re
import shlex

import pytest

import turnus
from helpers import RELEASES, ROOT
from turnus import registry
from turnus.cli.app import app
from turnus.limits import LIMITS
from turnus.report import formats, page

BLOCK = re.compile(r"<!-- (run|file: (\S+)) -->\n```(\w+)\n(.*?)```", re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
LONG = (
    "tune",
    "multi-",
    "a-whole-",
    "plugins",
    "studies",
    "reproduce-",
    "algorithms",
    "rosters",
    "problems",
    "write-",
)


def examples():
    """The blocks of each page. A release's page is left out if a newer one has all its blocks."""
    pages = {path.name: path for path in PAGES}
    for commit, folder in reversed(RELEASES.items()):
        pages |= {f"{path.stem}-{commit}": path for path in sorted(folder.glob("manual/*.txt"))}
    taken = []
    for name, path in pages.items():
        blocks = BLOCK.findall(path.read_text("utf-8"))
        if blocks and not any(set(blocks) <= newer for newer in taken):
            taken.append(set(blocks))
            marks = pytest.mark.slow if name.startswith(LONG) else ()
            yield pytest.param(blocks, id=name, marks=marks)


@pytest.mark.parametrize("blocks", list(examples()))
def test_the_examples_run(blocks, write, monkeypatch):
    for module in (formats, page):
        monkeypatch.setattr(module, "render_figure", lambda *_: {})  # other tests draw them
    for _, file, language, code in blocks:
        if file:
            write(file, code)
        elif language == "python":
            exec(code, {"__name__": "example"})
        else:
            for line in code.splitlines():
                assert not app(shlex.split(line, comments=True)[1:], standalone_mode=False), line


def test_every_plugin_and_limit_is_in_the_manual():
    manual = "".join(path.read_text("utf-8") for path in PAGES)
    for kind in ("problem", "algorithm", "operator"):
        assert [name for name in registry.names(kind) if f"`{name}`" not in manual] == []
    assert [name for name, most in LIMITS.items() if f"| {most:,} | {name} |" not in manual] == []


def test_each_public_argument_and_field_is_explained():
    unexplained = []
    for name in [*turnus.__all__, "list"]:
        thing = getattr(turnus, name)
        names = getattr(thing, "model_fields", None) or getattr(thing, "__dataclass_fields__", ())
        names = inspect.signature(thing).parameters if inspect.isfunction(thing) else names
        text = "".join(each.__doc__ or "" for each in getattr(thing, "__mro__", [thing]))
        unexplained += [
            (name, each) for each in names if each[0] != "_" and f"{each}: " not in text
        ]
    assert unexplained == []
