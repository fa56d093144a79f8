"""Sections 3 and 4: the resistance of bolts and welds."""

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import maximum, minimum, pi, sqrt
from exap.calculation.numbers import at_most
from exap.calculation.units import KN, KNPerMm, Mm, Mm2, Stress, Values

# Tensile stress areas in mm², by diameter in mm.
STRESS_AREAS = {12: 84.3, 16: 157.0, 20: 245.0, 22: 303.0, 24: 353.0, 27: 459.0, 30: 561.0, 36: 817.0}
# α_v for a shear plane through the threads, by grade.
SHEAR_FACTORS = {4.6: 0.6, 4.8: 0.5, 5.6: 0.6, 5.8: 0.5, 6.8: 0.5, 8.8: 0.6, 10.9: 0.5}
CORRELATION = {"S235": 0.8, "S275": 0.85, "S355": 0.9, "S420": 1.0, "S460": 1.0}


def clearances(d: float) -> tuple[int, int]:
    """The greatest clearance in mm of a normal hole, and of an oversized one, for a bolt of diameter `d`."""
    return (1, 3) if d < 16 else (2, 4) if d < 24 else (2, 6) if d < 27 else (3, 8)


def hole_factor(d: float, d_0: float) -> float:
    """On the bearing resistance (Table 3.4). A hole that is more than oversized counts as a slot across the shear."""
    normal, oversized = clearances(d)
    return 1.0 if at_most(d_0, d + normal) else 0.8 if at_most(d_0, d + oversized) else 0.6


@equation(EN_1993_1_8, "Table 3.4", symbol="F_v,Rd")
def bolt_shear(alpha_v: Values, f_ub: Stress, A_s: Mm2, gamma_M2: Values) -> KN:
    """Shear resistance of a bolt through its threads, per plane."""
    return alpha_v * f_ub * A_s / (1000 * gamma_M2)


@equation(EN_1993_1_8, "Table 3.4", symbol="F_t,Rd")
def bolt_tension(k_2: Values, f_ub: Stress, A_s: Mm2, gamma_M2: Values) -> KN:
    """Tension resistance of a bolt."""
    return k_2 * f_ub * A_s / (1000 * gamma_M2)


@equation(EN_1993_1_8, "Table 3.4", symbol="B_p,Rd")
def punching(d: Mm, t: Mm, f_u: Stress, gamma_M2: Values) -> KN:
    """Punching resistance under a head or nut that is 1.5 diameters across."""
    return 0.6 * pi * 1.5 * d * t * f_u / (1000 * gamma_M2)


@equation(EN_1993_1_8, "Table 3.4", symbol="α_b")
def end_factor(e_1: Mm, d_0: Mm, f_ub: Stress, f_u: Stress) -> Values:
    """Bearing factor for an end bolt."""
    return minimum(e_1 / (3 * d_0), f_ub / f_u, 1)


@equation(EN_1993_1_8, "Table 3.4", symbol="α_b")
def pitch_factor(alpha_b: Values, p_1: Mm, d_0: Mm) -> Values:
    """Least bearing factor, with the inner bolts."""
    return minimum(alpha_b, p_1 / (3 * d_0) - 0.25)


@equation(EN_1993_1_8, "Table 3.4", symbol="k_1")
def edge_factor(e_2: Mm, d_0: Mm) -> Values:
    """Bearing factor for the edge distance."""
    return minimum(2.8 * e_2 / d_0 - 1.7, 2.5)


@equation(EN_1993_1_8, "Table 3.4", symbol="k_1")
def gauge_factor(k_1: Values, p_2: Mm, d_0: Mm) -> Values:
    """Least bearing factor, with the gauge."""
    return minimum(k_1, 1.4 * p_2 / d_0 - 1.7)


@equation(EN_1993_1_8, "Table 3.4", symbol="F_b,Rd")
def bolt_bearing(k_1: Values, alpha_b: Values, f_u: Stress, d: Mm, t: Mm, gamma_M2: Values) -> KN:
    """Bearing resistance at a bolt."""
    return k_1 * alpha_b * f_u * d * t / (1000 * gamma_M2)


@equation(EN_1993_1_8, "3.6.1(10)", symbol="F_b,Rd")
def single_lap_bearing(F_b_Rd: KN, f_u: Stress, d: Mm, t: Mm, gamma_M2: Values) -> KN:
    """Bearing resistance in a single lap with one row of bolts."""
    return minimum(F_b_Rd, 1.5 * f_u * d * t / (1000 * gamma_M2))


@equation(EN_1993_1_8, "3.8", symbol="β_Lf")
def long_joint_factor(n: Values, p_1: Mm, d: Mm) -> Values:
    """Factor on the shear resistance of the bolts in a long joint of n rows."""
    return maximum(minimum(1 - ((n - 1) * p_1 - 15 * d) / (200 * d), 1), 0.75)


@equation(EN_1993_1_8, "3.7", symbol="R_fi,d,t")
def group(n: Values, beta: Values, F: KN) -> KN:
    """Resistance of the bolt group."""
    return n * beta * F


@equation(EN_1993_1_8, "Table 3.4", symbol="u")
def shear_with_tension(V: KN, V_Rd: KN, N: KN, N_Rd: KN) -> Values:
    """Utilisation of bolts in shear with tension."""
    return V / V_Rd + N / (1.4 * N_Rd)


@equation(EN_1993_1_8, "4.5.3.3", symbol="F_w,Rd")
def fillet_weld(a: Mm, f_u: Stress, beta_w: Values, gamma_M2: Values) -> KNPerMm:
    """Resistance of a fillet weld per length."""
    return a * f_u / (1000 * sqrt(3) * beta_w * gamma_M2)


@equation(MECHANICS, "", symbol="F_fi,Ed")
def resultant(V: KN, N: KN) -> KN:
    """Resultant force on the welds."""
    return sqrt(V**2 + N**2)


@equation(EN_1993_1_1, "(6.1)", symbol="F_fi,Ed")
def equivalent_tension(V: KN, N: KN) -> KN:
    """Tension that is equivalent to the forces on the welds."""
    return sqrt(N**2 + 3 * V**2)
