"""The equations of steel assessments, by clause."""

from typing import Annotated, TypeAlias

from exap.calculation.clauses import EN_1993_1_2, EN_15080_8
from exap.calculation.equations import equation
from exap.calculation.maths import exp, log, maximum, minimum
from exap.calculation.units import KN, Celsius, KNm, Minutes, Mm, Mm3, PerMetre, Stress, Values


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
def calculated_utilisation(mu: Values, k_mf: Values) -> Values:
    """Degree of utilisation that the model must give for this load."""
    return mu / k_mf


@equation(EN_15080_8, "3.10", symbol="M_calc")
def calculated_moment(mu_calc: Values, M_20: KNm) -> KNm:
    """Calculated moment resistance."""
    return mu_calc * M_20


@equation(EN_1993_1_2, "(4.10)", symbol="μ_calc", symbols={"uniform": "μ_θ"})
def adapted_utilisation(uniform: Values, kappa_1: Values) -> Values:
    """Degree of utilisation that the beam can carry."""
    return minimum(uniform / kappa_1, 1)


@equation(EN_1993_1_2, "(4.10)", symbol="μ_θ")
def uniform_utilisation(mu_0: Values, kappa_1: Values) -> Values:
    """Degree of utilisation of a uniformly heated beam that fails as hot."""
    return mu_0 * kappa_1


@equation(EN_15080_8, "(1)", symbol="V_eff")
def effective_shear(V_calc: KN, k_mf: Values) -> KN:
    """Effective shear resistance."""
    return V_calc * k_mf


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
