"""A steel beam's cross-section: its values, typed or from the catalogue, and whether it is the tested one."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from exap.assessment.core.case import Target, distinct, equal, near
from exap.assessment.steel.inputs import DIMENSIONS, SteelBeam
from exap.calculation.steps import Quantity, Work
from exap.errors import OutOfRange
from exap.sections import steel_factors
from exap.sections.steel import SteelSection

# What follows from a section, and may be typed in its place.
_VALUES = ("section_modulus", "shear_area", "thickest_plate", "section_class")
SECTION_FIELDS = ("section", *DIMENSIONS, *_VALUES, "section_factor")
EXPOSURE_FIELDS = ("exposed_faces", "encasement")
HEATING_FIELDS = ("section_factor", "protection_thickness", *EXPOSURE_FIELDS)


def catalogue_section(beam: SteelBeam) -> SteelSection | None:
    """The section, by its name or its dimensions. None if the beam has neither, or the name is only a description."""
    try:
        return beam.cross_section()
    except OutOfRange:
        return None


def section_factor(work: Work, beam: SteelBeam) -> float | None:
    """A/V in 1/m, or None if the workbook does not fix it."""
    if not work.recording:
        return beam.section_factor or listed_factor(beam)
    title = f"Section factor of {beam.name}"
    if beam.section_factor is not None:
        return work.given(title, Quantity("A/V", beam.section_factor, "1/m"), beam.cite("section_factor"))
    section = catalogue_section(beam)
    if section is None or beam.exposed_faces not in (3, 4):
        return None
    if beam.protected and beam.encasement is None:
        work.assume(
            "Section factors are those of protection that follows the contour of the steel.",
            "No encasement is stated. Another section is heated as if boxed wherever that is the worse.",
        )
    factor = steel_factors.record_section_factor(work, section, *_exposure(beam, section), "A/V")
    work.rename(title)
    return factor


def listed_factor(beam: SteelBeam) -> float | None:
    """The A/V that the section's dimensions give, whatever is stated."""
    section = catalogue_section(beam)
    if section is None or beam.exposed_faces not in (3, 4):
        return None
    return steel_factors.section_factor(section, *_exposure(beam, section))


def _exposure(beam: SteelBeam, section: SteelSection) -> tuple[int, str]:
    encasement = "box" if beam.encasement == "box" and beam.protected else "contour"
    # A slab touches a round section only along a line.
    under_slab = beam.exposed_faces == 3 and (section.shape != "CHS" or encasement == "box")
    return 3 if under_slab else 4, encasement


def thickest_plate(beam: SteelBeam) -> float | None:
    section = catalogue_section(beam)
    plates = beam.thickest_plate, beam.flange_thickness, beam.web_thickness, section and section.thickness
    return max((plate for plate in plates if plate), default=None)


def form(section: SteelSection) -> str:
    """The shape, with rolled and welded I sections as one."""
    return "I" if section.is_I else section.shape


def _same_name(first: SteelBeam, second: SteelBeam) -> bool:
    known = first.named_section
    return equal(first.section, second.section) or (known is not None and known == second.named_section)


def sections_differ(tests: Sequence[SteelBeam]) -> bool:
    named = [test for test in tests if test.section]
    # Measured dimensions do not make two beams of one catalogue name different sections.
    measured = () if all(test.named_section for test in tests) else DIMENSIONS
    return any(not _same_name(named[0], test) for test in named) or any(
        not near(first, second)
        for name in (*measured, *_VALUES, "section_factor")
        for first, second in combinations(distinct(tests, name), 2)
    )


def _restates(target: Target[SteelBeam], name: str) -> bool:
    """Whether a target's value only repeats what is known of the tested section."""
    section = catalogue_section(target.tests[0])
    if section is None or distinct(target.tests, name):
        return False
    found = section.properties
    listed = {"section_modulus": found.W_pl_y, "shear_area": found.A_v, "thickest_plate": section.thickness}
    listed |= dict(zip(DIMENSIONS, (section.h, section.b, section.t_w, section.t_f, section.r), strict=True))
    return name == "section_class" or (name in listed and near(getattr(target.stated, name), listed[name]))


def _changed(target: Target[SteelBeam], *names: str) -> bool:
    return any(target.changed(name) and not _restates(target, name) for name in names)


def _other_name(target: Target[SteelBeam]) -> bool:
    return target.stated.section is not None and not all(_same_name(target.stated, test) for test in target.tests)


def other_section(target: Target[SteelBeam]) -> bool:
    """Whether the target's section is not known to be that of every test."""
    # Another section factor means another section, unless the exposure explains it or the section is named.
    explained = target.changed(*EXPOSURE_FIELDS) or target.stated.section is not None
    return (
        _other_name(target)
        or _changed(target, *DIMENSIONS, *_VALUES, "shape")
        or (target.changed("section_factor") and not explained)
        or sections_differ(target.tests)
    )


def own_beam(target: Target[SteelBeam]) -> SteelBeam:
    """The target, without the tested values that its own changes have made stale."""
    stale: tuple[str, ...] = ()
    if _changed(target, *DIMENSIONS) and not _other_name(target) and not _changed(target, "shape"):
        # One plate may change while the others stay as tested.
        stale = (*_VALUES, "section_factor")
    elif other_section(target) and target.changed(*SECTION_FIELDS, "shape"):
        stale = SECTION_FIELDS
    elif target.changed(*EXPOSURE_FIELDS):
        stale = ("section_factor",)
    return replace(target.beam, **{name: getattr(target.stated, name) for name in stale}) if stale else target.beam
