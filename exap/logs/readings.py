"""The cells under a log's headings, as numbers for each channel."""

from array import array
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

import numpy as np

from exap.calculation.units import Array
from exap.logs.cells import LogCells
from exap.logs.channels import Kind, Mask, RawChannel
from exap.logs.headings import TEMPERATURE_UNITS, says_other, says_remark, says_temperature, unit_of
from exap.logs.layout import ColumnHeading, LogLayout
from exap.logs.values import Ambiguous, Numbers, decimal_marks, sort_of, unit_in, without_footnote
from exap.spreadsheets.conversions import convert
from exap.spreadsheets.formats.base import Value, letters
from exap.spreadsheets.text import as_text, quoted

_CHUNK_CELLS = 50_000
_SAMPLE_ROWS = 60
_MOST_MARKS = 50


@dataclass(frozen=True, eq=False)
class LogReadings:
    """`numbers[column, row]`, from the first row of readings. `filled` marks the cells that are not blank.

    `words` counts each column's cells that are no number, and `clocks` keeps the cells of the columns of clock times.
    """

    numbers: Array
    filled: Mask
    words: list[Counter[str]]
    clocks: dict[int, list[Value]]
    units: list[str]
    notes: tuple[str, ...]


def read_body(cells: LogCells, layout: LogLayout) -> LogReadings:
    height = len(cells.rows) - layout.start
    sample = list(zip_longest(*cells.rows[layout.start :: max(height // _SAMPLE_ROWS, 1)], fillvalue=""))
    width = len(layout.headings)
    sample = sample[:width] + [()] * (width - len(sample))
    parsers, notes = _parsers(sample)
    numbers, filled = np.full((width, height), np.nan), np.zeros((width, height), dtype=bool)
    words: list[Counter[str]] = [Counter() for _ in range(width)]
    clocks: dict[int, list[Value]] = {heading.index: [] for heading in layout.headings if heading.sort == "clock"}
    size, beyond = max(_CHUNK_CELLS // width, 50), 0
    for top in range(0, height, size):
        rows = cells.rows[layout.start + top : layout.start + top + size]
        if cells.delimiter:
            beyond += _check_widths(cells, layout, rows, layout.start + top)
        part = slice(top, top + len(rows))
        columns = list(zip_longest(*rows, fillvalue=""))[:width]
        for column, written in enumerate(columns + [("",) * len(rows)] * (width - len(columns))):
            found = tuple(map(without_footnote, written)) if layout.headings[column].is_time else written
            if column in clocks:
                clocks[column] += found
                continue
            try:
                numbers[column, part] = _numbers(found, parsers[column])
            except Ambiguous as error:
                text = error.args[0]
                message = (
                    f"{quoted(text)} is ambiguous: nothing in the log shows whether its comma marks thousands or "
                    "decimals. Export the log without thousands separators, or with decimal points."
                )
                raise cells.error(message, layout.start + top + found.index(text), column) from None
            filled[column, part] = known = np.isfinite(numbers[column, part])
            for row in () if known.all() else np.flatnonzero(~known).tolist():
                numbers[column, top + row] = np.nan
                if found[row] != "" and (text := as_text(found[row])):
                    filled[column, top + row] = True
                    if text in words[column] or len(words[column]) < _MOST_MARKS:
                        words[column][text] += 1
    if beyond:
        notes += (f"In {beyond} of the rows, cells to the right of column {letters(width - 1)} were not read.",)
    units = [next(filter(None, map(unit_in, found)), "") for found in sample]
    return LogReadings(numbers, filled, words, clocks, units, notes)


def _numbers(found: Sequence[Value], parser: Numbers) -> Array:
    try:
        return np.frombuffer(array("d", found))  # type: ignore[type-var, unused-ignore]
    except TypeError:
        return np.fromiter(map(parser.__getitem__, found), float, len(found))


def _parsers(sample: Sequence[Sequence[Value]]) -> tuple[list[Numbers], tuple[str, ...]]:
    """A column's own numbers say which its decimal mark is; failing that, those of the whole log."""
    shown = [decimal_marks(found) for found in sample]
    everywhere = set[str]().union(*shown)
    parsers = {mark: Numbers(mark) for mark in ("", ".", ",")}
    marks = ["".join(own or everywhere) for own in shown]
    notes = ("Commas are read as decimal marks.",) if "," in everywhere else ()
    return [parsers.get(mark, parsers[""]) for mark in marks], notes


def _check_widths(cells: LogCells, layout: LogLayout, rows: Sequence[Sequence[Value]], first: int) -> int:
    """How many rows have cells beyond the columns. With commas between cells, extra numbers mean a split one."""
    beyond = 0
    for offset, row in enumerate(rows):
        extra = {sort_of(cell) for cell in row[layout.named :]} - {"blank"}
        if extra == {"number"} and cells.delimiter == "," and sort_of(row[layout.named]) == "number":
            message = (
                f"this row has {len(row)} cells under {layout.named} names, so a comma inside a number may have split "
                "it. Export the log with semicolons or decimal points, or name every column."
            )
            raise cells.error(message, first + offset, layout.named)
        beyond += bool(extra) and any(sort_of(cell) != "blank" for cell in row[len(layout.headings) :])
    return beyond


def is_channel(heading: ColumnHeading, body: LogReadings, rows: Mask, apart: bool) -> bool:
    """False for remarks, and for details that stand beside the readings. `apart` is beyond an empty column."""
    count = int(np.isfinite(body.numbers[heading.index, rows]).sum())
    words = body.words[heading.index]
    remarks = sum(times for text, times in words.items() if sort_of(text) != "mark")
    if count + words.total() - remarks >= rows.sum() / 2:
        return True
    if heading.unit in TEMPERATURE_UNITS.values() or (says_temperature(heading.name) and not apart):
        return True
    if not heading.name or says_remark(heading.name):
        return False
    return (bool(heading.unit) or not apart) and (count > remarks or not remarks)


def make_channel(heading: ColumnHeading, times: Array, values: Array, body: LogReadings) -> RawChannel:
    unit = heading.unit or unit_of(body.units[heading.index])
    marks = tuple((text[:20], count) for text, count in body.words[heading.index].most_common(3))
    name = heading.name or f"Column {letters(heading.index)}"
    column = RawChannel(
        name, letters(heading.index), times, values, unit, unit, _kind(heading, unit, values), marks, heading.others
    )
    return in_celsius(column, unit) if column.kind == "temperature" else column


def _kind(heading: ColumnHeading, unit: str, values: Array) -> Kind:
    if unit:
        return "temperature" if unit in TEMPERATURE_UNITS.values() else "other"
    if says_other(heading.name):
        return "other"
    if any(map(says_temperature, (heading.name, *heading.others))):
        return "temperature"
    # "CH7" is a thermocouple if it starts at room temperature and heats.
    known = values[np.abs(values) < 3000]
    heats = len(known) > 0 and 5 <= known[0] <= 45 and known[0] + 50 < known.max() <= 1500
    return "temperature" if heats else "unknown"


def in_celsius(column: RawChannel, unit: str) -> RawChannel:
    """The column as a temperature. `unit` is that of its values; with none they are °C."""
    values = column.values
    if unit == "K" and np.isfinite(values).any() and -50 < values[np.isfinite(values)][0] < 200:
        # No fire test starts below 200 K: this K is the thermocouple's type, or a rise.
        return replace(column, unit="°C", written_unit="", kind="temperature")
    if unit in ("K", "°F"):
        zero = convert(0.0, unit, "°C")
        real = np.abs(values) < 1e4  # A logger's code for an overload is shown as it was written.
        values = values.copy()
        values[real] = np.round(zero + values[real] * (convert(1.0, unit, "°C") - zero), 8)
    return replace(column, values=values, unit="°C", written_unit=unit, kind="temperature")
