"""4.2.3.5: members in bending and compression."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.findings import Reading
from exap.calculation.maths import minimum, where
from exap.calculation.units import KN, KNm, Values

STOCKY_COLUMN = 1.1  # The greatest slenderness about y, at 20 °C, for which μ_y is given.
SLENDER_READING = Reading(
    EN_1993_1_2.clause("4.2.3.5"),
    "μy is given for a slenderness up to 1.1 at 20 °C, which is often read as a cap on the slenderness in it. Above "
    "1.1, the full slenderness is taken and μy is kept at or below zero. Both are on the safe side of that cap.",
)


@equation(EN_1993_1_2, "Figure 4.2", symbol="β_M,ψ")
def beta_for_end_moments(psi: Values) -> Values:
    """Equivalent uniform moment factor."""
    return 1.8 - 0.7 * psi


@equation(EN_1993_1_2, "Figure 4.2", symbol="β_M", symbols={"share": "M_Q/ΔM"})
def beta_for_both(beta_M_psi: Values, beta_M_Q: Values, share: Values) -> Values:
    """Equivalent uniform moment factor for end moments with a transverse load."""
    return beta_M_psi + share * (beta_M_Q - beta_M_psi)


@equation(EN_1993_1_2, "4.2.3.5", symbol="μ_y")
def mu_major(beta_M_y: Values, lambda_bar_y_theta: Values) -> Values:
    """Amplification about the y axis."""
    return minimum((2 * beta_M_y - 5) * lambda_bar_y_theta + 0.44 * beta_M_y + 0.29, 0.8)


@equation(EN_1993_1_2, "4.2.3.5", symbol="μ_y")
def mu_slender(mu_y: Values, lambda_bar_y: Values) -> Values:
    """Amplification about the y axis, with no relief for a slender member."""
    return where(lambda_bar_y > STOCKY_COLUMN, minimum(mu_y, 0), mu_y)


@equation(EN_1993_1_2, "4.2.3.5", symbol="μ_z")
def mu_minor(beta_M_z: Values, lambda_bar_z_theta: Values) -> Values:
    """Amplification about the z axis."""
    return minimum((1.2 * beta_M_z - 3) * lambda_bar_z_theta + 0.71 * beta_M_z - 0.29, 0.8)


@equation(EN_1993_1_2, "4.2.3.5", symbol="μ_LT")
def mu_lateral(beta_M_LT: Values, lambda_bar_z_theta: Values) -> Values:
    """Amplification for lateral torsional buckling."""
    return minimum(0.15 * lambda_bar_z_theta * beta_M_LT - 0.15, 0.9)


@equation(EN_1993_1_2, "4.2.3.5", symbol="k")
def interaction_factor(mu: Values, N_fi_Ed: KN, N_b_fi_t_Rd: KN, k_max: Values) -> Values:
    """Interaction factor."""
    return minimum(1 - mu * N_fi_Ed / N_b_fi_t_Rd, k_max)


@equation(EN_1993_1_2, "(4.21a), (4.21c)", symbol="u")
def flexural_interaction(
    N_fi_Ed: KN,
    N_b_fi_t_Rd: KN,
    k_y: Values,
    M_y_fi_Ed: KNm,
    M_y_fi_Rd: KNm,
    k_z: Values,
    M_z_fi_Ed: KNm,
    M_z_fi_Rd: KNm,
) -> Values:
    """Bending with compression."""
    return N_fi_Ed / N_b_fi_t_Rd + k_y * M_y_fi_Ed / M_y_fi_Rd + k_z * M_z_fi_Ed / M_z_fi_Rd


lateral_interaction = equation(
    EN_1993_1_2,
    "(4.21b), (4.21d)",
    symbol="u",
    symbols={"N_b_fi_t_Rd": "N_b,z,fi,Rd", "k_y": "k_LT", "M_y_fi_Rd": "M_b,fi,t,Rd"},
)(flexural_interaction.function)
