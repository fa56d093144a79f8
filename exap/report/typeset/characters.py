"""Text that any format can hold, and a rough idea of its width."""

import re
import unicodedata
from functools import lru_cache

# Control characters, direction overrides (which can make a number read backwards) and what XML cannot hold.
_HIDDEN = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_BREAKS = re.compile("\r\n|[\r\u2028\u2029]")
_WIDTHS = {
    **dict.fromkeys(" .,:;'|!ijlI", 0.28),
    **dict.fromkeys("()[]/-frt²³⁴⁶°", 0.36),
    **dict.fromkeys("mwMW@%", 0.88),
    **dict.fromkeys("ABCDGHKNOQRUVXY&ΔΘΣΦΩ", 0.7),
    **dict.fromkeys("EFLPSTZ+=<>≤≥×", 0.58),
}


def visible(text: str) -> str:
    """The text with each hidden character spelt out, as [U+0007]. Line breaks stay, and a tab is a space."""
    if text.isprintable():
        return text
    text = _BREAKS.sub("\n", text).replace("\t", " ")
    return _HIDDEN.sub(lambda found: f"[U+{ord(found[0]):04X}]", text)


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    """In ems, a little on the generous side."""
    return sum(_WIDTHS.get(letter) or (0.5 if letter < "\u0300" else _other_width(letter)) for letter in text)


def _other_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    return 1 if unicodedata.east_asian_width(letter) in "WF" else 0.6
