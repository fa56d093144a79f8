"""8.4.2: load ratios. As in BS 5950, x is the major axis, Z is elastic and S is plastic."""

from exap.calculation.clauses import BS_5950_8
from exap.calculation.equations import equation
from exap.calculation.units import KN, KNm, Mm2, Mm3, Stress, Values


@equation(BS_5950_8, "8.4.2.2", symbol="R")
def beam_ratio(M_f: KNm, M_c: KNm) -> Values:
    """Load ratio in bending."""
    return M_f / M_c


@equation(BS_5950_8, "8.4.2.2", symbol="R")
def beam_buckling_ratio(m: Values, M_f: KNm, M_b: KNm) -> Values:
    """Load ratio in lateral torsional buckling."""
    return m * M_f / M_b


@equation(BS_5950_8, "8.4.2.1", symbol="R")
def shear_ratio(F_v: KN, P_v: KN) -> Values:
    """Load ratio in shear."""
    return F_v / P_v


@equation(BS_5950_8, "8.4.2.3", symbol="R")
def strut_ratio(F_f: KN, A_g: Mm2, p_c: Stress) -> Values:
    """Load ratio under axial load alone."""
    return 1000 * F_f / (A_g * p_c)


@equation(BS_5950_8, "8.4.2.4", symbol="R")
def tie_ratio(F_f: KN, A_g: Mm2, p_y: Stress) -> Values:
    """Load ratio in tension alone."""
    return 1000 * F_f / (A_g * p_y)


@equation(BS_5950_8, "8.4.2.3 a)", symbol="R")
def simple_ratio(F_f: KN, A_g: Mm2, p_c: Stress, M_fx: KNm, M_b: KNm, M_fy: KNm, p_y: Stress, Z_y: Mm3) -> Values:
    """Load ratio in simple construction."""
    return 1000 * F_f / (A_g * p_c) + M_fx / M_b + 1e6 * M_fy / (p_y * Z_y)


@equation(BS_5950_8, "8.4.2.3 b), 8.4.2.4", symbol="R")
def section_ratio(F_f: KN, A_g: Mm2, p_y: Stress, M_fx: KNm, M_cx: KNm, M_fy: KNm, M_cy: KNm) -> Values:
    """Load ratio of the cross-section."""
    return 1000 * F_f / (A_g * p_y) + M_fx / M_cx + M_fy / M_cy


@equation(BS_5950_8, "8.4.2.3 b)", symbol="R")
def buckling_ratio(
    F_f: KN, A_g: Mm2, p_c: Stress, m: Values, M_fx: KNm, M_b: KNm, M_fy: KNm, p_y: Stress, Z_y: Mm3
) -> Values:
    """Load ratio in buckling."""
    return 1000 * F_f / (A_g * p_c) + m * M_fx / M_b + 1e6 * m * M_fy / (p_y * Z_y)
