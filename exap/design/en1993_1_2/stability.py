"""Buckling lengths, slendernesses at normal temperature and moment factors of a member."""

import numpy as np

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_2, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET, Work
from exap.calculation.units import Metres, Values
from exap.codes.en1993_1_1 import elastic_buckling
from exap.codes.en1993_1_2 import beam_columns
from exap.codes.en1993_1_2.lateral_buckling import elastic_critical_moment
from exap.design.en1993_1_2.inputs import STOREYS, EurocodeMember
from exap.errors import OutOfRange
from exap.mechanics.span import SIMPLE

_BETA_M_Q = {"uniform": 1.3, "central point": 1.4}  # Figure 4.2
_UNIFORM_BETA = 1.1
_END_MOMENTS = ((-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1), (2.55, 2.55, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1))
_MOST_GAIN = 6  # On the critical moment: C1 of up to 3, and ends that are fixed on plan.
_C_1_SPREAD = 1.2  # Between the published tables of C1.
_FIGURE_4_2 = beam_columns.beta_for_both.clause


@equation(EN_1993_1_2, "4.2.3.2(5)", symbol="l_fi")
def fire_length(k: Values, L: Metres) -> Metres:
    """Buckling length in fire."""
    return k * L


@equation(MECHANICS, "", symbol="ψ_s")
def segment_ratio(psi: Values, L_s: Metres, L: Metres) -> Values:
    """End moment ratio of the segment beside the greater end moment."""
    return 1 - (1 - psi) * L_s / L


@equation(MECHANICS, "", symbol="f_s")
def segment_factor(f_uniform: Values, f: Values, L_s: Metres, L: Metres) -> Values:
    """Factor for the moment diagram of the segment round the greatest moment."""
    return f_uniform + (f - f_uniform) * (L_s / L) ** 2


def _is_segment(work: Work, member: EurocodeMember, length: float | None) -> bool:
    """Whether a length between restraints is only part of the member, and so has a flatter moment diagram."""
    if length is None or length >= 0.99 * member.whole_length:
        return False
    work.used |= {"span", "system_length", "buckling_length"}
    work.assume(
        "A moment diagram spans the whole member, and a shorter length between restraints lies where the moment is "
        "greatest. The shorter that length, the nearer its moment is to uniform.",
        "The places of the restraints are not stated.",
    )
    return True


def _end_ratio(work: Work, member: EurocodeMember, psi: float, length: float | None) -> float:
    """ψ over a length between restraints."""
    if length and psi < 1 and _is_segment(work, member, length):
        return work.apply(segment_ratio, psi, length, member.whole_length)
    return psi


def _major_length(member: EurocodeMember) -> float:
    return member.buckling_length or STOREYS[member.storey or "pinned"] * (member.system_length or 0)


def _buckling_length(work: Work, member: EurocodeMember) -> float:
    if member.system_length is None:
        return float(work.entered(member, "buckling_length", "l_fi", "in compression, unless 'System length' is given"))
    member.need("storey", "with a system length")
    if work.chosen(member, "storey") != "pinned":
        work.assume(
            "A column with a reduced buckling length is continuous in a braced frame, and each storey is a fire "
            "compartment whose floors resist fire for at least as long as the column.",
            "Its storey is stated, and these are the conditions of EN 1993-1-2 4.2.3.2(3) and (5).",
        )
    return work.apply(fire_length, STOREYS[str(member.storey)], work.entered(member, "system_length", "L"))


def flexural_slenderness(work: Work, member: EurocodeMember, A: float, f_y: float, E: float) -> tuple[float, float]:
    """About y and about z. For a channel, tee or angle the second covers twisting and the weakest axis as well."""
    section = member.profile
    l_y = _buckling_length(work, member)
    l_z = work.entered(member, "minor_buckling_length", "l_z,fi") or l_y
    N_y = work.apply(elastic_buckling.euler_force, E, section.properties.I_y, l_y, symbol="N_cr,y")
    N_z = work.apply(elastic_buckling.euler_force, E, section.properties.I_z, l_z, symbol="N_cr,z")
    if section.shape in ("channel", "tee", "angle"):
        N_z = work.look_up(
            "Least critical force, with twisting",
            EN_1993_1_1.clause("6.3.1.4"),
            "N_cr,TF",
            elastic_buckling.torsional_flexural_force(section, E, l_y, l_z),
            "The least root for flexural and torsional buckling together. It takes the place of the force about z.",
            "kN",
        )
        work.assume(
            "A channel, tee or angle is compressed through its centroid, and twists over its longer buckling length.",
            "EN 1993-1-2 4.2.3.2 has no allowance for an eccentric connection, and its curve is used for twisting too.",
        )
    return work.apply(elastic_buckling.slenderness, A, f_y, N_y, symbol="λ̄_y"), work.apply(
        elastic_buckling.slenderness, A, f_y, N_z, symbol="λ̄_z"
    )


def _uniform_moment(work: Work) -> None:
    work.assume(
        "Where no moment diagram is described, the moment is uniform along the member.",
        "That is the worst diagram for buckling.",
    )


def _lateral_column(member: EurocodeMember) -> str:
    return member.lateral_length(compressed=bool(member.axial_force or member.design_axial_force))


def _require_possible(work: Work, member: EurocodeMember, M_cr: float, E: float) -> None:
    """Hold a stated critical moment against the unrestrained length, or else a column's length about z."""
    section, length = member.profile, work.chosen(member, _lateral_column(member))
    length = length or member.minor_buckling_length or _major_length(member) or None
    if length is None:
        return
    # A tee's flange, or an angle's leg, can take it well above the value for equal flanges.
    most = _MOST_GAIN * (3 if section.shape in ("tee", "angle") else 1)
    plain = elastic_critical_moment(QUIET, section, length, 1, 0, 0, E)
    if M_cr > most * plain:
        raise member.error(
            "critical_moment",
            f"'Elastic critical moment' is {show(M_cr, 'kNm')}, and a length of {show(length, 'm')} gives "
            f"{show(plain, 'kNm')} under a uniform moment. No diagram or fixity gives over {most} times that. Check "
            "the value and its unit, or clear it.",
        )


def _require_near(member: EurocodeMember, C_1: float, diagram: str) -> None:
    if (member.moment_factor or 0) > _C_1_SPREAD * C_1:
        text = f"'C1' is {member.moment_factor:g}, and {diagram} gives {C_1:.3g}. Correct one of them, or clear it."
        raise member.error("moment_factor", text)


def _critical_moment(work: Work, member: EurocodeMember, E: float) -> float:
    section = member.profile
    if section.shape in ("tee", "angle"):
        raise OutOfRange(
            f"the elastic critical moment of a {section.shape} section is not calculated. Enter it, or restrain the "
            "beam"
        )
    purpose = "for a member that is not laterally restrained, unless 'Elastic critical moment' is given"
    length = work.entered(member, _lateral_column(member), "L_LT", purpose)
    load, psi = work.chosen(member, "transverse_load"), work.chosen(member, "end_moment_ratio")
    z_g = work.entered(member, "load_height", "z_g") or 0.0
    if z_g and (load is None or psi is not None):
        raise member.error(
            "load_height",
            "a load height needs a 'Transverse load' and no end moments. Otherwise give the 'Elastic critical moment'.",
        )
    C_1, C_2, source = 1.0, 0.0, "As for a uniform moment."
    if psi is None and load is not None:
        (C_1, C_2), source = elastic_buckling.TRANSVERSE_LOAD_FACTORS[load], f"For a {load} load."
        if member.moment_factor is None and _is_segment(work, member, length):
            C_1 = work.apply(segment_factor, 1, C_1, length, member.whole_length, symbol="C_1")
            source = f"For the middle part of a span under a {load} load."
        # Clamped ends could give more, and so could the end part of a span.
        if member.support == SIMPLE and length >= 0.99 * member.whole_length:
            _require_near(member, C_1, f"a {load} load on a simple span")
    elif psi is not None and load is None:
        psi = _end_ratio(work, member, psi, length)
        C_1, source = float(np.interp(psi, *_END_MOMENTS)), f"For end moments in the ratio {psi:.3g}."
        _require_near(member, C_1, f"an end moment ratio of {psi:.3g} over the unrestrained length")
    elif member.moment_factor is None:
        _uniform_moment(work)
    C_1 = work.entered(member, "moment_factor", "C_1") or work.look_up(
        "Factor for the moment diagram", MECHANICS.clause(""), "C_1", C_1, source
    )
    if member.load_height is None:
        work.assume(
            "A member that can buckle sideways is loaded through its shear centre, and its ends cannot twist.",
            "No load height is given. A load on the top flange that is free to move sideways needs one.",
        )
    return elastic_critical_moment(work, section, length, C_1, C_2, z_g, E)


def lateral_slenderness(work: Work, member: EurocodeMember, W_y: float, f_y: float, E: float) -> float:
    M_cr = work.entered(member, "critical_moment", "M_cr") or _critical_moment(work, member, E)
    if member.critical_moment:
        _require_possible(work, member, M_cr, E)
    return work.apply(elastic_buckling.lateral_slenderness, W_y, f_y, M_cr)


def _beta_for_ends(work: Work, member: EurocodeMember, name: str, symbol: str, length: float | None = None) -> float:
    psi = work.entered(member, name, "ψ")
    if psi is None:
        _uniform_moment(work)
    psi = 1.0 if psi is None else _end_ratio(work, member, psi, length)
    return work.apply(beam_columns.beta_for_end_moments, psi, symbol=symbol)


def _minor_segment(member: EurocodeMember) -> float | None:
    """The length between restraints about z, unless it is only the member's own length, shortened for fire."""
    about_z = member.minor_buckling_length
    return about_z if about_z and about_z < 0.99 * _major_length(member) else _major_segment(member)


def _major_segment(member: EurocodeMember) -> float | None:
    """The buckling length, if it is too short to be the whole member's length shortened for fire."""
    length = _major_length(member)
    return length if length < 0.99 * STOREYS["intermediate"] * member.whole_length else None


def major_moment_factors(work: Work, member: EurocodeMember, lateral: bool) -> tuple[float, float]:
    """β_M,y and β_M,LT, each for its own length between restraints."""
    whole = _beta_for_member(work, member)

    def over(length: float | None, symbol: str) -> float:
        described = member.transverse_load is not None or member.end_moment_ratio is not None
        if not (described and length and _is_segment(work, member, length)):
            return whole
        if member.transverse_load is None:
            return _beta_for_ends(work, member, "end_moment_ratio", symbol, length)
        return work.apply(segment_factor, min(_UNIFORM_BETA, whole), whole, length, member.whole_length, symbol=symbol)

    between = (member.unrestrained_length if lateral else None) or _minor_segment(member)
    return over(_major_segment(member), "β_M,y"), over(between, "β_M,LT")


def _beta_for_member(work: Work, member: EurocodeMember) -> float:
    load = work.chosen(member, "transverse_load")
    if load is None:
        return _beta_for_ends(work, member, "end_moment_ratio", "β_M,y")
    alone = member.end_moment_ratio is None
    beta = work.look_up(
        "Equivalent uniform moment factor",
        _FIGURE_4_2,
        "β_M,y" if alone else "β_M,Q",
        _BETA_M_Q[load],
        f"For a {load} load.",
    )
    if alone:
        return float(beta)
    ends = _beta_for_ends(work, member, "end_moment_ratio", "β_M,ψ")
    share = work.entered(member, "transverse_share", "M_Q/ΔM", "where there are end moments and a transverse load")
    return work.apply(beam_columns.beta_for_both, ends, beta, share, symbol="β_M,y")


def minor_moment_factor(work: Work, member: EurocodeMember) -> float:
    return _beta_for_ends(work, member, "minor_end_moment_ratio", "β_M,z", _minor_segment(member))
