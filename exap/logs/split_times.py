"""A time that is spread over columns: hours, minutes and seconds, or a clock time and its milliseconds."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from exap.calculation.units import Array
from exap.logs.headings import MINUTES_IN, says_clock, says_elapsed, time_unit
from exap.logs.layout import ColumnHeading, LogLayout
from exap.logs.readings import LogReadings
from exap.logs.times import TimeColumn, clock_column
from exap.spreadsheets.formats.base import letters


def _seconds_in(heading: ColumnHeading) -> float:
    unit = (time_unit(heading.unit) or time_unit(heading.name)) if heading.sort == "number" else ""
    return 60 * MINUTES_IN[unit] if unit else 0.0


def time_column(heading: ColumnHeading, layout: LogLayout, body: LogReadings) -> TimeColumn:
    if heading.index not in body.clocks:
        values = body.numbers[heading.index]
        if packed := re.search(r"hhmmss|\b(?:mm|min)[.,](?:ss|sec)\b", f"{heading.name} {heading.unit}".casefold()):
            return _unpacked(heading, values, packed[0] == "hhmmss")
        dated = says_clock(heading.name) and not (values < 30_000).any()  # As Excel counts dates.
        return TimeColumn(heading.with_unit(body.units[heading.index]), values, dated)
    column = clock_column(heading, body.clocks[heading.index])
    # Beside a date, 12:30 is a time of day.
    beside = layout.headings[max(heading.index - 1, 0) : heading.index + 1]
    if column.short and column.of_day and not heading.unit and any(says_clock(other.name) for other in beside):
        return replace(column, short=False)
    return column


def _unpacked(heading: ColumnHeading, values: Array, hours: bool) -> TimeColumn:
    """104230 as 10:42:30, or 12.30 as 12 min 30 s."""
    rest, seconds = np.divmod(np.abs(values) if hours else np.round(100 * np.abs(values), 6), 100)
    minutes = rest // 100 * 60 + rest % 100 if hours else rest
    of_day = hours and not says_elapsed(heading.name) and not (minutes[:1] < 10).any()
    return TimeColumn(replace(heading, unit="", sort="clock"), np.sign(values) * (60 * minutes + seconds), of_day)


def joined_time(
    layout: LogLayout, body: LogReadings, notes: list[str], first: int
) -> tuple[TimeColumn, set[int]] | None:
    """The whole time and the columns that it was made from, if the log splits it from column `first` on."""
    for lead, following in pairwise(layout.headings[first:]):
        size = 1.0 if lead.sort == "clock" else _seconds_in(lead)
        if not 0 < size <= 3600 or not _seconds_in(following):
            continue
        column = time_column(lead, layout, body)
        seconds, used = column.values * size, [lead.index]
        known = column.values[~np.isnan(column.values)]
        # A column that rises on every row is a whole time already.
        if column.short or (known % 1).any() or (column.numeric and np.diff(known).all()):
            continue
        for heading in layout.headings[following.index :]:
            part = body.numbers[heading.index] * _seconds_in(heading)
            if not 0 < _seconds_in(heading) <= size or (part < 0).any() or (part >= size).any():
                break
            seconds, size = seconds + part, _seconds_in(heading)
            used.append(heading.index)
        if len(used) > 1:
            notes.append(f"The time is the sum of columns {', '.join(map(letters, used))}.")
            hours = _seconds_in(lead) == 3600 and not says_elapsed(lead.name) and bool(known[:1].any())
            whole = replace(lead, unit="", sort="clock", rises=True)
            return TimeColumn(whole, seconds, hours if column.numeric else column.of_day), set(used)
    return None
