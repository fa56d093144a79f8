"""A joint that is as well protected as its members, and no harder worked, needs no calculation (4.2.1(6))."""

from collections.abc import Sequence

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.findings import Finding, met, not_met
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.codes.en1993_1_2.annex_d import thermal_resistance
from exap.design.en1993_1_2.checked_members import CheckedMember
from exap.design.en1993_1_2.joints.inputs import Joint
from exap.design.verdicts import require
from exap.errors import OutOfRange

CLAUSE = EN_1993_1_2.clause("4.2.1(6)")
_ANNEX_D = "or check its resistance by Annex D."


def compare(work: Work, joint: Joint, members: Sequence[CheckedMember]) -> None:
    work.add(protection(work, joint, members, f"Protect the joint better, {_ANNEX_D}"))
    own, theirs = work.entered(joint, "utilisation", "μ_joint"), work.entered(joint, "member_utilisation", "μ_member")
    holds = at_most(own, theirs)
    text = f"The joint's utilisation, {show(own)}, is {'within' if holds else 'above'} the members', {show(theirs)}."
    require(work, CLAUSE, holds, "joint utilisation", text, f"Strengthen the joint, {_ANNEX_D}")
    text = f"The joint is stated {'' if joint.sound_cold else 'not '}to meet EN 1993-1-8 at normal temperature."
    require(work, CLAUSE, bool(joint.sound_cold), "joint at normal temperature", text, "Design it to EN 1993-1-8.")
    failing = [f"'{one.member.name}'" for one in members if not _lasts(one)]
    text = f"The joint lasts only as long as its members, and these are not shown to last: {', '.join(failing)}."
    require(work, CLAUSE, not failing, "joined members", text if failing else "The members pass.", "Make them pass.")


def _lasts(one: CheckedMember) -> bool:
    # A member on the External sheet comes here before it has been heated.
    return one.result.verdict == "pass" and (one.hottest is not None or one.member.product is not None)


def protection(work: Work, joint: Joint, members: Sequence[CheckedMember], remedy: str) -> Finding:
    """Whether the joint is as well protected as the least protected of these members."""
    if bare := [one.member.name for one in members if not one.member.protected]:
        return met(CLAUSE, "joint protection", f"'{bare[0]}' is bare, so the joint needs no protection.")
    thickness, thicknesses = work.entered(joint, "protection_thickness", "d_f"), [_thickness(one) for one in members]
    if joint.protection_conductivity is None:
        if thickness and len({(one.member.product, one.member.protection_conductivity) for one in members}) > 1:
            joint.need("protection_conductivity", "because the members have different protections")
        own, least, unit, what = thickness, min(thicknesses), "mm", "thickness"
    else:
        own, theirs = work.apply(thermal_resistance, thickness, joint.protection_conductivity), []
        for one, d_f in zip(members, thicknesses, strict=True):
            if one.member.protection_conductivity is None:
                raise joint.error(
                    "protection_conductivity",
                    f"'{one.member.name}' has no conductivity to compare this with. Clear it, to compare thicknesses "
                    "of the same product.",
                )
            theirs.append(
                work.apply(
                    thermal_resistance,
                    d_f,
                    one.member.protection_conductivity,
                    title=f"Thermal resistance on '{one.member.name}'",
                )
            )
        least, unit, what = min(theirs), "m²K/W", "thermal resistance"
    holds = at_most(least, own)
    text = (
        f"The joint's protection has a {what} of {show(own, unit)}, {'at least' if holds else 'less than'} the "
        f"{show(least, unit)} on the least protected member."
    )
    return met(CLAUSE, "joint protection", text) if holds else not_met(CLAUSE, "joint protection", text, remedy)


def _thickness(one: CheckedMember) -> float:
    thickness = one.member.protection_thickness or one.result.least_thickness_mm
    if thickness is None:
        raise OutOfRange(f"No thickness of protection was found for '{one.member.name}'")
    return thickness
