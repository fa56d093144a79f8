"""6.2: the resistance of a cross-section at normal temperature."""

from exap.calculation.clauses import EN_1993_1_1
from exap.calculation.equations import equation
from exap.calculation.maths import minimum, sqrt, where
from exap.calculation.units import KN, KNm, Mm2, Mm3, Stress, Values


@equation(EN_1993_1_1, "(6.6)", symbol="N_Rd")
def axial_resistance(A: Mm2, f_y: Stress, gamma_M0: Values) -> KN:
    """Axial resistance at normal temperature."""
    return A * f_y / (1000 * gamma_M0)


@equation(EN_1993_1_1, "6.2.5", symbol="M_Rd")
def moment_resistance(W: Mm3, f_y: Stress, gamma_M0: Values) -> KNm:
    """Moment resistance at normal temperature."""
    return W * f_y / (10**6 * gamma_M0)


@equation(EN_1993_1_1, "(6.18)", symbol="V_Rd")
def shear_resistance(A_v: Mm2, f_y: Stress, gamma_M0: Values) -> KN:
    """Shear resistance at normal temperature."""
    return A_v * f_y / (1000 * sqrt(3) * gamma_M0)


@equation(EN_1993_1_1, "6.2.8(3)", symbol="ρ")
def shear_reduction(V_fi_Ed: KN, V_fi_t_Rd: KN) -> Values:
    """Share of the shear area's strength that the shear uses up."""
    return where(V_fi_Ed > 0.5 * V_fi_t_Rd, minimum(2 * V_fi_Ed / V_fi_t_Rd - 1, 1) ** 2, 0)


@equation(EN_1993_1_1, "6.2.8", symbol="M_V,Rd")
def moment_with_shear(M_Rd: KNm, rho: Values, w: Values) -> KNm:
    """Moment resistance allowing for shear, where the shear area gives the share w of it."""
    return M_Rd * (1 - rho * w)


@equation(EN_1993_1_1, "6.2.10", symbol="N_V,Rd")
def axial_with_shear(N_Rd: KN, rho: Values, w: Values) -> KN:
    """Axial resistance allowing for shear, where the shear area gives the share w of it."""
    return N_Rd * (1 - rho * w)


@equation(EN_1993_1_1, "6.2.1(7)", symbol="u")
def linear_interaction(u_N: Values, u_M_y: Values, u_M_z: Values) -> Values:
    """Utilisation under the forces together."""
    return u_N + u_M_y + u_M_z
