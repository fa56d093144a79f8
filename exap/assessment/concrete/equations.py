"""The formulas behind the simple rules of Annex E, and behind the isotherm method."""

from exap.calculation.clauses import EN_1992_1_1, EN_1992_1_2, EN_15080_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import minimum, sqrt
from exap.calculation.units import KN, KNm, KNPerM, Metres, Mm, Mm2, Stress, Values

MODULAR_RATIO = 15.0
GAMMA_C = 1.5


@equation(MECHANICS, "", symbol="d")
def effective_depth(h: Mm, a: Mm) -> Mm:
    """Effective depth."""
    return h - a


@equation(MECHANICS, "", symbol="ω")
def steel_share(alpha_e: Values, A_s: Mm2, b: Mm, d: Mm) -> Values:
    """Reinforcement ratio times the modular ratio."""
    return alpha_e * A_s / (b * d)


@equation(MECHANICS, "", symbol="z")
def lever_arm(d: Mm, omega: Values) -> Mm:
    """Lever arm of the cracked section."""
    return d * (1 - (sqrt(omega**2 + 2 * omega) - omega) / 3)


@equation(EN_15080_8, "E.3.2.1", symbol="σ_s")
def steel_stress(M_fi: KNm, A_s: Mm2, z: Mm) -> Stress:
    """Tensile stress in the reinforcement."""
    return M_fi * 10**6 / (A_s * z)


@equation(EN_15080_8, "E.3.3", symbol="σ_max")
def allowed_stress(sigma_test: Stress, f_target: Stress, f_test: Stress) -> Stress:
    """Greatest stress: neither it nor its ratio to the strength increases."""
    return sigma_test * minimum(1, f_target / f_test)


@equation(EN_15080_8, "4.4.3", symbol="f_k,test")
def equivalent_steel_strength(f_measured: Stress) -> Stress:
    """Characteristic strength whose Table 1 mean is the measured strength of the steel."""
    return f_measured / 1.1


@equation(EN_15080_8, "4.4.3", symbol="f_ck,test")
def equivalent_concrete_strength(f_measured: Stress) -> Stress:
    """Characteristic strength whose Table 1 mean is the measured strength of the concrete."""
    return f_measured - 8


@equation(EN_15080_8, "E.3.2.1", symbol="M_max")
def greatest_moment(sigma_max: Stress, A_s: Mm2, z: Mm) -> KNm:
    """Greatest moment."""
    return sigma_max * A_s * z / 10**6


@equation(EN_1992_1_1, "3.1.6", symbol="f_cd")
def design_strength(f_ck: Stress, gamma_c: Values) -> Stress:
    """Design strength of the concrete."""
    return f_ck / gamma_c


@equation(EN_15080_8, "E.3.2.2", symbol="ν")
def shear_ratio(V_fi: KN, f_cd: Stress, b_w: Mm, d: Mm) -> Values:
    """Shear ratio."""
    return V_fi * 10**3 / (f_cd * b_w * d)


@equation(EN_15080_8, "E.3.2.2", symbol="V_max")
def greatest_shear(nu_test: Values, f_cd: Stress, b_w: Mm, d: Mm) -> KN:
    """Greatest shear."""
    return nu_test * f_cd * b_w * d / 10**3


@equation(EN_15080_8, "E.2", symbol="K")
def compression_ratio(M_fi: KNm, b: Mm, d: Mm, f_c_mean: Stress) -> Values:
    """Demand on the compression zone."""
    return M_fi * 10**6 / (b * d**2 * f_c_mean)


@equation(EN_15080_8, "E.2", symbol="M_c")
def crushing_moment(K: Values, b: Mm, d: Mm, f_c_mean: Stress) -> KNm:
    """Greatest moment on the compression zone."""
    return K * b * d**2 * f_c_mean / 10**6


@equation(EN_1992_1_1, "5.9", symbol="M_b")
def buckling_moment(M_c: KNm, b_fi: Mm, h: Mm, L: Metres) -> KNm:
    """Greatest moment without bracing."""
    return M_c * minimum(1, 50 * minimum(h / b_fi, 2.5) ** (2 / 3) * b_fi**2 / (h * L * 10**3))


@equation(MECHANICS, "", symbol="M_b", symbols={"b_fi_test": "b_fi,test"})
def scaled_buckling_moment(M_test: KNm, b_fi: Mm, h: Mm, L: Metres, b_fi_test: Mm, h_test: Mm, L_test: Metres) -> KNm:
    """Greatest moment without bracing, from a test."""
    return M_test * (b_fi / b_fi_test) ** 3 * (h / h_test) * (L_test / L)


@equation(EN_15080_8, "4.2.3", symbol="V_w", symbols={"A_w_test": "A_w,test"})
def stirrup_shear(V_test: KN, A_w: Mm2, s: Mm, d: Mm, A_w_test: Mm2, s_test: Mm, d_test: Mm, k: Values) -> KN:
    """Shear that stresses the stirrups as in the test."""
    return V_test * (A_w * d / s) / (A_w_test * d_test / s_test) * k


@equation(EN_15080_8, "E.3.1", symbol="w_M")
def load_for_bending(M_max: KNm, L: Metres) -> KNPerM:
    """Uniform load that reaches the greatest moment."""
    return 8 * M_max / L**2


@equation(EN_15080_8, "E.3.1", symbol="w_V")
def load_for_shear(V_max: KN, L: Metres) -> KNPerM:
    """Uniform load that reaches the greatest shear."""
    return 2 * V_max / L


@equation(EN_15080_8, "E.3.1", symbol="L_0")
def crossover_span(M_max: KNm, V_max: KN) -> Metres:
    """Span above which bending governs a uniform load."""
    return 4 * M_max / V_max


@equation(EN_1992_1_2, "Table 3.3", symbol="f_p")
def tendon_strength(beta: Values, f_mean: Stress) -> Stress:
    """Strength of a tendon, to which its ratios in fire apply."""
    return beta * f_mean


@equation(EN_1992_1_2, "B.1", symbol="M_calc")
def isotherm_moment(F_s: KN, z_fi: Mm) -> KNm:
    """Calculated resistance."""
    return F_s * z_fi / 10**3


@equation(EN_15080_8, "4.2.4", symbol="M_hot")
def beyond_tests(M_eff: KNm, k_s: Values, k_s_test: Values) -> KNm:
    """Moment resistance, with a margin for steel that is hotter than in any test."""
    return M_eff * minimum(1, sqrt(k_s / (0.9 * k_s_test)))


@equation(EN_15080_8, "E.3.2.2", symbol="V_max,fi", symbols={"b_fi_test": "b_fi,test", "k_w_test": "k_w,test"})
def hot_shear(V_max: KN, b_fi: Mm, b: Mm, b_fi_test: Mm, b_test: Mm, k_w: Values, k_w_test: Values) -> KN:
    """Greatest shear, for a web or stirrups that are hotter than tested."""
    return V_max * minimum(1, minimum(b_fi / b * (b_test / b_fi_test), k_w / k_w_test))
