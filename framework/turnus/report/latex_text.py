"""Any text as LaTeX that compiles with no package, and how wide it will be."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple


class Glyph(NamedTuple):
    """How a character is written, and its width in ems of Computer Modern, or a little more."""

    source: str
    width: float


UNKNOWN = r"\turnuschar"
"""A command with two arguments: a character that pdflatex lacks, and its code point."""

_WIDTHS = {
    0.28: "!',.:;[]il|",
    0.31: "fj",
    0.335: " -",
    0.4: "()Irst",
    0.45: "cez",
    0.5: "$*/0123456789?\\^_`ag{}~",
    0.53: '"Jkoqvxy',
    0.57: "Sbdhnpu",
    0.69: "EFLPZ",
    0.75: "ABCHNRTUVXYw",
    0.79: "&+<=>@DGKOQ",
    0.84: "#%m",
    1.03: "MW",
}
_ASCII_WIDTHS = {character: width for width, group in _WIDTHS.items() for character in group}
_ESCAPES = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\`{}",
    "[": "{[}",  # or the line break before it would take it for an argument
    "]": "{]}",
    "*": "{*}",
}
_ACCENTS = {
    "\N{COMBINING GRAVE ACCENT}": "`",
    "\N{COMBINING ACUTE ACCENT}": "'",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "^",
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "=",
    "\N{COMBINING BREVE}": "u",
    "\N{COMBINING DOT ABOVE}": ".",
    "\N{COMBINING DIAERESIS}": '"',
    "\N{COMBINING RING ABOVE}": "r",
    "\N{COMBINING DOUBLE ACUTE ACCENT}": "H",
    "\N{COMBINING CARON}": "v",
    "\N{COMBINING DOT BELOW}": "d",
    "\N{COMBINING CEDILLA}": "c",
    "\N{COMBINING COMMA BELOW}": "c",
    "\N{COMBINING OGONEK}": "c",  # the default encoding has none, and a cedilla is the nearest
    "\N{COMBINING MACRON BELOW}": "b",
}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O"}
_LETTERS |= {"ł": "l", "Ł": "L", "\N{LATIN SMALL LETTER DOTLESS I}": "i", "…": "dots"}
_LETTERS |= {"£": "pounds", "§": "S", "¡": "textexclamdown", "¿": "textquestiondown"}
_SYMBOLS = {
    "±": r"\pm",
    "≥": r"\geq",
    "≤": r"\leq",
    "≠": r"\neq",
    "≈": r"\approx",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↔": r"\leftrightarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "⇒": r"\Rightarrow",
    "∞": r"\infty",
    "∈": r"\in",
    "√": r"\surd",
    "÷": r"\div",
    "·": r"\cdot",
    "•": r"\bullet",
    "†": r"\dagger",
    "°": r"^\circ",
    "¹": "^1",
    "²": "^2",
    "³": "^3",
    "ª": r"^\mathrm{a}",
    "º": r"^\mathrm{o}",
    "\N{MICRO SIGN}": r"\mu",
    "\N{MULTIPLICATION SIGN}": r"\times",
    "\N{MINUS SIGN}": "-",
}
_TIE = "\N{NO-BREAK SPACE}"
_PUNCTUATION = {
    _TIE: Glyph("~", 0.335),
    "\N{HYPHEN}": Glyph("-", 0.335),
    "\N{NON-BREAKING HYPHEN}": Glyph("-", 0.335),
    "\N{EN DASH}": Glyph("{--}", 0.5),
    "\N{EM DASH}": Glyph("{---}", 1),
    "\N{LEFT SINGLE QUOTATION MARK}": Glyph("{`}", 0.28),
    "\N{RIGHT SINGLE QUOTATION MARK}": Glyph("{'}", 0.28),
    "\N{LEFT DOUBLE QUOTATION MARK}": Glyph("{``}", 0.5),
    "\N{RIGHT DOUBLE QUOTATION MARK}": Glyph("{''}", 0.5),
}
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
)


def _greek() -> dict[str, str]:
    commands = {}
    for name in _GREEK_NAMES.split():
        case = "SMALL" if name.islower() else "CAPITAL"
        spelling = name.upper().replace("LAMBDA", "LAMDA")
        commands[unicodedata.lookup(f"GREEK {case} LETTER {spelling}")] = f"\\{name}"
    return commands


_MATHEMATICS = _SYMBOLS | _greek()
_WIDEST = 1.2
_CODE_POINT_WIDTH = 5.5
_WORD_PARTS = re.compile(r".+?(?:[-_/=,:;]+|\.(?!\d)|$)")
_SINGLY_QUOTED = re.compile(r"(?<![^\s(])'(\S.*?)'(?!\w)")
_DOUBLY_QUOTED = re.compile(r'(?<![^\s(])"(\S.*?)"(?!\w)')
_IN_SINGLE_QUOTES = "\N{LEFT SINGLE QUOTATION MARK}\\1\N{RIGHT SINGLE QUOTATION MARK}"
_IN_DOUBLE_QUOTES = "\N{LEFT DOUBLE QUOTATION MARK}\\1\N{RIGHT DOUBLE QUOTATION MARK}"


def _code_point(character: str) -> str:
    return f"{{[}}U+{ord(character):04X}{{]}}"


@lru_cache(maxsize=4096)
def _glyph(character: str) -> Glyph:
    if character in _ASCII_WIDTHS:
        return Glyph(_ESCAPES.get(character, character), _ASCII_WIDTHS[character])
    if character in _PUNCTUATION:
        return _PUNCTUATION[character]
    if character in _LETTERS:
        return Glyph(f"\\{_LETTERS[character]}{{}}", _WIDEST)
    if character in _MATHEMATICS:
        return Glyph(f"${_MATHEMATICS[character]}$", 1)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and all(mark in _ACCENTS for mark in marks):
        source = letter
        for mark in sorted(marks, key=unicodedata.combining, reverse=True):  # those above first
            source = f"\\{_ACCENTS[mark]}{{{source}}}"
        return Glyph(source, max(_ASCII_WIDTHS[letter], 0.5))
    return Glyph(f"{UNKNOWN}{{{character}}}{{{_code_point(character)}}}", _CODE_POINT_WIDTH)


def _characters(text: str) -> str:
    """A text as it is set: a pair of quotes opens and closes, and no line begins with a percent sign."""
    text = unicodedata.normalize("NFC", text).replace(" %", f"{_TIE}%")
    text = _SINGLY_QUOTED.sub(_IN_SINGLE_QUOTES, text)
    return _DOUBLY_QUOTED.sub(_IN_DOUBLE_QUOTES, text)


def words_in(text: str) -> list[str]:
    """The stretches of a text between the spaces at which a line may end."""
    return _characters(text).split(" ")


@lru_cache(maxsize=4096)
def escaped(text: str) -> str:
    """One line of text, as LaTeX that prints it."""
    source = ""
    for character in _characters(text):
        if character in "-'" and source.endswith(character):
            source += "{}"  # or the two would be joined into a dash or a quotation mark
        source += _glyph(character).source
    return source


def self_contained(text: str) -> str:
    """As `escaped`, for a place where no command of ours is known, such as the list of tables."""
    sources = [(character, _glyph(character).source) for character in _characters(text)]
    return "".join(_code_point(each) if UNKNOWN in source else source for each, source in sources)


@lru_cache(maxsize=4096)
def width(text: str) -> float:
    """The width of a text on one line, in ems."""
    return sum(_glyph(character).width for character in _characters(text))


def word_parts(word: str) -> list[str]:
    """A word, divided after its hyphens, underscores, slashes and the like."""
    return _WORD_PARTS.findall(_characters(word))


def _unbreakable(word: str, room: float) -> Iterator[str]:
    """The stretches of a word between the places where a line may end. Each fits the `room`."""
    for part in word_parts(word):
        if width(part) <= room:
            yield part
        else:
            yield from part


def breakable(text: str, room: float) -> str:
    """As `escaped`, with leave to break each word that is wider than the `room`."""
    words = []
    for word in words_in(text):
        stretches = [word] if width(word) <= room else _unbreakable(word, room)
        words.append(r"\allowbreak{}".join(map(escaped, stretches)))
    return " ".join(words)


@lru_cache(maxsize=4096)
def line_count(text: str, room: float) -> int:
    """About how many lines a text takes in a `room` of so many ems."""
    lines = 1
    used = 0.0
    for word in words_in(text):
        for stretch in [word] if width(word) <= room else _unbreakable(word, room):
            if used and used + width(stretch) > room:
                lines += 1
                used = 0.0
            used += width(stretch)
        used += width(" ")
    return lines
