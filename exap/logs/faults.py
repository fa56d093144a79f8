"""Which channels failed, when and how.

A brief gap, overload or spike costs only its own readings. Anything worse is a fault, from which the channel is
left out. Every threshold here is listed in docs/logs.md.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.logs.channels import Channel, Fault, Log, Mask, RawChannel, RawLog

LOWEST_READING_C, HIGHEST_READING_C = -60.0, 1500.0
TYPE_K_TOP_C = (1370.0, 1372.0)
BRIEF_MIN, BRIEF_READINGS = 2.0, 3
BRIEF_OVERLOAD_MIN = 0.5
JUMP_K = 150.0
STUCK_MIN = 3.0
SWING_K, SWINGS, SWINGS_WITHIN_MIN = 100.0, 3, 15.0
FLOATING_C = 1200.0
REVERSED_C = -10.0
PLATEAU_C, LONGEST_PLATEAU_MIN = (90.0, 110.0), 30.0
# What loggers write for an open circuit, whatever the channel measures.
_CODES = (999, 999.9, 3276.7, 3276.8, 8888, 9999, 9999.9, 9999.99, 32767, 32768, 65535, 99999, 99999.9, 999998, 999999)
_STEADY = re.compile(r"ambi|room|\blab|cjc|cold.?j|set.?p|umgebung|raum|omgeving|\bamb|otocz|\bref", re.IGNORECASE)


def runs(mask: Mask) -> Iterator[tuple[int, int]]:
    """The start and the end (exclusive) of each stretch of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return zip(edges[::2], edges[1::2], strict=True)


def overloads(column: RawChannel) -> Mask:
    """The readings that are a logger's code for a failure, or that no such sensor can give."""
    values = column.values
    if column.kind == "temperature":
        bad = (values < LOWEST_READING_C) | (values > HIGHEST_READING_C)
        top = (values >= TYPE_K_TOP_C[0]) & (values <= TYPE_K_TOP_C[1])
        # A furnace may pass through the top of a type K's range; only a saturated one stays there.
        for start, end in runs(top):
            bad[start:end] = end - start > 1 and np.ptp(values[start:end]) == 0
        return bad
    size = np.abs(values)
    if not (size >= _CODES[0]).any():
        return np.zeros(len(values), dtype=bool)
    suspect: Mask = np.isin(size, _CODES) | (size >= 1e9)
    if column.kind == "unknown":
        suspect |= (size == 3320) | (size == 3330)
    # A load or a heat release may really pass through such a value.
    ordinary = size[~suspect & ~np.isnan(size)]
    if len(ordinary):
        suspect &= size > 1.5 * ordinary.max()
    return suspect


def _spikes(values: Array) -> Mask:
    """One or two readings far from neighbours that agree with each other."""
    found = np.zeros(len(values), dtype=bool)
    for start in (np.flatnonzero(np.abs(np.diff(values)) > JUMP_K) + 1).tolist():
        for end in range(start + 1, min(start + 3, len(values))):
            before, inside, after = values[start - 1], values[start:end], values[end]
            away = np.maximum(inside - max(before, after), min(before, after) - inside).min()
            if not found[start - 1] and away > max(JUMP_K, 3 * abs(after - before)):
                found[start:end] = True
                break
    return found


def _sticks_at(times: Array, values: Array, start: int, last: int, temperature: bool) -> int | None:
    """The first false reading, if the equal readings from `start` to `last` are a stuck channel's."""
    level, minutes = values[start], times[last] - times[start]
    first = max(min(int(np.searchsorted(times, times[start] - 2)), start - 2), 0)
    before = values[first : start + 1]
    steps = np.abs(np.diff(before))
    if len(steps) > 1 and steps[-1] > 4 * steps[:-1].max() + 20:
        return start  # It leapt to this value, so even the first of them is false.
    if temperature and level == 0 and before[-2] > 10 and minutes >= STUCK_MIN:
        return start  # Some loggers write 0 for no reading.
    # A channel that levels off slows down first. One that sticks was still on the move, by more than its last digit.
    digit = min(steps[steps > 0].min(), 10 if level >= 1000 else 1)
    expected = np.ptp(before) * min(minutes, 10) / (times[start] - times[first])
    if minutes < STUCK_MIN or np.ptp(before) < 2.5 * digit or expected < max(5, 8 * digit):
        return None
    ends = last + 1 == len(values)
    if not ends and abs(values[last + 1] - level) <= 1.5 * digit and np.ptp(values[last : last + 4]) <= 2 * digit:
        return None  # It creeps on from the same value, so it was not false.
    resumes = not ends and abs(values[last + 1] - level) < max(expected / 2, 2 * steps.max())
    drying = PLATEAU_C[0] <= level <= PLATEAU_C[1] and (resumes or (ends and minutes <= LONGEST_PLATEAU_MIN))
    cooled = level < 50 and level < before[0]
    return None if temperature and (drying or cooled) else start + 1


def _floating(values: Array) -> Iterator[Fault]:
    """An open input can float near the top of its range, without the steady value that marks an overload."""
    leaps = np.flatnonzero((np.diff(values) > 2 * JUMP_K) & (values[1:] > FLOATING_C))
    for index in leaps[:1].tolist():
        yield Fault(index + 1, f"failed: a leap from {show(values[index])} to {show(values[index + 1], '°C')}")


def _turning_points(values: Array, swing: float) -> list[int]:
    """The peaks and troughs, from the first peak on, after which the readings move back by at least `swing`."""
    if (np.maximum.accumulate(values) - values).max() < swing:
        return []
    turns, extreme, sign, readings = [], 0, 1, values.tolist()
    for index, value in enumerate(readings):
        if sign * (value - readings[extreme]) >= 0:
            extreme = index
        elif sign * (readings[extreme] - value) >= swing:
            turns.append(extreme)
            extreme, sign = index, -sign
    return turns


class FaultFinder:
    """Finds each channel's faults, by its own readings and by comparison with the other channels."""

    def __init__(self, times: Array, columns: Sequence[RawChannel]) -> None:
        self.times, self.columns = times, columns
        self.step = float(np.median(np.diff(times)))
        self.zero = min(int(np.searchsorted(times, 0)), len(times) - 1)

    @cached_property
    def temperatures(self) -> list[RawChannel]:
        """Every thermocouple, at these times."""
        return [
            column
            if column.times is self.times
            else replace(column, values=np.interp(self.times, column.times, column.values, left=np.nan, right=np.nan))
            for column in self.columns
            if column.kind == "temperature"
        ]

    def examine(self, column: RawChannel) -> Channel:
        overloaded = overloads(column)
        values = np.where(overloaded, np.nan, column.values)
        # Between the distant readings of a report's table, a real peak would look like a spike.
        spiky = column.kind == "temperature" and self.step < BRIEF_MIN
        spikes = _spikes(values) if spiky else np.zeros(len(values), dtype=bool)
        values[spikes] = np.nan
        fault = min(self._faults(column, values, overloaded, spikes), key=lambda fault: fault.index, default=None)
        end = len(values) if fault is None else fault.index
        note = self._note(column, overloaded[:end], spikes[:end])
        values[end:] = np.nan
        values.flags.writeable = False
        when, why = (None, "") if fault is None else (float(self.times[end]), fault.reason)
        return Channel(column.name, column.letter, column.unit, column.kind, self.times, values, when, why, note)

    def _faults(self, column: RawChannel, values: Array, overloaded: Mask, spikes: Mask) -> Iterator[Fault]:
        good = ~np.isnan(values)
        if not good.any():
            yield Fault(0, f"dead: {_written(column, overloaded, 0, len(values))} throughout")
            return
        yield from self._gaps(column, good, overloaded)
        wild = [start for start, _ in runs(overloaded | spikes) if start >= self.zero]
        if len(wild) >= max(5, 0.02 * len(values)):
            yield Fault(wild[0], f"erratic: {len(wild)} separate overloads or spikes")
        # The name alone is not enough: "Fire room" and "Reference beam" heat like any other.
        steady = _STEADY.search(column.name) and values[good].max() < 60
        if column.kind not in ("temperature", "deflection") or steady:
            return
        index = np.flatnonzero(good)
        times, values = self.times[index], values[index]
        found = [*self._stuck(column, times, values)]
        if column.kind == "temperature":
            found += [*self._collapse(column, index, values), *self._hot_start(times, values)]
            found += [*self._miswired(times, values), *_floating(values), *self._intermittent(column, times, values)]
        yield from (Fault(int(index[fault.index]) if fault.index else 0, fault.reason) for fault in found)

    def _gaps(self, column: RawChannel, good: Mask, overloaded: Mask) -> Iterator[Fault]:
        if good.all():
            return
        # A channel that is read less often than the others is blank in between, by design.
        kept = np.flatnonzero(good)
        spacing = float(np.median(np.diff(kept))) if len(kept) > 2 else 1.0
        for start, end in runs(~good):
            first, broken = max(start, self.zero), bool(overloaded[start:end].any())
            minutes = self.times[min(end, len(good) - 1)] - self.times[max(first - 1, self.zero)]
            long = end - first > BRIEF_READINGS * spacing and minutes > (BRIEF_OVERLOAD_MIN if broken else BRIEF_MIN)
            if end == len(good):
                if long or broken or (column.kind == "temperature" and end - start > spacing):
                    yield Fault(start, f"failed: {_written(column, overloaded, start, end)} to the end of the log")
            elif long and (start > 0 or broken):
                what = _written(column, overloaded, start, end)
                yield Fault(start, f"failed: {what} until {show(self.times[end], 'min')}")

    def _stuck(self, column: RawChannel, times: Array, values: Array) -> Iterator[Fault]:
        flat = values[1:] == values[:-1]
        if flat.all():
            if len(values) > 4 and times[-1] - max(times[0], 0) >= STUCK_MIN and self._others_heat:
                yield Fault(0, f"stuck: {show(values[0], column.unit)} throughout, while other channels heat")
            return
        edges = np.flatnonzero(np.diff(flat, prepend=False, append=False)).reshape(-1, 2)
        first, last = edges[(edges[:, 0] > 0) & (times[edges[:, 0]] > 0)].T
        leaps = (np.abs(values[first] - values[first - 1]) > JUMP_K) & (last - first >= 2)
        leaps &= times[last] - times[first] >= 0.25
        lasting = (last - first >= 3) & (times[last] - times[first] >= STUCK_MIN)
        for start, end in zip(first[leaps | lasting].tolist(), last[leaps | lasting].tolist(), strict=True):
            if (index := _sticks_at(times, values, start, end, column.kind == "temperature")) is not None:
                lasted = show(times[end] - times[start], "min", 3)
                yield Fault(index, f"stuck: {show(values[start], column.unit)} for {lasted}")
                return

    def _collapse(self, column: RawChannel, index: NDArray[np.intp], values: Array) -> Iterator[Fault]:
        """A sudden fall, as when a thermocouple shorts or comes away. A fire that is put out is no fault."""
        lag = max(round(10 / 60 / self.step), 1)
        high, low = values[:-lag], values[lag:]
        fall, cold = high - low, min(values[0], 30) + 15
        sudden = (fall >= np.maximum(JUMP_K, 0.25 * high)) | ((values[lag - 1 : -1] - low >= 50) & (low <= cold))
        for start in np.flatnonzero(sudden).tolist():
            end = start + lag
            if self.times[index[end]] - self.times[index[start]] > 5:
                continue
            later = values[end:]
            cooling = later.max() < low[start] + fall[start] / 2 and (
                len(later) <= lag or later[lag] < low[start] - 0.05 * fall[start]
            )
            if low[start] > cold and (cooling or self._shared(column, index[start], index[end], fall[start])):
                continue
            first = start + 1 + int(np.argmax(-np.diff(values[start : end + 1]) >= fall[start] / lag))
            yield Fault(first, f"failed: a sudden fall from {show(high[start])} to {show(low[start], '°C')}")
            return

    def _shared(self, column: RawChannel, start: int, end: int, fall: float) -> bool:
        """Whether other channels fall at the same time, and by the same order."""
        falls = np.array(
            [other.values[start] - other.values[end] for other in self.temperatures if other is not column]
        )
        return bool(((falls > fall / 4) & (falls < HIGHEST_READING_C)).sum() >= min(2, max(len(falls) // 3, 1)))

    def _intermittent(self, column: RawChannel, times: Array, values: Array) -> Iterator[Fault]:
        """A loose contact jumps to and fro while the channels that read most like it run steadily."""
        turns = _turning_points(values, SWING_K)
        for first, last in zip(turns, turns[SWINGS:], strict=False):
            if times[last] - times[first] > SWINGS_WITHIN_MIN:
                continue
            window = (self.times >= times[first] - 1) & (self.times <= times[last] + 1)
            others = [other.values[window] for other in self.temperatures if other is not column]
            others = [kept for found in others if len(kept := found[~np.isnan(found)]) > SWINGS]
            hottest = values[first : last + 1].max()
            nearest = sorted(others, key=lambda found: abs(found.max() - hottest))[:2]
            nearest = [found for found in nearest if abs(found.max() - hottest) < 2 * SWING_K]
            if nearest and all(len(_turning_points(found, SWING_K / 5)) < 2 for found in nearest):
                swing = show(np.ptp(values[first : last + 1]), "K", 3)
                yield Fault(int(first) + 1, f"intermittent: it jumps to and fro by {swing} while its neighbours do not")
            return

    def _hot_start(self, times: Array, values: Array) -> Iterator[Fault]:
        if times[0] <= 0 and values[0] > 1000:
            cold = sum(column.values[0] < 50 for column in self.temperatures)
            if cold >= max(3, len(self.temperatures) / 2):
                yield Fault(0, f"dead: {show(values[0], '°C')} before heating")

    def _miswired(self, times: Array, values: Array) -> Iterator[Fault]:
        if times[-1] - times[0] < STUCK_MIN or values.max() > values[0] + 10:
            return
        if np.abs(values).max() < 1 and self._others_heat:
            yield Fault(0, "dead: about 0 °C throughout, while other channels heat")
        # It passes through the readings in between, which one that breaks does not.
        sinks = (
            values[0] > 0 and values.min() < REVERSED_C and ((values < values[0] - 10) & (values > REVERSED_C)).any()
        )
        if sinks and self._others_heat:
            yield Fault(0, f"reversed: it falls to {show(values.min(), '°C')} while other channels heat")

    @cached_property
    def _others_heat(self) -> bool:
        for column in self.temperatures:
            values = column.values[(column.values > LOWEST_READING_C) & (column.values < HIGHEST_READING_C)]
            if len(values) and np.ptp(values) > 50:
                return True
        return False

    def _note(self, column: RawChannel, overloaded: Mask, spikes: Mask) -> str:
        parts = []
        missing = np.isnan(column.values[: len(spikes)])
        marks = ", ".join(f"'{mark}'" for mark, _ in column.marks)
        for mask, what in (
            (missing, f"missing ({marks})" if marks else "missing"),
            (overloaded, "overloaded"),
            (spikes, "left out as a spike"),
        ):
            if count := int(mask.sum()):
                first = show(self.times[mask.argmax()], "min")
                parts.append(
                    f"1 reading {what}, at {first}" if count == 1 else f"{count} readings {what}, from {first}"
                )
        return "; ".join(parts)


def _written(column: RawChannel, overloaded: Mask, start: int, end: int) -> str:
    if overloaded[start:end].any():
        return f"an overload value ({show(column.values[start + overloaded[start:end].argmax()], digits=6)})"
    marks = ", ".join(f"'{mark}'" for mark, _ in column.marks[:3])
    return f"no number ({marks})" if marks else "no reading"


def find_faults(readings: RawLog) -> Log:
    """The log with each channel's faults found."""
    clocks = {id(column.times): column.times for column in readings.columns}
    finder = {key: FaultFinder(times, readings.columns) for key, times in clocks.items()}
    with np.errstate(over="ignore", invalid="ignore"):
        channels = tuple(finder[id(column.times)].examine(column) for column in readings.columns)
    return Log(readings.source, readings.time_column, readings.times, channels, readings.notes)
