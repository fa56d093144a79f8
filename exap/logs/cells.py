"""A log's cells, from a sheet or from delimited text in any usual encoding."""

import codecs
import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

from exap.calculation.parameters import Record
from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.logs.values import sort_of
from exap.spreadsheets.formats.base import MOST_CELLS, MOST_COLUMNS, MOST_FILE_BYTES, MOST_ROWS, Value, address
from exap.spreadsheets.grids import Grid
from exap.spreadsheets.text import Measure, as_shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A legacy code page is not marked, but a log nearly always has a degree sign that gives it away.
_CODE_PAGES = (
    (rb"\x81\x8e|\x81\x8b[CF]", "cp932", "Japanese Windows (932)"),
    (rb"\xa1\xe6|\xa1\xe3[CF]", "gbk", "Chinese Windows (936)"),
    (rb"\xa1[CF]\b", "mac_roman", "Mac Roman"),
    (rb"\xf8[CF]\b", "cp850", "DOS (850)"),
    (rb"[\xc0-\xff]{4}", "cp1251", "Cyrillic Windows (1251)"),
    (rb"", "cp1252", "Western Windows (1252)"),
)
_LONGEST_LINE = 2**20
SPACES = " "


@dataclass(frozen=True)
class LogCells:
    """Rows need not be of one length. `delimiter` is empty for a sheet."""

    file: str
    sheet: str
    rows: Sequence[Sequence[Value]]
    delimiter: str = ""
    notes: tuple[str, ...] = ()
    unsaved: tuple[tuple[int, int], ...] = ()
    ends_mid_line: bool = False
    grid: Grid | None = None

    @classmethod
    def of(cls, grid: Grid) -> "LogCells":
        return cls(grid.file, grid.name, grid.rows, unsaved=grid.unsaved, grid=grid)

    @property
    def source(self) -> str:
        return f"{self.file}, sheet {self.sheet}" if self.sheet else self.file

    def format_units(self, start: int) -> dict[int, tuple[str, float]]:
        """By column, the unit that the readings from row `start` on show in their number format, and its scale."""
        suffixes = self.grid.looks_of_first(start + 20).suffixes if self.grid else {}
        return {
            column: (shown.unit, shown.value)
            for (row, column), suffix in suffixes.items()
            if start <= row < start + 20 and isinstance(shown := as_shown(1.0, suffix), Measure)
        }

    def error(self, message: str, row: int | None = None, column: int = 0) -> InputError:
        return InputError(Problem(message, self.file, self.sheet, "" if row is None else address(row, column)))


_FLAGS = {"time_unit": "--time-unit", "time_zero": "--time-zero", "log_sheet": "--sheet"}


@dataclass(frozen=True)
class LogOptions:
    """With a `test`, messages name its rows and cells instead of the flags."""

    time_unit: str | None = None
    time_zero: str | None = None
    log_sheet: str | None = None
    test: Record | None = None
    usual_unit: str = ""  # Of a time that states none, in a table that was pasted into the workbook.

    def name(self, option: str) -> str:
        return _FLAGS[option] if self.test is None else f"the row '{self.test.label(option)}'"

    def error(self, option: str, message: str, cells: LogCells) -> InputError:
        if self.test is None:
            return cells.error(message)
        field = option if option in self.test.origin.cells else "log"
        return self.test.error(field, f"for the log {cells.source}, {message}")


class _Lines(Sequence[Sequence[Value]]):
    """Lines that are split when they are asked for, so that a large log is never held as single cells."""

    def __init__(self, lines: list[str], delimiter: str) -> None:
        self.lines = lines
        self.delimiter = delimiter

    def __len__(self) -> int:
        return len(self.lines)

    @overload
    def __getitem__(self, index: int) -> Sequence[Value]: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Sequence[Value]]: ...
    def __getitem__(self, index: int | slice) -> Sequence[Value] | Sequence[Sequence[Value]]:
        if isinstance(index, slice):
            return [_split(line, self.delimiter) for line in self.lines[index]]
        return _split(self.lines[index], self.delimiter)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == SPACES:
        if not re.search(r'["([#]|[a-zA-Z]{2}', line):
            return line.split()
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+(?: [([][^])]*[])])?', line.lstrip("#%; "))]
    if '"' not in line:
        return line.split(delimiter)
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return line.split(delimiter)
    # Exports write ="0012" to keep Excel from reading a cell as a number.
    return [cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell for cell in cells]


def read_text(source: Source) -> LogCells:
    def refuse(message: str) -> InputError:
        return InputError(Problem(message, source.name))

    if len(source.data) > MOST_FILE_BYTES:
        raise refuse(f"the file is larger than the limit of {MOST_FILE_BYTES // 2**20} MB. Export a part of it.")
    text, notes = _decode(source.data)
    text = text.rstrip("\0\x1a")
    if not text or text.isspace():
        raise refuse("the file is empty. Export the log again.")
    if text.startswith("%PDF") or len(re.findall("[\1-\x08\x0e-\x19]", text[:4096])) > 2:
        raise refuse("this is not text or a workbook. Export the log as CSV or .xlsx.")
    # A logger that loses power leaves zeros in its file. Taking them out could join two numbers into one.
    text = re.sub("\0+", "\ufffd", text) if "\0" in text else text
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", text[:200], re.IGNORECASE):
        raise refuse("this is a web page or an XML file. Open it in Excel and save it as .xlsx.")
    if "\r" in text:
        text = re.sub("\r*\n|\r", "\n", text) if "\r\r\n" in text else text.replace("\r\n", "\n").replace("\r", "\n")
    if (height := text.count("\n")) > MOST_ROWS:
        raise refuse(f"it has {height:,} lines, and the limit is {MOST_ROWS:,}. Export a part of it.")
    lines = _whole_records(text.removesuffix("\n").split("\n"))
    if max(map(len, lines)) > _LONGEST_LINE:
        raise refuse(f"a line is longer than the limit of {_LONGEST_LINE:,} characters. Export fewer channels.")
    declared = re.fullmatch(r'"?sep=([,;\t|])"?\s*', lines[0], re.IGNORECASE)
    delimiter = declared[1] if declared else _delimiter(lines)
    if declared:
        lines[0] = ""
    if delimiter == SPACES:
        _quote_aligned_names(lines)
    width = max(len(line.split()) if delimiter == SPACES else line.count(delimiter) + 1 for line in lines)
    if width > MOST_COLUMNS or width * len(lines) > MOST_CELLS:
        raise refuse(
            f"it has {len(lines):,} rows of up to {width:,} columns. The limits are {MOST_COLUMNS:,} columns and "
            f"{MOST_CELLS:,} cells. Export a part of it."
        )
    return LogCells(source.name, "", _Lines(lines, delimiter), delimiter, notes, ends_mid_line=not text.endswith("\n"))


def _decode(data: bytes) -> tuple[str, tuple[str, ...]]:
    start = data[:2000]
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    for name, zeros in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if not encoding and zeros.count(0) > len(start) / 4:
            encoding = name
    if encoding:
        return data.decode(encoding, "replace").lstrip("\ufeff"), ()
    try:
        return data.decode(), ()
    except UnicodeDecodeError:
        mended = data.decode(errors="replace")
        if (bad := mended.count("\ufffd")) < len(re.findall("[\xa0-\u017f]", mended[:200_000])):
            return mended, (f"Bytes that are not UTF-8 text, and were not read: {bad}.",)
        _, page, name = next(entry for entry in _CODE_PAGES if re.search(entry[0], data[:200_000]))
        note = f"The text is not Unicode, and was read as {name}. If a name looks wrong, save the file as UTF-8."
        return data.decode(page, "replace"), (note,)


def _whole_records(lines: list[str]) -> list[str]:
    """Join the lines of a quoted heading that has line breaks in it. A stray inch mark joins nothing."""
    opens = re.compile(r'(?:^|[,;\t|])"[^",;\t|]*$')
    joined: list[str] = []
    for line in lines:
        if joined and len(joined) < 200 and joined[-1].count('"') % 2 and '"' in line and opens.search(joined[-1]):
            joined[-1] += f" {line}"
        else:
            joined.append(line)
    return joined


def _quote_aligned_names(lines: list[str]) -> None:
    """In aligned columns, a single space is within a name if that gives each column one."""
    width = len(_split(lines[len(lines) * 2 // 3], SPACES))
    for index, line in enumerate(lines[:200]):
        names = re.split(" {2,}", line.lstrip("#%; ").rstrip())
        if '"' not in line and len(names) == width < len(_split(line, SPACES)):
            lines[index] = " ".join(f'"{name}"' for name in names)


def _delimiter(lines: list[str]) -> str:
    """The one that splits the body of the file into readings. A comma may be a decimal mark, so it comes last."""
    filled = [line for line in lines if line.strip(" \t,;|")] or lines
    sample = [line[:2000] for line in filled[len(filled) // 3 :: max(len(filled) // 60, 1)]]

    def score(delimiter: str) -> tuple[int, float]:
        rows = [[sort for cell in _split(line, delimiter) if (sort := sort_of(cell)) != "blank"] for line in sample]
        readings = [row for row in rows if len(row) - row.count("words") >= 2]
        return len(readings), -sum(row.count("words") / len(row) for row in readings)

    scores = {delimiter: score(delimiter) for delimiter in ("\t", ";", "|", ",", SPACES)}
    most = max(count for count, _ in scores.values())
    for delimiter in "\t;|":
        if scores[delimiter][0] > most / 2:
            return delimiter
    return max((",", SPACES), key=scores.__getitem__)
