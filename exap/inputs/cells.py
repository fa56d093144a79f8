"""From what a cell holds to the value that a parameter declares."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import Any

from exap.calculation.names import label_key, name_key
from exap.calculation.parameters import Parameter
from exap.errors import OutOfRange
from exap.inputs.labels import nearest_label
from exap.spreadsheets.conversions import WrongUnit, convert, is_unit, spelling
from exap.spreadsheets.dates import AmbiguousDate, parse_date
from exap.spreadsheets.formats.base import ErrorCell, UnsavedFormula
from exap.spreadsheets.text import Cell, Measure, Percentage, as_text, tidy

NOTHING = frozenset({"-", "--", "---", "–", "—", "−", "n/a", "n.a.", "n.a", "not applicable"})
_YES = {"yes", "y", "true", "1", "✓", "✔", "☑", "ja", "j", "oui", "si", "sí", "sì", "sim", "tak", "wahr", "vrai"}
_NO = {"no", "n", "false", "0", "☐", "nein", "nee", "nej", "nei", "non", "não", "nie", "falsch", "faux"}
_ERRORS = re.compile(r"#(?:N/A|NV|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|###+)", re.IGNORECASE)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?)\s*(?P<digits>[.,]?\d(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*)"
    r"(?:e(?P<power>[+-]?\d{1,4})|\s*[x×*·]\s*10\^(?P<times>[+-]?\d{1,3}))?\s*(?P<unit>.*)",
    re.IGNORECASE | re.DOTALL,
)
_THOUSAND_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_WHOLE_UNITS = ("mm", "mm2", "mm3", "mm4", "n", "s", "°c", "kg/m3", "j/kgk")
_DECIMAL = re.compile(r"[+-]?(?:0(?=[.,]\d)|\d+(?=[.,](?:\d\d?|\d{4,})(?![\d.,])))([.,])")
_EDITION = re.compile(r"(?<=\d) ?(?:: ?(?:19|20)\d\d(?: ?\+ ?A\d: ?20\d\d)?|\((?:19|20)\d\d\))")
_EQUAL_FORCES = re.compile(r"([2-9]) ?[x×] ?(?!10[\^⁰¹²³⁴-⁹⁻])(\d[^x×]*)", re.IGNORECASE)
_BARS = re.compile(r"(\d\d?) ?[x×]? ?[Øø⌀φϕΦHT] ?(\d\d?)(?: ?mm)?")
_MOST_WORDS = 8


class BadCell(ValueError):
    """The message follows "'Span' is '4..2', ", and says what was expected."""


def fault(cell: Cell) -> str:
    """Why an error cell or an uncalculated formula cannot be read; "" for any other cell."""
    if isinstance(cell, UnsavedFormula):
        return "a formula with no stored value. Open the workbook in Excel and save it, or type the value."
    if isinstance(cell, ErrorCell) or (isinstance(cell, str) and cell[:1] == "#" and _ERRORS.fullmatch(cell)):
        return "a spreadsheet error. Correct the formula, or type the value."
    return ""


def _area_of_bars(text: str) -> float:
    """In mm², of bars such as "2 Ø 20 + 1 Ø 16". 0 for any other text."""
    groups = [_BARS.fullmatch(part.strip()) for part in text.split("+")]
    return sum(int(bars[1]) * math.pi * int(bars[2]) ** 2 / 4 for bars in groups if bars) if all(groups) else 0


def expectation(parameter: Parameter) -> str:
    """What may be entered, in words: "a number in m, above 0 and at most 50"."""
    unit = f" in {parameter.unit}" if parameter.unit else ""
    what = {
        "number": f"a number{unit}",
        "integer": "a whole number",
        "numbers": f"numbers{unit} separated by semicolons",
        "text": "text",
        "choice": "one of: " + ", ".join(parameter.choices),
        "flag": "yes or no",
        "day": "a date such as 2026-03-16",
    }[parameter.kind]
    return ", ".join(filter(None, [what, parameter.limits]))


@dataclass
class CellReader:
    """Reads the cells of one parameter. `unit` is what its label or unit cell gives.

    `commas` says whether the sheet has decimal commas. `remarks` gathers the readings that the user should be told of.
    """

    parameter: Parameter
    unit: str = ""
    commas: Callable[[], bool] = bool
    remarks: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        """Numbers between `_low` and `_high` need no conversion and no further check, as most do."""
        item = self.parameter
        self._decimal = ""
        plain = item.kind == "number" and spelling(self.unit) in ("", spelling(item.unit))
        self._low = max((bound for bound in (item.above, item.least) if bound is not None), default=-math.inf)
        self._high = -math.inf if not plain else math.inf if item.most is None else item.most

    def read(self, cell: Cell) -> Any:
        """The value, None for an empty cell, or `BadCell`."""
        kind = self.parameter.kind
        if type(cell) is float and self._low < cell < self._high:
            return cell + 0.0
        if isinstance(cell, str):
            if reason := fault(cell):
                raise BadCell(reason)
            cell = tidy(cell)
            if not cell:
                return None
            if cell.casefold() in NOTHING and not (kind == "choice" and self._chosen(cell)):
                return None
        elif isinstance(cell, Measure) and kind in ("choice", "flag", "day"):
            cell = cell.value
        return getattr(self, f"_{kind}")(cell)

    def _bad(self, reason: str = "") -> BadCell:
        return BadCell(f"{reason or 'which cannot be used'}. Expected {expectation(self.parameter)}.")

    def _text(self, cell: Cell) -> str:
        return as_text(cell)

    def _flag(self, cell: Cell) -> bool:
        word = as_text(cell).casefold().rstrip(".")
        if word not in _YES | _NO:
            raise self._bad()
        return word in _YES

    def _chosen(self, text: str) -> str | None:
        choices = self.parameter.choices
        # The loosest match drops all punctuation, which would turn 1.5 into 15.
        loose = not re.search(r"\d[.,]\d|^[-+<>≤≥]|[+?]$", text)
        for simplify in (str.casefold, name_key, label_key)[: 2 + loose]:
            wanted = simplify(text)
            found = [value for value in choices if simplify(value) == wanted] or [
                value for value, others in choices.items() if wanted in map(simplify, others)
            ]
            if wanted and len(found) == 1:
                return found[0]
        return None

    def _own_words(self) -> set[str]:
        """The words of the parameter's names, which add nothing to a value."""
        return set(" ".join((self.parameter.label, *self.parameter.aliases)).casefold().split())

    def _spelt_out(self, words: list[str], spare: set[str]) -> set[str] | None:
        """The choices in "standard fire (ISO 834)". None if a word is neither of a choice nor `spare`."""
        if not words:
            return set()
        for end in range(len(words), 0, -1):
            if value := self._chosen(" ".join(words[:end])):
                rest = self._spelt_out(words[end:], spare)
                return None if rest is None else rest | {value}
        return self._spelt_out(words[1:], spare) if words[0].casefold() in spare else None

    def _choice(self, cell: Cell) -> str:
        text = as_text(cell)
        if (value := self._chosen(text)) is not None:
            return value
        try:
            if self.parameter.interpret and (value := self.parameter.interpret(text)):
                return value
        except OutOfRange as error:
            raise BadCell(str(error)) from None
        choices = self.parameter.choices
        # Where the edition of a standard matters, the parameter interprets it.
        words = re.findall(r"(?:[^\s,/()]|(?<=\d)[,/](?=\d))+", _EDITION.sub("", text))
        if not self.parameter.interpret and len(words) <= _MOST_WORDS:
            said = self._spelt_out(words, self._own_words()) or set()
            # Beside "none" the label's words do add something, as in "Test stopped (failure)", unless "no" leads them.
            if said == {"none"} and words[0].casefold() != "no":
                said = self._spelt_out(words, set()) or set()
            if len(said) == 1:
                return said.pop()
        close = nearest_label(text, {label_key(word): value for value in choices for word in (value, *choices[value])})
        hint = f" Did you mean '{close}'?" if close else ""
        raise BadCell(f"{self._bad('which is not one of the choices')}{hint}")

    def _day(self, cell: Cell) -> date:
        if isinstance(cell, date):
            return cell.date() if isinstance(cell, datetime) else cell
        text = as_text(cell)
        if re.fullmatch(r"[2-7]\d{4}(\.\d+)?", text):
            day = date(1899, 12, 30) + timedelta(days=int(float(text)))
            self.remarks.append(f"was read as Excel's number for the date {day}")
            return day
        try:
            return parse_date(text)
        except AmbiguousDate as error:
            first, second = error.args
            raise BadCell(
                f"which is ambiguous: it could be {first.day} {first:%B} or {second.day} {second:%B}. "
                f"Write {first} or {second}."
            ) from None
        except ValueError:
            raise self._bad("which is not a date") from None

    def _integer(self, cell: Cell) -> int:
        counted = re.fullmatch(r"(\d+)[ -]([a-z]+)", cell.casefold()) if isinstance(cell, str) else None
        if counted and counted[2].rstrip("sd") + "s" in self._own_words():
            cell = counted[1]
        value = self._number(cell)
        if value != int(value):
            raise self._bad("which is not a whole number")
        return int(value)

    def _numbers(self, cell: Cell) -> tuple[float, ...]:
        if not isinstance(cell, str):
            return (self._number(cell),)
        parts = [part.strip() for part in re.split(r"[;\n]" if re.search(r"[;\n]", cell) else r",\s", cell)]
        # Only for forces: "2 × 1.4 m" may be a pitch.
        if self.parameter.unit == "kN" and len(parts) == 1 and (equal := _EQUAL_FORCES.fullmatch(cell)):
            return (self._number(equal[2]),) * int(equal[1])
        if len(parts) == 1 and re.search(r"(?<!\b0),\d\d|\d +\d", cell):
            raise self._bad("which is ambiguous: it could be one number or several")
        if not (parts := [part for part in parts if part]):
            raise self._bad()
        # In "1; 2 h" the last unit serves them all.
        units = [match["unit"] if (match := _NUMBER.fullmatch(part)) else "" for part in parts]
        shared = units[-1] if not any(units[:-1]) and is_unit(units[-1]) else ""
        # In "0.525; 1.575" the first shows what the second's point is.
        marks = {match[1] for part in parts if (match := _DECIMAL.match(part))}
        self._decimal = marks.pop() if len(marks) == 1 else ""
        try:
            return tuple(self._number(part, shared) for part in parts)
        finally:
            self._decimal = ""

    def _number(self, cell: Cell, unit: str = "") -> float:
        parameter = self.parameter
        if parameter.unit == "mm²" and isinstance(cell, str) and (area := _area_of_bars(cell)):
            # A strand has less area than its diameter gives, so the user must choose.
            raise BadCell(f"{self._bad('which is not an area')} If these are solid bars, type {area:.1f} mm².")
        value, own_unit = self._quantity(cell)
        if not math.isfinite(value):
            raise self._bad("which is not a finite number")
        try:
            converted = convert(value, own_unit or unit or self.unit, parameter.unit)
        except WrongUnit as error:
            if is_unit(own_unit):
                raise BadCell(f"but {error}") from None
            raise self._bad("which is not a number with a known unit") from None
        if not parameter.admits(converted):
            meaning = f" ({converted:.6g} {parameter.unit}".rstrip() + ")" if converted != value else ""
            hint = "" if own_unit or meaning else self._other_unit(value)
            raise BadCell(f"{self._bad(f'which is out of range{meaning}')}{hint}")
        return converted + 0.0

    def _other_unit(self, value: float) -> str:
        """The usual reasons for a bare number that is too large."""
        item = self.parameter
        if item.kind == "integer" or item.most is None or value <= item.most:
            return ""
        if item.unit == "m" and value / 1000 <= item.most:
            return f" If it is in millimetres, type {value:.12g} mm."
        if not item.unit and value >= 5 and value / 100 <= item.most <= 2:
            return f" If it is a percentage, type {value:.12g}%."
        return ""

    def _quantity(self, cell: Cell) -> tuple[float, str]:
        if isinstance(cell, float | int) and not isinstance(cell, bool):
            return float(cell), ""
        if isinstance(cell, Percentage):
            return cell.percent, "%"
        if isinstance(cell, Measure):
            return cell.value, cell.unit
        if isinstance(cell, str):
            return self._typed(cell)
        if isinstance(cell, time | timedelta) and spelling(self.parameter.unit) in ("s", "min", "h"):
            span = (
                cell
                if isinstance(cell, timedelta)
                else datetime.combine(date.min, cell.replace(tzinfo=None)) - datetime.min
            )
            seconds = round(span.total_seconds(), 3)
            self.remarks.append(f"is a time in hours, minutes and seconds, and was read as {seconds / 60:.6g} min")
            return seconds, "s"
        if isinstance(cell, bool):
            raise self._bad("which is not a number")
        raise self._bad("which Excel has stored as a date or time (set the cell's format to General and retype it)")

    def _typed(self, text: str) -> tuple[float, str]:
        # A raised digit after a number is a power, not one more digit.
        text = re.sub(r"(?<=\d)(?=[⁰¹²³⁴-⁹⁻])", "^", text).replace("º", "°").replace("˚", "°")
        if re.search(r"[¼-¾⅐-⅞]", text):
            raise self._bad("which is not a decimal number")
        text = re.sub("[−–]", "-", unicodedata.normalize("NFKC", text)).removeprefix("'")
        if spelling(self.parameter.unit) in ("s", "min", "h") and (seconds := self._duration(text)) is not None:
            return seconds, "s"
        match = _NUMBER.fullmatch(text)
        if match is None or (match["unit"] and not spelling(match["unit"])):
            raise self._bad("which is not a number")
        power = match["power"] or match["times"]
        digits = self._digits(match["digits"], bool(power), match["unit"])
        return float(f"{match['sign']}{digits}e{power or '0'}"), match["unit"]

    def _duration(self, text: str) -> float | None:
        if re.fullmatch(r"\d+:[0-5]\d", text):
            raise BadCell("which is ambiguous: it could be hours and minutes, or minutes and seconds. Enter minutes.")
        match = re.fullmatch(r"(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)", text) or re.fullmatch(
            r"(?:(\d+) ?h(?:ours?|rs?)? ?)?(?:(\d+) ?min(?:ute)?s? ?)?(?:(\d+) ?s(?:ec(?:ond)?s?)?)?", text.casefold()
        )
        if match is None or not any(match.groups()):
            return None
        hours, minutes, seconds = (float((part or "0").replace(",", ".")) for part in match.groups())
        return hours * 3600 + minutes * 60 + seconds

    def _digits(self, digits: str, scientific: bool, own_unit: str) -> str:
        """The digits with a decimal point and no grouping."""
        if not scientific and (doubt := _THOUSAND_OR_DECIMAL.fullmatch(digits)) and doubt[1] != self._decimal:
            small, large = digits.replace(",", "."), digits.replace(doubt[1], "")
            # Nobody pads a width in mm to three decimals, so 2.500 may well be 2500.
            padded = digits.endswith("0") and spelling(self.unit or self.parameter.unit) in _WHOLE_UNITS
            if doubt[1] == "," or self.commas() or (padded and not own_unit):
                raise BadCell(
                    f"which is ambiguous: it could be {float(small):g} or {large}. Enter it as a number, not as text."
                )
            self.remarks.append(f"is text, and its point was read as a decimal point: {float(small):g}, not {large}")
        if re.fullmatch(r"\d*[.,]?\d*", digits):
            return digits.replace(",", ".")
        grouped = re.fullmatch(r"([1-9]\d{0,2}([., '’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?", digits)
        if grouped is None:
            raise self._bad("which is not a number")
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
