""".xlsx and .xlsm. calamine reads the values; byte searches of the XML find what it returns as empty."""

import posixpath
import re
from collections.abc import Iterator, Set
from functools import cached_property, partial
from html import unescape
from io import BytesIO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from exap.spreadsheets.formats.base import (
    MOST_COLUMNS,
    MOST_ROWS,
    PERCENT,
    Content,
    ErrorCell,
    Loader,
    Looks,
    Position,
    Suffix,
    UnsavedFormula,
    Value,
    check_extent,
    format_suffix,
    letters,
    most_cells,
    place,
    position,
)

_REFERENCE = re.compile(rb"""\sr=["']([A-Z]+\d+)""")
_BUILT_IN_PERCENT = ("9", "10")


def sheet_parts(book: bytes, links: bytes) -> Iterator[tuple[str, str, bool]]:
    """Each sheet's name, its path in the archive, and whether it is hidden."""
    targets = {link.get("Id"): link.get("Target", "") for link in fromstring(links)}
    for sheet in fromstring(book).iterfind("{*}sheets/{*}sheet"):
        path = targets.get(next((value for tag, value in sheet.items() if tag.endswith("}id")), ""), "")
        if path and not path.startswith("xl/"):
            path = posixpath.normpath(posixpath.join("/xl", path))[1:]
        yield sheet.get("name", ""), path, sheet.get("state", "visible") != "visible"


class Package:
    def __init__(self, archive: ZipFile, data: bytes) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
        self._book = fromstring(self._part("xl/workbook.xml"))
        self._part("xl/sharedStrings.xml")  # Reading it tests its checksum, which calamine does not.
        self._values = CalamineWorkbook.from_filelike(BytesIO(data))

    def loaders(self) -> dict[str, Loader]:
        sheets = sheet_parts(self._part("xl/workbook.xml"), self._part("xl/_rels/workbook.xml.rels"))
        return {
            name: partial(self._load, name, path, hidden)
            for name, (_, path, hidden) in zip(self._values.sheet_names, sheets, strict=True)
            if path and "chartsheets/" not in path
        }

    def _part(self, path: str) -> bytes:
        name = self._names.get(path.casefold())
        return self._archive.read(name) if name else b""

    def _load(self, name: str, path: str, hidden: bool) -> Content:
        calculation = self._book.find("{*}calcPr")
        uncalculated = calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true")
        xml = _SheetXml(self._part(path))
        xml.check_size()
        unsaved = xml.unsaved(uncalculated)
        special = xml.errors() | unsaved
        del xml
        sheet = self._values.get_sheet_by_name(name)
        rows: list[list[Value]] = sheet.to_python(skip_empty_area=False)  # type: ignore[assignment, unused-ignore]
        place(rows, special)
        return Content(rows, tuple(sheet.merged_cell_ranges or ()), partial(self._looks, path, hidden), tuple(unsaved))

    @cached_property
    def _styles(self) -> tuple[dict[int, Suffix], set[int]]:
        """The cell styles that show a suffix, and those that are struck through."""
        styles = fromstring(self._part("xl/styles.xml") or b"<none/>")
        suffixes: dict[str, Suffix | None] = dict.fromkeys(_BUILT_IN_PERCENT, PERCENT)
        for item in styles.iterfind("{*}numFmts/{*}numFmt"):
            suffixes[item.get("numFmtId", "")] = format_suffix(item.get("formatCode", ""))
        fonts = enumerate(font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
        struck = {str(index) for index, mark in fonts if mark is not None and mark.get("val") not in ("0", "false")}
        formats = list(enumerate(styles.iterfind("{*}cellXfs/{*}xf")))
        return (
            {index: suffix for index, item in formats if (suffix := suffixes.get(item.get("numFmtId", "")))},
            {index for index, item in formats if item.get("fontId") in struck},
        )

    def _looks(self, path: str, hidden: bool, rows: int) -> Looks:
        (suffixes, struck), whole = self._styles, rows >= MOST_ROWS
        if not (whole or suffixes):
            return Looks()
        data = self._part(path)
        cut = -1 if whole else data.find(b'<row r="%d"' % (rows + 1))
        xml = _SheetXml(data if cut < 0 else data[:cut])
        styled = list(xml.styled({*suffixes, *struck}))
        folder, name = posixpath.split(path)
        return Looks(
            {at: suffixes[style] for at, style in styled if style in suffixes},
            {at for at, style in styled if style in struck},
            set(xml.hidden(b"row", b"r", b"r")),
            set(xml.hidden(b"col", b"min", b"max")),
            hidden,
            b"/comments" in self._part(f"{folder}/_rels/{name}.rels"),
        )


class _SheetXml:
    """Searches that cost far less than parsing, since a log has millions of cells."""

    def __init__(self, xml: bytes) -> None:
        root = re.search(rb"<(\w+:)?sheetData\b", xml)
        prefix = root and root[1]
        if prefix:
            xml = xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
        first = xml.find(b"<c ")
        if re.search(rb"<c(?:\s(?![^>]*\br=\")[^>]*)?/?>|<c [^>]*'", xml[: max(first, 0) + 65536]):
            xml = _addressed(xml)
        self._xml = xml

    def _cell(self, offset: int) -> tuple[Position, bytes] | None:
        """The position and XML of the cell that `offset` lies in."""
        start = self._xml.rfind(b"<c ", 0, offset + 1)
        end = self._xml.find(b"</c>", start)
        reference = _REFERENCE.search(self._xml, start, end) if 0 <= start <= offset <= end else None
        if reference is None or self._xml[self._xml.find(b">", start) - 1] == ord("/"):
            return None
        return position(reference[1].decode()), self._xml[start:end]

    def _cells(self, pattern: bytes) -> Iterator[tuple[Position, bytes]]:
        return filter(None, (self._cell(match.start()) for match in re.finditer(pattern, self._xml)))

    def check_size(self) -> None:
        """Cells that are only formatted do not count: calamine takes no memory for them."""
        xml = self._xml
        last = self._cell(xml.rfind(b"</c>"))
        if last is None:
            return
        height = last[0][0] + 1
        check_extent(height, last[0][1] + 1, len(xml))
        widest = min(most_cells(len(xml)) // height, MOST_COLUMNS)
        beyond = rb'r="(?:(?:%b)\d+|[A-Z]++\d{%d,})"[^>]*(?<!/)>'
        for (row, column), _ in self._cells(beyond % (_columns_after(letters(widest - 1)), len(str(height)) + 1)):
            check_extent(max(height, row + 1), max(last[0][1], column) + 1, len(xml))
            if row >= height:
                raise ValueError("the rows are out of order")

    def errors(self) -> dict[Position, Value]:
        if b'"e"' not in self._xml:
            return {}
        cells = self._cells(rb't="e"(?=[^<>]*>)')
        return {at: ErrorCell(_inside(b"v", cell) or "#N/A") for at, cell in cells}

    def unsaved(self, uncalculated: bool) -> dict[Position, Value]:
        """Formulas with no result. A text result of "" is a result."""
        if b"<f" not in self._xml:
            return {}
        formula = rb"<f\b(?:[^>]*/>|[^>]*>[^<]*</f>)\s*"
        cells = [
            (at, cell)
            for at, cell in self._cells(formula + rb"(?:<v\s*/>|<v></v>)?\s*</c>")
            if not (b't="str"' in cell and b"<v" in cell)
        ]
        # Some programs store 0 for every formula, and ask Excel to calculate on opening.
        if uncalculated and not re.search(formula + rb"<v>(?!0?</v>)", self._xml):
            cells += self._cells(formula + rb"<v>0</v>")
        return {at: UnsavedFormula("=" + _inside(b"f", cell)) for at, cell in cells}

    def styled(self, styles: Set[int]) -> Iterator[tuple[Position, int]]:
        """The filled cells that have one of these styles."""
        numbers = b"|".join(b"%d" % style for style in styles)
        for match in re.finditer(rb' s="(%b)"[^<>]*(?<!/)>' % numbers, self._xml) if styles else ():
            if cell := self._cell(match.start()):
                yield cell[0], int(match[1])

    def hidden(self, tag: bytes, first: bytes, last: bytes) -> Iterator[int]:
        """The hidden rows or columns, from the attributes that give the first and the last of a run."""
        for match in re.finditer(rb'hidden="(?:1|true)"', self._xml):
            element = self._xml[self._xml.rfind(b"<", 0, match.start()) : self._xml.find(b">", match.end())]
            given = dict(re.findall(rb'\s(\w+)="(\d{1,7})"', element))
            if element.startswith(b"<%b " % tag) and first in given and last in given:
                yield from range(int(given[first]) - 1, min(int(given[last]), MOST_ROWS))


def _inside(tag: bytes, cell: bytes) -> str:
    match = re.search(rb"<%b\b[^>]*>([^<]*)</" % tag, cell)
    return unescape(match[1].decode(errors="replace")) if match else ""


def _columns_after(last: str) -> bytes:
    """A pattern for the letters of every column after `last`."""
    options = [f"[A-Z]{{{len(last) + 1},}}"] + [
        f"{last[:index]}[{chr(ord(letter) + 1)}-Z]" + "[A-Z]" * (len(last) - index - 1)
        for index, letter in enumerate(last)
        if letter != "Z"
    ]
    return "|".join(options).encode()


def _addressed(xml: bytes) -> bytes:
    """Give every cell its address, which the format lets a program leave out."""
    row = column = -1

    def complete(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = tag[2].replace(b"'", b'"')
        given = re.search(rb'\sr="(\w+)"', attributes)
        if tag[1] == b"row":
            row, column = int(given[1]) - 1 if given else row + 1, -1
            return tag[0]
        column = position(given[1].decode())[1] if given else column + 1
        return b"<c%b%b>" % (b"" if given else f' r="{letters(column)}{row + 1}"'.encode(), attributes)

    return re.sub(rb"<(row|c)\b([^>]*)>", complete, xml)
