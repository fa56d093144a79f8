"""The equations of steel assessments, by clause."""

from typing import Annotated, TypeAlias

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_2, EN_1993_1_5, EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.maths import exp, log, maximum, minimum, sqrt
from exap.calculation.units import KN, Celsius, Kelvin, KNm, Minutes, Mm, Mm2, Mm3, PerMetre, Stress, Values


@equation(EN_15080_8, "3.10", symbol="M_20")
def cold_moment(W: Mm3, f_y: Stress) -> KNm:
    """Moment resistance at 20 °C, with no partial factors."""
    return W * f_y / 10**6


@equation(EN_15080_8, "B.1", symbol="μ_0")
def utilisation_of(M_fi: KNm, M_20: KNm) -> Values:
    """Degree of utilisation."""
    return M_fi / M_20


@equation(EN_1993_1_2, "4.2.4", symbol="μ_0")
def implied_utilisation(mu_calc: Values) -> Values:
    """Degree of utilisation that the critical temperature stands for."""
    return minimum(mu_calc, 1)


@equation(EN_15080_8, "4.4.2", symbol="F/R")
def ratio(mu_0: Values, mu_calc: Values) -> Values:
    """Applied over predicted load."""
    return mu_0 / mu_calc


@equation(EN_15080_8, "(1)", symbol="μ_eff")
def effective_utilisation(mu_calc: Values, k_mf: Values) -> Values:
    """Greatest degree of utilisation."""
    return mu_calc * k_mf


@equation(EN_15080_8, "(1)", symbol="μ_0")
def calculated_utilisation(mu: Values, k_eff: Values) -> Values:
    """Degree of utilisation that the model must give for this load."""
    return mu / k_eff


@equation(EN_15080_8, "3.10", symbol="M_calc")
def calculated_moment(mu_calc: Values, M_20: KNm) -> KNm:
    """Calculated moment resistance."""
    return mu_calc * M_20


@equation(EN_1993_1_2, "(4.10)", symbol="μ_calc", symbols={"uniform": "μ_θ"})
def adapted_utilisation(uniform: Values, kappa_1: Values) -> Values:
    """Degree of utilisation that the beam can carry."""
    return minimum(uniform / kappa_1, 1)


@equation(EN_15080_8, "4.4.2", symbol="μ_calc", symbols={"uniform": "μ_θ", "tested": "μ_ref"})
def faded_utilisation(uniform: Values, kappa_1: Values, tested: Values) -> Values:
    """Degree of utilisation that the beam can carry, above the greatest that was tested."""
    return minimum(1 - (1 - uniform) * (1 - tested) / (1 - kappa_1 * tested), 1)


@equation(EN_1993_1_2, "(4.10)", symbol="R/M_20", symbols={"uniform": "μ_θ"})
def tested_resistance(uniform: Values, kappa_1: Values) -> Values:
    """Calculated resistance of the tested beam, as a degree of utilisation."""
    return uniform / kappa_1


@equation(EN_15080_8, "4.4.2", symbol="μ_calc", symbols={"mu": "μ_model"})
def reduced_utilisation(mu: Values, k_red: Values) -> Values:
    """Degree of utilisation without the gains that only the tests had."""
    return mu * k_red


@equation(EN_15080_8, "4.3", symbol="θ_a", symbols={"scatter": "Δθ_s"})
def with_scatter(theta: Celsius, scatter: Kelvin) -> Celsius:
    """Steel temperature with the allowance for scatter between specimens."""
    return theta + scatter


@equation(EN_15080_8, "4.3", symbol="θ_w")
def web_temperature(theta_a: Celsius, r_w: Values, theta_g: Celsius) -> Celsius:
    """Temperature of a web that heats faster than the flange."""
    return theta_g - (theta_g - 20) * ((theta_g - theta_a) / (theta_g - 20)) ** r_w


@equation(EN_1993_1_5, "5.3", symbol="A_v", symbols={"A_v": "A_v,0", "slenderness": "h_w/(t_w ε)"})
def least_buckled_area(A_v: Mm2, slenderness: Values) -> Mm2:
    """Shear area that is left to the most slender web of the section's class."""
    return A_v * 0.83 * 86.4 / slenderness


@equation(EN_1993_1_1, "6.2.8", symbol="q")
def shear_at_bending_limit(M_fi: KNm, V_fi: KN, V_eff: KN, M_eff: KNm) -> Values:
    """Share of the bending resistance that is used when the shear is half its resistance."""
    return M_fi * V_eff / (2 * V_fi * M_eff)


@equation(EN_1993_1_1, "6.2.8", symbol="V/V_eff")
def usable_shear(q: Values, w: Values) -> Values:
    """Share of the shear resistance at which the moment meets the bending resistance that the shear leaves."""
    return minimum(0.5 + (sqrt(q**2 + 4 * w * (1 - q)) - q) / (4 * w), 1)


@equation(EN_15080_8, "(1)", symbol="V_eff")
def effective_shear(V_calc: KN, k_mf: Values, k_slab: Values) -> KN:
    """Effective shear resistance."""
    return V_calc * k_mf * k_slab


@equation(EN_15080_8, "(1)", symbol="M_b,eff")
def effective_buckling_moment(M_b: KNm, k_mf: Values, k_slab: Values) -> KNm:
    """Effective buckling resistance."""
    return M_b * k_mf * k_slab


@equation(EN_15080_8, "A.5", symbol="Δη")
def shift(mu_0: Values, k_y_theta: Values) -> Values:
    """Shift that takes the law through the test point."""
    return mu_0 - k_y_theta


@equation(EN_15080_8, "A.5", symbol="μ_calc")
def shifted_law(k_y_theta: Values, Delta_eta: Values) -> Values:
    """Degree of utilisation on the shifted law."""
    return minimum(maximum(k_y_theta + Delta_eta, 0), 1)


@equation(EN_15080_8, "4.3", symbol="θ_a")
def continued_heating(theta_ref: Celsius, r: Values, t: Minutes, t_ref: Minutes) -> Celsius:
    """Steel temperature if heating goes on at r kelvin a minute."""
    return theta_ref + r * (t - t_ref)


HRP_UNIT = "m²K/W"


Hrp: TypeAlias = Annotated[Values, HRP_UNIT]


_HRP = {"hrp": "HRP"}


@equation(EN_15080_8, "(B.1)", symbol="t", symbols=_HRP)
def heating_time(theta_a: Celsius, hrp: Hrp) -> Minutes:
    """Time for the steel to reach a temperature."""
    return 40 * (theta_a - 140) * hrp**0.77


@equation(EN_15080_8, "(B.1)", symbol="θ_a", symbols=_HRP)
def steel_temperature(t: Minutes, hrp: Hrp) -> Celsius:
    """Steel temperature at a time."""
    return 140 + t / (40 * hrp**0.77)


@equation(EN_15080_8, "(B.3)", symbol="μ_calc")
def utilisation_at(theta_a: Celsius) -> Values:
    """Degree of utilisation for which this temperature is critical."""
    return (0.9674 * (1 + exp((theta_a - 482) / 39.19))) ** (-1 / 3.833)


@equation(EN_15080_8, "(B.4)", symbol="t_fi", symbols=_HRP)
def fire_resistance(mu_0: Values, hrp: Hrp) -> Minutes:
    """Fire resistance at a degree of utilisation."""
    return 40 * (39.19 * log(1 / (0.9674 * mu_0**3.833) - 1) + 342) * hrp**0.77


@equation(EN_15080_8, "B.2.1", symbol="HRP", symbols={"hrp": "HRP_ref", "S": "A/V", "S_ref": "[A/V]_ref"})
def scaled_by_section(hrp: Hrp, S_ref: PerMetre, S: PerMetre) -> Hrp:
    """Heating rate parameter for another section factor."""
    return hrp * S_ref / S


@equation(EN_15080_8, "B.2.1", symbol="HRP", symbols={"hrp": "HRP_ref"})
def scaled_by_thickness(hrp: Hrp, d_ref: Mm, d: Mm) -> Hrp:
    """Heating rate parameter for another thickness of protection."""
    return hrp * d / d_ref
