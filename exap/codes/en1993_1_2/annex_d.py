"""Annex D and 4.2.1(6): bolts, welds and plates in fire, and the temperature of a joint."""

from typing import Annotated, Any

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import sqrt, where
from exap.calculation.tables import interpolate
from exap.calculation.units import KN, Celsius, KNPerMm, Mm, Mm2, Stress, Values

TABLE_D_1 = EN_1993_1_2.clause("Table D.1")
NO_STRENGTH = 1000.0  # °C
_TEMPERATURES = (20, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, NO_STRENGTH)
_K_B = (1, 0.968, 0.952, 0.935, 0.903, 0.775, 0.55, 0.22, 0.1, 0.067, 0.033, 0)
_K_W = (1, 1, 1, 1, 1, 0.876, 0.627, 0.378, 0.13, 0.074, 0.018, 0)


def k_b(theta: Values) -> Any:
    """Strength of bolts over that at 20 °C."""
    return interpolate(theta, _TEMPERATURES, np.array(_K_B), TABLE_D_1, "The bolt temperature", "°C")


def k_w(theta: Values) -> Any:
    """Strength of welds over that at 20 °C."""
    return interpolate(theta, _TEMPERATURES, np.array(_K_W), TABLE_D_1, "The weld temperature", "°C")


@equation(EN_1993_1_2, "(D.1)", symbol="F_v,t,Rd")
def hot_shear(F_v_Rd: KN, k_b_theta: Values, gamma_M2: Values, gamma_M_fi: Values) -> KN:
    """Shear resistance of a bolt in fire."""
    return F_v_Rd * k_b_theta * gamma_M2 / gamma_M_fi


@equation(EN_1993_1_2, "(D.2)", symbol="F_b,t,Rd")
def hot_bearing(F_b_Rd: KN, k_b_theta: Values, gamma_M2: Values, gamma_M_fi: Values) -> KN:
    """Bearing resistance at a bolt in fire."""
    return F_b_Rd * k_b_theta * gamma_M2 / gamma_M_fi


@equation(EN_1993_1_2, "(D.3)", symbol="F_t,t,Rd")
def hot_tension(F_t_Rd: KN, k_b_theta: Values, gamma_M2: Values, gamma_M_fi: Values) -> KN:
    """Tension resistance of a bolt in fire."""
    return F_t_Rd * k_b_theta * gamma_M2 / gamma_M_fi


@equation(EN_1993_1_2, "(D.3)", symbol="B_p,t,Rd")
def hot_punching(B_p_Rd: KN, k_b_theta: Values, gamma_M2: Values, gamma_M_fi: Values) -> KN:
    """Punching resistance in fire, reduced like the bolt's tension resistance."""
    return B_p_Rd * k_b_theta * gamma_M2 / gamma_M_fi


@equation(EN_1993_1_2, "(D.4)", symbol="R_fi,d,t")
def hot_fillet(L: Mm, F_w_Rd: KNPerMm, k_w_theta: Values, gamma_M2: Values, gamma_M_fi: Values) -> KN:
    """Resistance of the fillet welds in fire."""
    return L * F_w_Rd * k_w_theta * gamma_M2 / gamma_M_fi


@equation(EN_1993_1_2, "D.2.1", symbol="R_fi,d,t")
def hot_butt(L: Mm, t: Mm, f_y: Stress, k: Values, gamma_M_fi: Values) -> KN:
    """Resistance of the butt welds in fire."""
    return L * t * f_y * k / (1000 * gamma_M_fi)


@equation(EN_1993_1_2, "(4.16)", symbol="V_fi,t,Rd")
def plate_shear(A_v: Mm2, f_y: Stress, k_y_theta: Values, gamma_M_fi: Values) -> KN:
    """Shear resistance of the web or plate in fire."""
    return A_v * f_y * k_y_theta / (1000 * sqrt(3) * gamma_M_fi)


@equation(EN_1993_1_2, "(4.3)", symbol="N_fi,t,Rd")
def plate_tension(N_Rk: KN, k_y_theta: Values, gamma_M_fi: Values) -> KN:
    """Tension resistance of the plates in fire."""
    return N_Rk * k_y_theta / gamma_M_fi


@equation(EN_1993_1_2, "(D.5)", symbol="θ_h")
def shallow_profile(theta_o: Celsius, h: Mm, D: Mm) -> Celsius:
    """Temperature in the joint of a beam up to 400 mm deep."""
    return 0.88 * theta_o * (1 - 0.3 * h / D)


@equation(EN_1993_1_2, "(D.6), (D.7)", symbol="θ_h")
def deep_profile(theta_o: Celsius, h: Mm, D: Mm) -> Celsius:
    """Temperature in the joint of a beam over 400 mm deep."""
    return where(h <= D / 2, 0.88 * theta_o, 0.88 * theta_o * (1 + 0.2 * (1 - 2 * h / D)))


@equation(EN_1993_1_2, "4.2.1(6)", symbol="d_f/λ_f")
def thermal_resistance(d_f: Mm, lambda_f: Annotated[Values, "W/mK"]) -> Annotated[Values, "m²K/W"]:
    """Thermal resistance of the protection."""
    return d_f / (1000 * lambda_f)
