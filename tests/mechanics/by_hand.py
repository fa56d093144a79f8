"""A heated beam by moment and curvature, written apart from exap: Figure 3.1, small displacements, virtual work."""

import numpy as np

_THETA = [20, 100, 200, 300, 400, 500, 600, 700, 800, 900]
_K_Y = [1, 1, 1, 1, 1, 0.78, 0.47, 0.23, 0.11, 0.06]
_K_P = [1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375]
_K_E = [1, 1, 0.9, 0.8, 0.7, 0.6, 0.31, 0.13, 0.09, 0.0675]
# The plates of an IPE 400, in S355.
H, B, T_W, T_F, F_Y, E = 400.0, 180.0, 8.6, 13.5, 355.0, 210_000.0
WEB = H - 2 * T_F
AREA, INERTIA = 2 * B * T_F + WEB * T_W, (B * H**3 - (B - T_W) * WEB**3) / 12
PLASTIC = F_Y * (B * T_F * (H - T_F) + T_W * WEB**2 / 4) / 1e6  # kNm


def retained(theta):
    return tuple(float(np.interp(theta, _THETA, table)) for table in (_K_Y, _K_P, _K_E))


def free_strain(theta):
    return 1.2e-5 * theta + 0.4e-8 * theta**2 - 2.416e-4


def stress(strain, theta):
    f_y, f_p, modulus = np.multiply(retained(theta), (F_Y, F_Y, E))
    reach = 0.02 - f_p / modulus
    c = (f_y - f_p) ** 2 / (reach * modulus - 2 * (f_y - f_p))
    a2, b2 = reach * (reach + c / modulus), c * reach * modulus + c**2
    arc = f_p - c + np.sqrt(b2 / a2 * np.maximum(a2 - (0.02 - np.minimum(strain, 0.02)) ** 2, 0))
    return np.where(strain * modulus <= f_p, strain * modulus, arc)


def deflection(theta, moment, span):
    """In mm at mid-span, under a uniform load that gives `moment` in kNm. Infinite if it is not carried."""
    z = (np.arange(4000) + 0.5) * H / 8000
    areas = np.where(z > WEB / 2, B, T_W) * H / 8000
    curvatures = np.concatenate([[0], np.geomspace(2e-7, 5e-4, 400)])
    moments = 2 * stress(curvatures[:, None] * z, theta) @ (z * areas) / 1e6
    if moment > moments[-1]:
        return np.inf
    share = (np.arange(500) + 0.5) / 1000
    bent = np.interp(4 * moment * share * (1 - share), moments, curvatures)
    return float(bent @ share * (1000 * span) ** 2 / 1000)
