import re

import numpy as np
import pytest

from turnus.contracts.sections import Accent, AccentedTable
from turnus.report import Table
from turnus.report.cells import text_rows
from turnus.report.formats import exports, latex, markdown
from turnus.report.page import Page

RESULTS = AccentedTable(
    "By instance",
    ("instance", "best known", "sa", "lahc"),
    [
        ("ward", 607.0, 1828 / 3, 1250.5),
        ("tours", None, -12345.6, None),
        ("mean rank", None, 1.25, 1.75),
        ("wins", None, None, 2),
    ],
    accents={
        (0, 2): Accent(2.5, is_best=True),
        (0, 3): Accent(110.0, mark="-", remark="8/10"),
        (1, 2): Accent(31.0, mark="+"),
        (1, 3): Accent(remark="0/10"),
    },
    footer=2,
)


def test_latex_and_markdown_escape():
    table = Table("T", ("name", "value"), [("[a_b] 5% & \\x|<", 1.5)])
    assert r"{[}a\_b{]} 5\% \& \textbackslash{}x\textbar{}\textless{} & 1.5 \\" in latex(table)
    assert r"| \[a\_b\] 5% &amp; \\x\|&lt; | 1.5 |" in markdown(table)


def test_rows_for_a_terminal():
    rows = ["|".join(row[1:]).replace("\N{EN DASH}", "_") for row in text_rows(RESULTS)]
    assert rows == [
        "607|   609.3 ±  2.5  |1250.5 ± 110.0 - (8/10)",
        "  _|-12345.6 ± 31.0 +|   _ (0/10)            ",
        "   |     1.25        |   1.75                ",
        "   |     _           |   2                   ",
    ]


def test_numbers_line_up_among_words_and_numpys_are_numbers():
    values = ["auto", np.float32(0.5), np.int64(2000), True, float("nan")]
    rows = text_rows(Table("Settings", ("value",), [(value,) for value in values]))
    assert rows == [["auto"], ["   0.5"], ["2000"], ["yes"], [""]]


def test_markdown_lines_up_in_its_source():
    ward, tours, rule, rank, _ = markdown(RESULTS).splitlines()[2:]
    assert "**609.3** ± " in ward and "110.0⁻ (8/10)" in ward and "(0/10)" in tours
    assert ward.index(".") == tours.index(".") == rank.index(".")
    assert ward.index("±") == tours.index("±")
    assert "───" in rule


def test_the_csv_has_plain_numbers_in_full():
    files, _ = exports([RESULTS])
    assert re.search(r"ward,607(\.0)?,609\.333333333\d*,1250\.5\s", files["tables/by-instance.csv"])


@pytest.mark.parametrize("form", [latex, markdown])
def test_a_table_with_no_rows_has_its_headings(form):
    assert "gap" in form(Table("T", ("name", "gap"), []))


def test_html_has_the_accents_and_the_footer():
    body, footer = Page("P", "", [RESULTS]).html().split("<tfoot>")
    assert "<strong>609.3</strong> ± " in body and "110.0<sup>&minus;</sup> (8/10)" in body
    assert "\N{EN DASH} (0/10)" in body and "mean rank" in footer


def page_text(**fields):
    sections = [Table(title, ("n",), [(n,) for n in range(30)]) for title in ("One", "Two", "Ten")]
    notes = [f"note {n}" for n in range(5)]
    return Page("P", "", sections, {"seeds": "8"}, notes, **fields).html()


def is_in_order(text, *parts):
    places = [text.index(part) for part in parts]
    return places == sorted(places)


def test_a_page_opens_with_its_answer_and_its_table():
    text = page_text(answer=["A wins."])
    opening = ("A wins.", "note 2", "Show 2 more notes", "note 3", "One</h2>", "Two</h2>")
    assert is_in_order(text, *opening, "seeds", "<nav>", "Show 30 rows")
    assert text.count("Show 30 rows") == 1
    assert re.findall(r'id="section-(\d)"', text) == ["1", "2", "3"]


def test_a_page_with_no_answer_opens_with_its_headline():
    text = page_text()
    assert is_in_order(text, "seeds", "note 4", "<nav>", "One</h2>") and "more notes" not in text
