"""Gas temperature against time: the nominal curves, and measured ones."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from math import inf
from typing import Any, Self

import numpy as np

from exap.calculation.clauses import ASTM_E119, EN_1363_2, EN_1991_1_2, Clause
from exap.calculation.equations import Equation, equation
from exap.calculation.exhibits import Paragraph
from exap.calculation.maths import exp, log10, where
from exap.calculation.names import label_key
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.steps import Quantity, Work, Workings
from exap.calculation.units import Array, Celsius, Minutes, Values
from exap.errors import OutOfRange

LONGEST_CLASS = 360.0  # min, EN 13501-2

NOMINAL: Mapping[str, tuple[str, ...]] = {
    "standard": (
        "standard fire", "standard curve", "standard temperature-time curve", "ISO", "ISO 834", "ISO 834-1", "ISO fire",
        "EN 1363-1", "BS EN 1363-1", "BS 476", "BS 476-20", "BS 476 Part 20", "cellulosic", "ETK",
    ),
    "external": ("external fire", "external curve", "external fire curve"),
    "hydrocarbon": ("hydrocarbon fire", "hydrocarbon curve", "HC"),
    "slow heating": ("slow heating curve", "slow", "smouldering", "smoldering", "smouldering fire"),
    "ASTM E119": ("E119", "ASTM", "UL 263", "NFPA 251", "CAN/ULC-S101", "ULC S101"),
}  # fmt: skip
_NAMES = {label_key(spelling): name for name, others in NOMINAL.items() for spelling in (name, *others)}


@dataclass(frozen=True)
class Fire:
    """A gas temperature curve. `convection` is in W/m²K and times are in minutes.

    `duration` is how long the curve is defined for. `horizon` is how long it is worth following: the longest class
    for a nominal fire, the end of a measured one, the return to 20 °C of a parametric one.
    """

    name: str
    curve: Callable[[Any], Any] = field(repr=False, hash=False)
    convection: float = 25.0
    decays: bool = False
    duration: float = inf
    horizon: float = LONGEST_CLASS
    is_nominal: bool = False
    clause: Clause | None = None
    workings: Workings = field(default=Workings(), repr=False, compare=False)
    dips: bool = False  # The gas cools for a while, and then heats again.
    warning: str = ""  # What every result in this fire should say.

    @property
    def cools(self) -> bool:
        return self.decays or self.dips

    @property
    def burns_out(self) -> bool:
        """Whether the gas is known, and cold, from `horizon` on."""
        return self.decays and self.duration == inf

    def covers(self, minutes: Values) -> Any:
        return (minutes >= 0) & (minutes < inf) & (minutes <= self.duration * (1 + TOLERANCE))

    def temperature(self, minutes: Values) -> Any:
        """The gas temperature in °C, for a number or an array. A time beyond the curve is refused."""
        times = np.asarray(minutes, dtype=float)
        covered = self.covers(times)
        if not covered.all():
            raise OutOfRange(self.not_covered(float(times[~covered].flat[0])))
        result = self.curve(times)
        return result if np.ndim(result) else float(result)

    def not_covered(self, minutes: float) -> str:
        span = f"from 0 to {show(self.duration, 'min')}" if self.duration < inf else "from 0 min on"
        return f"The fire '{self.name}' is defined {span}, so it has no temperature at {show(minutes, 'min')}"

    def record(self, work: Work, minutes: float) -> float:
        """Record the gas temperature at one time."""
        if isinstance(self.curve, Equation):
            return work.apply(self.curve, minutes)
        result = Quantity("θ_g", self.temperature(minutes), "°C")
        method = f"Read from the curve of the fire '{self.name}'."
        return work.record("look-up", "Gas temperature", self.clause, result, method, [Quantity("t", minutes, "min")])


@equation(EN_1991_1_2, "(3.4)", symbol="θ_g")
def standard_curve(t: Minutes) -> Celsius:
    """Gas temperature of the standard fire."""
    return 20 + 345 * log10(8 * t + 1)


@equation(EN_1991_1_2, "(3.5)", symbol="θ_g")
def external_curve(t: Minutes) -> Celsius:
    """Gas temperature of the external fire curve."""
    return 20 + 660 * (1 - 0.687 * exp(-0.32 * t) - 0.313 * exp(-3.8 * t))


@equation(EN_1991_1_2, "(3.6)", symbol="θ_g")
def hydrocarbon_curve(t: Minutes) -> Celsius:
    """Gas temperature of the hydrocarbon fire."""
    return 20 + 1080 * (1 - 0.325 * exp(-0.167 * t) - 0.675 * exp(-2.5 * t))


@equation(EN_1363_2, "6", symbol="θ_g")
def slow_heating_curve(t: Minutes) -> Celsius:
    """Gas temperature of the slow heating curve."""
    return where(t <= 21, 20 + 154 * t**0.25, 20 + 345 * log10(8 * (t - 20) + 1))


@equation(ASTM_E119, "", symbol="θ_g")
def astm_curve(t: Minutes) -> Celsius:
    """Gas temperature of the ASTM E119 curve, by Lie's formula."""
    return 20 + 750 * (1 - exp(-3.79553 * (t / 60) ** 0.5)) + 170.41 * (t / 60) ** 0.5


_CURVES = {
    "ASTM E119": (astm_curve, 25.0),
    "standard": (standard_curve, 25.0),
    "external": (external_curve, 25.0),
    "hydrocarbon": (hydrocarbon_curve, 50.0),
    "slow heating": (slow_heating_curve, 25.0),
}


def nominal_name(name: str) -> str | None:
    """The key of `NOMINAL` that this spelling means, if any."""
    return _NAMES.get(label_key(name))


class CurveName(str):
    """The name of a measured curve that a furnace followed in place of a nominal one. `logged` is its own record.

    Its `fire` stays at its last temperature after the time at which the curve `ends`.
    """

    fire: Fire
    ends: float
    logged: bool

    @classmethod
    def of(cls, fire: Fire, *, logged: bool = False) -> Self:
        name = cls(fire.name)
        name.fire, name.ends, name.logged = replace(fire, duration=inf, horizon=LONGEST_CLASS), fire.duration, logged
        return name


def nominal(name: str = "standard") -> Fire:
    """The fire that a furnace follows: a nominal one by any of its spellings, or that of a `CurveName`."""
    return name.fire if isinstance(name, CurveName) else _nominal(name)


@cache
def _nominal(name: str) -> Fire:
    found = nominal_name(name)
    if found is None:
        raise OutOfRange(f"'{name}' is not a nominal fire. The nominal fires are: {', '.join(NOMINAL)}")
    curve, convection = _CURVES[found]
    text = f"The fire is the {found} curve of {curve.clause}, with convection at {show(convection, 'W/m²K')}."
    if found == "slow heating":
        text += " Its formula is not confirmed against that standard."
    if found == "ASTM E119":
        text += " That standard gives a table, for which the usual formula of Lie stands here."
    return Fire(found, curve, convection, is_nominal=True, clause=curve.clause, workings=Workings((Paragraph(text),)))


@dataclass(frozen=True)
class _Points:
    times: tuple[float, ...]
    temperatures: tuple[float, ...]

    @cached_property
    def _arrays(self) -> tuple[Array, Array]:
        return np.array(self.times), np.array(self.temperatures)

    def __call__(self, minutes: Array) -> Array:
        return np.interp(minutes, *self._arrays)


def measured(
    name: str, times: Iterable[float], temperatures: Iterable[float], *, convection: float = 25.0, source: str = ""
) -> Fire:
    """A curve through points (min, °C): a furnace log, or the gas in a void behind a heat screen (4.2.5.3).

    It ends at its last point. If its first point is after time zero, it is led in from 20 °C and says so.
    """
    t, theta = [float(value) for value in times], [float(value) for value in temperatures]
    if len(t) != len(theta) or len(t) < 2:
        raise OutOfRange(f"The fire '{name}' needs at least two points, each with a time and a temperature")
    if not np.isfinite([t, theta]).all():
        raise OutOfRange(f"The fire '{name}' has a time or a temperature that is not a number")
    if t[0] < 0 or (np.diff(t) <= 0).any():
        raise OutOfRange(f"The times of the fire '{name}' must rise, from 0 min or later")
    if not -50 <= min(theta) <= max(theta) <= 2000:
        raise OutOfRange(f"The temperatures of the fire '{name}' must lie from -50 to 2000 °C")
    if not 0 <= convection < inf:
        raise OutOfRange(f"The convection coefficient of the fire '{name}' must be a number, 0 or more")
    work = Work()
    hottest = int(np.argmax(theta))
    work.say(
        f"The fire '{name}' is a curve of {len(t)} points{source and f' ({source})'} joined by straight lines. "
        f"It peaks at {show(theta[hottest], '°C')} after {show(t[hottest], 'min')} and ends at "
        f"{show(t[-1], 'min')}. Convection is at {show(convection, 'W/m²K')}."
    )
    if t[0] > 0:
        work.assume(
            f"The fire '{name}' rises in a straight line from 20 °C at 0 min to its first point, "
            f"{show(theta[0], '°C')} at {show(t[0], 'min')}.",
            "The curve has no point at 0 min.",
        )
        t, theta = [0.0, *t], [20.0, *theta]
    # A furnace under control wavers by a few tens of degrees without decaying.
    decays, dips = theta[-1] < max(theta) - 50, bool((np.maximum.accumulate(theta) - theta > 50).any())
    curve = _Points(tuple(t), tuple(theta))
    return Fire(name, curve, convection, decays, t[-1], t[-1], workings=work.done(), dips=dips)
