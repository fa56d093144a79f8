"""Section 4 and Annexes B and C: the capacities of members, with the slab force of BS 5950-3.1.

As in BS 5950, x is the major axis, Z is elastic and S is plastic.
"""

from exap.calculation.clauses import BS_5950_1, BS_5950_3_1
from exap.calculation.equations import equation
from exap.calculation.maths import maximum, minimum, pi, sqrt
from exap.calculation.units import KN, KNm, Metres, Mm, Mm2, Mm3, Mm4, Mm6, Stress, Values

E = 205_000  # N/mm²


@equation(BS_5950_1, "4.2.5", symbol="M_c")
def plastic_capacity(p_y: Stress, S: Mm3, Z: Mm3, k: Values) -> KNm:
    """Moment capacity, Class 1 or 2."""
    return p_y * minimum(S, k * Z) / 1e6


@equation(BS_5950_1, "4.2.5", symbol="M_c")
def elastic_capacity(p_y: Stress, Z: Mm3) -> KNm:
    """Moment capacity, Class 3."""
    return p_y * Z / 1e6


@equation(BS_5950_1, "4.2.3", symbol="P_v")
def shear_capacity(p_y: Stress, A_v: Mm2) -> KN:
    """Shear capacity."""
    return 0.6 * p_y * A_v / 1000


@equation(BS_5950_1, "4.7.2", symbol="λ")
def slenderness(L_E: Metres, r: Mm) -> Values:
    """Slenderness."""
    return 1000 * L_E / r


@equation(BS_5950_1, "C.2", symbol="η")
def strut_perry_factor(a: Values, lam: Values, p_y: Stress) -> Values:
    """Perry factor."""
    return maximum(a * (lam - 0.2 * pi * sqrt(E / p_y)) / 1000, 0)


@equation(BS_5950_1, "B.2, C.1", symbol="p_E")
def euler_strength(lam: Values) -> Stress:
    """Euler strength."""
    return pi**2 * E / lam**2


@equation(BS_5950_1, "B.2, C.1", symbol="φ")
def perry_phi(p_y: Stress, eta: Values, p_E: Stress) -> Stress:
    """Term of the Perry formula."""
    return (p_y + (eta + 1) * p_E) / 2


@equation(BS_5950_1, "B.2, C.1", symbol="p")
def perry_strength(p_E: Stress, p_y: Stress, phi: Stress) -> Stress:
    """Buckling strength."""
    return p_E * p_y / (phi + sqrt(phi**2 - p_E * p_y))


@equation(BS_5950_1, "B.2.3", symbol="u")
def buckling_parameter(S_x: Mm3, I_x: Mm4, I_y: Mm4, A: Mm2, h_s: Mm) -> Values:
    """Buckling parameter."""
    return (4 * S_x**2 * (1 - I_y / I_x) / (A**2 * h_s**2)) ** 0.25


@equation(BS_5950_1, "B.2.3", symbol="x")
def torsional_index(h_s: Mm, A: Mm2, J: Mm4) -> Values:
    """Torsional index."""
    return 0.566 * h_s * sqrt(A / J)


@equation(BS_5950_1, "4.3.6.7", symbol="λ_LT")
def equivalent_slenderness(u: Values, lam: Values, x: Values, beta_W: Values) -> Values:
    """Equivalent slenderness."""
    return u * lam * sqrt(beta_W) / (1 + 0.05 * (lam / x) ** 2) ** 0.25


@equation(BS_5950_1, "B.2.3", symbol="h_s")
def warping_depth(H: Mm6, I_y: Mm4) -> Mm:
    """Distance between the flanges of an I section that warps like this channel."""
    return 2 * sqrt(H / I_y)


@equation(BS_5950_1, "B.2.6", symbol="φ_b")
def box_buckling_index(S_x: Mm3, I_x: Mm4, I_y: Mm4, A: Mm2, J: Mm4) -> Values:
    """Buckling index of a box section."""
    return sqrt(S_x**2 * (1 - I_y / I_x) * (1 - J / (2.6 * I_x)) / (A * J))


@equation(BS_5950_1, "B.2.6", symbol="λ_LT")
def box_slenderness(phi_b: Values, lam: Values, beta_W: Values) -> Values:
    """Equivalent slenderness of a box section."""
    return 2.25 * sqrt(phi_b * lam * beta_W)


@equation(BS_5950_1, "B.2.2", symbol="λ_L0")
def limiting_equivalent_slenderness(p_y: Stress) -> Values:
    """Limiting equivalent slenderness."""
    return 0.4 * pi * sqrt(E / p_y)


@equation(BS_5950_1, "B.2.2", symbol="η_LT")
def rolled_perry_factor(lam_LT: Values, lam_L0: Values) -> Values:
    """Perry factor of a rolled section."""
    return maximum(0.007 * (lam_LT - lam_L0), 0)


@equation(BS_5950_1, "B.2.2", symbol="η_LT")
def welded_perry_factor(lam_LT: Values, lam_L0: Values) -> Values:
    """Perry factor of a welded section."""
    return maximum(0.014 * minimum(lam_LT - lam_L0, lam_L0), 0.007 * (lam_LT - lam_L0), 0)


@equation(BS_5950_1, "4.3.6.4", symbol="M_b")
def buckling_moment(p_b: Stress, W: Mm3) -> KNm:
    """Buckling resistance moment."""
    return p_b * W / 1e6


@equation(BS_5950_3_1, "5.4.4", symbol="F_p")
def full_connection(A: Mm2, p_y: Stress, f_cu: Stress, B_e: Mm, D_c: Mm) -> KN:
    """Force in the slab with full shear connection."""
    return minimum(A * p_y, 0.45 * f_cu * B_e * D_c) / 1000


@equation(BS_5950_3_1, "5.5.2", symbol="F_c", symbols={"degree": "N/N_f"})
def connection_force(degree: Values, F_p: KN) -> KN:
    """Force in the slab."""
    return degree * F_p
