"""One test's log, with the roles of its channels applied."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from exap.calculation.names import name_key
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.units import Array

# Readings this far apart are a table from a report. Closer ones are a logger's, and are linear in between.
TABLE_STEP_MIN, LONGEST_TABLE_STEP_MIN = 2.0, 15.0


@dataclass(frozen=True, eq=False)
class Trace:
    """A channel in its role. `values` are in °C, mm, or a load's own unit, and NaN wherever they are not used.

    `cell` is its row of the Channels sheet. `left_out_min` is the time from which it is not used, if there is one.
    `read` marks the log's times at which this channel was read, if not all. In between, its values are linear.
    """

    name: str
    role: str
    values: Array = field(repr=False)
    part: str = ""
    weight: float = 1.0
    unit: str = "°C"
    cell: str = ""
    left_out_min: float | None = None
    read: NDArray[np.bool_] | None = field(default=None, repr=False)
    wanted: bool = False  # A proposed channel that was pasted into the workbook, and so is meant to be used.

    @property
    def is_temperature(self) -> bool:
        return self.role in ("furnace", "part")


@dataclass(frozen=True)
class Flag:
    """A channel that was found faulty or was overruled: what was found, and what was done with it."""

    channel: str
    found: str
    action: str


@dataclass(frozen=True, eq=False)
class TestLog:
    """`times` are rising minutes from the start of heating. `source` names the file or sheet.

    `proposed` has the channels that were given no role, each in its probable one. No method uses them.
    """

    __test__ = False

    source: str
    times: Array = field(repr=False)
    traces: tuple[Trace, ...] = ()
    flags: tuple[Flag, ...] = ()
    notes: tuple[str, ...] = ()
    proposed: tuple[Trace, ...] = ()

    @property
    def parts(self) -> tuple[str, ...]:
        """The parts that have channels. The methods below match a part whatever its case and spacing."""
        names: dict[str, str] = {}
        for trace in self.of_role("part"):
            names.setdefault(name_key(trace.part), trace.part)
        return tuple(names.values())

    def of_role(self, role: str) -> tuple[Trace, ...]:
        return tuple(trace for trace in self.traces if trace.role == role)

    def of_part(self, part: str) -> tuple[Trace, ...]:
        return tuple(trace for trace in self.of_role("part") if name_key(trace.part) == name_key(part))

    def read_mask(self, trace: Trace) -> NDArray[np.bool_]:
        good: NDArray[np.bool_] = ~np.isnan(trace.values)
        return good if trace.read is None else good & trace.read

    def readings(self, trace: Trace) -> tuple[Array, Array]:
        """The times and values of a channel's own good readings."""
        read = self.read_mask(trace)
        return self.times[read], trace.values[read]

    def reading_times(self, traces: Sequence[Trace]) -> Array:
        """The times at which any of these channels has a good reading."""
        times: Array = (
            self.times[np.any([self.read_mask(trace) for trace in traces], axis=0)] if traces else np.empty(0)
        )
        return times

    def usual_step(self, *traces: Trace) -> float:
        """The minutes that may pass between readings: one for a logger, and the longer step of a report's table."""
        steps = np.diff(self.reading_times(traces))
        if not len(steps) or np.median(steps) < TABLE_STEP_MIN:
            return 1.0
        # A table often has short steps at first, and longer ones later.
        return min(float(np.sort(steps)[-2:][0]), LONGEST_TABLE_STEP_MIN)

    def at_times(self, times: Array) -> "TestLog":
        """The same log on times that include its own."""
        own = np.isin(times, self.times)

        def spread(trace: Trace) -> Trace:
            read = own.copy()
            read[own] = self.read_mask(trace)
            values = np.interp(times, self.times, trace.values, left=np.nan, right=np.nan)
            values[own] = trace.values
            return replace(trace, values=values, read=read)

        if own.all():
            return self
        traces, proposed = (tuple(map(spread, group)) for group in (self.traces, self.proposed))
        return replace(self, times=times, traces=traces, proposed=proposed)

    def value(self, trace: Trace, minutes: float) -> float | None:
        """A channel's value, linear between readings. None outside the log, or where the channel is not used."""
        slack = TOLERANCE * max(abs(minutes), 1)
        after = int(np.searchsorted(self.times, minutes - slack))
        if after == len(self.times):
            return None
        if self.times[after] <= minutes + slack:
            value = trace.values[after]
        elif after == 0:
            return None
        else:
            share = (minutes - self.times[after - 1]) / (self.times[after] - self.times[after - 1])
            value = (1 - share) * trace.values[after - 1] + share * trace.values[after]
        return None if np.isnan(value) else float(value)

    def part_readings(self, part: str, minutes: float) -> tuple[tuple[Trace, float], ...]:
        """Each channel of the part that is still good at this time, with its temperature."""
        readings = ((trace, self.value(trace, minutes)) for trace in self.of_part(part))
        return tuple((trace, value) for trace, value in readings if value is not None)

    def part_temperature(self, part: str, minutes: float) -> float | None:
        """The weighted mean of the channels still good. None if there are none, or outside the log."""
        readings = self.part_readings(part, minutes)
        if not readings:
            return None
        return sum(trace.weight * value for trace, value in readings) / sum(trace.weight for trace, _ in readings)

    def part_history(self, part: str) -> tuple[Array, Array]:
        """Times from zero and the part's weighted mean, wherever a channel is good. Both are empty if none ever is."""
        return self._mean(self.of_part(part))

    def furnace(self) -> tuple[Array, Array] | None:
        """Times from zero and the mean furnace temperature. None without a good furnace channel."""
        times, temperatures = self._mean(self.of_role("furnace"))
        return (times, temperatures) if len(times) else None

    def cite(self, part: str, minutes: float | None = None) -> str:
        """The channels and weights behind a part's temperature: at one time, with their readings, or over the log."""
        if minutes is None:
            terms = [
                f"{trace.name} (weight {show(trace.weight)}"
                + (")" if trace.left_out_min is None else f", until {show(trace.left_out_min, 'min')})")
                for trace in self.of_part(part)
                if not np.isnan(trace.values).all()
            ]
        else:
            terms = [
                f"{trace.name} ({show(value, '°C')}, weight {show(trace.weight)})"
                for trace, value in self.part_readings(part, minutes)
            ]
        when = "" if minutes is None else f" at {show(minutes, 'min')}"
        return f"{self.source}{when}: " + (f"weighted mean of {', '.join(terms)}" if terms else "no good channel")

    def _mean(self, traces: Sequence[Trace]) -> tuple[Array, Array]:
        total, weights = np.zeros(len(self.times)), np.zeros(len(self.times))
        for trace in traces:
            good = ~np.isnan(trace.values)
            total[good] += trace.weight * trace.values[good]
            weights[good] += trace.weight
        known = weights > 0
        times, mean = self.times[known], total[known] / weights[known]
        if len(times) and times[0] < 0 <= times[-1]:
            heated = times > 0
            return np.append(0.0, times[heated]), np.append(np.interp(0, times, mean), mean[heated])
        return times[times >= 0], mean[times >= 0]
