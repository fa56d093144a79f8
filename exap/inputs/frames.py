"""DataFrames in place of a workbook. They are saved as one in memory, which a report can carry and recompute."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from io import BytesIO
from math import isfinite
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter import Workbook  # type: ignore[import-untyped, unused-ignore]
from xlsxwriter.exceptions import XlsxWriterException  # type: ignore[import-untyped, unused-ignore]

from exap.errors import InputError, Problem
from exap.inputs.files import DiskFiles
from exap.logs.headings import says_time
from exap.spreadsheets.formats.base import MOST_COLUMNS, MOST_ROWS, position

_NAME = "frames.xlsx"
_LONGEST_TEXT = 32_767
_TIME_FORMATS = {datetime: "yyyy-mm-dd hh:mm:ss", date: "yyyy-mm-dd", time: "hh:mm:ss", timedelta: "[h]:mm:ss"}


@dataclass(frozen=True)
class FrameProblem(Problem):
    """`row` and `column` are the frame's own labels. `row` is None for a column's heading."""

    row: Hashable = None
    column: Hashable = None

    def __str__(self) -> str:
        return f"{', '.join(filter(None, [f'frame {self.sheet!r}', _place(self.row, self.column)]))}: {self.message}"


def _place(row: Hashable, column: Hashable) -> str:
    return ", ".join(f"{word} {label!r}" for word, label in (("row", row), ("column", column)) if label is not None)


class FrameFiles(DiskFiles):
    """Frames by sheet name. The files that they name are relative to the working folder."""

    def __init__(self, frames: Mapping[str, Any]) -> None:
        super().__init__(Path.cwd() / _NAME)
        for name, frame in frames.items():
            if not isinstance(name, str) or not isinstance(frame, pd.DataFrame):
                raise TypeError(f"expected a sheet's name and a DataFrame, not {name!r} and {type(frame).__name__}")
        self._frames = {name: _Layout(frame) for name, frame in frames.items()}

    def _fetch(self, name: str) -> bytes:
        if name != self.name:
            return super()._fetch(name)
        stream = BytesIO()
        with Workbook(stream, {"in_memory": True, "remove_timezone": True}) as book:
            book.set_properties({"created": datetime(2000, 1, 1)})  # So that the same frames give the same bytes.
            styles = {kind: book.add_format({"num_format": code}) for kind, code in _TIME_FORMATS.items()}
            for sheet, layout in self._frames.items():
                try:
                    layout.write(book.add_worksheet(sheet), styles)
                except (XlsxWriterException, ValueError) as error:
                    raise InputError(FrameProblem(f"it cannot be a sheet of a workbook. {error}", "", sheet)) from None
        return stream.getvalue()

    def in_frames(self, problem: Problem) -> Problem:
        """The same problem, placed at its frame's row and column."""
        layout = self._frames.get(problem.sheet)
        if problem.file != self.name:
            return problem
        if layout is None:
            return Problem(problem.message)

        def other_cell(match: re.Match[str]) -> str:
            place = _place(*self._frames.get(match["sheet"] or "", layout).labels(match["cell"]))
            return f"{match['word']} {place}" if place else match[0]

        sheets = "|".join(map(re.escape, self._frames))
        pattern = rf"(?P<word>\bat|\bin(?= (?:{sheets})!)) (?:(?P<sheet>{sheets})!)?(?P<cell>[A-Z]{{1,2}}\d+)(?=\.)"
        row, column = layout.labels(problem.cell) if problem.cell else (None, None)
        return FrameProblem(re.sub(pattern, other_cell, problem.message), "", problem.sheet, problem.cell, row, column)


class _Layout:
    """Where a frame's cells go. An index of names or times is written as the first column; one of counts is not."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.index = frame.index.tolist()
        plain = frame.index.names == [None] and (frame.empty or pd.api.types.is_integer_dtype(frame.index))
        self.frame = frame if plain else frame.reset_index(allow_duplicates=True)
        self.columns = self.frame.columns.tolist()
        names = [*([] if plain else frame.index.names), *frame.columns]
        # With header=None, the columns are only counted and the headings are among the rows.
        counted = plain and names == list(range(len(names)))
        self.top = 0 if counted else frame.columns.nlevels
        levels = [name if isinstance(name, tuple) else (*[None] * (self.top - 1), name) for name in names]
        self.headings = [[_heading(name[level], names) for name in levels] for level in range(self.top)]

    def labels(self, cell: str) -> tuple[Hashable, Hashable]:
        row, column = position(cell)
        return (
            self.index[row - self.top] if 0 <= row - self.top < len(self.index) else None,
            self.columns[column] if column < len(self.columns) else None,
        )

    def write(self, sheet: Any, styles: Mapping[type, Any]) -> None:
        if len(self.frame) + self.top > MOST_ROWS or len(self.columns) > MOST_COLUMNS:
            raise ValueError(f"The limits are {MOST_ROWS:,} rows and {MOST_COLUMNS:,} columns.")
        for row, values in enumerate([*self.headings, *self.frame.astype(object).to_numpy().tolist()]):
            for column, value in enumerate(map(_plain, values)):
                if isinstance(value, bool):
                    sheet.write_boolean(row, column, value)
                elif isinstance(value, int | float):
                    sheet.write_number(row, column, value)
                elif isinstance(value, date | time | timedelta):
                    sheet.write_datetime(row, column, value, next(styles[k] for k in styles if isinstance(value, k)))
                elif value and len(value) > _LONGEST_TEXT:
                    raise ValueError(f"A text is longer than {_LONGEST_TEXT:,} characters.")
                elif value:
                    sheet.write_string(row, column, value)


def _heading(name: object, names: list[Any]) -> object:
    """Without what pandas adds: "Unnamed: 3" for an empty heading, and ".1" after one that repeats."""
    if not isinstance(name, str):
        return name
    base = re.sub(r"\.\d+$", "", name)
    # "T1.1" may be a name of its own, beside "T1".
    repeats = base in names and (base.endswith(("]", ")")) or says_time(base))
    return None if name.startswith("Unnamed: ") else base if repeats else name


def _plain(value: Any) -> str | float | date | time | timedelta | None:
    if isinstance(value, list | tuple | np.ndarray):
        return "; ".join(str(_plain(item)) for item in value)
    if pd.isna(value):
        return None
    if isinstance(value, np.floating):
        return _plain(float(str(value)))  # A float32 of 4.2 is 4.2, and not 4.19999981.
    value = value.item() if isinstance(value, np.integer | np.bool_) else value
    if isinstance(value, float) and not isfinite(value):
        return str(value)
    return value if isinstance(value, str | int | float | date | time | timedelta) else str(value)
