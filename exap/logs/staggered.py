"""Loggers' tables that stand side by side, with their readings starting on different rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exap.logs.cells import SPACES, LogCells
from exap.logs.layout import names_time
from exap.logs.values import sort_of
from exap.spreadsheets.formats.base import Value

_SEARCHED_ROWS, _RUN = 120, 3
_Rows = Sequence[Sequence[Value]]


def split_tables(cells: LogCells) -> list[LogCells]:
    """Each such table alone, at its place on the sheet. Tables that share their rows of headings stay together."""
    rows = list(cells.rows[:_SEARCHED_ROWS])
    named = {
        column: row
        for row, found in reversed(list(enumerate(rows)))
        for column, cell in enumerate(found)
        if isinstance(cell, str) and cell.lstrip()[:1].isalpha() and names_time(cell) and _heads(rows, row, column)
    }
    if len(named) < 2 or cells.delimiter == SPACES:
        return [cells]
    edges = [0]
    for left, right in pairwise(sorted(named)):
        starts = [_start(rows, named[column], column) for column in (left, right)]
        later = left if starts[0] > starts[1] else right
        if any(_sort(rows, row, later) == "words" for row in range(min(starts), max(starts))):
            edge = right
            while edge - 1 > left and _start(rows, min(starts) - 1, edge - 1) == starts[1]:
                edge -= 1
            edges.append(edge)
    if len(edges) == 1:
        return [cells]
    return [
        replace(cells, rows=[[*[""] * low, *row[low:high]] for row in cells.rows], notes=() if low else cells.notes)
        for low, high in zip(edges, [*edges[1:], None], strict=True)
    ]


def _sort(rows: _Rows, row: int, column: int) -> str:
    return sort_of(rows[row][column]) if row < len(rows) and column < len(rows[row]) else "blank"


def _start(rows: _Rows, above: int, column: int) -> int:
    """The row on which a column's readings start, or the number of rows if it has none."""
    runs = (
        row
        for row in range(above + 1, len(rows))
        if all(_sort(rows, row + step, column) in ("number", "clock") for step in range(_RUN))
    )
    return next(runs, len(rows))


def _heads(rows: _Rows, row: int, column: int) -> bool:
    """Whether a cell stands over readings, with at most two more rows of headings between."""
    return _start(rows[: row + 3 + _RUN], row, column) <= min(row + 3, len(rows) - _RUN)
