"""Strength, stiffness and elongation of carbon steel in fire, to EN 1993-1-2. Temperatures are in °C."""

from typing import Any

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import where
from exap.calculation.tables import interpolate, require_within
from exap.calculation.units import Celsius, Values

TABLE_3_1 = EN_1993_1_2.clause("Table 3.1")
TABLE_E_1 = EN_1993_1_2.clause("Table E.1")

TEMPERATURES = (20.0, *(100.0 * step for step in range(1, 13)))
_K_Y = (1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06, 0.04, 0.02, 0)
_K_P = (1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0)
_K_E = (1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675, 0.045, 0.0225, 0)
_K_P02 = (1, 1, 0.89, 0.78, 0.65, 0.53, 0.3, 0.13, 0.07, 0.05, 0.03, 0.02, 0)


def k_y(theta: Values) -> Any:
    """Effective yield strength over the yield strength at 20 °C (Table 3.1)."""
    return interpolate(theta, TEMPERATURES, _K_Y, TABLE_3_1, "steel temperature", "°C")


def k_p(theta: Values) -> Any:
    """Proportional limit over the yield strength at 20 °C (Table 3.1)."""
    return interpolate(theta, TEMPERATURES, _K_P, TABLE_3_1, "steel temperature", "°C")


def k_E(theta: Values) -> Any:
    """Elastic modulus over its value at 20 °C (Table 3.1)."""
    return interpolate(theta, TEMPERATURES, _K_E, TABLE_3_1, "steel temperature", "°C")


def k_p02(theta: Values) -> Any:
    """0.2 % proof strength over the yield strength at 20 °C, for Class 4 sections (Table E.1)."""
    return interpolate(theta, TEMPERATURES, _K_P02, TABLE_E_1, "steel temperature", "°C")


@equation(EN_1993_1_2, "(3.1)", symbol="Δl/l")
def elongation(theta_a: Celsius) -> Values:
    """Relative thermal elongation of carbon steel."""
    return where(
        theta_a < 750,
        1.2e-5 * theta_a + 0.4e-8 * theta_a**2 - 2.416e-4,
        where(theta_a <= 860, 1.1e-2, 2e-5 * theta_a - 6.2e-3),
    )


def thermal_elongation(theta: Values) -> Any:
    """Elongation of carbon steel over its length at 20 °C (3.4.1.1)."""
    require_within(theta, 20, 1200, elongation.clause, "steel temperature", "°C")
    return elongation(theta)
