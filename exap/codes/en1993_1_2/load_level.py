"""2.4.2: the load level, and the effects of actions in fire."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.units import KN, KNm, Values


@equation(EN_1993_1_2, "(2.5)", symbol="η_fi")
def level_6_10(G_k: Values, Q_k_1: Values, psi_fi: Values, gamma_G: Values, gamma_Q_1: Values) -> Values:
    """Load level in fire."""
    return (G_k + psi_fi * Q_k_1) / (gamma_G * G_k + gamma_Q_1 * Q_k_1)


@equation(EN_1993_1_2, "(2.5a)", symbol="η_fi")
def level_6_10a(
    G_k: Values, Q_k_1: Values, psi_fi: Values, gamma_G: Values, gamma_Q_1: Values, psi_0_1: Values
) -> Values:
    """Load level for combination 6.10a."""
    return (G_k + psi_fi * Q_k_1) / (gamma_G * G_k + gamma_Q_1 * psi_0_1 * Q_k_1)


@equation(EN_1993_1_2, "(2.5b)", symbol="η_fi")
def level_6_10b(G_k: Values, Q_k_1: Values, psi_fi: Values, gamma_G: Values, gamma_Q_1: Values, xi: Values) -> Values:
    """Load level for combination 6.10b."""
    return (G_k + psi_fi * Q_k_1) / (xi * gamma_G * G_k + gamma_Q_1 * Q_k_1)


@equation(EN_1993_1_2, "(2.4)", symbol="E_fi,d")
def force_in_fire(eta_fi: Values, E_d: KN) -> KN:
    """Force in fire."""
    return eta_fi * E_d


@equation(EN_1993_1_2, "(2.4)", symbol="E_fi,d")
def moment_in_fire(eta_fi: Values, E_d: KNm) -> KNm:
    """Moment in fire."""
    return eta_fi * E_d
