import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from made_up_runs import analysed, front_run, published, run
from turnus.contracts.sections import Accent, AccentedTable
from turnus.report import Table, latex
from turnus.report.cells import columns_of
from turnus.report.latex_layout import key_places
from turnus.studies import tables, verdict_tables
from turnus.studies.comparison import Comparison
from turnus.studies.manifest import Reference
from turnus.studies.paper_table import by_instance_table

SHORT = ["sa", "lahc", "tabu", "ils", "vns", "alns", "ga", "nsga2", "grasp", "gd", "hc", "ts"]
LONG = [f"{name} without swap_blocks, cooling=0.995 ≥ São" for name in SHORT]
LONG[1] = "WWW" + "AnUnbreakableLabel" * 4
AWKWARD = "".join(map(chr, range(1, 0x250))) + " 山田 Иванов αβΩ ± ≥ → ệ 🙂 e\u0301\u0489 \\par ^^M"


def made_up_tables(labels, instances=5, has_fronts=False, has_published=False, is_hard=False):
    """Every table of a study whose costs are drawn at random."""
    random = np.random.default_rng(len(labels))
    names = [f"Instance{number + 1}" for number in range(instances)]
    others = []
    if has_published:
        means = {name: [700.5 * (number + 1)] for number, name in enumerate(names[1:])}
        runs = {name: [700.0 * (n + 1) + k for k in range(5)] for n, name in enumerate(names)}
        others = [published("Müller & Øre (2014)", 3600, **means), published("B&P", 60, **runs)]
    comparisons = []
    for number, name in enumerate(names):
        records = []
        for place, label in enumerate(labels):
            for seed in range(8):
                if has_fronts:
                    points = np.array([[1, 3], [2, 2], [3, 1]]) + 0.2 * random.random() + place / 9
                    records.append(front_run(name, label, seed, points * 10 ** (1.6 * number - 2)))
                    continue
                cost = float(600 * (number + 1) + random.integers(30 * (number + 1)) + 25 * place)
                if is_hard and place == 1 and seed < 4 * number:
                    cost = np.inf
                records.append(run(name, label, seed, cost, parameters=(("rate", place / 7),)))
        if has_fronts:
            case = Reference(label=name, senses=dict.fromkeys("ab", "minimise"))
        else:
            case = Reference(label=name, senses={"cost": "minimise"}, best_known=600 * (number + 1))
        comparisons.append(Comparison(case, records, others))
    analysis = analysed(*comparisons, control=labels[0])
    makers = [
        by_instance_table,
        lambda analysis: by_instance_table(analysis, of_best=True),
        *(tables.overall_table, tables.summary_table, tables.indicators_table, tables.goals_table),
        *(tables.published_table, tables.differences_table, tables.reference_fronts),
        *(verdict_tables.across_table, verdict_tables.ranks_table, verdict_tables.speed_table),
        *(verdict_tables.pairwise_table, verdict_tables.unpaired_table),
    ]
    return [table for table in (make(analysis) for make in makers) if table.rows]


def complaints(body, options="", preamble=""):
    """What pdflatex finds too wide, too high or missing."""
    head = rf"\documentclass[{options}]{{article}}\usepackage{{booktabs}}{preamble}"
    Path("paper.tex").write_text(f"{head}\\begin{{document}}\n{body}\n\\end{{document}}", "utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", "paper.tex"]
    status = subprocess.run(command, capture_output=True).returncode
    log = Path("paper.log").read_text("latin-1")
    assert status == 0, log[-2000:]
    return re.findall(r"Overfull.*|Float too large.*|Missing character.*", log)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_pdflatex_finds_no_table_too_wide():
    few = made_up_tables(SHORT[:4])
    rows = [(AWKWARD[start : start + 60], start) for start in range(0, len(AWKWARD), 60)]
    awkward = Table(AWKWARD[-60:], (AWKWARD[:130], "n"), rows)
    awkward_title = Table(AWKWARD[-60:], ("n",), [(1,)], "a_b 5% & #1 ≥ 山")
    every = [
        *few,
        *made_up_tables(SHORT[:2], has_fronts=True),
        *made_up_tables(LONG[:8], instances=3, has_published=True, is_hard=True),
        *made_up_tables(SHORT, is_hard=True),
        awkward,
    ]
    captions = r"\newcommand{\turnuscaption}{\caption}"
    assert not complaints(
        "".join(f"Some words before it. {latex(t)} And after.\n\n" for t in every)
    )
    assert not complaints(rf"\begin{{table}}{latex(awkward_title)}\end{{table}}", preamble=captions)
    floats = [rf"\begin{{table}}\centering {latex(t)}\end{{table}}" for t in few[:3]]
    assert not complaints("\n".join(floats), "twocolumn", captions)
    assert "By instance" in Path("paper.aux").read_text()


def test_a_wide_table_is_split_into_blocks_that_repeat_the_keys():
    columns = ("instance", "algorithm", *(f"c{place}" for place in range(20)))
    rows = [(i, a, *range(100_000, 100_020)) for i in ("ward", "tours") for a in ("sa", "lahc")]
    source = latex(Table("T", columns, rows)).split(r"\else")[-1]
    blocks = source.count(r"\begin{tabular}")
    assert blocks > 1 and source.count("tours & lahc &") == blocks
    assert all(source.count(f" {number} ") == 4 for number in range(100_000, 100_020))


@pytest.mark.parametrize(
    ("count", "advice", "layouts"),
    [(3, "fits one column", 1), (7, "fits one column", 2), (10, "table*", 2), (14, "table*", 2)],
)
def test_a_file_has_the_layouts_that_two_columns_need(count, advice, layouts):
    source = latex(Table("T", ["n"] * count, [range(100_000, 100_000 + count)]))
    assert advice in source and source.count(r"\tabcolsep") == layouts


def test_four_configurations_fit_one_column_in_one_piece():
    source = latex(made_up_tables(SHORT[:4], is_hard=True)[0])
    narrow = source.split(r"\else % ")[-1]
    assert "fits one column" in source and narrow.count(r"\begin{tabular}") == 1
    assert "(4/8)" in narrow and "(0/8)" in narrow


def test_the_keys_need_not_come_first():
    rows = [("ward", 1.5, f"{a} is sooner than {b}", a, b) for a, b in ("ab", "ac", "bc")]
    table = Table("T", ("instance", "p", "verdict", "first", "second"), rows)
    assert key_places(columns_of(table)) == [0, 3, 4]


def test_the_configurations_of_time_to_quality_stay_in_one_block():
    labels = ["annealing", "threshold", "late acceptance", "descent"]
    (table,) = [each for each in made_up_tables(labels, 2) if each.title == "Time to quality"]
    headings = re.findall(r"toprule\n(.*)", latex(table).split(r"\else % ")[-1])
    assert sorted(sum(label in each for label in labels) for each in headings) == [0, 4]
    assert all(each.startswith("instance & second") for each in headings)


def test_a_long_table_repeats_its_headings_and_loses_no_row():
    source = latex(Table("T", ("row", "value"), [(f"r{n}", n) for n in range(500)]))
    assert source.count("row & value") == source.count(r"\begin{tabular}") >= 10
    assert re.findall(r"^r(\d+) ", source, re.MULTILINE) == [str(n) for n in range(500)]
    assert "outside any float" in source


def test_accents_and_the_footer():
    accents = {(0, 1): Accent(1.25, True, "+"), (0, 2): Accent(remark="0/8")}
    rows = [("ward", -10.25, None), ("wins", 3, 0)]
    source = latex(AccentedTable("T", ("instance", "a", "b"), rows, accents=accents, footer=1))
    assert r"\textbf{\turnusdigits{{$-$}10.25}}\,{$\pm$}\,1.25$^{+}$ & {--}\,(0/8) \\" in source
    assert "\\midrule\nwins & 3\\phantom{" in source


@pytest.mark.parametrize(
    ("text", "source"),
    [
        ("João Ødegård", r"Jo\~{a}o \O{}deg\r{a}rd"),
        ("e\u0301", r"\'{e}"),
        ("λ ≥ 1 → ±", r"$\lambda$ $\geq$ 1 $\rightarrow$ $\pm$"),
        ("--seed", "-{}-seed"),
        ("Holm's 'with swap', 5 %", r"Holm's {`}with swap{'}, 5~\%"),
        ('See "A title"', "See {``}A title{''}"),
        ("the '90s", "the '90s"),
        ("山", r"\turnuschar{山}{{[}U+5C71{]}}"),
    ],
)
def test_text_stays_text(text, source):
    assert f"\n{source} \\\\" in latex(Table("T", ("name",), [(text,)]))


def test_the_caption_is_escaped_and_printed_only_on_request():
    source = latex(Table("Gaps", ("a",), [(1,)], "At 5 %\nof a_b."))
    assert r"\ifdefined\turnuscaption\turnuscaption[Gaps]{At 5~\% of a\_b.}\smallskip\fi" in source
