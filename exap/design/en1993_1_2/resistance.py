"""Action over resistance at a uniform temperature (4.2.3), for one member or for arrays of them."""

from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.steps import UNGUARDED, Work
from exap.codes.en1993_1_1 import cross_section as cold_section
from exap.codes.en1993_1_2 import beam_columns, flexural_buckling, lateral_buckling
from exap.codes.en1993_1_2 import cross_section as hot_section
from exap.codes.en1993_1_2.critical_temperature import utilisation_from_load_level
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.materials import en1993_1_2 as carbon
from exap.materials.stainless import TABLE_C_1, stainless_factors, stainless_strength

FULL = 1 + TOLERANCE

# Utilisations by the way of failing, in words that follow "in".
Modes: TypeAlias = dict[str, Any]


def strength_factors(work: Work, rules: Rules, m: MemberValues, theta: Any) -> tuple[Any, Any]:
    """The factors on the yield strength and on the elastic modulus."""
    at = f"Interpolated at {show(theta, '°C')}." if work.recording else ""
    if rules.stainless:
        table, found = TABLE_C_1, stainless_factors(rules.stainless, theta)
        k_y, k_E = work.look_up("Reduction factor for proof strength", table, "k_0.2p,θ", found.k_p02, at), found.k_E
        if not rules.slender:
            work.look_up("Reduction factor for tensile strength", table, "k_u,θ", found.k_u, at)
            work.look_up("Factor for the strength at 2 % strain", table, "k_2%,θ", found.k_2, at)
            k_y = work.apply(stainless_strength, k_y, found.k_u, found.k_2, m.f_y, m.f_u)
    else:
        table, k_E = carbon.TABLE_3_1, carbon.k_E(theta)
        if rules.slender:
            title = "Reduction factor for proof strength, in place of yield strength"
            k_y = work.look_up(title, carbon.TABLE_E_1, "k_p0.2,θ", carbon.k_p02(theta), at)
        else:
            k_y = work.look_up("Reduction factor for yield strength", table, "k_y,θ", carbon.k_y(theta), at)
    if rules.compression or rules.lateral:
        work.look_up("Reduction factor for stiffness", table, "k_E,θ", k_E, at)
    return k_y, k_E


def record_cold_resistances(work: Work, rules: Rules, m: MemberValues) -> None:
    if rules.tension or (rules.compression and (rules.major or rules.minor or rules.interaction)):
        work.apply(cold_section.axial_resistance, m.A, m.f_y, m.gamma_M0)
    for axis, bent, W in (("y", rules.major, m.W_y), ("z", rules.minor, m.W_z)):
        if bent:
            work.apply(cold_section.moment_resistance, W, m.f_y, m.gamma_M0, symbol=f"M_{axis},Rd")
    if rules.shear:
        work.apply(cold_section.shear_resistance, m.A_v, m.f_y, m.gamma_M0)


def shear_mode(work: Work, rules: Rules, m: MemberValues, k_y: Any) -> tuple[Any, Any]:
    """The utilisation in shear, and ρ."""
    V_Rd = work.apply(
        hot_section.shear_in_fire,
        k_y,
        cold_section.shear_resistance.function(m.A_v, m.f_y, m.gamma_M0),
        m.gamma_M0,
        m.gamma_M_fi,
    )
    ratio = work.apply(hot_section.force_ratio, m.V, V_Rd, title="Utilisation in shear", symbol="u_V")
    return ratio, work.apply(cold_section.shear_reduction, m.V, V_Rd) if rules.interaction else 0.0


def bending_resistance(work: Work, rules: Rules, m: MemberValues, k_y: Any, rho: Any = 0.0, axis: str = "y") -> Any:
    """In kNm, before it is limited to the resistance at normal temperature."""
    W, share, kappas = (m.W_y, m.w_y, (m.kappa_1, m.kappa_2)) if axis == "y" else (m.W_z, m.w_z, (1.0, 1.0))
    M_Rd: Any = cold_section.moment_resistance.function(W, m.f_y, m.gamma_M0)
    if np.any(rho):
        M_Rd = work.apply(cold_section.moment_with_shear, M_Rd, rho, share)
    formula = hot_section.elastic_moment_in_fire if rules.elastic else hot_section.plastic_moment_in_fire
    return work.apply(formula, k_y, M_Rd, m.gamma_M0, m.gamma_M_fi, *kappas, symbol=f"M_{axis},fi,t,Rd")


def section_modes(work: Work, rules: Rules, m: MemberValues, k_y: Any) -> Modes:
    """The ways in which the cross-section itself gives way."""
    modes: Modes = {}
    rho: Any = 0.0
    if rules.shear:
        modes["shear"], rho = shear_mode(work, rules, m, k_y)
        if rules.interaction and np.all(modes["shear"] > FULL):
            return modes
    parts: Modes = {}
    if rules.tension or (rules.compression and (rules.major or rules.minor or rules.interaction)):
        N_Rd = cold_section.axial_resistance.function(m.A, m.f_y, m.gamma_M0)
        if np.any(rho):
            N_Rd = work.apply(cold_section.axial_with_shear, N_Rd, rho, m.w_N)
        N_Rd = work.apply(hot_section.axial_in_fire, k_y, N_Rd, m.gamma_M0, m.gamma_M_fi)
        parts["N"] = work.apply(
            hot_section.force_ratio, m.N, N_Rd, title="Utilisation by the axial force", symbol="u_N"
        )
    for axis, bent, M in (("y", rules.major, m.M_y), ("z", rules.minor, m.M_z)):
        if bent:
            M_Rd = bending_resistance(work, rules, m, k_y, rho, axis)
            parts[axis] = work.apply(
                hot_section.moment_ratio, M, M_Rd, title="Utilisation in bending", symbol=f"u_M,{axis}"
            )
    if len(parts) > 1:
        modes["the cross-section"] = work.apply(
            cold_section.linear_interaction, *(parts.get(part, 0.0) for part in "Nyz")
        )
    elif parts:
        name = "tension" if rules.tension else "compression" if rules.compression else "bending"
        (modes[name],) = parts.values()
    if rules.interaction:  # As the early return does, so that a member's figures do not depend on its batch.
        sheared = modes["shear"] > FULL
        modes |= {name: np.where(sheared, 0.0, ratio)[()] for name, ratio in modes.items() if name != "shear"}
    return modes


def buckling_resistance(
    work: Work, m: MemberValues, slenderness: Any, k_y: Any, k_E: Any, axis: str
) -> tuple[Any, Any]:
    """The slenderness in fire, and the resistance in kN."""
    hot, chi = flexural_buckling.reduction_in_fire(work, slenderness, k_y, k_E, m.f_y, axis)
    return hot, work.apply(
        flexural_buckling.buckling_in_fire, chi, m.A, k_y, m.f_y, m.gamma_M_fi, symbol=f"N_b,{axis},fi,Rd"
    )


def lateral_resistance(work: Work, m: MemberValues, k_y: Any, k_E: Any) -> Any:
    return lateral_buckling.lateral_buckling_resistance(work, m.lambda_LT, m.W_y, m.f_y, k_y, k_E, m.gamma_M_fi)


def stability_modes(work: Work, rules: Rules, m: MemberValues, k_y: Any, k_E: Any) -> Modes:
    """The ways in which the member buckles."""
    if rules.compression and (rules.major or rules.minor):
        return _beam_column(work, rules, m, k_y, k_E)
    if rules.compression:
        axis = "z" if np.all(m.lambda_z >= m.lambda_y) else "y"
        _, N_b = buckling_resistance(work, m, np.maximum(m.lambda_y, m.lambda_z), k_y, k_E, axis)
        return {"buckling": work.apply(hot_section.force_ratio, m.N, N_b, title="Utilisation in buckling")}
    if not rules.lateral:
        return {}
    title = "Utilisation in lateral torsional buckling"
    ratio = work.apply(
        hot_section.moment_ratio, m.M_y, lateral_resistance(work, m, k_y, k_E), title=title, symbol="u_LT"
    )
    if rules.minor:
        minor = m.M_z / bending_resistance(UNGUARDED, rules, m, k_y, axis="z")
        ratio = work.apply(cold_section.linear_interaction, 0.0, ratio, minor, title=f"{title} with both moments")
    return {"lateral torsional buckling": ratio}


def _beam_column(work: Work, rules: Rules, m: MemberValues, k_y: Any, k_E: Any) -> Modes:
    def factor(mu: Any, N_b: Any, most: float, axis: str) -> Any:
        return work.apply(beam_columns.interaction_factor, mu, m.N, N_b, most, symbol=f"k_{axis}")

    lambda_y, N_y = buckling_resistance(work, m, m.lambda_y, k_y, k_E, "y")
    lambda_z, N_z = buckling_resistance(work, m, m.lambda_z, k_y, k_E, "z")
    N_min = np.minimum(N_y, N_z)
    # Past its buckling resistance the factors can turn negative, and the sums would then hide the failure.
    modes: Modes = {"buckling": work.apply(hot_section.force_ratio, m.N, N_min, title="Utilisation in buckling")}
    if np.all(modes["buckling"] > 1):
        return modes
    M_y, M_z = (bending_resistance(UNGUARDED, rules, m, k_y, axis=axis) for axis in "yz")
    M_b = lateral_resistance(work, m, k_y, k_E) if rules.lateral else M_y
    major = lateral = minor = 0.0
    if rules.major:
        mu_y = work.apply(beam_columns.mu_major, m.beta_y, lambda_y)
        if np.any(m.lambda_y > beam_columns.STOCKY_COLUMN):
            mu_y = work.apply(beam_columns.mu_slender, mu_y, m.lambda_y)
        major = factor(mu_y, N_y, 3, "y")
        lateral = factor(work.apply(beam_columns.mu_lateral, m.beta_LT, lambda_z), N_z, 1, "LT")
    if rules.minor:
        minor = factor(work.apply(beam_columns.mu_minor, m.beta_z, lambda_z), N_z, 3, "z")
    sums = (
        work.apply(beam_columns.flexural_interaction, m.N, N_min, major, m.M_y, M_y, minor, m.M_z, M_z),
        work.apply(beam_columns.lateral_interaction, m.N, N_z, lateral, m.M_y, M_b, minor, m.M_z, M_z),
    )
    modes["bending with compression"] = np.where(modes["buckling"] > 1, 0.0, np.maximum(*sums))[()]
    return modes


def modes_with(work: Work, rules: Rules, m: MemberValues, k_y: Any, k_E: Any) -> Modes:
    with np.errstate(divide="ignore", invalid="ignore"):
        if rules.fully_used:
            mu_0 = utilisation_from_load_level.function(m.eta_fi, m.gamma_M_fi, m.gamma_M0)
            clause = EN_1993_1_2.clause("(4.1)")
            return {"strength": work.look_up("Utilisation", clause, "u", mu_0 / k_y, "μ0 over the reduction factor.")}
        return section_modes(work, rules, m, k_y) | stability_modes(work, rules, m, k_y, k_E)


def hot_modes(work: Work, rules: Rules, m: MemberValues, theta: Any) -> Modes:
    return modes_with(work, rules, m, *strength_factors(work, rules, m, theta))


def cold(m: MemberValues) -> MemberValues:
    """The member at normal temperature, with no adaptation factors. No resistance in fire may exceed its own."""
    return m._replace(kappa_1=1.0, kappa_2=1.0, gamma_M_fi=np.maximum(m.gamma_M0, m.gamma_M_fi))


def cold_modes(rules: Rules, m: MemberValues) -> Modes:
    return modes_with(UNGUARDED, rules, cold(m), 1.0, 1.0)


def greatest(modes: Modes) -> Any:
    return reduce(np.fmax, modes.values())
