"""A very long table as lines of fixed-width type, which Typst sets many times faster than cells."""

import textwrap
from dataclasses import dataclass

from exap.report.sheets import SheetTable
from exap.report.writers.parts import PrintedTable

MOST_CELLS = 8000  # In a table that is set as one.
LETTERS = 122  # Across the page.
_GAP = 2
_PAGE = 60  # Rows.


@dataclass(frozen=True)
class Listing:
    """`widths` are in letters. Each row has its text, of one or more lines, and the status of its verdict."""

    widths: list[int]
    rows: list[tuple[str, str]]


def is_long(table: PrintedTable) -> bool:
    """Long tables that share a worksheet count as one."""
    sheet = table.source.sheet if isinstance(table.source, SheetTable) and len(table.rows) > _PAGE else None
    cells = len(sheet.rows if sheet else table.rows) * len(table.header)
    return cells > MOST_CELLS and not table.source.spans


def listing(table: PrintedTable) -> Listing:
    texts = [[" ".join("".join(span.text for span in cell).split()) for cell in row] for row in table.rows]
    least = [max(map(len, ("".join(span.text for span in cell).split() or [""]))) for cell in table.header]
    widths = [max(low, *map(len, column)) + _GAP for low, column in zip(least, zip(*texts, strict=True), strict=True)]
    while sum(widths) > LETTERS:
        widths[widths.index(max(widths))] -= 1
    if all(table.numeric[1:]):
        widths = [width + (LETTERS - sum(widths)) // len(widths) for width in widths]
    widths[widths.index(max(widths))] += LETTERS - sum(widths)
    statuses = (next((s.detail for cell in row for s in cell if s.style == "bold"), "") for row in table.rows)
    return Listing(widths, [(_lines(row, widths, table.numeric), s) for row, s in zip(texts, statuses, strict=True)])


def _lines(cells: list[str], widths: list[int], numeric: tuple[bool, ...]) -> str:
    """A cell that is too long runs on, and the next starts a new line. So the text stays in the order of the cells."""
    lines, start = [""], 0
    for text, width, right in zip(cells, widths, numeric, strict=True):
        if start and len(lines[-1]) >= start:
            lines.append("")
        first, *others = [text] if start + len(text) <= LETTERS else textwrap.wrap(text, LETTERS - start)
        lines[-1] = lines[-1].ljust(start) + (first.rjust(width - _GAP) if right else first)
        lines += [" " * start + other for other in others]
        start += width
    return "\n".join(lines)
