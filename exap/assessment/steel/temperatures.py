"""A steel beam's temperatures and its furnace's, from the Temperatures sheet, a log, or the Tests sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.names import name_key, nearest_name, same_name
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.steps import Work, Workings
from exap.calculation.units import Array
from exap.thermal.fires import LONGEST_CLASS, Fire, measured, nominal

WEAKENS = 350.0  # °C. Below this, EN 1993-1-2 (4.22) leaves steel its whole strength.
_PLACES = {"upper", "lower", "top", "bottom", "mid", "middle", "centre", "left", "right", "mean", "steel", "beam"}


@dataclass(frozen=True, eq=False)
class PartHistory:
    """One part's temperatures at rising times. `source` cites them."""

    part: str
    times: Array
    temperatures: Array
    source: str

    @property
    def is_web(self) -> bool:
        """Whether the part is named as the web, alone or with its place: "Web", "Lower web", "Web 2"."""
        return set(re.findall(r"[^\W\d_]+", self.part.casefold())) - _PLACES == {"web"}

    def up_to(self, minutes: float) -> float | None:
        """The highest temperature by this time. None before the first reading."""
        reached = [*self.temperatures[self.times <= minutes], *filter(None, [self.at(minutes)])]
        return float(max(reached)) if reached else None

    def at(self, minutes: float) -> float | None:
        """Linear between readings, and None outside them."""
        inside = at_most(self.times[0], minutes) and at_most(minutes, self.times[-1])
        return float(np.interp(minutes, self.times, self.temperatures)) if inside else None


def typed_histories(case: Case[SteelBeam], beam: str, column: str) -> Iterator[PartHistory]:
    """Each part's weighted means of the column "measured" or "predicted"."""
    names = [item.name for item in (*case.tests, *case.specimens, *case.targets)]
    parts: dict[str, dict[float, list[Temperature]]] = defaultdict(lambda: defaultdict(list))
    rows = case.tables.of(TEMPERATURES)
    keys = {name: name_key(name) for name in {row.beam for row in rows}}
    if unknown := set(keys.values()).difference(map(name_key, names)):
        row = next(row for row in rows if keys[row.beam] in unknown)
        nearest = nearest_name(row.beam, names, 0)
        raise row.error("beam", f"found '{row.beam}', which is neither a test nor a target. Is it '{nearest}'?")
    own = {name for name in keys if same_name(name, beam)}
    for row in rows:
        if row.beam in own and getattr(row, column) is not None and row.weight > 0:
            parts[name_key(row.part)][row.time].append(row)
    for by_time in parts.values():
        times = sorted(by_time)
        means = [
            fmean([getattr(row, column) for row in by_time[time]], [row.weight for row in by_time[time]])
            for time in times
        ]
        first = by_time[times[0]][0]
        yield PartHistory(first.part, np.array(times), np.array(means), f"{first.part}, from {first.cite(column)} on")


def measured_histories(case: Case[SteelBeam], test: SteelBeam) -> list[PartHistory]:
    """The typed parts of a test, then those that only its log has."""
    found = list(typed_histories(case, test.name, "measured"))
    typed = {name_key(history.part) for history in found}
    log = case.logs.get(test.name)
    for part in log.parts if log else ():
        assert log is not None
        times, temperatures = log.part_history(part)
        if name_key(part) not in typed and len(times):
            found.append(PartHistory(part, times, temperatures, f"{part}, {log.cite(part)}"))
    return found


# A furnace record that starts or stops within this many minutes of the test is taken to cover it.
_SLACK = 1.0


_WARMEST_START = 60.0  # °C
_HOTTER_WEB = 100.0  # K


@dataclass(frozen=True, eq=False)
class FurnaceRecord:
    """`fire` goes on beyond the test, on its nominal curve. `history` stops at the end of the test."""

    fire: Fire
    history: PartHistory | None
    workings: Workings
    web_excess: float | None = None  # K: the most by which the hot web was above `history`. None if not measured.

    @property
    def initial(self) -> float:
        """The steel temperature at ignition. A hot first reading is left to show as a residual."""
        if self.history is None or self.history.times[0] > 0.1 or self.history.temperatures[0] > _WARMEST_START:
            return 20.0
        return float(self.history.temperatures[0])


def furnace_record(case: Case[SteelBeam], test: SteelBeam) -> FurnaceRecord:
    work = Work()
    fire, history = _furnace(work, case, test), steel_history(work, case, test)
    webs = [part for part in measured_histories(case, test) if part.is_web]
    if history is None or not webs:
        return FurnaceRecord(fire, history, work.done())
    readings = zip(history.times, history.temperatures, strict=True)
    excess = [hot - theta for time, theta in readings for web in webs if (hot := web.at(time)) and hot > WEAKENS]
    return FurnaceRecord(fire, history, work.done(), max(*excess, 0.0) if excess else None)


def _furnace(work: Work, case: Case[SteelBeam], test: SteelBeam) -> Fire:
    curve, log, end = nominal(test.fire_curve or "standard"), case.logs.get(test.name), test.fire_resistance
    times, gas = (log and log.furnace()) or (np.empty(0), np.empty(0))
    times, gas = times[times <= end], gas[times <= end]
    if log is None or len(times) < 2:
        work.assume(
            f"The furnace of {test.name} followed the {curve.name} curve.", "No furnace temperature of it is logged."
        )
        return curve
    if times[0] > _SLACK or times[-1] < end - _SLACK:
        work.assume(
            f"Outside its record, the furnace of {test.name} followed the {curve.name} curve.",
            f"The record runs from {show(times[0])} to {show(times[-1], 'min')}, and the test to {show(end, 'min')}.",
        )
    before, after = np.arange(0, times[0], 0.25), np.arange(times[-1] + 1, max(LONGEST_CLASS, end) + 2)
    fire = measured(
        f"furnace of {test.name}",
        np.r_[before, times, after],
        np.r_[curve.temperature(before), gas, curve.temperature(after)],
        convection=curve.convection,
    )
    # A furnace that is steered along a nominal curve has that curve's shadow effect, as the target will.
    return replace(fire, is_nominal=True)


def steel_history(work: Work, case: Case[SteelBeam], test: SteelBeam) -> PartHistory | None:
    """The readings of the part that stands for the beam, ending on any stated 'Steel temperature'."""
    end = test.fire_resistance
    parts = [cut for history in measured_histories(case, test) if (cut := _until(history, end)) is not None]
    history = _critical(_for_bending(parts)) if parts else None
    if test.steel_temperature is None:
        return history
    cell = test.cite("steel_temperature")
    work.say(f"{cell} states {show(test.steel_temperature, '°C')} for the end of {test.name}. A hotter reading stands.")
    if history is None:
        return PartHistory("critical part", np.array([end]), np.array([test.steel_temperature]), cell)
    earlier = history.times < end * (1 - TOLERANCE)
    times, temperatures = history.times[earlier], history.temperatures[earlier]
    return replace(
        history,
        times=np.r_[times, end],
        temperatures=np.r_[temperatures, max(test.steel_temperature, history.at(end) or 0)],
    )


def _until(history: PartHistory, end: float) -> PartHistory | None:
    """The readings of the test itself. None if there is none after ignition."""
    earlier, last = history.times < end * (1 - TOLERANCE), history.at(end)
    times, temperatures = history.times[earlier], history.temperatures[earlier]
    if last is not None:
        times, temperatures = np.r_[times, end], np.r_[temperatures, last]
    return replace(history, times=times, temperatures=temperatures) if (times > 0).any() else None


def _for_bending(parts: Sequence[PartHistory]) -> Sequence[PartHistory]:
    """The flanges carry the moment, so a web that is somewhat hotter does not stand for them.

    One that is far hotter does: the lower flange was then not measured.
    """
    flanges, webs = [part for part in parts if not part.is_web], [part for part in parts if part.is_web]
    if not (flanges and webs):
        return parts
    flange = _critical(flanges)
    ends = [(web.at(end := min(web.times[-1], flange.times[-1])), flange.at(end)) for web in webs]
    near = all(web is not None and theta is not None and web - theta <= _HOTTER_WEB for web, theta in ends)
    return flanges if near and flange.times[-1] >= max(web.times[-1] for web in webs) / 2 else parts


def _critical(parts: Sequence[PartHistory]) -> PartHistory:
    """The part that ends hottest. One that was the hottest when its record stopped is not passed over for a cooler.

    A record that stops in the first half says too little, since thin parts lead early on.
    """
    longest = max(part.times[-1] for part in parts)

    def leads(part: PartHistory) -> bool:
        others = (other.at(part.times[-1]) for other in parts if other is not part)
        return all(value is None or value <= part.temperatures[-1] for value in others)

    leading = [part for part in parts if part.times[-1] >= longest / 2 and leads(part)]
    return min(leading, key=lambda part: (part.times[-1], part.part))
