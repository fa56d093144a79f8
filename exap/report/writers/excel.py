"""The calculation workbook: the steps as live formulas, then the report's text and tables."""

import io
import re
from datetime import date, datetime, time
from numbers import Real
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from exap.calculation.exhibits import Claim
from exap.calculation.steps import Subheading
from exap.report.document import Document, Signatures
from exap.report.sheets import SheetTable, Worksheet
from exap.report.writers.archive import repacked
from exap.report.writers.excel_cells import HEADER, HEADING, TITLE, SheetWriter, as_printed
from exap.report.writers.excel_steps import write_steps
from exap.report.writers.excel_tables import sheet_names, widths, write_sheet
from exap.report.writers.parts import (
    CalloutBox,
    Front,
    Illustration,
    Items,
    NumberedHeading,
    Part,
    PrintedTable,
    Prose,
    front,
    parts,
)
from exap.report.writers.spans import plain
from exap.report.writers.style import MUTED, RULE, TONES

_SENTENCE = 48  # Letters.


def write(document: Document) -> bytes:
    head, body, file = front(document), parts(document, repeated=True), io.BytesIO()
    book = xlsxwriter.Workbook(file, {"in_memory": True})
    created = datetime.combine(document.issued or date(2000, 1, 1), time())
    book.set_properties({"title": head.title, "author": head.author, "created": created})
    write_steps(_sheet(book, "Calculation", [56, 12, 14, 9, 14, 16, 11, 24, 60], head), body)
    names = sheet_names(filter(None, map(_own_sheet, body)), ("Calculation", "Report", "Tables"))
    _write_text(_sheet(book, "Report", [140], head), body, names)
    shared = [part for part in body if not _own_sheet(part)]
    across = max((len(part.numeric) for part in shared if isinstance(part, PrintedTable)), default=1)
    _write_tables(_sheet(book, "Tables", [36, 36, *[24] * (across - 2)], head), shared)
    for sheet, name in names.items():
        write_sheet(_sheet(book, name, widths(sheet), head), sheet)
    book.close()
    return repacked(file.getvalue(), _not_from_excel)


def _own_sheet(part: Part) -> Worksheet | None:
    return part.source.sheet if isinstance(part, PrintedTable) and isinstance(part.source, SheetTable) else None


def _not_from_excel(name: str, content: bytes) -> bytes:
    """LibreOffice trusts the stored values of a file that says Excel wrote it, and would check nothing."""
    if name == "docProps/app.xml":
        return content.replace(b"Microsoft Excel", b"exap")
    return re.sub(rb"<fileVersion [^>]*>", b"", content) if name == "xl/workbook.xml" else content


def _sheet(book: Any, name: str, sizes: list[float], head: Front) -> SheetWriter:
    draft = "DRAFT  ·  " if head.draft else ""
    cells = SheetWriter(book, name, sizes, draft + head.number)
    cells.line(head.title, **TITLE)
    for line in head.subtitle.split("\n"):
        cells.line(line)
    cells.line(draft + head.number, bold=head.draft, font_color=TONES["not_met"][0] if head.draft else MUTED)
    return cells


def _write_text(cells: SheetWriter, body: list[Part], names: dict[Worksheet, str]) -> None:
    for part in body:
        match part:
            case NumberedHeading():
                cells.row += 1
                cells.line(f"{part.number}  {part.text}".strip(), **HEADING)
            case Subheading():
                cells.line(part.text, bold=True)
            case Prose():
                cells.line(plain(part.line), text_wrap=True)
            case Items():
                for line in part.lines:
                    cells.line(f"• {plain(line)}", text_wrap=True, indent=1)
            case CalloutBox():
                ink, paper = TONES[part.tone]
                cells.line(part.title, bold=True, font_color=ink, bg_color=paper, text_wrap=True)
                for line in part.lines:
                    cells.line(plain(line), bg_color=paper, text_wrap=True)
                cells.row += 1
            case PrintedTable():
                name = f"{part.label}, {part.caption}" if part.label else "Table"
                place = names[sheet] if (sheet := _own_sheet(part)) else "Tables"
                cells.line(f"{name}: on the {place} sheet", italic=True, font_color=MUTED)
            case Illustration():
                cells.line(f"{part.label}, {part.caption}: in the printed report", italic=True, font_color=MUTED)
            case Signatures():
                for role, name in part.people:
                    cells.line(f"{role}: {name}")


def _write_tables(cells: SheetWriter, body: list[Part]) -> None:
    heading = ""
    for part in body:
        if isinstance(part, NumberedHeading):
            heading = f"{part.number}  {part.text}".strip()
        elif isinstance(part, PrintedTable):
            cells.row += 1
            if heading:
                cells.line(heading, **HEADING)
                heading = ""
            _write_table(cells, part)


def _write_table(cells: SheetWriter, grid: PrintedTable) -> None:
    if grid.label:
        cells.line(f"{grid.label}  {grid.caption}", bold=True)
    sides = ["right" if numeric else "left" for numeric in grid.numeric]
    # Text that follows a column of numbers would touch them.
    gaps = [int(column > 0 and sides[column - 1 : column + 1] == ["right", "left"]) for column in range(len(sides))]
    # A last column of sentences takes the width that the table leaves free.
    lasts = [0] * len(sides)
    if sides[-1:] == ["left"] and any(len(plain(line)) > _SENTENCE for row in grid.rows for line in row[-1:]):
        lasts[-1] = min(len(sides) + 2, len(cells.widths) - 1)
    for column, line in enumerate(grid.header):
        cells.text(column, plain(line), last=lasts[column], align=sides[column], indent=gaps[column], **HEADER)
    cells.row += bool(grid.header)
    for values, lines in zip(grid.source.rows, grid.rows, strict=True):
        for column, (value, line) in enumerate(zip(values, lines, strict=False)):
            look: dict[str, Any] = {"align": sides[column], "bottom": 1, "bottom_color": RULE}
            if len(lines) < len(sides) and column == len(lines) - 1:  # It spans the rest of the row.
                look |= {"bold": not column}
                cells.text(column, plain(line), last=len(sides) - 1, text_wrap=True, **look)
                continue
            if isinstance(value, Claim) and grid.numeric[column]:
                value = float(plain(line))
            if isinstance(value, Real):
                cells.number(column, float(value), num_format=as_printed(float(value)), **look)
                continue
            if status := next((span.detail for span in line if span.style == "bold" and span.detail), ""):
                look |= {"bold": True, "font_color": TONES[status][0]}
            cells.text(column, plain(line), last=lasts[column], text_wrap=True, indent=gaps[column], **look)
        cells.row += 1
    if grid.note:
        cells.line(plain(grid.note), last=min(4, len(cells.widths) - 1), text_wrap=True, font_color=MUTED)
