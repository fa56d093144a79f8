"""A composite target beside one test, from their sections and loads alone."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, sqrt

from exap.assessment.composite.inputs import CompositeBeam, assessed_beam
from exap.assessment.composite.plastic_resistance import PlasticResistance, resistance
from exap.assessment.composite.section import CompositeSection, read_section
from exap.assessment.composite.section_rows import is_drawn, part_names
from exap.assessment.core import loads
from exap.assessment.core.case import NEAR, Case, Target, equal, near
from exap.assessment.core.comparison import Demand, Likeness, Load
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.topics import TestTopic
from exap.assessment.rules import spalling
from exap.assessment.rules.modelling_factor import CLAUSE as MODELLING_FACTOR
from exap.assessment.rules.temperature_correction import Readings
from exap.calculation.findings import Finding
from exap.calculation.names import name_key, nearest_name
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError, MissingData, Problem
from exap.sections.overlay import Piece, rows_of
from exap.sections.parts import SECTION

_ALIKE = 1 + NEAR
_MOST_OVER_COLD = 1.3  # No tested beam carries more times its plastic resistance at 20 °C (4.4.2).


class CompositeComparer:
    def __init__(self, case: Case[CompositeBeam]) -> None:
        if problems := list(unknown_names(case)):
            raise InputError(*problems)
        self.case = case
        self.tested = {test.name: read_section(QUIET, test, case) for test in case.tests}
        self.cold = {name: _at_20(section) for name, section in self.tested.items()}
        self.doubts = {name: tuple(impossible_load(section)) for name, section in self.tested.items()}

    def demand(self, work: Work, target: Target[CompositeBeam]) -> Demand:
        applied = loads.actions(work, target.beam)
        return Demand(Load(applied.moment, applied.shear))

    def likeness(self, target: Target[CompositeBeam], test: CompositeBeam) -> Likeness:
        tested, every = self.tested[test.name], [self.tested[item.name] for item in target.tests]
        section = read_section(QUIET, assessed_beam(target), self.case, every)
        carried, cold, tested_cold = loads.tested_actions(test), _at_20(section), self.cold[test.name]
        same = _same_section(section, tested) and not self._predicted_hotter(section, test)
        # A narrower effective width, or a moment at the supports, is more than the test showed.
        same = (
            same and at_most(_slab_area(tested_cold), _ALIKE**2 * _slab_area(cold)) and not target.beam.hogging_moment
        )
        doubts = (*self.doubts[test.name], *spalling.observed(self.case.tests))
        likeness = Likeness(Load(carried.moment, carried.shear), same, doubts=doubts)
        webs = _web_force(section) / _web_force(tested) if tested.webs else 1
        moment = carried.moment and carried.moment * cold.moment / tested_cold.moment
        load = Load(moment, carried.shear and carried.shear * webs)
        return likeness.failing_at(load, _gain(section, tested), test.fire_resistance, target.minutes)

    def _predicted_hotter(self, section: CompositeSection, test: CompositeBeam) -> bool:
        """Whether the Temperatures sheet predicts more for the target than for the test."""
        predicted = Readings(self.case.tables.of(TEMPERATURES), "predicted")
        return any(
            (theirs := predicted.at(test, part, time)) is None or own.theta > _ALIKE * theirs.theta
            for time in predicted.times(section.beam)
            for part in section.parts
            if (own := predicted.at(section.beam, part, time))
        )


def impossible_load(tested: CompositeSection) -> Iterator[Finding]:
    """A test's load sets the targets' limits, so a slip in it must not pass."""
    test, carried = tested.beam, loads.tested_actions(tested.beam)
    shear = _web_force(tested) / sqrt(3) / 1e3
    for load, cold, unit in ((carried.moment, _at_20(tested).moment, "kNm"), (carried.shear, shear, "kN")):
        if load and cold and not at_most(load, _MOST_OVER_COLD * cold):
            text = (
                f"{test.name} is stated to have carried {show(load, unit)} in fire, but its section resists only "
                f"{show(cold, unit)} at 20 °C."
            )
            remedies = Advice(f"check the load and section of {test.name}"), Justify("its load")
            yield needs_judgement(MODELLING_FACTOR, TestTopic.of(test.name), text, *remedies)


def _same_section(section: CompositeSection, tested: CompositeSection) -> bool:
    """The same rectangles to 1 %, of the same grades, and no stated mean strength under the test's."""
    slack = NEAR * max(piece.bottom for piece in tested.pieces)

    def alike(own: Piece, other: Piece) -> bool:
        placed = abs(own.top - other.top) <= slack and abs(own.left - other.left) <= NEAR * own.width
        return placed and near((own.width, own.depth), (other.width, other.depth))

    def kind(item: CompositeSection, piece: Piece) -> object:
        return next((s.material for s in item.solids if s.piece == piece), name_key(piece.part.material))

    return (
        len(section.pieces) == len(tested.pieces)
        and all(
            any(alike(own, other) and kind(section, own) == kind(tested, other) for other in tested.pieces)
            for own in section.pieces
        )
        and all(
            at_most(other.strength, _ALIKE * own.strength)
            for own in section.solids
            for other in tested.solids
            if own.stated and alike(own.piece, other.piece)
        )
    )


def _gain(section: CompositeSection, tested: CompositeSection) -> float:
    """Above 1 if the protection, the heated faces and the plates together make the target the cooler beam."""
    beam, test = section.beam, tested.beam
    if beam.protected != test.protected:
        return inf if beam.protected else 0
    faces, tested_faces = beam.exposed_faces or 3, test.exposed_faces or 3
    if faces != tested_faces:
        return inf if faces < tested_faces else 0
    cover = 1.0
    if beam.protection_thickness and test.protection_thickness and equal(beam.protection, test.protection):
        cover = beam.protection_thickness / test.protection_thickness
    return cover * section.massivity / (_ALIKE * tested.massivity)


def _at_20(section: CompositeSection) -> PlasticResistance:
    """With full connection where the studs lack data, so that every test can be compared."""
    cold, beam = dict.fromkeys(section.parts, 20.0), section.beam
    try:
        return resistance(QUIET, section, cold, beam.hogging)
    except MissingData:
        return resistance(QUIET, replace(section, beam=replace(beam, stud_diameter=None)), cold, beam.hogging)


def _slab_area(found: PlasticResistance) -> float:
    return sum(solid.piece.area for solid in found.solids if solid.family == "concrete")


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
    for beam in (*case.tests, *case.targets):
        if beam.section is not None and is_drawn(case, beam):
            yield beam.problem("section", f"the Section sheet also draws steel for {beam.name}. Clear one of them.")
    strangers = [(row, row.beam) for row in parts + temperatures if row.beam and name_key(row.beam) not in known]
    for row, name in strangers:
        yield row.problem(
            "beam", f"found '{name}', which is not a test or a target. Is it '{nearest_name(name, names, 0)}'?"
        )
    if strangers:
        return

    # A study sets a test aside among the targets, with its readings.
    heated = {name_key(beam.name) for beam in (*case.tests, *case.targets) if beam.fire_resistance is not None}
    of_beam = {}
    for beam in (*case.tests, *case.targets):
        # A target that gives no section of its own has that of the tests.
        like = [beam] if beam.section or is_drawn(case, beam) else [beam, *case.tests]
        own = [row.part for item in like for row in rows_of(parts, item.name)]
        own += part_names(case) if any(item.section for item in like) else []
        of_beam[name_key(beam.name)] = {name_key(part): part for part in own}
    for item in (row for row in temperatures if of_beam[name_key(row.beam)]):
        options = of_beam[name_key(item.beam)]
        if name_key(item.part) not in options:
            guess, known_parts = nearest_name(item.part, options.values(), 0), ", ".join(options.values())
            text = f"found '{item.part}', which is not a part of {item.beam} ({known_parts}). Is it '{guess}'?"
            yield item.problem("part", text)
        if item.measured is not None and name_key(item.beam) not in heated:
            text = f"{item.beam} is a target, so nothing was measured on it. Enter the value under 'Predicted'."
            yield item.problem("measured", text)
    for test in case.tests:
        log, options = case.logs.get(test.name), of_beam[name_key(test.name)]
        for part in log.parts if log else ():
            unmeasured = [name for name in options.values() if log and not log.of_part(name)]
            if name_key(part) not in options and (guess := nearest_name(part, unmeasured, cutoff=0.85)):
                yield test.problem(
                    "name",
                    f"the Channels sheet gives {test.name} the part '{part}', which its section does not have. Is "
                    f"it '{guess}'?",
                )
