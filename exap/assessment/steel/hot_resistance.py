"""The bending resistance at a steel temperature, and the temperature that a load allows. Numbers may be arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from exap.assessment.steel import equations
from exap.assessment.steel.equations import utilisation_at
from exap.assessment.steel.temperatures import WEAKENS
from exap.calculation.numbers import TOLERANCE
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Values
from exap.codes.en1993_1_2.critical_temperature import LEAST_UTILISATION, critical_temperature
from exap.materials.en1993_1_2 import TABLE_3_1, k_E, k_y

HIGHEST_CRITICAL = float(critical_temperature(LEAST_UTILISATION))  # °C, where (4.22) ends.
UNWEAKENED = float(utilisation_at(WEAKENS))  # A little under 1.
# κ1 of EN 1993-1-2 4.2.3.3(7), for a beam under a slab.
BARE_UNDER_SLAB, PROTECTED_UNDER_SLAB = 0.7, 0.85
_HEAVIEST = 0.95


def retention(work: Work, temperature: float, stiffness: bool = False) -> float:
    """k_y,θ of EN 1993-1-2 Table 3.1, or k_E,θ."""
    temperature = max(temperature, 20)
    value = Quantity("k_E,θ", k_E(temperature)) if stiffness else Quantity("k_y,θ", k_y(temperature))
    title = f"Reduction of the {'elastic modulus' if stiffness else 'yield strength'}"
    inputs = [Quantity("θ_a", temperature, "°C")]
    return work.record("look-up", title, TABLE_3_1, value, "Linear interpolation", inputs)


@dataclass(frozen=True)
class Strength:
    """`kappa` is the adaptation factor κ1 for a cooler top flange, and `factor` the modelling factor.

    The gain from κ1 is whole up to `tested`, the greatest utilisation in a test. Above that it fades along a straight
    line, to nothing for a cold beam: a cool top flange cannot make up for a lower flange that has begun to weaken.
    """

    kappa: float = 1.0
    factor: float = 1.0
    tested: float = _HEAVIEST

    @property
    def _anchor(self) -> float:
        return min(self.tested, _HEAVIEST)

    def calculated(self, work: Work, temperature: float) -> float:
        """The degree of utilisation that is carried at one temperature, before the modelling factor."""
        uniform = work.apply(utilisation_at, temperature, symbol="μ_θ")
        if self.kappa < 1 and uniform > self._anchor * self.kappa:
            return work.apply(equations.faded_utilisation, uniform, self.kappa, self._anchor)
        return work.apply(equations.adapted_utilisation, uniform, self.kappa)

    def allowed(self, temperature: Values) -> Any:
        """The greatest degree of utilisation in bending. Zero where the steel is too hot for (4.22)."""
        uniform = utilisation_at(np.minimum(temperature, HIGHEST_CRITICAL))
        carried = np.minimum(uniform / self.kappa, equations.faded_utilisation(uniform, self.kappa, self._anchor))
        return np.where(np.less_equal(temperature, HIGHEST_CRITICAL), carried * self.factor, 0.0)[()]

    def uniform_for(self, needed: Values) -> Any:
        """The utilisation of a uniformly heated beam that fails as hot as this one does at `needed`."""
        return np.interp(needed, (0, self._anchor, 1), (0, self._anchor * self.kappa, 1))

    def limit_for_load(self, utilisation: Values) -> Any:
        """The highest steel temperature at which this load is allowed. Zero where even cold steel may not carry it."""
        needed = utilisation / self.factor
        return np.where(needed <= 1 + TOLERANCE, critical_temperature(self.uniform_for(needed)), 0.0)[()]
