"""Which rows of a log are readings, and in what order."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.logs.cells import LogCells
from exap.logs.channels import Mask
from exap.logs.faults import runs
from exap.logs.headings import says_time
from exap.logs.layout import ColumnHeading, LogLayout
from exap.logs.readings import LogReadings
from exap.logs.times import TimeColumn
from exap.logs.values import sort_of
from exap.spreadsheets.text import as_text

LONGEST_LOG_MIN = 366 * 1440
_MORE_THAN_A_FOOTER = 8


def usable_rows(
    cells: LogCells,
    layout: LogLayout,
    body: LogReadings,
    minutes: Array,
    headings: Sequence[ColumnHeading],
    column: TimeColumn,
    notes: list[str],
) -> NDArray[np.intp]:
    """The rows that have a time and a reading, in order of time."""
    timed = ~np.isnan(minutes)
    filled = body.filled[[heading.index for heading in headings]].any(axis=0)
    written = filled | body.filled[column.heading.index]
    skipped = {"no time": written & ~timed, "no readings": timed & ~filled}
    if cells.ends_mid_line and len(minutes) > 2 and 0 < len(cells.rows[-1]) < len(cells.rows[-2]) and timed[-1]:
        skipped["a line that is cut short"] = np.arange(len(minutes)) == len(minutes) - 1
    rows = np.flatnonzero(timed & ~np.any(list(skipped.values()), axis=0))
    columns = [column.heading.index, *(heading.index for heading in headings)]
    _refuse_other_headings(cells, layout, (filled & ~timed)[: rows.max(initial=0)], columns)
    _refuse_longer_table(cells, layout, body, headings, column, rows.max(initial=0))
    steps = np.diff(minutes[rows])
    if (steps <= 0).all() and steps.any():
        rows, steps = rows[::-1], -steps[::-1]
        notes.append("The newest reading is first, so the rows were read from the bottom.")
    if (steps < 0).any():
        skipped |= _out_of_order(body.numbers, columns[1:], minutes, rows, column)
        rows = rows[~np.any(list(skipped.values()), axis=0)[rows]]
        steps = np.diff(minutes[rows])
    if (steps < 0).any():
        step = int(np.argmax(steps < 0))
        message = (
            f"the time goes back from {show(minutes[rows[step]])} to {show(minutes[rows[step + 1]], 'min')}. "
            "If the logger was restarted, correct the times or keep only the rows of the test."
        )
        raise cells.error(message, layout.start + int(rows[step + 1]), column.heading.index)
    if len(steps):
        _refuse_stacked(cells, layout, body, rows, steps)
    skipped["the same time as the row before"] = np.isin(np.arange(len(minutes)), rows[1:][steps == 0])
    rows = np.append(rows[:1], rows[1:][steps > 0])
    if len(rows) < 2:
        raise cells.error("the log has fewer than two rows with a time and a reading. Export it again.")
    for row in (rows[0], rows[-1]):
        if not abs(minutes[row]) <= LONGEST_LOG_MIN:
            message = f"this time is {show(minutes[row], 'min')}, over a year from time zero. Check it and its unit."
            raise cells.error(message, layout.start + int(row), column.heading.index)
    notes += [f"Skipped, with {why}: {row_list(mask, layout.start)}." for why, mask in skipped.items() if mask.any()]
    return rows


def _out_of_order(
    numbers: Array, channels: list[int], minutes: Array, rows: NDArray[np.intp], column: TimeColumn
) -> dict[str, Mask]:
    """Rows that break the order of time and hold no reading of their own."""
    counts, repeats = np.zeros((2, len(minutes)), dtype=bool)
    # Some loggers end their headings with the number of readings in each column.
    if (numbers[channels, rows[0]] == column.values[rows[0]]).all() and minutes[rows[1]] < minutes[rows[0]]:
        counts[rows[0]], rows = True, rows[1:]
    # Others fill the rest of a buffer with zeros.
    while len(rows) > 2 and column.values[rows[-1]] == 0 and not numbers[channels, rows[-1]].any():
        counts[rows[-1]], rows = True, rows[:-1]
    # A summary under the log, or two exports that overlap. A summary may be rounded.
    latest = np.maximum.accumulate(minutes[rows])
    for place in np.flatnonzero(minutes[rows] < latest).tolist():
        row, first = rows[place], rows[np.searchsorted(latest, minutes[rows[place]])]
        same = np.allclose(numbers[channels, row], numbers[channels, first], rtol=0, atol=0.5, equal_nan=True)
        if minutes[first] != minutes[row] or not same:
            break
        repeats[row] = True
    return {"one number in every column": counts, "the time and readings of an earlier row": repeats}


def _refuse_other_headings(cells: LogCells, layout: LogLayout, untimed: Mask, columns: Sequence[int]) -> None:
    """Refuse headings that change part of the way down. The same headings may repeat on each page."""

    def texts(row: int) -> list[str]:
        found = cells.rows[row]
        return [as_text(found[column]) if column < len(found) else "" for column in columns]

    known = {tuple(map(name_key, texts(row))) for row in range(layout.start)}
    for row in (layout.start + np.flatnonzero(untimed)).tolist():
        time, *names = texts(row)
        if says_time(time) and tuple(map(name_key, [time, *names])) not in known:
            worded = sum(sort_of(name) == "words" for name in names)
            if worded > len(names) / 2 and all(len(name) < 80 for name in names):
                message = "these headings differ from those above, and readings follow. Keep one table in the file."
                raise cells.error(message, row, columns[0])


def _refuse_longer_table(
    cells: LogCells,
    layout: LogLayout,
    body: LogReadings,
    headings: Sequence[ColumnHeading],
    column: TimeColumn,
    last: int,
) -> None:
    """Channels that run on where the time and the others end are another logger's, whose time was not found."""
    beyond = slice(last + 1, last + 1 + _MORE_THAN_A_FOOTER)
    counts = {heading.index: np.isfinite(body.numbers[heading.index, beyond]).sum() for heading in headings}
    longer = [index for index, count in counts.items() if count == _MORE_THAN_A_FOOTER]
    if len(longer) > 1 and 0 in counts.values() and not body.filled[column.heading.index, beyond].any():
        message = (
            f"these readings go on below the last time in {column.label}, so they seem to have a time of their own. "
            "Head its column 'Time', with the unit, or delete the rows that have no time."
        )
        raise cells.error(message, layout.start + last + 1, longer[0])


def _refuse_stacked(
    cells: LogCells, layout: LogLayout, body: LogReadings, rows: NDArray[np.intp], steps: Array
) -> None:
    """Refuse a log that has a row for each channel at each time. Only its first channel would be read."""
    repeated = np.flatnonzero(steps == 0)
    if len(repeated) < len(steps) / 2:
        return
    pairs = [[cells.rows[layout.start + int(row)] for row in rows[step : step + 2]] for step in repeated[:20]]
    for heading in layout.headings:
        column = heading.index
        named = heading.sort == "words" or name_key(heading.name) in ("channel", "ch", "sensor", "kanal")
        full = body.filled[column, rows].all()
        if named and full and all(first[column] != second[column] for first, second in pairs):
            message = "each time has several rows, told apart by this column. Export a column for each channel."
            raise cells.error(message, layout.start, column)


def row_list(mask: Mask, start: int) -> str:
    spans = [f"{start + first + 1}" + (f" to {start + end}" if end > first + 1 else "") for first, end in runs(mask)]
    return f"{'row' if mask.sum() == 1 else 'rows'} {first_few(spans)}"


def first_few(items: Iterable[str], most: int = 8) -> str:
    listed = list(items)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most} more" if len(listed) > most else "")
