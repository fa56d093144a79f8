"""A composite target beside one test, from their sections and loads alone."""

from exap.assessment.composite.inputs import CompositeBeam, assessed_beam
from exap.assessment.composite.plastic_resistance import resistance
from exap.assessment.composite.section import CompositeSection, read_section, section_of_target
from exap.assessment.composite.sheet_checks import unknown_names
from exap.assessment.core import loads
from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules.temperature_correction import Readings
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError
from exap.materials.thermal import MATERIALS
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION

_ALIKE = 1.01  # Values within 1 % count as the same.


class CompositeComparer:
    def __init__(self, case: Case[CompositeBeam]) -> None:
        if problems := list(unknown_names(case)):
            raise InputError(*problems)
        self.case, self.rows = case, case.tables.of(SECTION)
        self.materials = [row.material for row in case.tables.of(MATERIALS)]
        self.predicted = Readings(case.tables.of(TEMPERATURES), "predicted")

    def demand(self, work: Work, target: Target[CompositeBeam]) -> Demand:
        applied = loads.actions(work, target.beam)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[CompositeBeam], test: CompositeBeam) -> Likeness:
        beam, tested = assessed_beam(target), self._tested(test)
        every = [self._tested(item) for item in target.tests]
        section = section_of_target(QUIET, beam, rows_of(self.rows, beam.name), every, self.materials)
        carried = loads.actions(QUIET, test)
        moment, shear = carried.moment, carried.shear
        if shear is None and moment is not None and test.load_distribution is not None:
            shear = loads.estimate_shear(QUIET, test, moment)
        same = _same_section(section, tested) and not self._predicted_hotter(beam, test, section)
        if _heats_more_slowly(beam, section, test, tested):
            return Likeness(Load(moment, shear), same)
        as_severe = Load(
            moment and moment * _cold_moment(beam, section) / _cold_moment(test, tested),
            shear and shear * (_web_force(section) / _web_force(tested) if tested.webs else 1),
        )
        return Likeness(Load(moment, shear), same, as_severe)

    def _tested(self, test: CompositeBeam) -> CompositeSection:
        return read_section(QUIET, test, rows_of(self.rows, test.name), is_test=True, own=self.materials)

    def _predicted_hotter(self, beam: CompositeBeam, test: CompositeBeam, section: CompositeSection) -> bool:
        """Whether the Temperatures sheet predicts more for the target than for the test."""
        return any(
            (theirs := self.predicted.at(test, part, time)) is None or own.theta > _ALIKE * theirs.theta
            for time in self.predicted.times(beam)
            for part in section.parts
            if (own := self.predicted.at(beam, part, time))
        )


def _same_section(section: CompositeSection, tested: CompositeSection) -> bool:
    """One shape and one set of grades, and no stated mean strength under the test's."""
    theirs = {(solid.piece.left, solid.piece.top): solid for solid in tested.solids}
    return section.shape == tested.shape and all(
        (other := theirs[solid.piece.left, solid.piece.top]).material == solid.material
        and (solid.strength != solid.piece.part.measured_strength or at_most(other.strength, _ALIKE * solid.strength))
        for solid in section.solids
    )


def _heats_more_slowly(
    beam: CompositeBeam, section: CompositeSection, test: CompositeBeam, tested: CompositeSection
) -> bool:
    """Whether the protection, the heated faces and the plates together make the target the cooler beam."""
    if beam.protected != test.protected:
        return beam.protected
    faces, tested_faces = beam.exposed_faces or 3, test.exposed_faces or 3
    if faces != tested_faces:
        return faces < tested_faces
    cover = 1.0
    if beam.protection_thickness and test.protection_thickness:
        cover = beam.protection_thickness / test.protection_thickness
    return cover * _massivity(section) > _ALIKE * _massivity(tested)


def _massivity(section: CompositeSection) -> float:
    """The area of the steel over the perimeter of its plates, in mm."""
    plates = section.plates
    return sum(p.width * p.depth for p in plates) / sum(2 * (p.width + p.depth) for p in plates)


def _cold_moment(beam: CompositeBeam, section: CompositeSection) -> float:
    return resistance(QUIET, beam, section, dict.fromkeys(section.parts, 20.0), beam.hogging).moment


def _web_force(section: CompositeSection) -> float:
    return sum(solid.piece.area * solid.strength for web in section.webs for solid in web.solids)
