"""A steel beam in words and in outline."""

from math import cos, pi, sin

from exap.assessment.core.case import Case
from exap.assessment.core.description import Description, covered, protection_of, stated_rows
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, section_factor
from exap.calculation.exhibits import Fill, Shape, rectangle
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET
from exap.errors import InputError
from exap.materials.steel_grades import nominal_yield_strength, steel_grade
from exap.sections.steel import SteelSection


def describe(case: Case[SteelBeam], beam: SteelBeam) -> Description:
    try:
        factor = section_factor(QUIET, beam)
    except InputError:
        factor = None
    factor_row = (("Section factor", show(factor, "1/m")),) if factor else ()
    section = catalogue_section(beam)
    return Description(
        section=beam.section or (f"section factor {show(factor, '1/m')}" if factor else ""),
        material=beam.grade or "",
        protection=protection_of(beam, beam.encasement),
        strength=_strength(case, beam),
        said=("section", "grade", "encasement", "section_factor", "utilisation"),
        details=factor_row * bool(beam.section)
        + stated_rows(beam, ("section_modulus", "section_class", "critical_temperature")),
        derived=factor_row if beam.section_factor is None else (),
        outline=_outline(beam, section) if section else (),
    )


def _strength(case: Case[SteelBeam], beam: SteelBeam) -> str:
    if stated := beam.measured_yield or beam.mean_yield:
        return f"{'measured' if beam.measured_yield else 'mean'} yield strength, {show(stated, 'N/mm²')}"
    measured = [test.measured_yield for test in case.tests if test.measured_yield]
    if beam.grade is None and measured and (beam.section_modulus or catalogue_section(beam)):
        return f"lowest yield strength that was measured in the tests, {show(min(measured), 'N/mm²')}"
    if beam.grade is None or steel_grade(beam.grade).stainless:
        return "actual yield strength of the steel, not the nominal one"
    mean = mean_strength(QUIET, "structural steel", nominal_yield_strength(beam.grade), beam.grade)
    return f"mean yield strength, {show(mean, 'N/mm²')}"


def _disc(radius: float, fill: Fill) -> Shape:
    return Shape(tuple((radius * cos(step * pi / 24), radius * sin(step * pi / 24)) for step in range(48)), fill)


def _outline(beam: SteelBeam, section: SteelSection) -> tuple[Shape, ...]:
    thickness = (beam.protection_thickness or 0) * beam.protected
    if section.shape == "CHS":
        layer = [_disc(section.h / 2 + thickness, "protection")] if thickness else []
        return (*layer, _disc(section.h / 2, "steel"), _disc(section.h / 2 - section.t_w, "void"))
    pieces = [piece for piece in section.pieces if piece.area > 0]
    plates = [rectangle(p.y - p.width / 2, p.z - p.depth / 2, p.width, p.depth, "steel") for p in pieces]
    if beam.encasement == "box" or section.shape == "RHS":
        inside = rectangle(0, 0, section.b, section.h, "void")
        return (*covered([inside], thickness, beam.exposed_faces), *[inside] * bool(thickness), *plates)
    return (*covered(plates, thickness, beam.exposed_faces), *plates)
