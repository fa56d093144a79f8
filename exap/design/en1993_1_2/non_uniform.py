"""Resistance where the flanges and the web have different temperatures: (4.4), (4.9) and (4.18)."""

from collections.abc import Sequence

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Sym, table
from exap.calculation.steps import UNGUARDED, Quantity, Work
from exap.codes.en1993_1_2 import cross_section as hot_section
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.en1993_1_2.resistance import Modes, bending_resistance, shear_mode, stability_modes, strength_factors
from exap.sections.steel import SteelSection
from exap.sections.steel_properties import plastic_modulus

_PARTS = ("Top flange", "Web", "Bottom flange")


def takes_distribution(member: EurocodeMember, rules: Rules) -> bool:
    """Whether each part has its own temperature. If not, the hottest is taken, by 4.2.3.1(3) and 4.2.3.2(6)."""
    plain_tie = rules.tension and not (rules.major or rules.minor or rules.shear)
    beam = rules.major and not (rules.tension or rules.compression or rules.minor or rules.slender)
    flanged = member.profile.is_I or member.profile.shape in ("channel", "RHS")
    return member.top_flange_temperature is not None and flanged and (plain_tie or beam) and not rules.fully_used


def _strips(section: SteelSection, factors: Sequence[float]) -> list[tuple[float, float, float]]:
    """Each piece's depth, size and area, weighted by the factor of its part. A fillet goes with its flange."""
    pieces = section.pieces
    parts = [1 if abs(piece.z - section.h / 2) < 1e-6 else 2 * (piece.z > section.h / 2) for piece in pieces]
    return [(piece.z, piece.depth, piece.area * factors[part]) for piece, part in zip(pieces, parts, strict=True)]


def distributed_modes(work: Work, member: EurocodeMember, rules: Rules, m: MemberValues) -> Modes:
    names = ("top_flange_temperature", "steel_temperature", "bottom_flange_temperature")
    top, web, bottom = temperatures = [getattr(member, name) for name in names]
    factors = [float(strength_factors(UNGUARDED, rules, m, theta)[0]) for theta in temperatures]
    if work.recording:
        header = ("Part", "Temperature [°C]", Sym("k_y,θ"))
        work.add(table("", header, zip(_PARTS, temperatures, factors, strict=True)))

    def summed(title: str, number: str, result: Quantity, method: str) -> float:
        if work.recording:
            work.record(
                "integration", title, EN_1993_1_2.clause(number), result, method, [Quantity("f_y", m.f_y, "N/mm²")]
            )
        return result.value

    strength = m.f_y / m.gamma_M_fi
    if rules.tension:
        N = sum(area for _, _, area in _strips(member.profile, factors)) * strength / 1000
        N = summed("Tension resistance", "(4.4)", Quantity("N_fi,t,Rd", N, "kN"), "Each part at its own strength.")
        return {"tension": work.apply(hot_section.force_ratio, m.N, N)}
    modes: Modes = {}
    rho = 0.0
    if rules.shear:
        modes["shear"], rho = shear_mode(work, rules, m, factors[1])
    if rules.elastic:
        M = bending_resistance(work, rules, m, strength_factors(work, rules, m, max(top, web, bottom))[0], rho)
    else:
        M = plastic_modulus(_strips(member.profile, (factors[0], factors[1] * (1 - rho), factors[2]))) * strength / 1e6
        method = "Each part at its own strength, about the axis that balances them. The web loses the share ρ to shear."
        M = summed("Moment resistance", "(4.9)", Quantity("M_fi,t,Rd", M, "kNm"), method)
    modes["bending"] = work.apply(hot_section.moment_ratio, m.M_y, M, title="Utilisation in bending")
    if rules.lateral:
        work.assume(
            "The hotter flange is the one in compression.", "That is on the safe side for either sign of moment."
        )
        modes |= stability_modes(work, rules, m, *strength_factors(work, rules, m, max(top, bottom)))
    return modes
