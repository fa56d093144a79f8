"""8.4.4: the moment capacity method."""

from exap.calculation.clauses import BS_5950_8
from exap.calculation.equations import equation
from exap.calculation.units import KN, KNm, Values


@equation(BS_5950_8, "8.4.4.1", symbol="M_cf")
def hot_capacity(k_r: Values, M_c: KNm) -> KNm:
    """Moment capacity in fire."""
    return k_r * M_c


@equation(BS_5950_8, "8.4.4.2", symbol="M_cf", symbols={"degree": "N/N_f"})
def hot_composite_capacity(k_r: Values, M_c: KNm, degree: Values) -> KNm:
    """Moment capacity of a composite beam in fire."""
    return M_c * k_r / (0.7 + 0.2 * degree)


@equation(BS_5950_8, "8.4.4.2", symbol="k_r", symbols={"degree": "N/N_f"})
def composite_retention(R: Values, degree: Values) -> Values:
    """Retention factor that the composite beam needs."""
    return R * (0.7 + 0.2 * degree)


@equation(BS_5950_8, "8.4.4", symbol="k_r,w")
def web_retention(F_v: KN, P_v: KN, k: Values) -> Values:
    """Retention factor that the web needs for the shear."""
    return F_v / (k * P_v)
