"""OpenDocument spreadsheets. They are parsed here because calamine drops their errors, merges and percentages."""

import re
from datetime import date, datetime, time, timedelta
from functools import partial
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from exap.spreadsheets.formats.base import (
    MOST_COLUMNS,
    PASSWORD,
    PERCENT,
    Content,
    ErrorCell,
    Loader,
    Looks,
    Merge,
    Suffix,
    Unreadable,
    UnsavedFormula,
    Value,
    check_extent,
)

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_PERCENT_STYLE = "%"  # No style can have this name.
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def loaders(archive: ZipFile) -> dict[str, Loader]:
    names = archive.namelist()
    manifest = "META-INF/manifest.xml"
    if "encrypted-package" in names or (manifest in names and b"encryption-data" in archive.read(manifest)):
        raise Unreadable(PASSWORD)
    size = archive.getinfo("content.xml").file_size
    found: dict[str, Loader] = {}
    styles = _Styles()
    if "styles.xml" in names:
        styles.learn(fromstring(archive.read("styles.xml")))
    table = _OdsSheet(styles)
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if element.tag == _TABLE + "table-row":
                table.add(element)
                element.clear()
            elif element.tag == _TABLE + "table-column":
                table.add_column(element)
            elif element.tag == _OFFICE + "automatic-styles":
                styles.learn(element)
            elif element.tag == _TABLE + "table":
                found[element.get(_TABLE + "name", "")] = partial(
                    table.content, size, element.get(_TABLE + "style-name", "") in styles.hidden
                )
                table = _OdsSheet(styles)
                element.clear()
    return found


class _Styles:
    """What each named style shows."""

    def __init__(self) -> None:
        self.suffixes: dict[str, Suffix] = {}
        self.struck: set[str] = set()
        self.hidden: set[str] = set()

    def learn(self, root: Element) -> None:
        for style in root.iter(_NUMBER + "number-style"):
            last = max((i for i, child in enumerate(style) if child.tag.endswith("number")), default=len(style))
            if text := "".join(item.text or "" for item in style[last + 1 :] if item.tag == _NUMBER + "text").strip():
                factor = float(style[last].get(_NUMBER + "display-factor", 1))
                self.suffixes[style.get(_STYLE + "name", "")] = Suffix(text, 1 / factor)
        for style in root.iter(_STYLE + "style"):
            name, parent = style.get(_STYLE + "name", ""), style.get(_STYLE + "parent-style-name", "")
            if suffix := self.suffixes.get(style.get(_STYLE + "data-style-name", parent)):
                self.suffixes[name] = suffix
            settings = {key: value for child in style for key, value in child.items()}
            if settings.get(_STYLE + "text-line-through-style", "solid" if parent in self.struck else "none") != "none":
                self.struck.add(name)
            if settings.get(_TABLE + "display") == "false":
                self.hidden.add(name)


class _OdsSheet:
    """Rows and cells are kept as runs until the size is known, as one element may stand for millions of cells."""

    def __init__(self, styles: _Styles) -> None:
        self._styles = styles
        self._runs: list[tuple[int, int, list[tuple[int, int, Value, str | None]]]] = []
        self._column_styles: list[str] = []
        self._hidden_columns: set[int] = set()
        self._hidden_runs: set[int] = set()
        self._has_comments = False
        self._merged: list[Merge] = []
        self._next = self._height = self._width = 0

    def add_column(self, column: Element) -> None:
        first = len(self._column_styles)
        count = min(int(column.get(_TABLE + "number-columns-repeated", 1)), MOST_COLUMNS - first)
        self._column_styles += [column.get(_TABLE + "default-cell-style-name", "")] * count
        if column.get(_TABLE + "visibility", "visible") != "visible":
            self._hidden_columns.update(range(first, first + count))

    def add(self, row: Element) -> None:
        cells = []
        column = 0
        for cell in row:
            count = int(cell.get(_TABLE + "number-columns-repeated", 1))
            value = _value(cell) if cell.tag == _TABLE + "table-cell" else ""
            if value != "":
                percent = cell.get(_OFFICE + "value-type") == "percentage"
                cells.append((column, count, value, _PERCENT_STYLE if percent else cell.get(_TABLE + "style-name")))
                self._width = max(self._width, column + count)
                down = int(cell.get(_TABLE + "number-rows-spanned", 1))
                across = int(cell.get(_TABLE + "number-columns-spanned", 1))
                if down * across > 1:
                    self._merged.append(((self._next, column), (self._next + down - 1, column + across - 1)))
            column += count
        count = int(row.get(_TABLE + "number-rows-repeated", 1))
        self._has_comments |= row.find(f"*/{_OFFICE}annotation") is not None
        if cells:
            if row.get(_TABLE + "visibility", "visible") != "visible":
                self._hidden_runs.add(self._next)
            self._runs.append((self._next, count, cells))
            self._height = self._next + count
        self._next += count

    def content(self, stored_bytes: int, hidden: bool) -> Content:
        check_extent(self._height, self._width, stored_bytes)
        rows: list[list[Value]] = [[""] * self._width for _ in range(self._height)]
        unsaved = []
        for first, repeats, cells in self._runs:
            for row in range(first, first + repeats):
                for column, count, value, _ in cells:
                    rows[row][column : column + count] = [value] * count
                    if isinstance(value, UnsavedFormula):
                        unsaved.append((row, column))
        return Content(rows, tuple(self._merged), partial(self._looks, hidden), tuple(unsaved))

    def _looks(self, hidden: bool, most_rows: int) -> Looks:
        known, columns = self._styles.suffixes | {_PERCENT_STYLE: PERCENT}, dict(enumerate(self._column_styles))
        styled = [
            ((row, column), style or columns.get(column, ""))
            for first, repeats, cells in self._runs
            for row in range(first, min(first + repeats, most_rows))
            for start, count, _, style in cells
            for column in range(start, start + count)
        ]
        rows = {first + step for first, count, _ in self._runs if first in self._hidden_runs for step in range(count)}
        suffixes = {at: known[style] for at, style in styled if style in known}
        struck = {at for at, style in styled if style in self._styles.struck}
        return Looks(suffixes, struck, rows, self._hidden_columns, hidden, self._has_comments)


def _value(cell: Element) -> Value:
    kind = cell.get(_OFFICE + "value-type")
    if cell.get(_CALC_TYPE) == "error":
        return ErrorCell(_paragraphs(cell) or "#N/A")
    if kind in ("float", "percentage", "currency") and _OFFICE + "value" in cell.attrib:
        return float(cell.attrib[_OFFICE + "value"])
    if kind == "boolean":
        return cell.get(_OFFICE + "boolean-value") in ("true", "1")
    try:
        if kind == "date":
            return _day(cell.get(_OFFICE + "date-value", ""))
        if kind == "time" and (match := _DURATION.fullmatch(cell.get(_OFFICE + "time-value", ""))):
            return _time(match)
    except (ValueError, OverflowError):
        pass  # Beyond Python's dates: the text that the cell shows is used.
    text = cell.get(_OFFICE + "string-value") or _paragraphs(cell)
    formula = cell.get(_TABLE + "formula")
    if formula and not text and kind != "string" and cell.find(_TEXT + "p") is None:
        return UnsavedFormula("=" + formula.partition("=")[2])
    return text


def _day(text: str) -> date:
    moment = datetime.fromisoformat(text)
    return moment.date() if moment.time() == time() else moment


def _time(match: re.Match[str]) -> time | timedelta:
    days, hours, minutes, seconds = (float(part or 0) for part in match.groups()[1:])
    span = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds) * (-1 if match[1] else 1)
    return (datetime.min + span).time() if span.days == 0 else span


def _paragraphs(cell: Element) -> str:
    return "\n".join(_text(paragraph) for paragraph in cell.findall(_TEXT + "p"))


def _text(element: Element) -> str:
    spaces = {_TEXT + "s": " " * min(int(element.get(_TEXT + "c", 1)), 1000), _TEXT + "tab": "\t"}
    own = "\n" if element.tag == _TEXT + "line-break" else spaces.get(element.tag, element.text or "")
    return own + "".join(_text(child) + (child.tail or "") for child in element)
