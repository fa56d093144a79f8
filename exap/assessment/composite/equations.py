"""The closed formulas of a composite assessment."""

from exap.calculation.clauses import EN_1992_1_1, EN_1993_1_2, EN_1994_1_1, EN_1994_1_2, EN_15080_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import maximum, minimum, pi, sqrt, where
from exap.calculation.units import KN, Celsius, Density, KNm, Metres, Mm, Stress, Values

_STUDS_IN_FIRE = "4.3.4.2.5"


@equation(EN_15080_8, "D.2.10.2", symbol="M_req")
def required_resistance(M_fi: KNm, k_mf: Values) -> KNm:
    """Calculated resistance that the load requires."""
    return M_fi / k_mf


@equation(EN_1994_1_1, "5.4.1.2", symbol="b_eff")
def width_for_span(L_e: Metres) -> Mm:
    """Effective width of the slab."""
    return 2 * 10**3 * L_e / 8


@equation(EN_1994_1_1, "5.4.1.2", symbol="b_eff")
def width_for_spacing(L_e: Metres, s: Metres) -> Mm:
    """Effective width of the slab."""
    return 2 * 10**3 * minimum(L_e / 8, s / 2)


@equation(EN_1992_1_1, "Table 3.1", symbol="E_cm")
def concrete_modulus(f_c: Stress) -> Stress:
    """Modulus of the concrete."""
    return 22000 * (f_c / 10) ** 0.3


@equation(EN_1992_1_1, "11.3.2", symbol="E_cm")
def lightweight_modulus(E_normal: Stress, rho: Density) -> Stress:
    """Modulus of lightweight concrete."""
    return E_normal * minimum(rho / 2200, 1) ** 2


@equation(EN_1994_1_1, "(6.18)", symbol="P_shank")
def shank_resistance(f_u: Stress, d: Mm) -> KN:
    """Resistance of a stud's shank."""
    return 0.8 * minimum(f_u, 500) * pi * d**2 / (4 * 10**3)


@equation(EN_1994_1_1, "(6.19)", symbol="P_conc")
def crushing_resistance(h_sc: Mm, d: Mm, f_c: Stress, E_cm: Stress) -> KN:
    """Resistance of the concrete at a stud."""
    return 0.29 * minimum(0.2 * (h_sc / d + 1), 1) * d**2 * sqrt(f_c * E_cm) / 10**3


@equation(EN_1994_1_2, _STUDS_IN_FIRE, symbol="θ")
def share_of_flange(r: Values, theta_flange: Celsius) -> Celsius:
    """Temperature as a share of the top flange's."""
    return maximum(r * theta_flange, 20)


@equation(EN_1994_1_2, _STUDS_IN_FIRE, symbol="P_fi")
def stud_in_fire(k_t: Values, k_shank: Values, k_u: Values, P_shank: KN, k_c: Values, P_conc: KN) -> KN:
    """Resistance of one stud in fire."""
    return k_t * minimum(k_shank * k_u * P_shank, k_c * P_conc)


@equation(EN_1994_1_1, "6.6.1.3", symbol="N_c")
def connection_force(L_v: Metres, s_sc: Mm, P_fi: KN) -> KN:
    """Force that the studs carry up to the critical section."""
    return 10**3 * L_v / s_sc * P_fi


@equation(EN_1994_1_2, _STUDS_IN_FIRE, symbol="N_c")
def force_from_degree(eta: Values, N_cold: KN, c: Values, k_u: Values, k_c: Values) -> KN:
    """Force that a stated degree of connection carries in fire."""
    return eta * N_cold * minimum(c * k_u, k_c)


@equation(EN_1993_1_2, "4.2.3.3", symbol="V_Rd")
def web_shear(N_web: KN, k_mf: Values) -> KN:
    """Shear resistance of the web."""
    return k_mf * N_web / sqrt(3)


@equation(EN_15080_8, "4.2.3", symbol="V_Rd")
def shear_as_tested(V_ref: KN, N_web_ref: KN, N_web: KN) -> KN:
    """Shear at the web stress of a test."""
    return minimum(V_ref / N_web_ref, 1 / sqrt(3)) * N_web


@equation(MECHANICS, "", symbol="M_calc")
def greatest_moment(M_x: KNm, m: Values) -> KNm:
    """Greatest moment in the span, of which the critical section has the share m."""
    return M_x / m


@equation(MECHANICS, "", symbol="s_sc")
def even_spacing(L: Metres, n: Values) -> Mm:
    """Length of beam for each stud."""
    return 10**3 * L / n


@equation(EN_1994_1_1, "6.6.1.2", symbol="η")
def degree_of_connection(L_v: Metres, s_sc: Mm, P_Rk: KN, N_a: KN, N_ck: KN) -> Values:
    """Degree of shear connection at normal temperature."""
    return 10**3 * L_v / s_sc * P_Rk / 1.25 / minimum(N_a, 0.85 * N_ck / 1.5)


@equation(EN_1994_1_1, "(6.12)", symbol="η_1")
def least_degree_equal_flanges(f_y: Stress, L_e: Metres) -> Values:
    """Least degree of connection with equal flanges."""
    return minimum(maximum(1 - 355 / f_y * (0.75 - 0.03 * L_e), 0.4), 1)


@equation(EN_1994_1_1, "(6.14)", symbol="η_3")
def least_degree_unequal_flanges(f_y: Stress, L_e: Metres) -> Values:
    """Least degree of connection with a bottom flange three times the top one."""
    return minimum(maximum(1 - 355 / f_y * (0.3 - 0.015 * L_e), 0.4), 1)


@equation(EN_1994_1_1, "6.6.1.2", symbol="η_min")
def least_degree(eta_1: Values, eta_3: Values, r: Values) -> Values:
    """Least degree of connection with a bottom flange r times the top one."""
    return where(r > 3, 1, eta_1 + (eta_3 - eta_1) * (r - 1) / 2)


@equation(EN_15080_8, "4.3", symbol="g")
def scaled_rate(g_ref: Values, r_A: Values, r_d: Values, k: Values) -> Values:
    """Heating rate, scaled for the section factor and the thickness."""
    return g_ref * maximum(r_A, maximum(r_A, 2 / 3) ** 0.7) * maximum(r_d, r_d**0.7) * k
