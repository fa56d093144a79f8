"""Models of the time that a protected section takes to reach each design temperature, and their shift to safety."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor
from typing import Any, Protocol

import numpy as np

from exap.assessment.steel.methods.package.inputs import CONDUCTIVITY, LOGARITHMS, REGRESSION, PackageSettings
from exap.assessment.steel.methods.package.specimens import DESIGN_TEMPERATURES, MeasuredSpecimen
from exap.calculation.exhibits import Table, table
from exap.calculation.numbers import show
from exap.calculation.units import Array, Values
from exap.materials.steel_thermal import CARBON
from exap.thermal.fires import Fire
from exap.thermal.lumped import Protected, heat

_SHORTEST, _LONGEST = 1.0, 360.0  # min: a model's time is kept within these.
_BAND = 50.0  # K of the protection's temperature, over which the conductivity is averaged.
_NODES = 25


class Fit(Protocol):
    def times(self, factors: Array, thicknesses: Array) -> Array:
        """In minutes, with a row for each section and a column for each design temperature."""

    def described(self) -> Table: ...


@dataclass(frozen=True)
class _Regression:
    """Least squares on the relative error in time."""

    logarithms: bool
    coefficients: Array

    @staticmethod
    def _terms(logarithms: bool, factors: Array, thicknesses: Array) -> dict[str, Any]:
        s, d, theta = factors[:, None], thicknesses[:, None], DESIGN_TEMPERATURES
        if not logarithms:
            first = {"1": 1.0, "d": d, "d/S": d / s, "θ": theta}
            return first | {"d θ": d * theta, "d θ/S": d * theta / s, "θ/S": theta / s, "1/S": 1 / s}
        x, y, z = np.log(d), np.log(s / 100), np.log(theta / 550)
        first = {"1": 1.0, "x": x, "y": y, "z": z, "x y": x * y, "x z": x * z, "y z": y * z}
        # The cube follows the pause in heating near 735 °C, which would otherwise lengthen the times below it.
        return first | {"x²": x * x, "y²": y * y, "z²": z * z, "z³": z**3}

    @classmethod
    def _matrix(cls, logarithms: bool, factors: Array, thicknesses: Array) -> Array:
        return np.stack(np.broadcast_arrays(*cls._terms(logarithms, factors, thicknesses).values()), axis=-1)

    @classmethod
    def of(cls, logarithms: bool, specimens: Sequence[MeasuredSpecimen]) -> "_Regression":
        times = np.array([item.times for item in specimens])
        known = np.isfinite(times)
        terms, times = cls._matrix(logarithms, *sizes(specimens))[known], times[known]
        terms, wanted = (terms, np.log(times)) if logarithms else (terms / times[:, None], np.ones(len(times)))
        scales = np.maximum(np.linalg.norm(terms, axis=0), 1e-12)
        return cls(logarithms, np.linalg.lstsq(terms / scales, wanted, rcond=1e-8)[0] / scales)

    def times(self, factors: Array, thicknesses: Array) -> Array:
        total = self._matrix(self.logarithms, factors, thicknesses) @ self.coefficients
        return np.asarray(np.clip(np.exp(np.minimum(total, 20)) if self.logarithms else total, _SHORTEST, None))

    def described(self) -> Table:
        note = "The sum of each term times its coefficient is the time t in minutes"
        if self.logarithms:
            note = f"{note.replace('the time t', 'ln t, with t')}. x = ln d, y = ln(S/100) and z = ln(θ/550)"
        note += ". d is the thickness in mm, S the section factor in 1/m and θ the temperature in °C."
        terms = self._terms(self.logarithms, np.ones(1), np.ones(1))
        rows = [(term, show(value, digits=6)) for term, value in zip(terms, self.coefficients, strict=True)]
        return table("The coefficients of the regression", ("Term", "Coefficient"), rows, note)


@dataclass(frozen=True)
class _Conductivity:
    """EN 1993-1-2 (4.27) with no stored heat, solved for the conductivity in each band of temperature."""

    temperatures: Array
    values: Array
    fire: Fire

    @classmethod
    def of(cls, specimens: Sequence[MeasuredSpecimen], fire: Fire) -> "_Conductivity":
        each = [_conductivities(item) for item in specimens]
        counts = np.isfinite(each).sum(axis=0)
        bands = np.flatnonzero(counts >= min(2, counts.max()))
        return cls((bands + 0.5) * _BAND, np.maximum(np.nanmean(np.array(each)[:, bands], axis=0), 1e-5), fire)

    def times(self, factors: Array, thicknesses: Array) -> Array:
        members = Protected(
            factors[:, None], thicknesses[:, None], lambda t: np.interp(t, self.temperatures, self.values)
        )
        heated = heat(members, self.fire, 0, limit=DESIGN_TEMPERATURES, horizon=_LONGEST, step=30)
        return np.clip(heated.time_to_limit, _SHORTEST, _LONGEST)

    def described(self) -> Table:
        header = ("Mean of the gas and the steel [°C]", "Conductivity [W/mK]")
        note = "Effective values for (4.27) with no heat stored in the protection, and linear between them."
        return table("The fitted conductivity", header, zip(self.temperatures, self.values, strict=True), note)


def _conductivities(item: MeasuredSpecimen) -> Array:
    """The heat that the steel gained in each band, over the difference in temperature that drove it."""
    history = item.history
    early = int(history.times[0] > 0.1)
    times, steel = np.r_[[0.0] * early, history.times], np.r_[[20.0] * early, history.temperatures]
    ends = np.linspace(0, times[-1], 400)
    theta = np.interp(ends, times, steel)
    middle, gas = (theta[1:] + theta[:-1]) / 2, item.fire.temperature((ends[1:] + ends[:-1]) / 2)
    gained = CARBON.density * CARBON.specific_heat(np.clip(middle, 20, 1200)) * np.diff(theta)
    bands = np.clip((gas + middle) / 2 // _BAND, 0, 27).astype(int)
    counted = middle <= DESIGN_TEMPERATURES[-1]
    heat_in, driven = (np.bincount(bands, values * counted, 28) for values in (gained, (gas - middle) * 60 * ends[1]))
    return np.where(driven > 0, heat_in / np.maximum(driven, 1e-9), np.nan) * item.thickness / 1000 / item.factor


def sizes(specimens: Sequence[MeasuredSpecimen]) -> tuple[Array, Array]:
    return np.array([item.factor for item in specimens]), np.array([item.thickness for item in specimens])


FITS: dict[str, Callable[[Sequence[MeasuredSpecimen], Fire], Fit]] = {
    LOGARITHMS: lambda specimens, _: _Regression.of(True, specimens),
    REGRESSION: lambda specimens, _: _Regression.of(False, specimens),
    CONDUCTIVITY: _Conductivity.of,
}


def left_out_errors(model: str, specimens: Sequence[MeasuredSpecimen], fire: Fire) -> Array:
    """The logarithm of each predicted time over the measured one, with each specimen predicted from the others."""
    fits = (FITS[model]([other for other in specimens if other is not item], fire) for item in specimens)
    return np.log([fit.times(*sizes([item]))[0] / item.times for fit, item in zip(fits, specimens, strict=True)])


def safe_shift(ratios: Array, criteria: PackageSettings) -> float:
    """The greatest factor on time, at most 1 and in three decimals, that meets the criteria.

    `ratios` are predicted times over measured ones.
    """
    falling = np.sort(ratios[np.isfinite(ratios)])[::-1]
    limits = (
        (1 + criteria.greatest_excess / 100) / falling[0],
        (1 + criteria.mean_excess / 100) / falling.mean(),
        1 / falling[floor(criteria.share_over / 100 * len(falling))],
    )
    return min(floor(1000 * min(limits) - 1e-6) / 1000, 1.0)


@dataclass(frozen=True, eq=False)
class TimeTable:
    """A fit within the tested range, by section factor, thickness and temperature. It interpolates on logarithms.

    Each time is lowered until none rises with the section factor, or falls with the thickness or the temperature.
    """

    factors: Array
    thicknesses: Array
    temperatures: Array
    times: Array

    @classmethod
    def of(cls, fit: Fit, factors: Array, thicknesses: Array, count: int) -> "TimeTable":
        """Over the range of these sizes, and the first `count` design temperatures."""
        across, down = (np.geomspace(values.min(), values.max(), _NODES) for values in (factors, thicknesses))
        times = fit.times(np.repeat(across, _NODES), np.tile(down, _NODES))[:, :count].reshape(_NODES, _NODES, count)
        times = np.minimum.accumulate(times, axis=0)[:, ::-1, ::-1]
        times = np.minimum.accumulate(np.minimum.accumulate(times, axis=1), axis=2)[:, ::-1, ::-1]
        return cls(across, down, DESIGN_TEMPERATURES[:count], times)

    @cached_property
    def _logs(self) -> Array:
        return np.log(self.times)

    def at(self, factors: Values, thicknesses: Values) -> Array:
        """The time to each temperature, along a new last axis. A size outside the table takes the nearest edge."""
        every = np.arange(len(self.temperatures))
        return self._at(np.expand_dims(factors, -1), np.expand_dims(thicknesses, -1), every)

    def _at(self, factors: Values, thicknesses: Values, k: np.ndarray) -> Array:
        i, u = _place(np.log(factors), np.log(self.factors))
        j, v = _place(np.log(thicknesses), np.log(self.thicknesses))
        thin, thick = ((1 - u) * self._logs[i, at, k] + u * self._logs[i + 1, at, k] for at in (j, j + 1))
        return np.asarray(np.exp((1 - v) * thin + v * thick))

    def time_to(self, factors: Values, thicknesses: Values, limits: Values) -> Array:
        """Linear between the design temperatures. Zero for a limit below them, and held above them."""
        k, w = _place(limits, self.temperatures)
        times = (1 - w) * self._at(factors, thicknesses, k) + w * self._at(factors, thicknesses, k + 1)
        return np.where(np.less(limits, self.temperatures[0] - 1e-6), 0.0, times)

    def temperature(self, factors: Values, thicknesses: Values, minutes: Values) -> Array:
        """The least design temperature if the steel is below it, and infinite if it is above the greatest."""
        times = self.at(factors, thicknesses)
        when = np.asarray(minutes, dtype=float)[..., None] * (1 - 1e-12)
        passed = np.clip((when - times[..., :-1]) / np.maximum(np.diff(times), 1e-12), 0, 1)
        return np.where(
            when[..., 0] > times[..., -1], np.inf, self.temperatures[0] + passed @ np.diff(self.temperatures)
        )

    def least_thickness(self, factors: Values, minutes: Values, limits: Values) -> Array:
        """Infinite where the thickest is not enough."""
        shape = np.broadcast_shapes(*map(np.shape, (factors, minutes, limits)))
        low, high = np.full(shape, self.thicknesses[0]), np.full(shape, self.thicknesses[-1])
        thin, enough = (self.time_to(factors, end, limits) >= minutes for end in (low, high))
        for _ in range(18):
            middle = np.sqrt(low * high)
            lasts = self.time_to(factors, middle, limits) >= minutes
            low, high = np.where(lasts, low, middle), np.where(lasts, middle, high)
        return np.where(thin, self.thicknesses[0], np.where(enough, high, np.inf))


def _place(values: Values, nodes: Array) -> tuple[np.ndarray, Array]:
    """The index of the node below each value, and its share of the way to the next."""
    position = np.asarray(np.interp(values, nodes, np.arange(len(nodes))))
    below = np.minimum(position.astype(int), len(nodes) - 2)
    return below, np.asarray(position - below)
