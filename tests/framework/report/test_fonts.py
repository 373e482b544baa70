import warnings

import pytest

from turnus import TurnusWarning
from turnus.report import Figure
from turnus.report.drawing import render_figure


def titled(text):
    return Figure("A title", lambda canvas: canvas.suptitle(text))


def test_another_installed_font_is_used():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert render_figure(titled("\u24b6"))["png"]  # of matplotlib's own fonts, only STIX has it


def test_a_missing_font_is_named(monkeypatch):
    monkeypatch.setattr("turnus.report.drawing.fonts_for", lambda _: [])
    with pytest.warns(TurnusWarning, match="山.*Noto Sans CJK"):
        render_figure(titled("山"))
