"""Section factors (8.2 and Table 6), and the factors on a thickness of protection (8.3.3 and 8.6.2)."""

from dataclasses import replace

from exap.calculation.findings import Condition
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.calculation.tables import interpolate
from exap.codes.bs5950_8.protection import bracing_factor, flange_factor, perimeter_over_area
from exap.codes.bs5950_8.tables import TABLE_11
from exap.design.bs5950_8.inputs import BritishMember
from exap.design.bs5950_8.verdict import clause
from exap.design.hollow_protection import hollow_factor, type_and_basis
from exap.design.member import INTUMESCENT, SAME_SECTIONS, SPRAY
from exap.design.thickness_tables import ThicknessTable
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection

_TABLE_6 = clause("Table 6")


def heated_perimeter(section: SteelSection, faces: int, box: bool, covered: str, exposed_depth: float | None) -> float:
    shape, h, b = section.shape, section.h, section.b
    whole = 2 * (h + b) if box and shape != "CHS" else section.properties.perimeter
    symmetric = section.is_I or shape in ("RHS", "flat")
    if exposed_depth is not None:
        if not (section.is_I and faces == 3 and covered == "top" and section.t_f <= exposed_depth <= h - section.t_f):
            raise OutOfRange(
                f"{_TABLE_6} takes an exposed depth only for an I section on 3 faces, between its flanges: here from "
                f"{show(section.t_f)} to {show(h - section.t_f, 'mm')}"
            )
        return b + 2 * exposed_depth + (0 if box else b - section.t_w)
    match faces, covered:
        case 4, _:
            return whole
        case 3, "top" if shape != "CHS":
            return whole - b
        case 3, "side" if shape in ("channel", "angle", "RHS", "flat"):
            return whole - h
        case 3, "toe" if shape in ("tee", "angle"):
            return whole - (b if box else section.t_w)
        case 2, _ if symmetric:
            return whole / 2
        case 1, _ if symmetric:
            return b
    how = f"with its {covered} covered" if faces == 3 else f"on {faces} of its faces"
    raise OutOfRange(f"{_TABLE_6} has no section factor for {section.name} {how}")


def section_factor(
    section: SteelSection,
    exposed_faces: int = 4,
    encasement: str = "contour",
    *,
    covered_face: str = "top",
    exposed_depth: float | None = None,
) -> float:
    """A_m/V in 1/m, on 1 to 4 faces. Bare steel has the "contour" value, and a castellated section its parent's."""
    if encasement not in ("box", "contour"):
        raise OutOfRange(f"'{encasement}' is not an encasement. Use box or contour")
    perimeter = heated_perimeter(section, exposed_faces, encasement == "box", covered_face, exposed_depth)
    return float(perimeter_over_area(perimeter, section.properties.A))


def sections_along(work: Work, member: BritishMember) -> list[SteelSection]:
    section, depths = member.profile, work.chosen(member, "end_depths") or ()
    ends = [replace(section, h=h, b=h if section.shape == "CHS" else section.b) for h in depths]
    if section.shape != "flat" and any(min(end.clear_sizes) <= 0 for end in ends):
        raise member.error("end_depths", f"the plates of {section.name} do not fit in this depth. Correct it.")
    return [section, *ends]


def member_factor(work: Work, member: BritishMember) -> float:
    """The section factor for the member's own encasement, with its steps."""
    box, faces = member.encasement == "box", member.heated_faces
    covered, exposed = work.chosen(member, "covered_face") or "top", work.entered(member, "exposed_depth", "d")
    perimeters = {each: heated_perimeter(each, faces, box, covered, exposed) for each in sections_along(work, member)}
    section = max(perimeters, key=lambda each: perimeters[each] / each.properties.A)
    method = f"Round the {'box' if box and section.shape != 'CHS' else 'steel'}, on {faces} of its faces."
    if member.end_depths:
        method += f" At a depth of {show(section.h, 'mm')}, where the factor is greatest (8.2.4)."
    if member.castellated:
        method += " Of the uncut parent (8.2.3)."
    work.reading(
        clause("Table 6"), "Heated perimeters are derived from the geometry, with the fillets that note 1 allows."
    )
    if faces == 2 and section.is_I and not box:
        work.reading(
            clause("Table 6"), "On two sides, half of an I section is heated: 2B + D − t. The text reads 3B + D − t."
        )
    perimeter = work.look_up("Heated perimeter", _TABLE_6, "P", perimeters[section], method, "mm")
    factor = work.apply(perimeter_over_area, perimeter, section.properties.A)
    return work.apply(bracing_factor, factor) if member.protected and work.chosen(member, "bracing") else factor


def critical_factor(work: Work, member: BritishMember, factor: float) -> float:
    """The section factor for heating: on 3 faces, at least that of the exposed flange of an I section."""
    section = member.profile
    if (
        not section.is_I
        or member.heated_faces != 3
        or member.encasement == "box"
        or (member.protected and member.bracing)
    ):
        return factor
    work.reading(
        clause("3.1"),
        "An I section on 3 faces, bare or with contour protection, is heated with the greater of its own section "
        "factor and that of its exposed flange, which is the critical element.",
    )
    return max(factor, work.apply(flange_factor, section.b, section.t_f, section.t_w))


def thickness_factor(work: Work, member: BritishMember, table: ThicknessTable | None, factor: float) -> float:
    """The thickness that the member needs, over what a plain section with its section factor needs."""
    kind, basis = type_and_basis(member, table)
    if kind is None and member.encasement != "box" and (member.profile.is_hollow or member.castellated):
        member.need("protection_type", "for contour protection on a hollow or castellated section")
    found = hollow_factor(work, member, table, factor, (SPRAY,))
    if member.castellated and basis == SAME_SECTIONS:
        reason = "Its thickness is not increased over that for a plain section."
        work.add(Condition("Protection on a castellated section has been appraised for such sections.", reason))
    elif member.castellated and kind == INTUMESCENT:
        raise OutOfRange(
            "8.3.3.3 does not carry a thickness over to this section from an intumescent coating. It needs its own "
            "appraisal"
        )
    elif member.castellated:
        found = work.look_up("Factor on the thickness", clause("8.3.3.3"), "k_t", 1.2, "For a castellated section.")
        work.assume("A castellated section complies with BS 5950-1 4.15.5.", "8.3.3.3 covers no other web openings.")
    if member.infill == "concrete":
        if kind == INTUMESCENT:
            raise OutOfRange("8.6.2 does not let a concrete filling reduce the thickness of an intumescent coating")
        source, (factors, values) = clause("Table 11"), zip(*TABLE_11, strict=True)
        c = interpolate(factor, factors, values, source, "the section factor", "1/m")
        found *= work.look_up("Factor for the concrete filling", source, "c", c, f"For {show(factor, '1/m')}.")
        work.reading(clause("Table 11"), "The factor is interpolated linearly on the section factor.")
        work.assume(
            "Protection on a filled section can be fixed, and is stable, at its reduced thickness.",
            "The note to Table 11 leaves that to the product.",
        )
    return float(found)
