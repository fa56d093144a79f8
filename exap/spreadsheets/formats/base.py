"""What the readers of every spreadsheet format share."""

import re
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import takewhile
from typing import NamedTuple, TypeAlias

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


class Suffix(NamedTuple):
    """A number format shows the stored number times `scale`, and then this `text`."""

    text: str
    scale: float = 1.0


PERCENT = Suffix("%", 100.0)


@dataclass(frozen=True)
class Looks:
    """What a user sees of a sheet besides its values."""

    suffixes: Mapping[Position, Suffix] = field(default_factory=dict)
    struck: Set[Position] = frozenset()
    hidden_rows: Set[int] = frozenset()
    hidden_columns: Set[int] = frozenset()
    hidden_sheet: bool = False
    has_comments: bool = False


@dataclass(frozen=True)
class Content:
    """`looks` is given a number of rows, and may leave out those below them."""

    rows: list[list[Value]]
    merged: tuple[Merge, ...]
    looks: Callable[[int], Looks]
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


def format_suffix(number_format: str) -> Suffix | None:
    """What follows the digits of a positive number. A bare % shows 0.02 as 2%; a quoted or escaped one does not."""
    tokens = re.findall(r'"[^"]*"|[\\_*].|\[[^]]*]|(?i:general)|[eE][+-]|.', number_format)
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    if "%" in tokens:
        return PERCENT
    digits = [index for index, token in enumerate(tokens) if token in ("0", "#", "?") or token.lower() == "general"]
    after = tokens[digits[-1] + 1 :] if digits else []
    literals = (re.sub(r'^"|"$|^\\|^[_*].|^\[\$|(?:-\w+)?]$|^\[[^$].*|^[,.]$', "", token) for token in after)
    text = "".join(literals).strip()
    # Each comma after the last digit divides by a thousand.
    return Suffix(text, 1000.0 ** -len(list(takewhile(",".__eq__, after)))) if text else None
