"""From a row of the schedule to its numbers and the rules that apply: strength, class, factors and slenderness."""

from math import inf

from exap.calculation.clauses import EN_1993_1_1, EN_1993_1_2, EN_1993_1_5
from exap.calculation.exhibits import Sym, table
from exap.calculation.steps import Work
from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.codes.en1993_1_2.beam_columns import SLENDER_READING, STOCKY_COLUMN
from exap.codes.en1993_1_5.effective_widths import effective_section
from exap.codes.en1993_1_5.shear_buckling import slender_section_area, web_count
from exap.design.en1993_1_2 import stability
from exap.design.en1993_1_2.actions import Forces, forces_in_fire
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.en1993_1_2.national import NationalParameters
from exap.errors import OutOfRange
from exap.materials.steel_grades import Grade
from exap.mechanics.span import CANTILEVER, SIMPLE
from exap.sections.steel import SteelSection

_STAINLESS_GAMMA_M0 = 1.1  # EN 1993-1-4 5.1
_KAPPA_1, _KAPPA_2 = EN_1993_1_2.clause("4.2.3.3(7)"), EN_1993_1_2.clause("4.2.3.3(8)")
_CLASSES = EN_1993_1_2.clause("4.2.2")


def _strengths(work: Work, member: EurocodeMember, grade: Grade) -> tuple[float, float]:
    f_y, f_u = member.stated_strength(work, "f_y"), 0.0
    if f_y is None:
        thickness = member.profile.thickness
        f_y = grade.strengths[grade.band(thickness)]
        if work.recording:
            work.look_up("Yield strength", grade.source, "f_y", f_y, f"{grade.name}, {thickness:g} mm thick.", "N/mm²")
            work.reading(
                EN_1993_1_2.clause("3.1(2)"), "The yield strength is the product standard's, for the thickest plate."
            )
    if grade.stainless:
        f_u = work.entered(member, "tensile_strength", "f_u") or work.look_up(
            "Tensile strength", grade.source, "f_u", grade.f_u, f"The least for {grade.name}.", "N/mm²"
        )
        if f_u <= f_y:
            raise member.error("tensile_strength", "the tensile strength must be above the yield strength. Enter it.")
    return f_y, f_u


def _classify(work: Work, member: EurocodeMember, epsilon: float, loading: SectionForces, stainless: bool) -> int:
    found, elements = classify(member.profile, epsilon, loading, stainless)
    if work.recording:
        rows = [
            (
                part.name,
                part.slenderness,
                *(limit if 0 < limit < inf else None for limit in part.limits),
                str(part.section_class),
            )
            for part in elements
        ]
        source = "EN 1993-1-4 Table 5.2" if stainless else "EN 1993-1-1 Table 5.2"
        header = ("Part", "Width/thickness", "Class 1 limit", "Class 2 limit", "Class 3 limit", "Class")
        work.add(table("", header, rows, note=(f"The limits of {source}, with ", Sym("ε"), " for fire.")))
        if loading.eccentricity:
            work.assume(
                "A web in bending and compression is classified as if the force and the moment rose together to "
                "collapse.",
                "Heating weakens the section for both alike.",
            )
    stated = work.entered(member, "section_class", "Class") or found
    if stated < found:
        raise member.error("section_class", f"the section is Class {found} in fire, not {stated}. Clear the cell.")
    return int(
        work.look_up(
            "Class in fire", _CLASSES, "Class", stated, "That of the worst part." if stated == found else "As given."
        )
    )


def _tube_sizes(work: Work, section: SteelSection, epsilon: float) -> tuple[float, float, float]:
    """Lower bounds for a Class 4 tube, which has no effective section. `epsilon` is that of normal temperature."""
    share = min(90 * epsilon**2 * section.t_w / section.h, 1.0)
    how = "The share of the yield strength at which the tube is Class 3 at 20 °C: 90 ε² t/d, and at most 1."
    work.look_up("Factor on the area and moduli", EN_1993_1_1.clause("Table 5.2"), "ρ", share, how)
    return share * section.properties.A, share * section.properties.W_el_y, share * section.properties.W_el_z


def _sizes(work: Work, member: EurocodeMember, rules: Rules, epsilon: float) -> tuple[float, float, float]:
    """The area and the two moduli for the class."""
    section, found = member.profile, member.profile.properties
    if not rules.slender:
        return (found.A, found.W_el_y, found.W_el_z) if rules.elastic else (found.A, found.W_pl_y, found.W_pl_z)
    if section.shape == "CHS" and rules.limited:
        return _tube_sizes(work, section, epsilon / 0.85)
    effective = effective_section(section, epsilon / 0.85, bool(rules.stainless))
    shifts = rules.compression and section.shape in ("channel", "tee", "angle") and effective.A < found.A
    if shifts and not rules.limited:
        raise OutOfRange(
            f"the effective centroid of this Class 4 {section.shape} moves, and Annex E has no rule for the moment "
            "that follows. Use the temperature limit"
        )
    clause, how = EN_1993_1_5.clause("4.4"), "From effective widths at 20 °C, by EN 1993-1-2 E.2(2)."
    for needed, title, symbol, value, unit in (
        (rules.compression, "Effective area", "A_eff", effective.A, "mm²"),
        (rules.major, "Effective modulus", "W_eff,y", effective.W_y, "mm³"),
        (rules.minor, "Effective modulus", "W_eff,z", effective.W_z, "mm³"),
    ):
        if needed:
            work.look_up(title, clause, symbol, value, how, unit)
    return effective.A if rules.compression else found.A, effective.W_y, effective.W_z


def _shear(work: Work, section: SteelSection, epsilon: float, elastic: bool) -> tuple[bool, dict[str, float]]:
    """Whether the web buckles; then the shear area, and the shares of the other resistances that it gives."""
    found, web = section.properties, section.h - 2 * section.t_f
    webs = web_count(section)
    how = "From the dimensions, with η = 1."
    A_v = work.look_up("Shear area", EN_1993_1_1.clause("6.2.6(3)"), "A_v", found.A_v, how, "mm²")
    buckled = slender_section_area(work, section, epsilon)
    numbers = {"A_v": buckled or A_v, "w_N": found.A_v / found.A}
    if webs:
        numbers["w_y"] = webs * web**2 * section.t_w / (6 * found.W_el_y if elastic else 4 * found.W_pl_y)
    if section.is_I:
        numbers["w_z"] = numbers["w_N"]
    return buckled is not None, numbers


def _adaptation(work: Work, member: EurocodeMember) -> dict[str, float]:
    kappa_1, why = 1.0, "No slab covers the fourth side."
    if member.supports_slab and member.heated_faces == 3:
        kappa_1, why = 0.7, "Unprotected, on three sides under a slab."
        if member.protected or member.steel_temperature:
            kappa_1, why = (
                0.85,
                f"{'Protected' if member.protected else 'As if protected'}, on three sides under a slab.",
            )
    continuous = work.chosen(member, "continuous_support") and member.support not in (SIMPLE, CANTILEVER)
    where = "At a support of an indeterminate beam." if continuous else "Not at a support of an indeterminate beam."
    return {
        "kappa_1": work.look_up("Adaptation factor across the section", _KAPPA_1, "κ_1", kappa_1, why),
        "kappa_2": work.look_up(
            "Adaptation factor along the beam", _KAPPA_2, "κ_2", 0.85 if continuous else 1.0, where
        ),
    }


def _buckles_sideways(work: Work, member: EurocodeMember) -> bool:
    section = member.profile
    if section.shape != "angle" and section.properties.I_z >= 0.999 * section.properties.I_y:
        return False
    restrained = member.need("laterally_restrained", "for a member in bending")
    if restrained:
        work.assume(
            "The restraints of a laterally restrained member hold throughout the fire.", "It is stated as restrained."
        )
    return not restrained


def _acting(member: EurocodeMember, forces: Forces) -> tuple[bool, bool, bool]:
    """Whether there is an axial force, and a moment about each axis. The force that names the type always counts."""
    if member.type != "beam":
        return True, forces.M_y > 0, forces.M_z > 0
    return forces.N > 0, forces.M_y > 0 or not any(forces[:4]), forces.M_z > 0


def _require_scope(member: EurocodeMember, rules: Rules) -> None:
    shape = member.profile.shape
    if rules.fully_used and (rules.compression or rules.lateral or (rules.slender and not rules.limited)):
        name = "moment" if member.type == "beam" else "axial_force"
        member.need(name, "here: a load level alone serves only where nothing buckles, by 4.2.4(4)")
    if shape in ("channel", "tee", "angle") and rules.compression and (rules.major or rules.minor):
        raise OutOfRange(f"(4.21) for bending with compression needs two axes of symmetry, which this {shape} lacks")
    if shape == "angle" and (rules.minor or rules.lateral):
        raise OutOfRange("an angle that is free to bend sideways does so about skew axes, which 4.2.3 does not cover")
    if rules.shear and rules.slender and not rules.limited and shape in ("tee", "angle", "CHS"):
        raise OutOfRange(f"Annex E has no rule for the shear buckling of a Class 4 {shape}. Use the temperature limit")
    found = member.profile.properties
    if rules.minor and found.I_z > 1.001 * found.I_y and not member.laterally_restrained:
        raise OutOfRange(
            "z is the stronger axis of this section, and lateral torsional buckling is checked about y only. Swap "
            "its depth and width and its moments, or restrain it"
        )


def prepare(
    work: Work, member: EurocodeMember, national: NationalParameters, *, adapted: bool = True
) -> tuple[Rules, MemberValues]:
    """A missing input raises `InputError`, and a member outside the rules `OutOfRange`."""
    work.heading("Actions in fire")
    return prepare_for(work, member, national, forces_in_fire(work, member, national), adapted=adapted)


def prepare_for(
    work: Work, member: EurocodeMember, national: NationalParameters, forces: Forces, *, adapted: bool = True
) -> tuple[Rules, MemberValues]:
    """`prepare`, for forces that are already known. Unless `adapted`, κ1 and κ2 are left at 1."""
    grade = member.steel
    work.heading("Strength and class")
    f_y, f_u = _strengths(work, member, grade)
    axial, major, minor = _acting(member, forces)
    compression, shear = axial and member.type != "tie", forces.V > 0
    epsilon = work.apply(epsilon_in_fire, f_y, grade.E) if compression or major or minor or shear else 0.0
    section_class = 1
    if compression or major or minor:
        eccentricity = 1000 * forces.M_y / max(forces.N, 1e-9) if compression else 0.0
        loading = SectionForces(compression, major, minor, eccentricity)
        section_class = _classify(work, member, epsilon, loading, grade.stainless)
    numbers: dict[str, float] = {}
    web_buckles = False
    if shear:
        web_buckles, numbers = _shear(work, member.profile, epsilon, section_class > 2)
    rules = Rules(
        tension=axial and not compression,
        compression=compression,
        major=major,
        minor=minor,
        shear=shear,
        interaction=shear and member.shear_with_moment and (axial or major or minor),
        lateral=major and _buckles_sideways(work, member),
        web_buckles=web_buckles,
        elastic=section_class > 2,
        slender=section_class == 4,
        limited=section_class == 4 and member.class_4_method != "Annex E",
        fully_used=forces.level is not None,
        stainless=grade.name if grade.stainless else "",
    )
    _require_scope(member, rules)
    A, W_y, W_z = _sizes(work, member, rules, epsilon)
    if adapted and major and not (axial or rules.fully_used):
        numbers |= _adaptation(work, member)
    if compression or rules.lateral:
        work.heading("Slenderness at normal temperature")
        numbers |= _slenderness(work, member, rules, A, W_y, f_y)
    model = MemberValues(
        f_y,
        f_u,
        max(national.gamma_M0, _STAINLESS_GAMMA_M0) if grade.stainless else national.gamma_M0,
        national.gamma_M_fi,
        forces.N,
        forces.M_y,
        forces.M_z,
        forces.V,
        forces.level or 0.0,
        A,
        W_y,
        W_z,
        national.class_4_temperature,
        **numbers,
    )
    return rules, model


def _slenderness(
    work: Work, member: EurocodeMember, rules: Rules, A: float, W_y: float, f_y: float
) -> dict[str, float]:
    E, numbers = member.steel.E, {}
    if rules.lateral:
        numbers["lambda_LT"] = stability.lateral_slenderness(work, member, W_y, f_y, E)
    if rules.compression:
        numbers["lambda_y"], numbers["lambda_z"] = stability.flexural_slenderness(work, member, A, f_y, E)
        if rules.major:
            numbers["beta_y"], numbers["beta_LT"] = stability.major_moment_factors(work, member, rules.lateral)
        if rules.major and numbers["lambda_y"] > STOCKY_COLUMN:
            work.add(SLENDER_READING)
        if rules.minor:
            numbers["beta_z"] = stability.minor_moment_factor(work, member)
    return numbers
