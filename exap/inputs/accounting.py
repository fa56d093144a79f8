"""Every cell of a sheet that holds something is read, or is an error, or is named in a note from here."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, takewhile
from typing import Any

from exap.calculation.names import label_key
from exap.calculation.parameters import Sheet
from exap.inputs.first_rows import heading_keys, is_fold
from exap.spreadsheets.conversions import is_unit
from exap.spreadsheets.formats.base import Position, Suffix, address, letters
from exap.spreadsheets.grids import Grid
from exap.spreadsheets.text import as_text, is_blank, quoted


@dataclass(frozen=True)
class Area:
    """The cells where these rows and columns cross. They hold `values`, or else labels and units."""

    rows: Sequence[int]
    columns: Sequence[int]
    values: bool = False


def unread_notes(grid: Grid, sheet: Sheet[Any], read: Sequence[Area]) -> list[str]:
    """A note that names each filled cell outside the areas, but for the texts of a blank workbook."""
    rows = grid.rows
    width = len(rows[0]) if rows else 0
    by_row: dict[int, frozenset[int]] = {}
    everything = frozenset(range(width))
    for area in read:
        left: dict[frozenset[int], frozenset[int]] = {}
        for row in area.rows:
            before = by_row.get(row, everything)
            by_row[row] = left[before] if before in left else left.setdefault(before, before.difference(area.columns))
    cells = {
        (row, column)
        for row, values in enumerate(rows)
        for column in by_row.get(row, everything)
        if not is_blank(values[column])
    }
    # A merged range shows only its first cell, whatever the others still hold.
    for (top, first), (bottom, last) in grid.merged:
        covered = ((r, c) for r in range(top, min(bottom + 1, len(rows))) for c in range(first, min(last + 1, width)))
        cells |= {(r, c) for r, c in covered if not is_blank(rows[r][c]) and rows[r][c] != rows[top][first]}
    cells -= set(_own_texts(grid, sheet, cells))
    notes = [f"{grid.name}: these cells were not read: {_listed(grid, cells)}."] if cells else []
    return notes + ([f"{grid.name}: the comments on its cells were not read."] if grid.looks.has_comments else [])


def appearance_notes(grid: Grid, read: Sequence[Area], *, by_row: bool = True) -> Iterator[str]:
    """Notes on values that were read although they are hidden, struck through or shown with an unknown unit."""
    looks = grid.looks
    unknown = {at: suffix.text for at, suffix in looks.suffixes.items() if _is_unknown_unit(suffix)}
    if not (looks.hidden_sheet or looks.hidden_rows or looks.hidden_columns or looks.struck or unknown):
        return
    filled = {
        (row, column)
        for area in read
        if area.values
        for row in area.rows
        for column in area.columns
        if column < len(grid.rows[row]) and not is_blank(grid.rows[row][column])
    }
    if looks.hidden_sheet and filled:
        yield f"The sheet '{grid.name}' is hidden, and was read."
    for text in dict.fromkeys(unknown.values()):
        if cells := {at for at in filled if unknown.get(at) == text and isinstance(grid.rows[at[0]][at[1]], float)}:
            yield f"{grid.name}: '{text}' is no unit that exap knows, and was ignored in {_listed(grid, cells)}."
    hidden_rows, hidden_columns = _hidden_by_hand(grid, by_row)
    hidden = {at for at in filled if at[0] in hidden_rows or at[1] in hidden_columns}
    rows, columns = ({at[axis] for at in filled} for axis in (0, 1))
    labels = {(r, c) for area in read for r in area.rows for c in area.columns if (r, c) in looks.struck}
    struck = {at for at in labels if (at[0] in rows or at[1] in columns) and not is_blank(grid.rows[at[0]][at[1]])}
    for cells, state in ((hidden, "hidden"), (struck, "struck through")):
        if cells:
            yield f"{grid.name}: these cells are {state}, and were read like any other: {_listed(grid, cells)}."


def _is_unknown_unit(suffix: Suffix) -> bool:
    return any(map(str.isalpha, suffix.text)) and not is_unit(suffix.text.strip("[]() "))


def _hidden_by_hand(grid: Grid, by_row: bool) -> tuple[set[int], set[int]]:
    """The hidden rows and columns, but for the runs that a blank workbook folds away under its headings."""
    rows, columns = set(grid.looks.hidden_rows), set(grid.looks.hidden_columns)
    if by_row:
        hidden, headings = columns, [at for cells in grid.rows[:10] for at, cell in enumerate(cells) if is_fold(cell)]
    else:
        hidden, headings = rows, [at for at, cells in enumerate(grid.rows) if any(map(is_fold, cells))]
    for heading in headings:
        hidden.difference_update(list(takewhile(hidden.__contains__, count(heading + 1))))
    return rows, columns


def _own_texts(grid: Grid, sheet: Sheet[Any], cells: Iterable[Position]) -> Iterator[Position]:
    """The title, group headings and help that `exap new` writes. Their words differ between versions."""
    rows = grid.rows
    groups = heading_keys(sheet)
    made_by_exap = bool(rows) and as_text(rows[0][0]).startswith(f"{sheet.name} sheet")
    helps = {column for row in rows[:6] for column, cell in enumerate(row) if cell == "Help"} if made_by_exap else set()
    for row, column in cells:
        text = as_text(rows[row][column])
        title = made_by_exap and row < 2 and column == 0
        if title or label_key(text) in groups or (column in helps and (text == "Help" or text.endswith("."))):
            yield row, column


def _listed(grid: Grid, cells: Iterable[Position]) -> str:
    """Each run of cells in a row, or else the span of each column, with the text that it starts with."""
    by_row: dict[int, list[int]] = {}
    by_column: dict[int, list[int]] = {}
    for row, column in sorted(cells):
        by_row.setdefault(row, []).append(column)
        by_column.setdefault(column, []).append(row)
    if len(by_row) <= max(len(by_column), 3):
        spans = [((row, own[0]), f"{letters(own[-1])}{row + 1}") for row, own in by_row.items()]
    else:
        spans = [((own[0], column), address(own[-1], column)) for column, own in by_column.items()]
    ranges = (":".join(dict.fromkeys((address(*first), last))) for first, last in spans)
    texts = (quoted(grid.rows[row][column], 30) for (row, column), _ in spans)
    return ", ".join(f"{cells} ({text})" for cells, text in zip(ranges, texts, strict=True))
