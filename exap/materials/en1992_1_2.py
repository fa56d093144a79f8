"""Strength of concrete, reinforcement and prestressing steel in fire, to EN 1992-1-2. Temperatures are in °C."""

from typing import Any

from exap.calculation.clauses import EN_1992_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import minimum
from exap.calculation.tables import interpolate
from exap.calculation.units import Celsius, Values

TABLE_3_1 = EN_1992_1_2.clause("Table 3.1")
TABLE_3_2A = EN_1992_1_2.clause("Table 3.2a")
TABLE_3_3 = EN_1992_1_2.clause("Table 3.3")

TEMPERATURES = (20.0, *(100.0 * step for step in range(1, 13)))
_CONCRETE = {
    "siliceous": (1, 1, 0.95, 0.85, 0.75, 0.60, 0.45, 0.30, 0.15, 0.08, 0.04, 0.01, 0),
    "calcareous": (1, 1, 0.97, 0.91, 0.85, 0.74, 0.60, 0.43, 0.27, 0.15, 0.06, 0.02, 0),
}
_REINFORCEMENT = {
    "hot rolled": (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0),
    "cold worked": (1, 1, 1, 1, 0.94, 0.67, 0.40, 0.12, 0.11, 0.08, 0.05, 0.03, 0),
}
_PRESTRESSING = {
    "cold worked A": (1, 1, 0.87, 0.70, 0.50, 0.30, 0.14, 0.06, 0.04, 0.02, 0, 0, 0),
    "cold worked B": (1, 0.99, 0.87, 0.72, 0.46, 0.22, 0.10, 0.08, 0.05, 0.03, 0, 0, 0),
    "quenched and tempered": (1, 0.98, 0.92, 0.86, 0.69, 0.26, 0.21, 0.15, 0.09, 0.04, 0, 0, 0),
}
BETA = 0.9  # Of f_pk, for class B and for quenched and tempered steel.


def k_c(theta: Values, aggregate: str = "siliceous") -> Any:
    """Compressive strength of normal weight concrete over that at 20 °C, "siliceous" or "calcareous"."""
    return interpolate(theta, TEMPERATURES, _CONCRETE[aggregate], TABLE_3_1, "concrete temperature", "°C")


def k_s(theta: Values, kind: str = "hot rolled") -> Any:
    """Strength of class N reinforcement over that at 20 °C, "hot rolled" or "cold worked"."""
    return interpolate(theta, TEMPERATURES, _REINFORCEMENT[kind], TABLE_3_2A, "reinforcement temperature", "°C")


def k_p(theta: Values, kind: str = "cold worked B") -> Any:
    """Strength of prestressing steel over β f_pk: "cold worked A", "cold worked B" or "quenched and tempered"."""
    return interpolate(theta, TEMPERATURES, _PRESTRESSING[kind], TABLE_3_3, "tendon temperature", "°C")


def peak_strain(theta: Values) -> Any:
    """The strain ε_c1,θ at which concrete reaches its strength (Table 3.1)."""
    strains = (0.0025, 0.004, 0.0055, 0.007, 0.01, 0.015, *[0.025] * 7)
    return interpolate(theta, TEMPERATURES, strains, TABLE_3_1, "concrete temperature", "°C")


def ultimate_strain(theta: Values) -> Any:
    """The strain ε_cu1,θ at which concrete has no strength left (Table 3.1)."""
    strains = tuple(0.02 + 0.0025 * step for step in range(len(TEMPERATURES)))
    return interpolate(theta, TEMPERATURES, strains, TABLE_3_1, "concrete temperature", "°C")


@equation(EN_1992_1_2, "3.3.1", symbol="ε_c")
def concrete_elongation(theta: Celsius) -> Values:
    """Thermal strain of siliceous concrete."""
    return minimum(9e-6 * theta + 2.3e-11 * theta**3 - 1.8e-4, 14e-3)
