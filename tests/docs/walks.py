"""A walk-through's own tables, typed into a blank workbook as its reader would."""

import re
from contextlib import suppress
from io import BytesIO
from itertools import dropwhile
from pathlib import Path

from openpyxl import load_workbook

DOCS = Path(__file__).resolve().parents[2] / "docs"


def text(page):
    return " ".join((DOCS / page).read_text(encoding="utf-8").split())


def tables(page):
    """Each table of a page as rows of cells, with its headings first."""
    blocks = re.findall(r"(?:^\|.*\n)+", (DOCS / page).read_text(encoding="utf-8"), re.MULTILINE)
    rows = [[line for line in block.splitlines() if "---" not in line] for block in blocks]
    return [[[cell.strip() for cell in line.split("|")[1:-1]] for line in block] for block in rows]


def _typed(cell):
    with suppress(ValueError):
        return float(cell)
    return cell or None


def fill(sheet, table):
    """Type each row of the table beside its label, which the blank sheet must have, in the same unit."""
    places = {str(row[0].value).removesuffix(" *"): row for row in sheet.iter_rows()}
    for label, *cells in table:
        for place, cell in zip(places[label][1:], cells, strict=False):
            if place.column == 2 and table[0][1] == "Unit":
                assert (place.value or "") == cell, label
            else:
                place.value = _typed(cell)


def paste(sheet, table):
    """Paste the table over the sheet's own, whose headings are in row 4."""
    for row, cells in enumerate(table, 4):
        for column, cell in enumerate(cells, 1):
            sheet.cell(row, column).value = _typed(cell)


def saved(book):
    book.save(stream := BytesIO())
    return stream.getvalue()


def laboratory_workbook(blank):
    book = load_workbook(BytesIO(blank))
    tests, temperatures, targets, report = tables("laboratory.md")[:4]
    fill(book["Tests"], tests)
    paste(book["Temperatures"], temperatures)
    fill(book["Targets"], targets)
    fill(book["Report"], report)
    return saved(book)


def schedule_workbook(blank, excel_report):
    book = load_workbook(BytesIO(blank))
    del book["Thickness tables"]
    copy = book.create_sheet("Thickness tables")
    rows = load_workbook(BytesIO(excel_report))["Thickness tables"].values
    for row in dropwhile(lambda row: row[0] != "Product", rows):
        copy.append(row)
    headings, member = tables("manufacturer.md")[3]
    columns = {cell.value.replace(" *", ""): cell.column for cell in book["Members"][4]}
    for heading, cell in zip(headings, member, strict=True):
        book["Members"].cell(5, columns[heading]).value = _typed(cell)
    return saved(book)
