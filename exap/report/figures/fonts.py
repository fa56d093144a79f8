"""The fonts that ship with matplotlib, and system fonts for the characters that those lack."""

from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from unicodedata import category

FAMILY = "DejaVu Sans"
# Latin, Greek, Cyrillic and the signs that reports use, which need no look at a font.
_USUAL = frozenset(map(chr, (*range(0x250), *range(0x391, 0x3CA), *range(0x400, 0x460)))) | frozenset(
    "\u0304\u2003\u2009–—‘’“”•…‰⁰⁴⁵⁶⁷⁸⁹⁻€→−√∞≈≠≤≥⋅"
)
_UNSEEN = ("Cc", "Cf", "Cs", "Zs", "Zl", "Zp")


def shipped() -> Path:
    package = find_spec("matplotlib")
    assert package is not None
    return Path(str(package.origin)).parent / "mpl-data" / "fonts" / "ttf"


def fallbacks(text: str) -> dict[str, Path]:
    """Family and file of the further fonts that the text needs. Usually there are none."""
    unusual = frozenset(text) - _USUAL
    return _search(unusual)[0] if unusual else {}


def unprintable(text: str) -> str:
    """The characters of the text that no font has."""
    unusual = frozenset(letter for letter in set(text) - _USUAL if category(letter) not in _UNSEEN)
    return "".join(sorted(_search(unusual)[1])) if unusual else ""


@lru_cache(maxsize=32)
def _search(letters: frozenset[str]) -> tuple[dict[str, Path], frozenset[str]]:
    from matplotlib.font_manager import fontManager
    from matplotlib.ft2font import FT2Font

    def lacking(path: str, wanted: frozenset[str]) -> frozenset[str]:
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):
            return wanted
        return frozenset(letter for letter in wanted if not font.get_char_index(ord(letter)))

    missing = lacking(str(shipped() / "DejaVuSans.ttf"), letters)
    found: dict[str, Path] = {}
    upright = [font for font in fontManager.ttflist if font.style == "normal" and "Last Resort" not in font.name]
    for font in sorted(upright, key=lambda font: (font.weight not in (400, "normal"), font.name, font.fname)):
        if not missing:
            break
        if (left := lacking(font.fname, missing)) != missing:
            found[font.name], missing = Path(font.fname), left
    return found, missing
