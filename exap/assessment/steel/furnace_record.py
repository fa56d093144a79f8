"""What a test shows of its own heating: the furnace, and the one part that stands for the beam."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.core.case import Case
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.temperatures import PartHistory, measured_histories
from exap.calculation.exhibits import Paragraph
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.steps import Work, Workings
from exap.thermal.fires import LONGEST_CLASS, Fire, measured, nominal

# A furnace record that starts or stops within this many minutes of the test is taken to cover it.
_SLACK = 1.0
_WARMEST_START = 60.0  # °C


@dataclass(frozen=True, eq=False)
class FurnaceRecord:
    """`fire` goes on beyond the test, on its nominal curve. `history` stops at the end of the test."""

    fire: Fire
    history: PartHistory | None
    workings: Workings

    @property
    def initial(self) -> float:
        """The steel temperature at ignition. A hot first reading is left to show as a residual."""
        if self.history is None or self.history.times[0] > 0.1 or self.history.temperatures[0] > _WARMEST_START:
            return 20.0
        return float(self.history.temperatures[0])


def furnace_record(case: Case[SteelBeam], test: SteelBeam) -> FurnaceRecord:
    work = Work()
    fire, history = _furnace(work, case, test), steel_history(work, case, test)
    return FurnaceRecord(fire, history, work.done())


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
    work.add(Paragraph(f"{test.name} is heated by its measured furnace temperature ({log.source})."))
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
    history = _critical(parts) if parts else None
    if history is not None:
        which = f"the hottest of its {len(parts)} measured parts" if len(parts) > 1 else "its one measured part"
        work.add(Paragraph(f"The steel temperature of {test.name} is that of {which}: {history.source}."))
    if test.steel_temperature is None:
        return history
    cell = test.cite("steel_temperature")
    work.add(Paragraph(f"At the end of {test.name} it is {show(test.steel_temperature, '°C')}, as stated in {cell}."))
    if history is None:
        return PartHistory("critical part", np.array([end]), np.array([test.steel_temperature]), cell)
    earlier = history.times < end * (1 - TOLERANCE)
    times, temperatures = history.times[earlier], history.temperatures[earlier]
    return replace(history, times=np.r_[times, end], temperatures=np.r_[temperatures, test.steel_temperature])


def _until(history: PartHistory, end: float) -> PartHistory | None:
    """The readings of the test itself. None if there is none after ignition."""
    earlier, last = history.times < end * (1 - TOLERANCE), history.at(end)
    times, temperatures = history.times[earlier], history.temperatures[earlier]
    if last is not None:
        times, temperatures = np.r_[times, end], np.r_[temperatures, last]
    return replace(history, times=times, temperatures=temperatures) if (times > 0).any() else None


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
