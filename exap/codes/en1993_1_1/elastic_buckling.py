"""6.3: elastic critical forces and moments, and the slenderness at normal temperature."""

from functools import lru_cache

import numpy as np

from exap.calculation.clauses import EN_1993_1_1, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import pi, sqrt
from exap.calculation.units import KN, KNm, Metres, Mm, Mm2, Mm3, Mm4, Mm6, Stress, Values
from exap.sections.steel import SteelSection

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


@lru_cache(maxsize=4096)
def torsional_flexural_force(section: SteelSection, E: float, l_y: float, l_z: float) -> float:
    """The least elastic critical force in kN, where twist couples with bending about either axis. Lengths are in m."""
    found, h, b, t_w, t_f = section.properties, section.h, section.b, section.t_w, section.t_f
    y_s, z_s = {"tee": (b / 2, t_f / 2), "angle": (t_w / 2, t_f / 2)}.get(section.shape) or (
        t_w / 2 - 3 * (b - t_w / 2) ** 2 * t_f / (6 * (b - t_w / 2) * t_f + (h - t_f) * t_w),
        h / 2,
    )
    y, z = found.y_c - y_s, found.z_c - z_s
    longer = max(l_y, l_z)
    if section.shape == "angle":  # Its principal axes are neither y nor z.
        l_y = l_z = longer
    about_y, about_z, twist = (pi**2 * E / (1000 * length) ** 2 for length in (l_y, l_z, longer))
    stiffness = [
        [about_z * found.I_z, twist * found.I_yz, 0],
        [twist * found.I_yz, about_y * found.I_y, 0],
        [0, 0, shear_modulus(E) * found.I_t + twist * found.I_w],
    ]
    softening = [[1, 0, -z], [0, 1, y], [-z, y, (found.I_y + found.I_z) / found.A + y**2 + z**2]]
    return float(np.linalg.eigvals(np.linalg.solve(softening, stiffness)).real.min()) / 1000
