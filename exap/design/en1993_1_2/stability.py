"""Buckling lengths, slendernesses at normal temperature and moment factors of a member."""

from functools import lru_cache
from math import pi

import numpy as np

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_2, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.units import Metres, Values
from exap.codes.en1993_1_1.elastic_buckling import shear_modulus
from exap.design.en1993_1_2 import formulas as f
from exap.design.en1993_1_2.columns import EurocodeMember
from exap.design.recording import Pen
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection

_STOREYS = {"intermediate": 0.5, "top": 0.7, "pinned": 1.0}
# β_M,Q of Figure 4.2, then C1 and C2 for the elastic critical moment.
_TRANSVERSE = {"uniform": (1.3, 1.127, 0.454), "central point": (1.4, 1.348, 0.630)}
_END_MOMENTS = ((-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1), (2.55, 2.55, 2.33, 2.05, 1.77, 1.52, 1.31, 1.14, 1))
_FIGURE_4_2 = f.beta_for_both.clause


@equation(EN_1993_1_2, "4.2.3.2(5)", symbol="l_fi")
def fire_length(k: Values, L: Metres) -> Metres:
    """Buckling length in fire."""
    return k * L


def _buckling_length(pen: Pen, member: EurocodeMember) -> float:
    if member.system_length is None:
        return float(pen.given(member, "buckling_length", "l_fi", "in compression, unless 'System length' is given"))
    member.need("storey", "with a system length")
    if pen.read(member, "storey") != "pinned":
        pen.assume(
            "A column with a reduced buckling length is continuous in a braced frame, and each storey is a fire "
            "compartment whose floors resist fire for at least as long as the column.",
            "Its storey is stated, and these are the conditions of EN 1993-1-2 4.2.3.2(3) and (5).",
        )
    return float(pen.apply(fire_length, _STOREYS[str(member.storey)], pen.given(member, "system_length", "L")))


@lru_cache(maxsize=4096)
def torsional_flexural_force(section: SteelSection, E: float, l_y: float, l_z: float) -> float:
    """The least elastic critical force in kN, where twist couples with bending about either axis. Lengths are in m."""
    found, h, b, t_w, t_f = section.properties, section.h, section.b, section.t_w, section.t_f
    y_s, z_s = {"tee": (b / 2, t_f / 2), "angle": (t_w / 2, t_f / 2)}.get(section.shape) or (
        t_w / 2 - 3 * (b - t_w / 2) ** 2 * t_f / (6 * (b - t_w / 2) * t_f + (h - t_f) * t_w),
        h / 2,
    )
    y, z = found.y_c - y_s, found.z_c - z_s
    longer = max(l_y, l_z)
    if section.shape == "angle":  # Its principal axes are neither y nor z.
        l_y = l_z = longer
    about_y, about_z, twist = (pi**2 * E / (1000 * length) ** 2 for length in (l_y, l_z, longer))
    stiffness = [
        [about_z * found.I_z, twist * found.I_yz, 0],
        [twist * found.I_yz, about_y * found.I_y, 0],
        [0, 0, shear_modulus(E) * found.I_t + twist * found.I_w],
    ]
    softening = [[1, 0, -z], [0, 1, y], [-z, y, (found.I_y + found.I_z) / found.A + y**2 + z**2]]
    return float(np.linalg.eigvals(np.linalg.solve(softening, stiffness)).real.min()) / 1000


def flexural_slenderness(pen: Pen, member: EurocodeMember, A: float, f_y: float, E: float) -> tuple[float, float]:
    """About y and about z. For a channel, tee or angle the second covers twisting and the weakest axis as well."""
    section = member.profile
    l_y = _buckling_length(pen, member)
    l_z = pen.given(member, "minor_buckling_length", "l_z,fi") or l_y
    N_y = pen.apply(f.euler_force, E, section.properties.I_y, l_y, symbol="N_cr,y")
    N_z = pen.apply(f.euler_force, E, section.properties.I_z, l_z, symbol="N_cr,z")
    if section.shape in ("channel", "tee", "angle"):
        N_z = pen.look_up(
            "Least critical force, with twisting",
            EN_1993_1_1.clause("6.3.1.4"),
            "N_cr,TF",
            torsional_flexural_force(section, E, l_y, l_z),
            "The least root for flexural and torsional buckling together. It takes the place of the force about z.",
            "kN",
        )
        pen.assume(
            "A channel, tee or angle is compressed through its centroid, and twists over its longer buckling length.",
            "EN 1993-1-2 4.2.3.2 has no allowance for an eccentric connection, and its curve is used for twisting too.",
        )
    return pen.apply(f.slenderness, A, f_y, N_y, symbol="λ̄_y"), pen.apply(f.slenderness, A, f_y, N_z, symbol="λ̄_z")


def _uniform_moment(pen: Pen) -> None:
    pen.assume(
        "Where no moment diagram is described, the moment is uniform along the member.",
        "That is the worst diagram for buckling.",
    )


def _critical_moment(pen: Pen, member: EurocodeMember, E: float) -> float:
    section = member.profile
    if section.shape in ("tee", "angle"):
        raise OutOfRange(
            f"the elastic critical moment of a {section.shape} section is not calculated. Enter it, or restrain the "
            "beam"
        )
    purpose = "for a member that is not laterally restrained, unless 'Elastic critical moment' is given"
    column = member.lateral_length(compressed=bool(member.axial_force or member.design_axial_force))
    length = pen.given(member, column, "L_LT", purpose)
    load, psi = pen.read(member, "transverse_load"), pen.read(member, "end_moment_ratio")
    z_g = pen.given(member, "load_height", "z_g") or 0.0
    if z_g and (load is None or psi is not None):
        raise member.error(
            "load_height",
            "a load height needs a 'Transverse load' and no end moments. Otherwise give the 'Elastic critical moment'.",
        )
    C_1, C_2, source = 1.0, 0.0, "As for a uniform moment."
    if psi is None and load is not None:
        (_, C_1, C_2), source = _TRANSVERSE[load], f"For a {load} load."
    elif psi is not None and load is None:
        C_1, source = float(np.interp(psi, *_END_MOMENTS)), f"For end moments in the ratio {psi:g}."
    elif member.moment_factor is None:
        _uniform_moment(pen)
    C_1 = pen.given(member, "moment_factor", "C_1") or pen.look_up(
        "Factor for the moment diagram", MECHANICS.clause(""), "C_1", C_1, source
    )
    if member.load_height is None:
        pen.assume(
            "A member that can buckle sideways is loaded through its shear centre, and its ends cannot twist.",
            "No load height is given. A load on the top flange that is free to move sideways needs one.",
        )
    found = section.properties
    N_z = pen.apply(
        f.euler_force, E, found.I_z, length, title="Critical force over the unrestrained length", symbol="N_cr,z"
    )
    return float(pen.apply(f.critical_moment, C_1, C_2, z_g, N_z, found.I_w, found.I_z, shear_modulus(E), found.I_t))


def lateral_slenderness(pen: Pen, member: EurocodeMember, W_y: float, f_y: float, E: float) -> float:
    M_cr = pen.given(member, "critical_moment", "M_cr") or _critical_moment(pen, member, E)
    return float(pen.apply(f.lateral_slenderness, W_y, f_y, M_cr))


def _beta_for_ends(pen: Pen, member: EurocodeMember, name: str, symbol: str) -> float:
    psi = pen.given(member, name, "ψ")
    if psi is None:
        _uniform_moment(pen)
    return float(pen.apply(f.beta_for_end_moments, 1.0 if psi is None else psi, symbol=symbol))


def major_moment_factor(pen: Pen, member: EurocodeMember) -> float:
    """β_M,y, which also serves as β_M,LT."""
    load = pen.read(member, "transverse_load")
    if load is None:
        return _beta_for_ends(pen, member, "end_moment_ratio", "β_M,y")
    alone = member.end_moment_ratio is None
    beta = pen.look_up(
        "Equivalent uniform moment factor",
        _FIGURE_4_2,
        "β_M,y" if alone else "β_M,Q",
        _TRANSVERSE[load][0],
        f"For a {load} load.",
    )
    if alone:
        return float(beta)
    ends = _beta_for_ends(pen, member, "end_moment_ratio", "β_M,ψ")
    share = pen.given(member, "transverse_share", "M_Q/ΔM", "where there are end moments and a transverse load")
    return float(pen.apply(f.beta_for_both, ends, beta, share, symbol="β_M,y"))


def minor_moment_factor(pen: Pen, member: EurocodeMember) -> float:
    return _beta_for_ends(pen, member, "minor_end_moment_ratio", "β_M,z")
