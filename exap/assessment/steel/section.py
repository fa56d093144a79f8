"""A steel beam's cross-section: its values, typed or from the catalogue, and whether it is the tested one."""

from collections.abc import Sequence
from dataclasses import replace
from math import isclose

from exap.assessment.core.case import Target, distinct, equal
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.steps import Quantity, Work
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection
from exap.sections.steel_factors import record_section_factor
from exap.sections.steel_names import section_named


def catalogue_section(beam: SteelBeam) -> SteelSection | None:
    """None if no section is named, or if the name is only a description."""
    try:
        return section_named(beam.section) if beam.section else None
    except OutOfRange:
        return None


def section_factor(work: Work, beam: SteelBeam) -> float | None:
    """A/V in 1/m, or None if the workbook does not fix it."""
    if beam.section_factor is not None:
        quantity = Quantity("A/V", beam.section_factor, "1/m")
        return work.given(f"Section factor of {beam.name}", quantity, beam.cite("section_factor"))
    section = catalogue_section(beam)
    if section is None or beam.exposed_faces not in (3, 4):
        return None
    if beam.protected and beam.encasement is None:
        work.assume(f"The protection of {beam.name} follows the contour of the steel.", "No encasement is stated.")
    encasement = beam.encasement if beam.protected and beam.encasement else "contour"
    factor = record_section_factor(work, section, beam.exposed_faces, encasement, "A/V")
    work.rename(f"Section factor of {beam.name}")
    return factor


def thickest_plate(beam: SteelBeam) -> float | None:
    section = catalogue_section(beam)
    return beam.thickest_plate or (section.thickness if section else None)


SECTION_FIELDS = ("section", "section_modulus", "shear_area", "thickest_plate", "section_class", "section_factor")


_EXPOSURE_FIELDS = ("exposed_faces", "encasement")


HEATING_FIELDS = ("section_factor", "protection_thickness", *_EXPOSURE_FIELDS)


def _same_name(first: SteelBeam, second: SteelBeam) -> bool:
    known = catalogue_section(first)
    return equal(first.section, second.section) or (known is not None and known == catalogue_section(second))


def sections_differ(tests: Sequence[SteelBeam]) -> bool:
    named = [test for test in tests if test.section]
    return any(not _same_name(named[0], test) for test in named) or any(
        len(distinct(tests, name)) > 1 for name in SECTION_FIELDS[1:]
    )


def _restates(target: Target[SteelBeam], name: str) -> bool:
    """Whether a target's value only repeats what the catalogue says of the tested section."""
    section = catalogue_section(target.tests[0])
    if section is None or distinct(target.tests, name):
        return False
    found = section.properties
    listed = {"section_modulus": found.W_pl_y, "shear_area": found.A_v, "thickest_plate": section.thickness}
    return name == "section_class" or (
        name in listed and isclose(getattr(target.stated, name), listed[name], rel_tol=0.01)
    )


def other_section(target: Target[SteelBeam]) -> bool:
    """Whether the target's section is not known to be that of every test."""
    stated = target.stated
    if stated.section is not None and not all(_same_name(stated, test) for test in target.tests):
        return True
    # Another section factor means another section, unless the exposure explains it or the section is named.
    explained = target.changed(*_EXPOSURE_FIELDS) or stated.section is not None
    return (
        any(target.changed(name) and not _restates(target, name) for name in (*SECTION_FIELDS[1:5], "shape"))
        or (target.changed("section_factor") and not explained)
        or sections_differ(target.tests)
    )


def own_beam(target: Target[SteelBeam]) -> SteelBeam:
    """The target, without the tested values that its own changes have made stale."""
    stale: tuple[str, ...] = ()
    if other_section(target) and (target.changed(*SECTION_FIELDS, "shape")):
        stale = SECTION_FIELDS
    elif target.changed(*_EXPOSURE_FIELDS):
        stale = ("section_factor",)
    return replace(target.beam, **{name: getattr(target.stated, name) for name in stale})
