"""Buckling lengths, slendernesses at normal temperature and moment factors of a member."""

import numpy as np

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_2, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.steps import Work
from exap.calculation.units import Metres, Values
from exap.codes.en1993_1_1 import elastic_buckling
from exap.codes.en1993_1_2 import beam_columns, lateral_buckling
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.errors import OutOfRange

_STOREYS = {"intermediate": 0.5, "top": 0.7, "pinned": 1.0}
_BETA_M_Q = {"uniform": 1.3, "central point": 1.4}  # Figure 4.2
_END_MOMENTS = ((-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1), (2.55, 2.55, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1))
_FIGURE_4_2 = beam_columns.beta_for_both.clause


@equation(EN_1993_1_2, "4.2.3.2(5)", symbol="l_fi")
def fire_length(k: Values, L: Metres) -> Metres:
    """Buckling length in fire."""
    return k * L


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
    return work.apply(fire_length, _STOREYS[str(member.storey)], work.entered(member, "system_length", "L"))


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


def _critical_moment(work: Work, member: EurocodeMember, E: float) -> float:
    section = member.profile
    if section.shape in ("tee", "angle"):
        raise OutOfRange(
            f"the elastic critical moment of a {section.shape} section is not calculated. Enter it, or restrain the "
            "beam"
        )
    purpose = "for a member that is not laterally restrained, unless 'Elastic critical moment' is given"
    column = member.lateral_length(compressed=bool(member.axial_force or member.design_axial_force))
    length = work.entered(member, column, "L_LT", purpose)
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
    elif psi is not None and load is None:
        C_1, source = float(np.interp(psi, *_END_MOMENTS)), f"For end moments in the ratio {psi:g}."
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
    return lateral_buckling.elastic_critical_moment(work, section, length, C_1, C_2, z_g, E)


def lateral_slenderness(work: Work, member: EurocodeMember, W_y: float, f_y: float, E: float) -> float:
    M_cr = work.entered(member, "critical_moment", "M_cr") or _critical_moment(work, member, E)
    return work.apply(elastic_buckling.lateral_slenderness, W_y, f_y, M_cr)


def _beta_for_ends(work: Work, member: EurocodeMember, name: str, symbol: str) -> float:
    psi = work.entered(member, name, "ψ")
    if psi is None:
        _uniform_moment(work)
    return work.apply(beam_columns.beta_for_end_moments, 1.0 if psi is None else psi, symbol=symbol)


def major_moment_factor(work: Work, member: EurocodeMember) -> float:
    """β_M,y, which also serves as β_M,LT."""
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
    return _beta_for_ends(work, member, "minor_end_moment_ratio", "β_M,z")
