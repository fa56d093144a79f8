"""Matching what people type: `name_key` for the names that they give, and `label_key` for exap's own words."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import lru_cache

# Separators count only between two digits, and as a minus sign.
_SEPARATORS = re.compile(r"(?<=\d)([\s_.,:/-]+)(?=\d)|((?<!\S)-(?=\d))|[\s_.,:/-]")


def _kept(match: re.Match[str]) -> str:
    return ("".join(match[1].split()) or " ") if match[1] else match[2] or ""


@lru_cache(maxsize=65536)
def name_key(name: str) -> str:
    """Equal for names that a person takes as the same: "R 90" and "r90", but not "B1.5" and "B15" or "A" and "A+"."""
    return _SEPARATORS.sub(_kept, unicodedata.normalize("NFKC", name).casefold())


def same_name(first: str | None, second: str | None) -> bool:
    """Whether two names have one `name_key`. An empty cell names nothing."""
    return first is not None and second is not None and name_key(first) == name_key(second)


@lru_cache(maxsize=4096)
def label_key(text: str) -> str:
    """Only the letters and digits, without case or accents. For labels, choices and topics, never for a user's name."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def nearest_name(
    name: str, options: Iterable[str], cutoff: float = 0.6, key: Callable[[str], str] = name_key
) -> str | None:
    """The option most like a name that was not found, as that option is spelt, for "Did you mean"."""
    spellings = {key(option): option for option in options}
    close = get_close_matches(key(name), spellings, n=1, cutoff=cutoff)
    return spellings[close[0]] if close else None
