"""6.3: elastic critical forces and moments, and the slenderness at normal temperature."""

from exap.calculation.clauses import EN_1993_1_1, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import pi, sqrt
from exap.calculation.units import KN, KNm, Metres, Mm, Mm2, Mm3, Mm4, Mm6, Stress, Values

# C1 and C2 of the elastic critical moment, for a simple span with its ends held against twisting.
TRANSVERSE_LOAD_FACTORS = {"uniform": (1.127, 0.454), "central point": (1.348, 0.630)}


def shear_modulus(E: float) -> float:
    return 81_000 * E / 210_000


@equation(EN_1993_1_1, "6.3.1.2", symbol="N_cr")
def euler_force(E: Stress, I: Mm4, l_fi: Metres) -> KN:
    """Elastic critical force."""
    return pi**2 * E * I / (10**9 * l_fi**2)


@equation(EN_1993_1_1, "(6.50)", symbol="λ̄")
def slenderness(A: Mm2, f_y: Stress, N_cr: KN) -> Values:
    """Slenderness at normal temperature."""
    return sqrt(A * f_y / (1000 * N_cr))


@equation(MECHANICS, "", symbol="M_cr")
def critical_moment(C_1: Values, C_2: Values, z_g: Mm, N_cr_z: KN, I_w: Mm6, I_z: Mm4, G: Stress, I_t: Mm4) -> KNm:
    """Elastic critical moment."""
    return C_1 * N_cr_z / 1000 * (sqrt(I_w / I_z + G * I_t / (1000 * N_cr_z) + (C_2 * z_g) ** 2) - C_2 * z_g)


@equation(EN_1993_1_1, "6.3.2.2", symbol="λ̄_LT")
def lateral_slenderness(W_y: Mm3, f_y: Stress, M_cr: KNm) -> Values:
    """Slenderness for lateral torsional buckling at normal temperature."""
    return sqrt(W_y * f_y / (10**6 * M_cr))
