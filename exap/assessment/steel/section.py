"""What is known of a steel beam's cross-section: typed values first, then the catalogue."""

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
