"""Cells written into an .xlsx or .xlsm file. Every other cell and part stays as it is, formulas' results included.

openpyxl would lose those results, and pictures and much else, on saving.
"""

import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass
from io import BytesIO
from itertools import count
from xml.dom.minidom import Document, Element, parseString
from xml.etree.ElementTree import fromstring
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo, is_zipfile

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.spreadsheets.formats.base import Position, address, position
from exap.spreadsheets.formats.xlsx import sheet_parts

_BOOK, _LINKS, _TYPES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[content_types].xml"
_SHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_SHEET_DATA = re.compile(rb"<((?:\w+:)?sheetData)\b(?:\s*/>|.*</\1>)", re.DOTALL)
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_LETTERS = 32767


@dataclass(frozen=True)
class NewCell:
    """Text is always stored as text. The cell takes the format of the one that it is `like`, if there is one."""

    value: str | float
    like: Position | None = None


def is_editable(data: bytes) -> bool:
    """False for .xls and .ods."""
    return data.startswith(b"PK") and is_zipfile(BytesIO(data)) and _BOOK in _names(ZipFile(BytesIO(data)))


def with_cells(source: Source, sheets: Mapping[str, Mapping[Position, NewCell]]) -> bytes:
    """The file with these cells, by sheet name. A sheet that it lacks is added last. A formula is never replaced."""
    archive = ZipFile(BytesIO(source.data))
    names = _names(archive)
    parts = {name: archive.read(names[name]) for name in (_BOOK, _LINKS, _TYPES)}
    paths = {name: path.casefold() for name, path, _ in sheet_parts(parts[_BOOK], parts[_LINKS])}
    for name, cells in sheets.items():
        path = paths.get(name) or _add_sheet(parts, name, {*names, *parts})
        sheet = _Sheet(parts.get(path) or archive.read(names[path]))
        for at, cell in cells.items():
            if reason := sheet.put(at, cell):
                raise InputError(Problem(reason, source.name, name, address(*at)))
        parts[path] = sheet.xml()
    # Excel recalculates a workbook from an older version, so a formula that uses a new cell follows it.
    parts[_BOOK] = re.sub(rb'\bcalcId="\d+"', b'calcId="0"', parts[_BOOK])
    written = BytesIO()
    with ZipFile(written, "w") as target:
        for key in names | parts:
            data = parts[key] if key in parts else archive.read(names[key])
            target.writestr(ZipInfo(names.get(key, key)), data, ZIP_DEFLATED)
    return written.getvalue()


def _names(archive: ZipFile) -> dict[str, str]:
    return {name.replace("\\", "/").casefold(): name for name in archive.namelist()}


def _add_sheet(parts: dict[str, bytes], name: str, taken: set[str]) -> str:
    book, links = fromstring(parts[_BOOK]), fromstring(parts[_LINKS])
    path = next(path for number in count(1) if (path := f"xl/worksheets/sheet{number}.xml") not in taken)
    link = next(f"rId{number}" for number in count(1) if all(item.get("Id") != f"rId{number}" for item in links))
    number = 1 + max(int(sheet.get("sheetId", 0)) for sheet in book.iterfind("{*}sheets/{*}sheet"))
    # The strict form of the format has other namespaces, so they are taken from the file.
    kind = next(kind for item in links if (kind := item.get("Type", "")).endswith("/worksheet"))
    main = book.tag[1:].partition("}")[0]
    sheet = f'name={quoteattr(name)} sheetId="{number}" xmlns:r="{posixpath.dirname(kind)}" r:id="{link}"'
    for part, parent, child in (
        (_BOOK, "sheets", f"sheet {sheet}"),
        (_LINKS, "Relationships", f'Relationship Id="{link}" Type="{kind}" Target="{path[3:]}"'),
        (_TYPES, "Types", f'Override PartName="/{path}" ContentType="{_SHEET_TYPE}"'),
    ):
        end = rb"</(\w+:|)%b>" % parent.encode()
        parts[part] = re.sub(end, rb"<\g<1>%b/>\g<0>" % child.encode(), parts[part])
    widths = '<cols><col min="1" max="9" width="28" customWidth="1"/></cols>'
    parts[path] = f'<worksheet xmlns="{main}">{widths}<sheetData/></worksheet>'.encode()
    return path


class _Sheet:
    def __init__(self, xml: bytes) -> None:
        self._xml = xml
        self._document: Document = parseString(xml)
        self._data = self._document.getElementsByTagNameNS("*", "sheetData")[0]
        self._rows: dict[int, Element] = {}
        self._cells: dict[int, dict[int, Element]] = {}
        row = -1
        # The format lets a program leave addresses out, which would shift once a cell is put between.
        for line in _children(self._data, "row"):
            row, column = int(line.getAttribute("r") or row + 2) - 1, -1
            line.setAttribute("r", str(row + 1))
            self._rows[row], self._cells[row] = line, {}
            for cell in _children(line, "c"):
                column = position(cell.getAttribute("r"))[1] if cell.hasAttribute("r") else column + 1
                cell.setAttribute("r", address(row, column))
                self._cells[row][column] = cell
        self._first_width = self._width()

    def _width(self) -> int:
        return 1 + max((column for row in self._cells.values() for column in row), default=-1)

    def put(self, at: Position, new: NewCell) -> str:
        """Why the cell cannot be written, or "" once it is."""
        line = self._made(self._data, self._rows, at[0], "row", str(at[0] + 1))
        cell = self._made(line, self._cells.setdefault(at[0], {}), at[1], "c", address(*at))
        if _children(cell, "f"):
            return "this cell holds a formula, which exap does not replace. Make the entry in Excel."
        if isinstance(new.value, str) and len(new.value) > _MOST_LETTERS:
            return f"a cell holds at most {_MOST_LETTERS} characters. Shorten the text."
        self._unfold(at[0])
        _without(line, "hidden", "spans")
        _without(cell, "t", "cm", "vm")
        like = self._cells.get(new.like[0], {}).get(new.like[1]) if new.like else None
        if like is not None and like.hasAttribute("s") and not cell.hasAttribute("s"):
            cell.setAttribute("s", like.getAttribute("s"))
        for child in list(cell.childNodes):
            cell.removeChild(child)
        if isinstance(new.value, str):
            cell.setAttribute("t", "inlineStr")
            holder = cell.appendChild(self._element("is")).appendChild(self._element("t"))
            holder.setAttribute("xml:space", "preserve")
            # Excel would read _x0041_ as a letter.
            text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", storable(new.value))
        else:
            holder, text = cell.appendChild(self._element("v")), f"{new.value:.15g}"
        holder.appendChild(self._document.createTextNode(text))
        return ""

    def _unfold(self, row: int) -> None:
        """Open the whole of a folded group. The rest of it would otherwise look as if it had been hidden by hand."""
        folded = {
            index
            for index, line in self._rows.items()
            if line.getAttribute("hidden") in ("1", "true") and line.getAttribute("outlineLevel") not in ("", "0")
        }
        for step in (-1, 1) if row in folded else ():
            for index in count(row, step):
                if index in self._rows:
                    _without(self._rows[index], "collapsed", *(("hidden",) if index in folded else ()))
                if index not in folded:
                    break

    def _element(self, name: str) -> Element:
        return self._document.createElement(self._data.tagName.replace("sheetData", name))

    def _made(self, parent: Element, known: dict[int, Element], index: int, tag: str, reference: str) -> Element:
        if index not in known:
            known[index] = self._element(tag)
            known[index].setAttribute("r", reference)
            later = [other for other in known if other > index]
            parent.insertBefore(known[index], known[min(later)] if later else None)
        return known[index]

    def xml(self) -> bytes:
        width = self._width()
        last = address(max(self._rows), width - 1)
        xml = _SHEET_DATA.sub(lambda _: self._data.toxml().encode(), self._xml, 1)
        sized = [int(item.getAttribute("max")) for item in self._document.getElementsByTagNameNS("*", "col")]
        if (first := 1 + max(self._first_width, *sized, 0)) <= width:
            wide = rb'<\g<1>col min="%d" max="%d" width="26" customWidth="1"/>\g<0>' % (first, width)
            xml = re.sub(rb"</(\w+:|)cols>", wide, xml, count=1)
        return re.sub(rb'(<(?:\w+:)?dimension ref=")[^"]*', rb"\g<1>A1:%b" % last.encode(), xml, count=1)


def storable(text: str) -> str:
    """The text with a space for each character that a workbook cannot hold."""
    return _NOT_XML.sub(" ", text.replace("\r\n", "\n"))


def _without(element: Element, *names: str) -> None:
    for name in filter(element.hasAttribute, names):
        element.removeAttribute(name)


def _children(parent: Element, name: str) -> list[Element]:
    return [node for node in parent.childNodes if isinstance(node, Element) and node.tagName.split(":")[-1] == name]
