"""The equations of EN 15080-8 Annex C, and those of EN 1995-1-2 that it leans on."""

from exap.calculation.clauses import EN_1995_1_1, EN_1995_1_2, EN_15080_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import exp, log, maximum, minimum, sqrt, where
from exap.calculation.units import KN, Density, KNm, Metres, Minutes, Mm, Mm2, Mm3, MmPerMin, PerMinute, Stress, Values

ZERO_STRENGTH_LAYER = 7  # mm
# mm. The warm wood of a beam in bending can cost twice the 7 mm, and a narrow section feels that most.
FURTHER_LAYER = 7
LAYER_FORMED = 20  # min
CONSOLIDATED = 25  # mm of char, beyond which timber that has lost its cladding chars at the usual rate again.
K_3 = 2


@equation(EN_15080_8, "(C.1)", symbol="M_1")
def moment_for_strength(M_ref: KNm, f_m_mean: Stress, f_m_mean_ref: Stress) -> KNm:
    """Moment resistance for the target's strength."""
    return M_ref * f_m_mean / f_m_mean_ref


@equation(EN_15080_8, "(C.2)", symbol="M_1")
def moment_for_size(M_ref: KNm, k_h: Values, W_ef_1: Mm3, W_ef_ref: Mm3) -> KNm:
    """Moment resistance for the target's size."""
    return M_ref * k_h * W_ef_1 / W_ef_ref


@equation(EN_15080_8, "(C.3)", symbol="k_h")
def depth_factor(h_ref: Mm, h_1: Mm) -> Values:
    """Depth factor."""
    return minimum((minimum(h_ref, 600) / minimum(h_1, 600)) ** 0.1, 1.2)


@equation(EN_15080_8, "(C.4)", symbol="W_r")
def residual_modulus(b: Mm, h: Mm, n: Values, d_char_n: Mm) -> Mm3:
    """Modulus of the rectangular residual section."""
    return (b - 2 * d_char_n) * (h - n * d_char_n) ** 2 / 6


@equation(EN_15080_8, "(C.5)", symbol="d_char,n")
def notional_depth_solid(d_char: Mm) -> Mm:
    """Notional char depth of solid timber."""
    return 1.23 * d_char


@equation(EN_15080_8, "(C.5)", symbol="d_char,n")
def notional_depth_laminated(d_char: Mm) -> Mm:
    """Notional char depth of laminated timber."""
    return 1.08 * d_char


@equation(EN_15080_8, "(C.6)", symbol="W_ef,ref")
def tested_modulus(b_ref: Mm, h_ref: Mm, n: Values, d_char_n: Mm) -> Mm3:
    """Effective section modulus of the test."""
    return (b_ref - 2 * (d_char_n + ZERO_STRENGTH_LAYER)) * (h_ref - n * (d_char_n + ZERO_STRENGTH_LAYER)) ** 2 / 6


@equation(EN_15080_8, "(C.7)", symbol="W_ef,1")
def target_modulus(b_1: Mm, h_1: Mm, n: Values, d_char_n: Mm) -> Mm3:
    """Effective section modulus of the target."""
    return (b_1 - 2 * (d_char_n + ZERO_STRENGTH_LAYER)) * (h_1 - n * (d_char_n + ZERO_STRENGTH_LAYER)) ** 2 / 6


@equation(EN_15080_8, "(C.8), (C.13)", symbol="η_1")
def load_ratio_at(k_1: PerMinute, t_fi: Minutes) -> Values:
    """Load ratio that is carried for this time."""
    return exp(-k_1 * t_fi)


@equation(EN_15080_8, "(C.9)", symbol="k_1")
def decay_rate(eta_ref: Values, t_fi_ref: Minutes) -> PerMinute:
    """Parameter of the exponential model."""
    return -log(eta_ref) / t_fi_ref


@equation(EN_15080_8, "(C.10)", symbol="η_ref")
def load_ratio(M_ref: KNm, M_20: KNm) -> Values:
    """Load ratio in the test."""
    return M_ref / M_20


@equation(EN_15080_8, "(C.11)", symbol="M_20")
def cold_moment(f_mean: Stress, W_20: Mm3) -> KNm:
    """Mean moment capacity at 20 °C."""
    return f_mean * W_20 / 10**6


@equation(EN_15080_8, "(C.12)", symbol="M_1")
def moment_from_one_test(eta_1: Values, M_20: KNm) -> KNm:
    """Moment resistance by the exponential model."""
    return eta_1 * M_20


@equation(EN_15080_8, "(C.14)", symbol="M_1")
def moment_from_tests(k_mf: Values, eta_1: Values, M_20: KNm) -> KNm:
    """Moment resistance by the exponential model."""
    return k_mf * eta_1 * M_20


@equation(EN_15080_8, "(C.8)", symbol="t_fi")
def time_at_moment(k_mf: Values, M_20: KNm, M_fi: KNm, k_1: PerMinute) -> Minutes:
    """Time to failure under the applied moment."""
    return log(k_mf * M_20 / M_fi) / k_1


@equation(EN_15080_8, "(C.17)", symbol="β_n")
def charring_rate(d_char_n: Mm, t_fi_ref: Minutes) -> MmPerMin:
    """Notional charring rate."""
    return d_char_n / t_fi_ref


@equation(EN_15080_8, "(C.19)", symbol="t_ch")
def start_behind_gypsum(h_p: Mm) -> Minutes:
    """Start of charring behind plasterboard with filled joints."""
    return 2.8 * h_p - 14


@equation(EN_15080_8, "(C.20)", symbol="β_n,1")
def raised_rate(k_3: Values, beta_n: MmPerMin) -> MmPerMin:
    """Charring rate once the cladding has fallen."""
    return k_3 * beta_n


@equation(EN_15080_8, "(C.21)", symbol="t_fi,1")
def time_to_shallow_char(t_ch: Minutes, d_char_n_1: Mm, beta_n_1: MmPerMin) -> Minutes:
    """Fire resistance with the cladding."""
    return t_ch + d_char_n_1 / beta_n_1


@equation(EN_15080_8, "(C.22)", symbol="t_fi,1")
def time_to_deep_char(t_ch: Minutes, d_char_n_1: Mm, beta_n: MmPerMin) -> Minutes:
    """Fire resistance with the cladding."""
    return t_ch + CONSOLIDATED / (K_3 * beta_n) + (d_char_n_1 - CONSOLIDATED) / beta_n


@equation(EN_1995_1_2, "3.4.3.3", symbol="t_ch")
def start_at_open_joints(h_p: Mm) -> Minutes:
    """Start of charring behind plasterboard with open joints."""
    return 2.8 * h_p - 23


@equation(EN_1995_1_2, "3.4.3.3", symbol="h_p")
def two_layers(h_outer: Mm, c: Values, h_inner: Mm) -> Mm:
    """Thickness that counts, of two layers."""
    return h_outer + c * h_inner


@equation(EN_1995_1_2, "3.4.3.3", symbol="t_ch")
def start_behind_panel(h_p: Mm, beta_0: MmPerMin, rho_k: Density) -> Minutes:
    """Time to char through a wood panel."""
    return h_p / (beta_0 * sqrt(450 / rho_k) * sqrt(20 / minimum(h_p, 20)))


@equation(EN_1995_1_2, "3.4.3.2", symbol="k_2")
def type_f_factor(h_p: Mm) -> Values:
    """Insulation factor of type F plasterboard."""
    return 1 - 0.018 * h_p


@equation(EN_1995_1_2, "3.4.3.4", symbol="t_f")
def pull_out_time(t_ch: Minutes, l_f: Mm, h_p: Mm, k_2: Values, beta_n: MmPerMin) -> Minutes:
    """Time at which the fasteners have 10 mm left in sound timber."""
    return t_ch + (l_f - h_p - 10) / (k_2 * beta_n)


@equation(EN_1995_1_2, "3.4.3.2", symbol="d_f")
def char_behind_cladding(k_2: Values, beta_n: MmPerMin, t_f: Minutes, t_ch: Minutes) -> Mm:
    """Char depth when the cladding falls."""
    return k_2 * beta_n * (t_f - t_ch)


@equation(EN_1995_1_2, "3.4.3.2", symbol="t_fi,1")
def time_while_clad(t_ch: Minutes, d_char_n_1: Mm, k_2: Values, beta_n: MmPerMin) -> Minutes:
    """Fire resistance, reached while the cladding is still on."""
    return t_ch + d_char_n_1 / (k_2 * beta_n)


@equation(EN_1995_1_2, "3.4.3.2", symbol="d_a")
def end_of_fast_charring(d_f: Mm, d_char_n_1: Mm) -> Mm:
    """Char depth at which the doubled rate ends."""
    return maximum(d_f, minimum(d_char_n_1, CONSOLIDATED))


@equation(EN_1995_1_2, "3.4.3.2", symbol="t_fi,1")
def time_after_falling(t_f: Minutes, d_f: Mm, d_a: Mm, d_char_n_1: Mm, beta_n: MmPerMin) -> Minutes:
    """Fire resistance, reached after the cladding has fallen."""
    return t_f + (d_a - d_f) / (K_3 * beta_n) + (d_char_n_1 - d_a) / beta_n


@equation(EN_1995_1_2, "3.4.2", symbol="d_char,n")
def char_at(beta_n: MmPerMin, t: Minutes) -> Mm:
    """Notional char depth."""
    return beta_n * t


@equation(EN_1995_1_2, "Table 3.1", symbol="β_n")
def rate_for_type(beta_n_ref: MmPerMin, k_type: Values) -> MmPerMin:
    """Charring rate, in the ratio of the tabulated rates."""
    return beta_n_ref * k_type


@equation(EN_15080_8, "4.4.3", symbol="β_n")
def rate_from_few_tests(beta_n_ref: MmPerMin, n: Values) -> MmPerMin:
    """Charring rate with an allowance for n specimens that charred more slowly than the mean."""
    return (1 + 0.08 / n) * beta_n_ref


@equation(EN_15080_8, "5.5.4", symbol="β_n")
def rate_for_density(beta_n_ref: MmPerMin, rho_ref: Density, rho: Density) -> MmPerMin:
    """Charring rate of lighter timber, by the law that EN 1995-1-2 3.4.2 gives for panels."""
    return beta_n_ref * sqrt(rho_ref / rho)


@equation(EN_1995_1_2, "4.2.2", symbol="d_ef")
def effective_depth(d_char_n: Mm, t: Minutes) -> Mm:
    """Char depth with the zero-strength layer."""
    return d_char_n + ZERO_STRENGTH_LAYER * minimum(t / LAYER_FORMED, 1)


@equation(EN_1995_1_2, "4.2.2", symbol="W_ef")
def effective_modulus(b: Mm, h: Mm, n: Values, d_ef: Mm) -> Mm3:
    """Modulus of the effective section."""
    return (b - 2 * d_ef) * (h - n * d_ef) ** 2 / 6


@equation(EN_1995_1_2, "4.2.2", symbol="A_ef")
def effective_area(b: Mm, h: Mm, n: Values, d_ef: Mm) -> Mm2:
    """Area of the effective section."""
    return (b - 2 * d_ef) * (h - n * d_ef)


@equation(EN_1995_1_2, "4.2.2", symbol="M_calc")
def reduced_moment(k_h: Values, f_mean: Stress, W_ef: Mm3) -> KNm:
    """Calculated moment resistance."""
    return k_h * f_mean * W_ef / 10**6


@equation(EN_15080_8, "4.4.2", symbol="d_deep")
def deeper_loss(d_ef: Mm, t: Minutes) -> Mm:
    """Loss from each face with a layer twice as deep."""
    return d_ef + FURTHER_LAYER * minimum(t / LAYER_FORMED, 1)


@equation(EN_15080_8, "4.4.2", symbol="k_n")
def narrowness_factor(W_deep: Mm3, W_ef: Mm3, s_ref: Values) -> Values:
    """Factor for a narrower residual section than was tested."""
    return minimum(W_deep / (W_ef * s_ref), 1)


@equation(EN_15080_8, "4.4.2", symbol="M_eff")
def narrow_moment(M_calc: KNm, k_mf: Values, k_n: Values) -> KNm:
    """Effective moment resistance."""
    return M_calc * k_mf * k_n


@equation(EN_1995_1_1, "Table 6.1", symbol="l_ef")
def buckling_length(c: Values, L: Metres, h: Mm) -> Mm:
    """Effective length, with the load on the compressed edge."""
    return c * L * 10**3 + 2 * h


@equation(EN_1995_1_1, "(6.32)", symbol="σ_crit")
def critical_stress(b: Mm, h: Mm, E: Stress, l_ef: Mm) -> Stress:
    """Critical bending stress."""
    return 0.78 * b**2 * E / (h * l_ef)


@equation(EN_1995_1_1, "(6.30)", symbol="λ_rel")
def bending_slenderness(f_mean: Stress, sigma_crit: Stress) -> Values:
    """Relative slenderness."""
    return sqrt(f_mean / sigma_crit)


@equation(EN_1995_1_1, "(6.34)", symbol="k_crit")
def buckling_factor(lambda_rel: Values) -> Values:
    """Reduction for lateral buckling."""
    return where(lambda_rel <= 1.4, minimum(1.56 - 0.75 * lambda_rel, 1), 1 / lambda_rel**2)


@equation(EN_1995_1_1, "(6.33)", symbol="M_b")
def buckling_moment(k_crit: Values, M_1: KNm) -> KNm:
    """Lateral buckling resistance."""
    return k_crit * M_1


@equation(EN_15080_8, "4.2.3", symbol="M_shown")
def buckling_shown(M_ref: KNm, k_section: Values, k_E: Values, k_L: Values) -> KNm:
    """Moment that brings the target as near to buckling as the test came."""
    return M_ref * k_section * k_E * k_L


@equation(MECHANICS, "", symbol="W_20")
def rectangle_modulus(b: Mm, h: Mm) -> Mm3:
    """Modulus of the original section."""
    return b * h**2 / 6


@equation(EN_15080_8, "(C.2), (C.11)", symbol="M_20")
def deeper_cold_moment(k_h: Values, f_mean: Stress, W_20: Mm3) -> KNm:
    """Mean moment capacity at 20 °C, with the depth factor."""
    return k_h * f_mean * W_20 / 10**6


@equation(EN_1995_1_1, "6.1.7", symbol="V_calc")
def shear_resistance(k_cr: Values, f_v_mean: Stress, A_ef: Mm2) -> KN:
    """Calculated shear resistance."""
    return k_cr * f_v_mean * A_ef / (1.5 * 10**3)


@equation(EN_15080_8, "4.2.3", symbol="V_shown")
def shear_shown(V_ref: KN, k_v: Values, A_ef: Mm2, A_ef_ref: Mm2) -> KN:
    """Shear that stresses the target as the test was stressed."""
    return V_ref * k_v * A_ef / A_ef_ref


@equation(EN_15080_8, "4.3", symbol="d_300", symbols={"d_side": "d_n,side", "d_whole": "d_n,whole"})
def isotherm_depth(d_side: Mm, d_whole: Mm) -> Mm:
    """Predicted notional char depth."""
    return maximum(d_side, d_whole)


@equation(EN_15080_8, "A.6", symbol="d_char,n")
def corrected_char(k_char: Values, d_300: Mm) -> Mm:
    """Corrected notional char depth."""
    return k_char * d_300
