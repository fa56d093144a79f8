"""The inner loops of `lumped`: (4.25), (4.27) and conduction, stepped for many members at once or for one.

A member is a column of coefficients that do not depend on temperature:

    gain      bare: k_sh A_m/V Δt; protected: λ_p A_p/V Δt / d_p, without λ_p if that varies
    capacity  c_p ρ_p d_p A_p/V, which is φ c_a ρ_a
    hold      the steps still to be spent at 100 °C
    surface   A_p/V Δt, for conduction

Very thin steel would overshoot the gas in an explicit step, so no step closes more than the whole gap to the gas.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from exap.calculation.units import Array
from exap.codes.en1993_1_2.steel_heating import bare_rise, grouped_rise, net_flux
from exap.errors import OutOfRange
from exap.materials.steel_thermal import COLDEST, HOTTEST, SteelThermal

BOILING = 100.0
LAYERS = 16  # Of the protection, in conduction.
PROTECTION_EMISSIVITY = 0.8  # EN 1991-1-2 3.1(6)
_PER_KELVIN = 8
_FEW = 12  # Up to this many members, plain Python is quicker than NumPy's overhead.
_MANY = 1000  # From this many, each rise is found in single precision: twice as quick, and within 0.0001 K in all.
_GREATEST_PHI = 200.0  # Keeps e^(φ/10) finite for absurd protection, which conduction governs anyway.


@cache
def _samples(top: float) -> tuple[Array, Array]:
    """Two temperatures inside each interval, so that a jump at a whole degree stays where it is."""
    left = (np.arange(int(top * _PER_KELVIN) + 1) + 0.15) / _PER_KELVIN
    right = left + 0.7 / _PER_KELVIN
    left.flags.writeable = right.flags.writeable = False
    return left, right


class Lines:
    """A law as straight lines an eighth of a kelvin long, which is far quicker to evaluate than its branches."""

    def __init__(self, law: Callable[[Array], Any], top: float) -> None:
        left, right = _samples(top)
        first, second = (np.broadcast_to(np.asarray(law(x), dtype=float), x.shape) for x in (left, right))
        self.least = float(np.minimum(first.min(), second.min()))
        self.greatest = float(np.maximum(first.max(), second.max()))
        if not 0 < self.least <= self.greatest < np.inf:
            raise OutOfRange(f"A thermal law must give a number above zero at every temperature up to {top:g} °C")
        self.slope = (second - first) * (_PER_KELVIN / 0.7)
        self.intercept = first - self.slope * left

    def __call__(self, theta: Array) -> Array:
        """In the precision of `theta`."""
        slope, intercept = self._single if theta.dtype == np.float32 else (self.slope, self.intercept)
        index = (theta * _PER_KELVIN).astype(np.intp)
        value: Array = slope.take(index, mode="clip")
        value *= theta
        value += intercept.take(index, mode="clip")
        return value

    @cached_property
    def _single(self) -> tuple[Any, Any]:
        return self.slope.astype(np.float32), self.intercept.astype(np.float32)

    @property
    def plain(self) -> tuple[Any, Any, int]:
        """The slopes and intercepts as Python's own floats, for one member's steps; and the last index."""
        return self.slope.data, self.intercept.data, len(self.slope) - 1


@lru_cache(maxsize=16)
def heat_capacity(steel: SteelThermal) -> Lines:
    """c_a ρ_a. It is flat past the law's ends: `lumped` discards whatever follows 1200 °C."""
    return Lines(lambda theta: steel.density * steel.specific_heat_law(theta.clip(COLDEST, HOTTEST)), HOTTEST)


def _dry(theta: Array, rise: Array, hold: Array) -> None:
    """Take from `rise` the part of the step that is spent at 100 °C, and use up `hold`."""
    at = np.flatnonzero((theta + rise > BOILING) & (hold > 0) & (rise > 0))
    held = np.minimum(np.minimum((theta[at] + rise[at] - BOILING) / rise[at], 1.0), hold[at])
    rise[at] *= 1 - held
    hold[at] -= held


@dataclass(frozen=True)
class Stepper:
    """`conductivity` is the protection's, where it varies. `cools` is whether the gas falls at any time."""

    steel: SteelThermal
    convection: float
    conductivity: Lines | None = None
    cools: bool = False

    def start(self, coefficients: Array, initial: float) -> Array:
        """What `advance` carries from one block of steps to the next: a column for each member."""
        return coefficients

    def advance(self, rows: Array, gas: list[float], members: Array) -> None:
        """Fill rows[1:] from rows[0], with a gas temperature for each row. `members` is brought up to date."""
        raise NotImplementedError


class BareStepper(Stepper):
    def advance(self, rows: Array, gas: list[float], members: Array) -> None:
        capacity, rise_of, flux = heat_capacity(self.steel), bare_rise.function, net_flux.function
        alpha, epsilon = self.convection, self.steel.emissivity
        if rows.shape[1] > _FEW:
            for theta, new, theta_g in zip(rows, rows[1:], gas, strict=False):
                rise = rise_of(1, members[0], capacity(theta), 1, flux(alpha, epsilon, theta_g, theta), 1)
                new[:] = np.where(np.abs(rise) < np.abs(theta_g - theta), theta + rise, theta_g)
            return
        slope, intercept, last = capacity.plain
        for column, (one, gain) in enumerate(zip(rows[0].tolist(), members[0].tolist(), strict=True)):
            history = []
            for theta_g in gas[:-1]:
                at = int(one * _PER_KELVIN)
                at = 0 if at < 0 else last if at > last else at
                rise = rise_of(1, gain, slope[at] * one + intercept[at], 1, flux(alpha, epsilon, theta_g, one), 1)
                one = one + rise if abs(rise) < abs(theta_g - one) else theta_g
                history.append(one)
            rows[1:, column] = history


class ProtectedStepper(Stepper):
    def start(self, coefficients: Array, initial: float) -> Array:
        np.minimum(coefficients[1], _GREATEST_PHI * heat_capacity(self.steel).least, out=coefficients[1])
        return coefficients

    def advance(self, rows: Array, gas: list[float], members: Array) -> None:
        gain, capacity, hold = members[:3]
        law = self.conductivity
        thin = bool(gain.max() * (law.greatest if law else 1) > heat_capacity(self.steel).least)
        if rows.shape[1] > _FEW:
            self._many(rows, gas, gain, capacity, hold, thin)
            return
        for column, member in enumerate(zip(rows[0].tolist(), *members[:3].tolist(), strict=True)):
            rows[1:, column], hold[column] = self._one(gas, thin, *member)

    def _many(self, rows: Array, gas: list[float], gain: Array, capacity: Array, hold: Array, thin: bool) -> None:
        steel_at, law, moist = heat_capacity(self.steel), self.conductivity, hold.any()
        precision: Any = np.float32 if len(gain) >= _MANY else np.float64
        gain, capacity, zero = (values.astype(precision) for values in (gain, capacity, 0 * gain))
        for exact, new, theta_g, after in zip(rows, rows[1:], gas, gas[1:], strict=False):
            theta = exact.astype(precision, copy=False)
            steel = steel_at(theta)
            flow = gain * law((theta + theta_g) / 2) if law else gain
            if thin:
                flow = np.minimum(flow, steel + capacity / 3)
            rise: Any = grouped_rise.function(flow, steel, capacity / steel, theta_g - theta, after - theta_g)
            if after > theta_g:
                np.maximum(rise, zero, out=rise)
            if moist:
                _dry(exact, rise, hold)
            np.add(exact, rise, out=new)
            if after < theta_g:
                np.minimum(new, 2 * HOTTEST, out=new)  # Already discarded; this keeps it finite.

    def _one(
        self, gas: list[float], thin: bool, theta: float, gain: float, capacity: float, hold: float
    ) -> tuple[list[float], float]:
        slope, intercept, last = heat_capacity(self.steel).plain
        law_slope, law_intercept, law_last = self.conductivity.plain if self.conductivity else ((), (), 0)
        rise_of: Any = grouped_rise.function
        history = []
        for theta_g, after in pairwise(gas):
            at = int(theta * _PER_KELVIN)
            at = 0 if at < 0 else last if at > last else at
            steel, flow = slope[at] * theta + intercept[at], gain
            if law_last:
                mean = (theta + theta_g) / 2
                at = int(mean * _PER_KELVIN)
                at = 0 if at < 0 else law_last if at > law_last else at
                flow *= law_slope[at] * mean + law_intercept[at]
            if thin:
                flow = min(flow, steel + capacity / 3)
            rise = rise_of(flow, steel, capacity / steel, theta_g - theta, after - theta_g)
            if rise < 0 and after > theta_g:
                rise = 0.0
            if hold > 0 and theta + rise > BOILING and rise > 0:
                held = min((theta + rise - BOILING) / rise, 1.0, hold)
                rise *= 1 - held
                hold -= held
            theta += rise
            if theta > 2 * HOTTEST:
                theta = 2 * HOTTEST
            history.append(theta)
        return history, hold


class ConductionStepper(Stepper):
    """Heat flows through equal layers of protection, from a face in the fire to steel at one temperature.

    The steps are implicit and of second order (BDF2), so the temperatures of the last two are carried.
    """

    def start(self, coefficients: Array, initial: float) -> Array:
        return np.vstack([coefficients, np.full((2 * (LAYERS + 1), coefficients.shape[1]), initial)])

    def advance(self, rows: Array, gas: list[float], members: Array) -> None:
        from scipy.linalg.lapack import dptsv

        (gain, capacity, hold, surface), law = members[:4], self.conductivity
        now, before = (np.ascontiguousarray(half.T) for half in np.split(members[4:], 2))
        ends = np.r_[0.5, np.ones(LAYERS - 1), 0.5]
        stored, moist = np.outer(capacity / LAYERS, ends), hold.any()
        for new, theta_g in zip(rows[1:], gas[1:], strict=True):
            face, steel = 2 * now[:, 0] - before[:, 0], 2 * now[:, -1] - before[:, -1]
            stored[:, -1] = capacity / (2 * LAYERS) + heat_capacity(self.steel)(steel)
            link = LAYERS * (gain * law((steel + theta_g) / 2) if law else gain)
            # The net flux over the temperature difference, with the difference of fourth powers factorised.
            T_g, T_s = theta_g + 273, np.maximum(face, 0) + 273
            film = surface * (self.convection + PROTECTION_EMISSIVITY * 5.67e-8 * (T_g**2 + T_s**2) * (T_g + T_s))
            diagonal, heat = 1.5 * stored + np.outer(2 * link, ends), stored * (2 * now - before / 2)
            diagonal[:, 0] += film
            heat[:, 0] += film * theta_g
            # All the members are one tridiagonal system, with no link from one member's steel to the next one's face.
            links = np.repeat(-link, LAYERS + 1)
            links[LAYERS :: LAYERS + 1] = 0
            before, now = now, dptsv(diagonal.ravel(), links[:-1], heat.ravel())[2].reshape(now.shape)
            theta = before[:, -1]
            rise = now[:, -1] - theta
            if not self.cools:
                rise = np.clip(rise, np.minimum(theta_g - theta, 0), np.maximum(theta_g - theta, 0))
            if moist:
                _dry(theta, rise, hold)
            new[:] = now[:, -1] = theta + rise
        members[4:] = np.vstack([now.T, before.T])
