"""4.2.3.2: the buckling curve in fire, and members in compression."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import sqrt
from exap.calculation.steps import Work
from exap.calculation.units import KN, Mm2, Stress, Values
from exap.codes.en1993_1_2.cross_section import REDUCTION_SYMBOLS


@equation(EN_1993_1_2, "(4.7), (4.15)", symbol="λ̄_θ", symbols=REDUCTION_SYMBOLS)
def hot_slenderness(lambda_bar: Values, k_y: Values, k_E: Values) -> Values:
    """Slenderness in fire."""
    return lambda_bar * sqrt(k_y / k_E)


@equation(EN_1993_1_2, "(4.6), (4.13)", symbol="φ_θ")
def buckling_parameter(lambda_bar_theta: Values, f_y: Stress) -> Values:
    """Buckling parameter."""
    return 0.5 * (1 + 0.65 * sqrt(235 / f_y) * lambda_bar_theta + lambda_bar_theta**2)


@equation(EN_1993_1_2, "(4.6), (4.12)", symbol="χ_fi")
def buckling_reduction(phi_theta: Values, lambda_bar_theta: Values) -> Values:
    """Reduction factor for buckling."""
    return 1 / (phi_theta + sqrt(phi_theta**2 - lambda_bar_theta**2))


@equation(EN_1993_1_2, "(4.5)", symbol="N_b,fi,t,Rd", symbols=REDUCTION_SYMBOLS)
def buckling_in_fire(chi_fi: Values, A: Mm2, k_y: Values, f_y: Stress, gamma_M_fi: Values) -> KN:
    """Buckling resistance in fire."""
    return chi_fi * A * k_y * f_y / (1000 * gamma_M_fi)


def reduction_in_fire(
    work: Work, slenderness: float, k_y: float, k_E: float, f_y: float, axis: str
) -> tuple[float, float]:
    """The slenderness in fire and χ, from the slenderness at normal temperature. `axis` is "y", "z" or "LT"."""
    hot = work.apply(hot_slenderness, slenderness, k_y, k_E, symbol=f"λ̄_{axis},θ")
    phi = work.apply(buckling_parameter, hot, f_y, symbol=f"φ_{axis},θ")
    return hot, work.apply(buckling_reduction, phi, hot, symbol=f"χ_{axis},fi")
