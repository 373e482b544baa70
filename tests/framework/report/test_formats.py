from turnus.report import Table
from turnus.report.formats import latex, markdown


def test_latex_and_markdown_escape():
    table = Table("T", ("name", "value"), [("[a_b] 5% & \\x|<", 1.5)])
    assert r"{[}a\_b{]} 5\% \& \textbackslash{}x\textbar{}\textless{} & 1.5 \\" in latex(table)
    assert r"| \[a\_b\] 5% &amp; \\x\|&lt; | 1.5 |" in markdown(table)
