"""What the readers of every spreadsheet format share."""

from collections.abc import Callable, Set
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from re import sub
from typing import TypeAlias

MOST_FILE_BYTES = 500 * 2**20
MOST_UNPACKED_BYTES = 2 * 2**30
MOST_ROWS = 1_048_576
MOST_COLUMNS = 16_384
MOST_CELLS = 40_000_000
# Every cell up to the last one takes memory, so a small file with a far-off cell has a lower limit.
MOST_SPARSE_CELLS = 4_000_000

PASSWORD = "the workbook is protected by a password. Save a copy without the password, and use that."

Value: TypeAlias = str | float | bool | date | datetime | time | timedelta
Position: TypeAlias = tuple[int, int]
Merge: TypeAlias = tuple[Position, Position]


class ErrorCell(str):
    """A cell that shows an error. Its text is the error, such as "#N/A"."""

    __slots__ = ()


class UnsavedFormula(str):
    """A formula whose result the file does not hold. Its text is the formula, starting with "="."""

    __slots__ = ()


class Unreadable(Exception):
    """A file or sheet cannot be read. The message names the cause and the fix."""


@dataclass(frozen=True)
class Content:
    rows: list[list[Value]]
    merged: tuple[Merge, ...] = ()
    percents: Callable[[], Set[Position]] = frozenset
    unsaved: tuple[Position, ...] = ()


Loader: TypeAlias = Callable[[], Content]


def letters(column: int) -> str:
    """The letters of a column counted from 0."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def address(row: int, column: int) -> str:
    """The address of a cell counted from 0: (9, 3) is D10."""
    return f"{letters(column)}{row + 1}"


def position(cell: str) -> Position:
    """The inverse of `address`."""
    head = cell.rstrip("0123456789")
    column = 0
    for letter in head:
        column = column * 26 + ord(letter) - 64
    return int(cell[len(head) :]) - 1, column - 1


def most_cells(stored_bytes: int) -> int:
    return min(MOST_CELLS, max(MOST_SPARSE_CELLS, stored_bytes))


def check_extent(height: int, width: int, stored_bytes: int) -> None:
    """Refuse a sheet that is too large, before memory is taken for it."""
    if height > MOST_ROWS or width > MOST_COLUMNS or height * width > most_cells(stored_bytes):
        raise Unreadable(
            f"its cells reach row {height:,} and column {letters(max(width, 1) - 1)}. The limits are "
            f"{MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells "
            f"({MOST_SPARSE_CELLS:,} if nearly all are empty). "
            "Delete any stray cell far from the table, or export a part of the data."
        )


def place(rows: list[list[Value]], values: dict[Position, Value]) -> None:
    """Put values into a rectangle of rows, which grows to hold them."""
    if not values:
        return
    width = max(len(rows[0]) if rows else 0, max(column for _, column in values) + 1)
    rows.extend([] for _ in range(max(row for row, _ in values) + 1 - len(rows)))
    for cells in rows:
        cells.extend([""] * (width - len(cells)))
    for (row, column), value in values.items():
        rows[row][column] = value


def shows_percent(number_format: str) -> bool:
    """True if the format shows 0.02 as 2%. A quoted or escaped % is only a suffix."""
    return "%" in sub(r'"[^"]*"|[\\_*].|\[[^]]*]', "", number_format)
