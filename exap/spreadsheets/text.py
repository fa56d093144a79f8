"""The text of a cell, as its user sees it."""

import unicodedata
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal

from exap.spreadsheets.conversions import is_unit, spelling
from exap.spreadsheets.formats.base import PERCENT, Suffix, Value

_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF]) | dict.fromkeys([0xA0, 0x2007, 0x202F], " ")


@dataclass(frozen=True)
class Percentage:
    """A number that its cell shows as a percentage: 2% is `Percentage(0.02)`."""

    ratio: float

    @property
    def percent(self) -> float:
        return float(Decimal(repr(self.ratio)) * 100)


@dataclass(frozen=True)
class Measure:
    """A number that its cell's format shows with a unit: 1 in the format 0" h" is `Measure(1, "h")`."""

    value: float
    unit: str


Cell = Value | Percentage | Measure


def as_shown(cell: Value, suffix: Suffix) -> Cell:
    """A stored number with what its format adds, if that is a unit."""
    if isinstance(cell, bool) or not isinstance(cell, float | int):
        return cell
    if suffix == PERCENT:
        return Percentage(float(cell))
    unit = suffix.text.strip("[]() ")
    known = is_unit(unit) and spelling(unit)
    return Measure(float(Decimal(repr(cell)) * Decimal(repr(suffix.scale))), unit) if known else cell


def tidy(text: str) -> str:
    """Text without its padding and invisible characters."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
    return text.replace("\r\n", "\n").strip()


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not (cell and tidy(cell))


def as_text(cell: Cell) -> str:
    """The cell as its user sees it: 123, not 123.0."""
    if isinstance(cell, str):
        return tidy(cell)
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, Percentage):
        return f"{cell.percent:.15g}%"
    if isinstance(cell, Measure):
        return f"{cell.value:.15g} {cell.unit}"
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def quoted(cell: Cell, most: int = 80) -> str:
    text = " ".join(as_text(cell).split())
    return f"'{text}'" if len(text) <= most else f"'{text[: most - 3]}...'"


def split_unit(text: str) -> tuple[str, str]:
    """The label and the unit of "Span [m]" or "Span (m)"."""
    square = text.endswith("]") and "[" in text[1:]
    if square:
        label, _, unit = text[:-1].rpartition("[")
        return label.strip(), unit.strip()
    depth = 0
    for index in range(len(text) - 1, 0, -1) if text.endswith(")") else ():
        depth += (text[index] == ")") - (text[index] == "(")
        if depth == 0:
            return text[:index].strip(), text[index + 1 : -1].strip()
    return text, ""
