"""The verdict on a joint."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import table
from exap.calculation.findings import Status, met, not_met
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, round_up, show
from exap.calculation.parameters import Tables
from exap.calculation.steps import QUIET, Quantity, Work
from exap.codes.en1993_1_2.annex_d import NO_STRENGTH
from exap.design.en1993_1_2.checked_members import CheckedMember, CheckedMembers
from exap.design.en1993_1_2.joints.comparison import compare
from exap.design.en1993_1_2.joints.inputs import JOINTS, Joint
from exap.design.en1993_1_2.joints.resistance import JointPart, JointResistance
from exap.design.en1993_1_2.joints.temperature import JointTemperature, joint_temperature
from exap.design.en1993_1_2.national import national_parameters
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.design.verdicts import check_each
from exap.errors import OutOfRange
from exap.materials.steel_grades import yield_strength
from exap.thermal.fires import nominal_name

ANNEX_D = EN_1993_1_2.clause("Annex D")
TOPIC = "joint resistance"


def check_joints(
    tables: Tables, members: Sequence[Member] = (), results: Sequence[MemberResult] = ()
) -> tuple[MemberResult, ...]:
    """A result for each row of the Joints sheet. `results` are those of `members`. Bad input raises `InputError`."""
    joints = tables.of(JOINTS)
    if not joints:
        return ()
    links = CheckedMembers(members, results)

    def check(joint: Joint) -> MemberResult:
        joined = [links.find(joint, "members", name) for name in joint.member_names]
        fire = joined[0].fire if joined and joint.temperature is None else None
        return check_joint(joint, joined, tables).warning(fire.warning if fire else "")

    return check_each(joints, check)


def check_joint(joint: Joint, members: Sequence[CheckedMember], tables: Tables) -> MemberResult:
    exposures = {
        (one.member.required_time, nominal_name(one.member.fire) or name_key(one.member.fire)) for one in members
    }
    if len(exposures) > 1:
        raise joint.error("members", "these members differ in their fire or required time. A joint has one of each.")
    work = Work()
    result = MemberResult(
        name=joint.name,
        code=EN_1993_1_2.name,
        verdict="fail",
        required_time_min=members[0].result.required_time_min if members else None,
        kind="joint",
        fire=members[0].result.fire if members else "",
        description=_description(joint),
        explain=work.done,
    )
    try:
        if joint.method == "comparison":
            compare(work, joint, members)
        else:
            result = _calculate(work, joint, members, tables, result)
    except OutOfRange as error:
        work.add(not_met(ANNEX_D, TOPIC, f"{error}.", "Bring the joint within the rules, or justify it by test."))
        result = replace(result, in_scope=False)
    if failed := [finding.text for finding in work.findings if finding.status != Status.MET]:
        return replace(result, reason=" ".join(failed))
    reason = "The joint meets the three conditions of 4.2.1(6)." if joint.method == "comparison" else ""
    return replace(result, verdict="pass", reason=reason or work.findings[-1].text)


def _description(joint: Joint) -> str:
    parts = [
        f"{joint.bolts} {joint.bolt_size} {joint.bolt_grade:g} bolts" if joint.bolts else "",
        f"{joint.weld} welds" if joint.weld else "",
        f"on {', '.join(joint.member_names)}" if joint.member_names else "",
    ]
    return ", ".join(["Joint", *filter(None, parts)])


def _calculate(
    work: Work, joint: Joint, members: Sequence[CheckedMember], tables: Tables, result: MemberResult
) -> MemberResult:
    if stainless := [one.member.name for one in members if one.member.steel.stainless]:
        raise OutOfRange(f"{ANNEX_D} has no factors for stainless steel, such as '{stainless[0]}'")
    for name, symbol in (("shear", "V_fi,Ed"), ("tension", "N_fi,Ed")):
        if getattr(joint, name):
            work.entered(joint, name, symbol)
    national = national_parameters(tables)
    heat = joint_temperature(work, joint, members, tables, not national.annex_d_temperatures)
    f_y = joint.shear_strength or 0.0
    if joint.shear_area and not f_y:
        first = members[0].member
        f_y = first.yield_strength or yield_strength(first.grade, first.profile.thickness)
    resistance = JointResistance(joint, heat.at, f_y, national.gamma_M2, national.gamma_M_fi)
    critical = _critical(resistance, heat)
    time = 0.0 if critical is None else heat.time_to(critical)
    result = replace(result, temperature_C=heat.reference, critical_temperature_C=critical, fire_resistance_min=time)
    if heat.at(QUIET, 0) >= NO_STRENGTH:
        _record_limits(work, critical, time)
        text = f"At {show(heat.at(QUIET, 0), '°C')} bolts and welds have no strength left: Table D.1 ends at 1000 °C."
        work.add(not_met(ANNEX_D, TOPIC, text, "Protect the joint."))
        return result
    parts = resistance.parts(work)
    _unchecked(work, joint)
    work.heading("Result")
    rows = [(part.name, str(part.clause), part.temperature, *_forces(part), part.utilisation) for part in parts]
    header = ["Part", "Clause", "Temperature [°C]", "Force [kN]", "Resistance [kN]", "Utilisation"]
    work.add(table("The parts of the joint in fire", header, rows))
    worst = max(parts, key=lambda part: part.utilisation)
    _record_limits(work, critical, time)
    text = (
        f"The greatest utilisation is {show(round_up(worst.utilisation, 2))}, for the {worst.name.lower()} at "
        f"{show(worst.temperature, '°C')}."
    )
    if at_most(worst.utilisation, 1):
        work.add(met(worst.clause, TOPIC, text))
    elif critical is None:
        work.add(not_met(worst.clause, TOPIC, f"The joint already fails at 20 °C. {text}", "Strengthen the joint."))
    else:
        work.add(not_met(worst.clause, TOPIC, text, f"Strengthen it, or keep it below {show(critical, '°C')}."))
    return replace(result, utilisation=worst.utilisation)


def _record_limits(work: Work, critical: float | None, time: float | None) -> None:
    if critical is None:
        return
    method = "The temperature found above, raised or lowered until the first part is fully used."
    work.record("solution", "Critical temperature", ANNEX_D, Quantity("θ_cr", critical, "°C"), method)
    if time is not None:
        method = "The heating that gives the joint its temperature, followed to the critical one."
        work.record(
            "integration", "Time to failure", EN_1993_1_2.clause("4.2.5"), Quantity("t_fi,d", time, "min"), method
        )


def _forces(part: JointPart) -> tuple[float | None, float | None]:
    return (None, None) if part.name.endswith("with tension") else (part.action, part.resistance)


def _unchecked(work: Work, joint: Joint) -> None:
    work.assume(
        "The joint meets EN 1993-1-8 at normal temperature, and the forces entered are all that it carries in fire.",
        "Moments, block tearing and forces from restrained expansion or cooling are not calculated.",
    )
    if joint.shear and not joint.shear_area:
        work.assume("The web and plates carry the shear in fire.", "No shear area is given, so they are not checked.")
    if joint.tension and not joint.plate_resistance:
        work.assume("The plates carry the tension in fire.", "No resistance is given, so they are not checked.")


def _critical(resistance: JointResistance, heat: JointTemperature) -> float | None:
    """The reference temperature at which the joint fails, or None if it fails cold."""

    def utilisation(theta: float) -> float:
        trial = replace(heat, reference=theta)
        if trial.at(QUIET, 0) >= NO_STRENGTH:
            return inf
        return max(part.utilisation for part in replace(resistance, at=trial.at).parts(QUIET))

    low, high = 20.0, 1200.0
    if not at_most(utilisation(low), 1):
        return None
    while high - low > 0.01:
        middle = (low + high) / 2
        low, high = (middle, high) if at_most(utilisation(middle), 1) else (low, middle)
    return low
