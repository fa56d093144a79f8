"""Marches a thermal network through a fire.

Each step is implicit and of second order (BDF2), so thin steel beside concrete needs no short steps. The state is
enthalpy: heat that a step's temperatures do not yet show is carried into the next, so no peak of specific heat
can be stepped over. The linear systems are solved by banded Cholesky factorisation.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.errors import OutOfRange
from exap.thermal.conduction.layout import Mask
from exap.thermal.conduction.network import TABLE_BOTTOM, TABLE_TOP, ZERO, Network

# An iteration is the last if no node moves further than MOVE, or is further than LAG from its enthalpy. In K.
MOVE, LAG = 10.0, 1.5
# And if taking the radiation as linear left out no more than this share of the heat from the fire.
LEAK = 3e-4
MOST_ITERATIONS, MOST_HALVINGS = 12, 12
# BDF2 amplifies errors if a step is much longer than the one before.
MOST_GROWTH = 3.0


@dataclass(frozen=True)
class Surroundings:
    """`gas` takes seconds. The section starts at `initial` °C, which is also the air on its unexposed faces."""

    gas: Callable[[Array], Array]
    convection: float
    initial: float


@dataclass(frozen=True, eq=False)
class History:
    """`temperatures[step, unknown]` at `seconds[step]`. The heat that came in, and that is stored, are in J/m."""

    seconds: Array
    temperatures: Array
    received: float
    stored: float
    turnover: float  # The most heat that the section had gained or lost at any time.

    @property
    def imbalance(self) -> float:
        return abs(self.stored - self.received) / max(self.turnover, 1.0)


@dataclass(frozen=True, eq=False)
class _State:
    time: float
    theta: Array
    heat: Array
    received: float
    voids: Array


def march(network: Network, around: Surroundings, times: Array, tick: Callable[[float], None]) -> History:
    """Temperatures at each of `times`, in seconds from 0. `tick` is told the fraction done."""
    # The blocks of a band are small: shared among threads, they factorise many times slower.
    with _thread_pools().limit(limits=1, user_api="blas"):
        return _march(network, around, times, tick)


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded to be found)
    from threadpoolctl import ThreadpoolController  # type: ignore[import-untyped, unused-ignore]

    return ThreadpoolController()


def _march(network: Network, around: Surroundings, times: Array, tick: Callable[[float], None]) -> History:
    gas = around.gas(times)
    theta = np.full(network.size, around.initial, dtype=float)
    # A fire that only rises cools nothing, which saves tracking the highest temperatures.
    peak = theta.copy() if (np.diff(gas, prepend=around.initial) < 0).any() else None
    start = network.stored(theta, None)[0]
    before = now = _State(0.0, theta, start, 0.0, np.full(network.voids, around.initial, dtype=float))
    stepper = _Stepper(network, around)
    temperatures = np.empty((len(times), network.size))
    temperatures[0], turnover = theta, 0.0
    for number in range(1, len(times)):
        ahead = [(float(times[number]), float(gas[number]))]
        while ahead:
            too_long = now is not before and ahead[-1][0] - now.time > MOST_GROWTH * (now.time - before.time)
            after = None if too_long else stepper.step(before, now, *ahead[-1], peak)
            if after is not None:
                before, now = now, after
                ahead.pop()
                peak = None if peak is None else np.maximum(peak, now.theta)
            elif too_long or len(ahead) <= MOST_HALVINGS:
                middle = (now.time + ahead[-1][0]) / 2
                ahead.append((middle, float(around.gas(np.array([middle]))[0])))
            else:
                raise OutOfRange(
                    f"the temperatures do not converge at {show(now.time / 60, 'min')}. "
                    "Look for a sudden change in a material's properties"
                )
        temperatures[number], turnover = now.theta, max(turnover, abs(now.received))
        tick(number / (len(times) - 1))
    stored = float((network.stored(now.theta, peak)[0] - start).sum())
    return History(times, temperatures, now.received, stored, turnover)


class _Stepper:
    def __init__(self, network: Network, around: Surroundings) -> None:
        from scipy.linalg.lapack import dpbsv

        self._solve, self._network, self._initial = dpbsv, network, around.initial
        self._convection = around.convection * network.fire_area
        self._places = network.a * (network.bandwidth + 1) + network.b - network.a

    def step(self, before: _State, now: _State, time: float, gas: float, peak: Array | None) -> _State | None:
        """The state at `time`, or None if the step is too long to converge."""
        network, length = self._network, time - now.time
        ratio = 0.0 if now is before else length / (now.time - before.time)
        # BDF2: new = now + carried * (now - before) + span * (the rate of change at the new time).
        carried, span = ratio**2 / (1 + 2 * ratio), length * (1 + ratio) / (1 + 2 * ratio)
        base = now.heat + carried * (now.heat - before.heat)
        theta = _bounded(now.theta + ratio * (now.theta - before.theta))
        voids = _bounded(now.voids + ratio * (now.voids - before.voids))
        heat, capacity = network.stored(theta, peak)
        for _ in range(MOST_ITERATIONS):
            fire = self._from_fire(theta, gas)
            move, voids = self._newton(theta, voids, (base - heat) / span, capacity / span, fire, peak)
            expected = capacity * move
            moved = _bounded(theta + move)
            new_heat, new_capacity = network.stored(moved, peak)
            gained = new_heat - heat
            lag = np.abs(gained - expected) / new_capacity
            flow = self._from_fire(moved, gas)[0]
            leak = (flow - fire[0] + fire[1] * move.take(network.fire_nodes)).sum()
            if np.abs(move).max() <= MOVE and lag.max() <= LAG and abs(leak) <= LEAK * np.abs(flow).sum() + 1e-3:
                inflow = flow.sum() + network.loss @ (self._initial - moved)
                received = now.received + carried * (now.received - before.received) + span * float(inflow)
                return _State(time, moved, heat + expected, received, voids)
            # A node that ran into a peak of specific heat goes only as far as its heat takes it.
            over = np.abs(gained) > 1.2 * np.abs(expected) + 0.1 * capacity
            if over.any():
                moved = self._hold_back(theta, moved, over, heat + expected, peak)
                new_heat, new_capacity = network.stored(moved, peak)
            theta, heat, capacity = moved, new_heat, new_capacity
        return None

    def _hold_back(self, start: Array, end: Array, which: Mask, heat: Array, peak: Array | None) -> Array:
        """`end`, with the nodes `which` drawn back by bisection to just past the temperature of their `heat`."""
        short, far = np.where(which, start, end), end
        while np.abs(far - short).max() > LAG / 2:
            middle = (short + far) / 2
            past = (self._network.stored(middle, peak)[0] > heat) == (end > start)
            short, far = np.where(past, short, middle), np.where(past, middle, far)
        return far

    def _from_fire(self, theta: Array, gas: float) -> tuple[Array, Array]:
        """The heat flow into each exposed node, EN 1991-1-2 (3.1) to (3.3), and how fast it falls as the node warms."""
        surface = theta.take(self._network.fire_nodes) + ZERO
        radiation, cube = self._network.fire_radiation, surface * surface * surface
        flow = self._convection * (gas + ZERO - surface) + radiation * ((gas + ZERO) ** 4 - cube * surface)
        return flow, self._convection + 4 * radiation * cube

    def _newton(
        self,
        theta: Array,
        voids: Array,
        residual: Array,
        diagonal: Array,
        fire: tuple[Array, Array],
        peak: Array | None,
    ) -> tuple[Array, Array]:
        """How far each node must move to balance its heat flows, and the new temperatures of the voids."""
        network, size = self._network, self._network.size
        at_a, at_b = theta.take(network.a), theta.take(network.b)
        conductance = network.conductances(at_a, at_b, peak)
        flow = conductance * (at_b - at_a)
        residual += np.bincount(network.a, flow, size) - np.bincount(network.b, flow, size)
        residual += network.loss * (self._initial - theta)
        diagonal += np.bincount(network.a, conductance, size) + np.bincount(network.b, conductance, size) + network.loss
        residual[network.fire_nodes] += fire[0]
        diagonal[network.fire_nodes] += fire[1]
        band: Any = np.bincount(self._places, -conductance, size * (network.bandwidth + 1)).reshape(size, -1)
        if not network.voids:
            band[:, 0] = diagonal
            return self._banded(band, residual), voids

        # A void touches nodes far apart, so it is kept out of the band and eliminated afterwards.
        walls = np.zeros((size, network.voids))
        np.add.at(walls, (network.wall_nodes, network.wall_void), network.wall_conductances(theta, voids))
        by_node, by_void = walls.sum(axis=1), walls.sum(axis=0)
        band[:, 0] = diagonal + by_node
        solved = self._banded(band, np.column_stack([residual + walls @ voids - by_node * theta, walls]))
        direct, response = solved[:, 0], solved[:, 1:]
        change = np.linalg.solve(np.diag(by_void) - walls.T @ response, walls.T @ (theta + direct) - by_void * voids)
        return direct + response @ change, voids + change

    def _banded(self, band: Array, right: Array) -> Array:
        _, solution, failed = self._solve(band.T, right, lower=1, overwrite_ab=1, overwrite_b=1)
        if failed:
            raise OutOfRange("the heat flow equations cannot be solved. Look for a very thin part, or extreme values")
        return np.asarray(solution)


def _bounded(theta: Array) -> Array:
    """A trial temperature kept within the tables."""
    return np.minimum(np.maximum(theta, TABLE_BOTTOM), TABLE_TOP - 1.0)
