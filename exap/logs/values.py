"""What one cell of a log holds: a number, a time, a mark for a missing reading, or words."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Literal, TypeAlias

from exap.spreadsheets.conversions import is_unit
from exap.spreadsheets.formats.base import Value
from exap.spreadsheets.text import as_text, tidy

Sort: TypeAlias = Literal["blank", "number", "clock", "mark", "words"]

_NUMBER = re.compile(
    r"(?P<sign>[+-]?) *(?P<digits>[.,]?\d(?:\d|[.,](?=\d)|[ '’](?=\d{3}(?!\d)))*)\.?"
    r"(?:[ed](?P<power>[+-]?\d{1,3}))? ?(?P<unit>[°º%a-z][^\s,;|]{0,7})?",
    re.IGNORECASE,
)
_GROUPED = re.compile(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_THOUSAND_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_MARK = re.compile(
    r"#.*|[-+*_?.–—<>= ]+|[-+<>]? ?(?:nan|n/?\.?a\.?|null|none|inf(?:inity)?|open.*|.*open|o/?c|o\.?l|ovl?d?|ovf"
    r"|(?:over|under) ?(?:load|flow|range)?|burn ?out|break|err(?:or)?.{0,4}|fault|fail|invalid|no ?data|1\.#\w+)",
    re.IGNORECASE,
)
_CLOCK = re.compile(
    r"(?:(?P<day>[\w ,./-]{5,30}?\d)[T\s,_]+)?(?P<sign>[+-]?)(?P<first>\d{1,4}):(?P<second>[0-5]?\d)"
    r"(?::(?P<third>[0-5]?\d))?(?:(?:[.,]|:(?=\d{3}))(?P<fraction>\d{1,9}))?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?:Z|UTC|GMT|[+-]\d\d:?\d\d)?",
    re.IGNORECASE,
)
# Rarer spellings, each with its rewriting as a date and then hh:mm:ss.
_RESPELT = (
    (re.compile(r"(?:[A-Za-z]{3} )?([A-Za-z]{3} +\d\d?) (\d\d?:\d\d:\d\d)(?: [A-Z]{3,4})? (\d{4})"), r"\1 \3 \2"),
    (re.compile(r"(\d\d?:[\d:.]+(?: ?[APap][Mm])?)[ ,]+(\d{1,4}[./-]\w{1,3}[./-]\d{1,4})"), r"\2 \1"),
    (re.compile(r"(\d{1,4}[./-]\d\d?[./-]\d{1,4}) (\d\d?)\.(\d\d)\.(\d\d)"), r"\1 \2:\3:\4"),
    (re.compile(r"(\d+) ?h ?(\d\d?) ?m(?:in|n)? ?(\d\d?(?:[.,]\d+)?) ?s"), r"+\1:\2:\3"),
)
_DAYS = re.compile(r"(\d{1,3}) ?(?:days?,?|d) ?\+?(\d\d?:\d\d:\d\d(?:[.,]\d+)?)")
_FOOTNOTE = re.compile(r"(?<=\d) ?(?:[*†‡]+|⁽?[⁰¹²³⁴-⁹]+[⁾)]?)$")
_LONGEST = 64


class Ambiguous(ValueError):
    """A number such as 1,200 in a log that does not show which its decimal mark is."""


def _match(text: str) -> re.Match[str] | None:
    text = tidy(text).removeprefix("'")
    if not text.isascii():
        text = _FOOTNOTE.sub("*", text)  # Or else 97¹ would become 971.
        text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text.replace("º", "°")))
    match = _NUMBER.fullmatch(text) if len(text) <= _LONGEST else None
    return match if match and (not match["unit"] or is_unit(match["unit"])) else None


def number(text: str, decimal: str = ".") -> float:
    """The number in a cell, or NaN. `decimal` settles 1,200 and 1.200; if it is empty, 1,200 is `Ambiguous`."""
    match = _match(text)
    if match is None:
        return math.nan
    digits = match["digits"]
    if not match["power"] and (doubt := _THOUSAND_OR_DECIMAL.fullmatch(digits)):
        if not decimal and doubt[1] == ",":
            raise Ambiguous(text)
        digits = digits.replace(doubt[1], "." if doubt[1] == (decimal or ".") else "")
    elif re.fullmatch(r"\d*[.,]?\d*", digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        return math.nan
    return float(f"{match['sign']}{digits}e{match['power'] or 0}")


def without_footnote(cell: Value) -> Value:
    """The last time of a report's table often has a mark: "97*"."""
    return _FOOTNOTE.sub("", tidy(cell)) if isinstance(cell, str) and _FOOTNOTE.search(cell.rstrip()) else cell


def unit_in(cell: Value) -> str:
    """The unit of a cell such as "23.5 °C"."""
    match = _match(cell) if isinstance(cell, str) else None
    return match["unit"] or "" if match else ""


@lru_cache(maxsize=65536)
def _evidence(text: str) -> str:
    """The decimal mark that a number shows; "?." or "?," if it could be either; "3" for a plain 100 to 999."""
    match = _match(text)
    if match is None or math.isnan(number(text)):
        return ""
    digits = match["digits"]
    if not match["power"] and (doubt := _THOUSAND_OR_DECIMAL.fullmatch(digits)):
        return f"?{doubt[1]}"
    marks = re.findall("[.,]", digits)
    if not marks:
        return "3" if len(digits) == 3 else ""
    return marks[-1] if marks.count(marks[-1]) == 1 else ".,".replace(marks[-1], "")


def _stored_evidence(cell: Value) -> str:
    return "3" if isinstance(cell, float | int) and 100 <= cell < 1000 and cell % 1 == 0 else ""


def decimal_marks(cells: Iterable[Value]) -> set[str]:
    """The decimal marks that a column shows. Whole numbers that run from 950 to 1,020 show the other mark."""
    seen = {_evidence(cell) if isinstance(cell, str) else _stored_evidence(cell) for cell in cells}
    if shown := seen & {".", ","}:
        return shown
    return {".,".replace(mark, "") for mark in ".," if "3" in seen and f"?{mark}" in seen}


class Numbers(dict[Value, float]):
    """Cell to number. A log repeats its values, so each is parsed once."""

    def __init__(self, decimal: str) -> None:
        super().__init__()
        self.decimal = decimal

    def __missing__(self, cell: Value) -> float:
        if not isinstance(cell, str):
            return float(cell) if isinstance(cell, float | int) else math.nan
        if len(self) > 200_000:
            self.clear()
        value = self[cell] = self._parse(cell)
        return value

    def _parse(self, text: str) -> float:
        if self.decimal != "," and "_" not in text:
            try:
                return float(text)
            except ValueError:
                pass
        return number(text, self.decimal)


@dataclass(frozen=True)
class Clock:
    """A time written with colons. `short` has two parts, which `seconds` takes as hours and minutes."""

    seconds: float
    day: date | str | None = None
    short: bool = False
    of_day: bool = False
    lasting: bool = False


def clock(cell: Value) -> Clock | None:
    if isinstance(cell, timedelta):
        return Clock(round(cell.total_seconds(), 3), lasting=True)
    if isinstance(cell, datetime | time):
        seconds = round(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6, 3)
        return Clock(seconds, cell.date(), of_day=True) if isinstance(cell, datetime) else Clock(seconds)
    if isinstance(cell, date):
        return Clock(0.0, cell, of_day=True)
    if not isinstance(cell, str) or len(text := tidy(cell).removeprefix("'")) > _LONGEST:
        return None
    if (days := _DAYS.fullmatch(text)) and (rest := clock(days[2])):
        return Clock(86400 * int(days[1]) + rest.seconds, lasting=True)
    match = _CLOCK.fullmatch(text)
    for pattern, spelt in () if match else _RESPELT:
        if rare := pattern.fullmatch(text):
            match = _CLOCK.fullmatch(rare.expand(spelt))
    if match is None:
        return None
    first, second, fraction = int(match["first"]), int(match["second"]), float(f"0.{match['fraction'] or 0}")
    of_day = bool(match["day"] or match["half"])
    if match["half"]:
        first = first % 12 + 12 * (match["half"] in "pP")
    if match["third"] is None and match["fraction"]:
        total = first * 60 + second + fraction
    else:
        total = first * 3600 + second * 60 + int(match["third"] or 0) + fraction
    short = match["third"] is None and not match["fraction"] and not of_day
    return Clock(-total if match["sign"] == "-" else total, match["day"], short, of_day, bool(match["sign"]))


def sort_of(cell: Value) -> Sort:
    if isinstance(cell, str):
        return _sort_of_text(cell)
    return "words" if isinstance(cell, bool) else "number" if isinstance(cell, float | int) else "clock"


@lru_cache(maxsize=65536)
def _sort_of_text(cell: str) -> Sort:
    text = as_text(cell)
    if not text:
        return "blank"
    if not math.isnan(number(text)):
        return "number"
    if clock(text):
        return "clock"
    # "#" also starts a comment line, or stands for "number".
    return (
        "mark" if len(text) <= 20 and _MARK.fullmatch(text) and not re.match(r"#(?: |$|time)", text, re.I) else "words"
    )
