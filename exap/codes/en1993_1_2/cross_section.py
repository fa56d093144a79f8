"""4.2.3: the resistance of a cross-section in fire, and the utilisation of (4.1)."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.units import KN, KNm, Values

REDUCTION_SYMBOLS = {"k_y": "k_y,θ", "k_E": "k_E,θ"}


@equation(EN_1993_1_2, "(4.3)", symbol="N_fi,θ,Rd", symbols=REDUCTION_SYMBOLS)
def axial_in_fire(k_y: Values, N_Rd: KN, gamma_M0: Values, gamma_M_fi: Values) -> KN:
    """Axial resistance of the cross-section in fire."""
    return k_y * N_Rd * gamma_M0 / gamma_M_fi


@equation(EN_1993_1_2, "(4.8), (4.10)", symbol="M_fi,t,Rd", symbols=REDUCTION_SYMBOLS)
def plastic_moment_in_fire(
    k_y: Values, M_Rd: KNm, gamma_M0: Values, gamma_M_fi: Values, kappa_1: Values, kappa_2: Values
) -> KNm:
    """Moment resistance in fire."""
    return k_y * M_Rd * gamma_M0 / (gamma_M_fi * kappa_1 * kappa_2)


elastic_moment_in_fire = equation(EN_1993_1_2, "(4.17), (4.18)", symbol="M_fi,t,Rd", symbols=REDUCTION_SYMBOLS)(
    plastic_moment_in_fire.function
)


@equation(EN_1993_1_2, "(4.16), (4.20)", symbol="V_fi,t,Rd", symbols=REDUCTION_SYMBOLS)
def shear_in_fire(k_y: Values, V_Rd: KN, gamma_M0: Values, gamma_M_fi: Values) -> KN:
    """Shear resistance in fire."""
    return k_y * V_Rd * gamma_M0 / gamma_M_fi


@equation(EN_1993_1_2, "(4.1)", symbol="u")
def force_ratio(E_fi_d: KN, R_fi_d_t: KN) -> Values:
    """Utilisation."""
    return E_fi_d / R_fi_d_t


@equation(EN_1993_1_2, "(4.1)", symbol="u")
def moment_ratio(E_fi_d: KNm, R_fi_d_t: KNm) -> Values:
    """Utilisation."""
    return E_fi_d / R_fi_d_t
