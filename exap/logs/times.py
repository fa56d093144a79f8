"""A log's time column, as minutes from time zero."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.errors import InputError
from exap.logs.cells import LogCells, LogOptions
from exap.logs.headings import (
    MINUTES_IN,
    is_clock_format,
    says_clock,
    says_elapsed,
    says_temperature,
    says_time,
    time_unit,
    time_unit_within,
)
from exap.logs.layout import ColumnHeading
from exap.logs.values import Ambiguous, Clock, clock, number, unit_in
from exap.spreadsheets.dates import parse_date
from exap.spreadsheets.formats.base import Value, letters

_DAY = 86400.0
_WORDS = {"ms": "milliseconds", "s": "seconds", "min": "minutes", "h": "hours", "d": "days"}


@dataclass(frozen=True, eq=False)
class TimeColumn:
    """A value for each row, NaN where it has none: seconds if the cells have colons, else the numbers as they stand.

    `of_day` is a clock time and not an elapsed one. `short` has two parts, taken so far as hours and minutes.
    """

    heading: ColumnHeading
    values: Array
    of_day: bool = False
    short: bool = False

    @property
    def label(self) -> str:
        name, column = self.heading.name, f"column {letters(self.heading.index)}"
        return f"'{name}' ({column})" if name else column

    @property
    def numeric(self) -> bool:
        return self.heading.sort != "clock"

    @property
    def varies(self) -> bool:
        known = self.values[~np.isnan(self.values)]
        return len(known) > 1 and bool(np.ptp(known) > 0)


def time_headings(headings: Sequence[ColumnHeading]) -> list[ColumnHeading]:
    """The columns that hold times. Failing any, one that is headed like "t" or "min", or a first one that rises."""
    found = [heading for heading in headings if heading.is_time]
    rising = [heading for heading in headings if heading.rises and heading.sort == "number" and not heading.unit]
    terse = [heading for heading in rising if heading.name == "t" or time_unit(heading.name)]
    # "Min" may be the lowest of some channels, so it counts only in front of them.
    leading = [heading for heading in headings if heading.sort == "number"][:2]
    if not any(heading.sort == "number" for heading in found):
        found += [heading for heading in terse if heading in leading or not found][:1]
    first = [heading for heading in rising if heading in leading[:1] and not says_temperature(heading.name)]
    return sorted(found, key=lambda heading: heading.index) or first


def clock_column(heading: ColumnHeading, cells: Sequence[Value]) -> TimeColumn:
    # A spreadsheet keeps midnight, or a duration of nothing, as a plain 0.
    read = [Clock(0.0) if cell == 0 else clock(cell) for cell in cells]
    known = [item for item in read if item]
    days = _days([item.day for item in known if item.day is not None])
    seconds = np.array([item.seconds + _DAY * days.get(item.day, 0) if item else math.nan for item in read])
    if not known:
        return TimeColumn(heading, seconds)
    if any(item.lasting for item in known) or says_elapsed(heading.name) or known[0].seconds >= _DAY:
        of_day = False
    else:
        # No test starts in the first ten minutes after midnight as often as a stopwatch does.
        of_day = known[0].of_day or says_clock(heading.name) or known[0].seconds >= 600
    if any(item.short for item in known) and not all(item.short for item in known):
        # 59:50 and then 1:00:00.
        seconds[[bool(item and item.short) for item in read]] /= 60
        of_day = False
    return TimeColumn(heading, seconds, of_day, all(item.short for item in known))


def _days(written: list[date | str]) -> dict[date | str | None, int]:
    """Days after the first. Where 03/04 could be either month, each new date is the next day."""
    distinct = list(dict.fromkeys(written))
    try:
        dates = [day if isinstance(day, date) else parse_date(day) for day in distinct]
    except ValueError:
        return {day: index for index, day in enumerate(distinct)}
    return {day: (parsed - dates[0]).days for day, parsed in zip(distinct, dates, strict=True)}


def _unwrapped(seconds: Array, period: float) -> tuple[Array, bool]:
    known = ~np.isnan(seconds)
    steps = np.diff(seconds[known], prepend=seconds[known][:1])
    least = period * (0.75 if period == _DAY else 0.95)  # A smaller step back is a restart.
    turns = np.cumsum((steps < -least) & (steps > -period), dtype=int)
    if (steps < 0).sum() > (steps > 0).sum():  # The newest reading is first.
        turns = -np.cumsum((steps > least) & (steps < period), dtype=int)
    result = seconds.copy()
    result[known] += period * turns
    return result, bool(turns.any())


@dataclass(frozen=True)
class TimeZero:
    """The start of heating, as one block passes it to the next: in seconds of the day, and of an elapsed time."""

    clock: float | None
    elapsed: float


class Timing:
    """Settles which column is a block's time, its unit and its zero. `notes` say how.

    In a log that is not `alone`, the time unit that the user gives is only for the columns that state none.
    """

    def __init__(
        self, cells: LogCells, columns: Sequence[TimeColumn], options: LogOptions, titled: str, alone: bool
    ) -> None:
        self.cells, self.options, self.titled, self.alone = cells, options, titled, alone
        self.notes: list[str] = []
        self.columns = [column for column in columns if column.varies]
        if not self.columns:
            raise cells.error("no time column was found. Head one 'Time', with its unit: 'Time [s]'.")
        self.asked = time_unit(options.time_unit or "")
        if options.time_unit is not None and not self.asked:
            raise self._error("time_unit", f"is '{options.time_unit}'. Expected one of {', '.join(MINUTES_IN)}.")
        # A column of dates alone varies only at midnight.
        usable = [column for column in self.columns if column.heading.rises] or self.columns
        self.column = next((column for column in usable if not column.of_day), usable[0])
        self.unit, self.unit_assumed = "", False
        self.of_day = self.column.of_day

    @property
    def has_clock(self) -> bool:
        return any(column.of_day for column in self.columns)

    def minutes(self, shared: TimeZero | None) -> tuple[Array, TimeZero]:
        """Each row's time, and the zero. `shared` is the zero of an earlier block."""
        column = self.column
        if others := [other.label for other in self.columns if other is not column]:
            self.notes.append(f"Also times, and not read as channels: {', '.join(others)}.")
        if not column.heading.is_time and not says_time(column.heading.name):
            self.notes.append(f"No column is headed as the time, so {column.label} was taken for it.")
        seconds = self._numbers() if column.numeric else self._colons(column)
        zero = self._zero(seconds) if shared is None else self._zero_shared(seconds, shared)
        if zero >= np.nanmax(seconds):
            if self.options.time_zero is None:
                raise self.cells.error(
                    f"every time in {column.label} is zero or less. Set {self.options.name('time_zero')}."
                )
            raise self._error("time_zero", f"is '{self.options.time_zero}', and the log has no reading after it.")
        # To the millisecond, which undoes the rounding of times stored as fractions of a day.
        minutes: Array = np.round(seconds - zero, 3) / 60 + 0.0
        return minutes, shared or self._passed_on(seconds, zero)

    def _error(self, option: str, message: str) -> InputError:
        return self.options.error(option, f"{self.options.name(option)} {message}", self.cells)

    def _numbers(self) -> Array:
        column = self.column
        stated = time_unit(column.heading.unit) or (
            "" if column.heading.name in ("h", "d") else time_unit(column.heading.name)
        )
        if not stated and column.heading.is_time and not column.of_day:
            stated = time_unit_within(column.heading.name) or self.titled
        if stated and self.asked and stated != self.asked and self.alone:
            message = f"is '{self.asked}', but the log gives {column.label} in {_WORDS[stated]}. Correct one of them."
            raise self._error("time_unit", message)
        self.unit, how = stated or self.asked, "as the log says" if stated else "as specified"
        first, step = np.nanmin(column.values), np.nanmedian(np.abs(np.diff(column.values[~np.isnan(column.values)])))
        if not self.unit and 30_000 < first < 80_000 and step < 0.01:
            self.unit, how, self.of_day = "d", "as Excel counts dates", True
        elif not self.unit and is_clock_format(column.heading.unit) and np.nanmax(column.values) < 2:
            self.unit, how, self.of_day = "d", "as Excel stores times", bool(first * _DAY >= 600)
        elif not self.unit and (1e9 < first < 3e9 or 1e12 < first < 3e12):
            self.unit, how = "s" if first < 3e9 else "ms", "since 1970"
        elif not self.unit:
            self.unit, how = self._unit_by_clock()
        if not self.unit and self.options.usual_unit:
            self.unit, how = self.options.usual_unit, "as no unit is given"
        if not self.unit:
            message = (
                f"the unit of the time in {column.label} is not given: it runs from {show(first)} to "
                f"{show(np.nanmax(column.values))}. Set {self.options.name('time_unit')} to s, min or h."
            )
            raise self.options.error("time_unit", message, self.cells)
        self.unit_assumed = not stated and self.unit in (self.asked, self.options.usual_unit)
        self.notes.append(f"The time is {column.label}, in {_WORDS[self.unit]} {how}.")
        seconds: Array = column.values * (60 * MINUTES_IN[self.unit])
        # Seconds since 1970, and days since 1900, are no elapsed times.
        self.of_day = self.of_day or bool(np.nanmin(seconds) > 1e8)
        return seconds

    def _unit_by_clock(self) -> tuple[str, str]:
        for other in self.columns:
            both = ~np.isnan(other.values) & ~np.isnan(self.column.values)
            scale = 1 / 60 if not other.numeric and not other.short else MINUTES_IN.get(time_unit(other.heading.unit))
            if scale and both.sum() > 1 and (span := np.ptp(self.column.values[both])):
                values = other.values if other.numeric else _unwrapped(other.values, _DAY)[0]
                for unit, minutes in MINUTES_IN.items():
                    if math.isclose(np.ptp(values[both]) * scale, span * minutes, rel_tol=0.02):
                        return unit, f"to agree with {other.label}"
        return "", ""

    def _colons(self, column: TimeColumn) -> Array:
        seconds, form = column.values, "a clock time" if column.of_day else "hours, minutes and seconds"
        self.unit = self.asked
        if column.short:
            self.unit = self._last_part(column)
            form = "minutes and seconds" if self.unit == "s" else "hours and minutes"
            if self.unit == "s":
                seconds, self.of_day = seconds / 60, False
        elif self.asked and self.options.time_zero is None:
            form += f", so {self.options.name('time_unit')} is not needed"
        period, turn = _DAY, "midnight"
        if np.nanmax(seconds) < 3600:
            period, turn = 3600, "the hour"
        elif self.of_day and np.nanmin(seconds) >= 3600 and np.nanmax(seconds) < 13 * 3600:
            period, turn = _DAY / 2, "one o'clock on a 12-hour clock"
        seconds, wrapped = _unwrapped(seconds, period)
        passing = f" It passes {turn}." if wrapped else ""
        self.notes.append(f"The time is {column.label}, read as {form}.{passing}")
        return seconds

    def _last_part(self, column: TimeColumn) -> str:
        written = f"{column.heading.name} {column.heading.unit}".casefold()
        if "h:m" in written or "m:s" in written or "min:s" in written:
            return "min" if "h:m" in written else "s"
        if np.nanmax(column.values) >= _DAY + 3600:
            return "s"
        if self.asked in ("s", "min"):
            return self.asked
        message = (
            f"the times in {column.label} have two parts, which is ambiguous. Set {self.options.name('time_unit')} "
            "to s if they are minutes and seconds, or to min if they are hours and minutes."
        )
        raise self.options.error("time_unit", message, self.cells)

    def _zero(self, seconds: Array) -> float:
        text, start = self.options.time_zero, float(np.nanmin(seconds))
        if text is None:
            if self.of_day:
                name = self.options.name("time_zero")
                self.notes.append(f"Time zero is the first reading. If heating started later, set {name}.")
            return start if self.of_day else 0.0
        self.notes.append(f"Time zero is {text.strip()}, as specified.")
        if written := clock(text):
            return self._zero_by_clock(seconds, written)
        try:
            value = number(text, "")
        except Ambiguous:
            raise self._error("time_zero", f"is '{text}', which is ambiguous. Write it without a comma.") from None
        unit = time_unit(unit_in(text)) if unit_in(text) else self.unit
        if not math.isfinite(value) or (unit_in(text) and not unit):
            raise self._error("time_zero", f"is '{text}'. Expected a number, or a clock time such as 10:42:30.")
        if not unit and value:
            raise self._error(
                "time_zero", f"is '{text}', with no unit. Write '{text} s', '{text} min' or a clock time."
            )
        value *= 60 * MINUTES_IN[unit or "s"]
        return start + value if self.of_day and value < 1e8 else value

    def _clock_times(self, seconds: Array) -> Array | None:
        """The time of day on each row, in seconds, if the block has it."""
        if self.of_day:
            return seconds
        beside = next((column for column in self.columns if column.of_day and column.heading.rises), None)
        if beside is None:
            return None
        in_days = beside.numeric and np.nanmax(beside.values) < 1e6
        times = beside.values * _DAY if in_days else _unwrapped(beside.values, _DAY)[0]
        return times if (~np.isnan(times) & ~np.isnan(seconds)).any() else None

    def _passed_on(self, seconds: Array, zero: float) -> TimeZero:
        times, written = self._clock_times(seconds), clock(self.options.time_zero or "")
        by_clock = times is not None and written is not None and not written.lasting and written.seconds != zero
        elapsed = zero - (float(np.nanmin(seconds)) if self.of_day else 0)
        if by_clock or (self.of_day and written):
            elapsed = 0.0
        if times is None:
            return TimeZero(None, elapsed)
        nearest = np.nanargmin(np.abs(seconds - zero) + 0 * times)
        return TimeZero(float(times[nearest] + zero - seconds[nearest]) % _DAY, elapsed)

    def _zero_shared(self, seconds: Array, shared: TimeZero) -> float:
        times = self._clock_times(seconds)
        if times is not None and shared.clock is not None:
            self.notes.append("Its clock is taken to agree with that of the first time column.")
            return _at_clock(seconds, times, shared.clock)[0]
        start = "its first reading" if self.of_day else "its own zero"
        later = f"{show(shared.elapsed, 's')} after " if shared.elapsed else ""
        self.notes.append(
            f"It has no clock in common with the first time column, so heating starts {later or 'at '}{start}."
        )
        return shared.elapsed + (float(np.nanmin(seconds)) if self.of_day else 0)

    def _zero_by_clock(self, seconds: Array, written: Clock) -> float:
        times = None if written.lasting and not self.of_day else self._clock_times(seconds)
        if times is None:
            return self._zero_elapsed(seconds, written)
        zero, inside = _at_clock(seconds, times, written.seconds)
        if inside:
            return zero
        if not self.of_day and written.seconds < np.nanmax(seconds):
            return self._zero_elapsed(seconds, written)
        raise self._error("time_zero", f"is '{self.options.time_zero}', which is outside the log's clock times.")

    def _zero_elapsed(self, seconds: Array, written: Clock) -> float:
        if written.short and not self.column.short:
            raise self._error("time_zero", f"is '{self.options.time_zero}', which is ambiguous. Write it as hh:mm:ss.")
        return written.seconds / 60 if written.short and self.unit == "s" else written.seconds


def _at_clock(seconds: Array, times: Array, of_day: float) -> tuple[float, bool]:
    """`seconds` at a time of day, on the day that is nearest to the log; and whether the log is near that time."""
    middle = (np.nanmin(times) + np.nanmax(times)) / 2
    moment = of_day + _DAY * round((middle - of_day) / _DAY)
    nearest = np.nanargmin(np.abs(times - moment) + 0 * seconds)
    return float(seconds[nearest] + moment - times[nearest]), bool(
        np.nanmin(times) - 3600 <= moment <= np.nanmax(times)
    )
