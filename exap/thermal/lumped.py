"""Heating of steel at a uniform temperature, EN 1993-1-2 4.2.5.1 and 4.2.5.2, for many members at once.

`heat` works on arrays and `heat_all` on a mixed list of single members. `lumped_workings.record_heating` writes one
member's calculation for a report, and `least_protection.least_thickness` solves for the protection.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from functools import lru_cache
from math import inf
from typing import Any, TypeAlias

import numpy as np

from exap.calculation.clauses import Standard
from exap.calculation.equations import equation
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.units import Array, Conductivity, Density, Minutes, Mm, Percent, Values
from exap.codes.en1993_1_2.steel_heating import capacity_ratio, general_shadow, i_section_shadow
from exap.errors import OutOfRange
from exap.materials.steel_thermal import CARBON, HOTTEST, SteelThermal
from exap.thermal.fires import Fire
from exap.thermal.march import March, steps_to
from exap.thermal.stepping import BareStepper, ConductionStepper, Lines, ProtectedStepper, Stepper

STEP = 5.0  # seconds: 4.2.5.1(4)
LEAST_SECTION_FACTOR = 10.0  # 1/m: 4.2.5.1(5)
# φ above which conduction is used: in a fire that cools, in place of (4.27); in any other, where it is the hotter.
LIGHT_PHI, HEAVY_PHI = 0.5, 3.0
REFERENCE_HEAT = 600.0  # J/kgK: c_a in that φ, so that a member has one method for the whole fire.

Law: TypeAlias = Callable[[Array], Any]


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

    def phi(self, steel: SteelThermal = CARBON) -> Any:
        """The heat capacity of the protection over that of the steel, with c_a at `REFERENCE_HEAT`."""
        sizes = self.thickness, self.section_factor
        return capacity_ratio.function(self.specific_heat, self.density, REFERENCE_HEAT, steel.density, *sizes)

    def conducts(self, fire: Fire, steel: SteelThermal = CARBON) -> Any:
        """Whether the protection is too heavy for (4.27) alone in this fire."""
        return self.phi(steel) > (LIGHT_PHI if fire.cools else HEAVY_PHI) * (1 + TOLERANCE)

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

    Heavy protection (`Protected.conducts`) goes on heating the steel after a fire has burnt out. That heat counts
    towards the limit, and towards the peak where `minutes` is the fire's horizon, which stands for the whole fire.
    """
    if not 0 < step <= (30 if isinstance(members, Protected) else 5):
        raise OutOfRange(f"A step of {step:g} s is outside EN 1993-1-2 4.2.5: at most 5 s, or 30 s for protected steel")
    law, coefficients = _prepare(members, fire)
    conducts = members.conducts(fire, steel) if isinstance(members, Protected) else False
    given = *coefficients, conducts, minutes, limit
    shape = np.broadcast(*given).shape
    table = np.empty((len(given), *shape))
    for index, values in enumerate(given):
        table[index] = values
    table = table.reshape(len(given), -1)
    heavy, when, limits = table[4] > 0, table[5], table[6]
    latest = float(when.max(initial=0))
    for time in (float(when.min(initial=0)), latest):
        if not fire.covers(time):
            raise OutOfRange(fire.not_covered(time))
    if np.isnan(limits).any() or not -50 <= initial <= HOTTEST:
        raise OutOfRange("A limiting or initial steel temperature is not a number within the laws of steel")
    sought = (fire.horizon if horizon is None else horizon) if (limits < inf).any() else 0
    end = min(max(latest, sought), fire.duration)
    times = np.arange(steps_to(latest, step) + 1 if history else 0) * step / 60

    def march(kind: type[Stepper], who: Any, seconds: float, afterglow: bool = False) -> tuple[Array, Array]:
        stepper, kept = kind(steel, fire.convection, law, fire.cools), latest if history else None
        per_step = table[:4, who] * np.array([[seconds], [1], [60 / seconds], [seconds]])
        return March(stepper, fire, seconds, initial, end, kept, afterglow).run(per_step, when[who], limits[who])

    results, histories = np.full((4, len(when)), inf), np.full((len(times), len(when)), -inf)
    results[:2] = -inf
    if len(who := np.flatnonzero(~(heavy & fire.cools))):
        results[:, who], histories[:, who] = march(
            BareStepper if isinstance(members, Bare) else ProtectedStepper, who, step
        )
    if len(who := np.flatnonzero(heavy)):
        seconds = conduction_step(fire)
        found, coarse = march(ConductionStepper, who, seconds, fire.burns_out and horizon is None)
        results[:2, who] = np.maximum(results[:2, who], found[:2])
        results[2:, who] = np.minimum(results[2:, who], found[2:])
        for member, column in zip(who, coarse.T, strict=True) if history else ():
            fine = np.interp(times, np.arange(len(column)) * seconds / 60, np.minimum(column, 2 * HOTTEST))
            histories[:, member] = np.maximum(histories[:, member], fine)
    results[:2, when > results[3]] = inf
    histories[times[:, None] > results[3]] = inf
    temperature, peak, reached, beyond = (row.reshape(shape) for row in results)
    return Heated(temperature, peak, reached, beyond, times, histories.reshape(len(times), *shape))


def conduction_step(fire: Fire) -> float:
    """In seconds. The sharp peak of a fire that cools needs the shorter one."""
    return 15.0 if fire.cools else 30.0


def _require(name: str, value: Any, *, zero: bool = False) -> Array:
    values = np.asarray(value, dtype=float)
    if not values.ndim and 0 <= (one := float(values)) < inf and (zero or one):
        return values
    good = np.isfinite(values) & (values >= 0 if zero else values > 0)
    if not good.all():
        wanted = "0 or more" if zero else "above 0"
        raise OutOfRange(f"The {name} must be a number {wanted}, and is {show(float(values[~good].flat[0]))}")
    return values


@lru_cache(maxsize=4)
def _conductivity_lines(law: Law) -> Lines:
    return Lines(law, 2000)


def _prepare(members: Bare | Protected, fire: Fire) -> tuple[Lines | None, list[Any]]:
    """A conductivity that varies; and the coefficients of `stepping`, for steps of 1 s but with the hold in minutes."""
    factor = _require("section factor", members.section_factor)
    if isinstance(members, Bare):
        _require("box value of the section factor", np.minimum(members.box_factor, factor))
        return None, [members.shadow(fire) * np.maximum(factor, LEAST_SECTION_FACTOR), 0.0, 0.0, 0.0]
    metres = _require("protection thickness", members.thickness) / 1000
    law = _conductivity_lines(members.conductivity) if callable(members.conductivity) else None
    conductivity = 1.0 if law else _require("protection conductivity", members.conductivity)
    capacity = _require("protection density", members.density, zero=True)
    capacity = capacity * _require("protection specific heat", members.specific_heat, zero=True)
    _require("moisture content", members.moisture, zero=True)
    for delay in (members.delay, members.delay_per_mm2):
        _require("moisture delay", delay, zero=True)
    return law, [conductivity * factor / metres, capacity * metres * factor, members.total_delay(), factor]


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
        time = reached if reached <= case.horizon or (fire.burns_out and reached < inf) else None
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
