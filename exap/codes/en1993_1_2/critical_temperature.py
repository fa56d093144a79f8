"""Verification in the temperature domain (4.2.4)."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.findings import Reading
from exap.calculation.maths import log, maximum
from exap.calculation.units import Celsius, Values

LEAST_UTILISATION = 0.013

MISPRINT = Reading(EN_1993_1_2.clause("(4.22)"), "Where the expression prints the letter I, the number 1 is used.")


@equation(EN_1993_1_2, "(4.22)", symbol="θ_a,cr")
def critical_temperature(mu_0: Values) -> Celsius:
    """Critical temperature of carbon steel where nothing buckles."""
    return 39.19 * log(1 / (0.9674 * maximum(mu_0, LEAST_UTILISATION) ** 3.833) - 1) + 482


@equation(EN_1993_1_2, "(4.24)", symbol="μ_0")
def utilisation_from_load_level(eta_fi: Values, gamma_M_fi: Values, gamma_M0: Values) -> Values:
    """Degree of utilisation of a member that is fully used at normal temperature."""
    return eta_fi * gamma_M_fi / gamma_M0
