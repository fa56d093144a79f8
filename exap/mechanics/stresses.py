"""The stress in each fibre: the curves of EN 1993-1-2 3.2 and EN 1992-1-2 3.2.2, with elastic unloading.

A fibre keeps its plastic strain when its temperature changes. It yields again once it reaches the curve, at the strain
that its past plastic strain and its present elastic strain add up to.
"""

from dataclasses import dataclass

import numpy as np

from exap.calculation.units import Array
from exap.materials import en1992_1_2
from exap.materials.en1993_1_2 import elongation
from exap.materials.steel_stress_strain import YIELD_STRAIN, carbon_law
from exap.mechanics.fibres import Fibres

HOTTEST_FIBRE = 1190.0  # °C. At 1200 °C the laws leave no stiffness.
# The plateau rises by this share of the strength for a strain of 1, so that a mechanism has a path to follow.
HARDENING = 0.002


@dataclass(frozen=True, eq=False)
class PlasticState:
    """What the fibres remember: the plastic `strain`, and the `total` of its changes in either direction."""

    strain: Array
    total: Array


class HotFibres:
    """The laws of the fibres at one set of temperatures."""

    def __init__(self, fibres: Fibres, temperatures: Array) -> None:
        theta = np.minimum(np.maximum(temperatures, np.full(fibres.area.shape, 20.0)), HOTTEST_FIBRE)
        self.concrete = fibres.concrete if fibres.concrete.any() else None
        self.free = elongation.function(theta)
        self.E, self.f, self.start, self.low, self.a, self.b = np.ones((6, len(theta)))
        for f_y in set(fibres.strength[~fibres.concrete].tolist()):
            own = ~fibres.concrete & (fibres.strength == f_y)
            law = carbon_law(theta[own], f_y)
            elastic, arc = law.branches[:2]
            _, f_p, a, b, c = arc.values
            self.E[own], self.f[own], self.start[own] = elastic.values[0], law.strength, elastic.end
            self.low[own], self.a[own], self.b[own] = f_p - c, a, b
        if (own := self.concrete) is not None:
            self.peak, self.end = en1992_1_2.peak_strain(theta[own]), en1992_1_2.ultimate_strain(theta[own])
            self.f[own] = en1992_1_2.k_c(theta[own]) * fibres.strength[own]
            self.E[own] = 1.5 * self.f[own] / self.peak
            self.free = np.where(own, en1992_1_2.concrete_elongation(theta), self.free)

    def respond(self, strain: Array, past: PlasticState) -> tuple[Array, Array, PlasticState]:
        """The stresses, tangent moduli and new plastic strains for total strains, whose last axis is the fibres'."""
        elastic = strain - self.free - past.strain
        size, sign = np.abs(elastic), np.sign(elastic)
        along = past.total + size
        curve, slope = self._steel(along)
        stiffness = self.E
        if (own := self.concrete) is not None:
            curve[..., own], slope[..., own] = self._concrete(along[..., own], self.f[own])
            cracked = own & (elastic > 0)
            size, stiffness = np.where(cracked, 0, size), np.where(cracked, 0, stiffness)
        trial = self.E * size
        yields = trial > curve
        stress = np.where(yields, curve, trial)
        flow = size - stress / self.E
        return (
            sign * stress,
            np.where(yields, slope, stiffness),
            PlasticState(past.strain + sign * flow, past.total + flow),
        )

    def _steel(self, strain: Array) -> tuple[Array, Array]:
        """Below the proportional limit the curve is left at that limit, which the elastic stress does not reach."""
        left = YIELD_STRAIN - np.minimum(np.maximum(strain, self.start), YIELD_STRAIN)
        root = np.sqrt(np.maximum(self.a**2 - left**2, 1e-24))
        rise = HARDENING * self.f
        return self.low + self.b / self.a * root + rise * strain, self.b / self.a * left / root + rise

    def _concrete(self, strain: Array, f: Array) -> tuple[Array, Array]:
        ratio = np.minimum(strain / self.peak, 1)
        cube = 2 + ratio**3
        left = np.clip((self.end - strain) / (self.end - self.peak), 0, 1)
        # The falling branch is given no stiffness, which keeps each iteration stable.
        return 3 * f * ratio / cube * left, 6 * f * (1 - ratio**3) / (self.peak * cube**2)
