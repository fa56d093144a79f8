"""When the heating of a test ended. No method is given a temperature from after that (D.2.9)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Case
from exap.assessment.core.logs import TestLog
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Tables
from exap.calculation.units import Array
from exap.thermal.fires import nominal

# After the test, a furnace that loses this much against its curve is off. During it, the loss must be the greater one.
_OFF_K, _OFF_EARLY_K = 20.0, 100.0
_LONGEST_BRIDGE_MIN = 10.0


def heating_end(test: Beam, log: TestLog | None) -> tuple[float, str]:
    """The time in minutes, and how it is known."""
    result, shown = test.fire_resistance, "its furnace record shows"
    stated = (result, "the test ended then") if test.heating_end is None else (test.heating_end, "is stated")
    furnace = log.furnace() if log else None
    if furnace is None:
        return stated
    times, gas = furnace
    excess = gas - nominal(test.fire_curve or "standard").temperature(times)
    last, peak = max(int(np.searchsorted(times, result, "right")) - 1, 0), int(gas.argmax())
    if peak < last and gas[last:].max() < gas[peak] - _OFF_EARLY_K and excess[last] < -_OFF_EARLY_K:
        return float(times[peak]), shown
    off = np.flatnonzero(excess[last:] < min(excess[last], 0) - _OFF_K)
    if not len(off) and times[-1] < stated[0]:
        return stated
    heated = slice(last, last + off[0] if len(off) else None)
    end = max(float(times[heated][gas[heated].argmax()]) if len(off) else float(times[-1]), result)
    return stated if test.heating_end is not None and test.heating_end < end else (end, shown)


def while_heated(case: Case[B]) -> tuple[Case[B], list[str]]:
    """The case without the temperatures from after each test's heating, and a note on the typed ones that went."""
    logs, rows, notes = dict(case.logs), case.tables.of(TEMPERATURES), []
    for test in case.tests:
        end, known = heating_end(test, logs.get(test.name))
        note = (
            f"The heating of {test.name} ended at {show(end, 'min')}, as {known}, so later temperatures are not used."
        )
        if test.name in logs:
            logs[test.name] = _log_until(logs[test.name], end, note)
        own = [row for row in rows if same_name(row.beam, test.name) and row.measured is not None]
        if late := [row for row in own if not at_most(row.time, end)]:
            notes.append(
                f"{note} The first is {late[0].cite('measured')}. '{test.label('heating_end')}' sets the time."
            )
            gone = set(map(id, late))
            kept = (replace(row, measured=None) if id(row) in gone else row for row in rows)
            rows = (*(row for row in kept if (row.measured, row.predicted) != (None, None)), *_rows_at_end(own, end))
    tables = Tables({**case.tables.records, TEMPERATURES.name: rows}) if notes else case.tables
    return replace(case, tables=tables, logs=logs), notes


def _value_at_end(times: Array, values: Array, end: float) -> float | None:
    """The temperature at the end itself, if that lies between two close readings of which the later is no cooler."""
    after = int(np.searchsorted(times, end))
    if not 0 < after < len(times) or at_most(end, times[after - 1]) or at_most(times[after], end):
        return None
    step = times[after] - times[after - 1]
    if not at_most(step, _LONGEST_BRIDGE_MIN):
        return None
    rising = values[after] >= values[after - 1]
    # Within a minute of the end, the last reading stands for it.
    held = float(values[after - 1]) if end - times[after - 1] <= 1 else None
    return float(np.interp(end, times, values)) if rising else held


def _rows_at_end(rows: Sequence[Temperature], end: float) -> Iterator[Temperature]:
    series: dict[tuple[str, str, float], list[Temperature]] = {}
    for row in sorted(rows, key=lambda row: row.time):
        series.setdefault((name_key(row.part), name_key(row.thermocouple or ""), row.weight), []).append(row)
    for own in series.values():
        value = _value_at_end(np.array([row.time for row in own]), np.array([row.measured for row in own]), end)
        if value is not None:
            before, after = next((a, b) for a, b in pairwise(own) if b.time > end)
            cited = {"measured": f"linear between {before.cite('measured')} and {after.cite('measured')}"}
            yield replace(before, time=end, measured=value, predicted=None, origin=replace(before.origin, cited=cited))


def _log_until(log: TestLog, end: float, note: str) -> TestLog:
    if at_most(log.times[-1], end) or not any(trace.is_temperature for trace in log.traces):
        return log
    whole = log.at_times(np.union1d(log.times, [end]))
    late, at_end, traces = whole.times > end, whole.times == end, []
    for trace in whole.traces:
        if trace.is_temperature:
            read = whole.read_mask(trace)
            times, values = whole.times[read], np.where(late, np.nan, trace.values)
            if not read[at_end].any():
                last = _value_at_end(times, trace.values[read], end)
                values[whole.times > times[times <= end].max(initial=-np.inf)] = np.nan
                values[at_end] = np.nan if last is None else last
                known = ~np.isnan(values)
                if last is not None:
                    gap = (whole.times > times[times <= end].max()) & ~late
                    values[gap] = np.interp(whole.times[gap], whole.times[known], values[known])
            trace = replace(trace, values=values, read=read | at_end)
        traces.append(trace)
    return replace(whole, traces=tuple(traces), notes=(*log.notes, note))
