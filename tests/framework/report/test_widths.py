"""Figures at the width of a journal's column."""

import itertools
import re

import matplotlib
import pytest

import turnus
from turnus.errors import TurnusWarning
from turnus.report import Figure
from turnus.report.drawing import laid_out, render_figure
from turnus.report.fitting import tick_labels
from turnus.report.layout import text_width, wrapped
from turnus.report.widths import Width, at_width

COLUMN = Width.of("3.3in")


@pytest.mark.parametrize("given", ["2in", " 5.08 CM", "50.8mm", "144.54pt", 2, 2.0])
def test_units(given):
    assert Width.of(given).inches == pytest.approx(2)


@pytest.mark.parametrize("given", ["3.3", "wide", "-3in", "3px", "", "3mm", "900in", float("nan")])
def test_a_bad_width(given):
    with pytest.raises(turnus.InputError, match="width"):
        Width.of(given)


def test_wrapping_loses_nothing():
    text = "annealing initial_temperature=1000 cooling=geometric"
    lines = wrapped(text, 0.8, 7)
    assert text_width(lines, 7) <= 0.8 and "".join(lines.split()) == "".join(text.split())
    assert wrapped("sa", 0.8, 7) == "sa"


def test_a_pdf_has_the_exact_width_truetype_fonts_and_no_date():
    figure = at_width(Figure("A", lambda canvas: canvas.subplots().plot([1, 2])), COLUMN)
    with matplotlib.rc_context({"savefig.bbox": "tight"}):
        pdf = render_figure(figure, ["pdf"])["pdf"]
    assert float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", pdf)[1]) == pytest.approx(3.3 * 72)
    assert b"/FontFile2" in pdf and b"/Type3" not in pdf and b"CreationDate" not in pdf
    assert render_figure(figure, ["pdf"])["pdf"] == pdf


def stacked(count):
    return at_width(Figure("A", lambda canvas: canvas.subplots(count), size=(8, 8)), COLUMN)


def test_panels_are_made_lower_to_fit_a_page():
    with laid_out(stacked(4)) as canvas:
        assert canvas.get_figheight() == pytest.approx(7)


def test_a_figure_that_is_higher_than_a_page_is_said():
    with pytest.warns(TurnusWarning, match="in high, and may not fit a page"), laid_out(stacked(8)):
        pass


def plugins_figure(canvas):
    lines, bars = canvas.subplots(1, 2)
    for number in range(12):
        lines.plot([0, 1e5], [0, number], label=f"a configuration with a long label, {number}")
    lines.legend(fontsize=14)
    lines.set_title("A title that is much too long for one line of a narrow column", fontsize=16)
    bars.bar([f"Wednesday{number}" for number in range(7)], range(7))
    bars.set_ylabel("people who were asked to work on their day off", fontsize=5)
    canvas.supxlabel("hour")


def test_any_figure_is_reflowed_with_legible_type_and_no_overlap():
    with laid_out(at_width(Figure("A", plugins_figure), COLUMN)) as canvas:
        canvas.draw_without_rendering()
        texts = list(canvas.legends[0].get_texts())
        assert len(texts) == 12
        for axes in canvas.axes:
            texts += [axes.title, axes.xaxis.label, axes.yaxis.label]
            texts += [*tick_labels(axes.xaxis), *tick_labels(axes.yaxis)]
        texts = [text for text in texts if text.get_text()]
        boxes = [text.get_window_extent() for text in texts]
        upper, lower = (axes.get_position() for axes in canvas.axes)
    assert upper.y0 > lower.y1
    assert {"hour", "Wednesday6"} <= {text.get_text() for text in texts}
    assert all(7 <= text.get_fontsize() <= 9 for text in texts)
    assert all(canvas.bbox.contains(*box.min) and canvas.bbox.contains(*box.max) for box in boxes)
    assert not any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))


def test_text_that_has_no_room_is_left_out_with_a_warning():
    def draw(canvas):
        axes = canvas.subplots()
        for day in range(28):
            axes.text(day / 28, 0.5, "Late")

    figure = at_width(Figure("Roster", draw), COLUMN)
    with pytest.warns(TurnusWarning, match="'Roster' needs more width"), laid_out(figure) as canvas:
        assert not any(text.get_visible() for text in canvas.axes[0].texts)


def test_a_short_logarithmic_axis_has_several_numbers():
    figure = Figure("A", lambda canvas: canvas.subplots().set(xscale="log", xlim=(1500, 30_000)))
    with laid_out(figure) as canvas:
        labels = [each.get_text() for each in tick_labels(canvas.axes[0].xaxis)]
    assert labels == ["2,000", "5,000", "10,000", "20,000"]


def test_large_numbers_along_a_logarithmic_axis_are_shortened():
    figure = Figure("A", lambda canvas: canvas.subplots().set(xscale="log", xlim=(15e4, 3e6)))
    with laid_out(figure) as canvas:
        labels = [each.get_text() for each in tick_labels(canvas.axes[0].xaxis)]
    assert labels == ["200k", "500k", "1M", "2M"]
