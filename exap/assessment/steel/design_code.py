"""EN 1993-1-2's answer for a steel target with a known section, to stand beside the tested one."""

from dataclasses import replace

from exap.assessment.core.case import Case, Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.results import TargetResult
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, own_beam
from exap.calculation.exhibits import table
from exap.calculation.numbers import show_applied
from exap.calculation.steps import Work
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.results import MemberResult
from exap.errors import InputError, OutOfRange


def _member(beam: SteelBeam, result: TargetResult, moment: float) -> EurocodeMember:
    section = catalogue_section(beam)
    assert section is not None
    member = EurocodeMember(
        name=beam.name,
        type="beam",
        section=(beam.section or "") if section == beam.named_section else section.shape,
        grade=beam.grade or "",
        exposed_faces=beam.exposed_faces or 4,
        laterally_restrained=beam.laterally_restrained,
        unrestrained_length=None if beam.laterally_restrained else beam.span,
        required_time=class_minutes(result.target_classification),
        fire=beam.fire_curve or "standard",
        moment=moment,
    )
    if section != beam.named_section:
        sizes = {"depth": section.h, "width": section.b, "web_thickness": section.t_w, "flange_thickness": section.t_f}
        sizes = {name: size for name, size in sizes.items() if beam.named_section or getattr(beam, name)}
        member = replace(member, root_radius=section.r or None, **sizes)  # type: ignore[arg-type]
    if not beam.protected:
        return member
    member = replace(member, encasement=beam.encasement or "contour")
    if beam.protection_thickness is None or beam.protection_conductivity is None:
        return replace(member, steel_temperature=result.steel_temperature_C)
    heavy = beam.protection_density is not None and beam.protection_specific_heat is not None
    return replace(
        member,
        protection_thickness=beam.protection_thickness,
        protection_conductivity=beam.protection_conductivity,
        protection_density=beam.protection_density if heavy else None,
        protection_specific_heat=beam.protection_specific_heat if heavy else None,
    )


def _check(member: EurocodeMember, case: Case[SteelBeam]) -> MemberResult:
    from exap.design.en1993_1_2.library import check_member
    from exap.design.en1993_1_2.national import national_parameters

    return check_member(member, national_parameters(case.tables))


def with_design_code(case: Case[SteelBeam], target: Target[SteelBeam], result: TargetResult) -> TargetResult:
    """The result with the code's answer added. That answer is information, and changes no finding."""
    beam = own_beam(target)
    moment = result.applied_moment_kNm or result.moment_resistance_kNm
    if result.applied_utilisation and result.utilisation and result.moment_resistance_kNm:
        moment = result.moment_resistance_kNm * result.applied_utilisation / result.utilisation
    if catalogue_section(beam) is None or beam.grade is None or moment is None:
        return result
    work = Work()
    work.add(result.workings)
    work.heading("Beside the design code")
    member = _member(beam, result, moment)
    try:
        code = _check(member, case)
    except (InputError, OutOfRange) as error:
        reason = error.problems[0].message if isinstance(error, InputError) else str(error)
        work.say(f"EN 1993-1-2 gives no answer from these inputs: {reason}")
        return replace(result, workings=work.done())
    carried = result.moment_resistance_kNm is not None and moment <= result.moment_resistance_kNm * (1 + 1e-9)
    printed = show_applied(moment, result.moment_resistance_kNm, "kNm").removesuffix(" kNm")
    rows = (
        ("Moment in fire [kNm]", printed, printed),
        (f"Steel temperature at {member.required_time:g} min [°C]", result.steel_temperature_C, code.temperature_C),
        ("Critical temperature [°C]", None, code.critical_temperature_C),
        ("Fire resistance [min]", result.fire_resistance_min, code.fire_resistance_min),
        ("The moment is carried", "yes" if carried else "no", "yes" if code.verdict == "pass" else "no"),
    )
    heating = ""
    if member.steel_temperature is not None:
        lacking = [word for word in ("thickness", "conductivity") if getattr(beam, f"protection_{word}") is None]
        heating = f"The protection has no stated {' or '.join(lacking)}, so the code is given the tests' temperature. "
    note = (
        f"{heating}{code.reason} The code uses the characteristic strength, in bending alone, and takes no benefit "
        "from a slab. It is shown for comparison, and does not change the verdict."
    )
    work.add(table(f"{result.name} by test and by calculation", ("", "From the tests", "EN 1993-1-2"), rows, note))
    return replace(result, workings=work.done(), design_check=code)
