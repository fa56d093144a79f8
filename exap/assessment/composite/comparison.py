"""A composite target beside one test, from their sections and loads alone."""

from collections.abc import Iterator

from exap.assessment.composite.inputs import CompositeBeam, assessed_beam
from exap.assessment.composite.plastic_resistance import resistance
from exap.assessment.composite.section import CompositeSection, read_section
from exap.assessment.core import loads
from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules.temperature_correction import Readings
from exap.calculation.names import name_key, nearest_name
from exap.calculation.numbers import at_most
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError, Problem
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION

_ALIKE = 1.01  # Values within 1 % count as the same.


class CompositeComparer:
    def __init__(self, case: Case[CompositeBeam]) -> None:
        if problems := list(unknown_names(case)):
            raise InputError(*problems)
        self.tables = case.tables
        self.tested = {test.name: read_section(QUIET, test, case.tables) for test in case.tests}

    def demand(self, work: Work, target: Target[CompositeBeam]) -> Demand:
        applied = loads.actions(work, target.beam)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[CompositeBeam], test: CompositeBeam) -> Likeness:
        tested, every = self.tested[test.name], [self.tested[item.name] for item in target.tests]
        section = read_section(QUIET, assessed_beam(target), self.tables, every)
        carried = loads.actions(QUIET, test)
        moment, shear = carried.moment, carried.shear
        if shear is None and moment is not None and test.load_distribution is not None:
            shear = loads.estimate_shear(QUIET, test, moment)
        same = _same_section(section, tested) and not self._predicted_hotter(section, test)
        if _heats_more_slowly(section, tested):
            return Likeness(Load(moment, shear), same)
        as_severe = Load(
            moment and moment * _cold_moment(section) / _cold_moment(tested),
            shear and shear * (_web_force(section) / _web_force(tested) if tested.webs else 1),
        )
        return Likeness(Load(moment, shear), same, as_severe)

    def _predicted_hotter(self, section: CompositeSection, test: CompositeBeam) -> bool:
        """Whether the Temperatures sheet predicts more for the target than for the test."""
        predicted = Readings(self.tables.of(TEMPERATURES), "predicted")
        return any(
            (theirs := predicted.at(test, part, time)) is None or own.theta > _ALIKE * theirs.theta
            for time in predicted.times(section.beam)
            for part in section.parts
            if (own := predicted.at(section.beam, part, time))
        )


def _same_section(section: CompositeSection, tested: CompositeSection) -> bool:
    """One shape and one set of grades, and no stated mean strength under the test's."""
    theirs = {(solid.piece.left, solid.piece.top): solid for solid in tested.solids}
    return section.shape == tested.shape and all(
        (other := theirs[solid.piece.left, solid.piece.top]).material == solid.material
        and (solid.strength != solid.piece.part.measured_strength or at_most(other.strength, _ALIKE * solid.strength))
        for solid in section.solids
    )


def _heats_more_slowly(section: CompositeSection, tested: CompositeSection) -> bool:
    """Whether the protection, the heated faces and the plates together make the target the cooler beam."""
    beam, test = section.beam, tested.beam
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


def _cold_moment(section: CompositeSection) -> float:
    return resistance(QUIET, section, dict.fromkeys(section.parts, 20.0), section.beam.hogging).moment


def _web_force(section: CompositeSection) -> float:
    return sum(solid.piece.area * solid.strength for web in section.webs for solid in web.solids)


def unknown_names(case: Case[CompositeBeam]) -> Iterator[Problem]:
    """The beams and parts that the Section, Temperatures and Channels sheets name must exist."""
    names = [beam.name for beam in (*case.tests, *case.targets)]
    tests, known = {name_key(test.name) for test in case.tests}, set(map(name_key, names))
    parts, temperatures = case.tables.of(SECTION), case.tables.of(TEMPERATURES)
    for target in case.targets:
        if name_key(target.name) in tests:
            yield target.problem(
                "name", f"'{target.name}' is also a test, so their rows cannot be told apart. Rename one."
            )
    strangers = [(row, row.beam) for row in parts + temperatures if row.beam and name_key(row.beam) not in known]
    for row, beam in strangers:
        yield row.problem(
            "beam", f"found '{beam}', which is not a test or a target. Is it '{nearest_name(beam, names, 0)}'?"
        )
    if strangers:
        return

    # A target with no rows has the section of the tests.
    of_beam = {
        name_key(name): {name_key(row.part): row.part for row in rows_of(parts, name) or parts} for name in names
    }
    for item in temperatures if parts else ():
        options = of_beam[name_key(item.beam)]
        if name_key(item.part) not in options:
            guess = nearest_name(item.part, options.values(), 0)
            text = f"found '{item.part}', which is not a part of {item.beam} on the Section sheet. Is it '{guess}'?"
            yield item.problem("part", text)
        if item.measured is not None and name_key(item.beam) not in tests:
            text = f"{item.beam} is a target, so nothing was measured on it. Enter the value under 'Predicted'."
            yield item.problem("measured", text)
    for test in case.tests:
        log, options = case.logs.get(test.name), of_beam[name_key(test.name)]
        for part in log.parts if log else ():
            unmeasured = [name for name in options.values() if log and not log.of_part(name)]
            if name_key(part) not in options and (guess := nearest_name(part, unmeasured, cutoff=0.85)):
                yield test.problem(
                    "name",
                    f"the Channels sheet gives {test.name} the part '{part}', which is not on the Section sheet. Is "
                    f"it '{guess}'?",
                )
