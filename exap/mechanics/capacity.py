"""The greatest load that a whole beam carries at one set of temperatures, within the limiting deflection.

It is found as a share of the load that brings the section to its plastic moment, and is never more than that. So a
redistribution of moments adds nothing, and nor does the pull of a hanging beam.
"""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from exap.calculation.steps import QUIET
from exap.calculation.units import Array
from exap.codes.en1363_1.deflection import DEFAULT_CRITERIA, DeflectionLimits, deflection_limits, limiting_deflection
from exap.mechanics.elements import BeamElements, RanAway
from exap.mechanics.fibres import FibreBlock, FibreHistory, Fibres, fibres_of
from exap.mechanics.response import SETTLED, Ending, Response, march
from exap.mechanics.span import Span
from exap.mechanics.stresses import HotFibres

_SHARES = (0.5, 0.6, 0.7, 0.8, 0.86, 0.9, 0.93, 0.95, 0.97, 0.985, 1.0)
_COARSE = 0.25  # Steps of 40 K, which the check halves.
_NO_RATE = 1e9


@dataclass(frozen=True)
class HotSection:
    """`temperatures` has each part of the blocks, in °C."""

    blocks: tuple[FibreBlock, ...]
    temperatures: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Capacity:
    """`share` is of `plastic_moment` (kNm), and `change` is how far the coarser of two meshes differed in it.

    `thrust` and `pull` (kN) are the greatest axial forces under that load or a very light one. Unless `converged`,
    the share is the last at which a solution was found, and the beam may carry more.
    """

    share: float
    plastic_moment: float
    limit: float
    change: float
    converged: bool = True
    thrust: float = 0.0
    pull: float = 0.0

    @property
    def settled(self) -> bool:
        return self.change <= SETTLED + 1e-9


@lru_cache(maxsize=4096)
def capacity(section: HotSection, span: Span) -> Capacity:
    """`span` has the load for which the moment that is held against the section is 1 kNm."""
    fibres, theta = _fibres(section)
    hot = HotFibres(fibres, theta)
    moment, limit = _plastic_moment(fibres, hot.f), limiting_deflection(span.length, fibres.depth)
    span = span.times(moment)
    if not span.spring:
        coarse, fine = (_by_loading(BeamElements(fibres, span, fineness), hot, limit) for fineness in (1, 2))
        if coarse and fine:
            return Capacity(min(coarse[0], fine[0]), moment, limit, abs(coarse[0] - fine[0]), coarse[1] and fine[1])
    return _by_heating(fibres, theta, span, moment, limit)


@lru_cache(maxsize=4096)
def share_by_rate(section: HotSection, span: Span, minutes: float) -> float:
    """The share, in hundredths, where the rate of deflection alone is failure too. The heating takes `minutes`."""
    fibres, theta = _fibres(section)
    span = span.times(_plastic_moment(fibres, HotFibres(fibres, theta).f) / 100)
    history, limits = _steadily(theta, minutes), deflection_limits(QUIET, DEFAULT_CRITERIA, span.length, fibres.depth)

    def fails(percent: int) -> bool:
        return not march(BeamElements(fibres, span.times(percent)), history, limits, limits.deflection, 1).lasts(
            minutes
        )

    return bisect_left(range(1, 100), True, key=fails) / 100 if fails(100) else 1.0


def _fibres(section: HotSection) -> tuple[Fibres, Array]:
    fibres, by_part = fibres_of(section.blocks), dict(section.temperatures)
    return fibres, np.array([by_part[part] for part in fibres.parts])


def _steadily(theta: Array, minutes: float) -> FibreHistory:
    return FibreHistory(np.array([0.0, minutes]), np.array([np.full(len(theta), 20.0), theta]))


def _plastic_moment(fibres: Fibres, strengths: Array) -> float:
    """Sagging, in kNm. About the true neutral axis the moment of the fully stressed fibres is least."""
    below, forces = fibres.level - fibres.level[:, None], fibres.area * strengths
    return float((np.where(fibres.concrete & (below > 0), 0, np.abs(below)) @ forces).min()) / 1e6


def _by_loading(beam: BeamElements, hot: HotFibres, limit: float) -> tuple[float, bool] | None:
    """The share, and whether the solution converged beyond it. None if the first load is already too much.

    A beam that expands freely deflects alike whether it is loaded or heated first, so one run tries every load.
    """
    start = beam.unloaded()
    last: tuple[float, float] | None = None
    try:
        cold = beam.balance(start.moved, HotFibres(beam.fibres, np.array([20.0])), start.plastic, 0.01, np.inf)
        if cold is None:
            return None
        moved = beam.expanded(float(np.average(hot.free, weights=hot.E * beam.fibres.area)))
        for share in _SHARES:
            state = beam.balance(moved, hot, start.plastic, share, 4 * limit)
            if state is None:
                return last and (last[0], False)
            moved, sag = state.moved, abs(beam.deflection(state.moved) - 100 * share * beam.deflection(cold.moved))
            if sag > limit:
                # The deflection rises ever faster, so a straight line errs on the safe side.
                return last and (float(np.interp(limit, (last[1], sag), (last[0], share))), True)
            last = share, sag
    except RanAway:
        pass
    return last and (last[0], True)


def _by_heating(fibres: Fibres, theta: Array, span: Span, moment: float, limit: float) -> Capacity:
    """Each load, in hundredths, is held while every fibre heats in proportion from 20 °C."""
    history, limits = _steadily(theta, 1), DeflectionLimits(limit, _NO_RATE, False)

    @cache
    def run(percent: int, fineness: int) -> Response:
        beam = BeamElements(fibres, span.times(percent / 100), fineness)
        return march(beam, history, limits, limit, _COARSE * fineness)

    # A restrained beam may bow past the limit with next to no load.
    loads = range(1, 101 if run(1, 1).lasts(1) else 1)
    coarse = bisect_left(loads, True, key=lambda percent: not run(percent, 1).lasts(1))
    fine = next((percent for percent in range(coarse, max(coarse - 3, 0), -1) if run(percent, 2).lasts(1)), None)
    converged = coarse == 100 or run(coarse + 1, 1).ending is not Ending.NO_CONVERGENCE
    if fine is None:
        return Capacity(0, moment, limit, coarse / 100, converged)
    axial = np.concatenate([run(fine, 2).axial, run(1, 1).axial]) if span.spring else np.zeros(1)
    thrust, pull = max(0, -float(axial.min())), max(0, float(axial.max()))
    return Capacity(fine / 100, moment, limit, (coarse - fine) / 100, converged, thrust, pull)
