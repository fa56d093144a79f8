"""OpenDocument spreadsheets. They are parsed here because calamine drops their errors, merges and percentages."""

import re
from datetime import date, datetime, time, timedelta
from functools import partial
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from exap.spreadsheets.formats.base import (
    PASSWORD,
    Content,
    ErrorCell,
    Loader,
    Merge,
    Position,
    Unreadable,
    UnsavedFormula,
    Value,
    check_extent,
)

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def loaders(archive: ZipFile) -> dict[str, Loader]:
    names = archive.namelist()
    manifest = "META-INF/manifest.xml"
    if "encrypted-package" in names or (manifest in names and b"encryption-data" in archive.read(manifest)):
        raise Unreadable(PASSWORD)
    size = archive.getinfo("content.xml").file_size
    found: dict[str, Loader] = {}
    table = _Table()
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if element.tag == _TABLE + "table-row":
                table.add(element)
                element.clear()
            elif element.tag == _TABLE + "table":
                found[element.get(_TABLE + "name", "")] = partial(table.content, size)
                table = _Table()
                element.clear()
    return found


class _Table:
    """Rows and cells are kept as runs until the size is known, as one element may stand for millions of cells."""

    def __init__(self) -> None:
        self._runs: list[tuple[int, int, list[tuple[int, int, Value, bool]]]] = []
        self._merged: list[Merge] = []
        self._next = self._height = self._width = 0

    def add(self, row: Element) -> None:
        cells = []
        column = 0
        for cell in row:
            count = int(cell.get(_TABLE + "number-columns-repeated", 1))
            value = _value(cell) if cell.tag == _TABLE + "table-cell" else ""
            if value != "":
                cells.append((column, count, value, cell.get(_OFFICE + "value-type") == "percentage"))
                self._width = max(self._width, column + count)
                down = int(cell.get(_TABLE + "number-rows-spanned", 1))
                across = int(cell.get(_TABLE + "number-columns-spanned", 1))
                if down * across > 1:
                    self._merged.append(((self._next, column), (self._next + down - 1, column + across - 1)))
            column += count
        count = int(row.get(_TABLE + "number-rows-repeated", 1))
        if cells:
            self._runs.append((self._next, count, cells))
            self._height = self._next + count
        self._next += count

    def content(self, stored_bytes: int) -> Content:
        check_extent(self._height, self._width, stored_bytes)
        rows: list[list[Value]] = [[""] * self._width for _ in range(self._height)]
        percents: set[Position] = set()
        unsaved = []
        for first, repeats, cells in self._runs:
            for row in range(first, first + repeats):
                for column, count, value, percent in cells:
                    rows[row][column : column + count] = [value] * count
                    if percent:
                        percents.update((row, column + step) for step in range(count))
                    if isinstance(value, UnsavedFormula):
                        unsaved.append((row, column))
        return Content(rows, tuple(self._merged), lambda: percents, tuple(unsaved))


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
