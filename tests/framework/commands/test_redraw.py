"""Where `turnus report` puts the figures for a width and for chosen instances."""

from pathlib import Path

import pytest

import turnus
from helpers import solve
from turnus.commands.redraw import copy_folder
from turnus.report.widths import Width


@pytest.fixture(autouse=True)
def described_figures(no_figures, monkeypatch):
    """Each figure's files say how it would have been drawn."""

    def describe(figure, formats):
        return dict.fromkeys(formats, f"{getattr(figure, 'inches', 0)} {figure.caption}".encode())

    monkeypatch.setattr("turnus.report.formats.render_figure", describe)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_study_s_figures_for_a_paper_outlive_a_plain_report():
    instances = [{"name": "small-ward", "label": label} for label in ("north", "south")]
    spec = {"instances": instances, "algorithms": ["construct"], "seeds": 1, "evaluations": 9}
    turnus.study(spec, out="out", track=False)
    usual = contents("out/figures")
    tables = contents("out/tables")
    turnus.redraw("out", ["south"], width="3.3in")
    kept = contents("out/figures-3.3in-south")
    assert kept["convergence.pdf"].startswith(b"3.3 ") and b"south only" in kept["captions.txt"]
    assert contents("out/figures") == {name: kept[name] for name in usual}
    assert contents("out/tables") == tables
    turnus.redraw("out")
    assert contents("out/figures") == usual and contents("out/figures-3.3in-south") == kept
    with pytest.raises(turnus.InputError, match="Did you mean 'south'"):
        turnus.redraw("out", "suoth")
    assert not Path("out/earlier").exists()


def test_a_run_s_figures_at_a_width():
    solve("small-ward", "construct", out="run")
    turnus.redraw("run", width="7.62cm")
    assert Path("run/figures-7.62cm/roster.pdf").read_bytes().startswith(b"3.0 ")
    with pytest.raises(turnus.InputError, match="only once"):
        turnus.redraw("run", ["small-ward", "silva-team-a"])


def test_each_choice_has_a_harmless_folder_of_its_own():
    assert copy_folder(Width.of("84 mm"), ["a", "b"]) == "figures-84mm-a_b"
    choices = [["a", "b"], ["a_b"], ["a/b"], ["a b"], ["../a"], ["山"], ["川"]]
    names = {copy_folder(None, each) for each in choices}
    assert len(names) == len(choices) and all(Path(name).name == name for name in names)
