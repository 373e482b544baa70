"""A table as LaTeX that needs only the booktabs package."""

from collections.abc import Sequence
from functools import lru_cache

from turnus.contracts.sections import AccentedTable, Table
from turnus.report.cells import MARK_ROOM, Cell, Column, Piece, columns_of, one_line
from turnus.report.latex_layout import (
    BOTH_COLUMNS_WIDTH,
    COLUMN_WIDTH,
    TEXT_WIDTH,
    Block,
    Layout,
    SetColumn,
    fitted,
    words_of,
)
from turnus.report.latex_text import UNKNOWN, breakable, escaped, self_contained, width

_MOST_ROWS_ON_A_PAGE = 55
_LONGEST_IN_A_CAPTION = 10.0  # in ems: a longer word may be broken
_DIGITS = r"\turnusdigits"
_IN_NUMBERS = {"-": "{$-$}", " ": r"\,", MARK_ROOM: "$^{+}$"}

# A file defines those of these commands that it uses.
_DEFINITIONS = {
    _DIGITS: [
        "% Bold digits take the room of plain ones, so that they line up.",
        r"\providecommand\turnusdigits[1]{\turnusdigit#1\relax}%",
        r"\providecommand\turnusdigit[1]{\ifx\relax#1\else{\setbox0\hbox{\mdseries#1}%",
        r"  \hbox to\wd0{\hss\fontseries{b}\selectfont#1\hss}}\expandafter\turnusdigit\fi}%",
    ],
    UNKNOWN: [
        "% A character that the font lacks is shown as its code point.",
        r"\providecommand\turnuschar[2]{\ifdefined\Umathchar",
        r"  \iffontchar\font`#1 #1\else#2\fi\else#2\fi}%",
    ],
}
# A line of running text may end here, however short it is.
_LINE_MAY_END = r"\hfil\penalty0\hfilneg"


def _number(text: str) -> str:
    sources = [_IN_NUMBERS.get(character) or escaped(character) for character in text]
    return "".join(f"{{{source}}}" if source.startswith("$") else source for source in sources)


@lru_cache(maxsize=4096)
def _piece(piece: Piece) -> str:
    match piece.kind:
        case "words":
            return escaped(piece.text)
        case "best":
            return rf"\textbf{{{_DIGITS}{{{_number(piece.text)}}}}}"
        case "mark":
            sign = piece.text if piece.text in ("+", "-") else rf"\mbox{{{escaped(piece.text)}}}"
            return f"$^{{{sign}}}$"
        case "blank":
            return rf"\phantom{{{_number(piece.text)}}}"
        case _:
            return _number(piece.text)


def _cell(cell: Cell, room: float) -> str:
    words = words_of(cell)
    if width(words) > room:
        return _paragraph(words, room, "t", r"\raggedright")
    # The space before a remark is as thin as those that a blank makes room for.
    sources = [_piece(piece) for piece in cell]
    return "".join(rf"\,{source[1:]}" if source.startswith(" ") else source for source in sources)


def _paragraph(text: str, room: float, anchor: str, ragged: str) -> str:
    return rf"\parbox[{anchor}]{{{room:g}em}}{{{ragged}\strut {breakable(text, room)}\strut}}"


def _heading(column: SetColumn, room: float) -> str:
    if width(column.heading) <= room:
        text = escaped(column.heading)
        return rf"\hfill {text}\hfill\null" if column.is_centred else text
    ragged = r"\raggedright"
    if column.is_centred:
        ragged = r"\centering"
    elif column.is_numeric:
        ragged = r"\raggedleft"
    return _paragraph(column.heading, room, "b", ragged)


def _tabular(block: Block, footer_line: int) -> list[str]:
    sized = list(zip(block.columns, block.widths, strict=True))
    sides = "".join("r" if column.is_numeric else "l" for column in block.columns)
    headings = [_heading(column, room) for column, room in sized]
    lines = [rf"\begin{{tabular}}{{@{{}}{sides}@{{}}}}", r"\toprule"]
    lines += [" & ".join(headings) + r" \\", r"\midrule"]
    for line in block.lines:
        if line == footer_line and line != block.lines.start:
            lines.append(r"\midrule")
        lines.append(" & ".join(_cell(column.cells[line], room) for column, room in sized) + r" \\")
    return [*lines, r"\bottomrule", r"\end{tabular}%"]


def _set(layout: Layout) -> list[str]:
    """A layout in a group of its own. A page may end between its blocks."""
    style = layout.style
    settings = rf"\setlength\tabcolsep{{{style.padding:g}pt}}%"
    if style.size:
        settings = rf"\fontsize{{{style.size}}}{{{style.line:g}}}\selectfont{settings}"
    tabulars = [_tabular(block, layout.footer_line) for block in layout.blocks]
    if len(tabulars) == 1:
        opening = rf"\ifhmode{_LINE_MAY_END}\else\noindent\fi{{{settings}"
        return [opening, *tabulars[0], rf"}}{_LINE_MAY_END}\hskip0pt\relax"]
    # In a box such as \resizebox's, there are no paragraphs without a \vbox.
    lines = [rf"\par\ifhmode\vbox\fi{{{settings}", r"\noindent", *tabulars[0]]
    for tabular in tabulars[1:]:
        lines += [r"\par\medskip\noindent", *tabular]
    return [*lines, r"\par}%"]


def _layouts(table: Table, columns: Sequence[Column]) -> list[Layout]:
    """One for an article's text, and any that is of use in two columns. The widest comes first."""
    usual = fitted(table, columns, TEXT_WIDTH)
    layouts = [usual]
    if usual.width <= COLUMN_WIDTH or len(table.rows) > _MOST_ROWS_ON_A_PAGE:
        return layouts
    wide = fitted(table, columns, BOTH_COLUMNS_WIDTH)
    if wide.fits_a_page and wide.width > TEXT_WIDTH and len(wide.blocks) <= len(usual.blocks):
        layouts.insert(0, wide)
    narrow = fitted(table, columns, COLUMN_WIDTH)
    is_readable = len(narrow.blocks) == 1 or isinstance(table, AccentedTable)
    if is_readable and narrow.fits_a_page and narrow.width <= COLUMN_WIDTH:
        layouts.append(narrow)
    return layouts


def _advice(layouts: Sequence[Layout]) -> str:
    if not layouts[0].fits_a_page:
        return "% It may be longer than a page: input it outside any float."
    if not layouts[-1].fits_a_page:
        return "% In two columns it needs table*. In one, it may be too long for a float."
    if layouts[-1].width > COLUMN_WIDTH:
        return "% In two columns it needs table*."
    return "% It fits one column of two."


def _first_that_fits(layouts: Sequence[Layout]) -> list[str]:
    first, *narrower = layouts
    if not narrower:
        return _set(first)
    return [
        rf"\ifdim\linewidth>{first.width - 1:.1f}pt",
        *_set(first),
        r"\else % the same table, for a shorter line",
        *_first_that_fits(narrower),
        r"\fi",
    ]


def _body(table: Table) -> list[str]:
    columns = columns_of(table)
    if not columns:
        return []
    layouts = _layouts(table, columns)
    return [_advice(layouts), *_first_that_fits(layouts)]


def latex(table: Table) -> str:
    """A table to `\\input`, which needs the booktabs package and fits the text of an `article`.

    It has a caption if the document says `\\newcommand{\\turnuscaption}{\\caption}`.
    """
    title = one_line(table.title)
    caption = breakable(one_line(table.caption) or title, _LONGEST_IN_A_CAPTION)
    lines = [
        r"% For a caption, put \newcommand{\turnuscaption}{\caption} in the preamble.",
        rf"\ifdefined\turnuscaption\turnuscaption[{self_contained(title)}]{{{caption}}}\smallskip\fi",
        *_body(table),
    ]
    source = "\n".join(lines)
    needed = [line for name, own in _DEFINITIONS.items() if name in source for line in own]
    return "\n".join([f"% {one_line(f'{title}. {table.caption}')}", *needed, source, ""])
