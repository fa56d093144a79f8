"""A steel beam in the mechanical response model: as a target of the method 'advanced', and as a furnace test."""

from dataclasses import replace

import numpy as np

from exap.assessment.core.case import Case, Target
from exap.assessment.core.furnace_tests import FurnaceTest, furnace_test, unknown_span
from exap.assessment.core.model import Model
from exap.assessment.core.varying import attempt, without_load
from exap.assessment.rules.advanced_method import AdvancedModel, Sectional
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target, capacity_of_test
from exap.assessment.steel.equations import utilisation_at
from exap.assessment.steel.hot_resistance import BARE_UNDER_SLAB, PROTECTED_UNDER_SLAB
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, own_beam
from exap.assessment.steel.temperatures import measured_histories, steel_history
from exap.calculation.names import name_key
from exap.calculation.steps import QUIET, Work
from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.codes.en1993_1_2.critical_temperature import critical_temperature
from exap.materials.steel_grades import nominal_yield_strength
from exap.mechanics.capacity import HotSection
from exap.mechanics.fibres import FibreBlock, steel_blocks
from exap.mechanics.span import Span

_PARTS = "top flange", "web", "bottom flange"
_TOP_FLANGE = {name_key(name) for name in ("top flange", "upper flange")}
# Shares of a proposed test's load. The method's time at each gives one point of its heating.
_LOADS = (2, 1.6, 1.35, 1.15, 1, 0.85, 0.7)
_HEAVIEST = 0.95


def _blocks(cold: ColdBeam) -> tuple[FibreBlock, ...] | None:
    section = catalogue_section(cold.beam)
    if section is None or cold.yield_strength is None or cold.beyond_carbon_steel_law:
        return None
    return tuple(steel_blocks(section, cold.yield_strength))


def _evenly(blocks: tuple[FibreBlock, ...], temperature: float) -> HotSection:
    return HotSection(blocks, tuple((part, float(temperature)) for part in _PARTS))


class SteelAdvancedModel(AdvancedModel[SteelBeam]):
    """`measured` says whether the usual method's temperatures are corrected on the tests' own, where they have any."""

    def __init__(self, case: Case[SteelBeam], base: Model[SteelBeam], *, measured: bool) -> None:
        self._measured = measured
        super().__init__(case, base)

    def _tested_section(self, test: SteelBeam) -> HotSection | None:
        cold, history = capacity_of_test(QUIET, test), steel_history(QUIET, self.case, test)
        if (blocks := _blocks(cold)) is None:
            return None
        measured = history and history.at(test.fire_resistance)
        return _evenly(blocks, measured or critical_temperature(min(cold.utilisation or 1, _HEAVIEST)))

    def _sectional(self, work: Work, target: Target[SteelBeam], span: Span) -> Sectional:
        twin = self.simple_twin(target)
        cold = capacity_of_target(QUIET, twin, own_beam(twin))
        if catalogue_section(cold.beam) is None:
            raise target.stated.error(
                "section",
                f"the advanced analysis needs the plates of {target.name}. Enter a catalogue 'Section', or its "
                "shape and dimensions.",
            )
        if cold.yield_strength is None:
            target.need("grade", "for the advanced analysis")
        usual, blocks = self.base.predict(twin), _blocks(cold)
        work.add(usual.workings)
        theta = usual.steel_temperature_C
        if blocks is None or theta is None or not usual.utilisation:
            return Sectional(usual)
        work.assume(
            "In the analysis of the whole beam, all the steel is at the temperature of the hottest flange.",
            "The heating model gives no other. A cooler top flange would add strength, and bow the beam.",
        )
        kept = min(float(utilisation_at(theta)) * (usual.modelling_factor or 1) / usual.utilisation, 1)
        measured = self._measured and all(steel_history(QUIET, self.case, test) for test in target.tests)
        if not measured and any(test.exposed_faces in (None, 3) for test in target.tests):
            # The fit may have absorbed as much gain from the tests' slabs as EN 1993-1-2 allows.
            kept = min(kept, PROTECTED_UNDER_SLAB if cold.beam.protected else BARE_UNDER_SLAB)
        return Sectional(usual, _evenly(blocks, theta), kept)

    def _class_under(self, target: Target[SteelBeam], found: Sectional, thrust: float, plastic_moment: float) -> int:
        beam = own_beam(target)
        section = catalogue_section(beam)
        assert section is not None
        assert found.section is not None
        strength = found.section.blocks[0].strength
        loading = SectionForces(major=True)
        if thrust:
            # The least moment with which this thrust makes the hot section plastic, by a linear interaction.
            squash = 1000 * plastic_moment * section.properties.A / section.properties.W_pl_y
            loading = SectionForces(True, True, False, 1000 * plastic_moment * max(1 / thrust - 1 / squash, 0))
        f_y = max(nominal_yield_strength(beam.grade), strength / 1.1) if beam.grade else strength
        return max(classify(section, epsilon_in_fire(f_y, 210_000), loading)[0], beam.section_class or 1)


def replayed(case: Case[SteelBeam], test: SteelBeam) -> FurnaceTest | str | None:
    """The test at its measured temperatures; or why it cannot be followed; or None if it has no temperatures."""
    if (hottest := steel_history(QUIET, case, test)) is None:
        return None
    cold = capacity_of_test(QUIET, test)
    blocks, reason = _blocks(cold), cold.beyond_carbon_steel_law or unknown_span(test)
    if reason or blocks is None or not cold.moment:
        return reason or "its plates or its yield strength are not known"
    measured = [part for part in measured_histories(case, test) if part.times[-1] >= hottest.times[-1]]
    web = next((part for part in measured if part.is_web), hottest)
    top = next((part for part in measured if name_key(part.part) in _TOP_FLANGE), hottest)
    parts = {name: (part.times, part.temperatures) for name, part in zip(_PARTS, (top, web, hottest), strict=True)}
    note = "Measured" if top.part != hottest.part else "Measured; the top flange is taken to be as hot as the bottom"
    return furnace_test(test, cold.moment, blocks, parts, note)


def foreseen(model: Model[SteelBeam], test: SteelBeam) -> FurnaceTest | None:
    """A proposed test, heated so that each load has the critical temperature of (4.22) at the model's time for it.

    That even temperature already allows for what the tests gained from a slab.
    """
    cold = capacity_of_test(QUIET, test)
    if (blocks := _blocks(cold)) is None or unknown_span(test) or not (cold.moment and cold.utilisation):
        return None
    points = [(0.0, 20.0)]
    for load in dict.fromkeys(min(share * cold.utilisation, _HEAVIEST) for share in _LOADS):
        minutes = attempt(model.failure_time, replace(without_load(test), utilisation=load))
        if minutes and minutes > points[-1][0]:
            points.append((minutes, float(critical_temperature(load))))
    times, temperatures = np.array(points).T
    return furnace_test(test, cold.moment, blocks, dict.fromkeys(_PARTS, (times, temperatures))) if points[2:] else None
