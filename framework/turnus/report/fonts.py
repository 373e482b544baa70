"""Finds installed fonts for the scripts that matplotlib's own font lacks."""

import contextlib
import unicodedata
from collections.abc import Collection


def fonts_for(characters: Collection[int]) -> list[str]:
    """Families that have some of the characters, of those that matplotlib knows."""
    from matplotlib import font_manager, ft2font

    left, names = set(characters), []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda each: (each.name, each.fname)):
        if left and font.style == "normal" and "Last Resort" not in font.name:  # it has only boxes
            with contextlib.suppress(OSError, RuntimeError):
                if found := left & ft2font.FT2Font(font.fname).get_charmap().keys():
                    left -= found
                    names.append(font.name)
    return names


def font_advice(characters: Collection[int]) -> str:
    """Which font is missing."""
    words = {unicodedata.name(chr(each), "Symbols").split()[0].title() for each in characters}
    scripts = {"CJK" if w in ("Cjk", "Hiragana", "Katakana", "Hangul") else w for w in words}
    shown = "".join(map(chr, sorted(characters)[:8]))
    return (
        f"No installed font has {shown}, so figures show boxes. Install "
        f"{' and '.join(f'Noto Sans {each}' for each in sorted(scripts)[:3])}, delete matplotlib's "
        "font cache, and use `turnus report`."
    )
