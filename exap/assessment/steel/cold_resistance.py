"""A steel beam at 20 °C: its strength, its moment resistance and the share of it that the load uses."""

from dataclasses import dataclass, replace
from math import sqrt

from exap.assessment.core.case import Target
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.loads import LEAST_SHEAR_RATIO, Actions, actions
from exap.assessment.core.topics import TestTopic, Topic
from exap.assessment.rules import strengths
from exap.assessment.steel.equations import cold_moment, implied_utilisation, utilisation_at, utilisation_of
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, other_section, thickest_plate
from exap.calculation.clauses import EN_1993_1_2, MECHANICS
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Enter, Justify
from exap.calculation.steps import QUIET, Quantity, Work
from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.errors import InputError, OutOfRange
from exap.materials.steel_grades import nominal_yield_strength, steel_grade, yield_strength
from exap.sections.steel_names import section_named

# A stated utilisation may differ from the one that the load and the section give by this much, for rounding.
_AGREEMENT = 0.02
# A measured section's modulus may differ from the catalogue's by this much.
_ROLLING = 0.1
# EN 1993-1-2 covers grades up to S460. No actual strength of such a steel is taken above this, in N/mm².
_STRONGEST = 1.25 * 460
# A stated mean strength needs judgement above this multiple of Table 1's, and of the strongest test's.
_STRONGER = 1.1
# A measured strength needs judgement below this share of the least that its grade allows.
_WEAKER = 0.9


@dataclass(frozen=True)
class ColdBeam:
    """Each is None where the workbook does not fix it. `utilisation` is None for a target with no load."""

    beam: SteelBeam
    yield_strength: float | None
    section_class: int | None
    cold_moment: float | None
    actions: Actions
    utilisation: float | None

    @property
    def moment(self) -> float | None:
        """The applied moment in kNm, as stated or as the utilisation gives it."""
        return self.actions.moment or (self.utilisation and self.cold_moment and self.utilisation * self.cold_moment)

    @property
    def beyond_carbon_steel_law(self) -> str:
        """Why a law for stocky carbon steel sections does not hold for this beam, or "" if it does."""
        if self.beam.grade and steel_grade(self.beam.grade).stainless:
            return "it is of stainless steel"
        if (self.yield_strength or 0) > _STRONGEST:
            return f"its yield strength, {show(self.yield_strength or 0, 'N/mm²')}, is beyond the grades of EN 1993-1-2"
        return "its section is Class 4" if self.section_class == 4 else ""


def _specified_strength(grade: str, plate: float | None) -> float:
    thickest = steel_grade(grade).thicknesses[-1]
    return yield_strength(grade, min(plate, thickest)) if plate else nominal_yield_strength(grade)


def design_moment(beam: SteelBeam) -> float | None:
    """M_c,Rd of EN 1993-1-1 6.2.5 in kNm, with γ_M0 = 1. None unless the section and the grade are known."""
    section, plate = catalogue_section(beam), thickest_plate(beam)
    if beam.grade is None or not _has_modulus(beam):
        return None
    f_y = _specified_strength(beam.grade, plate)
    if section is None:
        return float(cold_moment(beam.need("section_modulus", "for the resistance"), f_y))
    found, _ = classify(section, sqrt(235 / f_y), SectionForces(major=True))
    return float(cold_moment(section.properties.W_pl_y if found <= 2 else section.properties.W_el_y, f_y))


def capacity_of_test(work: Work, test: SteelBeam) -> ColdBeam:
    if not test.loaded:
        raise test.error(
            "utilisation",
            f"{test.name} has no load. Enter 'Degree of utilisation', or a section, a strength and a load.",
        )
    work.heading(f"Test {test.name}")
    work.entered(test, "fire_resistance", "t_ref")
    strength = work.entered(test, "measured_yield", "f_y")
    if strength is not None and test.grade is not None:
        _check_measured(work, test, test.grade, strength)
    elif test.grade is not None and _has_modulus(test):
        strength = _table_1(work, test.grade)
    elif strength is None and test.utilisation is None and _has_modulus(test):
        test.need("measured_yield", "to find the degree of utilisation, unless 'Steel grade' is given")
    return _capacity(work, test, strength)


def capacity_of_target(work: Work, target: Target[SteelBeam], beam: SteelBeam) -> ColdBeam:
    """`beam` is `own_beam(target)`. Its strength is a mean, never the one measured on a tested beam (4.4.3)."""
    if problems := list(beam.faulty_dimensions()):
        raise InputError(*problems)
    if beam.has_loads:
        target.need("span", "to find the moment")
    by_moment = beam.loaded and beam.utilisation is None and beam.critical_temperature is None
    if by_moment and not _has_modulus(beam):
        target.optional("section_modulus" if beam.section is None and target.tests[0].section is None else "section")
    strength = None
    measured = [test.measured_yield for test in target.tests if test.measured_yield is not None]
    if beam.mean_yield is not None:
        strength = work.entered(beam, "mean_yield", "f_y")
        _check_mean(work, target, beam, strength)
    elif _has_modulus(beam) and (grade := target.optional("grade")):
        strength = _table_1(work, grade)
        _check_plates(work, target, beam)
    elif _has_modulus(beam) and measured:
        source = "The lowest that was measured in the tests"
        strength = work.look_up("Yield strength", strengths.CLAUSE, "f_y", min(measured), source, "N/mm²")
        work.add(
            needs_judgement(
                strengths.CLAUSE,
                Topic.YIELD_STRENGTH,
                f"No grade or mean strength is stated, so moments use the lowest measured, {show(strength, 'N/mm²')}.",
                Enter("Targets", ("Steel grade",)),
                Enter("Targets", ("Mean yield strength",)),
                Justify("that the mean strength is no lower"),
            )
        )
    elif by_moment and _has_modulus(beam):
        beam.need("grade", "to compare the moment with the resistance")
    return _with_least_shear(work, target, _capacity(work, beam, strength))


def _with_least_shear(work: Work, target: Target[SteelBeam], cold: ColdBeam) -> ColdBeam:
    """A stated shear is raised to the least that the moment needs on a simple span."""
    beam, stated = cold.beam, cold.actions.shear
    if beam.has_loads or not (stated and cold.moment and beam.span and beam.simply_supported):
        return cold
    least = (target.stated.shear_ratio or LEAST_SHEAR_RATIO) * cold.moment / beam.span
    if at_most(least * (1 - _AGREEMENT), stated):
        return cold
    method = f"The least that goes with the moment on this span. The stated {show(stated, 'kN')} is less"
    shear = work.look_up("Shear force", MECHANICS.clause(""), "V_fi", least, method, "kN")
    return replace(cold, actions=replace(cold.actions, shear=shear))


def _table_1(work: Work, grade: str) -> float | None:
    if steel_grade(grade).stainless:
        # Table 1 has no factor for it, and the methods refuse such a beam.
        return nominal_yield_strength(grade)
    return strengths.mean_strength(work, "structural steel", nominal_yield_strength(grade), steel_grade(grade).name)


def _check_mean(work: Work, target: Target[SteelBeam], beam: SteelBeam, mean: float) -> None:
    """A stated mean strength raises the allowed moment in proportion, so one far above the evidence is questioned."""
    known = [test.measured_yield for test in target.tests if test.measured_yield]
    known += [_table_1(QUIET, beam.grade) or 0] if beam.grade else []
    if known and not at_most(mean, _STRONGER * max(known)):
        text = (
            f"The mean yield strength is stated as {show(mean, 'N/mm²')}. The grade and the tests give at most "
            f"{show(max(known), 'N/mm²')}."
        )
        work.add(needs_judgement(strengths.CLAUSE, Topic.YIELD_STRENGTH, text, Justify("this mean strength")))


def _check_measured(work: Work, test: SteelBeam, grade: str, measured: float) -> None:
    """A strength that is entered too low makes the test look harder than it was, and so favours every target."""
    least = _specified_strength(grade, thickest_plate(test))
    if measured < _WEAKER * least:
        text = (
            f"The yield strength of {test.name} is given as {show(measured, 'N/mm²')}, but {steel_grade(grade).name} "
            f"has at least {show(least, 'N/mm²')}. The lower it is, the more load the targets are allowed."
        )
        remedies = Advice(f"check the strength and the grade of {test.name}"), Justify("that both are right")
        work.add(needs_judgement(strengths.CLAUSE, TestTopic.of(test.name), text, *remedies))


def _check_plates(work: Work, target: Target[SteelBeam], beam: SteelBeam) -> None:
    if not other_section(target):
        return
    plate = thickest_plate(beam)
    tested = [thickness for test in target.tests if (thickness := thickest_plate(test))]
    if plate is not None and tested:
        work.add(strengths.plate_thickness(plate, tested))
    elif plate is None or plate > 16:
        work.add(
            needs_judgement(
                strengths.CLAUSE,
                Topic.PLATE_THICKNESS,
                "The section is not the tested one, and the plate thicknesses are not known. Table 1 does not allow "
                "for the lower yield strength of thick plate.",
                Enter("Targets", ("Mean yield strength",)),
                Justify("Table 1 for this section"),
            )
        )


def _has_modulus(beam: SteelBeam) -> bool:
    return beam.section_modulus is not None or catalogue_section(beam) is not None


def _capacity(work: Work, beam: SteelBeam, strength: float | None) -> ColdBeam:
    section_class = _section_class(work, beam, strength)
    cold = None
    if strength is not None and _has_modulus(beam):
        cold = work.apply(cold_moment, _modulus(work, beam, section_class), strength)
    applied = actions(work, beam)
    utilisation = None
    if applied.moment is not None and cold is not None:
        utilisation = work.apply(utilisation_of, applied.moment, cold)
    if beam.utilisation is not None:
        if utilisation is not None and abs(beam.utilisation - utilisation) > _AGREEMENT * utilisation:
            raise beam.error(
                "utilisation",
                f"found {show(beam.utilisation)}, but the load and the section give {show(utilisation)}. "
                "Correct one, or leave this empty.",
            )
        work.entered(beam, "utilisation", "μ_0")
        utilisation = beam.safer(work, beam.utilisation, utilisation)
    elif beam.critical_temperature is not None:
        utilisation = _at_critical_temperature(work, beam, beam.critical_temperature)
    elif utilisation is None and beam.loaded:
        raise _no_modulus(beam)
    return ColdBeam(beam, strength, section_class, cold, applied, utilisation)


def _at_critical_temperature(work: Work, beam: SteelBeam, critical: float) -> float:
    work.given("Critical temperature", Quantity("θ_a,cr", critical, "°C"), beam.cite("critical_temperature"))
    utilisation = work.apply(implied_utilisation, work.apply(utilisation_at, critical))
    return utilisation


def _no_modulus(beam: SteelBeam) -> Exception:
    try:
        if beam.section:
            section_named(beam.section)
    except OutOfRange as error:
        return beam.error("section", f"{error} Or enter 'Section modulus'.")
    return beam.error(
        "section_modulus",
        f"{beam.name} has a load, but no section to compare it with. Enter 'Section' or 'Section modulus' with the "
        "steel's strength, or give 'Degree of utilisation'.",
    )


def _section_class(work: Work, beam: SteelBeam, strength: float | None) -> int | None:
    section = catalogue_section(beam)
    f_y = max(nominal_yield_strength(beam.grade), (beam.mean_yield or 0) / _STRONGER) if beam.grade else strength
    if section is None or f_y is None:
        return beam.section_class
    found, _ = classify(section, epsilon_in_fire(f_y, 210_000), SectionForces(major=True))
    method = f"{section.name} in bending, from its width-to-thickness ratios in fire"
    clause = EN_1993_1_2.clause("4.2.2")
    work.record("look-up", "Section class", clause, Quantity("Class", found), method, [Quantity("f_y", f_y, "N/mm²")])
    return max(found, beam.section_class or 1)


def _suits_catalogue(work: Work, beam: SteelBeam, section_class: int | None) -> bool:
    """Whether the stated modulus may stand for the named section. One that no such section has is an error."""
    section, stated = catalogue_section(beam), beam.section_modulus or 0
    if section is None:
        return True
    plastic, elastic = section.properties.W_pl_y, section.properties.W_el_y
    if not elastic * (1 - _ROLLING) <= stated <= plastic * (1 + _ROLLING):
        raise beam.error(
            "section_modulus",
            f"found {show(stated, 'mm³')}, but {section.name} has {show(elastic)} (elastic) to {show(plastic, 'mm³')} "
            "(plastic). Check the value and its unit, or clear it or 'Section'.",
        )
    if section_class == 3 and stated > elastic * (1 + _AGREEMENT):
        work.say("The section is Class 3, so its elastic modulus is used in place of the stated one.")
        return False
    return True


def _modulus(work: Work, beam: SteelBeam, section_class: int | None) -> float:
    section = catalogue_section(beam)
    if beam.section_modulus is not None and _suits_catalogue(work, beam, section_class):
        if section_class is None:
            work.assume(
                "The section is Class 1, 2 or 3 in fire, and the stated modulus is the one for its class.",
                "Neither a class nor a catalogue section is stated.",
            )
        return float(work.entered(beam, "section_modulus", "W"))
    assert section is not None
    plastic = section_class in (1, 2)
    modulus = section.properties.W_pl_y if plastic else section.properties.W_el_y
    method = f"From the dimensions of {section.name} ({beam.cite('section')})"
    return work.look_up(
        f"{'Plastic' if plastic else 'Elastic'} modulus", MECHANICS.clause(""), "W", modulus, method, "mm³"
    )
