"""A composite beam in the mechanical response model: as a target of the method 'advanced', and as a furnace test."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from exap.assessment.composite.comparison import CompositeComparer
from exap.assessment.composite.inputs import CompositeBeam, assessed_beam
from exap.assessment.composite.methods.plastic.model import PlasticModel
from exap.assessment.composite.methods.plastic.target_temperatures import target_temperatures
from exap.assessment.composite.plastic_resistance import PlasticResistance, resistance
from exap.assessment.composite.section import CompositeSection, Plate, read_section
from exap.assessment.core import loads
from exap.assessment.core.advice import Strengths
from exap.assessment.core.case import Case, Target
from exap.assessment.core.findings import not_met
from exap.assessment.core.furnace_tests import FurnaceTest, furnace_test, unknown_span
from exap.assessment.core.model import Prediction
from exap.assessment.core.spans import unit_span
from exap.assessment.core.topics import Topic
from exap.assessment.rules.advanced_method import BOUNDARIES, AdvancedModel, Sectional
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import NewTest
from exap.calculation.steps import QUIET, Work, Workings
from exap.codes.en1993_1_1.classification import epsilon_in_fire, internal_part, outstand
from exap.materials.en1993_1_2 import k_y
from exap.mechanics.capacity import HotSection
from exap.mechanics.fibres import FibreBlock
from exap.mechanics.span import SIMPLE, Span

_TIMES = 12  # At which a test's parts that were not measured are predicted.


def _blocks(found: PlasticResistance) -> tuple[FibreBlock, ...]:
    """What lies within the effective width."""
    return tuple(
        FibreBlock(s.piece.top, s.piece.depth, s.piece.area, s.strength, s.family == "concrete", name_key(s.name))
        for s in found.solids
    )


def _hot(found: PlasticResistance, temperatures: Mapping[str, float]) -> HotSection:
    return HotSection(_blocks(found), tuple(temperatures.items()))


class CompositeAdvancedModel(AdvancedModel[CompositeBeam]):
    composite = True
    base: PlasticModel

    def __init__(self, case: Case[CompositeBeam]) -> None:
        super().__init__(case, PlasticModel(case))

    def with_strengths(self, strengths: Strengths) -> "CompositeAdvancedModel":
        other = copy(self)
        other.base = self.base.with_strengths(strengths)
        return other

    def _tested_section(self, test: CompositeBeam) -> HotSection | None:
        found = self.base.references.get(test.name)
        return _hot(found.plastic, found.webs.temperatures) if found else None

    def _section(self, work: Work, target: Target[CompositeBeam]) -> tuple[CompositeSection, list[CompositeSection]]:
        tested = [self.base.references[test.name].section for test in target.tests]
        return read_section(work, assessed_beam(target), self.case, tested), tested

    def _sectional(self, work: Work, target: Target[CompositeBeam], span: Span) -> Sectional:
        if assessed_beam(target).hogging:
            text = "A cantilever stands by its hogging resistance alone, and no test showed that."
            work.add(not_met(BOUNDARIES, Topic.HOGGING, text, NewTest("of a cantilever")))
            return Sectional(Prediction(Workings()))
        acting, twin = 1.0, self.simple_twin(target)
        if not target.beam.simply_supported:
            acting, twin = self._with_no_hogging(work, target, span)
        usual, comparer = self.base.predict(twin), CompositeComparer(self.case)
        work.add(usual.workings)
        section, tested = self._section(QUIET, twin)
        field = target_temperatures(Work(), self.base.heating, twin, section, tested)
        if field is None:
            return Sectional(usual)
        if acting != 1:
            # A test that failed is held against the moment of the simple span too.
            severe = ((test.name, comparer.likeness(twin, test).as_severe) for test in self.case.tests)
            limits = {name: replace(load, moment=load.moment / acting) for name, load in severe if load and load.moment}
            usual = replace(usual, as_severe=limits)
        hot = _hot(resistance(QUIET, section, field.temperatures, False), field.temperatures)
        return Sectional(usual, hot, acting=acting)

    def _with_no_hogging(
        self, work: Work, target: Target[CompositeBeam], span: Span
    ) -> tuple[float, Target[CompositeBeam]]:
        """The moment of a simple span under the same load, over the sagging one, and the target as that span."""
        beam, sagging = target.beam, target.beam.applied_moment
        if unit_span(beam) is None:
            raise target.stated.error(
                "load_distribution",
                f"the advanced analysis needs the places of the loads on the {beam.support} span of {target.name}. "
                "Enter 'uniform', 'central point load', 'third points' or 'quarter points'.",
            )
        acting = replace(span, support=SIMPLE).elastic()[0] / span.forces()[0]
        if hogging := work.entered(beam, "hogging_moment", "M_hog"):
            acting = 1 + hogging / beam.need("applied_moment", "beside a hogging moment")
        work.assume(
            f"The {beam.support} span is given no hogging resistance, so its section must carry {show(acting)} times "
            "the sagging moment, as in a simple span.",
            "No test showed what the bars, the joint and a bottom flange in compression carry in fire.",
        )
        source = f"{show(acting)} times the sagging moment of {beam.cite('applied_moment')}"
        changes: dict[str, Any] = {"applied_moment": sagging and acting * sagging, "hogging_moment": None}
        twin = self.simple_twin(target, load_distribution=beam.load_distribution, **changes)
        origin = replace(twin.beam.origin, cited={**(twin.beam.origin.cited or {}), "applied_moment": source})
        return acting, replace(twin, beam=replace(twin.beam, origin=origin))

    def _class_under(
        self, target: Target[CompositeBeam], found: Sectional, thrust: float, plastic_moment: float
    ) -> int:
        """As for the steel alone, whose webs take the whole thrust. The slab holds the top flange."""
        assert found.section is not None
        section, theta = self._section(QUIET, target)[0], dict(found.section.temperatures)
        webs = [solid for web in section.webs for solid in web.solids]
        force = sum(s.piece.area * s.strength * float(k_y(np.clip(theta[name_key(s.name)], 20, 1190))) for s in webs)
        alpha = min(0.5 + 1000 * thrust / (2 * force), 1) if webs else 1

        def of_plate(plate: Plate) -> int:
            epsilon = float(epsilon_in_fire(max(s.material.strength or s.strength for s in plate.solids), 210_000))
            if plate.is_web:
                return internal_part("", plate.depth / plate.width, epsilon, alpha).section_class
            return outstand("", plate.width / 2 / plate.depth, epsilon).section_class

        plates = section.plates_from_top
        return max(target.beam.section_class or 1, 1, *map(of_plate, plates if plates[0].is_web else plates[1:]))


def replayed(model: PlasticModel, test: CompositeBeam) -> FurnaceTest | str | None:
    """The test of this name, under this load, at its measured temperatures and else at its predicted ones.

    Or why it cannot be followed; or None if nothing was measured.
    """
    found, heating = model.references[test.name], model.heating
    section, end = found.section, found.section.beam.fire_resistance
    if not any(heating.readings(section, row.part, end) for row in section.parts.values()):
        return None
    if reason := unknown_span(test) or ("" if test.simply_supported else "the loads on its span are not known"):
        return reason
    parts, predicted = {}, []
    for name, row in section.parts.items():
        values = {time: value.theta for time, value in heating.readings(section, row.part, end).items()}
        if (log := heating.logs.get(test.name)) is not None:
            values = dict(zip(*log.part_history(row.part), strict=True)) | values
        if not values:
            predicted.append(row.part)
            times = heating.predictor.times(section.beam) or np.linspace(0, end, _TIMES + 1)[1:].tolist()
            values = {t: value.theta for t in times if (value := heating.predictor.temperature(section, row.part, t))}
        values = {time: theta for time, theta in values.items() if time < end} | {end: found.webs.temperatures[name]}
        parts[name] = np.array(sorted(values)), np.array([values[time] for time in sorted(values)])
    note = f"Measured; predicted for {', '.join(predicted)}" if predicted else "Measured"
    return furnace_test(test, loads.actions(QUIET, test).moment or found.moment, _blocks(found.plastic), parts, note)
