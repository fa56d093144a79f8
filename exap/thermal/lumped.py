"""Heating of steel at a uniform temperature, EN 1993-1-2 4.2.5.1 and 4.2.5.2, for many members at once.

`heat` works on arrays and `heat_all` on a mixed list of single members. `lumped_work.record_heating` writes one
member's calculation for a report, and `least_protection.least_thickness` solves for the protection.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from math import ceil, inf
from typing import Any, TypeAlias

import numpy as np

from exap.calculation.clauses import EN_1993_1_2, Standard
from exap.calculation.equations import equation
from exap.calculation.numbers import show
from exap.calculation.units import Array, Conductivity, Density, Minutes, Mm, Percent, PerMetre, Values
from exap.errors import OutOfRange
from exap.materials.steel_thermal import CARBON, HOTTEST, SteelThermal
from exap.thermal.fires import Fire
from exap.thermal.stepping import Lines, Stepper

STEP = 5.0  # seconds: 4.2.5.1(4)
LEAST_SECTION_FACTOR = 10.0  # 1/m: 4.2.5.1(5)
_BLOCK = 24  # Steps between looks at who has finished.
_BATCH = 12_000  # Members stepped together, so that their arrays stay in the processor's cache.

Law: TypeAlias = Callable[[Array], Any]


@equation(EN_1993_1_2, "(4.26a)", symbol="k_sh", symbols={"box": "[A_m/V]_b", "profile": "A_m/V"})
def i_section_shadow(box: PerMetre, profile: PerMetre) -> Values:
    """Shadow effect of an I-section in a nominal fire."""
    return 0.9 * box / profile


@equation(EN_1993_1_2, "(4.26b)", symbol="k_sh", symbols={"box": "[A_m/V]_b", "profile": "A_m/V"})
def general_shadow(box: PerMetre, profile: PerMetre) -> Values:
    """Shadow effect."""
    return box / profile


@equation(Standard("ECCS"), "moisture delay", symbol="t_v")
def moisture_delay(p: Percent, rho_p: Density, d_p: Mm, lambda_p: Conductivity) -> Minutes:
    """Time spent at 100 °C while the protection dries."""
    return p * rho_p * (d_p / 1000) ** 2 / (5 * lambda_p)


@dataclass(frozen=True)
class Bare:
    """Unprotected steel, by A_m/V in 1/m. With no `box_factor` the shadow effect is ignored, which is safe."""

    section_factor: Values
    box_factor: Values = inf
    i_section: Any = False

    def shadow(self, fire: Fire) -> Any:
        """k_sh by (4.26). It never exceeds 1, the value for a convex section."""
        profile = np.maximum(self.section_factor, LEAST_SECTION_FACTOR)
        box = np.maximum(self.box_factor, LEAST_SECTION_FACTOR)
        reduced = np.logical_and(self.i_section, fire.is_nominal)
        return np.minimum(
            np.where(reduced, i_section_shadow.function(box, profile), general_shadow.function(box, profile)), 1.0
        )


@dataclass(frozen=True)
class Protected:
    """Insulated steel: A_p/V in 1/m, then the protection in mm, W/mK, kg/m³ and J/kgK.

    `conductivity` may be a vectorised function of the protection's temperature, the mean of gas and steel. The steel
    waits at 100 °C for `delay` minutes, plus `delay_per_mm2` times the square of the thickness, plus what
    `moisture_delay` gives for `moisture` (% by weight).
    """

    section_factor: Values
    thickness: Values
    conductivity: Values | Law
    density: Values = 0.0
    specific_heat: Values = 0.0
    delay: Values = 0.0
    moisture: Values = 0.0
    delay_per_mm2: Values = 0.0

    def total_delay(self) -> Any:
        law = self.conductivity
        drying = np.ravel(law(np.array([100.0])))[0] if callable(law) else law
        waiting = self.delay + self.delay_per_mm2 * self.thickness**2
        return waiting + moisture_delay(self.moisture, self.density, self.thickness, drying)


@dataclass(frozen=True)
class Heated:
    """A value for each member, in the shape of the inputs. A time that never comes is infinite.

    Past 1200 °C steel has no thermal laws. From `time_beyond_laws` on, a member's temperatures are infinite, so that
    they fail every comparison with a limit. `history[step]` holds the temperatures at `times[step]`, if asked for.
    """

    temperature: Array
    peak: Array
    time_to_limit: Array
    time_beyond_laws: Array
    times: Array
    history: Array


def heat(
    members: Bare | Protected,
    fire: Fire,
    minutes: Values,
    *,
    limit: Values = inf,
    steel: SteelThermal = CARBON,
    horizon: float | None = None,
    history: bool = False,
    initial: float = 20.0,
    step: float = STEP,
) -> Heated:
    """The temperature at `minutes`, the peak up to then, and the time at which `limit` is first reached.

    The members' fields, `minutes` and `limit` broadcast together. A limit is sought up to `horizon` (by default the
    fire's), or the latest of `minutes` if that is later. A history runs to the latest of `minutes`.
    `step` is in seconds.
    """
    if not 0 < step <= (30 if isinstance(members, Protected) else 5):
        raise OutOfRange(f"A step of {step:g} s is outside EN 1993-1-2 4.2.5: at most 5 s, or 30 s for protected steel")
    stepper, coefficients = _prepare(members, fire, steel, step)
    arrays = np.broadcast_arrays(*coefficients, np.asarray(minutes, dtype=float), np.asarray(limit, dtype=float))
    shape = arrays[0].shape
    table = np.array([array.ravel() for array in arrays])
    when, limits = table[3:]
    fire.temperature(np.array([when.min(initial=0), when.max(initial=0)]))
    if np.isnan(limits).any() or not -50 <= initial <= HOTTEST:
        raise OutOfRange("A limiting or initial steel temperature is not a number within the laws of steel")
    latest = float(when.max(initial=0))
    sought = (fire.horizon if horizon is None else horizon) if (limits < inf).any() else 0
    end = min(max(latest, sought), fire.duration)
    times = np.arange(_steps(end, step) + 1) * step / 60
    # A last step that overruns a measured curve continues its last value; nothing past the end is reported.
    gas = fire.temperature(np.minimum(times, fire.duration)).tolist()
    kept = _steps(latest, step) + 1 if history else 0

    order = np.lexsort(table[2::-1])  # Equal members side by side, to be stepped once.
    results, histories = np.empty((4, len(when))), np.empty((kept, len(when)))
    for batch in np.array_split(order, ceil(len(order) / _BATCH)) if len(order) else ():
        at = when[batch] * 60 / step
        results[:, batch], histories[:, batch] = _march(
            stepper, gas, table[:3, batch], at, limits[batch], initial, kept
        )
    results[2:] *= step / 60
    results[2, results[2] > end] = inf
    results[:2, when > results[3]] = inf
    if history and (results[3] < inf).any():
        histories[times[:kept, None] > results[3]] = inf
    temperature, peak, reached, beyond = (row.reshape(shape) for row in results)
    return Heated(temperature, peak, reached, beyond, times[:kept], histories.reshape(kept, *shape))


def _steps(minutes: float, step: float) -> int:
    return max(ceil(minutes * 60 / step - 1e-9), 1)


def _require(name: str, value: Any, *, zero: bool = False) -> Array:
    values = np.asarray(value, dtype=float)
    good = np.isfinite(values) & (values >= 0 if zero else values > 0)
    if not good.all():
        wanted = "0 or more" if zero else "above 0"
        raise OutOfRange(f"The {name} must be a number {wanted}, and is {show(float(values[~good].flat[0]))}")
    return values


@lru_cache(maxsize=4)
def _conductivity_lines(law: Law) -> Lines:
    return Lines(law, 2000)


def _prepare(members: Bare | Protected, fire: Fire, steel: SteelThermal, step: float) -> tuple[Stepper, list[Any]]:
    factor = _require("section factor", members.section_factor)
    if isinstance(members, Bare):
        _require("box value of the section factor", np.minimum(members.box_factor, factor))
        gain = members.shadow(fire) * np.maximum(factor, LEAST_SECTION_FACTOR) * step
        return Stepper(steel, fire.convection, False), [gain, 0.0, 0.0]
    metres = _require("protection thickness", members.thickness) / 1000
    law = _conductivity_lines(members.conductivity) if callable(members.conductivity) else None
    conductivity = 1.0 if law else _require("protection conductivity", members.conductivity)
    capacity = _require("protection density", members.density, zero=True)
    capacity = capacity * _require("protection specific heat", members.specific_heat, zero=True)
    _require("moisture content", members.moisture, zero=True)
    for delay in (members.delay, members.delay_per_mm2):
        _require("moisture delay", delay, zero=True)
    coefficients = [
        conductivity * factor * step / metres,
        capacity * metres * factor,
        members.total_delay() * 60 / step,
    ]
    return Stepper(steel, fire.convection, True, law), coefficients


def _march(
    stepper: Stepper, gas: list[float], members: Array, at: Array, limits: Array, initial: float, kept: int
) -> tuple[Array, Array]:
    """Temperature, peak, and the two times counted in steps, for members sorted so that equal ones are adjacent."""
    count, last = len(at), len(gas) - 1
    results = np.full((4, count), inf)
    temperature, peak, reached, beyond = results
    reached[limits <= initial] = 0
    history = np.full((kept, count), inf)
    distinct = np.r_[True, (members[:, 1:] != members[:, :-1]).any(axis=0)]
    coefficients, column = np.ascontiguousarray(members[:, distinct]), np.cumsum(distinct) - 1
    live = np.arange(count)
    theta = np.full(coefficients.shape[1], initial)
    highest = theta.copy()
    block = _BLOCK if count > 100 else 10 * _BLOCK
    memory = np.empty((block + 1) * len(theta))
    for start in range(0, last, block):
        stop = min(start + block, last)
        rows = memory[: (stop - start + 1) * len(theta)].reshape(-1, len(theta))
        rows[0] = theta
        stepper.advance(rows, gas[start : stop + 1], coefficients)
        if start < kept:
            history[start : stop + 1, live] = rows[: kept - start, column]
        due = (temperature[live] == inf) & ((at[live] <= stop) | (stop == last))
        if due.any():
            who, place = live[due], column[due]
            offset = at[who] - start
            row = np.minimum(offset.astype(np.intp), stop - start - 1)
            temperature[who] = rows[row, place] + (offset - row) * (rows[row + 1, place] - rows[row, place])
            earlier = np.where(np.arange(len(rows))[:, None] <= row, rows[:, place], -inf).max(axis=0)
            peak[who] = np.maximum(np.maximum(highest[place], earlier), temperature[who])
        np.maximum(highest, rows.max(axis=0), out=highest)
        top = highest[column]
        for time, level in ((reached, limits[live]), (beyond, np.full(len(live), HOTTEST))):
            crossed = (top >= level) & (time[live] == inf) & (level <= HOTTEST)
            if crossed.any():
                time[live[crossed]] = start + _crossing(rows[:, column[crossed]], level[crossed])
        waiting = (temperature[live] == inf) | ((reached[live] == inf) & (limits[live] < inf)) | (stop < kept - 1)
        waiting &= top < HOTTEST
        theta = rows[-1].copy()
        if not waiting.any():
            break
        if not waiting.all():
            live, column = live[waiting], column[waiting]
            distinct = np.r_[True, column[1:] != column[:-1]]
            needed, column = column[distinct], np.cumsum(distinct) - 1
            coefficients, theta, highest = coefficients.take(needed, axis=1), theta[needed], highest[needed]
    return results, history


def _crossing(rows: Array, level: Array) -> Array:
    """The fractional row at which each column first reaches its level."""
    row, column = np.maximum((rows >= level).argmax(axis=0), 1), np.arange(len(level))
    before, after = rows[row - 1, column], rows[row, column]
    crossing: Array = row - 1 + (level - before) / np.maximum(after - before, 1e-300)
    return crossing


@dataclass(frozen=True, slots=True)
class HeatingCase:
    """One member, with numbers for fields. `limit` is the temperature whose time is wanted, and `step` is in s."""

    member: Bare | Protected
    fire: Fire
    minutes: float
    limit: float | None = None
    steel: SteelThermal = CARBON
    step: float = STEP

    @property
    def horizon(self) -> float:
        """How long the limit is sought for."""
        return min(max(self.minutes, self.fire.horizon), self.fire.duration)


@dataclass(frozen=True, slots=True)
class HeatingOutcome:
    """The temperature at the case's time and the peak up to then are None only if `problem` says why.

    `time_to_limit` is None if the limit is not reached within the case's horizon.
    """

    temperature: float | None
    peak: float | None
    time_to_limit: float | None
    problem: str = ""


def heat_all(cases: Sequence[HeatingCase]) -> list[HeatingOutcome]:
    """Heat any mixture of members, fires and steels. What is wrong with one case never affects another."""
    groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
    for index, case in enumerate(cases):
        law = getattr(case.member, "conductivity", None)
        groups[id(case.fire), id(case.steel), case.step, type(case.member), callable(law) and id(law)].append(index)
    outcomes: dict[int, HeatingOutcome] = {}
    for indices in groups.values():
        outcomes.update(zip(indices, _heat_alike([cases[index] for index in indices]), strict=True))
    return [outcomes[index] for index in range(len(cases))]


def _heat_alike(cases: list[HeatingCase]) -> list[HeatingOutcome]:
    first = cases[0]
    fire, stacked = first.fire, dict[str, Any]()
    for item in fields(first.member):
        values = [getattr(case.member, item.name) for case in cases]
        stacked[item.name] = values[0] if callable(values[0]) else np.array(values, dtype=float)
    minutes = np.minimum([case.minutes for case in cases], fire.duration)
    limits = np.array([inf if case.limit is None else case.limit for case in cases])
    try:
        heated = heat(type(first.member)(**stacked), fire, minutes, limit=limits, steel=first.steel, step=first.step)
    except OutOfRange as error:
        if len(cases) == 1:
            return [HeatingOutcome(None, None, None, f"{error}.")]
        return _heat_alike(cases[: len(cases) // 2]) + _heat_alike(cases[len(cases) // 2 :])
    columns = heated.temperature, heated.peak, heated.time_to_limit, heated.time_beyond_laws
    outcomes = []
    for case, temperature, peak, reached, beyond in zip(cases, *(column.tolist() for column in columns), strict=True):
        time = reached if reached <= case.horizon else None
        if peak == inf:
            problem = (
                f"The steel passes 1200 °C after {show(beyond, 'min')}, where its thermal laws "
                f"({case.steel.clause}) end, so it has no temperature at {show(case.minutes, 'min')}."
            )
            outcomes.append(HeatingOutcome(None, None, time, problem))
        elif not fire.covers(case.minutes):
            outcomes.append(HeatingOutcome(None, None, time, f"{fire.not_covered(case.minutes)}."))
        else:
            outcomes.append(HeatingOutcome(temperature, peak, time))
    return outcomes
