"""Reads a text file however it was saved."""

import codecs
import re
import unicodedata
from pathlib import Path

from turnus.errors import InputError
from turnus.files.reading import current, warn
from turnus.limits import check_limit

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western text has few accents in a row; the second form is an accent in UTF-8 that was damaged.
_NOT_WESTERN = re.compile(rb"[\xa1-\xff]{5}|[a-z]\xc3[\xa1-\xbf]")
# What other code pages look like when they are read as that one.
_GARBLED = re.compile(r"[‚ƒ]|[^\W\d][‹›†‡ˆ‰¹³¿¾¼½£¥§¤¦¨¬¯±¶¸÷][^\W\d]|[a-z][ŠŒŽŸ]")  # noqa: RUF001
_ASSUMED = "Windows-1252"
_MEND = "Save it as UTF-8, or name its code page, as in --encoding cp1250"


def read_bytes(path: Path) -> bytes:
    """A user's file, or the reason why it cannot be had."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path}: this is not a file.")
        check_limit("bytes in a file", path.stat().st_size, str(path))
        current().paths.add(path.resolve())
        return path.read_bytes()
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot read the file: {reason}.") from None


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    head = content[:200]
    if head.count(0) > len(head) // 4:  # UTF-16 without a mark: every other byte is zero
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return ["utf-8", current().encoding or _ASSUMED]


def decode(content: bytes, path: Path) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, the user's code page or else Windows-1252."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" in text:
            continue
        if encoding is _ASSUMED:
            if odd := _NOT_WESTERN.search(content) or _GARBLED.search(text):
                line = 1 + content.count(b"\n", 0, odd.start())
                raise InputError(
                    f"{path}, line {line}: this is neither UTF-8 nor {_ASSUMED}. {_MEND}."
                )
            at = next(re.finditer(r"[^\0-\x7f]", text)).start()
            word = re.split(r"[,;\s]", text[max(at - 20, 0) : at])[-1]
            word += re.split(r"[,;\t\r\n]", text[at : at + 20])[0]
            warn(path, f"{_ASSUMED} is assumed, which gives '{word}'. If that is wrong: {_MEND}")
        text = text.replace("\ufeff", "").rstrip("\x1a")
        if "\r" not in text:
            return text
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{path}: this is not a text file in a known encoding. {_MEND}.")


def read_text(path: Path) -> str:
    """The text of a user's file."""
    return decode(read_bytes(path), path)


def fold(text: str) -> str:
    """Text without case, accents or extra spaces, for comparing names as people type them."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def heading(text: str) -> str:
    """A column's name without case, accents or punctuation."""
    return " ".join(re.sub(r"[\W_]+", " ", fold(text)).split())
