"""Following many members through a fire, block by block, and dropping each as soon as its results are known."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil, inf

import numpy as np

from exap.calculation.units import Array
from exap.materials.steel_thermal import HOTTEST
from exap.thermal.fires import Fire
from exap.thermal.stepping import Stepper

_BLOCK = 24  # Steps between looks at who has finished.
_STRETCH = 120  # Steps that a member alone takes at a time.
_BATCH = 12_000  # Members stepped together, so that their arrays stay in the processor's cache.
_AFTERGLOW = 1440.0  # min: how long after a fire the heat in the protection is followed, at most.
_COOLING = 0.5  # K below its peak, at which steel has stopped gaining from that heat.


def steps_to(minutes: float, step: float) -> int:
    return max(ceil(minutes * 60 / step - 1e-9), 1)


@dataclass(frozen=True)
class March:
    """Steps of `step` s from `initial` °C. Limits are sought up to `end` min, and a history is kept up to `kept` min.

    With `afterglow`, steel is followed past the end of the fire for as long as its protection goes on heating it.
    """

    stepper: Stepper
    fire: Fire
    step: float
    initial: float
    end: float
    kept: float | None
    afterglow: bool = False

    def run(self, coefficients: Array, minutes: Array, limits: Array) -> tuple[Array, Array]:
        """Rows of temperature, peak, time to the limit and time to 1200 °C; and the history, a row for each step."""
        last = max(self.end, self.fire.horizon) + _AFTERGLOW if self.afterglow else self.end
        kept = 0 if self.kept is None else steps_to(self.kept, self.step) + 1
        if not self.afterglow and (len(minutes) == 1 or (coefficients == coefficients[:, :1]).all()):
            results, history = self._alone(coefficients[:, :1], minutes, limits, kept)
        else:
            gas = _gas(self.fire, self.step, 0, steps_to(last, self.step))
            order = np.lexsort(coefficients[::-1])  # Equal members side by side, to be stepped once.
            results, history = np.empty((4, len(minutes))), np.empty((kept, len(minutes)))
            for batch in np.array_split(order, ceil(len(order) / _BATCH)):
                results[:, batch], history[:, batch] = self._batch(
                    gas, coefficients[:, batch], minutes[batch], limits[batch], kept
                )
        results[2:] *= self.step / 60
        results[2, results[2] > last] = inf
        return results, history

    def _alone(self, member: Array, minutes: Array, limits: Array, kept: int) -> tuple[Array, Array]:
        """`_batch` for one member, at any number of times and limits."""
        at, sought = minutes * 60 / self.step, steps_to(self.end, self.step)
        due, wanted = min(max(ceil(at.max()), kept - 1), sought), limits.max(initial=-inf, where=limits < inf)
        state = tuple(self.stepper.start(member.copy(), self.initial).ravel().tolist())
        stretches, highest, done = [np.array([float(self.initial)])], self.initial, 0
        while not done or (highest < HOTTEST and (done < due or (done < sought and highest < wanted))):
            rows, top, state = _stretch(self.stepper, self.fire, self.step, done, float(stretches[-1][-1]), state)
            stretches.append(rows)
            highest, done = max(highest, top), done + _STRETCH
        rows = np.concatenate(stretches)[: sought + 1]
        tops, results = np.maximum.accumulate(rows), np.full((4, len(at)), inf)
        results[0] = np.interp(at, np.arange(len(rows)), rows)
        results[1] = np.maximum(tops.take(at.astype(np.intp), mode="clip"), results[0])
        if wanted > -inf:
            crossed = limits <= min(tops[-1], HOTTEST)
            results[2, crossed] = _crossing(np.repeat(rows[:, None], crossed.sum(), axis=1), limits[crossed])
        results[2, limits <= self.initial] = 0
        if tops[-1] >= HOTTEST:
            results[3] = _crossing(rows[:, None], np.array([HOTTEST]))
        history = np.full((kept, len(at)), inf)
        history[: len(rows)] = rows[:kept, None]
        return results, history

    def _batch(self, gas: list[float], members: Array, minutes: Array, limits: Array, kept: int) -> tuple[Array, Array]:
        """`run` for sorted members, with the two times counted in steps."""
        at, sought = minutes * 60 / self.step, steps_to(self.end, self.step)
        whole_fire = self.afterglow & np.isclose(minutes, self.fire.horizon, rtol=1e-9)
        count, last = len(at), len(gas) - 1
        results = np.full((4, count), inf)
        temperature, peak, reached, beyond = results
        reached[limits <= self.initial] = 0
        history = np.full((kept, count), inf)
        distinct = np.r_[True, (members[:, 1:] != members[:, :-1]).any(axis=0)]
        coefficients, column = (
            self.stepper.start(np.ascontiguousarray(members[:, distinct]), self.initial),
            np.cumsum(distinct) - 1,
        )
        live = np.arange(count)
        theta = np.full(coefficients.shape[1], self.initial)
        highest = theta.copy()
        block = _BLOCK if count > 100 or self.afterglow else 10 * _BLOCK
        memory = np.empty((block + 1) * len(theta))
        for start in range(0, last, block):
            stop = min(start + block, last)
            rows = memory[: (stop - start + 1) * len(theta)].reshape(-1, len(theta))
            rows[0] = theta
            self.stepper.advance(rows, gas[start : stop + 1], coefficients)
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
            waiting = (temperature[live] == inf) | (stop < kept - 1)
            seeking = (reached[live] == inf) & (limits[live] < inf)
            if self.afterglow:
                whole = whole_fire[live]
                peak[live[whole]] = top[whole]
                waiting |= (seeking | whole) & (rows[-1, column] > top - _COOLING)
            waiting |= seeking & (stop < sought)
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


@lru_cache(maxsize=128)
def _gas(fire: Fire, step: float, first: int, last: int) -> list[float]:
    """A step that overruns a measured curve continues its last value; nothing past the end is reported."""
    gas: list[float] = fire.temperature(np.minimum(np.arange(first, last + 1) * step / 60, fire.duration)).tolist()
    return gas


@lru_cache(maxsize=128)
def _stretch(
    stepper: Stepper, fire: Fire, step: float, first: int, theta: float, state: tuple[float, ...]
) -> tuple[Array, float, tuple[float, ...]]:
    """One member's next temperatures, the highest of them, and its state after them.

    They are remembered because a study assesses the same beam again and again under other loads.
    """
    rows, member = np.full((_STRETCH + 1, 1), theta), np.array(state)[:, None]
    stepper.advance(rows, _gas(fire, step, first, first + _STRETCH), member)
    return rows[1:, 0], float(rows.max()), tuple(member.ravel().tolist())


def _crossing(rows: Array, level: Array) -> Array:
    """The fractional row at which each column first reaches its level."""
    row, column = np.maximum((rows >= level).argmax(axis=0), 1), np.arange(len(level))
    before, after = rows[row - 1, column], rows[row, column]
    crossing: Array = row - 1 + (level - before) / np.maximum(after - before, 1e-300)
    return crossing
