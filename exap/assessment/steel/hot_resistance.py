"""Bending resistance from one steel temperature, and back again. Every method here takes numbers or arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from exap.assessment.steel.methods.annex_b.formula import utilisation_at
from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import minimum
from exap.calculation.numbers import TOLERANCE
from exap.calculation.steps import Work
from exap.calculation.units import Values
from exap.design.en1993_1_2.temperature import LEAST_UTILISATION, critical_temperature

HOTTEST = float(critical_temperature(LEAST_UTILISATION))  # °C, where (4.22) ends.


@equation(EN_1993_1_2, "(4.10)", symbol="μ_calc", symbols={"uniform": "μ_θ"})
def adapted_utilisation(uniform: Values, kappa_1: Values) -> Values:
    """Degree of utilisation that the beam can carry."""
    return minimum(uniform / kappa_1, 1)


@equation(EN_1993_1_2, "(4.10)", symbol="μ_θ")
def uniform_utilisation(mu_0: Values, kappa_1: Values) -> Values:
    """Degree of utilisation of a uniformly heated beam that fails as hot."""
    return mu_0 * kappa_1


@dataclass(frozen=True)
class Strength:
    """`kappa` is the adaptation factor κ1 for a cooler top flange, and `factor` the modelling factor."""

    kappa: float = 1.0
    factor: float = 1.0

    def calculated(self, work: Work, temperature: float) -> float:
        """The degree of utilisation that is carried at one temperature, before the modelling factor."""
        uniform = work.apply(utilisation_at, temperature)
        work.rename(symbol="μ_θ")
        return work.apply(adapted_utilisation, uniform, self.kappa)

    def allowed(self, temperature: Values) -> Any:
        """The greatest degree of utilisation in bending. Zero where the steel is too hot for (4.22)."""
        carried = adapted_utilisation(utilisation_at(np.minimum(temperature, HOTTEST)), self.kappa)
        return np.where(np.less_equal(temperature, HOTTEST), carried * self.factor, 0.0)[()]

    def limit_for_load(self, utilisation: Values) -> Any:
        """The highest steel temperature at which this load is allowed. Zero where even cold steel may not carry it."""
        needed = utilisation / self.factor
        limit = critical_temperature(uniform_utilisation(np.minimum(needed, 1), self.kappa))
        return np.where(needed <= 1 + TOLERANCE, limit, 0.0)[()]

    def limit_for_critical(self, critical: Values) -> Any:
        """As `limit_for_load`, for a target that states a critical temperature."""
        return np.minimum(self.limit_for_load(np.minimum(utilisation_at(critical), 1)), critical)
