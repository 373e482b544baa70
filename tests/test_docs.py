"""The manual's examples run, and its lists are complete.

A block after `<!-- file: NAME -->` is written to that file, and one after `<!-- run -->` is run.
"""

import re
import shlex

import pytest

from helpers import ROOT
from turnus import registry
from turnus.cli.app import app
from turnus.limits import LIMITS
from turnus.report import formats, page

BLOCK = re.compile(r"<!-- (run|file: (\S+)) -->\n```(\w+)\n(.*?)```", re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(
    "path", [p for p in PAGES if BLOCK.search(p.read_text())], ids=lambda p: p.stem
)
def test_the_examples_run(path, write, monkeypatch):
    for module in (formats, page):
        monkeypatch.setattr(module, "render_figure", lambda *_: {})  # other tests draw them
    for _, file, language, code in BLOCK.findall(path.read_text()):
        if file:
            write(file, code)
        elif language == "python":
            exec(code, {"__name__": "example"})
        else:
            for line in code.splitlines():
                assert not app(shlex.split(line)[1:], standalone_mode=False), line


def test_every_plugin_and_limit_is_in_the_manual():
    manual = "".join(path.read_text() for path in PAGES)
    for kind in ("problem", "algorithm", "operator"):
        assert [name for name in registry.names(kind) if f"`{name}`" not in manual] == []
    assert [name for name, most in LIMITS.items() if f"| {most:,} | {name} |" not in manual] == []
